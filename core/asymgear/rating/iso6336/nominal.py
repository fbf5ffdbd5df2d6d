"""ISO 6336's nominal stresses, for one flank pair with that flank's own pressure angle."""

import math

from asymgear.geometry import GearGeometry
from asymgear.loads.duty import Duty
from asymgear.rating.hertz import single_pair_stress
from asymgear.rating.iso6336 import formulas
from asymgear.rating.iso6336.root_form import RootFactors, virtual_contact_ratio


def _helix(duty: Duty) -> float:
    return abs(duty.mesh.plans[0].helix_angle)


def contact_stress(duty: Duty) -> float:
    """σH0. The pitch-point stress is ZH ZE √(Ft (u ± 1) / (d1 b u))."""
    pitch = float(single_pair_stress(duty, 0.0))
    shared = formulas.contact_ratio_factor(duty.path.contact_ratio, duty.mesh.overlap_ratio)
    return pitch * shared / math.sqrt(math.cos(_helix(duty)))


def single_contact_factor(duty: Duty, gear: int, modification_factor: float) -> float:
    """ZB or ZD: from the pitch point to that gear's inner point of single contact."""
    path = duty.path
    step = math.floor(path.contact_ratio) * path.base_pitch or path.length
    inner = path.start + step if gear else path.end - step
    spur = math.sqrt(path.relative_radius(0.0) / path.relative_radius(inner))
    spur = 1.0 if duty.mesh.gears[gear].gear.internal else max(spur, 1.0)
    return spur + min(duty.mesh.overlap_ratio, 1.0) * (math.sqrt(modification_factor) - spur)


def root_width(duty: Duty, gear: int) -> float:
    """The wider gear counts with up to one module more on each side."""
    geometry = duty.mesh.gears[gear]
    return min(geometry.toothed_width, duty.mesh.face_width + 2 * geometry.plan.module)


def rim_factor(gear: GearGeometry) -> float:
    """YB at the thinnest place of the rim."""
    if gear.gear.internal:
        return formulas.ring_rim_factor(gear.rim_thickness, gear.plan.module)
    solid = not (gear.bore or gear.gear.rack or gear.gear.rim_thickness)
    return 1.0 if solid else formulas.rim_factor(gear.rim_thickness, gear.tooth.depth)


def held_rim_factor(gear: GearGeometry) -> float:
    """YB for finite elements, which hold a gear at its back and so cannot see that rim bend.

    They do bend a stated `rim_thickness`, unless a keyway or hole leaves less than that.
    """
    return 1.0 if gear.rim_thickness == gear.gear.rim_thickness else max(rim_factor(gear), 1.0)


def _unit_stress(duty: Duty, gear: int, factors: RootFactors) -> float:
    load = duty.tangential_force / (root_width(duty, gear) * duty.mesh.plans[gear].module)
    helix = formulas.helix_factor(duty.mesh.overlap_ratio, _helix(duty))
    return load * factors.form * factors.notch * helix


def deep_tooth_factor(duty: Duty, relieved: float) -> float:
    """YDT counts for class 4 or finer, as far as the profile is modified."""
    if max(g.gear.accuracy_class for g in duty.mesh.gears) > 4:
        return 1.0
    ratio = virtual_contact_ratio(duty.mesh, duty.direction)
    return 1 - relieved * (1 - formulas.deep_tooth_factor(ratio))


def root_stress(duty: Duty, gear: int, factors: RootFactors, relieved: float) -> float:
    """σF0 by method B."""
    rim, slant = rim_factor(duty.mesh.gears[gear]), math.cos(_helix(duty)) ** 3
    return _unit_stress(duty, gear, factors) * rim * deep_tooth_factor(duty, relieved) / slant


def root_stress_tip(duty: Duty, gear: int, factors: RootFactors) -> float:
    """Modified ISO C: Ft / (b m) · YFa YSa Yε Yβ, which we extend by YB for a thin rim."""
    ratio = max(virtual_contact_ratio(duty.mesh, duty.direction), 1.0)
    rim = max(rim_factor(duty.mesh.gears[gear]), 1.0)
    return _unit_stress(duty, gear, factors) * rim * (0.25 + 0.75 / ratio)
