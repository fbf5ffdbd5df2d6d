"""KHβ: the load across the face. ISO 6336-1, clause 7 (method C), annexes C and E. In µm."""

import math
from dataclasses import replace

from scipy.optimize import brentq

from asymgear.design import Design, RatingOptions
from asymgear.geometry import GearGeometry
from asymgear.loads.duty import Duty
from asymgear.machine.cylindrical.tooth_stiffness import pinion_first
from asymgear.rating.iso6336 import face_slices, mesh_data as data

_CORRECTIONS = {
    "none": (1.0, 1.0),
    "slope": (0.1, 1.0),
    "crowning-for-manufacture": (1.0, 0.5),
    "crowning": (0.5, 0.5),
    "slope-and-crowning": (0.1, 0.5),
    "end-relief": (0.7, 0.7),
}
"""B1 and B2: the shares of fsh and fma that are left."""
_OVERHUNG, _BETWEEN_BEARINGS = 1.33, 0.8
"""K′ of figure 13."""
_PARABOLA_TO_LINE = 1.33
_LEAST_PER_LOAD = 0.005
"""The least Fβx, in µm per N/mm."""
_FACE_STIFFNESS = 0.85
"""cγβ / cγα."""
_VOUCHED_CROWNING = 1.25
"""In deflections: up to here, a crowning that the user calls right for the load costs nothing."""


def peak_over_mean(tilt: float, crowning: float) -> float:
    """Of the load on a row of springs. Both gaps are in units of the mean deflection.

    The tilt opens from one end of the face to the other, the crowning from its middle to each end.
    This gives the standard's closed forms: 1 + F/2 and √(2 F) without crowning, and with it
    1 + C/3 + F²/(16 C) and (2.25 C)^(1/3).
    """
    if crowning < 1e-6 * max(tilt, 1):
        return 1 + tilt / 2 if tilt < 2 else math.sqrt(2 * tilt)
    # On a face from −1 to 1 the gap is C (x − vertex)², less its smallest value.
    vertex = tilt / (4 * crowning)
    nearest = min(vertex, 1.0)
    slope = 2 * crowning * (vertex - nearest)

    def carried(peak: float, length: float, slope: float) -> float:
        reach = min(2 * peak / (slope + math.sqrt(slope**2 + 4 * crowning * peak)), length)
        return reach * (peak - reach * (slope / 2 + crowning * reach / 3))

    def excess(peak: float) -> float:
        return (carried(peak, 1 + nearest, slope) + carried(peak, 1 - nearest, 0.0)) / 2 - 1

    return float(brentq(excess, 1.0, 2 + tilt + crowning, xtol=1e-9))


def _crowning(duty: Duty) -> float:
    """Of both gears together, at the ends of the width in contact."""
    width = duty.mesh.span
    return sum(g.gear.crowning_um * (width / g.gear.face_width) ** 2 for g in duty.mesh.gears)


def stated_face_factor(
    design: Design, duty: Duty, load: float, stiffness: float, dynamic: float
) -> float:
    """From the stated misalignment, modifications and shafts alone.

    The load is KA Kγ KV Ft / b in N/mm, the stiffness cγα, and `dynamic` is KV.
    """
    if face_slices.applies(duty):
        return _by_slices(design, duty, _static_force(duty, load, dynamic), stiffness, 0.0)
    per_um = _FACE_STIFFNESS * stiffness / load
    return peak_over_mean(per_um * abs(design.contact.misalignment_um), per_um * _crowning(duty))


def face_factor(design: Design, duty: Duty, load: float, stiffness: float, dynamic: float) -> float:
    """With the pinion's deflection and the errors of manufacture too."""
    if face_slices.applies(duty):
        force = _static_force(duty, load, dynamic)
        return _by_slices(design, duty, force, stiffness, _allowance(design, duty, load, force))
    options, per_um = design.rating, _FACE_STIFFNESS * stiffness / load
    initial = initial_misalignment(design, duty, load)
    tilt = per_um * data.after_running_in(duty, initial, helix=True)
    crowning = per_um * _crowning(duty)
    if vouches_for_crowning(options):
        too_much = min(peak_over_mean(tilt, crowning), crowning / _VOUCHED_CROWNING)
        return max(peak_over_mean(tilt, 0.0), too_much)
    return peak_over_mean(tilt, crowning)


