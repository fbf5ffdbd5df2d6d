"""What a verdict leaves out, and what it takes for granted."""

from collections.abc import Iterator

from asymgear.design import Design
from asymgear.findings import Finding, Key
from asymgear.machine import Machine, Stage
from asymgear.rating import jamming, modes, planets, plastics
from asymgear.rating.agma import limits as agma
from asymgear.rating.iso6336 import face_load, face_slices, mesh_data
from asymgear.rating.iso6336.load_factors import has_plastic
from asymgear.rating.loading import Loaded, Service
from asymgear.rating.outcome import Unchecked
from asymgear.rating.surface import micropitting, scuffing

IN_MATERIAL = "{} in its material"
_NO_METHOD = "a calculation of your own; asymgear has no method for it"


def unchecked(stage: Stage, loaded: list[Loaded]) -> list[Unchecked]:
    """A mode that no gear is checked for is listed once, for the whole train."""
    design = stage.design
    of_flanks = (gap for pair in loaded for gap in _of_flank_pair(design, pair))
    gaps = list(dict.fromkeys([*of_flanks, *jamming.gaps(design, loaded), *planets.gaps(stage)]))
    for gap in list(gaps):
        alike = [g for g in gaps if (g.mode, g.input, g.needed) == (gap.mode, gap.input, False)]
        if gap.gear and len(alike) == len(design.gears):
            gaps = [g for g in gaps if g not in alike] + [Unchecked(gap.mode, None, gap.input)]
    if not any(pair.peak for pair in loaded):
        gaps.append(Unchecked("static overload", None, Finding("{peak_torque} in {[load]}")))
    if all(pair.loading.nominal.direction.value == "drive" for pair in loaded):
        gaps.append(Unchecked("reverse running", None, Finding("{coast_torque} in {[load]}")))
    if _shaft_is_unknown(design, loaded):
        advice = Finding("{bearing_span}, {pinion_offset} and {shaft_diameter} in {[rating]}")
        gaps.append(Unchecked("shaft bending", None, advice))
    if any(gear.material.family in mesh_data.HARD_CASED for gear in design.gears):
        gaps.append(Unchecked("fracture under the hardened case", None, _NO_METHOD))
    gaps.append(Unchecked("shafts, keys and bearings", None, _NO_METHOD))
    return sorted(gaps, key=lambda gap: not gap.needed)


def _of_flank_pair(design: Design, loaded: Loaded) -> Iterator[Unchecked]:
    at = loaded.running[0]
    duty, oil = at.duty, design.lubricant
    dry_metal = oil.is_dry(duty.mesh.materials) and not has_plastic(duty)
    for gear, material in enumerate(duty.mesh.materials):
        number = duty.mesh.numbers[gear]
        if at.root[gear].strength is None:
            yield Unchecked(modes.BREAKAGE, number, _in_material("bending_limit"), needed=True)
        if at.contact[gear].strength is None:  # VDI 2736 asks for none of POM, which wears instead
            needed = material.kind != "POM"
            yield Unchecked(modes.PITTING, number, _in_material("contact_limit"), needed)
        if material.plastic and plastics.temperature_limit(material) is None:
            # Its own fatigue limits are stated for the running temperature, so they vouch for it.
            mode = Finding("softening under {:g °C}", plastics.HOTTEST)
            yield Unchecked(mode, number, _in_material("temperature_limit"))
        if loaded.wear_depths[gear] is None:
            advice = Finding("{wear_coefficient} in the gear's material")
            yield Unchecked(modes.WEAR, number, advice, needed=dry_metal)
    if dry_metal:
        yield Unchecked(modes.SCUFFING, None, Finding('{lubrication="oil"} in {[lubricant]}'))
    elif not has_plastic(duty) and oil.micropitting_stage is None:
        yield Unchecked(modes.MICROPITTING, None, Finding("{micropitting_stage} in {[lubricant]}"))


def _in_material(key: str) -> Finding:
    return Finding(IN_MATERIAL, Key(key))


