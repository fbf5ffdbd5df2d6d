"""Whether a mesh can jam, at the temperatures that the rating finds for its gears."""

from collections.abc import Iterator

from asymgear.design import Design
from asymgear.design.housing import REFERENCE_TEMPERATURE
from asymgear.findings import Finding, Quantity
from asymgear.geometry import Mesh
from asymgear.geometry.cylindrical.thickness import allowances
from asymgear.machine import Stage
from asymgear.machine.cylindrical import backlash
from asymgear.machine.cylindrical.backlash import BacklashLimits, Heat
from asymgear.rating import modes, plastics
from asymgear.rating.loading import Loaded
from asymgear.rating.outcome import Unchecked
from asymgear.rating.surface.scuffing import scuffing

_HOT = f"{modes.JAMMING} by heat"
METHOD = (
    "Backlash: DIN 3967's worst case of thickness allowances, centre distance and expansion,"
    " extended to asymmetric teeth by each flank's own working pressure angle."
)


def meshes(loaded: list[Loaded]) -> list[Mesh]:
    by_index = {pair.loading.nominal.mesh.index: pair.loading.nominal.mesh for pair in loaded}
    return list(by_index.values())


def limits(design: Design, mesh: Mesh, loaded: list[Loaded]) -> BacklashLimits | None:
    """None where the design states no tolerance and no housing, and for one-way teeth."""
    if design.coast_relief or not backlash.is_toleranced(design.housing, mesh):
        return None
    return backlash.backlash_limits(design.housing, mesh, _heat(design, mesh, loaded))


def _heat(design: Design, mesh: Mesh, loaded: list[Loaded]) -> Heat:
    """The body of a plastic gear is as hot as its roots; oiled metal has scuffing's bulk value."""
    around = design.lubricant.temperature_for(mesh.materials)
    gears = [around, around]
    for pair in loaded if design.housing.expansion else ():
        for at in pair.running if pair.loading.nominal.mesh.index == mesh.index else ():
            oiled = scuffing(design, at.duty, at.factors)
            for index, material in enumerate(mesh.materials):
                body = oiled.bulk_temperature if oiled else around
                if material.plastic:
                    body = plastics.temperatures(design, at.duty, index)[1]
                gears[index] = max(gears[index], float(body))
    stated = design.housing.temperature
    return Heat((gears[0], gears[1]), around if stated is None else stated)


def safety(design: Design, mesh: Mesh, loaded: list[Loaded]) -> float | None:
    """A pass counts only with both gears' allowances; a jam counts on whatever shows it."""
    play = limits(design, mesh, loaded)
    if play is None:
        return None
    against_jamming = backlash.safety_against_jamming(mesh, play)
    return against_jamming if against_jamming < 1 or all(map(allowances, mesh.plans)) else None


def gaps(design: Design, loaded: list[Loaded]) -> Iterator[Unchecked]:
    if design.coast_relief:
        yield Unchecked(
            modes.JAMMING, None, Finding("a check of your own, for teeth with {coast_relief}")
        )
        return
    for mesh in meshes(loaded):
        play, housing = limits(design, mesh, loaded), design.housing
        if play is None:
            yield Unchecked(
                modes.JAMMING, None, Finding("{thickness_tolerance} on the gears, and {[housing]}")
            )
            continue
        if backlash.safety_against_jamming(mesh, play) < 1:
            continue
        for number, gear in zip(mesh.numbers, mesh.gears, strict=True):
            if not allowances(gear.plan):
                yield Unchecked(modes.JAMMING, number, Finding("{thickness_tolerance}"))
            if housing.expansion and not gear.gear.material.properties.thermal_expansion:
                yield Unchecked(_HOT, number, Finding("{thermal_expansion} in its material"))
        if housing.center_distance_tolerance is None:
            mode = f"{modes.JAMMING} by an error of the centre distance"
            yield Unchecked(mode, None, Finding("{center_distance_tolerance} in {[housing]}"))
        if not housing.expansion:
            yield Unchecked(_HOT, None, Finding("{housing.material} in {[housing]}"))
        elif _jams_in_a_cool_housing(design, mesh, play):
            yield Unchecked(
                _HOT, mesh.first + 1, Finding("{housing.temperature} in {[housing]}"), needed=True
            )
        if backlash.least_backlash(play) < (needed := backlash.play_for_runout(mesh)):
            advice = Finding("{:.3f mm} of least backlash in {}, or finer gears", needed, mesh.name)
            yield Unchecked(f"{modes.JAMMING} by runout", None, advice)


def _jams_in_a_cool_housing(design: Design, mesh: Mesh, play: BacklashLimits) -> bool:
    """Whether the answer hangs on a housing temperature that the design does not state."""
    if design.housing.temperature is not None or play.gear_temperatures is None:
        return False
    cool = Heat(play.gear_temperatures, REFERENCE_TEMPERATURE)
    then = backlash.backlash_limits(design.housing, mesh, cool)
    return backlash.safety_against_jamming(mesh, then) < 1


def assumptions(design: Design, loaded: list[Loaded]) -> Iterator[str]:
    known = any(backlash.knows_expansion(design.housing, mesh) for mesh in meshes(loaded))
    if known and not design.coast_relief:
        if design.housing.temperature is None:
            yield Finding(
                "The housing is as warm as the oil or air; else state {housing.temperature} in"
                " {[housing]}."
            )
        pairs = [mesh.materials for mesh in meshes(loaded)]
        with_metal = (pair for pair in pairs if not all(m.plastic for m in pair))
        if any(map(design.lubricant.is_dry, with_metal)):
            yield "For the backlash, metal gears that run dry are as warm as the air."
        if any(gear.material.plastic for gear in design.gears):
            yield "Plastics are taken not to swell with moisture; polyamides do and need more play."


def warnings(stage: Stage) -> Iterator[str]:
    """Of a stage without a load."""
    for mesh in stage.meshes:
        play = limits(stage.design, mesh, [])
        if play and backlash.safety_against_jamming(mesh, play) < 1:
            yield described(mesh, play)


def described(mesh: Mesh, play: BacklashLimits) -> Finding:
    """The jam and its cure, for the verdict."""
    least = backlash.least_backlash(play)
    if least >= 0:
        template = "the tips in {} can jam in the roots, by {:.3g}; give a larger dedendum"
        return Finding(template, mesh.place, Quantity(-play.least_clearance, "mm"))
    when = "cold" if least == play.cold_backlash[0] else "at running temperature"
    cure = "larger thickness allowances" if any(map(allowances, mesh.plans)) else "more backlash"
    template = "the teeth of {} can jam {}, where they lack {:.3g} of play; give {}"
    return Finding(template, mesh.place, when, Quantity(-least, "mm"), cure)
