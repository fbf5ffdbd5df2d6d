"""What mending did to a design."""

from dataclasses import dataclass, field
from typing import Any

from asymgear.design import Design
from asymgear.design.gear import GEAR_TABLES
from asymgear.design.parameter import parameters
from asymgear.geometry.faults import Offer
from asymgear.results import DETAIL, Result


@dataclass(frozen=True)
class Change(Result):
    """One key. A value of None is left out."""

    gear: int | None
    """Counted from 1; None for a key of the whole design."""
    key: str
    before: Any
    after: Any
    stage: int | None = None
    """Of a gearbox, counted from 1. Gears are counted within their stage."""

    @property
    def text(self) -> str:
        where = f"stage {self.stage}: " if self.stage else ""
        return where + Offer(self.key, self.after, self.gear).text


@dataclass(frozen=True)
class Mended(Result):
    """What `mend` returns. A design that meshes well comes back without changes."""

    changes: list[Change]
    warnings: list[str]
    """What no change could cure."""
    design: Design = field(metadata=DETAIL)


def changes(before: Design, after: Design, stage: int | None = None) -> list[Change]:
    places: list[tuple[int | None, Any, Any]] = [(None, before, after)]
    places += [(i + 1, gear, after.gears[i]) for i, gear in enumerate(before.gears)]
    found = [
        Change(number, key, getattr(old, key), getattr(new, key), stage)
        for number, old, new in places
        for key in (*parameters(type(old)), *(GEAR_TABLES if number else ()))
        if getattr(old, key) != getattr(new, key)
    ]
    for number, own in enumerate(before.stages, 1):
        found += changes(own, after.stages[number - 1], number)
    return found
