"""Each rating's method and range, and the warnings for a design outside it."""

import math
from collections.abc import Iterator

from asymgear.design import Design
from asymgear.geometry.duty import Duty
from asymgear.rating import plastics
from asymgear.rating.load_factors import LIGHTEST_LOAD
from asymgear.rating.safety import Basis, Check

FORMULA_ANGLES = 14.0, 35.0
"""The loaded angles over which the root formulas err on the safe side: docs/validation.md."""

HERTZ = "Contact stress: Hertz line contact, elastic and frictionless."
ISO_C = (
    "Tip factors: ISO method C with the chord of the asymmetric tooth; for loaded flanks of"
    f" {FORMULA_ANGLES[0]:g}° to {FORMULA_ANGLES[1]:g}° and notch parameters of 1 to 8."
)
ISO_6336 = (
    "Metal gears: ISO 6336:2019 method B (KHβ by method C), for oiled gears with contact ratios of"
    f" 1 to 2.5, helix angles to 30° and {LIGHTEST_LOAD:g} N/mm or more. The standard covers"
    " symmetric teeth of 15° to 25°; applying it flank by flank is our extension and no"
    " certification."
)
VDI_2736 = (
    f"Plastic gears: VDI 2736-2 with the modified ISO C factors, to {plastics.HOTTEST:g} °C and"
    " from 1e5 to 1e8 cycles. Its strengths are for moulded or cut gears, not printed ones."
)


def methods(design: Design) -> list[str]:
    plastic = {gear.material.plastic for gear in design.gears}
    return [HERTZ, ISO_C, *[ISO_6336] * (False in plastic), *[VDI_2736] * (True in plastic)]


def range_warnings(design: Design, duty: Duty, base: Basis, checks: list[Check]) -> list[str]:
    found = [f"{duty.mesh.name}: {text}" for text in _mesh_warnings(design, duty)]
    found += [f"{duty.name}: {text}" for text in _flank_warnings(duty, base)]
    for gear in 0, 1:
        own = [check for check in checks if check.gear == gear]
        texts = _gear_warnings(design, duty, base, gear, own)
        found += [f"gear {duty.mesh.index + gear + 1}: {text}" for text in texts]
    return found


def _mesh_warnings(design: Design, duty: Duty) -> Iterator[str]:
    materials = duty.mesh.materials
    if abs(design.helix_angle) > 30:
        yield "ISO 6336 is used beyond its helix angle of 30°"
    if any(material.plastic for material in materials):
        return
    if design.lubricant.is_dry(materials):
        yield "ISO 6336 presumes oil; dry metal gears scuff and wear long before they pit"
    load = design.load.application_factor * duty.tangential_force / duty.mesh.face_width
    if duty.stated and load < LIGHTEST_LOAD:
        yield (
            f"the load of {load:.3g} N/mm is below the range of ISO 6336's load factors;"
            f" they are those of {LIGHTEST_LOAD:g} N/mm, and the real ones may be higher"
        )


def _flank_warnings(duty: Duty, base: Basis) -> Iterator[str]:
    path, (low, high) = duty.path, FORMULA_ANGLES
    angle = math.degrees(duty.mesh.plans[0].normal_angle(duty.mesh.loaded(duty.direction)))
    if not base.stress_per_torque and not low - 1e-9 <= angle <= high + 1e-9:
        yield (
            f"the root formulas are used at {angle:.3g}°, outside their range of {low:g}° to"
            f' {high:g}°; set root_stress = "finite-elements" in [rating]'
        )
    if not 1 <= path.contact_ratio <= 2.5:
        yield f"ISO 6336 is used at a contact ratio of {path.contact_ratio:.3f}, outside 1 to 2.5"
    if not path.start <= 0 <= path.end:
        yield "the pitch point lies outside the path of contact, so its stress is only nominal"
    if duty.stated and 0.85 < duty.speed / base.resonance < 1.15:
        yield f"the speed is near the main resonance at {base.resonance:.0f} rpm"


def _gear_warnings(
    design: Design, duty: Duty, base: Basis, gear: int, checks: list[Check]
) -> Iterator[str]:
    geometry = duty.mesh.gears[gear]
    stated, notch = geometry.gear, base.sections[gear].notch_parameter
    if not base.stress_per_torque:
        if stated.root_fillet or design.coast_relief:
            yield 'the root formulas presume a cut fillet; set root_stress = "finite-elements"'
        elif not 1 <= notch < 8:
            yield (
                f"the notch parameter of the {duty.direction.value} fillet, {notch:.3g}, is"
                " outside 1 to 8"
            )
    thinnest = 1.75 * design.module if stated.internal else 0.5 * geometry.tooth.depth
    if geometry.rim_thickness < thinnest:
        yield f"the rim is thinner than the {thinnest:.3g} mm that ISO 6336 covers"
    if not stated.material.plastic or not duty.stated:
        return
    for check in checks:
        if check.strength is None:
            key = "contact_limit" if check is checks[0] else "bending_limit"
            yield f"{check.mode} is not rated: {stated.material.kind} has no data; give {key}"
    flank = plastics.temperatures(design, duty, gear)[0]
    if flank > plastics.HOTTEST:
        yield f"the flanks reach {flank:.0f} °C, beyond VDI 2736's {plastics.HOTTEST:g} °C"
    if duty.cycles[gear] > plastics.CYCLE_RANGE[1]:
        yield f"{duty.cycles[gear]:.2g} load cycles are beyond VDI 2736's 1e8; state a shorter life"
