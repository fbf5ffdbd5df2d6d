"""AGMA 2101's load factors KV and KH, which never hide what the design states."""

import math
from dataclasses import replace

from asymgear.design import Design
from asymgear.findings import Finding, Key
from asymgear.geometry.cylindrical.relief import modification
from asymgear.loads.duty import Duty
from asymgear.rating.agma.pitting_factor import working_diameter
from asymgear.rating.iso6336 import face_load, mesh_data
from asymgear.rating.iso6336.load_factors import Elastic, LoadFactors, stated_transverse

_FEET_PER_MINUTE = 196.85
_FINEST_CLASS = 6
"""That the formula of KV covers. Finer gears are given its value."""
_ALIGNMENT = {
    "open": (0.247, 6.57e-4, -1.186e-7),
    "commercial": (0.127, 6.22e-4, -1.69e-7),
    "precision": (0.0675, 5.04e-4, -1.44e-7),
    "extra-precision": (0.038, 4.02e-4, -1.27e-7),
}
"""KHma = A + B b + C b²."""
_WIDEST, _OFF_CENTRE = 1020.0, 0.175
_OF_THE_SHAFT = (
    "shaft_diameter",
    "shaft_constant",
    "shaft_misalignment_um",
    "manufacturing_misalignment_um",
)


def pitch_speed(duty: Duty) -> float:
    """vt, on the working pitch circle, in m/s."""
    return float(1e-3 * duty.angular_speed * duty.mesh.pitch_radius)


def dynamic_curve(accuracy_class: int, speed: float) -> tuple[float, float]:
    """KV of clause 8 at vt in m/s, and the speed at which that class's curve ends.

    >>> [round(figure, 2) for figure in dynamic_curve(6, 10.0)]  # B = 0.25 and C = 92
    [1.1, 50.8]
    """
    exponent = 0.25 * (accuracy_class - 5) ** 0.667
    scale = 50 + 56 * (1 - exponent)
    factor = (1 + math.sqrt(_FEET_PER_MINUTE * speed) / scale) ** exponent
    return factor, (scale + 14 - accuracy_class) ** 2 / _FEET_PER_MINUTE


def _dynamic(duty: Duty) -> tuple[float, float]:
    """By the coarser gear's class."""
    accuracy = max(_FINEST_CLASS, *(g.gear.accuracy_class for g in duty.mesh.gears))
    return dynamic_curve(accuracy, pitch_speed(duty))


def proportion_factor(width: float, diameter: float) -> float:
    """KHpf of clause 15, from b and dw1 in mm."""
    proportion, width = max(width / (10 * diameter), 0.05), min(width, _WIDEST)
    if width <= 25:
        return proportion - 0.025
    if width <= 432:
        return proportion + (0.000492 * width - 0.0375)
    return proportion + (0.000815 * width - 3.53e-7 * width**2 - 0.1109)


def beyond_dynamic_curve(duty: Duty, teeth: Elastic) -> str | None:
    """Why that curve does not hold, if it does not."""
    if pitch_speed(duty) > (fastest := _dynamic(duty)[1]):
        return Finding("a pitch line speed over {:.3g m/s} at this {accuracy_class}", fastest)
    return "resonance" if duty.speed / teeth.resonance > teeth.resonance_starts else None


def distribution_factor(design: Design, duty: Duty) -> float:
    """KH by the empirical method: 1 + KHmc (KHpf KHpm + KHma KHe)."""
    options, mesh = design.rating, duty.mesh
    helix = min(mesh.helix_width, _WIDEST)
    proportion = proportion_factor(mesh.face_width, working_diameter(mesh))
    # A shaft table may put the pinion anywhere, so it earns no credit for the middle.
    off_centre = duty.shafts or 0 < _OFF_CENTRE * options.bearing_span <= options.pinion_offset
    a, b, c = _ALIGNMENT[options.agma_gearing]
    alignment = (a + b * helix + c * helix**2) * (0.8 if options.agma_adjusted else 1.0)
    shaped = 0.8 if _is_shaped(design, duty) else 1.0
    return 1 + shaped * (proportion * (1.1 if off_centre else 1.0) + alignment)


def _is_shaped(design: Design, duty: Duty) -> bool:
    """A crowning counts from half the helix tolerance on, unless the user vouches for less."""
    if design.rating.helix_correction not in ("none", "end-relief"):
        return True
    gears, flank = duty.mesh.gears, duty.mesh.loaded(duty.direction)
    depth = sum(g.gear.crowning_um + modification(g.gear, flank).crowning_um for g in gears)
    return depth > 0 and depth >= max(map(mesh_data.helix_tolerance, gears)) / 2


def beyond_empirical_method(design: Design, duty: Duty) -> str | None:
    """What the design has that the empirical KH cannot see, if anything."""
    options, mesh = design.rating, duty.mesh
    if face_load.is_overhung(options):
        return "an overhung pinion"
    if mesh.face_width > min(2 * working_diameter(mesh), _WIDEST):
        return "so wide a face"
    stated = (key for key in _OF_THE_SHAFT if getattr(options, key) is not None)
    return next((Finding("{}", Key(key)) for key in stated), None)


def load_factors(design: Design, duty: Duty, teeth: Elastic, iso: LoadFactors) -> LoadFactors:
    """KO, KV and KH in the places of KA, KV and KHβ. Outside AGMA's range, at least ISO's."""
    options = design.rating
    dynamic = options.dynamic_factor or _dynamic(duty)[0]
    if beyond_dynamic_curve(duty, teeth):
        dynamic = max(dynamic, iso.dynamic)
    load = dynamic * teeth.load

    def from_gaps(design: Design, duty: Duty) -> float:
        return face_load.stated_face_factor(design, duty, load, teeth.mesh_stiffness, dynamic)

    stated, face = from_gaps(design, duty), options.face_load_factor
    if face is None:
        face = distribution_factor(design, duty)
        if design.contact.misalignment_um or duty.shafts:
            aligned = replace(design, contact=replace(design.contact, misalignment_um=0.0))
            face += max(stated - from_gaps(aligned, replace(duty, shafts=None)), 0.0)
        if beyond_empirical_method(design, duty):
            face = max(face, iso.face_contact)
    face = max(face, stated)
    root = max(options.face_load_factor_root or face, stated)
    by_errors = stated_transverse(duty, teeth, load * face)
    contact_share, root_share = (max(k, options.transverse_load_factor or 1.0) for k in by_errors)
    return LoadFactors(teeth.application, dynamic, face, root, contact_share, root_share)
