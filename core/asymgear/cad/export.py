"""Building, checking and exporting the solids of a design."""

import dataclasses
import importlib.util
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from asymgear.cad import flat, meshes, parts, step_files
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.files import PathLike, atomic_path, publish, scratch_folder
from asymgear.layout import lay_out
from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import part_label, poses
from asymgear.results import Mm, Progress, Result, no_progress, part_of
from asymgear.solids.accuracy import Accuracy
from asymgear.solids.parts import part_recipe, pieces
from asymgear.workshop.measuring import cutter_profile

if TYPE_CHECKING:
    import cadquery as cq

FORMATS = ("step", "stl", "dxf", "svg", "3mf")


@dataclass(frozen=True)
class Build(Result):
    """What `build` wrote, and the accuracy of each gear: for STEP, as read back from the file."""

    files: list[str]
    gears: list[Accuracy]
    passed: bool
    warnings: list[str]
    tolerance: Mm[float | None] = None
    """In mm: how far the triangles of STL and 3MF may lie from the solids."""


def solid(design: Design, gear: int = 1) -> "cq.Shape":
    """One gear, counted from 1, as a CadQuery solid in its own frame.

    A gearbox counts its gears through. One of a compound comes with all that is joined to it.
    """
    train = lay_out(design)
    piece = _places(train, gear)[0]
    _require("cadquery")
    from asymgear.cad import kernel

    return kernel.seen_from(kernel.build(part_recipe(train, piece.part)), piece)


def check_step(path: PathLike, design: Design, gear: int = 1, *, align: bool = False) -> Accuracy:
    """Compare a STEP solid with a gear's analytic flanks; of several solids, the closest.

    The solid must be in the gear's own frame, except that `align` frees its turn about the axis.
    A compound may also be in the frame of its first piece, as `build` writes it.
    """
    train = lay_out(design)
    geometry, places = train.gear(gear), _places(train, gear)
    frames: list[Pose | None] = [None]
    if len(pieces(train, places[0].part)) > 1:
        own = dataclasses.replace(places[0], angle=0.0, z=0.0)
        frames = [*{(round(p.angle, 8), p.z): p for p in (own, *places)}.values()]
    _require("cadquery")
    from asymgear.cad import kernel

    found = [
        kernel.accuracy(shape, geometry, align=align, piece=frame)
        for shape in kernel.read_step(Path(path))
        for frame in frames
    ]
    return min(found, key=_demerit)


def _places(train: Machine, gear: int) -> list[Pose]:
    """Where a gear, counted from 1, lies within each solid that has it."""
    train.gear(gear)
    return [
        own for pose in poses(train) for own in pieces(train, pose.name) if own.gear == gear - 1
    ]


def _demerit(result: Accuracy) -> tuple[int, float]:
    return len(result.problems), result.deviation_um


