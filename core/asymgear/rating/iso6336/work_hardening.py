"""ZW: what a soft steel flank gains from running against a harder one. ISO 6336-2, clause 13."""

import math

from asymgear.design import Design, Material
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336 import formulas
from asymgear.rating.iso6336.mesh_data import HARD_CASED

_SOFT_STEELS = ("through-hardened", "normalised")


def work_hardening(design: Design, duty: Duty, gear: int) -> tuple[float, float]:
    """ZW of the static and of the endurance strength. It needs oil, and is never under 1."""
    soft, hard = (duty.mesh.gears[index].gear for index in (gear, 1 - gear))
    if soft.material.family not in _SOFT_STEELS or design.lubricant.is_dry(duty.mesh.materials):
        return 1.0, 1.0
    hardness = _hardness(soft.material)
    if hard.material.family in HARD_CASED:
        running = pitch_radius_of_curvature(duty), design.lubricant.grade, duty.pitch_speed
        return formulas.hardening_by_case(hardness, soft.flank_rz, hard.flank_rz, *running)
    if hard.rack or not soft.material.family == hard.material.family == "through-hardened":
        return 1.0, 1.0
    harder = (hard.material.properties.hardness or 0) / hardness
    ratio = math.inf if soft.rack else soft.teeth / hard.teeth
    return 1.0, formulas.hardening_by_pinion(harder, ratio)


def pitch_radius_of_curvature(duty: Duty) -> float:
    """ρred: the flanks' relative radius at the pitch point, in the transverse plane."""
    return float(duty.path.relative_radius(0.0) * math.cos(duty.path.base_helix_angle))


def _hardness(material: Material) -> float:
    """A stated σHlim without a hardness may belong to the hardest steel, which gains least."""
    if material.contact_limit and material.grade and material.grade.hardness:
        return material.hardness or material.grade.hardness[1]
    return material.properties.hardness or formulas.HARDNESS_RANGE[1]
