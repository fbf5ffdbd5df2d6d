"""What mending did to a design."""

import dataclasses
from dataclasses import dataclass, field
from typing import Any

from asymgear.design import Design, parameters
from asymgear.design.gear import GEAR_TABLES
from asymgear.findings import Change, Remedy
from asymgear.results import DETAIL, Result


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
    made = [
        Change(key, getattr(new, key), number, stage, getattr(old, key))
        for number, old, new in places
        for key in (*parameters(type(old)), *(GEAR_TABLES if number else ()))
        if getattr(old, key) != getattr(new, key)
    ]
    for number, old_stage in enumerate(before.stages, 1):
        made += changes(old_stage, after.stages[number - 1], number)
    return made


def applied(design: Design, changes: Remedy) -> Design:
    """One stage's design with those changes."""

    def values(gear: int | None = None, table: str = "") -> dict[str, Any]:
        here = (change for change in changes if (change.gear, change.table) == (gear, table))
        return {change.key: change.after for change in here}

    each = [(gear, values(number)) for number, gear in enumerate(design.gears, 1)]
    gears = tuple(dataclasses.replace(gear, **keys) if keys else gear for gear, keys in each)
    stated = {change.table: getattr(design, change.table) for change in changes if change.table}
    tables = {name: dataclasses.replace(old, **values(table=name)) for name, old in stated.items()}
    return dataclasses.replace(design, gears=gears, **tables, **values())
