"""The order in which mending gives things up: proportions, then niceties, and teeth last."""

import dataclasses
import itertools
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from asymgear.design import EQUAL_STRESS, Design
from asymgear.design.resolve import resolve
from asymgear.errors import DesignError
from asymgear.geometry import Flank, Refusal
from asymgear.geometry.cylindrical.checks import LOW_CONTACT_RATIO
from asymgear.geometry.cylindrical.generation import THIN_TIP
from asymgear.geometry.cylindrical.interference import rub_depth
from asymgear.geometry.cylindrical.mesh import play
from asymgear.machine import Machine, scheme_of
from asymgear.machine.assembly import assemble
from asymgear.machine.cylindrical.layout import coast_angle
from asymgear.machine.cylindrical.shifts import nominal_plans, settle
from asymgear.machine.planetary.spacing import equally_spaced
from asymgear.mending.changes import Mended, applied, changes
from asymgear.mending.fitting import Fitting
from asymgear.mending.margins import Demands
from asymgear.mending.stages import mended_gearbox
from asymgear.mending.teeth import may_assemble, with_coaxial_rows, with_other_teeth

_NO_WARNING = Demands(THIN_TIP, 0.1, LOW_CONTACT_RATIO, 0.5, False, both_ways=True)
_TIGHT = dataclasses.replace(_NO_WARNING, clearance=0.05, allows_undercut=True)
_BARELY = dataclasses.replace(_TIGHT, top_land=0.05, neighbour_gap=0.1)
_SPARES = 0.003, 0.02, 0.08
"""The first covers rounding. The others are for what the margins only approximate."""
_FITTED = frozenset(
    {"teeth", "planets", "profile_shift", "addendum", "tip_diameter", "dedendum", "center_distance"}
) | {"second_module"}
_MOST_REMEDIES = 12
_MOST_TRIED = 3
"""With two rows of planets, which are slow to fit: of other teeth, and of fits that are refused."""


def mend(design: Design) -> Mended:
    """The nearest design whose whole train meshes well.

    That is without rubbing and with a total contact ratio of 1.1 or more, and free of all other
    geometric warnings if it can be. Teeth change only where nothing else helps, and never
    for the spacing of planets. A gearbox is mended stage by stage.
    """
    grouped = any(resolve(design).places)
    machine = mended_gearbox(design, _mended) if grouped else _mended(design)
    return Mended(changes(design, machine.design), list(machine.doubts), machine.design)


def refitted(design: Design) -> Machine | None:
    """With other shifts and depths alone, and aiming at no warning. It gives up quickly."""
    with np.errstate(all="ignore"):
        return _fitted(design, [_NO_WARNING])


def curable_doubts(machine: Machine) -> int:
    """How many warnings there are, besides that of unequally spaced planets."""
    return len(machine.doubts) - (not equally_spaced(machine.scheme))


def _mended(design: Design) -> Machine:
    stated = _accepted(next(_with_other_sign(design), design))
    machine = stated
    if not stated or curable_doubts(stated):
        with np.errstate(all="ignore"):
            machine = next(filter(None, map(_fitted, filter(_has_hope, _candidates(design)))), None)
    sound = stated and _meshes_well(stated, _ladder(design)[-1])
    if stated and sound and (not machine or curable_doubts(machine) >= curable_doubts(stated)):
        machine = stated
    if machine is None:
        raise DesignError(
            "no shifts, depths or nearby teeth make this design mesh well; use pressure angles"
            " nearer 25 and 20, more teeth, or less backlash"
        )
    return machine


def _accepted(design: Design) -> Machine | None:
    """Bodies and tools that do not fit are put right as their refusals say."""
    waiting = [design]
    seen: set[Design] = set()
    while waiting and len(seen) < _MOST_REMEDIES:
        design = waiting.pop()
        if design in seen:
            continue
        seen.add(design)
        try:
            return assemble(design)
        except Refusal as refusal:
            remedies = [r for r in refusal.remedies() if _FITTED.isdisjoint(o.key for o in r)]
            for remedy in reversed(remedies):
                with suppress(DesignError):
                    waiting.append(applied(design, remedy))
        except DesignError:
            continue
    return None


def _ladder(design: Design) -> list[Demands]:
    """From the highest demands down. Flanks that are never loaded need not mesh."""
    forward_only = dataclasses.replace(_BARELY, both_ways=False)
    if design.coast_relief:
        return [forward_only]
    reverses = design.load.highest_torque(Flank.COAST.sign)
    return [_NO_WARNING, _TIGHT, _BARELY, *([] if reverses else [forward_only])]


