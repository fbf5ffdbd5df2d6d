"""What an object's properties say it consists of: stages, gears and their forms.

This holds for a design that is refused too. A `stage` is 0 for the design itself.
"""

from collections.abc import Iterator
from typing import Any

from asymgear.design.gear import ONLY_FOR
from asymgear.design.model import GEAR_COUNTS, RINGS
from asymgear.design.stages import MOST_STAGES
from freecad_asymgear.features.parameters.sections import (
    STAGE_COUNT,
    Table,
    count_slot,
    design_table,
    gear_table,
    kind_slot,
)
from freecad_asymgear.features.parameters.slots import Slot

_FORMS = "internal", "rack"


def stage_numbers(obj: Any) -> range:
    count = min(max(getattr(obj, STAGE_COUNT.name, 1), 1), MOST_STAGES)
    return range(1, count + 1 if obj.Kind == "gearbox" else 1)


def kind_of(obj: Any, stage: int = 0) -> str:
    return getattr(obj, kind_slot(stage).name, "pair") if stage else obj.Kind


def gear_numbers(obj: Any, stage: int = 0) -> list[int | None]:
    kind = kind_of(obj, stage)
    fewest, most = GEAR_COUNTS[kind]
    count = min(max(getattr(obj, count_slot(stage).name, fewest), fewest), most)
    return [None] if kind == "gear" else [*range(1, count + 1)]


def outline_slots(obj: Any, stage: int = 0) -> list[Slot]:
    """The properties that decide which others there are."""
    kind = kind_of(obj, stage)
    slots = [kind_slot(stage)] if stage else [STAGE_COUNT] * (kind == "gearbox")
    return slots + [count_slot(stage)] * (kind == "chain")


def stage_slots(obj: Any, stage: int) -> Iterator[Slot]:
    """Each comes before those that depend on its value."""
    if stage:
        yield kind_slot(stage)
    yield from outline_slots(obj, stage)[bool(stage) :]
    yield from design_table(kind_of(obj, stage), stage).all
    for number in gear_numbers(obj, stage):
        yield from gear_table(number, stage).all


def all_slots(obj: Any) -> Iterator[Slot]:
    yield from stage_slots(obj, 0)
    for stage in stage_numbers(obj):
        yield from stage_slots(obj, stage)


def unused_keys(obj: Any, number: int | None, stage: int = 0) -> frozenset[str]:
    """A gear's keys that mean nothing for its form. They are hidden and unread."""
    rings, slots = RINGS.get(kind_of(obj, stage)), gear_table(number, stage).slots
    if rings:
        form = "ring" if (number or 1) - 1 in rings else "external"
    else:
        ring, rack = (getattr(obj, slots[key].name, False) for key in _FORMS)
        form = "ring" if ring else "rack" if rack else "external"
    other = (key for key, forms in ONLY_FOR.items() if form not in forms)
    return frozenset([*other, *_FORMS * bool(rings)])


def used_gear(obj: Any, number: int | None, stage: int = 0) -> Table:
    """A gear's table, with only what applies to its form."""
    table, unused = gear_table(number, stage), unused_keys(obj, number, stage)
    return Table(
        table.section,
        {key: slot for key, slot in table.slots.items() if key not in unused},
        {key: inner for key, inner in table.tables.items() if key not in unused},
    )


def signature(obj: Any) -> list[object]:
    """Changes whenever other properties apply."""
    return [
        (kind_of(obj, stage), [unused_keys(obj, n, stage) for n in gear_numbers(obj, stage)])
        for stage in (0, *stage_numbers(obj))
    ]