def _shaft_is_unknown(design: Design, loaded: list[Loaded]) -> bool:
    options = design.rating
    stated = options.face_load_factor, options.shaft_misalignment_um, options.bearing_span or None
    return any(map(_is_estimated, loaded)) and all(value is None for value in stated)


def _is_estimated(loaded: Loaded) -> bool:
    return _metal(loaded) and face_load.needs_estimate(loaded.loading.nominal)


def _of_shafts(design: Design, loaded: list[Loaded]) -> Iterator[str]:
    duties = [pair.loading.nominal for pair in loaded]
    for duty in duties:
        mounted = duty.shafts.gears if duty.shafts else ()
        for gear, shaft in zip(duty.mesh.gears, mounted, strict=False):
            if shaft and not shaft.mounting.shaft.bearing_stiffness:
                yield Finding("Bearings without a {bearing_stiffness} are taken to be rigid.")
            if not shaft and gear.gear.form == "external" and not face_load.needs_estimate(duty):
                yield "A wheel without a [gears.shaft] is taken to be held rigidly."
    if design.contact.misalignment_um and any(map(face_slices.applies, duties)):
        end = "top" if design.contact.misalignment_um > 0 else "bottom"
        yield Finding(
            "By its sign, {misalignment_um} opens the gap at the {} end, on both flanks.", end
        )


def _metal(loaded: Loaded) -> bool:
    return not has_plastic(loaded.loading.nominal)


def assumptions(service: Service) -> list[str]:
    design, loaded, machine = service.design, service.flanks, service.machine
    texts, options = list[str](), design.rating
    metal = [pair.loading.nominal for pair in loaded if _metal(pair)]
    estimated = any(map(_is_estimated, loaded))
    if _shaft_is_unknown(design, loaded):
        which = " without a [gears.shaft]" * any(pair.loading.nominal.shafts for pair in loaded)
        texts.append(
            Finding(
                "The shaft is unknown: each pinion{} is taken to sit midway between stiff bearings."
                " An overhung one carries less; state {bearing_span} and {pinion_offset}.",
                which,
            )
        )
    elif estimated and options.pinion_offset and not options.shaft_diameter:
        texts.append(
            Finding(
                "The shaft is taken to be as thick as the pinion's bore, or else its root; state"
                " {shaft_diameter}."
            )
        )
    texts += _of_shafts(design, loaded)
    if estimated and face_load.is_overhung(options):
        texts.append("The pinion is overhung, since it lies outside its bearings.")
    if any(not design.lubricant.is_dry(duty.mesh.materials) for duty in metal):
        texts += scuffing.assumptions(design)
        if design.lubricant.micropitting_stage is not None:
            texts += micropitting.assumptions(design)
    plastic = [pair.loading.nominal for pair in loaded if not _metal(pair)]
    if any(duty.shafts for duty in plastic):
        texts.append("Plastic teeth are taken to even out errors of manufacture, as in VDI 2736.")
    if not all(duty.shafts for duty in plastic):
        texts.append(
            Finding(
                "Plastic teeth are taken to even out errors and shaft bending, as in VDI 2736;"
                " state {misalignment_um} where they may not."
            )
        )
    texts += jamming.assumptions(design, loaded)
    texts += planets.assumptions(machine.stages[service.stage])
    if member := torque_bearer(machine):
        texts.append(f"The stated torques act on the {member}, and the speed is that of the ring.")
    if not design.load.states("application_factor") and not design.load.spectrum:
        texts.append(Finding("Motor and load run without shocks; else state {application_factor}."))
    texts += agma.assumptions(design)
    return list(dict.fromkeys(texts))


def torque_bearer(machine: Machine) -> str:
    """The gear that takes the stated torques, where the input is not gear 1; else nothing."""
    scheme = machine.scheme
    if scheme.body_of(0) == scheme.input:
        return ""
    return "held " * (machine.loaded_gear == 0) + scheme.roles[machine.loaded_gear]
