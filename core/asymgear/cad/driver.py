"""Building, checking and writing all parts of a machine, with either kernel."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from asymgear.cad import flat, meshes, parts, step_files
from asymgear.errors import DesignError
from asymgear.geometry import GearGeometry
from asymgear.machine import Machine, Pose, poses
from asymgear.machine.placement import part_label
from asymgear.results import Progress, no_progress
from asymgear.solids.accuracy import Accuracy
from asymgear.solids.parts import part_recipe, pieces
from asymgear.solids.recipe import Recipe

FORMATS = "step", "stl", "dxf", "svg", "3mf"
MESHES, OUTLINES = {"stl", "3mf"}, {"dxf", "svg"}
Told = Callable[[float, str], None]
"""Gets the share that is done, and the name of the file that is under way."""


class Kernel(Protocol):
    """CadQuery, or FreeCAD's `Part`."""

    def build(self, recipe: Recipe) -> Any: ...

    def is_valid(self, shape: Any) -> bool: ...

    def stored(self, shape: Any, path: Path, recipe: Recipe | None) -> tuple[Any, bool]:
        """Write STEP. Returns the solid as it reads back, and whether that is valid."""

    def accuracy(self, shape: Any, gear: GearGeometry, *, piece: Pose | None) -> Accuracy: ...

    def triangulate(self, shape: Any, tolerance: float) -> meshes.Mesh: ...


def known_formats(names: Iterable[str], known: Sequence[str] = FORMATS) -> set[str]:
    formats = [name.strip().lower() for name in names]
    for name in formats or [""]:
        if name not in known:
            raise DesignError(f'format "{name}" is not known; use {", ".join(known)}')
    return set(formats)


def demerit(check: Accuracy) -> tuple[int, float]:
    return len(check.problems), check.deviation_um


@dataclass
class Export:
    """One run into an empty folder. Afterwards it holds the files and the checks."""

    train: Machine
    formats: set[str]
    title: str
    rotation: float
    tolerance: float | None
    kerf: float
    bodies: Mapping[str, Any] = field(default_factory=dict)
    """Solids that the user has made of parts, by the part's name. They take the parts' places."""
    files: dict[str, Path] = field(default_factory=dict, init=False)
    checks: list[Accuracy] = field(default_factory=list, init=False)
    invalid: list[str] = field(default_factory=list, init=False)
    """The stems of the solids that the kernel rejects."""

    def __post_init__(self) -> None:
        self.stems = parts.part_stems(self.train, self.bodies)
        self.surfaces: dict[str, meshes.Mesh] = {}

    @property
    def passed(self) -> bool:
        return not self.invalid and all(check.passed for check in self.checks)

    def mesh_tolerance(self, part: str = "") -> float:
        return meshes.mesh_tolerance(self.tolerance, min(g.plan.module for g in self.train.gears))

    def label(self, pose: Pose) -> str:
        return part_label(self.train, pose)

    def sections(self, index: int, stem: str) -> dict[str, Any]:
        """The contours of a gear, by the stems of their files."""
        return {stem: flat.section(self.train.gears[index], self.kerf)}

    def write_assembly(self, placed: list[Pose]) -> None:
        named = [(self.label(p), self.files[f"{self.stems[p.name]}.step"], p) for p in placed]
        step_files.write_assembly(self.title or "assembly", named, self.path("assembly.step"))

    def path(self, name: str) -> Path:
        return self.files.setdefault(name, self.folder / name)

    def run(self, kernel: Kernel, folder: Path, progress: Told, with_solids: bool = True) -> None:
        """Outlines alone can do without solids, and then without checks."""
        self.kernel, self.folder, train = kernel, folder, self.train
        if with_solids:
            self._solids(progress)
        for index, stem in enumerate(parts.gear_stems(train)):
            sections = self.sections(index, stem) if self.formats & OUTLINES else {}
            for name, contours in sections.items():
                progress(0.9, f"{name}.{min(self.formats & OUTLINES)}")
                if "dxf" in self.formats:
                    flat.write_dxf(contours, self.path(f"{name}.dxf"))
                if "svg" in self.formats:
                    title = train.gears[index].gear.name or name
                    flat.write_svg(contours, self.path(f"{name}.svg"), title)
        placed = poses(train, self.rotation)
        if "3mf" in self.formats:
            on_bed = [(self.label(p), self.surfaces[self.stems[p.name]]) for p in placed]
            meshes.write_3mf(on_bed, self.path("parts.3mf"), self.title)
        if "step" in self.formats:
            progress(0.9, "assembly.step")
            self.write_assembly(placed)

    def _solids(self, progress: Told) -> None:
        distinct, checked = parts.distinct_parts(self.train), []
        share, suffix = 0.9 / len(distinct), max(self.formats & {"step", *MESHES} or self.formats)

        def report(count: int, stem: str, done: float) -> None:
            progress(share * (count + done), f"{stem}.{suffix}")

        for count, (stem, name) in enumerate(distinct.items()):
            checked += self._part(stem, name, partial(report, count, stem))
        for name, body in self.bodies.items():
            progress(0.9, f"{self.stems[name]}.{suffix}")
            self._solid(self.stems[name], name, body, None, no_progress)
        for index in range(len(self.train.gears)):
            self.checks.append(max((c for gear, c in checked if gear == index), key=demerit))

    def _part(self, stem: str, name: str, report: Progress) -> list[Any]:
        """Each gear of one solid by its index, with its check. A Body starts from these teeth."""
        report(0.0)
        recipe, within = part_recipe(self.train, name), pieces(self.train, name)
        solid = self._solid(stem, name, self.kernel.build(recipe), recipe, report)
        checks = []
        for piece, gear in ((p, p.gear) for p in within if p.gear is not None):
            frame = piece if within[1:] else None
            check = self.kernel.accuracy(solid, self.train.gears[gear], piece=frame)
            if stem in self.invalid:
                problems = [*check.problems, "OpenCASCADE finds the solid invalid"]
                check = replace(check, problems=problems, passed=False)
            checks.append((gear, check))
        return checks

    def _solid(
        self, stem: str, name: str, shape: Any, recipe: Recipe | None, report: Progress
    ) -> Any:
        """As its STEP file has it, if there is one."""
        plain = {self.stems[part] for part in self.stems if part not in self.bodies}
        if self.formats & MESHES and (recipe is None or stem in plain):
            self.surfaces[stem] = self.kernel.triangulate(shape, self.mesh_tolerance(name))
            if "stl" in self.formats:
                meshes.write_stl(self.surfaces[stem], self.path(f"{stem}.stl"))
        report(0.4)
        if "step" in self.formats:
            shape, valid = self.kernel.stored(shape, self.path(f"{stem}.step"), recipe)
        else:
            valid = self.kernel.is_valid(shape)
        self.invalid += [stem] * (not valid)
        report(0.8)
        return shape
