"""The sections of a design as groups of properties, however deeply they are nested.

A `stage` counts from 1, and is 0 for the design itself. A single gear has no number.
"""

import dataclasses
import typing
from collections.abc import Iterator
from dataclasses import MISSING, dataclass
from functools import cache, cached_property
from types import NoneType, UnionType

from asymgear.design import Design, Gear
from asymgear.design.model import GEAR_COUNTS, ONLY_IN, RINGS, TABLES
from asymgear.design.parameter import Parameter, Section
from asymgear.design.running import OF_MACHINES
from asymgear.design.stages import MOST_STAGES, OWN_LOAD_KEYS
from freecad_asymgear.features.parameters.slots import Slot, camel, slots_of

STAGE_KINDS = tuple(kind for kind in GEAR_COUNTS if kind not in ("gear", "gearbox"))
STAGE_COUNT = Slot(
    "StageCount", "Design", Parameter(int, "Number of stages.", "", 1, MOST_STAGES, default=1)
)


@dataclass(frozen=True, eq=False)
class Table:
    """One section: a slot for each of its parameters, and a table for each section in it."""

    section: type[Section]
    slots: dict[str, Slot]
    tables: dict[str, "Table"]
    switch: Slot | None = None
    """Says whether a section that may be left out is there."""

    @cached_property
    def all(self) -> tuple[Slot, ...]:
        inner = (slot for table in self.tables.values() for slot in table.all)
        return *filter(None, [self.switch]), *self.slots.values(), *inner

    def find(self, key: str) -> Slot | None:
        """Its own parameter of that name, or else the first of a table in it."""
        return next((slot for slot in self.all if slot.described.name == key), None)


def stage_prefix(stage: int) -> str:
    return f"Stage{stage}" if stage else ""


def table_of(section: type, prefix: str, group: str) -> Table:
    tables = {
        key: _inner(inner, key, prefix, f"{group} {key.replace('_', ' ')}", optional)
        for key, inner, optional in _nested(section)
    }
    return Table(section, slots_of(section, prefix, group), tables)


@cache
def design_table(kind: str, stage: int = 0) -> Table:
    """All of a design but its gears and stages."""
    prefix, place = stage_prefix(stage), f"Stage {stage}"
    unused = {"kind", *["compound"] * (stage < 2), *["mirrored"] * bool(stage)}
    unused |= {"motor"} if stage > 1 else {"stack", "axial_offset"} if kind != "gearbox" else set()
    kinds = {"carrier": tuple(RINGS)} | ONLY_IN
    slots = {
        key: dataclasses.replace(slot, name=prefix + slot.name)
        for key, slot in slots_of(Design, group=place if stage else "Design").items()
        if key not in unused and kind in kinds.get(key, [kind])
    }
    if module := slots.get("module"):  # only a gearbox leaves it out
        needed = dataclasses.replace(module.described, default=MISSING, help="Normal module.")
        slots["module"] = dataclasses.replace(module, described=needed)
    tables = {
        key: _inner(inner, key, prefix, f"{place} {key}" if stage else camel(key), optional)
        for key, inner, optional in _nested(Design)
        if kind in kinds.get(key, [kind])
    }
    for key in OF_MACHINES if stage else ():
        del tables["dynamics"].slots[key]
    load = slots_of(TABLES["load"], prefix, f"{place} load" if stage else "Load")
    in_use = {key: slot for key, slot in load.items() if not stage or key in OWN_LOAD_KEYS}
    return Table(
        Design, slots, tables | {"load": dataclasses.replace(tables["load"], slots=in_use)}
    )


@cache
def gear_table(number: int | None, stage: int = 0) -> Table:
    prefix = f"{stage_prefix(stage)}Gear{number}" if number else ""
    group = f"Stage {stage} gear {number}" if stage else f"Gear {number or ''}".strip()
    table = table_of(Gear, prefix, group)
    table.slots["name"] = dataclasses.replace(table.slots["name"], name=f"{prefix or 'Gear'}Name")
    material = table.tables["material"].slots
    material["kind"] = dataclasses.replace(material["kind"], group=group)
    return table


@cache
def kind_slot(stage: int) -> Slot:
    text = "The kind of train. Another kind starts with new teeth."
    described = Parameter(str, text, words=STAGE_KINDS, basic=True, name="kind", default="pair")
    return Slot(f"Stage{stage}Kind", f"Stage {stage}", described)


@cache
def count_slot(stage: int) -> Slot:
    """Of the gears of a chain."""
    fewest, most = GEAR_COUNTS["chain"]
    described = Parameter(
        int, "Number of gears.", "", fewest, most, basic=True, name="gears", default=fewest
    )
    group = f"Stage {stage}" if stage else "Design"
    return Slot(f"{stage_prefix(stage)}GearCount", group, described)


def _inner(section: type, key: str, prefix: str, group: str, optional: bool) -> Table:
    """A section's `kind` is named after the section, as in Gear1Material."""
    name = prefix + camel(key)
    table = table_of(section, name, group)
    if "kind" in table.slots:
        table.slots["kind"] = dataclasses.replace(table.slots["kind"], name=name)
    text = f"Whether the values of the {key.replace('_', ' ')} count."
    used = Parameter(bool, text, name="used", default=False)
    return dataclasses.replace(table, switch=Slot(f"{name}Used", group, used) if optional else None)


def _nested(section: type) -> Iterator[tuple[str, type, bool]]:
    """Each field that holds one section: its name, its class, and whether it may be None."""
    hints = typing.get_type_hints(section)
    for field in dataclasses.fields(section):
        hint = hints[field.name]
        is_union = typing.get_origin(hint) in (typing.Union, UnionType)
        options = typing.get_args(hint) if is_union else (hint,)
        for option in options:
            if Section in getattr(option, "__mro__", ()):
                yield field.name, option, NoneType in options
