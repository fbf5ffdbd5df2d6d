"""What mending did to a design."""

from dataclasses import dataclass, field, replace
from typing import Any

from asymgear.design import TABLES, Design, parameters
from asymgear.design.gear import GEAR_TABLES
from asymgear.design.model import OF_JOINT
from asymgear.findings import Change, Remedy
from asymgear.machine.kinds import scheme_of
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
    gears = tuple(replace(gear, **keys) if keys else gear for gear, keys in each)
    stated = {change.table: getattr(design, change.table) for change in changes if change.table}
    tables = {name: replace(old, **values(table=name)) for name, old in stated.items()}
    return replace(design, gears=gears, **tables, **values())


def shared_gears(design: Design, stage: int) -> list[int]:
    """The gears of a stage that turn as one with another stage. All are counted from 0."""
    scheme = scheme_of(design.stages[stage])
    bodies = [scheme.input] * (stage > 0) + [scheme.output] * (stage < len(design.stages) - 1)
    return [gear for body in bodies for gear in scheme.bodies[body].gears]


def with_stage(design: Design, stage: int | None, changed: Design) -> Design:
    """The inverse of `stage_design`: the design with that stage's changed keys and gears.

    A shaft that two stages share stays as the gearbox states it.
    """
    if not design.stages:
        return changed
    index, stages = (stage or 1) - 1, list(design.stages)
    stated = stages[index]
    for gear in (i for i in shared_gears(design, index) if i < len(changed.gears)):
        changed = changed.with_gear(gear, shaft=stated.gears[gear].shaft)
    kept = {key: getattr(stated, key) for key in ("mirrored", *OF_JOINT, *TABLES)}
    stages[index] = replace(changed, **kept)
    return replace(design, stages=tuple(stages))
