"""ISO 6336's nominal stresses, for one flank pair with that flank's own pressure angle."""

import math

from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.loads.duty import Duty
from asymgear.rating.hertz import single_pair_stress
from asymgear.rating.iso6336.root_form import RootFactors, virtual_contact_ratio


def _overlap(duty: Duty) -> float:
    return min(duty.mesh.overlap_ratio, 1.0)


def _helix(duty: Duty) -> float:
    return abs(duty.mesh.plans[0].helix_angle)


def contact_ratio_factor(duty: Duty) -> float:
    """Zε."""
    ratio, overlap = duty.path.contact_ratio, _overlap(duty)
    return math.sqrt((4 - min(max(ratio, 1), 2.5)) / 3 * (1 - overlap) + overlap / ratio)


def contact_stress(duty: Duty) -> float:
    """σH0. The pitch-point stress is ZH ZE √(Ft (u ± 1) / (d1 b u))."""
    pitch = float(single_pair_stress(duty, 0.0))
    return pitch * contact_ratio_factor(duty) / math.sqrt(math.cos(_helix(duty)))


def single_contact_factor(duty: Duty, gear: int, modification_factor: float) -> float:
    """ZB or ZD: from the pitch point to that gear's inner point of single contact."""
    path = duty.path
    step = math.floor(path.contact_ratio) * path.base_pitch or path.length
    inner = path.start + step if gear else path.end - step
    spur = math.sqrt(path.relative_radius(0.0) / path.relative_radius(inner))
    spur = 1.0 if duty.mesh.gears[gear].gear.internal else max(spur, 1.0)
    return spur + _overlap(duty) * (math.sqrt(modification_factor) - spur)


def root_width(duty: Duty, gear: int) -> float:
    """The wider gear counts with up to one module more on each side."""
    geometry = duty.mesh.gears[gear]
    return min(geometry.toothed_width, duty.mesh.face_width + 2 * geometry.plan.module)


def rim_factor(gear: GearGeometry) -> float:
    """YB, ISO 6336-3 clause 9, at the thinnest place of the rim."""
    if gear.gear.internal:
        thin = gear.rim_thickness < 3.5 * gear.plan.module
        return 1.15 * math.log(8.324 * gear.plan.module / gear.rim_thickness) if thin else 1.0
    solid = not (gear.bore or gear.gear.rack or gear.gear.rim_thickness)
    thin = not solid and gear.rim_thickness < 1.2 * gear.tooth.depth
    return 1.6 * math.log(2.242 * gear.tooth.depth / gear.rim_thickness) if thin else 1.0


def held_rim_factor(gear: GearGeometry) -> float:
    """YB for finite elements, which hold a gear at its back and so cannot see that rim bend.

    They do bend a stated `rim_thickness`, unless a keyway or hole leaves less than that.
    """
    return 1.0 if gear.rim_thickness == gear.gear.rim_thickness else max(rim_factor(gear), 1.0)


def _unit_stress(duty: Duty, gear: int, factors: RootFactors) -> float:
    load = duty.tangential_force / (root_width(duty, gear) * duty.mesh.plans[gear].module)
    helix = 1 - _overlap(duty) * min(math.degrees(_helix(duty)), 30) / 120
    return load * factors.form * factors.notch * helix


def deep_tooth_factor(duty: Duty, relieved: float) -> float:
    """YDT, ISO 6336-3 clause 10: for class 4 or finer, as far as the profile is modified."""
    if max(g.gear.accuracy_class for g in duty.mesh.gears) > 4:
        return 1.0
    ratio = virtual_contact_ratio(duty.mesh, duty.direction)
    return 1 - relieved * (1 - min(max(2.366 - 0.666 * ratio, 0.7), 1.0))


def root_stress(duty: Duty, gear: int, factors: RootFactors, relieved: float) -> float:
    """σF0 by method B."""
    rim, slant = rim_factor(duty.mesh.gears[gear]), math.cos(_helix(duty)) ** 3
    return _unit_stress(duty, gear, factors) * rim * deep_tooth_factor(duty, relieved) / slant


def root_stress_tip(duty: Duty, gear: int, factors: RootFactors) -> float:
    """Modified ISO C: Ft / (b m) · YFa YSa Yε Yβ, which we extend by YB for a thin rim."""
    ratio = max(virtual_contact_ratio(duty.mesh, duty.direction), 1.0)
    rim = max(rim_factor(duty.mesh.gears[gear]), 1.0)
    return _unit_stress(duty, gear, factors) * rim * (0.25 + 0.75 / ratio)
