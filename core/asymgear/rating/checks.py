"""The checks of teeth. The verdict and the flanks' figures both come from here."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from asymgear.design import Design
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.interference import rub_depth
from asymgear.loads.cases import required_hours
from asymgear.loads.duty import Duty
from asymgear.machine import Stage
from asymgear.rating import jamming, modes, plastics
from asymgear.rating.iso6336 import miner
from asymgear.rating.loading import Loaded, Service
from asymgear.rating.outcome import Check, Rated
from asymgear.rating.safety import Stresses
from asymgear.rating.surface import wear
from asymgear.rating.surface.micropitting import Micropitting, micropitting
from asymgear.rating.surface.scuffing import Scuffing, scuffing

_TOLERATED_RUB = 0.01
"""In modules: about the profile tolerance of a gear of middling class."""
_FLASH_EXPONENT = 0.75
"""Of the load, in Blok's flash temperature."""


def of_flank_pairs(service: Service) -> Iterator[Rated]:
    """The checks that no other mesh and no other direction adds to."""
    for pair in service.flanks:
        for checks in _surface, _static, _edge_pressure, _temperature:
            for mode, gear, safety in checks(service.design, pair):
                yield Rated(_check(service.design, pair.loading.nominal, mode, gear, safety))


def of_jamming(service: Service) -> Iterator[Rated]:
    for mesh in jamming.meshes(service.flanks):
        if (play := jamming.safety(service.design, mesh, service.flanks)) is not None:
            place = mesh.numbers[mesh.pinion], mesh.index + 1, Flank.DRIVE.value
            yield Rated(Check(modes.JAMMING, *place, play, 1.0))


def of_geometry(stage: Stage) -> Iterator[Rated]:
    """Those that no torque changes."""
    design = stage.design
    for mesh in stage.meshes:
        for direction in Flank:
            if design.load.highest_torque(direction.sign):
                path = mesh.path_of_contact(direction)
                total = path.contact_ratio + mesh.overlap_ratio * path.works
                place = mesh.numbers[mesh.pinion], mesh.index + 1, direction.value
                yield Rated(Check(modes.CONTACT_RATIO, *place, total, 1.0))
        for gear in 0, 1:
            if depth := rub_depth(mesh, gear):
                place = mesh.numbers[gear], mesh.index + 1, Flank.DRIVE.value
                safety = _TOLERATED_RUB * mesh.plans[0].module / depth
                yield Rated(Check(modes.INTERFERENCE, *place, safety, 1.0))


def scuffings(design: Design, loaded: Loaded) -> list[Scuffing]:
    rated = ((at, scuffing(design, at.duty, at.factors)) for at in loaded.running)
    return [_as_hot_as_simulated(loaded, at, result) for at, result in rated if result]


def _as_hot_as_simulated(loaded: Loaded, at: Stresses, result: Scuffing) -> Scuffing:
    """The standard does not see the load at the end of a line of contact; 3D teeth do."""
    elements = loaded.loading.basis.elements
    if not elements or not elements.flash:
        return result
    flash, position = elements.flash(at.duty)
    flash *= at.factors.application**_FLASH_EXPONENT
    if flash <= result.flash_temperature:
        return result
    hottest = result.contact_temperature + flash - result.flash_temperature
    oil = result.oil_temperature
    return replace(
        result,
        safety_flash=result.safety_flash * (result.contact_temperature - oil) / (hottest - oil),
        flash_temperature=flash,
        contact_temperature=hottest,
        hottest_position=position,
    )


def worst_micropitting(design: Design, loaded: Loaded) -> Micropitting | None:
    rated = (micropitting(design, at.duty, at.factors) for at in loaded.running)
    return min(filter(None, rated), key=lambda result: result.safety, default=None)


def flank_temperature(design: Design, loaded: Loaded, gear: int) -> float:
    return max(plastics.temperatures(design, at.duty, gear)[0] for at in loaded.running)


def _check(design: Design, duty: Duty, mode: str, gear: int, safety: float) -> Check:
    required = modes.required_safety(design.rating, mode, duty.mesh.materials[gear])
    place = duty.mesh.numbers[gear], duty.mesh.index + 1, duty.direction.value
    return Check(mode, *place, float(safety), required)


def _by_side(loaded: list[Loaded]) -> list[list[tuple[Loaded, int]]]:
    """What each side of each gear's teeth carries, and the gear's place in that mesh.

    One side of an idler is loaded by one mesh in forward running and by the other in reverse.
    Both then get that side's safety, and the harder one comes first, so that the verdict names it.
    """
    sides = defaultdict(list)
    for pair in loaded:
        duty = pair.loading.nominal
        for gear in 0, 1:
            side = duty.mesh.indices[gear], duty.mesh.loaded(duty.direction), duty.stated
            sides[side].append((pair, gear))
    return [sorted(side, key=_contact_stress, reverse=True) for side in sides.values()]


