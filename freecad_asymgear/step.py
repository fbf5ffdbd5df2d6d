"""Checked STEP files of a design, whatever FreeCAD's preferences are."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD
import Import
import numpy as np
import Part

from asymgear.cad import parts
from asymgear.errors import DesignError
from asymgear.files import scratch_folder
from asymgear.layout import lay_out
from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import part_label, poses
from asymgear.solids.accuracy import Accuracy
from asymgear.solids.parts import part_recipe, pieces
from freecad_asymgear import solids
from freecad_asymgear.features import properties
from freecad_asymgear.features.membership import body_of, finished, members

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
"""As a share of the size of a plate, a Body or the assembly."""


def write(
    holder: Any, folder: Path, begin: Callable[[str], None] = lambda name: None
) -> list[Accuracy]:
    """Fill an empty folder. The solids come from the design, so no member can be left out.

    A member's Body takes its place, once the teeth from which it starts have been checked.
    `begin` is told the name of each file before it is made.
    """
    train = lay_out(properties.read(holder))
    stems, own = parts.part_stems(train), bodies(holder, train)
    shapes: dict[str, Any] = {}
    found: list[list[Accuracy]] = [[] for _ in train.gears]
    others: dict[str, Any] = {}
    with _own_settings():
        for name, stem in stems.items():
            if stem not in shapes:
                begin(f"{stem}.step")
                shapes[stem] = solids.build(part_recipe(train, name))
                shapes[stem].exportStep(str(folder / f"{stem}.step"))
                measured = _measured(train, name, folder / f"{stem}.step")
                for gear, check in measured:
                    found[gear].append(check)
                others |= {} if measured else {stem: shapes[stem]}
        for name, shape in own.items():
            stem = file_stems(train, own)[name]
            others[stem] = shape
            shape.exportStep(str(folder / f"{stem}.step"))
        if train.meshes:
            begin("assembly.step")
            placed = []
            for pose in poses(train, holder.Rotation):
                shape = own.get(pose.name, shapes[stems[pose.name]]).copy()
                shape.Placement = holder.Placement.multiply(solids.placement(pose))
                placed.append((label(holder, train, pose), shape))
            _write_assembly(holder.Label, placed, folder / "assembly.step")
            others["assembly"] = Part.makeCompound([shape for _, shape in placed])
        checks = [max(one, key=lambda c: (len(c.problems), c.deviation_um)) for one in found]
        passed = all(check.passed for check in checks)
        for stem, shape in others.items():
            if passed and not _alike(_read(folder / f"{stem}.step"), shape):
                raise OSError(
                    f"{stem}.step does not read back as it was written; nothing was saved"
                )
    if not passed:
        parts.mark_failed(list(folder.iterdir()))
    return checks


def file_stems(train: Machine, with_body: Collection[str]) -> dict[str, str]:
    """What each part's file is called. A Body of one of several like planets has its own."""
    stems = parts.part_stems(train)
    shared = {name for name in with_body if list(stems.values()).count(stems[name]) > 1}
    return {name: name if name in shared else stem for name, stem in stems.items()}


def bodies(holder: Any, train: Machine) -> dict[str, Any]:
    """The shape of each Body in its own frame, by its member's role."""
    if train.meshes:
        holder.Document.recompute()
    roles, found = {pose.name for pose in poses(train)}, {}
    for member in members(holder):
        if member.Role in roles and (body := body_of(member)):
            broken = [obj.Label for obj in (*body.Group, body) if "Invalid" in obj.State]
            if broken or body.Shape.isNull() or not body.Shape.Solids:
                raise DesignError(
                    f"{body.Label} cannot be exported, since {[*broken, 'it'][0]} has no valid"
                    " solid; mend or delete that"
                )
            shape = body.Shape.copy()
            shape.Placement = FreeCAD.Placement()
            found[member.Role] = shape
    return found


def _measured(train: Machine, name: str, path: Path) -> list[tuple[int, Accuracy]]:
    """Each gear of one solid, as its file has it."""
    own, shape, found = pieces(train, name), _read(path), []
    for piece in own:
        if piece.gear is not None:
            gear = train.gears[piece.gear]
            layer = _layer(shape, piece, *gear.extent) if len(own) > 1 else shape
            found.append((piece.gear, solids.accuracy(layer, gear)))
    return found


def _layer(shape: Any, piece: Pose, low: float, high: float) -> Any:
    """The faces of a compound between two heights of one piece, in that piece's frame."""
    seen, margin = shape.copy(), 1e-4 * (high - low)
    seen.transformShape(solids.placement(piece).inverse().toMatrix(), True)
    faces = [
        face
        for face in seen.Faces
        if all(low - margin <= vertex.Z <= high + margin for vertex in face.Vertexes)
    ]
    return Part.makeCompound(faces) if faces else seen


def label(holder: Any, train: Machine, pose: Pose) -> str:
    """The label in the tree, with the gear's own name if the label lacks it."""
    shown = next((finished(m).Label for m in members(holder) if m.Role == pose.name), None)
    if shown is None:
        return part_label(train, pose)
    own = "" if pose.gear is None else train.gears[pose.gear].gear.name
    return shown if own in shown else f"{shown} {own}"


def _write_assembly(name: str, placed: Sequence[tuple[str, Any]], path: Path) -> None:
    """FreeCAD writes an assembly only from objects, so these get a document of their own."""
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


def _read(path: Path) -> Any:
    parts.check_complete(path)
    return Part.read(str(path))


def _alike(found: Any, wanted: Any) -> bool:
    """Whether two shapes have as many solids, and their corners span the same box."""
    if len(found.Solids) != len(wanted.Solids):
        return False
    first, second = (
        np.quantile([tuple(vertex.Point) for vertex in shape.Vertexes], [0, 1], axis=0)
        for shape in (found, wanted)
    )
    return bool(np.abs(first - second).max() <= _SIZE_TOLERANCE * np.ptp(second, axis=0).max())


@contextmanager
def _own_settings() -> Iterator[None]:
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