def _alike(design: Design) -> tuple[int, ...]:
    """A stepped planet's gears, if they are stated with the same teeth."""
    planet = scheme_of(design).planet
    if planet is None or (design.second_module or design.module) != design.module:
        return ()
    keys = "teeth", "profile_shift", "addendum", "dedendum", "tip_diameter"
    forms = {tuple(getattr(design.gears[i], key) for key in keys) for i in planet.gears}
    return planet.gears if len(forms) < len(planet.gears) else ()


def _two_rows(design: Design) -> bool:
    return len(scheme_of(design).rows) > 1


def _has_hope(design: Design) -> bool:
    """Two rows of planets are slow to fit, so the lowest demands are tried before the ladder."""
    return not _two_rows(design) or bool(
        _fit(Fitting(design, _coast_angle(design)), _ladder(design)[-1], _SPARES[0])
    )


def _fit(fitting: Fitting, demands: Demands, spare: float) -> Design | None:
    with suppress(ValueError, ArithmeticError):  # teeth so absurd that they have no margins
        return fitting.fitted(demands, spare)
    return None


def _fitted(design: Design, ladder: Sequence[Demands] = ()) -> Machine | None:
    angle, ties = _coast_angle(design), dict.fromkeys([_alike(design), ()])
    refused = 0
    for demands, alike in itertools.product(ladder or _ladder(design), ties):
        for spare in _SPARES:
            fitted = _fit(Fitting(design, angle, alike), demands, spare)
            if fitted is None:
                break
            machine = _accepted(fitted)
            if machine and _meshes_well(machine, demands):
                return machine
            refused += machine is None
            if refused == _MOST_TRIED and _two_rows(design):
                return None
            angle = _coast_angle(fitted, angle)
    return None


def _coast_angle(design: Design, otherwise: float | None = None) -> float:
    """A derived angle moves with the shifts, and may not exist for the ones that are stated."""
    try:
        return coast_angle(design)
    except DesignError:
        return otherwise or design.drive_pressure_angle


def _meshes_well(machine: Machine, demands: Demands) -> bool:
    ways = list(Flank) if demands.both_ways else [Flank.DRIVE]
    return all(
        not rub_depth(mesh, 0)
        and not rub_depth(mesh, 1)
        and all(
            mesh.path_of_contact(way).contact_ratio + mesh.overlap_ratio >= demands.contact_ratio
            for way in ways
        )
        for mesh in machine.meshes
    )


def _with_other_sign(design: Design) -> Iterator[Design]:
    """ISO 21771 counts a ring's shift the other way. It is meant if just that makes it fit."""
    for index, gear in enumerate(design.gears):
        if gear.internal and gear.profile_shift and not _closes(design):
            cut = gear.generating_shift
            with suppress(DesignError):
                mirrored = {"profile_shift": -gear.profile_shift, "generating_shift": cut and -cut}
                other = design.with_gear(index, **mirrored)
                if _closes(other):
                    yield other


def _closes(design: Design) -> bool:
    """Whether the stated shifts and distances agree."""
    try:
        plans, distances = settle(design, _coast_angle(design))
    except DesignError:
        return False
    meshing = (link.gears for link in scheme_of(design).links)
    pairs = zip(((plans[i], plans[j]) for i, j in meshing), distances, strict=True)
    return all(abs(play(nominal_plans(pair), a)) < 0.01 * design.module for pair, a in pairs)


def _candidates(design: Design) -> Iterator[Design]:
    """Designs to fit, each further from the stated one than the last."""
    design = next(_with_other_sign(design), design)
    if may_assemble(design):
        yield design
    simple = _simplified(design)
    if simple != design and may_assemble(simple):
        yield simple
    coaxial = with_coaxial_rows(simple)
    if coaxial != simple and may_assemble(coaxial):
        yield coaxial
    most = _MOST_TRIED if _two_rows(design) else None
    yield from itertools.islice(with_other_teeth(simple), most)
    if scheme_of(design).planet:
        for planets in range(design.planets - 1, 0, -1):
            for rows in dict.fromkeys([simple, coaxial]):
                if may_assemble(fewer := dataclasses.replace(rows, planets=planets)):
                    yield fewer


def _simplified(design: Design) -> Design:
    """Without what only suits the proportions that it was made for."""
    for index in range(len(design.gears)):
        design = design.with_gear(index, root_fillet=(), shaper_teeth=None, shaper_shift=0.0)
    design = dataclasses.replace(design, coast_relief=False)
    if design.coast_pressure_angle == EQUAL_STRESS:
        design = dataclasses.replace(design, coast_pressure_angle=round(_coast_angle(design), 1))
    return design
