"""Scuffing by the integral temperature: ISO/TS 6336-21."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.design import contact_modulus
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336 import mesh_data
from asymgear.rating.surface.sharing import working_relief
from asymgear.rating.surface.sliding import Sliding

# The pinion's torque in N·m at stages 3 to 12 and 14 of the FZG test A/8.3/90.
_STAGES = *range(3, 13), 14
_TEST_TORQUES = 35.3, 60.8, 94.1, 135.3, 183.4, 239.3, 302.0, 372.6, 450.1, 534.5, 714.2
_LIGHTEST_LOAD = 150.0
"""In N/mm. A lighter load takes the friction at this one."""
_BULK_WEIGHT, _FLASH_WEIGHT = 0.7, 1.5
"""C1 and C2."""
_BLOK = 0.51 * 1.22
"""The constants of XBE and Xαβ."""
_COARSEST_FOR_RELIEF = 6
_LONGEST_PART = 2.0
"""Our bound on εmax in XCa, past which its credit could outgrow the load."""


@dataclass(frozen=True)
class Integral:
    friction: float
    relief_factor: float
    """XCa."""
    flash: float
    """θflaint."""
    bulk: float
    temperature: float


def permissible(sliding: Sliding, stage: int, welding: float) -> float:
    """θintS: the integral temperature at which the oil failed its test."""
    oil = sliding.lubricant
    torque = float(np.interp(stage, _STAGES, _TEST_TORQUES)) * oil.friction_factor
    bulk, flash = 80 + 0.23 * torque, 0.2 * torque * (100 / oil.grade) ** 0.02
    return bulk + _FLASH_WEIGHT * welding * flash


def integral(sliding: Sliding, load: float, application: float) -> Integral:
    """`load` is wBt, with every load factor."""
    duty, path = sliding.duty, sliding.duty.path
    plan, parts = duty.mesh.plans[0], (path.end / path.base_pitch, -path.start / path.base_pitch)
    pinion = int(abs(sliding.bends[1]) > abs(sliding.bends[0]))
    friction = sliding.friction(max(load, _LIGHTEST_LOAD))

    # XM XBE Xαβ √v / a^¼ at the pinion's tip, over ε1. So written, it is finite at ε1 = 0.
    first, second, radius = sliding.at(path.start if pinion else path.end)
    slip = sliding.line_speed * path.base_pitch * sum(sliding.bends)
    elastic = 1e3**1.5 * (2 * contact_modulus(*duty.mesh.materials)) ** 0.25
    normal_angle = plan.normal_angle(duty.mesh.loaded(duty.direction))
    angles = (math.cos(normal_angle) * math.cos(plan.helix_angle)) ** 0.25
    angles /= sliding.transverse_cosine * sliding.base_helix_cosine**0.25
    at_tip = _BLOK * elastic * angles * slip / (sliding.conduction(first, second) * radius**0.25)

    new = sliding.lubricant.running_in == "new"
    running_in = 1 + new * 30 * sliding.roughness / sliding.pitch_radius
    relief = _relief_factor(duty, parts, load, application, new=new)
    flash = friction * float(at_tip) * (sliding.helical_factor * load) ** 0.75 * running_in
    flash *= path_integral(*parts) / (2 * path.contact_ratio)
    flash /= _approach_factor(parts[1 - duty.driver], parts[duty.driver]) * relief
    bulk = sliding.temperature + _BULK_WEIGHT * sliding.heating_factor * flash
    return Integral(friction, relief, flash, bulk, bulk + _FLASH_WEIGHT * flash)


def path_integral(first: float, second: float) -> float:
    """2 εα ε1 Xε, from the parts of the contact ratio on either side of the pitch point."""
    ratio, long, short = first + second, max(first, second), min(first, second)
    if short < 0:
        # Our extension: the heat grows with the path's mean distance from the pitch point.
        return path_integral(ratio, 0) * (long - short) / ratio
    if ratio < 1:
        return long**2 + short**2
    if long < 1:
        return 0.7 * (long**2 + short**2) - 0.22 * ratio + 0.52 - 0.6 * long * short
    if ratio < 2:
        return 0.18 * long**2 + 0.7 * short**2 + 0.82 * long - 0.52 * short - 0.3 * long * short
    return 0.44 * long**2 + 0.59 * short**2 + 0.3 * (long - short) - 0.15 * long * short


def _approach_factor(approach: float, recess: float) -> float:
    """XQ."""
    return min(max(1.4 - 4 / 15 * approach / max(recess, 1e-9), 0.6), 1.0)


def _relief_factor(
    duty: Duty, parts: tuple[float, float], load: float, application: float, *, new: bool
) -> float:
    """XCa. Our extension: a relief deeper than the teeth ever deflect loses its credit again."""
    if max(gear.gear.accuracy_class for gear in duty.mesh.gears) > _COARSEST_FOR_RELIEF:
        return 1.0
    single, helical = mesh_data.single_stiffness(duty), min(duty.mesh.overlap_ratio, 1)
    stiffness = single + helical * (mesh_data.mesh_stiffness(duty) - single) if helical else single
    needed = application * duty.tangential_force / duty.mesh.face_width / stiffness
    # The driven gear's tip counts, unless the recess is much the longer part.
    gear = duty.driver if parts[duty.driver] > 1.5 * parts[1 - duty.driver] else 1 - duty.driver
    if depth := working_relief(duty.path, gear):
        suited = min(depth / needed, load / stiffness / depth)
    else:
        suited = 0.0
    if not new and (limit := duty.mesh.materials[gear].properties.contact_limit):
        worn = mesh_data.worn_relief(min(limit, 1500))
        suited = max(suited, (worn - depth) / needed)
    suited, longer = min(suited, 1), min(max(parts), duty.path.contact_ratio, _LONGEST_PART)
    return 1 + (0.06 + 0.18 * suited) * longer + (0.02 + 0.69 * suited) * longer**2
