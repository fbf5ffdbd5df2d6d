"""What a metal gear can bear, against its load cycles: ISO 6336-2, -3 and -5."""

import math
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from asymgear.design import LIBRARY, Design, Material
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336 import formulas
from asymgear.rating.iso6336.work_hardening import pitch_radius_of_curvature, work_hardening
from asymgear.rating.life_curve import Strength as Strength

TEST_GEAR_NOTCH = 2.0
"""YST."""
LAST_CYCLE = 1e10

_STATIC_CONTACT_CYCLES, _BENDING_KNEE = 1e5, 3e6
_LIMITED_PITTING_CYCLES = 6e5, 1e7, 1e9, LAST_CYCLE
_LIMITED_PITTING_BEND = math.log(1.3) / math.log(1.6)
"""How far up from the endurance to the static strength that curve is at 1e7 cycles."""
_SLIP_LAYERS = (500, 600, 800, 1000), (0.0281, 0.0194, 0.0064, 0.0014)
"""ρ′ in mm of through-hardened steel, over its yield strength in MPa."""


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


_STEEL_LIFE, _NITRIDED_LIFE = (1.6, 5e7), (1.3, 2e6)
_HARD, _SOFT, _BRITTLE = (1.674, 0.529, 0.1), (5.306, 4.203, 0.01), (4.299, 3.259, 0.005)
_CASE, _THROUGH, _GREY = (1.05, 0.01, 0.8), (1.03, 0.006, 0.85), (1.075, 0.015, 0.7)
_HARD_CASE = _Behaviour(_STEEL_LIFE, (2.5, 1e3), 0.003, 0.44, _HARD, _CASE)
_BEHAVIOUR = {
    "case-hardened": _HARD_CASE,
    "induction-hardened": _HARD_CASE,
    "nitrided": _Behaviour(_NITRIDED_LIFE, (1.6, 1e3), 0.1005, 0.2, _BRITTLE, _CASE),
    "through-hardened": _Behaviour(_STEEL_LIFE, (2.5, 1e4), 0.0194, 0.41, _HARD, _THROUGH),
    "normalised": _Behaviour(_STEEL_LIFE, (2.5, 1e4), 0.0833, 0.46, _SOFT, _THROUGH),
    "nodular-iron": _Behaviour(_STEEL_LIFE, (2.5, 1e4), 0.0281, 0.42, _HARD, _THROUGH),
    "grey-iron": _Behaviour(_NITRIDED_LIFE, (1.6, 1e3), 0.3124, 0.0, _BRITTLE, _GREY),
}


def contact_life_curve(
    kind: str,
    long_life: float,
    film: float = 1.0,
    *,
    static_gain: float = 1.0,
    limited_pitting: bool = False,
) -> Strength:
    """ZNT of ISO 6336-2, clause 11, times the film's factors, which fade towards the static end.

    Nitrided steels, grey iron and ferritic iron have no curve for limited pitting.
    """
    life = _BEHAVIOUR[LIBRARY[kind].family].contact_life
    static = life[0] * static_gain
    endurance = min(film, static)
    if limited_pitting and life == _STEEL_LIFE:
        bend = endurance * (static / endurance) ** _LIMITED_PITTING_BEND
        return _falling(_LIMITED_PITTING_CYCLES, static, bend, endurance, endurance * long_life)
    cycles = _STATIC_CONTACT_CYCLES, life[1], LAST_CYCLE
    return _falling(cycles, static, endurance, endurance * long_life)


def film_factors(duty: Duty, viscosity: float) -> tuple[float, float, float]:
    """ZL, Zv and ZR, from the viscosity at 40 °C and the softer material."""
    limit = min(material.properties.contact_limit or math.inf for material in duty.mesh.materials)
    rz = sum(geometry.gear.flank_rz for geometry in duty.mesh.gears) / 2
    radius = pitch_radius_of_curvature(duty)
    return formulas.film_factors(limit, viscosity, duty.pitch_speed, rz, radius)


def contact_strength(design: Design, duty: Duty, gear: int) -> Strength:
    """σHG of ISO 6336-2, 5.4. ZX is 1. The first point is the static strength."""
    material, options = duty.mesh.materials[gear], design.rating
    static_gain, gain = work_hardening(design, duty, gear)
    curve = contact_life_curve(
        material.kind,
        options.long_life_factor,
        gain * math.prod(film_factors(duty, design.lubricant.grade)),
        static_gain=static_gain,
        limited_pitting=options.limited_pitting,
    )
    return Strength(curve.cycles, curve.stresses * material.properties.contact_limit)


def root_factors(duty: Duty, gear: int, notch_parameter: float) -> tuple[float, float, float]:
    """YδrelT, YRrelT and YX of ISO 6336-3, clauses 13 to 15."""
    geometry = duty.mesh.gears[gear]
    behaviour = _BEHAVIOUR[geometry.gear.material.family]
    slip_layer = behaviour.slip_layer
    if stated := geometry.gear.material.yield_strength:
        slip_layer = float(np.interp(stated, *_SLIP_LAYERS))
    sensitivity = formulas.notch_sensitivity_factor(slip_layer, notch_parameter)
    a, b, c = behaviour.roughness
    roughness = a - b * (max(geometry.gear.root_rz, 1) + 1) ** c
    a, b, c = behaviour.size
    return sensitivity, roughness, min(max(a - b * geometry.plan.module, c), 1.0)


def bending_strength(
    design: Design, duty: Duty, gear: int, notch_parameter: float, notch_factor: float
) -> Strength:
    """σFG of ISO 6336-3, 5.4, for a load in one direction. The first point is static."""
    material = duty.mesh.materials[gear]
    behaviour = _BEHAVIOUR[material.family]
    static, until = behaviour.bending_life
    static *= 1 + behaviour.static_notch * (min(notch_factor, 3) - TEST_GEAR_NOTCH)
    endurance = min(math.prod(root_factors(duty, gear, notch_parameter)), static)
    cycles = until, _BENDING_KNEE, LAST_CYCLE
    curve = _falling(cycles, static, endurance, endurance * design.rating.long_life_factor)
    return Strength(cycles, curve.stresses * TEST_GEAR_NOTCH * material.properties.bending_limit)


def mean_stress_factor(material: Material, notch_factor: float, stress_ratio: float) -> float:
    """YM of ISO 6336-3, annex B. The ratio of least to greatest stress is −1 when fully reversed.

    Plastics take the sensitivity M that gives the customary 0.7 at full reversal.
    """
    if material.family == "case-hardened":
        sensitivity = max(0.8 - 0.15 * notch_factor, 0.0)
    elif material.family in ("nitrided", "through-hardened", "normalised"):
        sensitivity = 0.4 if material.kind == "cast-steel" else 0.3
    else:
        sensitivity = 0.4
    return 1 / (1 - min(stress_ratio, 0.0) * (1 - sensitivity) / (1 + sensitivity))


def _falling(cycles: tuple[float, ...], *factors: float) -> Strength:
    return Strength(cycles, np.array(list(accumulate(factors, min))))
