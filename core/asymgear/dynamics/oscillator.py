"""Integrating ẍ = drive − mobility · F(phase, x) − 2ξω ẋ, with F piecewise linear in x.

A sweep is sequential, since each speed starts from the state of the last. So the inner loop
works on plain floats and lists, for which Python is far quicker than for tiny arrays.
"""

import math
from bisect import bisect
from dataclasses import dataclass, field

import numpy as np

from asymgear.results import Array, Values

State = tuple[float, float]

_STEP_ANGLE = 0.12
"""The most that the stiffest vibration may advance in one step, in radians."""
_FEWEST_STEPS, _MOST_STEPS = 128, 8192
_SETTLED = 2e-4
_LONGEST_PERIOD = 8
_UNSETTLED_CYCLES = 32


@dataclass(frozen=True)
class Motion:
    """Whole mesh cycles, sampled in the middle of each step. Rows are cycles."""

    approach: Array
    force: Array
    end: State
    settled: bool


@dataclass(frozen=True)
class Oscillator:
    """In mm, N and s. Rows of the tables are the middles of equal parts of one mesh cycle."""

    knots: Array
    """Approaches, rising along each row."""
    forces: Array
    """The mesh force at the knots; it runs on straight beyond the first and the last."""
    static_force: float
    static_approach: Array
    mobility: float
    """1 / equivalent mass, in mm/(N·s²)."""
    damping_ratio: float
    _levels: dict[int, Values] = field(default_factory=dict, repr=False, compare=False)

    def pieces(self, steps: int) -> tuple[Array, Array, Array, Array]:
        """For each of that many steps: inner knots; each piece's offset, stiffness and damping."""
        knots, forces = resampled(self.knots, steps), resampled(self.forces, steps)
        stiffness = np.diff(forces) / np.maximum(np.diff(knots), 1e-300)
        damping = 2 * self.damping_ratio * np.sqrt(self.mobility * np.maximum(stiffness, 0))
        return knots[:, 1:-1], forces[:, :-1] - stiffness * knots[:, :-1], stiffness, damping

    @property
    def fastest(self) -> float:
        """About the highest natural frequency, in rad/s."""
        if 0 not in self._levels:
            inner, _, stiffness, _ = self.pieces(len(self.knots))
            near = inner < 2 * self.static_approach[:, None]
            self._levels[0] = math.sqrt(self.mobility * stiffness[:, :-1][near].max())
        return self._levels[0]

    def alike(self, first: Motion, second: Motion, share: float) -> bool:
        """Whether both repeat every cycle and end within that share of the static approach."""
        apart = _distance(first.end, second.end, self.fastest)
        simple = len(first.force) == len(second.force) == 1
        return simple and apart < share * self.static_approach.min()

    def steady(
        self, frequency: float, friction: Array | None = None, start: State | None = None
    ) -> Motion:
        """Run at a mesh frequency in Hz until the motion repeats, or is seen not to.

        `friction` multiplies the mesh force's effect at each phase. Below about 1/150 of the
        resonance the motion is static, and that frequency stands in for lower ones.
        """
        frequency = max(frequency, self.fastest / (_STEP_ANGLE * _MOST_STEPS))
        needed = self.fastest / (_STEP_ANGLE * frequency)
        steps = min(max(2 ** math.ceil(math.log2(needed)), _FEWEST_STEPS), _MOST_STEPS)
        if steps not in self._levels:
            arrays = self.pieces(steps)
            self._levels[steps] = arrays, list(zip(*(a.tolist() for a in arrays), strict=True))
        (inner, offset, stiffness, _), rows = self._levels[steps]
        dragged = np.ones(steps) if friction is None else resampled(friction, steps)
        effect = self.mobility * dragged
        table = list(zip(rows, effect.tolist(), strict=True))
        # A numpy scalar would slow every step of the inner loop down.
        drive, step = float(self.mobility * self.static_force), float(1 / (frequency * steps))
        tolerance = _SETTLED * float(self.static_approach.min())
        states = [start or (float(self.static_approach[0]), 0.0)]
        cycles: list[list[float]] = []
        period = 0
        while not period and len(cycles) < max(200, 30 / self.damping_ratio):
            samples, state = _cycle(table, drive, step, states[-1])
            cycles.append(samples)
            period = _period(states, state, tolerance, self.fastest)
            states.append(state)
        approach = np.array(cycles[-(period or _UNSETTLED_CYCLES) :])
        piece = np.arange(steps), (approach[..., None] >= inner).sum(axis=-1)
        force = offset[piece] + stiffness[piece] * approach
        return Motion(approach, force, states[-1], bool(period))


def _cycle(
    table: list[Values], drive: float, step: float, start: State
) -> tuple[list[float], State]:
    """Drift, kick, drift: second order, with the damping taken at the middle of the kick."""
    x, v = start
    half, samples = step / 2, []
    x += half * v
    for (knots, offset, stiffness, damping), effect in table:
        piece = bisect(knots, x)
        samples.append(x)
        c = damping[piece]
        spring = effect * (offset[piece] + stiffness[piece] * x)
        v += step * (drive - spring - c * v) / (1 + c * half)
        x += step * v
    return samples, (x - half * v, v)


def _period(earlier: list[State], state: State, tolerance: float, frequency: float) -> int:
    """After how many cycles the state repeats; 0 if it does not.

    A dying transient can pass for a long period by chance, so those must hold more tightly.
    """
    for period, before in enumerate(earlier[: -_LONGEST_PERIOD - 1 : -1], 1):
        if _distance(state, before, frequency) < tolerance / (1 if period == 1 else 20):
            return period
    return 0


def _distance(first: State, second: State, frequency: float) -> float:
    return math.hypot(first[0] - second[0], (first[1] - second[1]) / frequency)


def resampled(table: Array, count: int) -> Array:
    """A periodic table at the middles of `count` equal parts."""
    place = (np.arange(count) + 0.5) * len(table) / count - 0.5
    row = np.floor(place).astype(int)
    share = (place - row).reshape(-1, *[1] * (table.ndim - 1))
    return table[row] * (1 - share) + table[(row + 1) % len(table)] * share
