"""Each rating's method and range, and the warnings for a design outside it."""

import itertools
import math
from collections.abc import Iterator, Sequence

from asymgear.design import Design
from asymgear.findings import Finding, Key, Place, all_of, listed
from asymgear.geometry import GearGeometry
from asymgear.loads.duty import Duty
from asymgear.rating import plastics
from asymgear.rating.agma import limits as agma
from asymgear.rating.checks import flank_temperature
from asymgear.rating.iso6336 import face_load, face_slices, formulas
from asymgear.rating.iso6336.load_factors import has_plastic
from asymgear.rating.loading import Loaded
from asymgear.rating.surface import micropitting, scuffing, wear

FORMULA_ANGLES = 14.0, 35.0
"""The loaded angles over which the root formulas err on the safe side: docs/validation.md."""
_CREDITS = "helix_correction", "proven_contact_pattern"
_ESTIMATES = (
    "bearing_span",
    "pinion_offset",
    "shaft_diameter",
    "shaft_constant",
    "shaft_misalignment_um",
)

HERTZ = "Contact stress: Hertz line contact, elastic and frictionless."
ISO_C = (
    "Tip factors: ISO method C with the chord of the asymmetric tooth; for loaded flanks of"
    f" {FORMULA_ANGLES[0]:g}° to {FORMULA_ANGLES[1]:g}° and notch parameters of 1 to 8."
)
ISO_6336 = (
    "{}: ISO 6336:2019 method B (KHβ by {}), for oiled gears with contact ratios of"
    " 1 to 2.5 and helix angles to 30°. The standard covers symmetric teeth of 15° to 25°; applying"
    " it flank by flank is our extension and no certification. The check of the edge pressure"
    " against the static strength is our own."
)
MINER = "Spectrum: Miner's sum after {}, for each side of each gear's teeth."
VDI_2736 = Finding(
    "Plastic gears: VDI 2736-2 with the modified ISO C factors, to {:g °C} and from 1e5 to 1e8"
    " cycles. Its strengths are for moulded or cut gears, not printed ones.",
    plastics.HOTTEST,
)


def methods(design: Design, worn: bool, sliced: Sequence[bool] = ()) -> list[str]:
    """`sliced` says of each flank pair whether annex E gives its KHβ."""
    materials = [gear.material for gear in design.gears]
    metal = (pair for pair in itertools.pairwise(materials) if not any(m.plastic for m in pair))
    oiled = any(not design.lubricant.is_dry(pair) for pair in metal)
    face = "method C" if not any(sliced) else "annex E" if all(sliced) else "method C or annex E"
    by_agma = agma.rates_a_mesh(design)
    plastic = any(material.plastic for material in materials)
    agma_alone = any(by_agma) and all(by_agma) and not plastic
    iso = ISO_6336.format("Rings' roots and other metals" if any(by_agma) else "Metal gears", face)
    miner = MINER.format("AGMA 2101, annex D" if any(by_agma) else "ISO 6336-6")
    has_ring = any(gear.internal for gear in design.gears)
    used = {
        HERTZ: True,
        agma.METHOD: any(by_agma),
        ISO_C: not agma_alone,
        iso: not all(material.plastic for material in materials) and (has_ring or not agma_alone),
        face_slices.METHOD: any(sliced),
        scuffing.METHOD: oiled,
        micropitting.METHOD: oiled and design.lubricant.micropitting_stage is not None,
        miner: bool(design.load.spectrum),
        VDI_2736: any(material.plastic for material in materials),
        plastics.ESTIMATE: any(map(plastics.is_estimate, materials)),
        wear.METHOD: worn,
    }
    return [text for text, applies in used.items() if applies]


def formulas_may_flatter(design: Design, duty: Duty) -> bool:
    """Whether the root formulas are so far from their range that finite elements must back them."""
    odd_root = design.coast_relief or any(g.gear.root_fillet for g in duty.mesh.gears)
    thin = any(gear.rim_thickness < _thinnest_rim(gear) for gear in duty.mesh.gears)
    return odd_root or thin or _loaded_angle(duty) < FORMULA_ANGLES[0] - 1e-9


def _thinnest_rim(gear: GearGeometry) -> float:
    return 1.75 * gear.plan.module if gear.gear.internal else 0.5 * gear.tooth.depth


def _loaded_angle(duty: Duty) -> float:
    return math.degrees(duty.mesh.plans[0].normal_angle(duty.mesh.loaded(duty.direction)))


