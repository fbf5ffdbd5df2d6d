"""A design, resolved once: stages that each have all the tables that hold for them."""

from dataclasses import dataclass, replace
from typing import Any

from asymgear.design.model import TABLES, Design
from asymgear.design.running import OF_MACHINES
from asymgear.design.stages import OWN_LOAD_KEYS
from asymgear.errors import about, refuse
from asymgear.findings import Key, Place


@dataclass(frozen=True)
class Resolved:
    design: Design
    """As the user stated it."""
    stages: tuple[Design, ...]
    """One or more. Each has the load at the input; the machine works out what reaches it."""
    places: tuple[Place | None, ...]
    """What messages and results call each stage: nothing, unless the design lists its stages."""
    torque_on_input: bool
    """Else the stated torques act on gear 1. The two differ only where that is a held sun."""


def resolve(design: Design) -> Resolved:
    """A key that a stage states comes first, then the gearbox's, and last the default."""
    if not design.stages:
        _check_first(design)
        return Resolved(design, (design,), (None,), torque_on_input=False)
    stages: list[Design] = []
    places = tuple(Place("stage", n) for n in range(1, len(design.stages) + 1))
    for stage, place in zip(design.stages, places, strict=True):
        with about(place):
            values = {name: _inherited(design, stage, name) for name in TABLES}
            if not stages:
                _check_first(stage)
            elif stage.axial_offset is None:
                values["stack"] = stage.stack or design.stack
            stages.append(replace(stage, **values))
        for number in (n for n, gear in enumerate(stage.gears, 1) if gear.sector_teeth):
            raise refuse(
                "{} of {}: a gearbox cannot have a sector; leave out {sector_teeth}, or describe"
                " that stage as a design of its own",
                Place("gear", number),
                place,
            )
    return Resolved(design, tuple(stages), places, torque_on_input=True)


def _check_first(stage: Design) -> None:
    for key in filter(stage.states, ("stack", "axial_offset")):
        raise refuse("{} needs a stage before this one; leave it out", Key(key))


def _inherited(design: Design, stage: Design, table: str) -> Any:
    shared, stated = getattr(design, table), getattr(stage, table).stated()
    if table == "load":
        stated = {key: stated[key] for key in OWN_LOAD_KEYS if key in stated}
    return replace(shared, **{key: None for key in OF_MACHINES if hasattr(shared, key)} | stated)
