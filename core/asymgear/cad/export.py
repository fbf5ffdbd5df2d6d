"""Building, checking and exporting the solids of a design."""

import dataclasses
import importlib.util
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from asymgear.cad import driver, flat, parts
from asymgear.design import Design
from asymgear.files import PathLike, atomic_path, publish, scratch_folder
from asymgear.layout import lay_out
from asymgear.machine import Machine, Pose, poses
from asymgear.results import Mm, Progress, Result, no_progress
from asymgear.solids.accuracy import Accuracy
from asymgear.solids.parts import part_recipe, pieces
from asymgear.workshop.measuring import cutter_profile

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class Build(Result):
    """What `build` wrote, and the accuracy of each gear: for STEP, as read back from the file."""

    files: list[str]
    gears: list[Accuracy]
    passed: bool
    warnings: list[str]
    tolerance: Mm[float | None] = None
    """How far the triangles of STL and 3MF may lie from the solids."""


def solid(design: Design, gear: int = 1) -> "cq.Shape":
    """One gear, counted from 1, as a CadQuery solid in its own frame.

    A gearbox counts its gears through. One of a compound comes with all that is joined to it.
    """
    train = lay_out(design)
    piece, kernel = _places(train, gear)[0], _kernel()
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
        unmoved = dataclasses.replace(places[0], angle=0.0, z=0.0)
        frames = [*{(round(p.angle, 8), p.z): p for p in (unmoved, *places)}.values()]
    kernel = _kernel()
    each = itertools.product(kernel.read_step(Path(path)), frames)
    checks = [kernel.accuracy(shape, geometry, align=align, piece=frame) for shape, frame in each]
    return min(checks, key=driver.demerit)


def _places(train: Machine, gear: int) -> list[Pose]:
    """Where a gear, counted from 1, lies within each solid that has it."""
    train.gear(gear)
    every = (piece for pose in poses(train) for piece in pieces(train, pose.name))
    return [piece for piece in every if piece.gear == gear - 1]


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
    chosen, train = driver.known_formats(formats), lay_out(design)
    export = driver.Export(train, chosen, design.name, rotation, tolerance, kerf)
    warnings, meshed = list(train.warnings), chosen & driver.MESHES
    if tolerance is not None and not meshed:
        warnings.append("the tolerance is not used: it applies to the formats stl and 3mf")
    if kerf and not chosen & driver.OUTLINES:
        warnings.append("the kerf is not used: it applies to the formats dxf and svg")
    poses(train, rotation)  # a wrong rotation is refused before the work, like these two
    tolerance = export.mesh_tolerance()
    flat.check_kerf(train.gears, kerf)
    with scratch_folder() as scratch:
        export.run(_kernel(), scratch, lambda done, _: progress(done))
        made = list(export.files.values())
        files = made if export.passed else parts.mark_failed(made)
        progress(1.0)
        publish(files, folder)
    names = [path.name for path in files]
    warnings += [f"OpenCASCADE finds {stem} invalid" for stem in export.invalid]
    if not export.passed:
        warnings.append('a gear failed its check, so every file has ".failed" in its name')
    if others := parts.other_parts(folder, names):
        warnings.append(f"the folder also holds {', '.join(others)}, from an earlier export")
    paths = [str(Path(folder) / name) for name in names]
    return Build(paths, export.checks, export.passed, warnings, tolerance if meshed else None)


def write_cutter(design: Design, path: PathLike, gear: int = 1) -> None:
    """Write the profile of a gear's rack cutter, or of a ring's shaper, as DXF."""
    contour = cutter_profile(design, gear)
    with atomic_path(path) as scratch:
        flat.write_dxf([contour], scratch)


def _kernel() -> Any:
    if importlib.util.find_spec("cadquery") is None:
        advice = 'in the asymgear checkout, run: pip install ".[cad]"'
        raise ModuleNotFoundError(f"cadquery is missing; {advice}", name="cadquery")
    from asymgear.cad import kernel

    return kernel
