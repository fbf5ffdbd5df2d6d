"""A design as the properties of one object: adding, reading and writing them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import MISSING
from typing import Any

import FreeCAD

from asymgear.design import Design
from asymgear.design.model import TABLES
from asymgear.errors import DesignError, about
from asymgear.findings import Key, Place
from freecad_asymgear.features.parameters import spectrum
from freecad_asymgear.features.parameters.outline import (
    all_slots,
    gear_numbers,
    kind_of,
    outline_slots,
    stage_numbers,
    used_gear,
)
from freecad_asymgear.features.parameters.sections import (
    STAGE_COUNT,
    Table,
    count_slot,
    design_table,
    gear_table,
    kind_slot,
)
from freecad_asymgear.features.parameters.slots import STATED, Slot
from freecad_asymgear.features.parameters.upgrade import offer_choices
from freecad_asymgear.support import tr

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
_FIRST_VALUES = {"teeth": 20, "face_width": 10.0, "module": 2.0, "coast_pressure_angle": 20.0}
"""Where a parameter has no default, or its default is not a number."""
_MAY_BE_SPARE = re.compile(r"(Stage|Gear) \d|Gear\b")
"""The groups that hold properties which come and go."""
_FLANK_DEPTH = re.compile(r"(\w*(?:Drive|Coast)Flank)\w+Um")
"""Giving one of these switches its flank's table on."""
STATED_DEFAULTS = "StatedDefaults"
_WRITTEN: set[str] = set()


def ensure(
    obj: Any, kind: str, name: str, group: str, tooltip: str, value: Any = None, flags: int = 0
) -> None:
    """Add a property unless the object has it, as one from an older document may not."""
    if not hasattr(obj, name):
        obj.addProperty(f"App::Property{kind}", name, group, tooltip, flags)
        if value is not None:
            setattr(obj, name, value)


@contextmanager
def writing(obj: Any) -> Iterator[None]:
    """Meanwhile, the object does not react to each single property. Call `settle` afterwards."""
    if is_being_written(obj):
        yield
        return
    _WRITTEN.add(name := obj.FullName)
    try:
        yield
    finally:
        _WRITTEN.remove(name)


def is_being_written(obj: Any) -> bool:
    return bool(_WRITTEN) and obj.FullName in _WRITTEN


def add_parameters(obj: Any) -> None:
    single = obj.Kind == "gear"
    with writing(obj):
        for slot in all_slots(obj):
            if not hasattr(obj, slot.name):
                add_slot(obj, slot, HIDDEN if single and slot.group.lower() in TABLES else 0)
            elif slot.type == "Enumeration":
                offer_choices(obj, slot.name, slot.choices)
        ensure(obj, "StringList", spectrum.NAME, "Load", spectrum.TOOLTIP, flags=HIDDEN * single)
    show_relevant(obj)


def add_slot(obj: Any, slot: Slot, flags: int = 0) -> None:
    described = slot.described
    if slot.mode:
        text = f"How {slot.name} is found."
        ensure(obj, "Enumeration", slot.mode, slot.group, text, slot.modes, flags)
    choices = slot.choices if slot.type == "Enumeration" else None
    ensure(obj, slot.type, slot.name, slot.group, slot.tooltip, choices, flags)
    values = slot.stored(_FIRST_VALUES[described.name]) if described.name in _FIRST_VALUES else {}
    values |= {} if described.default is MISSING else slot.stored(described.default)
    for name, value in values.items():
        setattr(obj, name, value)


def show_relevant(obj: Any) -> None:
    """Spare gears and stages keep their properties, hidden, as do tables that are left out."""
    shown: set[str | None] = set()
    for stage in 0, *stage_numbers(obj):
        tables = [used_gear(obj, number, stage) for number in gear_numbers(obj, stage)]
        tables.append(design_table(kind_of(obj, stage), stage))
        for slot in *outline_slots(obj, stage), *(slot for t in tables for slot in _in_use(obj, t)):
            shown |= {slot.name, slot.mode}
    for name in obj.PropertiesList:
        if _MAY_BE_SPARE.match(obj.getGroupOfProperty(name)):
            obj.setPropertyStatus(name, "-Hidden" if name in shown else "Hidden")


def _in_use(obj: Any, table: Table) -> Iterator[Slot]:
    """Of a table that is left out, only its switch."""
    if table.switch:
        yield table.switch
    if not table.switch or getattr(obj, table.switch.name, False):
        yield from table.slots.values()
        for inner in table.tables.values():
            yield from _in_use(obj, inner)


def follow_edit(obj: Any, name: str) -> None:
    """React to a property that the user, a script or an expression has set."""
    mode = f"{name}Mode"
    if hasattr(obj, mode) and getattr(obj, mode) != STATED:
        setattr(obj, mode, STATED)
    elif name.endswith("GearCount"):
        add_parameters(obj)
    elif name.endswith(("Internal", "Rack", "Used")):
        show_relevant(obj)
    elif (depth := _FLANK_DEPTH.fullmatch(name)) and getattr(obj, name):
        setattr(obj, f"{depth[1]}Used", True)


