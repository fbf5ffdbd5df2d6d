"""Seeded designs of every kind, as the text of design files. They use none of the engine."""

import json
from random import Random
from typing import Any

from comparison.random_tables import Table, add_tables, load, maybe, spoil
from comparison.random_teeth import add_shafts, stage

_KINDS = [
    *("pair", "gearbox", "planetary", "ring", "gearbox", "chain", "pair", "stepped-planetary"),
    *("gearbox", "rack", "planetary", "split-ring", "gearbox", "gear", "pair", "gearbox"),
    "gearbox",
]
"""Their number is prime, so that every so-manyth design still gives all kinds."""
_STAGES = ["pair"] * 6 + ["planetary"] * 3 + ["chain", "ring", "stepped-planetary", "split-ring"]


def random_design(seed: int, number: int) -> tuple[str, str]:
    """The kind and the text. A design does not depend on how many others are drawn."""
    random, kind = Random(f"{seed}-{number}"), _KINDS[number % len(_KINDS)]
    plastic, module = random.random() < 0.18, random.choice([0.8, 1, 1.5, 2, 3, 5])
    if kind == "gearbox":
        design = _gearbox(random, module, plastic)
    else:
        design = stage(random, kind, module, plastic)
        if kind != "gear" and random.random() < 0.4:
            add_shafts(random, [design])
    if kind != "gear" and random.random() < 0.93:
        torque = module**3 * random.uniform(1, 8) * (0.04 if plastic else 1)
        design["load"] = load(random, torque / max(len(design.get("stages", [])), 1) ** 2)
        add_tables(random, design, plastic, 0.4)
    if random.random() < 0.17:
        spoil(random, design)
    return kind, _toml(design)


def _gearbox(random: Random, module: float, plastic: bool) -> Table:
    design: Table = {"kind": "gearbox", "shafts": random.choice(["through", *["overhung"] * 3])}
    maybe(random, design, 0.2, mirrored=[True], axial_gap=[4, 12], name=["Reducer, 5 mm shaft"])
    count, stages = random.choice([1, 2, 2, 2, 3, 3, 4]), []
    with_shafts = random.random() < 0.45
    for index in range(count):
        kind = "rack" if index == count - 1 and random.random() < 0.1 else random.choice(_STAGES)
        stages.append(stage(random, kind, round(module * 1.25**index, 2), plastic))
        stages[-1].pop("mirrored", None)
        add_tables(random, stages[-1], plastic, 0.12)
        maybe(random, stages[-1], 0.1, load=[{"application_factor": f} for f in (1, 1.5)])
        if index and kind in ("pair", "chain") and random.random() < 0.25:
            stages[-1]["compound"] = True
    for key in "drive_pressure_angle", "coast_pressure_angle", "backlash":
        if key in stages[0] and random.random() < 0.3:
            design[key] = stages[0].pop(key)
    if with_shafts:
        add_shafts(random, stages)
    return design | {"stages": stages}


def _toml(table: Table, prefix: str = "") -> str:
    lines, below = [], []
    for key, value in table.items():
        if isinstance(value, dict):
            below.append(f"\n[{prefix}{key}]\n{_toml(value, f'{prefix}{key}.')}")
        elif _is_rows(value):
            below += [f"\n[[{prefix}{key}]]\n{_toml(row, f'{prefix}{key}.')}" for row in value]
        else:
            lines.append(f"{key} = {json.dumps(value)}\n")
    return "".join(lines + below)


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)
