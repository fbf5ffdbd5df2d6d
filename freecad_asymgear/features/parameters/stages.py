"""Adding and removing a gearbox's stages, and changing their kind.

All this works on the properties, so that it also works while the design is refused.
"""

import re
from typing import Any

from asymgear.design.model import OF_TEETH, RINGS, TABLES
from asymgear.design.stages import MOST_STAGES
from asymgear.errors import DesignError
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.parameters.outline import (
    gear_numbers,
    kind_of,
    stage_numbers,
    stage_slots,
)
from freecad_asymgear.features.parameters.sections import (
    STAGE_COUNT,
    design_table,
    gear_table,
    kind_slot,
)
from freecad_asymgear.features.parameters.slots import Slot
from freecad_asymgear.starts import STARTS

_KIND = re.compile(r"Stage(\d+)Kind")


def follow_edit(obj: Any, name: str) -> None:
    """A stage that is new, or whose kind the user has set, starts with teeth that mesh."""
    if match := _KIND.fullmatch(name):
        stage = int(match[1])
        _start(obj, stage, kind_of(obj, stage), like=stage)
    elif name == STAGE_COUNT.name:
        for stage in stage_numbers(obj):
            if not hasattr(obj, kind_slot(stage).name):
                _start(obj, stage, "pair", like=stage - 1)
    else:
        return
    properties.settle(obj)


def add_stage(obj: Any) -> None:
    """A pair at the output, with the module, angles and material of the stage before."""
    last = stage_numbers(obj)[-1]
    if last == MOST_STAGES:
        raise DesignError(f"a gearbox has at most {MOST_STAGES} stages; remove one first")
    with properties.writing(obj):
        _start(obj, last + 1, "pair", like=last)
        properties.put(obj, [(STAGE_COUNT, last + 1)])
    properties.settle(obj)


def remove_stage(obj: Any, stage: int) -> None:
    """The later stages move up, with their expressions."""
    last = stage_numbers(obj)[-1]
    if last == 1 or not 1 <= stage <= last:
        raise DesignError(f"stage {stage} cannot be removed from a gearbox of {last}")
    old = re.compile(r"(?<![\w.])(\.?)Stage(\d)(?=[A-Z])")

    def renumbered(text: str) -> str:
        return old.sub(lambda m: f"{m[1]}Stage{int(m[2]) - (int(m[2]) > stage)}", text)

    gone = re.compile(rf"(?<![\w.])\.?Stage{stage}[A-Z]")
    expressions = [pair for pair in obj.ExpressionEngine if old.search(" ".join(pair))]
    with properties.writing(obj):
        for name, _ in expressions:
            obj.setExpression(name, None)
        for later in range(stage + 1, last + 1):
            _move_up(obj, later)
        properties.put(obj, [(STAGE_COUNT, last - 1)])
        stated = getattr(obj, properties.STATED_DEFAULTS, ())
        properties.remember(obj, [renumbered(name) for name in stated if not gone.search(name)])
    properties.settle(obj)
    for name, text in expressions:
        if not gone.search(f"{name} {text}") and hasattr(obj, renumbered(name).lstrip(".")):
            obj.setExpression(renumbered(name), renumbered(text))


def _move_up(obj: Any, stage: int) -> None:
    skipped = len(f"Stage{stage}")
    values = {slot.name[skipped:]: slot.read(obj) for slot in stage_slots(obj, stage)}
    for slot in stage_slots(obj, stage - 1):  # one by one: the kind decides on the others
        properties.put(obj, [(slot, values.get(slot.name[skipped:], slot.described.default))])


def _start(obj: Any, stage: int, kind: str, like: int) -> None:
    """The start of that kind, with the size, angles and make of a stage that is there."""
    start = STARTS[kind]
    values: dict[Slot, Any] = dict(properties.values_of(start, stage))
    table, model = design_table(kind, stage), design_table(kind, like)
    for key in OF_TEETH:
        values[table.slots[key]] = model.slots[key].read(obj)
    if values[table.slots["coast_pressure_angle"]] == "equal-stress":  # not every kind has that
        values[table.slots["coast_pressure_angle"]] = start.coast_pressure_angle
    first = gear_table(1, like)
    for number in range(1, len(start.gears) + 1):
        gear = gear_table(number, stage)
        values[gear.slots["bore"]] = 0.0  # it was sized for another module
        for key in "face_width", "accuracy_class", "flank_roughness_um", "root_roughness_um":
            values[gear.slots[key]] = first.slots[key].read(obj)
        made = zip(gear.tables["material"].all, first.tables["material"].all, strict=True)
        values |= {slot: source.read(obj) for slot, source in made}
    if stage > 1 and not {kind, kind_of(obj, stage - 1)} & set(RINGS):
        # With a wheel as large as the last one, its shaft passes that.
        last = gear_table(gear_numbers(obj, stage - 1)[-1], stage - 1).slots["teeth"].read(obj)
        teeth = gear_table(2, stage).slots["teeth"]
        values[teeth] = max(values[teeth], last)
    if like == stage:
        kept = [slot for key in TABLES for slot in table.tables[key].all]
        for slot in *kept, table.slots["name"], table.slots.get("compound"):
            values.pop(slot, None)  # type: ignore[arg-type]
    with properties.writing(obj):
        properties.put(obj, values.items())
