"""A design, resolved once: stages that each have all the tables that hold for them."""

from dataclasses import dataclass, replace
from typing import Any

from asymgear.design.model import TABLES, Design
from asymgear.design.running import OF_MACHINES
from asymgear.design.stages import OWN_LOAD_KEYS
from asymgear.errors import about
from asymgear.findings import Place


@dataclass(frozen=True)
class Resolved:
    design: Design
    """As the user stated it."""
    stages: tuple[Design, ...]
    """One or more. Each has the load at the input; the machine works out what reaches it."""
    places: tuple[Place | None, ...]
    """What messages and results call each stage: nothing, unless the design lists its stages."""


def resolve(design: Design) -> Resolved:
    """A key that a stage states comes first, then the gearbox's, and last the default."""
    if not design.stages:
        return Resolved(design, (design,), (None,))
    stages, places = [], tuple(Place("stage", n) for n in range(1, len(design.stages) + 1))
    for stage, place in zip(design.stages, places, strict=True):
        with about(place):
            tables = {name: _inherited(design, stage, name) for name in TABLES}
            stages.append(replace(stage, **tables))
    return Resolved(design, tuple(stages), places)


def _inherited(design: Design, stage: Design, table: str) -> Any:
    shared, own = getattr(design, table), getattr(stage, table).stated()
    if table == "load":
        own = {key: own[key] for key in OWN_LOAD_KEYS if key in own}
    return replace(shared, **{key: None for key in OF_MACHINES if hasattr(shared, key)} | own)
