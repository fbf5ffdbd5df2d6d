"""Single changes to a design that are worth trying against the mode that limits it."""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.machine.layout import lay_out
from asymgear.machine.model import Train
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


@dataclass(frozen=True)
class Change:
    text: str
    make: Callable[[], Design]
    """Called late, as the changed design may be refused."""


def changes(train: Train, verdict: Verdict) -> Iterator[Change]:
    """Those that suit the limiting mode."""
    mode = verdict.mode.partition(",")[0]
    if mode == modes.JAMMING:
        return
    if mode in modes.OF_GEOMETRY:
        yield from _proportions(train, verdict)
        return
    yield from _size(train)
    yield from _accuracy(train)
    if mode not in ("scuffing", "micropitting"):
        yield from _material(train, verdict)
    if mode not in ("root breakage", "static root", "static contact", "edge pressure"):
        yield from _surface(train)
        yield from _oil(train, verdict)


def _on_gears(train: Train, indices: list[int], key: str, values: list[Any]) -> Change:
    def make() -> Design:
        design = train.design
        for index, value in zip(indices, values, strict=True):
            design = design.with_gear(index, **{key: value})
        return design

    written = [f'"{value}"' if isinstance(value, str) else f"{value:g}" for value in values]
    names = " and ".join(gear_name(train, index) for index in indices)
    if len(indices) == len(train.gears):
        names = "both gears" if len(indices) == 2 else "all gears"
    listed = " / ".join(written if len(set(written)) > 1 else written[:1])
    return Change(f"{key} = {listed} on {names}", make)


def _in_table(design: Design, table: str, key: str, value: Any) -> Change:
    def make() -> Design:
        section = dataclasses.replace(getattr(design, table), **{key: value})
        return dataclasses.replace(design, **{table: section})

    written = f'"{value}"' if isinstance(value, str) else f"{value:g}"
    return Change(f"{key} = {written} in [{table}]", make)


def _each(train: Train, key: str, changed: Callable[[Any], Any]) -> Iterator[Change]:
    """On every gear, since the next mesh of a train is often as near its limit."""
    values = {i: getattr(gear, key) for i, gear in enumerate(train.design.gears)}
    new = {i: changed(value) for i, value in values.items() if changed(value) != value}
    if new:
        yield _on_gears(train, list(new), key, list(new.values()))


def _size(train: Train) -> Iterator[Change]:
    design = train.design
    yield from _each(train, "face_width", lambda width: float(f"{_WIDER * width:.2g}"))
    if design.center_distance is None and not any(gear.tip_diameter for gear in design.gears):
        module = round(next(m for m in _MODULES if m > 1.05 * design.module), 4)
        sizes: dict[str, Any] = {"module": module}
        if design.second_module:  # in proportion, so that both rows keep one centre distance
            sizes["second_module"] = float(f"{design.second_module * module / design.module:.6g}")
        text = " with ".join(f"{key} = {size:g}" for key, size in sizes.items())
        yield Change(text, partial(dataclasses.replace, design, **sizes))


def _accuracy(train: Train) -> Iterator[Change]:
    design = train.design
    yield from _each(train, "accuracy_class", lambda grade: max(grade - 1, 1))
    yield from _each(train, "crowning_um", lambda depth: round(depth / 2))
    yield from _each(train, "crowning_um", lambda depth: round(depth / 4))
    if design.contact.misalignment_um and not any(gear.crowning_um for gear in design.gears):
        yield from _each(train, "crowning_um", lambda _: abs(design.contact.misalignment_um) / 4)
    for key in "misalignment_um", "profile_slope_error_um", "profile_form_error_um":
        if error := getattr(design.contact, key):
            yield _in_table(design, "contact", key, error / 2)
    relief = float(f"{_RELIEF_UM_PER_MODULE * design.module:.2g}")
    yield from _each(train, "tip_relief_um", lambda depth: round(depth / 2) if depth else relief)


def _material(train: Train, verdict: Verdict) -> Iterator[Change]:
    """A plastic gear stays plastic: whoever chose one had other reasons than strength."""
    material = train.design.gears[verdict.gear - 1].material
    for kind in ("POM", "PA66") if material.plastic else (_HARDEST,):
        alike = [i for i, gear in enumerate(train.design.gears) if gear.material == material]
        if kind != material.kind:
            yield _on_gears(train, alike, "material", [kind] * len(alike))


def _surface(train: Train) -> Iterator[Change]:
    if not any(g.material.plastic or g.flank_roughness_rz_um for g in train.design.gears):
        yield from _each(
            train, "flank_roughness_um", lambda ra: min(ra, max(ra / 2, _SMOOTHEST_RA))
        )


def _oil(train: Train, verdict: Verdict) -> Iterator[Change]:
    oil, materials = train.design.lubricant, train.meshes[verdict.mesh - 1].materials
    change = partial(_in_table, train.design, "lubricant")
    if (cooler := oil.temperature_for(materials) - _COOLER) >= _ROOM_TEMPERATURE:
        yield change("temperature", cooler)
    if oil.is_dry(materials):
        yield change("lubrication", "oil")
        return
    thicker = next((grade for grade in _OIL_GRADES if grade > oil.grade), None)
    if thicker and not (oil.viscosity or oil.viscosity_100):
        yield change("grade", thicker)
    key = f"{verdict.mode.partition(',')[0]}_stage"
    if key in _HIGHEST_STAGES:
        stage, highest = getattr(oil, key), _HIGHEST_STAGES[key]
        yield change(key, min(stage + 2, highest) if stage else highest)


def _proportions(train: Train, verdict: Verdict) -> Iterator[Change]:
    design, pair = train.design, list(train.scheme.links[verdict.mesh - 1].gears)
    for step in _TOOTH_STEP, _TOOTH_STEP / 2, -_TOOTH_STEP:
        yield _on_gears(train, pair, "addendum", [design.gears[i].addendum + step for i in pair])
    if any(design.gears[i].addendum < 1 for i in pair):
        yield _on_gears(train, pair, "addendum", [1.0, 1.0])
    for index in pair:
        for step in _TOOTH_STEP, -_TOOTH_STEP:
            shift = round(train.gears[index].plan.shift + step, 2)
            yield _on_gears(train, [index], "profile_shift", [shift])
    if design.center_distance is not None:
        with suppress(DesignError):
            free = lay_out(dataclasses.replace(design, center_distance=None))
            tight = round(free.meshes[0].center_distance, 4)
            make = partial(dataclasses.replace, design, center_distance=tight)
            yield Change(f"center_distance = {tight:.10g}", make)
    if design.helix_angle:
        yield from _size(train)
