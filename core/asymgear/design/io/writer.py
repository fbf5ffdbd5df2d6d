"""Writing a design file that reads back as the same design."""

import json
from dataclasses import replace
from typing import Any

from asymgear.design.gear import GEAR_TABLES
from asymgear.design.io.reader import FORMAT
from asymgear.design.load import Load
from asymgear.design.model import SECTIONS, Design
from asymgear.design.parameter import Section, parameters
from asymgear.design.spectrum import COLUMNS, LoadCase
from asymgear.design.stages import OWN_LOAD_KEYS
from asymgear.files import PathLike, write_text

_MOST_ROWS_AS_TABLES = 100


def save_design(design: Design, path: PathLike) -> None:
    """Write a design file, atomically."""
    write_text(path, format_design(design))


def format_design(design: Design) -> str:
    """The text of a design file. It has what the design states, and no other defaults."""
    return "\n".join([f"format = {FORMAT}", *_design_lines(design, "")]) + "\n"


def _design_lines(design: Design, within: str) -> list[str]:
    lines = _lines(design, always=("kind",) if design.stages else ("kind", "drive_pressure_angle"))
    for gear in design.gears:
        lines += ["", f"[[{within}gears]]", *_lines(gear)]
        material = _lines(gear.material, always=("kind",))
        if len(material) > 1:
            lines.append(f"material = {{ {', '.join(material)} }}")
        elif _lines(gear.material):
            lines.append(f"material = {_literal(gear.material.kind)}")
        for name in GEAR_TABLES:
            if (table := getattr(gear, name)) is not None:
                lines += ["", f"[{within}gears.{name}]", *_lines(table)]
    for name in SECTIONS:
        stated = _lines(getattr(design, name))
        if name == "load":
            stated += _spectrum_lines(design.load.spectrum)
        if stated:
            lines += ["", f"[{within}{name}]", *stated]
    for stage in design.stages:
        load = Load(**{key: v for key, v in stage.load.stated().items() if key in OWN_LOAD_KEYS})
        lines += ["", "[[stages]]", *_design_lines(replace(stage, load=load), "stages.")]
    return lines


def _spectrum_lines(cases: tuple[LoadCase, ...]) -> list[str]:
    """A long spectrum takes one line a row, which keeps the file within the reader's limit."""
    if len(cases) <= _MOST_ROWS_AS_TABLES:
        return [line for case in cases for line in ("", "[[load.spectrum]]", *_lines(case))]
    rows = (", ".join(_literal(getattr(case, name)) for name in COLUMNS) for case in cases)
    return ["spectrum = [  # torque, speed, hours", *(f"  [{row}]," for row in rows), "]"]


def _lines(section: Section, always: tuple[str, ...] = ()) -> list[str]:
    keys = (key for key in parameters(type(section)) if key in always or section.states(key))
    return [f"{key} = {_literal(getattr(section, key))}" for key in keys]


def _literal(value: Any) -> str:
    """JSON spells numbers, truth values, strings and lists as TOML does, but for DEL."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
