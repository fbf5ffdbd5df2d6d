"""From a design to its machine, or to the reason why it has none."""

from collections.abc import Callable
from functools import lru_cache

from asymgear.design import Design
from asymgear.design.resolve import resolve
from asymgear.errors import about
from asymgear.machine.compounds import check_compounds, check_joinable
from asymgear.machine.cylindrical import layout as cylindrical
from asymgear.machine.model import Machine
from asymgear.machine.room import check_room, check_steps
from asymgear.machine.series import in_their_places
from asymgear.machine.shaft_checks import check_shafts
from asymgear.machine.stage import Stage

LAYOUTS: dict[str, Callable[[Design], Stage]] = {}
"""For each kind whose gears are not cylindrical, what works out its teeth and meshes."""


def examine(design: Design) -> Stage:
    """One stage's teeth and meshes. A `Refusal` from here has untried remedies, and no advice."""
    return LAYOUTS.get(design.kind, cylindrical.examine)(design)


@lru_cache(maxsize=32)
def stage_of(design: Design) -> Stage:
    stage = examine(design).fitted()
    check_compounds(Machine.alone(stage))
    return stage


def assemble(design: Design, lay_out_stage: Callable[[Design], Stage] = stage_of) -> Machine:
    resolved, stages = resolve(design), list[Stage]()
    designs, torque_factors = in_their_places(resolved)
    for stage_design, place in zip(designs, resolved.places, strict=True):
        with about(place):
            stages.append(lay_out_stage(stage_design))
            if stage_design.compound and len(stages) > 1:
                check_joinable(*stages[-2:])
    machine = Machine.of(resolved, stages, torque_factors)
    if len(stages) > 1:  # shafts shape no solid, so they matter here only where stages meet
        for check in check_compounds, check_room, check_shafts, check_steps:
            check(machine)
    return machine