def _static_force(duty: Duty, load: float, dynamic: float) -> float:
    """Fbt KA Kγ, with which annex E loads the shafts."""
    return load / dynamic * duty.mesh.face_width * duty.force / duty.tangential_force


def _by_slices(
    design: Design, duty: Duty, force: float, stiffness: float, allowance: float
) -> float:
    stated, springs = design.contact.misalignment_um, _FACE_STIFFNESS * stiffness
    return max(float(face_slices.line_loads(duty, force, springs, stated, allowance)[1].max()), 1.0)


def _allowance(design: Design, duty: Duty, load: float, force: float) -> float:
    """The tilt that may lie either way: fma, and method C's estimate for a pinion without a shaft.

    That estimate keeps its share of the teeth's deflection, so that a modification too small to
    matter leaves KHβ as it is. Modifications count by their amounts, and earn no credit besides.
    """
    if not needs_estimate(duty):
        return _manufacture(design.rating, duty)
    plain = replace(design.rating, helix_correction="none", proven_contact_pattern=False)
    tilt = data.after_running_in(duty, _unstated_misalignment(plain, duty, load), helix=True)
    return tilt * force / (load * duty.mesh.face_width)


def _manufacture(options: RatingOptions, duty: Duty) -> float:
    """fma."""
    stated = options.manufacturing_misalignment_um
    return math.hypot(*map(data.helix_tolerance, duty.mesh.gears)) if stated is None else stated


def needs_estimate(duty: Duty) -> bool:
    """Whether a gear whose deflection method C counts has no shaft table."""
    return bool(_estimated(duty))


def _estimated(duty: Duty) -> list[tuple[GearGeometry, int]]:
    """Those gears, each with the number of meshes that twist it.

    A sun is twisted by all its planets, so it counts even as the larger gear.
    """
    gears, shafts = duty.mesh.gears, duty.shafts.gears if duty.shafts else (None, None)
    pinion, twisted = pinion_first(duty.mesh)[0], []
    mounted = zip(gears, shafts, duty.contacts, duty.reversed_bending, strict=True)
    for gear, shaft, meshes, idler in mounted:
        is_sun = meshes > 1 and not idler and gear.gear.form == "external"
        if shaft is None:
            twisted += [(gear, 1)] * (gear is pinion) + [(gear, meshes)] * is_sun
    return twisted


def vouches_for_crowning(options: RatingOptions) -> bool:
    return "crowning" in options.helix_correction


def initial_misalignment(design: Design, duty: Duty, load: float) -> float:
    """Fβx."""
    return _unstated_misalignment(design.rating, duty, load) + abs(design.contact.misalignment_um)


def _unstated_misalignment(options: RatingOptions, duty: Duty, load: float) -> float:
    gears = duty.mesh.gears
    of_shaft, of_manufacture = _CORRECTIONS[options.helix_correction]
    shaft = options.shaft_misalignment_um
    if shaft is None:
        shaft = load * _shaft_compliance(options, duty)
    bent = _PARABOLA_TO_LINE * of_shaft * shaft
    tolerances = [data.helix_tolerance(gear) for gear in gears]
    if options.proven_contact_pattern:
        initial = abs(bent - max(data.helix_tolerance(gear, 5) for gear in gears))
    else:
        initial = bent + of_manufacture * _manufacture(options, duty)
    least = max(_LEAST_PER_LOAD * load, 0.5 * max(tolerances))
    return max(initial, least)


def _shaft_compliance(options: RatingOptions, duty: Duty) -> float:
    """fsh per N/mm."""
    return max((_compliance(options, duty, *twisted) for twisted in _estimated(duty)), default=0.0)


def is_overhung(options: RatingOptions) -> bool:
    return 0 < options.bearing_span / 2 < options.pinion_offset


def _compliance(options: RatingOptions, duty: Duty, gear: GearGeometry, meshes: int) -> float:
    diameter = 2 * gear.plan.radius
    shaft = options.shaft_diameter or gear.pin_diameter or gear.gear.bore or 2 * gear.root_radius
    constant = options.shaft_constant
    if constant is None:
        constant = _OVERHUNG if is_overhung(options) else _BETWEEN_BEARINGS
    bending = constant * options.bearing_span * options.pinion_offset * diameter**2 / shaft**4
    per_load, twist = (0.046, 2 * meshes - 0.5) if gear.herringbone else (0.023, 2 * meshes - 1)
    return per_load * (abs(twist + bending - 0.3) + 0.3) * (duty.mesh.helix_width / diameter) ** 2
