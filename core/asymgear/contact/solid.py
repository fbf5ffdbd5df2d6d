"""Teeth as solids on the true helicoid: a load on one slice bends the whole face."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from asymgear.contact.averaging import AVERAGING, across_face, averaged
from asymgear.contact.coupled import Cells, Coupled
from asymgear.design import ContactOptions
from asymgear.fem.helicoid import FaceTables, face_tables
from asymgear.geometry import Mesh, Path
from asymgear.geometry.cylindrical.cycle import Cycle, mesh_cycle, slice_count
from asymgear.geometry.cylindrical.relief import slope
from asymgear.results import Array, Values

_FEWEST_SLICES, _MOST_SLICES = 16, 96


@dataclass(frozen=True)
class SolidTeeth:
    """Both gears' elastic tables at every cell of a cycle. No load or gap changes them."""

    mesh: Mesh
    cycle: Cycle
    gears: tuple[FaceTables, ...]

    name: ClassVar[str] = "3d"

    @property
    def _slant(self) -> float:
        return math.cos(self.cycle.path.base_helix_angle)

    @property
    def _slice_length(self) -> float:
        """Of a line of contact."""
        return self.mesh.face_width / len(self.cycle.z) / self._slant

    @property
    def averaging_length(self) -> float:
        """In mm. On a very wide face a slice is longer than the usual length, and sets it."""
        whole = self.mesh.helix_width / self._slant
        return min(max(AVERAGING * self.mesh.plans[0].module, self._slice_length), whole)

    @property
    def _window(self) -> tuple[float, int]:
        """That length in slices, and the number of helices."""
        return self.averaging_length / self._slice_length, 1 + self.mesh.gears[0].herringbone

    @cached_property
    def _cells(self) -> Cells:
        return Cells.where(self.cycle.coverage > 1e-6)

    def _named(self, gear: int) -> tuple[Array, Array, Array]:
        """Slices, rolls and teeth of the cells that can touch, as that gear's tables name them."""
        cycle, packed = self.cycle, self._cells.packed
        slices, pairs = np.arange(len(cycle.z))[:, None], -cycle.pair if gear else cycle.pair
        return packed(slices), packed(cycle.path.roll(gear, cycle.position)), packed(pairs)

    @cached_property
    def _body(self) -> tuple[Array, list[Array]]:
        """Transverse deflection per load between the cells, and the depths that it holds at."""
        path, position = self.cycle.path, self.cycle.position
        normal = sum(gear.compliance(*self._named(i)) for i, gear in enumerate(self.gears))
        depths = [gear.depth(path.roll(i, position)) for i, gear in enumerate(self.gears)]
        return np.asarray(normal) * (self._slice_length / self._slant), depths

    def springs(self, half_width: Array, gap: Array, softening: Values, like: object) -> Coupled:
        body, depths = self._body
        dent = sum(g.flattening(d, half_width) for g, d in zip(self.gears, depths, strict=True))
        local = (dent / self._slant + softening) / np.maximum(self.cycle.coverage, 1e-9)
        touching = like.touching if isinstance(like, Coupled) else None
        return Coupled(self._cells, body, local, gap, touching)

    def line_load(self, load: Array) -> Array:
        return averaged(self.cycle, load, *self._window)

    def root_stresses(self, gear: int, load: Array, drag: Array | None) -> tuple[Array, Array]:
        """Tension and compression. `drag` is the friction towards the tip, per unit of load."""
        cells, (slices, rolls, teeth) = self._cells, self._named(gear)
        forces = cells.packed(load) * self._slice_length
        friction = None if drag is None else cells.packed(drag) * forces
        stresses = self.gears[gear].root_stress(slices, rolls, teeth, forces, friction)
        rows = (-self.cycle.pair if gear else self.cycle.pair) - teeth.min()
        # A line that ends beside the fillet carries the peak of its edge into the root.
        mean = across_face(len(self.cycle.z), *self._window)
        tension, compression = stresses.tension @ mean, stresses.compression @ mean
        return _at_cells(tension, rows), _at_cells(compression, rows)


def _at_cells(stress: Array, rows: Array) -> Array:
    """From stresses by phase, tooth and slice; `rows` holds each cell's tooth."""
    phases, teeth, slices = stress.shape
    cells = np.take_along_axis(stress.swapaxes(1, 2), np.clip(rows, 0, teeth - 1), 2)
    cells *= (rows >= 0) & (rows < teeth)
    # A root may be stressed most beyond the end of its line of contact, where it has no cell.
    phase = np.arange(phases)
    tooth, across = np.divmod(stress.reshape(phases, -1).argmax(axis=1), slices)
    nearest = np.abs(rows[phase, across] - tooth[:, None]).argmin(axis=1)
    cells[phase, across, nearest] = stress[phase, tooth, across]
    return cells


def solid_cycle(
    mesh: Mesh, path: Path, options: ContactOptions, phases: Array | None, slices: int | None
) -> Cycle:
    """With slices no longer than the averaging length, and lines that slant with the true hand."""
    halves = 1 + mesh.gears[0].herringbone
    if slices is None:
        lengths = mesh.helix_width / math.cos(path.base_helix_angle) / mesh.plans[0].module
        wanted = max(lengths / AVERAGING, slice_count(mesh, path, options) / halves, _FEWEST_SLICES)
        slices = halves * min(math.ceil(wanted - 1e-9), _MOST_SLICES // halves)
    cycle = mesh_cycle(mesh, path, options, phases, slices)
    gear, (last, before) = mesh.gears[0], cycle.z[[-1, -2]] + mesh.gears[0].gear.face_width / 2
    true = path.sides[0].facing.sign * gear.sense * (gear.twist(last) - gear.twist(before))
    if true >= 0 or mesh.overlap_ratio <= 1e-3:
        return cycle
    # `mesh_cycle` lets the contact advance towards +z, whatever the hand: turn each helix round.
    turned = np.arange(len(cycle.z)).reshape(halves, -1)[:, ::-1].ravel()
    lead = 1e-3 * slope(options.misalignment_um, cycle.z / mesh.span + 0.5) + sum(
        gear.lead_relief(side.facing, cycle.z + gear.gear.face_width / 2)
        for gear, side in zip(mesh.gears, path.sides, strict=True)
    )
    kept = {name: getattr(cycle, name)[:, turned] for name in ("position", "coverage", "pair")}
    return replace(cycle, **kept, gap=cycle.gap[:, turned] + (lead - lead[turned])[:, None])


def solid_teeth(mesh: Mesh, cycle: Cycle, options: ContactOptions) -> SolidTeeth:
    edges = cycle.z[:, None] + mesh.face_width / len(cycle.z) * np.array([-0.5, 0.5])
    faces = [(g, g.gear.face_width, cycle.path.sides[i].facing) for i, g in enumerate(mesh.gears)]
    cut = [(gear, facing, np.clip(edges + width / 2, 0, width)) for gear, width, facing in faces]
    tables = tuple(face_tables(*face, options.refinement) for face in cut)
    return SolidTeeth(mesh, cycle, tables)
