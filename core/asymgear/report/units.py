"""Results are metric. This table holds every unit that inch users see in place of a metric one."""

import math
from typing import Literal, NamedTuple, get_args

import numpy as np

from asymgear.design.units import FACTORS
from asymgear.errors import DesignError
from asymgear.results import Values

System = Literal["metric", "inch"]

_INCH = FACTORS["mm"]["in"]
_PSI = FACTORS["MPa"]["psi"]
_LBF = _PSI * _INCH**2
_POUND = _LBF / FACTORS["N·m"]["kgf m"]
_INCH_DECIMALS = 5
"""No workshop reads a length more finely."""


class InchUnit(NamedTuple):
    name: str
    size: float
    """In the metric unit."""
    zero: float = 0.0
    """What it reads where the metric unit reads 0."""

    def from_metric(self, value: Values) -> Values:
        return value / self.size + self.zero

    def to_metric(self, value: Values) -> Values:
        return (value - self.zero) * self.size


INCH_UNITS = {
    "mm": InchUnit("in", _INCH),
    "µm": InchUnit("µin", _INCH / 1e3),
    "mm²": InchUnit("in²", _INCH**2),
    "mm³": InchUnit("in³", _INCH**3),
    "cm³": InchUnit("in³", _INCH**3 / 1e3),
    "N": InchUnit("lbf", _LBF),
    "N·m": InchUnit("lbf·in", _LBF * _INCH / 1e3),
    "N·m/rad": InchUnit("lbf·in/rad", _LBF * _INCH / 1e3),
    "N/mm": InchUnit("lbf/in", _LBF / _INCH),
    "N/µm": InchUnit("lbf/µin", 1e3 * _LBF / _INCH),
    "N/(mm·µm)": InchUnit("lbf/(in·µin)", 1e3 * _PSI),
    "MPa": InchUnit("psi", _PSI),
    "GPa": InchUnit("psi", _PSI / 1e3),
    "√MPa": InchUnit("√psi", math.sqrt(_PSI)),
    "°C": InchUnit("°F", 5 / 9, 32.0),
    "K": InchUnit("Δ°F", 5 / 9),
    "W": InchUnit("hp", FACTORS["W"]["hp"]),
    "kW": InchUnit("hp", FACTORS["W"]["hp"] / 1e3),
    "m/s": InchUnit("ft/min", 12 * _INCH / 1e3 / 60),
    "kg": InchUnit("lb", _POUND),
    "kg·m²": InchUnit("lb·in²", _POUND * (_INCH / 1e3) ** 2),
    "kg/m³": InchUnit("lb/ft³", _POUND / (12 * _INCH / 1e3) ** 3),
    "mm²/s": InchUnit("cSt", 1.0),
    "mPa·s": InchUnit("cP", 1.0),
}
"""By metric unit. K is a difference of temperatures."""


def checked(system: str) -> System:
    if system not in get_args(System):
        raise DesignError(f'units = "{str(system)[:20]}" is unknown; use "metric" or "inch"')
    return "inch" if system == "inch" else "metric"


def converted(value: Values, unit: str, system: System) -> tuple[Values, str]:
    """A metric value and its unit in `system`. Units that both share, such as rpm, stay."""
    if checked(system) == "metric" or unit not in INCH_UNITS:
        return value, unit
    return INCH_UNITS[unit].from_metric(value), INCH_UNITS[unit].name


def inch_figure(value: float, unit: str, form: str) -> str:
    """A metric value in its inch unit. `form` is such as ".3f", "+.3f", ".4g" or "g"."""
    inch, digits = INCH_UNITS[unit], form.strip("+.fg")
    figure, sign = inch.from_metric(value), "+" * form.startswith("+")
    if form.endswith("f"):
        decimals = int(digits or 6) + round(math.log10(inch.size))
        return f"{round(figure, decimals) + 0.0:{sign}.{max(decimals, 0)}f}"
    if unit == "mm" and int(digits or 5) > 4 and abs(figure) >= 0.01:
        figure = round(figure, _INCH_DECIMALS)
    if unit == "µm" and abs(figure) >= 100:
        figure = round(figure)
    return sign * (figure >= 0) + significant(figure, int(digits or 5))


def significant(value: float, digits: int) -> str:
    """Without an exponent, unless it would take a long row of zeros."""
    if abs(value) < 1e-12:
        return "0"
    if not 1e-7 < abs(value) < 1e10:
        return f"{value:.{digits}g}"
    return np.format_float_positional(value, digits, fractional=False, trim="-")


def diametral_pitch(module: float) -> float:
    """Teeth for each inch of the reference diameter."""
    return _INCH / module
