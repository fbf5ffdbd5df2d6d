"""Running a coupled train until its statistics repeat, and following its jumps up and down.

The run is cut into windows, and has settled when two in a row have the same extremes. Meshes of
different frequencies share no short period and beat against each other. Their extremes gather from
the second window on, and it is also enough that a window adds nothing to them.
"""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.dynamics.coupled import ROWS, CoupledTrain
from asymgear.dynamics.oscillator import Motion
from asymgear.dynamics.stepping import BLOCK, RUNAWAY, Samples, State, Stepper
from asymgear.results import Array, Progress, no_progress, part_of

_WINDOW, _MIXED_WINDOW = 480, 1920
"""The fewest steps in a window, with one mesh frequency and with several."""
_SETTLED, _MIXED_SETTLED = 1e-3, 1e-2
_FEWEST_WINDOWS, _PATIENCE = 5, 9600
"""A motion is given up when it has had that many windows and steps; more with light damping."""
_DWELL = 2000
"""Blocks that a jump would take to pass through all speeds."""
_ALIKE = 0.01
"""Cycles whose approaches differ by less than that share are shown as one."""
_TOUCH = 1e-9


@dataclass(frozen=True)
class Extremes:
    """One row for each speed."""

    contacts: Array
    """For each contact the highest force, −force, approach, −approach and both root stresses."""
    bearings: Array
    settled: Array

    @property
    def regime(self) -> Array:
        """Of each contact: 0 if it stays closed, 1 if it opens, 2 if the back flanks strike."""
        return _regime(self.contacts[:, 1])


@dataclass(frozen=True)
class Runs:
    up: Extremes
    down: Extremes
    point: Extremes
    """At the design's speed."""
    motions: list[Motion]
    """Of each contact at that speed."""
    sped_up: bool = False
    """Whether a slow mesh was simulated above its true frequency, too near a mode."""


def _regime(lost: Array) -> Array:
    return (lost > -_TOUCH).astype(int) + (lost > _TOUCH)


def run_train(train: CoupledTrain, ratios: Array, progress: Progress = no_progress) -> Runs:
    """Up and down through multiples of the design's speed, and at that speed itself."""
    count, stepper = len(ratios), Stepper(train, np.append(ratios, 1.0))
    state, history = stepper.start(), list[Array]()
    first = _settle(stepper, np.arange(count + 1), state, part_of(progress, 0, 0.7), history)
    # Both runs side by side: first the speeds of the run-up, then those of the run-down.
    speeds = np.tile(np.arange(count), 2)
    both, state = _rows(first, speeds), state[speeds]
    reached = _follow_jumps(stepper, both.regime, state, part_of(progress, 0.7, 0.8))
    again = _settle(stepper, speeds[reached], state[reached], part_of(progress, 0.8, 1))
    both.contacts[reached], both.bearings[reached] = again.contacts, again.bearings
    both.settled[reached] = again.settled
    progress(1)
    up, down = (_rows(both, rows) for rows in np.arange(2 * count).reshape(2, -1))
    point, traces = _rows(first, np.array([count])), np.hstack(history).transpose(2, 0, 1)
    advances = zip(traces, stepper.advance[-1], strict=True)
    motions = [_motion(trace, advance, bool(point.settled[0])) for trace, advance in advances]
    return Runs(up, down, point, motions, bool(stepper.sped_up.any()))


def _motion(trace: Array, advance: float, settled: bool) -> Motion:
    """One contact's rows, approaches and forces as whole cycles; as one, if they are alike."""
    rows, length = trace[0], trace.shape[1] * advance
    phases = (rows[0] % ROWS + 0.5) / ROWS + advance * np.arange(len(rows))
    cycles, steps = max(int(length + 1e-6) - 1, 1), max(round(1 / advance), 256)
    wanted = int(phases[-1] * steps - 0.5) - np.arange(cycles * steps)[::-1]
    wanted = (np.roll(wanted, wanted[0] % steps) + 0.5) / steps  # each row begins at phase 0
    sampled = (np.interp(wanted, phases, values) for values in trace[1:])
    approach, force = (values.reshape(cycles, steps) for values in sampled)
    last = -1 if np.ptp(approach, axis=0).max() < _ALIKE * np.abs(approach).max() else 0
    return Motion(approach[last:], force[last:], (approach[-1, -1], 0.0), settled)


def _rows(extremes: Extremes, rows: Array) -> Extremes:
    return Extremes(extremes.contacts[rows], extremes.bearings[rows], extremes.settled[rows])


