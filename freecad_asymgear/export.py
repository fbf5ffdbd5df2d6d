"""All parts of a design in any format, with the members' Bodies in their place."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import FreeCAD

from asymgear.cad import driver, flat, meshes, parts
from asymgear.errors import DesignError
from asymgear.layout import lay_out
from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses, poses
from asymgear.solids.parts import part_recipe, pieces
from freecad_asymgear import solids, step, tessellation
from freecad_asymgear.features.membership import body_of, finished, members
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.support import missing_library

FORMATS = "step", "stl", "3mf", "dxf", "svg", "pdf"
_SECTION_TOLERANCE = 1e-3
"""Of a Body's outline, in modules."""


class PartKernel:
    build, accuracy = staticmethod(solids.build), staticmethod(solids.accuracy)
    stored, triangulate = staticmethod(step.stored), staticmethod(tessellation.triangulate)

    def is_valid(self, shape: Any) -> bool:
        return bool(shape.isValid())


class DocumentExport(driver.Export):
    """With the labels, the placement and the Bodies of a document."""

    def __init__(self, holder: Any, formats: set[str], tolerance: float | None, kerf: float):
        self.holder, train = holder, lay_out(properties.read(holder))
        rotation, bodies = getattr(holder, "Rotation", 0.0), _bodies(holder, train)
        super().__init__(train, formats, holder.Label, rotation, tolerance, kerf, bodies)

    def mesh_tolerance(self, part: str = "") -> float:
        """It follows the teeth of the part's own stages."""
        stages = (self.train.stages[piece.stage] for piece in pieces(self.train, part))
        module = min(gear.plan.module for stage in stages for gear in stage.gears)
        return meshes.mesh_tolerance(self.tolerance, module)

    def label(self, pose: Pose) -> str:
        """The label in the tree, with the gear's own name if the label lacks it."""
        shown = next((finished(m).Label for m in members(self.holder) if m.Role == pose.name), None)
        if shown is None:
            return super().label(pose)
        name = "" if pose.gear is None else self.train.gears[pose.gear].gear.name
        return shown if name in shown else f"{shown} {name}"

    def sections(self, index: int, stem: str) -> dict[str, Any]:
        """A Body is cut through its teeth, so that the holes which the user has added are there."""
        names = [pose.part for pose in piece_poses(self.train) if pose.gear == index]
        contours = {} if {*names} <= {*self.bodies} else super().sections(index, stem)
        gear = self.train.gears[index]
        z = (gear.toothed_width if gear.gap else 2 * gear.gear.face_width) / 4
        for name in (name for name in names if name in self.bodies):
            piece = next(piece for piece in pieces(self.train, name) if piece.gear == index)
            shape, within = solids.seen_from(self.bodies[name], piece), _SECTION_TOLERANCE
            file = f"{stem}-{name.rpartition('-')[2]}" if names[1:] else stem
            contours[file] = tessellation.section(shape, z, within * gear.plan.module, self.kerf)
        return contours

    def write_assembly(self, placed: list[Pose]) -> None:
        """A single gear has none."""
        if not self.train.meshes:
            return
        stems, named = parts.part_stems(self.train), []
        names = parts.distinct_parts(self.train)
        built = {stem: solids.build(part_recipe(self.train, name)) for stem, name in names.items()}
        for pose in placed:
            shape = self.bodies.get(pose.name, built[stems[pose.name]]).copy()
            shape.Placement = self.holder.Placement.multiply(solids.placement(pose))
            named.append((self.label(pose), shape))
        if not step.write_assembly(self.title, named, self.path("assembly.step")):
            self.invalid.append("assembly")


def write(
    holder: Any,
    folder: Path,
    names: Sequence[str],
    tolerance: float | None,
    kerf: float,
    progress: driver.Told,
) -> driver.Export:
    """Fill an empty folder. The solids come from the design, so no member can be left out."""
    formats = driver.known_formats(names, FORMATS)
    if problem := missing_library(figures="pdf" in formats):
        raise DesignError(problem)
    export = DocumentExport(holder, formats, tolerance, kerf)
    train, share = export.train, 0.7 if "pdf" in formats else 1.0
    if formats & driver.MESHES:
        meshes.mesh_tolerance(tolerance, max(gear.plan.module for gear in train.gears))
    if formats & driver.OUTLINES:
        flat.check_kerf(train.gears, kerf)
    with step.fixed_settings():
        solid = bool(formats & {"step", *driver.MESHES})
        export.run(PartKernel(), folder, lambda done, name: progress(share * done, name), solid)
    if export.invalid and all(check.passed for check in export.checks):
        cure = "; if it is a Body, mend its last features" * bool(export.bodies)
        raise OSError(f"OpenCASCADE finds {export.invalid[0]} invalid, so nothing was saved{cure}")
    for index, stem in enumerate(parts.gear_stems(train) if "pdf" in formats else ()):
        from asymgear.report.sheet import write_drawing

        progress(share + (1 - share) * index / len(train.gears), f"{stem}.pdf")
        write_drawing(train.design, folder / f"{stem}.pdf", index + 1, unit_system())
    if not export.passed:
        parts.mark_failed(list(folder.iterdir()))
    return export


def _bodies(holder: Any, train: Machine) -> dict[str, Any]:
    """The shape of each Body in its own frame, by its member's role."""
    if train.meshes:
        holder.Document.recompute()
    roles, shapes = {pose.name for pose in poses(train)}, {}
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
            shapes[member.Role] = shape
    return shapes
