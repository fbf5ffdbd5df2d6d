"""ZW: what a soft steel flank gains from running against a harder one. ISO 6336-2, clause 13."""

import math

from asymgear.design import Design, Material
from asymgear.loads.duty import Duty

_SURFACE_HARDENED = ("case-hardened", "induction-hardened", "nitrided")
_SOFT_STEELS = ("through-hardened", "normalised")
_HARDNESS_RANGE = 130, 470
_ROUGHNESS_RANGE = 3, 16
_HARDNESS_RATIO_RANGE = 1.2, 1.7
_HIGHEST_RATIO = 20


def work_hardening(design: Design, duty: Duty, gear: int) -> tuple[float, float]:
    """ZW of the static and of the endurance strength. It needs oil, and is never under 1."""
    materials = duty.mesh.materials
    own, mate = materials[gear], materials[1 - gear]
    if own.family not in _SOFT_STEELS or design.lubricant.is_dry(materials):
        return 1.0, 1.0
    if mate.family in _SURFACE_HARDENED:
        return _against_hard_case(duty, gear, design.lubricant.grade)
    if own.family == mate.family == "through-hardened":
        return 1.0, _against_harder_pinion(duty, gear)
    return 1.0, 1.0


def pitch_radius_of_curvature(duty: Duty) -> float:
    """ρred: the flanks' relative radius at the pitch point, in the transverse plane."""
    return float(duty.path.relative_radius(0.0) * math.cos(duty.path.base_helix_angle))


def _against_hard_case(duty: Duty, gear: int, viscosity: float) -> tuple[float, float]:
    soft, hard = (duty.mesh.gears[i].gear.flank_rz for i in (gear, 1 - gear))
    roughness = hard * (10 / pitch_radius_of_curvature(duty)) ** 0.33 * (hard / soft) ** 0.66
    roughness = _within(roughness / (viscosity * duty.pitch_speed / 1500) ** 0.33, _ROUGHNESS_RANGE)
    excess = _within(_hardness(duty.mesh.materials[gear]), _HARDNESS_RANGE) - _HARDNESS_RANGE[0]
    endurance = (1.2 - excess / 1700) * (_ROUGHNESS_RANGE[0] / roughness) ** 0.15
    return 1.05 - excess / 6800, max(endurance, 1.0)


def _against_harder_pinion(duty: Duty, gear: int) -> float:
    wheel, pinion = (duty.mesh.gears[i].gear for i in (gear, 1 - gear))
    harder = (pinion.material.properties.hardness or 0) / _hardness(wheel.material)
    if pinion.rack or harder < _HARDNESS_RATIO_RANGE[0]:
        return 1.0
    ratio = _HIGHEST_RATIO if wheel.rack else wheel.teeth / pinion.teeth
    slope = 0.00898 * _within(harder, _HARDNESS_RATIO_RANGE) - 0.00829
    return 1 + slope * (_within(ratio, (1, _HIGHEST_RATIO)) - 1)


def _hardness(material: Material) -> float:
    """A stated σHlim without a hardness may belong to the hardest steel, which gains least."""
    if material.contact_limit and material.grade and material.grade.hardness:
        return material.hardness or material.grade.hardness[1]
    return material.properties.hardness or _HARDNESS_RANGE[1]


def _within(value: float, span: tuple[float, float]) -> float:
    return min(max(value, span[0]), span[1])
