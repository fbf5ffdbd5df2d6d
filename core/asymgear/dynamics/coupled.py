"""A train's modes joined to its meshes' force tables: all that a time step needs.

Units are mm, N and s. Motions count from the mean static state, in which each contact, which is
one mesh of one planet, carries the force of its duty.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asymgear.dynamics.lumped import LumpedModel
from asymgear.dynamics.model import KNOTS, MeshModel
from asymgear.dynamics.modes import Mode
from asymgear.dynamics.oscillator import resampled
from asymgear.results import Array

ROWS = 2048
"""Phases in one mesh's tables; a power of two."""
_FRICTION_ROWS, _FRICTION_SPEEDS = 256, 16
_STRUCTURAL_DAMPING = 0.05
"""The damping ratio of bearings, supports and couplings, unless the meshes' is lower."""
_LEAST_MESH_SHARE = 0.01
"""The share of a mode's strain energy in the meshes from which time steps must follow it."""
_GRID = 0.05
"""All knots are multiples of it, so that finding a piece takes no search."""
_PIECE = np.searchsorted(KNOTS, (np.arange(round(KNOTS[-1] / _GRID) + 1) - 0.5) * _GRID)


class Flanks:
    """The forward (`side` 1) or back (−1) flanks of all meshes. The back's forces are negative."""

    def __init__(self, meshes: Sequence[MeshModel], mobilities: Array, side: int) -> None:
        places, pieces = [], []
        for mesh, mobility in zip(meshes, mobilities, strict=True):
            oscillator = mesh.oscillator
            tables = (oscillator.knots, oscillator.forces)
            knots, forces = (resampled(table, ROWS) for table in tables)
            knots -= oscillator.static_approach.mean()
            if side > 0 or mesh.has_back:
                knots, forces = (table[:, ::side][:, -len(KNOTS) :] for table in (knots, forces))
            else:
                knots, forces = np.tile(-1e9 - KNOTS, (ROWS, 1)), np.zeros((ROWS, len(KNOTS)))
            slope = np.diff(forces) / np.diff(knots)
            damping = 2 * oscillator.damping_ratio * np.sqrt(np.maximum(slope, 0) / mobility)
            table = np.array([forces[:, :-1] - slope * knots[:, :-1], slope, damping])
            pieces.append(np.pad(table, [(0, 0), (0, 0), (1, 0)]).reshape(3, -1))
            places.append([knots[:, 0], (len(_PIECE) - 1) / (knots[:, -1] - knots[:, 0])])
        self.touch, self.scale = np.hstack(places)
        self.offset, self.slope, self.damping = np.hstack(pieces)

    def at(self, rows: Array, moved: Array) -> tuple[Array, Array]:
        """The elastic force and the damping constant."""
        cell = (moved - self.touch.take(rows)) * self.scale.take(rows) + 1
        piece = _PIECE.take(cell.astype(np.intp), mode="clip") + rows * len(KNOTS)
        return self.offset.take(piece) + self.slope.take(piece) * moved, self.damping.take(piece)


