"""STEP files, whatever FreeCAD's preferences are."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD
import Import
import numpy as np
import Part

from asymgear.cad import parts
from asymgear.files import scratch_folder
from asymgear.solids.recipe import Recipe

_UNIT, _SCHEMA, _CURVES = "write.step.unit", "write.step.schema", "write.surfacecurve.mode"
_FORCED = {_UNIT: "MM", _SCHEMA: "AP214IS", _CURVES: 1}
_SCHEMA_MARKS = {
    b"CONFIG_CONTROL_DESIGN": "AP203",
    b"AP242": "AP242DIS",
    b"AUTOMOTIVE_DESIGN_CC2": "AP214CD",
    b"10303214011": "AP214DIS",
}
"""What a file's header holds, without its spaces, for each schema but the usual one."""
_SIZE_TOLERANCE = 1e-3
"""As a share of the size of a part or the assembly."""


def stored(shape: Any, path: Path, recipe: Recipe | None = None) -> tuple[Any, bool]:
    """Write a solid. Returns it as it reads back, and whether that is valid and the same."""
    shape.exportStep(str(path))
    read = _read(path)
    return read, _alike(read, shape) and read.isValid()


def write_assembly(name: str, placed: Sequence[tuple[str, Any]], path: Path) -> bool:
    """Whether it reads back alike. FreeCAD writes only objects, so these get a document."""
    active = FreeCAD.ActiveDocument
    doc = FreeCAD.newDocument("AsymgearExport", hidden=True, temp=True)
    try:
        group = doc.addObject("App::Part", parts.stand_in(0))
        for number, (_, shape) in enumerate(placed, 1):
            part = doc.addObject("Part::Feature", parts.stand_in(number))
            part.Shape = shape
            group.addObject(part)
        Import.export([group], str(path), exportHidden=True, legacy=False, keepPlacement=True)
    finally:
        FreeCAD.closeDocument(doc.Name)
        if active:
            FreeCAD.setActiveDocument(active.Name)
    parts.check_complete(path)
    parts.put_names(path, [name, *(text for text, _ in placed)])
    return _alike(_read(path), Part.makeCompound([shape for _, shape in placed]))


def _read(path: Path) -> Any:
    parts.check_complete(path)
    return Part.read(str(path))


def _alike(read: Any, wanted: Any) -> bool:
    """Whether two shapes have as many solids, and their corners span the same box."""
    if len(read.Solids) != len(wanted.Solids):
        return False
    first, second = (
        np.quantile([tuple(vertex.Point) for vertex in shape.Vertexes], [0, 1], axis=0)
        for shape in (read, wanted)
    )
    return bool(np.abs(first - second).max() <= _SIZE_TOLERANCE * np.ptp(second, axis=0).max())


@contextmanager
def fixed_settings() -> Iterator[None]:
    """With any unit but mm, OpenCASCADE 7.8 names that unit and still writes millimetres."""
    before = _settings()
    try:
        for name, value in _FORCED.items():
            Part.setStaticValue(name, value)
        yield
    finally:
        for name, value in before.items():
            Part.setStaticValue(name, value)


def _settings() -> dict[str, Any]:
    """FreeCAD tells only the unit; the others show in a small file."""
    with scratch_folder() as scratch:
        Part.makeCylinder(1, 1).exportStep(str(scratch / "probe.step"))
        text = b"".join((scratch / "probe.step").read_bytes().split())
    header = text.partition(b"FILE_SCHEMA")[2].partition(b";")[0]
    schema = next((name for mark, name in _SCHEMA_MARKS.items() if mark in header), "AP214IS")
    return {_UNIT: Part.exportUnits()[_UNIT], _SCHEMA: schema, _CURVES: int(b"PCURVE" in text)}