def range_warnings(design: Design, loaded: Loaded) -> list[str]:
    duty = loaded.running[0].duty
    running = [(at.duty, at.teeth) for at in loaded.running]
    of_mesh = [*_mesh_warnings(design, duty), *agma.mesh_warnings(design, running)]
    warnings = all_of(duty.mesh.place, of_mesh)
    warnings += agma.design_warnings(design)
    warnings += all_of(duty.name, _flank_warnings(design, loaded))
    if duty.stated and not has_plastic(duty) and not design.lubricant.is_dry(duty.mesh.materials):
        warnings += scuffing.range_warnings(design, duty)
        if design.lubricant.micropitting_stage is not None:
            warnings += micropitting.range_warnings(design, duty)
    for gear in 0, 1:
        place = Place("gear", duty.mesh.numbers[gear])
        warnings += all_of(place, _gear_warnings(design, loaded, gear))
    return warnings


def _mesh_warnings(design: Design, duty: Duty) -> Iterator[str]:
    options = design.rating
    if abs(design.helix_angle) > 30:
        yield "ISO 6336 is used beyond its helix angle of 30°"
    if has_plastic(duty):
        return
    if design.lubricant.is_dry(duty.mesh.materials):
        yield "ISO 6336 presumes oil; dry metal gears scuff and wear long before they pit"
    if unused := _unused_keys(design, duty):
        yield Finding(
            "{} in {[rating]}: not used where a shaft table or a flank's lead modification gives"
            " the face load",
            listed(map(Key, unused)),
        )
    if not face_load.needs_estimate(duty):
        return
    if options.pinion_offset and not options.bearing_span:
        yield Finding("{pinion_offset} has no effect without a {bearing_span}")
    elif options.pinion_offset > 0.3 * options.bearing_span and not face_load.is_overhung(options):
        yield Finding(
            "ISO 6336's shaft formula is used beyond a {pinion_offset} of 0.3 bearing spans"
        )


def _unused_keys(design: Design, duty: Duty) -> list[str]:
    keys = _CREDITS * face_slices.applies(duty) + _ESTIMATES * (not face_load.needs_estimate(duty))
    return [key for key in keys if getattr(design.rating, key) not in (None, 0, "none")]


def _flank_warnings(design: Design, loaded: Loaded) -> Iterator[str]:
    duty, (low, high) = loaded.running[0].duty, FORMULA_ANGLES
    path, angle = duty.path, _loaded_angle(duty)
    if design.rating.root_stress == "formula" and not low - 1e-9 <= angle <= high + 1e-9:
        yield Finding(
            "the root formulas are used at {:.3g}°, outside their range of {:g}° to {:g}°; set"
            ' {root_stress="finite-elements"} in {[rating]}',
            *(angle, low, high),
        )
    if not 1 <= path.contact_ratio <= 2.5 and not loaded.loading.basis.agma:
        yield f"ISO 6336 is used at a contact ratio of {path.contact_ratio:.3f}, outside 1 to 2.5"
    if not path.start <= 0 <= path.end:
        yield "the pitch point lies outside the path of contact, so its stress is only nominal"
    if not duty.stated:
        return
    for at in loaded.running:
        if at.teeth.resonance_starts < at.duty.speed / at.teeth.resonance < formulas.RESONANCE_ENDS:
            yield f"the speed is near the main resonance at {at.teeth.resonance:.0f} rpm"
            break


def _gear_warnings(design: Design, loaded: Loaded, gear: int) -> Iterator[str]:
    duty = loaded.running[0].duty
    geometry = duty.mesh.gears[gear]
    stated, notch = geometry.gear, loaded.loading.basis.sections[gear].notch_parameter
    if design.rating.root_stress == "formula":
        if stated.root_fillet or design.coast_relief:
            yield Finding(
                'the root formulas presume a cut fillet; set {root_stress="finite-elements"}'
            )
        elif not 1 <= notch < 8:
            yield (
                f"the notch parameter of the {duty.direction.value} fillet, {notch:.3g}, is"
                " outside 1 to 8"
            )
    if geometry.rim_thickness < (thinnest := _thinnest_rim(geometry)):
        yield Finding("the rim is thinner than the {:.3g mm} that ISO 6336 covers", thinnest)
    if not stated.material.plastic or not duty.stated:
        return
    flank = flank_temperature(design, loaded, gear)
    if flank > plastics.HOTTEST:
        yield Finding(
            "the flanks reach {:.0f °C}, beyond VDI 2736's {:g °C}", flank, plastics.HOTTEST
        )
    cycles = sum(at.duty.cycles[gear] for at in loaded.running)
    if cycles > plastics.CYCLE_RANGE[1]:
        yield f"{cycles:.2g} load cycles are beyond VDI 2736's 1e8; state a shorter life"