@dataclass(frozen=True)
class CoupledTrain:
    lumped: LumpedModel
    modes: Sequence[Mode]
    """With the mean stiffnesses of `meshes`."""
    meshes: Sequence[MeshModel]
    phases: Sequence[Sequence[float]]
    """For each mesh, the lag at each of its planets."""

    @cached_property
    def mesh_of(self) -> Array:
        return np.array([coupling.mesh for coupling in self.lumped.couplings])

    def _of_contacts(self, of_meshes: Sequence[float] | Array) -> Array:
        return np.array(of_meshes)[self.mesh_of]

    @cached_property
    def lags(self) -> Array:
        couplings = self.lumped.couplings
        return np.array([self.phases[coupling.mesh][coupling.planet] for coupling in couplings])

    @cached_property
    def frequencies(self) -> Array:
        """At the design's speed, in Hz."""
        return self._of_contacts([mesh.frequency for mesh in self.meshes])

    @property
    def periodic(self) -> bool:
        """Whether all meshes have one frequency."""
        return bool(np.ptp(self.frequencies) < 1e-9 * self.frequencies.max())

    @cached_property
    def force(self) -> Array:
        return self._of_contacts([mesh.duty.force for mesh in self.meshes])

    @cached_property
    def approach(self) -> Array:
        return self._of_contacts([mesh.static.approach.mean() for mesh in self.meshes])

    @cached_property
    def stiffness(self) -> Array:
        return self._of_contacts([mesh.stiffness / 1e3 for mesh in self.meshes])

    @cached_property
    def natural(self) -> Array:
        """In rad/s."""
        return math.tau * np.array([mode.frequency for mode in self.modes])

    @cached_property
    def shapes(self) -> Array:
        """For each freedom and mode: mm or mrad, for a modal mass of 1 N·s²/mm."""
        return math.sqrt(1e3) * np.transpose([mode.vector for mode in self.modes])

    @cached_property
    def forward(self) -> Array:
        """For each contact and mode, the approach of the forward flanks."""
        return self.lumped.forward @ self.shapes

    @cached_property
    def levers(self) -> Array:
        return self._of_contacts([mesh.back_lever for mesh in self.meshes])

    @cached_property
    def backward(self) -> Array:
        """The retreat of the back flanks, measured like the tables on the forward line."""
        return -(self.lumped.back @ self.shapes) / self.levers[:, None]

    @cached_property
    def mobilities(self) -> Array:
        """1 / equivalent mass of each mesh in mm/(N·s²), as its members turn and planets agree."""
        lumped = self.lumped
        moves = [freedom.motion == "turn" or freedom.travels for freedom in lumped.freedoms]
        rows = [lumped.forward[self.mesh_of == mesh] for mesh in range(len(self.meshes))]
        mobility = np.array(moves) / lumped.masses
        return np.array([1e3 * r.sum(axis=0) ** 2 @ mobility / len(r) for r in rows])

    @cached_property
    def sides(self) -> tuple[Flanks, Flanks]:
        return Flanks(self.meshes, self.mobilities, 1), Flanks(self.meshes, self.mobilities, -1)

    @cached_property
    def play(self) -> Array:
        """The back flanks cannot touch while `backward` gives more than this."""
        return self._of_contacts(self.sides[1].touch.reshape(-1, ROWS).max(axis=1))

    @property
    def damping_ratio(self) -> float:
        return min(mesh.oscillator.damping_ratio for mesh in self.meshes)

    @cached_property
    def _in_meshes(self) -> Array:
        return np.minimum(self.stiffness @ self.forward**2 / self.natural**2, 1)

    @property
    def strains_teeth(self) -> Array:
        return self._in_meshes >= min(_LEAST_MESH_SHARE, self._in_meshes.max())

    @cached_property
    def structural_damping(self) -> Array:
        """2ξω of each mode, by the share of its strain energy that is outside the meshes."""
        ratio = min(_STRUCTURAL_DAMPING, self.damping_ratio)
        return 2 * ratio * (1 - self._in_meshes) * self.natural

    @cached_property
    def damping(self) -> Array:
        """The same with the meshes' mean damping."""
        ratios = self._of_contacts([mesh.oscillator.damping_ratio for mesh in self.meshes])
        constants = 2 * ratios * np.sqrt(self.stiffness / self._of_contacts(self.mobilities))
        return self.structural_damping + constants @ self.forward**2

    @property
    def pace(self) -> Array:
        """How fast each mode swings or dies down, in 1/s."""
        return np.maximum(self.natural, 2 * self.damping)

    @cached_property
    def excitation(self) -> Array:
        """Over each mesh's cycle, about the force that it would gain if its gears turned evenly."""
        errors = [resampled(mesh.static.approach, _FRICTION_ROWS) for mesh in self.meshes]
        pairs = zip(self.meshes, errors, strict=True)
        return np.array([mesh.stiffness / 1e3 * (e.mean() - e) for mesh, e in pairs])

    def friction(self, ratios: Array) -> Array:
        """`friction_effect` by speed, mesh and phase. Of many speeds, most are interpolated."""
        known = np.unique(ratios)
        if len(known) > _FRICTION_SPEEDS:
            known = np.geomspace(known[0], known[-1], _FRICTION_SPEEDS)
        effects = [
            [resampled(mesh.friction_effect(ratio), _FRICTION_ROWS) for mesh in self.meshes]
            for ratio in known
        ]
        weights = [np.interp(np.log(ratios), np.log(known), unit) for unit in np.eye(len(known))]
        return np.tensordot(np.transpose(weights), effects, 1)

    @cached_property
    def root_stress(self) -> Array:
        """For each of a mesh's two gears and each row of the tables, in MPa/N."""
        return np.hstack([[resampled(s, ROWS) for s in mesh.unit_stresses] for mesh in self.meshes])
