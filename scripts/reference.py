"""Rewrites the reference of docs/design-file.md from the parameters' own descriptions.

Usage: python scripts/reference.py
"""

import json
from dataclasses import MISSING
from pathlib import Path

from asymgear.design import Design, Gear, LoadCase, Material, Modification, Shaft
from asymgear.design.io.pitches import PITCHES
from asymgear.design.io.reader import POWER
from asymgear.design.model import SECTIONS
from asymgear.design.parameter import Parameter, parameters
from asymgear.files import write_text

PAGE = Path(__file__).resolve().parent.parent / "docs" / "design-file.md"
MARK = "<!-- scripts/reference.py writes everything below. -->\n"


def _row(own: Parameter) -> str:
    default = "required" if own.default is MISSING else ""
    if own.default not in (MISSING, None, "", ()):
        default = f"`{own.default:g}`" if own.kind is float else f"`{json.dumps(own.default)}`"
    allowed = own.allowed.removeprefix("a number from ").removeprefix("a whole number from ")
    return f"| `{own.name}` | {allowed} | {default} | {own.help} |\n"


def text() -> str:
    sections = {"Top of the file": Design, "`[[gears]]`": Gear, "A `material` table": Material}
    sections["`[gears.drive_flank]` and `[gears.coast_flank]`"] = Modification
    sections["`[gears.shaft]`"] = Shaft
    sections |= {f"`[{name}]`": section for name, section in SECTIONS.items()}
    sections["`[[load.spectrum]]`"] = LoadCase
    extras = {Design: list(PITCHES), SECTIONS["load"]: [POWER]}
    parts = [PAGE.read_text(encoding="utf-8").partition(MARK)[0], MARK]
    for title, section in sections.items():
        parts.append(f"\n### {title}\n\n| Key | Values | Default | Meaning |\n|---|---|---|---|\n")
        parts += map(_row, [*parameters(section).values(), *extras.get(section, [])])
    return "".join(parts)


if __name__ == "__main__":
    write_text(PAGE, text())
