"""Where the parts stand and what shape they have. Only this module uses the engine's internals."""

import hashlib
import importlib
import re
from typing import Any

import numpy as np

_HOMES = {
    "lay_out": ["layout", "train.layout"],
    "poses": ["machine.placement", "train.placement"],
    "part_recipe": ["solids.parts"],
    "brep_text": ["solids.brep"],
}
"""Each function's modules, the newest first. Add the new one when a function moves."""

_POSE = "name", "gear", "angle", "z", "part", "body", "stage"
_ROTATIONS = 0.0, 137.5
_DECIMAL = re.compile(r"(-?\d+(?:\.\d+(?:e[-+]?\d+)?|e[-+]?\d+))")
_SUMS = 16


def poses(design: Any) -> list[list[dict[str, Any]]]:
    machine = _internal("lay_out")(design)
    return [
        [
            {key: getattr(pose, key) for key in _POSE} | _place(pose.origin)
            for pose in _internal("poses")(machine, rotation)
        ]
        for rotation in _ROTATIONS
    ]


def parts(design: Any) -> list[dict[str, Any]]:
    machine, records = _internal("lay_out")(design), []
    for pose in _internal("poses")(machine, 0.0):
        recipe = _internal("part_recipe")(machine, pose.name)
        pieces = {key: [*map(_piece, getattr(recipe, key))] for key in ("add", "cut")}
        records.append({"name": pose.name} | pieces)
    return records


def checksums(numbers: Any) -> list[float]:
    """A few weighted sums, which stand for many figures and can be compared with a tolerance."""
    values = np.asarray(numbers, dtype=float).ravel()
    weighted = np.where(np.isfinite(values), values, 0) * (1.5 + np.sin(np.arange(values.size)))
    return [float(block.sum()) for block in np.array_split(weighted, _SUMS) if block.size]


def _piece(placed: Any) -> dict[str, Any]:
    """The BREP text: its words and whole numbers exactly, and its other numbers as checksums."""
    split = _DECIMAL.split(_internal("brep_text")(placed.solid))
    return _place(placed.origin) | {
        "z": placed.z,
        "angle": placed.angle,
        "lying": placed.lying,
        "topology": hashlib.sha256("#".join(split[::2]).encode()).hexdigest()[:16],
        "geometry": checksums([*map(float, split[1::2])]),
    }


def _place(origin: complex) -> dict[str, float]:
    return {"x": origin.real, "y": origin.imag}


def _internal(name: str) -> Any:
    for home in _HOMES[name]:
        try:
            return getattr(importlib.import_module(f"asymgear.{home}"), name)
        except ModuleNotFoundError as error:
            if not f"asymgear.{home}".startswith(error.name or "?"):
                raise
    raise LookupError(f"{name} has moved; add its module to comparison/solids.py")