def read(obj: Any, stage: int = 0) -> Design:
    for slot in outline_slots(obj, stage):
        described, count = slot.described, slot.read(obj)
        if described.kind is int and not described.low <= count <= described.high:
            raise DesignError(
                f"{slot.name} = {count} cannot be used; give {described.low} to {described.high}"
            )
    gears, stages = [], []
    for number in gear_numbers(obj, stage):
        with about(Place("gear", number or 1)):
            gears.append(_section(obj, used_gear(obj, number, stage)))
    for number in () if stage else stage_numbers(obj):
        with about(Place("stage", number)):
            stages.append(read(obj, number))
    kind = kind_of(obj, stage)
    table = design_table(kind, stage)
    values = {key: slot.read(obj) for key, slot in table.slots.items()}
    for key, inner in table.tables.items():
        more = {"spectrum": spectrum.read(obj)} if key == "load" and not stage else {}
        with nullcontext() if key in TABLES else about(Key("", key)):
            values[key] = _section(obj, inner, **more)
    return Design(kind=kind, gears=tuple(gears), stages=tuple(stages), **values)


def _section(obj: Any, table: Table, **more: Any) -> Any:
    if table.switch and not table.switch.read(obj):
        return None
    inner = {key: _section(obj, table_within) for key, table_within in table.tables.items()}
    values = {key: slot.read(obj) for key, slot in table.slots.items()}
    names = getattr(obj, STATED_DEFAULTS, ())
    stated = tuple(key for key, slot in table.slots.items() if slot.name in names)
    return table.section.filled(stated, **values, **inner, **more)


def remember(obj: Any, names: list[str]) -> None:
    """The properties that count as stated even at their defaults. Only a design file can say so."""
    if names != getattr(obj, STATED_DEFAULTS, []):
        ensure(
            obj, "StringList", STATED_DEFAULTS, "Base", "Stated at their defaults.", flags=HIDDEN
        )
        setattr(obj, STATED_DEFAULTS, names)


def write(obj: Any, design: Design) -> None:
    """Set what differs. An expression that would undo a new value is removed, with a warning."""
    if design.kind != obj.Kind:
        raise DesignError(f'{obj.Label} is a {obj.Kind}; give a design with kind = "{obj.Kind}"')
    with writing(obj):
        names: list[str] = []
        for stage, part in enumerate((design, *design.stages)):
            put(obj, values_of(part, stage))
            names += (name for table in _tables(part, stage) for name in _stated_defaults(*table))
        remember(obj, names)
        if not _holds_spectrum(obj, design):
            _drop_expressions(obj, {spectrum.NAME})
            setattr(obj, spectrum.NAME, spectrum.stored(design.load.spectrum))
    settle(obj)


def settle(obj: Any) -> None:
    """After many properties have been written."""
    add_parameters(obj)
    obj.Proxy.follow_outline(obj)


def values_of(design: Design, stage: int = 0) -> Iterator[tuple[Slot, Any]]:
    """Of the design itself, or of one that is a stage."""
    if stage:
        yield kind_slot(stage), design.kind
    if design.stages:
        yield STAGE_COUNT, len(design.stages)
    if design.kind == "chain":
        yield count_slot(stage), len(design.gears)
    for table, section in _tables(design, stage):
        yield from _values(table, section)


def _tables(design: Design, stage: int) -> Iterator[tuple[Table, Any]]:
    yield design_table(design.kind, stage), design
    for number, gear in enumerate(design.gears, 1):
        yield gear_table(None if design.kind == "gear" else number, stage), gear


def _stated_defaults(table: Table, section: Any) -> Iterator[str]:
    if section is not None:
        yield from (table.slots[key].name for key in section.stated_defaults if key in table.slots)
        for key, inner in table.tables.items():
            yield from _stated_defaults(inner, getattr(section, key))


def _values(table: Table, section: Any) -> Iterator[tuple[Slot, Any]]:
    if table.switch:
        yield table.switch, section is not None
    if section is not None:
        yield from ((slot, getattr(section, key)) for key, slot in table.slots.items())
        for key, inner in table.tables.items():
            yield from _values(inner, getattr(section, key))


def put(obj: Any, values: Any) -> None:
    """Write pairs of a slot and its value, adding the properties that are missing."""
    changes: dict[str, Any] = {}
    overridden: set[str] = set()
    for slot, value in values:
        if not hasattr(obj, slot.name):
            add_slot(obj, slot)
        if slot.read(obj) != value:
            changes |= slot.stored(value)
            overridden |= {slot.name, slot.mode or slot.name}
    _drop_expressions(obj, overridden)
    for name, value in changes.items():
        setattr(obj, name, value)


def _drop_expressions(obj: Any, names: set[str]) -> None:
    for name, expression in obj.ExpressionEngine:
        if name in names:
            obj.setExpression(name, None)
            text = tr("{label}: the expression {name} = {expression} was replaced by a value")
            FreeCAD.Console.PrintWarning(
                text.format(label=obj.Label, name=name, expression=expression) + "\n"
            )


def _holds_spectrum(obj: Any, design: Design) -> bool:
    try:
        return spectrum.read(obj) == design.load.spectrum
    except DesignError:
        return False
