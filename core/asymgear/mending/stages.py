"""Mending a gearbox: each stage by itself, then what joins them, then the room of its shafts."""

import itertools
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from asymgear.design import Design
from asymgear.design.model import OF_JOINT
from asymgear.errors import DesignError, about
from asymgear.findings import Change, Place
from asymgear.machine import Machine, scheme_of
from asymgear.machine.assembly import assemble
from asymgear.mending.changes import with_stage

_TURNS = 30, -30, 60, -60, 90, -90, 120, -120, 180
_GROWTHS = 1.25, 1.5, 2.0


def mended_gearbox(design: Design, mended: Callable[[Design], Machine]) -> Machine:
    """Shafts get room from another layout angle, then from larger teeth, and last by overhang."""
    doubts = 0
    for number, stage in enumerate(design.stages, 1):
        with about(Place("stage", number)):  # of the load, mending asks only whether it reverses
            alone = replace(stage, load=design.load, **OF_JOINT)
            machine = mended(alone)
        design, doubts = with_stage(design, number, machine.design), doubts + len(machine.doubts)
    design = _moved_apart(_without_compound_rings(design))
    overhung = replace(design, shafts="overhung")
    tried = map(_with_room, dict.fromkeys([design, overhung]))
    for candidate in itertools.chain.from_iterable(tried):
        with suppress(DesignError):
            if len((machine := assemble(candidate)).doubts) <= doubts:
                return machine
    return assemble(design)


def _moved_apart(design: Design) -> Design:
    """With each offset that a refusal offers to a stage which runs into the one before."""
    try:
        assemble(design)
    except DesignError as error:
        for offer in error.finding.items(Change):
            if offer.key == "axial_offset" and offer.stage:
                stages = list(design.stages)
                stages[offer.stage - 1] = replace(stages[offer.stage - 1], axial_offset=offer.after)
                moved = replace(design, stages=tuple(stages))
                return design if moved == design else _moved_apart(moved)
    return design


def _without_compound_rings(design: Design) -> Design:
    def has_ring(stage: Design, end: str) -> bool:
        scheme = scheme_of(stage)
        return any(stage.gears[i].internal for i in scheme.bodies[getattr(scheme, end)].gears)

    pairs = itertools.pairwise(design.stages)
    ringed = [(s, has_ring(before, "output") or has_ring(s, "input")) for before, s in pairs]
    later = [replace(stage, compound=False) if ring else stage for stage, ring in ringed]
    return replace(design, stages=(design.stages[0], *later))


def _with_room(design: Design) -> Iterator[Design]:
    yield design
    fixed = [n for n, stage in enumerate(design.stages, 1) if not scheme_of(stage).planet]
    for turn, number in itertools.product(_TURNS, reversed(fixed[1:])):
        stage = design.stages[number - 1]
        angles = tuple((a + turn + 180) % 360 - 180 for a in stage.layout_angles or (0.0,))
        yield with_stage(design, number, replace(stage, layout_angles=angles))
    singly = [{number: 1} for number in reversed(fixed)]
    each_more = {number: power for power, number in enumerate(fixed) if power}
    for powers, growth in [*itertools.product([*singly, each_more], _GROWTHS)]:
        with suppress(DesignError):
            grown = design
            for number, power in powers.items():
                grown = with_stage(grown, number, _grown(design.stages[number - 1], growth**power))
            yield grown


def _grown(stage: Design, growth: float) -> Design:
    """A stated centre distance is a housing, so such a stage stays as it is."""
    if stage.center_distance:
        return stage
    module = float(f"{growth * stage.module:.3g}")
    for index, gear in enumerate(stage.gears):
        if gear.tip_diameter:
            tip = round(gear.tip_diameter * module / stage.module, 6)
            stage = stage.with_gear(index, tip_diameter=tip)
    return replace(stage, module=module)
