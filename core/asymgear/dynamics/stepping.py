"""Time steps of a coupled train, at many speeds at once.

The modes of the train with its mean mesh stiffnesses move exactly from step to step. What the
real teeth do beyond those springs kicks the modes once in each step. Arrays have one row for
each speed, so that numpy's overhead is paid once for all of them.
"""

import math
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from asymgear.dynamics.bearings import Bearings
from asymgear.dynamics.coupled import ROWS, CoupledTrain
from asymgear.results import Array

BLOCK = 60
"""Steps that are taken in one go. A cycle of the fastest mesh is a whole number of blocks."""
_FEWEST_STEPS = 120
_STEP_ANGLE = 0.3
"""The most that a vibration of the meshes may advance in one step, in radians."""
_STATIC_ANGLE, _YIELD = 1.2, 0.7
"""A mode that advances further in one step only yields to its load, by that share in each step."""
_STATIC_RATIO = 100
"""A mode is static under a mesh that is so many times slower."""
_LONG_CYCLE, _LONGEST_CYCLE = 4800, 12000
"""The most time steps in a mesh cycle: of a quasi-static mesh, and of any. To keep within them, a
slow mesh is simulated above its true frequency."""
_SAFE_MODE_RATIO = 40
"""That changes nothing while the lowest natural frequency is this many times the mesh's."""
_HARMONICS = 12
RUNAWAY = 1000
"""The dynamic factor at which a vibration that grows without bound is held."""


@dataclass
class State:
    """The modes' displacements, speeds and last kicks, and the phase of each contact."""

    place: Array
    rate: Array
    kick: Array
    phase: Array

    def __getitem__(self, rows: Array) -> "State":
        return State(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __setitem__(self, rows: Array, other: "State") -> None:
        for field in fields(self):
            getattr(self, field.name)[rows] = getattr(other, field.name)


@dataclass(frozen=True)
class Samples:
    """By step, speed, and contact or mode."""

    row: Array
    """Of the train's tables."""
    approach: Array
    front: Array
    back: Array | None
    """The elastic forces of the forward and the back flanks; None if no back flank touches."""
    place: Array

    @cached_property
    def force(self) -> Array:
        """Of the flanks that carry more; negative on the back."""
        if self.back is None:
            return self.front
        return np.where(-self.back > self.front, self.back, self.front)


class Stepper:
    """For multiples of the design's speed. Methods take the indices of those to work on."""

    def __init__(self, train: CoupledTrain, ratios: Array) -> None:
        self.train, self.bearings = train, Bearings(train)
        true = np.outer(ratios, train.frequencies)
        fastest, pace = true.max(axis=1), train.pace
        straining = train.pace[train.strains_teeth].max()
        followed = np.minimum(straining, _STATIC_RATIO * math.tau * fastest)
        steps = BLOCK * np.ceil(np.maximum(followed / _STEP_ANGLE / fastest, _FEWEST_STEPS) / BLOCK)
        step = (1 / (fastest * steps))[:, None]
        lowest = train.natural.min() / math.tau
        wanted = np.maximum(true, np.minimum(lowest / _STATIC_RATIO, 1 / (_LONG_CYCLE * step)))
        self.frequencies = np.maximum(wanted, 1 / (_LONGEST_CYCLE * step))
        self.sped_up = (self.frequencies > np.maximum(true, lowest / _SAFE_MODE_RATIO)).any(axis=1)
        self.advance = self.frequencies * step
        self.friction = train.friction(ratios)

        natural, moving = train.natural, pace * step < _STATIC_ANGLE
        decay = train.structural_damping / 2
        turn = np.sqrt(natural**2 - decay**2)
        cos, sin = (np.exp(-decay * step) * f(turn * step) for f in (np.cos, np.sin))
        sin = sin / turn
        # With the tangent, a constant kick holds a mode at exactly its static deflection.
        gain = 2 * np.tan(np.minimum(natural * step, _STATIC_ANGLE) / 2) / natural
        self.factors = np.array(
            [
                np.where(moving, cos + decay * sin, 1 - _YIELD),
                np.where(moving, sin, 1),
                moving * -(natural**2) * sin,
                moving * (cos - decay * sin),
                -np.where(moving, gain, _YIELD / natural**2),
                moving / 2,
            ]
        )

    def start(self) -> State:
        """The steady motion that linear meshes would have, so that slow modes need not settle."""
        train, orders = self.train, np.arange(_HARMONICS + 1)
        place, rate = np.zeros((2, len(self.advance), len(train.natural)))
        middles = (np.arange(self.friction.shape[-1]) + 0.5) / self.friction.shape[-1]
        waves = np.exp(-1j * math.tau * np.outer(middles, orders)) / len(middles)
        for contact, mesh in enumerate(train.mesh_of):
            load = train.excitation[mesh] + train.force[contact] * (self.friction[:, mesh] - 1)
            load = (load @ waves) * np.exp(-1j * math.tau * orders * train.lags[contact])
            load[:, 1:] *= 2
            turning = 1j * math.tau * np.outer(self.frequencies[:, contact], orders)[..., None]
            response = -load[..., None] * train.forward[contact]
            response /= train.natural**2 + turning * (turning + train.damping)
            place += response.sum(axis=1).real
            rate += (turning * response).sum(axis=1).real
        phase = np.tile(-train.lags % 1, (len(place), 1))
        return State(place, rate * 2 * self.factors[-1], np.zeros_like(place), phase)

    def block(self, speeds: Array, state: State) -> Samples:
        """Moves the state on by one block."""
        train, (front, back) = self.train, self.train.sides
        keep, drift, spring, coast, gain, half = self.factors[:, speeds]
        phase = state.phase + np.arange(BLOCK)[:, None, None] * self.advance[speeds]
        rows = ((phase * ROWS).astype(np.intp) & (ROWS - 1)) + ROWS * train.mesh_of
        coarse = self.friction.shape[-1]
        entries = rows // (ROWS // coarse) + (speeds * self.friction[0].size)[:, None]
        effect = self.friction.take(entries)
        moves, forces, backs = np.zeros((3, *phase.shape))
        places = np.empty((BLOCK, *state.place.shape))
        place, rate, kick = state.place, state.rate, state.kick
        forward, backward = train.forward.T.copy(), train.backward.T.copy()
        for step, row in enumerate(rows):
            # The speed in the middle of the kick, if that is like the last one.
            middle = (rate + rate + kick) * half
            places[step] = place
            moves[step] = moved = place @ forward
            force, damping = front.at(row, moved)
            load = effect[step] * force + damping * (middle @ forward)
            load = (load - train.force - train.stiffness * moved) @ train.forward
            moved = place @ backward
            if (moved < train.play).any():
                struck, damping = back.at(row, moved)
                load += (effect[step] * struck + damping * (middle @ backward)) @ train.backward
                backs[step] = struck
            forces[step] = force
            kick = gain * load
            rate = rate + kick
            place, rate = keep * place + drift * rate, spring * place + coast * rate
        excess = (forces.max(axis=0) / (RUNAWAY * train.force)).max(axis=1, keepdims=True)
        held = 1 / np.maximum(excess, 1)
        state.place, state.rate, state.kick = held * place, held * rate, held * kick
        state.phase = (state.phase + BLOCK * self.advance[speeds]) % 1
        return Samples(rows, moves + train.approach, forces, backs if backs.any() else None, places)