def _contact_stress(place: tuple[Loaded, int]) -> float:
    return place[0].running[0].contact[place[1]].stress


def _hours(design: Design, duty: Duty) -> float:
    return required_hours(design.load) if design.load.spectrum else duty.hours


def of_fatigue(service: Service) -> Iterator[Rated]:
    design, loaded = service.design, service.flanks
    for mode in modes.PITTING, modes.BREAKAGE:
        for side in _by_side(loaded):
            bins = [b for pair, gear in side for at in pair.running if (b := _bin(at, mode, gear))]
            safety = miner.safety(bins) if bins else None
            for pair, gear in side if safety else []:
                duty = pair.loading.nominal
                check = _check(design, duty, mode, gear, safety or 0.0)
                yield Rated(check, _life(bins, check.required_safety, _hours(design, duty)))


def _bin(at: Stresses, mode: str, gear: int) -> miner.Bin | None:
    part = (at.contact if mode == modes.PITTING else at.root)[gear]
    return miner.Bin(part.stress, at.duty.cycles[gear], part.strength) if part.strength else None


def _life(bins: list[miner.Bin], required: float, hours: float) -> Callable[[], float]:
    def life() -> float:
        damage = miner.damage(bins, required)
        return hours / damage if damage else math.inf

    return life


def _wear_depth(loaded: Loaded, gear: int) -> float:
    elements, torque = loaded.loading.basis.elements, loaded.running[0].duty.torque
    simulated = elements.wear(torque)[gear] if elements and elements.wear else 0.0
    return max(loaded.wear_depths[gear] or 0.0, simulated)


def of_wear(service: Service) -> Iterator[Rated]:
    design, loaded = service.design, service.flanks
    for side in _by_side(loaded):
        depths = [_wear_depth(pair, gear) for pair, gear in side]
        for (pair, gear), depth in zip(side, depths, strict=True):
            if depth:
                duty = pair.loading.nominal
                safety = wear.wear_limit(design, duty) / sum(depths)
                hours = safety * _hours(design, duty)
                yield Rated(_check(design, duty, modes.WEAR, gear, safety), hours.__float__)


Safeties = Iterator[tuple[str, int, float]]
"""A mode, a gear of the mesh, and its safety."""


def _surface(design: Design, loaded: Loaded) -> Safeties:
    smaller = loaded.loading.nominal.mesh.pinion
    if scuffs := scuffings(design, loaded):
        yield modes.SCUFFING, smaller, min(result.safety_integral for result in scuffs)
        yield modes.FLASH, smaller, min(result.safety_flash for result in scuffs)
    if grey := worst_micropitting(design, loaded):
        yield modes.MICROPITTING, smaller, grey.safety


def _static(design: Design, loaded: Loaded) -> Safeties:
    peak = loaded.peak
    if peak is None:
        return
    for gear, (flank, root) in enumerate(zip(peak.contact, peak.root, strict=True)):
        limit = root.strength and root.strength.at(1)
        if peak.duty.mesh.materials[gear].plastic:
            # A peak is brief, so the teeth are as warm as running leaves them.
            limit = plastics.static_strength(design, loaded.running[0].duty, gear) or limit
        elif flank.strength:
            yield modes.STATIC_CONTACT, gear, flank.strength.at(1) / flank.stress
        if limit:
            yield modes.STATIC_ROOT, gear, limit / root.stress


def _edge_pressure(design: Design, loaded: Loaded) -> Safeties:
    at, base = loaded.running[0], loaded.loading.basis
    raised = at.factors.application * at.factors.dynamic * at.factors.face_contact
    deflection = raised * at.teeth.deflection / at.factors.application
    pressure = base.edges.pressure(raised * at.duty.line_load, deflection)
    if base.elements and base.elements.pressure:
        shocks = math.sqrt(at.factors.application)
        pressure = max(pressure, shocks * base.elements.pressure(at.duty.torque))
    for gear, flank in enumerate(at.contact):
        if flank.strength and not at.duty.mesh.materials[gear].plastic:
            yield modes.EDGE_PRESSURE, gear, flank.strength.at(1) / pressure


def _temperature(design: Design, loaded: Loaded) -> Safeties:
    for gear, material in enumerate(loaded.loading.nominal.mesh.materials):
        if material.plastic:
            limit = plastics.temperature_limit(material) or plastics.HOTTEST
            yield modes.TEMPERATURE, gear, limit / max(flank_temperature(design, loaded, gear), 1.0)
