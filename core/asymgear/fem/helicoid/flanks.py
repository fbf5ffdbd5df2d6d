"""Loads on the flanks of a section and readings below them, in the freedoms of its mesh.

A force at one point strains its surroundings without limit, and no few shapes could follow that.
So the flank is loaded with smooth patches, the B-splines of a spline. A force at a point is the
mix of patches that does the same work as it does on any displacement which is such a spline.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline

from asymgear.fem.helicoid.screw import Screw
from asymgear.fem.influence import POSITIONS, load_rolls, reading_depth
from asymgear.fem.sector import Sector
from asymgear.geometry import Flank, Side
from asymgear.results import Array, Values

NEIGHBOUR_POSITIONS = 5
_OWN_PATCHES, _NEIGHBOUR_PATCHES, _SLIDING_PATCHES = 9, 3, 3
_POINTS = 12
"""Point forces for each patch, into which the patches are divided."""


@dataclass(frozen=True)
class Patches:
    """Of one tooth."""

    forces: Array
    """One row for each patch, of unit total force."""
    mixes: Array
    """One row for each of the evenly spaced positions: the patches of a unit force there."""


@dataclass(frozen=True)
class Flanks:
    """The loaded flanks of all the teeth of a section."""

    model: Sector
    flank: Flank
    screw: Screw

    @property
    def side(self) -> Side:
        return self.model.tooth.side(self.flank)

    def patches(self, *, sliding: bool = False) -> list[Patches]:
        """The middle tooth's, then the neighbours', ascending; `sliding` is along the profile."""
        count = _SLIDING_PATCHES if sliding else _OWN_PATCHES
        others = [tooth for tooth in range(-self.model.reach, self.model.reach + 1) if tooth]
        coarse = _NEIGHBOUR_PATCHES, NEIGHBOUR_POSITIONS
        neighbours = [self._patches(number, *coarse, sliding) for number in others]
        return [self._patches(0, count, POSITIONS, sliding), *neighbours]

    def _patches(self, tooth: int, count: int, positions: int, sliding: bool) -> Patches:
        shares = (np.arange(_POINTS * count) + 0.5) / (_POINTS * count)
        rolls = load_rolls(self.side, shares)
        points, normals = self.model.contact(self.flank, rolls, tooth)
        nodal = self.model.forces(self.flank, rolls, tooth)
        loaded = np.flatnonzero(nodal.any(axis=0))
        direction = self.screw.normal(points, normals)
        if sliding:
            along = -1j * self.flank.sign * normals
            direction = np.column_stack([along.real, along.imag, 0 * rolls])
        splines = _splines(shares, count)
        sums, forces = splines.sum(axis=0), np.zeros((count, nodal.shape[1], 3))
        weights = (nodal[:, loaded] / normals[:, None]).real
        forces[:, loaded] = np.einsum("pk,pn,pc->knc", splines / sums, weights, direction)
        mixes = _splines(np.linspace(0, 1, positions), count) @ np.linalg.inv(splines.T @ splines)
        return Patches(forces.reshape(count, -1), mixes * sums)

    @cached_property
    def depth(self) -> Array:
        """Of the readings below the flank, within the section."""
        return reading_depth(self.model, self.flank, *self._contact)

    @property
    def _contact(self) -> tuple[Values, Values]:
        return self.model.contact(self.flank, load_rolls(self.side))

    def readings(self) -> Array:
        """The deflection at depth along the true normal, at each position of the middle tooth."""
        points, normals = self._contact
        nodes, weights = self.model.structure.interpolation(points + self.depth * normals)
        rows = np.zeros((POSITIONS, len(self.model.structure.mesh.nodes), 3))
        direction = self.screw.normal(points, normals)
        rows[np.arange(POSITIONS)[:, None], nodes] = weights[:, :, None] * direction[:, None]
        return rows.reshape(POSITIONS, -1)


def _splines(shares: Array, count: int) -> Array:
    """The values of that many B-splines (columns) on even knots from 0 to 1."""
    degree = min(3, count - 1)
    knots = np.pad(np.linspace(0, 1, count - degree + 1), degree, "edge")
    return BSpline(knots, np.eye(count), degree)(shares)
