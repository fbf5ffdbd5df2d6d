"""An oil at its running temperature, and as a contact heats it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.design import Lubricant
from asymgear.results import Values

# Viscosities at 40 °C and 100 °C of mineral oils with a viscosity index near 100, in mm²/s.
_AT_40 = 2, 10, 32, 68, 100, 220, 460, 1000, 6800
_AT_100 = 1.0, 2.6, 5.4, 8.7, 11.4, 19.4, 31.5, 52, 180
_KELVIN = 273.15
_HOTTEST = 450.0
"""In °C. The pressure law reaches zero at 510 °C, so a hotter oil keeps this one's figures."""

# ISO/TS 6336-22: α38 = factor · η38^exponent, in 1/GPa and Pa·s. An oil that it omits takes PAO's.
_PRESSURE_LAWS = {
    "mineral": (26.57, 0.1348),
    "PAO": (14.66, 0.0507),
    "polyglycol": (13.92, 0.1572),
    "water-soluble-polyglycol": (13.92, 0.1572),
}


@dataclass(frozen=True)
class Oil:
    kinematic_viscosity: float
    """mm²/s."""
    viscosity: float
    """mPa·s."""
    pressure_viscosity: float
    """1/GPa."""
    temperature_viscosity: float
    """Relative fall of the viscosity, in 1/K."""


@lru_cache(maxsize=64)
def _walther_line(at_40: float, at_100: float | None) -> tuple[float, float]:
    """ln ln(ν + 0.7) at 40 °C, and its slope over the logarithm of the absolute temperature."""
    usual = math.exp(np.interp(math.log(at_40), np.log(_AT_40), np.log(_AT_100)))
    cool, hot = (math.log(math.log(v + 0.7)) for v in (at_40, at_100 or usual))
    return cool, (hot - cool) / math.log((100 + _KELVIN) / (40 + _KELVIN))


def kinematic_viscosity(lubricant: Lubricant, temperature: Values) -> Values:
    """Walther's line through the viscosities at 40 °C and 100 °C."""
    cool, slope = _walther_line(lubricant.grade, lubricant.viscosity_100)
    line = cool + slope * np.log((temperature + _KELVIN) / (40 + _KELVIN))
    return np.exp(np.minimum(np.exp(line), 20)) - 0.7


def _density(lubricant: Lubricant, temperature: Values) -> Values:
    """In g/cm³."""
    return 1e-3 * (lubricant.density - 0.7 * (temperature - 15))


def _pressure_ratio(temperature: Values) -> Values:
    """The pressure-viscosity coefficient over that at 38 °C."""
    return 1 + 516 * (1 / (temperature + _KELVIN) - 1 / 311)


@lru_cache(maxsize=64)
def oil_at(lubricant: Lubricant, temperature: float) -> Oil:
    """The pressure-viscosity coefficient defaults to ISO/TS 6336-22's estimate for the base oil."""
    density = _density(lubricant, temperature)
    kinematic = float(kinematic_viscosity(lubricant, temperature))
    viscosity = lubricant.viscosity or kinematic * density
    at_38 = 1e-3 * float(kinematic_viscosity(lubricant, 38)) * _density(lubricant, 38)
    factor, exponent = _PRESSURE_LAWS.get(lubricant.base_oil, _PRESSURE_LAWS["PAO"])
    pressure = factor * at_38**exponent * _pressure_ratio(temperature)
    thinning = math.log(kinematic / kinematic_viscosity(lubricant, temperature + 1))
    return Oil(viscosity / density, viscosity, lubricant.pressure_viscosity or pressure, thinning)


def heated(lubricant: Lubricant, running: float, temperature: Values) -> tuple[Values, Values]:
    """Viscosity and pressure-viscosity coefficient at other temperatures, in the units of `Oil`.

    Stated figures hold at the `running` temperature, and change from there as the grade's do.
    """
    oil, temperature = oil_at(lubricant, running), np.minimum(temperature, _HOTTEST)
    both = (temperature, running)
    hot, cool = (kinematic_viscosity(lubricant, t) * _density(lubricant, t) for t in both)
    pressure = oil.pressure_viscosity / _pressure_ratio(running) * _pressure_ratio(temperature)
    return oil.viscosity / cool * hot, pressure