def _follow_jumps(stepper: Stepper, regime: Array, state: State, progress: Progress) -> Array:
    """Hands states on to the next speed of each run, and returns the rows that got one.

    Two motions can exist at one speed where teeth separate. So each border between regimes is
    pushed on, for as long as the regime that comes from behind survives.
    """
    count = len(regime) // 2
    rows = np.arange(2 * count)
    following = np.where(rows < count, rows + 1, rows - 1)
    has_next = (rows != count - 1) & (rows != count)
    fronts = rows[has_next & (regime != regime[following]).any(axis=1)]
    reached, dwell = np.zeros(2 * count, bool), min(max(_DWELL // count, 4), 20)
    for done in range(count):
        if not len(fronts):
            break
        progress(done / count)
        moving, fronts = state[fronts], following[fronts]
        lost = [-stepper.block(fronts % count, moving).force.min(axis=0) for _ in range(dwell)]
        regimes = _regime(np.max(lost[dwell // 2 :], axis=0))
        state[fronts], regime[fronts], reached[fronts] = moving, regimes, True
        fronts = fronts[has_next[fronts] & (regimes != regime[following[fronts]]).any(axis=1)]
    return np.flatnonzero(reached)


def _settle(
    stepper: Stepper,
    speeds: Array,
    state: State,
    progress: Progress,
    history: list[Array] | None = None,
) -> Extremes:
    """Leaves the last states in `state`, and the last speed's last samples in `history`."""
    train, count = stepper.train, len(speeds)
    fewest, tolerance = (_WINDOW, _SETTLED) if train.periodic else (_MIXED_WINDOW, _MIXED_SETTLED)
    light = math.sqrt(max(0.1 / train.damping_ratio, 1))
    cycle = np.round(1 / stepper.advance[speeds].min(axis=1), 6)
    window = np.ceil(np.ceil(fewest * light / cycle) * cycle / BLOCK).astype(int)
    # A first window that only lets the start die down need not hold the slowest mesh's cycle.
    first = window if train.periodic else np.minimum(window, math.ceil(fewest * light / BLOCK))
    patience = np.maximum(_FEWEST_WINDOWS * window, light * _PATIENCE / BLOCK)
    scale = np.array([train.force, train.force, train.approach, train.approach])
    shapes = (count, 6, len(train.force)), (count, len(stepper.bearings.static))
    now, before = ([np.full(shape, -np.inf) for shape in shapes] for _ in range(2))
    settled, active, blocks = np.zeros(count, bool), np.arange(count), 0
    moving = state[active]
    while len(active):
        samples, blocks = stepper.block(speeds[active], moving), blocks + 1
        for highest, new in zip(now, _extremes(stepper, samples), strict=True):
            highest[active] = np.maximum(highest[active], new)
        if history is not None and active[-1] == count - 1:
            kept = samples.row, samples.approach, samples.force
            history.append(np.array([each[:, -1] for each in kept]))
            del history[: -2 * window[-1]]
        ended = active[(blocks - first[active]) % window[active] == 0]
        gathering = ended[(blocks > (first + window)[ended]) & (not train.periodic)]
        for highest, last in zip(now, before, strict=True):
            highest[gathering] = np.maximum(highest[gathering], last[gathering])
        change = (np.abs(now[0][ended, :4] - before[0][ended, :4]) / scale).max(axis=(1, 2))
        wild = (now[0][ended, :2] > RUNAWAY * train.force).any(axis=(1, 2))
        settled[ended] = (change < tolerance) & ~wild
        over = settled[ended] | wild | (blocks >= patience[ended])
        done, going = ended[over], ended[~over]
        for highest, last in zip(now, before, strict=True):
            highest[done] = np.maximum(highest[done], last[done])
            last[going], highest[going] = highest[going], -np.inf
        if len(done):
            state[active], active = moving, np.setdiff1d(active, done)
            moving = state[active]
        progress(1 - len(active) / count)
    return Extremes(now[0], now[1], settled)


def _extremes(stepper: Stepper, samples: Samples) -> tuple[Array, Array]:
    train, force, approach = stepper.train, samples.force, samples.approach
    stresses = ((force * table.take(samples.row)).max(axis=0) for table in train.root_stress)
    contacts = force.max(0), -force.min(0), approach.max(0), -approach.min(0), *stresses
    borne = stepper.bearings.highest(samples.place, samples.front, samples.back)
    return np.stack(contacts, axis=1), borne
