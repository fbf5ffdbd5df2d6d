"""What a metal gear can bear, against its load cycles: ISO 6336-2, -3 and -5."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.design import Design
from asymgear.geometry.duty import Duty
from asymgear.results import Values

REVERSED_BENDING = 0.7
TEST_GEAR_NOTCH = 2.0
"""YST."""
RZ_PER_RA = 6.0
LAST_CYCLE = 1e10


@dataclass(frozen=True)
class Strength:
    """An S-N curve: straight on log-log axes between its points, and level beyond them."""

    cycles: Values
    stresses: Values

    def at(self, cycles: float) -> float:
        return float(
            np.exp(np.interp(math.log(cycles), np.log(self.cycles), np.log(self.stresses)))
        )

    def cycles_at(self, stress: float) -> float:
        """The cycles that a stress allows: none above the curve, and no end below it."""
        falling = np.minimum.accumulate(np.log(self.stresses))
        log = np.interp(-math.log(stress), -falling, np.log(self.cycles), -np.inf, np.inf)
        return float(np.exp(log))


@dataclass(frozen=True)
class _Behaviour:
    contact_life: tuple[float, float]
    """Static ZNT, and the cycles at which ZNT is 1."""
    bending_life: tuple[float, float]
    """Static YNT, and the cycles up to which it holds."""
    slip_layer: float
    """ρ′ in mm."""
    static_notch: float
    """Rise of the static YδrelT with YS."""
    roughness: tuple[float, float, float]
    """YRrelT = a − b (Rz + 1)^c."""
    size: tuple[float, float, float]
    """YX = a − b m, at least c."""


_HARD, _SOFT, _BRITTLE = (1.674, 0.529, 0.1), (5.306, 4.203, 0.01), (4.299, 3.259, 0.0058)
_CASE, _THROUGH, _GREY = (1.05, 0.01, 0.8), (1.03, 0.006, 0.85), (1.075, 0.015, 0.7)
_BEHAVIOUR = {
    "case-hardened-steel": _Behaviour((1.6, 5e7), (2.5, 1e3), 0.003, 0.44, _HARD, _CASE),
    "nitrided-steel": _Behaviour((1.3, 2e6), (1.6, 1e3), 0.1005, 0.2, _BRITTLE, _CASE),
    "through-hardened-steel": _Behaviour((1.6, 5e7), (2.5, 1e4), 0.0194, 0.41, _HARD, _THROUGH),
    "normalised-steel": _Behaviour((1.6, 5e7), (2.5, 1e4), 0.0833, 0.46, _SOFT, _THROUGH),
    "nodular-iron": _Behaviour((1.6, 5e7), (2.5, 1e4), 0.0281, 0.42, _HARD, _THROUGH),
    "grey-iron": _Behaviour((1.3, 2e6), (1.6, 1e3), 0.3124, 0.0, _BRITTLE, _GREY),
}


def contact_life_curve(kind: str, long_life: float, film: float = 1.0) -> Strength:
    """ZNT, times the film's factors, which fade out towards the static strength."""
    static, knee = _BEHAVIOUR[kind].contact_life
    return Strength((1e5, knee, LAST_CYCLE), np.array([static, film, film * long_life]))


def film_factors(duty: Duty, viscosity: float) -> tuple[float, float, float]:
    """ZL, Zv and ZR, from the viscosity at 40 °C and the softer material."""
    limit = min(material.properties.contact_limit or math.inf for material in duty.mesh.materials)
    base = min(max(limit / 4375 + 0.6357, 0.83), 0.91)
    lubricant = base + 4 * (1 - base) / (1.2 + 134 / viscosity) ** 2
    speed = base + 0.02 + 2 * (0.98 - base) / math.sqrt(0.8 + 32 / duty.pitch_speed)
    radius = duty.path.relative_radius(0.0) * math.cos(duty.path.base_helix_angle)
    peak_to_valley = RZ_PER_RA * sum(g.gear.flank_roughness_um for g in duty.mesh.gears) / 2
    exponent = min(max(0.32 - 0.0002 * limit, 0.08), 0.15)
    return lubricant, speed, float(3 / (peak_to_valley * (10 / radius) ** (1 / 3))) ** exponent


def contact_strength(design: Design, duty: Duty, gear: int) -> Strength:
    """σHG. ZW and ZX are taken as 1."""
    material = duty.mesh.materials[gear]
    film = math.prod(film_factors(duty, design.lubricant.grade))
    curve = contact_life_curve(material.kind, design.rating.long_life_factor, film)
    return Strength(curve.cycles, curve.stresses * material.properties.contact_limit)


def root_factors(duty: Duty, gear: int, notch_parameter: float) -> tuple[float, float, float]:
    """YδrelT, YRrelT and YX."""
    geometry = duty.mesh.gears[gear]
    behaviour = _BEHAVIOUR[geometry.gear.material.kind]
    support = [
        1 + math.sqrt(behaviour.slip_layer * (1 + 2 * q) / 5)
        for q in (min(notch_parameter, 8), 2.5)
    ]
    a, b, c = behaviour.roughness
    roughness = a - b * (max(RZ_PER_RA * geometry.gear.root_roughness_um, 1) + 1) ** c
    a, b, c = behaviour.size
    return support[0] / support[1], roughness, min(max(a - b * geometry.plan.module, c), 1.0)


def bending_strength(
    design: Design, duty: Duty, gear: int, notch_parameter: float, notch_factor: float
) -> Strength:
    """σFG, reduced on an idler or planet."""
    material = duty.mesh.materials[gear]
    behaviour = _BEHAVIOUR[material.kind]
    static, until = behaviour.bending_life
    static *= 1 + behaviour.static_notch * (min(notch_factor, 3) - 2)
    endurance = math.prod(root_factors(duty, gear, notch_parameter))
    factors = np.array([static, endurance, endurance * design.rating.long_life_factor])
    factors *= TEST_GEAR_NOTCH * (REVERSED_BENDING if duty.reversed_bending[gear] else 1)
    return Strength((until, 3e6, LAST_CYCLE), factors * material.properties.bending_limit)
