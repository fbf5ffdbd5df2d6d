"""Single changes to a design that are worth trying against the mode that limits it."""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from asymgear.errors import DesignError
from asymgear.findings import Change, Finding, Remedy, listed
from asymgear.layout import lay_out
from asymgear.machine import Stage
from asymgear.rating import modes
from asymgear.rating.outcome import Verdict
from asymgear.rating.summary import gear_name

_WIDER = 1.25
"""About the volume that the next module adds, so that the two can be compared."""
_MODULES = [
    step * decade
    for decade in (0.01, 0.1, 1, 10, 100)
    for step in (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)
]
_OIL_GRADES = 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000
_COOLER, _ROOM_TEMPERATURE = 15.0, 20.0
_HIGHEST_STAGES = {"scuffing_stage": 12, "micropitting_stage": 10}
_RELIEF_UM_PER_MODULE = 8
_TOOTH_STEP = 0.2
"""In modules, of an addendum or a shift."""
_SMOOTHEST_RA = 0.2
_HARDEST = "case-hardened-steel"


class Trial(NamedTuple):
    text: Finding
    changes: Remedy


def trials(stage: Stage, verdict: Verdict) -> Iterator[Trial]:
    """Those that suit the limiting mode."""
    mode = modes.SCUFFING if verdict.mode == modes.FLASH else verdict.mode
    if mode == modes.JAMMING:
        return
    if mode in modes.OF_GEOMETRY:
        yield from _proportions(stage, verdict)
        return
    yield from _size(stage)
    yield from _accuracy(stage)
    if mode not in ("scuffing", "micropitting"):
        yield from _material(stage, verdict)
    if mode not in ("root breakage", "static root", "static contact", "edge pressure"):
        yield from _surface(stage)
        yield from _oil(stage, verdict, mode)


def _on_gears(stage: Stage, indices: list[int], key: str, values: list[Any]) -> Trial:
    names: str = listed((gear_name(stage, index) for index in indices), " and ")
    if len(indices) == len(stage.gears):
        names = "both gears" if len(indices) == 2 else "all gears"
    written = [value if isinstance(value, str) else float(f"{value:g}") for value in values]
    shown = Change(key, written[0] if len(set(written)) == 1 else written)
    changes = (Change(key, value, i + 1) for i, value in zip(indices, values, strict=True))
    return Trial(Finding("{} on {}", shown, names), tuple(changes))


def _in_design(*changes: Change) -> Trial:
    return Trial(listed((change.text for change in changes), " with "), changes)


def _in_table(table: str, key: str, value: Any) -> Trial:
    after = value if isinstance(value, str) else float(f"{value:g}")
    return _in_design(Change(key, after, table=table))


def _each(stage: Stage, key: str, changed: Callable[[Any], Any]) -> Iterator[Trial]:
    """On every gear, since the next mesh of a train is often as near its limit."""
    values = {i: getattr(gear, key) for i, gear in enumerate(stage.design.gears)}
    new = {i: changed(value) for i, value in values.items() if changed(value) != value}
    if new:
        yield _on_gears(stage, list(new), key, list(new.values()))


def _size(stage: Stage) -> Iterator[Trial]:
    design = stage.design
    yield from _each(stage, "face_width", lambda width: float(f"{_WIDER * width:.2g}"))
    if design.center_distance is None and not any(gear.tip_diameter for gear in design.gears):
        module = round(next(m for m in _MODULES if m > 1.05 * design.module), 4)
        sizes = [Change("module", module)]
        if design.second_module:  # in proportion, so that both rows keep one centre distance
            second = design.second_module * module / design.module
            sizes.append(Change("second_module", float(f"{second:.6g}")))
        yield _in_design(*sizes)


def _accuracy(stage: Stage) -> Iterator[Trial]:
    design = stage.design
    yield from _each(stage, "accuracy_class", lambda grade: max(grade - 1, 1))
    yield from _each(stage, "crowning_um", lambda depth: round(depth / 2))
    yield from _each(stage, "crowning_um", lambda depth: round(depth / 4))
    if design.contact.misalignment_um and not any(gear.crowning_um for gear in design.gears):
        yield from _each(stage, "crowning_um", lambda _: abs(design.contact.misalignment_um) / 4)
    for key in "misalignment_um", "profile_slope_error_um", "profile_form_error_um":
        if error := getattr(design.contact, key):
            yield _in_table("contact", key, error / 2)
    relief = float(f"{_RELIEF_UM_PER_MODULE * design.module:.2g}")
    yield from _each(stage, "tip_relief_um", lambda depth: round(depth / 2) if depth else relief)


def _material(stage: Stage, verdict: Verdict) -> Iterator[Trial]:
    """A plastic gear stays plastic: whoever chose one had other reasons than strength."""
    material = stage.design.gears[verdict.gear - 1].material
    for kind in ("POM", "PA66") if material.plastic else (_HARDEST,):
        alike = [i for i, gear in enumerate(stage.design.gears) if gear.material == material]
        if kind != material.kind:
            yield _on_gears(stage, alike, "material", [kind] * len(alike))


def _surface(stage: Stage) -> Iterator[Trial]:
    if not any(g.material.plastic or g.flank_roughness_rz_um for g in stage.design.gears):
        yield from _each(
            stage, "flank_roughness_um", lambda ra: min(ra, max(ra / 2, _SMOOTHEST_RA))
        )


def _oil(stage: Stage, verdict: Verdict, mode: str) -> Iterator[Trial]:
    oil, materials = stage.design.lubricant, stage.meshes[verdict.mesh - 1].materials
    change = partial(_in_table, "lubricant")
    if (cooler := oil.temperature_for(materials) - _COOLER) >= _ROOM_TEMPERATURE:
        yield change("temperature", cooler)
    if oil.is_dry(materials):
        yield change("lubrication", "oil")
        return
    thicker = next((grade for grade in _OIL_GRADES if grade > oil.grade), None)
    if thicker and not (oil.viscosity or oil.viscosity_100):
        yield change("grade", thicker)
    key = f"{mode}_stage"
    if key in _HIGHEST_STAGES:
        level, highest = getattr(oil, key), _HIGHEST_STAGES[key]
        yield change(key, min(level + 2, highest) if level else highest)


def _proportions(stage: Stage, verdict: Verdict) -> Iterator[Trial]:
    design, pair = stage.design, list(stage.scheme.links[verdict.mesh - 1].gears)
    for step in _TOOTH_STEP, _TOOTH_STEP / 2, -_TOOTH_STEP:
        yield _on_gears(stage, pair, "addendum", [design.gears[i].addendum + step for i in pair])
    if any(design.gears[i].addendum < 1 for i in pair):
        yield _on_gears(stage, pair, "addendum", [1.0, 1.0])
    for index in pair:
        for step in _TOOTH_STEP, -_TOOTH_STEP:
            shift = round(stage.gears[index].plan.shift + step, 2)
            yield _on_gears(stage, [index], "profile_shift", [shift])
    if design.center_distance is not None:
        with suppress(DesignError):
            free = lay_out(dataclasses.replace(design, center_distance=None))
            yield _in_design(Change("center_distance", round(free.meshes[0].center_distance, 4)))
    if design.helix_angle:
        yield from _size(stage)
