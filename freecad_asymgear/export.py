"""All parts of a design in any format, with the members' Bodies in their place."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from asymgear.cad import flat, meshes, parts
from asymgear.errors import DesignError
from asymgear.layout import lay_out
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses, poses
from asymgear.solids.accuracy import Accuracy
from asymgear.solids.parts import part_recipe, pieces
from freecad_asymgear import solids, step, tessellation
from freecad_asymgear.features import properties
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.support import missing_library

FORMATS = "step", "stl", "3mf", "dxf", "svg", "pdf"
_SECTION_TOLERANCE = 1e-3
"""Of a Body's outline, in modules."""

Begin = Callable[[str], None]
"""Is told the name of each file before it is made."""


def write(
    holder: Any,
    folder: Path,
    formats: Sequence[str],
    tolerance: float | None,
    kerf: float,
    progress: Callable[[float, str], None] | None,
) -> list[Accuracy]:
    """Fill an empty folder. Returns the gears' accuracy if there are STEP files."""
    formats = [name.strip().lower() for name in formats]
    for name in formats or [""]:
        if name not in FORMATS:
            raise DesignError(f'format "{name}" is not known; use {", ".join(FORMATS)}')
    if problem := missing_library(figures="pdf" in formats):
        raise DesignError(problem)
    train = lay_out(properties.read(holder))
    bodies = step.bodies(holder, train)
    meshed, outlined = ({*own} & {*formats} for own in (("stl", "3mf"), ("dxf", "svg")))
    if meshed:
        meshes.mesh_tolerance(tolerance, max(gear.plan.module for gear in train.gears))
    if outlined:
        flat.check_kerf(train.gears, kerf)
    count = len(set(step.file_stems(train, bodies).values()))
    total = count * bool(meshed) + (count + 1) * ("step" in formats)
    total += len(train.gears) * (bool(outlined) + ("pdf" in formats))
    begun: list[str] = []

    def begin(name: str) -> None:
        if progress:
            progress(min(len(begun) / total, 1.0), name)
        begun.append(name)

    checks = step.write(holder, folder, begin) if "step" in formats else []
    first = set(folder.iterdir())
    if meshed:
        _write_meshes(holder, train, bodies, folder, meshed, tolerance, begin)
    if outlined:
        _write_outlines(train, bodies, folder, outlined, kerf, begin)
    if "pdf" in formats:
        from asymgear.report.sheet import write_drawing

        for number, stem in enumerate(parts.gear_stems(train), 1):
            begin(f"{stem}.pdf")
            write_drawing(train.design, folder / f"{stem}.pdf", number, unit_system())
    if not all(check.passed for check in checks):
        parts.mark_failed(set(folder.iterdir()) - first)
    return checks


def _write_meshes(
    holder: Any,
    train: Machine,
    bodies: dict[str, Any],
    folder: Path,
    formats: set[str],
    tolerance: float | None,
    begin: Begin,
) -> None:
    stems, made = step.file_stems(train, bodies), {}
    for name, stem in stems.items():
        if stem not in made:
            begin(f"{stem}.{max(formats)}")
            shape = bodies[name] if name in bodies else solids.build(part_recipe(train, name))
            gears = [gear for own in pieces(train, name) for gear in train.stages[own.stage].gears]
            limit = meshes.mesh_tolerance(tolerance, min(gear.plan.module for gear in gears))
            made[stem] = tessellation.triangulate(shape, limit)
            if "stl" in formats:
                meshes.write_stl(made[stem], folder / f"{stem}.stl")
    if "3mf" in formats:
        named = [(step.label(holder, train, pose), made[stems[pose.name]]) for pose in poses(train)]
        meshes.write_3mf(named, folder / "parts.3mf", holder.Label)


def _write_outlines(
    train: Machine,
    bodies: dict[str, Any],
    folder: Path,
    formats: set[str],
    kerf: float,
    begin: Begin,
) -> None:
    """A Body is cut through its teeth, so that the holes which the user has added are there."""
    for index, (gear, stem) in enumerate(zip(train.gears, parts.gear_stems(train), strict=True)):
        begin(f"{stem}.{min(formats)}")
        names, found = [pose.part for pose in piece_poses(train) if pose.gear == index], {}
        if any(name not in bodies for name in names):
            found[stem] = flat.section(gear, kerf)
        for name in (name for name in names if name in bodies):
            piece = next(own for own in pieces(train, name) if own.gear == index)
            shape = bodies[name].copy()
            shape.transformShape(solids.placement(piece).inverse().toMatrix(), True)
            z = (gear.toothed_width if gear.gap else 2 * gear.gear.face_width) / 4
            own = f"{stem}-{name.rpartition('-')[2]}" if len(names) > 1 else stem
            found[own] = tessellation.section(shape, z, _SECTION_TOLERANCE * gear.plan.module, kerf)
        for own, contours in found.items():
            if "dxf" in formats:
                flat.write_dxf(contours, folder / f"{own}.dxf")
            if "svg" in formats:
                flat.write_svg(contours, folder / f"{own}.svg", gear.gear.name or own)
