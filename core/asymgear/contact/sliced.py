"""Teeth as independent slices of the face, each a plane finite-element model."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from asymgear.contact.springs import Springs, springs
from asymgear.fem.influence import Influence, look_up
from asymgear.geometry.cylindrical.cycle import Cycle
from asymgear.results import Array, Values


@dataclass(frozen=True)
class SlicedTeeth:
    """Both gears' elastic tables at every cell of a cycle. No load or gap changes them."""

    cycle: Cycle
    gears: tuple[Influence, ...]

    name: ClassVar[str] = "slices"
    averaging_length: ClassVar[float | None] = None

    @cached_property
    def _places(self) -> list[tuple[Values, Array]]:
        path, position = self.cycle.path, self.cycle.position
        heights = [path.sides[i].involute.height(path.roll(i, position)) for i in (0, 1)]
        return [gear.place(height) for gear, height in zip(self.gears, heights, strict=True)]

    def _neighbours(self, gear: int) -> list[tuple[int, int, int]]:
        """Every pair, every other pair within reach, and how that gear counts the other's tooth."""
        pairs = range(self.cycle.position.shape[2])
        steps = [(i, j, i - j if gear else j - i) for i in pairs for j in pairs]
        return [step for step in steps if step[2] in self.gears[gear].coupling]

    @cached_property
    def _body(self) -> tuple[Array, Array, list[Array]]:
        """Compliance of each pair, the coupling between pairs, and the depths that they hold at."""
        shape = self.cycle.position.shape
        coupling = np.zeros((*shape, shape[2]))
        for index, (gear, (row, share)) in enumerate(zip(self.gears, self._places, strict=True)):
            for i, j, number in self._neighbours(index):
                table, at, far = gear.coupling[number], row[..., i], row[..., j]
                for step, weight in (0, 1 - share[..., j]), (1, share[..., j]):
                    near = table[at, far + step] * (1 - share[..., i])
                    influence = near + table[at + 1, far + step] * share[..., i]
                    coupling[..., i, j] += weight * influence
        both = list(zip(self.gears, self._places, strict=True))
        compliance = sum(look_up(gear.compliance, place) for gear, place in both)
        depths = [look_up(gear.depth, place) for gear, place in both]
        return np.asarray(compliance), (coupling + coupling.swapaxes(2, 3)) / 2, depths

    def springs(self, half_width: Array, gap: Array, softening: Values, _like: object) -> Springs:
        compliance, coupling, depths = self._body
        coverage, slant = self.cycle.coverage, np.cos(self.cycle.path.base_helix_angle)
        each = zip(self.gears, depths, strict=True)
        compliance = compliance + sum(gear.flattening(depth, half_width) for gear, depth in each)
        # A load cannot move another tooth as far as its own. This keeps thin rims from pulling.
        bound = 0.9 * np.minimum(compliance[..., None], compliance[..., None, :])
        matrix = np.clip(coupling, -bound / 2, bound) / slant
        diagonal = np.arange(compliance.shape[2])
        of_slice = compliance / slant + softening
        matrix[..., diagonal, diagonal] = of_slice / np.maximum(coverage, 1e-9)
        return springs(matrix, gap, coverage)

    def line_load(self, load: Array) -> Array:
        return load / np.maximum(self.cycle.coverage, 1e-9)

    def root_stresses(self, gear: int, load: Array, drag: Array | None) -> tuple[Array, Array]:
        """Tension and compression. `drag` is the friction towards the tip, per unit of load."""
        tables, (row, share) = self.gears[gear], self._places[gear]
        line_load, of_gears = self.line_load(load), []
        for stresses in tables.tension, tables.compression:
            total = line_load[..., None] * look_up(stresses[0], (row, share))
            for i, j, number in self._neighbours(gear):
                stress = look_up(stresses[number], (row[..., j], share[..., j]))
                total[:, :, i] += load[..., j, None] * stress
            of_gears.append(total)
        tension, compression = of_gears
        if drag is not None and tables.friction is not None:
            tension += (drag * line_load)[..., None] * look_up(tables.friction, (row, share))
        return np.maximum(tension.max(axis=-1), 0), np.maximum(-compression.min(axis=-1), 0)