def build(
    design: Design,
    folder: PathLike,
    formats: Sequence[str] = ("step",),
    rotation: float = 0.0,
    *,
    tolerance: float | None = None,
    kerf: float = 0.0,
    progress: Progress = no_progress,
) -> Build:
    """Write every distinct part, and for STEP the assembly, turned by `rotation` degrees.

    STL and 3MF lie within `tolerance` of the solids, and DXF and SVG allow for a cut as wide as
    `kerf`, both in mm. The files appear together, once all of them are complete. If a gear fails
    its check, each is named like `gear1.failed.step`, and those with the proper names stay.
    """
    formats = list(dict.fromkeys(name.strip().lower() for name in formats))
    for name in formats or [""]:
        if name not in FORMATS:
            raise DesignError(f'format "{name}" is not known; use {", ".join(FORMATS)}')
    train = lay_out(design)
    placed, stems, warnings = poses(train, rotation), parts.part_stems(train), list(train.warnings)
    meshed, cut = {"stl", "3mf"} & {*formats}, {"dxf", "svg"} & {*formats}
    if tolerance is not None and not meshed:
        warnings.append("the tolerance is not used: it applies to the formats stl and 3mf")
    if kerf and not cut:
        warnings.append("the kerf is not used: it applies to the formats dxf and svg")
    tolerance = meshes.mesh_tolerance(tolerance, min(gear.plan.module for gear in train.gears))
    flat.check_kerf(train.gears, kerf)
    _require("cadquery")
    progress(0.0)
    from asymgear.cad import kernel, triangles

    distinct = {stem: next(n for n in stems if stems[n] == stem) for stem in stems.values()}
    surfaces: dict[str, meshes.Mesh] = {}
    found: list[list[Accuracy]] = [[] for _ in train.gears]
    made: list[Path] = []
    invalid = []
    with scratch_folder() as scratch:

        def target(name: str) -> Path:
            made.append(scratch / name)
            return made[-1]

        for count, (stem, name) in enumerate(distinct.items()):
            report = part_of(progress, *(0.9 * n / len(distinct) for n in (count, count + 1)))
            recipe, own = part_recipe(train, name), pieces(train, name)
            written = kernel.build(recipe)
            report(0.1)
            if meshed:
                surfaces[stem] = triangles.triangulate(written, tolerance)
                report(0.4)
            if "stl" in formats:
                meshes.write_stl(surfaces[stem], target(f"{stem}.stl"))
            if "step" in formats:
                kernel.write_step(written, target(f"{stem}.step"), recipe)
                report(0.5)
                written, valid = kernel.read_back(made[-1])
            else:
                valid = kernel.is_valid(written)
            report(0.8)
            if not valid:
                invalid.append(stem)
            for piece in own:
                if piece.gear is not None:
                    frame = piece if len(own) > 1 else None
                    check = kernel.accuracy(written, train.gears[piece.gear], piece=frame)
                    found[piece.gear].append(check if valid else _invalid(check))
            report(1.0)
        for gear, stem in zip(train.gears, parts.gear_stems(train), strict=True):
            section = flat.section(gear, kerf) if cut else []
            if "dxf" in formats:
                flat.write_dxf(section, target(f"{stem}.dxf"))
            if "svg" in formats:
                flat.write_svg(section, target(f"{stem}.svg"), gear.gear.name or stem)
        labelled = [(part_label(train, pose), stems[pose.name], pose) for pose in placed]
        if "3mf" in formats:
            on_bed = [(label, surfaces[stem]) for label, stem, _ in labelled]
            meshes.write_3mf(on_bed, target("parts.3mf"), design.name)
        if "step" in formats:
            named = [(label, scratch / f"{stem}.step", pose) for label, stem, pose in labelled]
            step_files.write_assembly(design.name or "assembly", named, target("assembly.step"))
        checks = [max(own, key=_demerit) for own in found]
        passed = not invalid and all(check.passed for check in checks)
        files = made if passed else parts.mark_failed(made)
        progress(1.0)
        publish(files, folder)
    names = [path.name for path in files]
    warnings += [f"OpenCASCADE finds {stem} invalid" for stem in invalid]
    if not passed:
        warnings.append('a gear failed its check, so every file has ".failed" in its name')
    if others := parts.other_parts(folder, names):
        warnings.append(f"the folder also holds {', '.join(others)}, from an earlier export")
    paths = [str(Path(folder) / name) for name in names]
    return Build(paths, checks, passed, warnings, tolerance if meshed else None)


def write_cutter(design: Design, path: PathLike, gear: int = 1) -> None:
    """Write the profile of a gear's rack cutter, or of a ring's shaper, as DXF."""
    contour = cutter_profile(design, gear)
    with atomic_path(path) as scratch:
        flat.write_dxf([contour], scratch)


def _invalid(accuracy: Accuracy) -> Accuracy:
    problems = [*accuracy.problems, "OpenCASCADE finds the solid invalid"]
    return dataclasses.replace(accuracy, problems=problems, passed=False)


def _require(module: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise ModuleNotFoundError(
            f'{module} is missing; in the asymgear checkout, run: pip install ".[cad]"', name=module
        )
