"""The best shape of a mesh's flanks in one direction, by a sequence of linear programs.

The cost is the peak pressure of all torques, as the mean of exact gears and of the worst
within the tolerances, plus the transmission error over all torques. While the same cells touch,
each cell's load and each phase's approach are linear in the depths, so a few programs, each within
a region of trust, find the least.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from asymgear.errors import DesignError
from asymgear.results import Array, Progress
from asymgear.synthesis.relief.shape import Shape, deepest_tip_relief, shaped, shortest_length
from asymgear.synthesis.relief.trials import Trials

_ERROR_WEIGHT = 0.5
"""A transmission error of 2 % of the deflection costs as much as 1 % of pressure."""
_DEPTH_COST = 0.004
"""Of a depth as large as the deflection. It keeps idle depths at 0."""
_WORTH_GRINDING = 0.005
_PROGRAMS = 8
_SETTLED = 0.002
_NUDGE = 0.02
_WATCHED_CELLS = 120


class Response(NamedTuple):
    squares: Array
    """Each cell's pressure squared, over the reference's: exact gears, then faulty ones."""
    approach: Array
    """By torque and phase, over the deflection."""

    @property
    def exact_peak(self) -> float:
        return float(self.squares[: len(self.approach)].max())


@dataclass(frozen=True)
class Search:
    """Its unknowns are a Shape's figures over their `scale`."""

    trials: Trials

    @cached_property
    def unshaped(self) -> tuple[float, float]:
        """The deflection in µm, and the pressure of the mean load in the middle of the path."""
        contact = self.trials.pressed(np.zeros_like(self.trials.contact.cycle.gap))
        pressure = np.average(contact.pressure, weights=contact.load)
        return 1e3 * float(contact.approach.mean()), float(pressure)

    @cached_property
    def scale(self) -> Array:
        return np.array([self.unshaped[0]] * 6 + [self.trials.contact.cycle.path.length / 2])

    @cached_property
    def bounds(self) -> Array:
        """All depths together leave most of the top land."""
        mesh = self.trials.contact.duty.mesh
        deepest, shortest = deepest_tip_relief(mesh), shortest_length(mesh)
        low = [-deepest, 0, 0, 0, 0, 0, shortest]
        high = [deepest, deepest / 2, deepest / 2, deepest, deepest / 2, deepest / 2]
        return np.array([low, [*high, max(self.scale[-1], 1.1 * shortest)]]) / self.scale

    def shape(self, x: Array) -> Shape:
        return Shape._make((x * self.scale).tolist())

    def gap(self, x: Array) -> Array:
        trials = self.trials
        mesh = trials.contact.duty.mesh
        return trials.gap(shaped(trials.design, mesh, trials.direction, self.shape(x)))

    def response(self, x: Array) -> Response:
        trials, gap = self.trials, self.gap(x)
        exact = [trials.pressed(gap, level) for level in range(len(trials.levels))]
        critical = [exact[level] for level in trials.critical]
        faulty = [at.repressed(gap + error) for at in critical for error in trials.errors(at)]
        squares = [(contact.pressure.ravel() / self.unshaped[1]) ** 2 for contact in exact + faulty]
        approaches = [1e3 * contact.approach / self.unshaped[0] for contact in exact]
        return Response(np.array(squares), np.array(approaches))

    @cached_property
    def error_weights(self) -> Array:
        return _ERROR_WEIGHT * np.array([level.weight for level in self.trials.levels])

    def cost(self, x: Array, response: Response) -> float:
        pressure = np.log(response.exact_peak * response.squares.max()) / 4
        error = self.error_weights @ np.ptp(response.approach, axis=1)
        return float(pressure + error + _DEPTH_COST * np.abs(x[:-1]).sum())

    def tried(self, x: Array) -> tuple[float, Array, Response | None]:
        try:
            response = self.response(x)
        except DesignError:  # no such tooth can be made
            return np.inf, x, None
        return self.cost(x, response), x, response

    @cached_property
    def levelling_slope(self) -> float:
        """The slope that brings the load's centre to the middle of the face, by secants."""
        z, x = self.trials.contact.cycle.z, np.array([0, 0, 0, 0, 0, 0, self.bounds[1, -1]])

        def off_centre(slope: float) -> float:
            x[0] = slope
            return float(self.trials.pressed(self.gap(x)).face_load @ z / np.abs(z).sum())

        slopes = [0.0, min(0.5, self.bounds[1, 0])]
        moments = list(map(off_centre, slopes))
        while len(slopes) < 7 and abs(moments[-1]) > 0.02 and moments[-1] != moments[-2]:
            step = moments[-1] * (slopes[-1] - slopes[-2]) / (moments[-2] - moments[-1])
            slopes.append(float(np.clip(slopes[-1] + np.clip(step, -2, 2), *self.bounds[:, 0])))
            moments.append(off_centre(slopes[-1]))
        return slopes[int(np.argmin(np.abs(moments)))]

    @cached_property
    def start(self) -> tuple[float, Array, Response | None]:
        """The better of a short and a long tip relief, on a levelled and crowned face."""
        path = self.trials.contact.cycle.path
        crowning = 0.25 * self.trials.tolerances_um[0] / self.unshaped[0]
        shared = np.clip((path.length - path.base_pitch) / self.scale[-1], 0.3, 1)
        shapes = ([self.levelling_slope, crowning, 0, 1, 0, 0, part * shared] for part in (0.4, 1))
        starts = [np.clip(shape, *self.bounds) for shape in shapes]
        return min(map(self.tried, starts), key=lambda item: item[0])

    def best(self, progress: Progress) -> Shape:
        (cost, x, response), trust = self.start, 0.4
        if response is None:
            return Shape()
        for count in range(_PROGRAMS):
            progress(count / _PROGRAMS)
            rates, before = self._rates(x, response), cost
            for _ in range(3):
                new = self.tried(x + self._step(x, response, rates, trust))
                if new[2] is not None and new[0] < cost:
                    cost, x, response = new[0], new[1], new[2]
                    break
                trust /= 2.5
            if before - cost < _SETTLED:
                break
        return self.shape(self._pruned(x, cost))

    def _pruned(self, x: Array, cost: float) -> Array:
        """Without the modifications that gain too little to be worth a line on the drawing."""
        for index in np.argsort(np.abs(x[:-1])):
            if x[index]:
                new, fewer, _ = self.tried(np.where(np.arange(len(x)) == index, 0.0, x))
                if new < cost + _WORTH_GRINDING:
                    cost, x = new, fewer
        return x

    def _rates(self, x: Array, response: Response) -> Response:
        """With the unknowns on the last axis."""
        rates = []
        for index, unit in enumerate(np.eye(len(x))):
            nudge = min(_NUDGE, np.ptp(self.bounds[:, index]) / 2)
            nudge *= 1 if x[index] + nudge <= self.bounds[1, index] else -1
            moved = self.tried(x + nudge * unit)[2] or response
            rates.append([(new - old) / nudge for new, old in zip(moved, response, strict=True)])
        return Response._make(np.stack(part, axis=-1) for part in zip(*rates, strict=True))

    def _step(self, x: Array, response: Response, rates: Response, trust: float) -> Array:
        """Further unknowns bound the two pressures, and each torque's approach from both sides."""
        size, torques = len(x), len(response.approach)
        rows, limits = [], []

        def under(bound: int, values: Array, slopes: Array) -> None:
            columns = np.zeros((len(values), 2 + 2 * torques))
            columns[:, bound] = -1
            rows.append(np.hstack([slopes, columns]))
            limits.append(-values)

        for case, (squares, slopes) in enumerate(zip(response.squares, rates.squares, strict=True)):
            cells = np.argsort(squares + trust / 2 * np.abs(slopes).sum(axis=1))[-_WATCHED_CELLS:]
            cells = np.union1d(cells, np.argsort(squares)[-_WATCHED_CELLS:])
            for bound in (0, 1) if case < torques else (1,):
                under(bound, squares[cells], slopes[cells])
        for level in range(torques):
            for bound, sign in enumerate((1, -1), 2 + 2 * level):
                under(bound, sign * response.approach[level], sign * rates.approach[level])
        of_depths = _DEPTH_COST * np.array([np.sign(x[0]), 1, 1, 1, 1, 1, 0])
        of_peaks = 0.25 / response.exact_peak, 0.25 / response.squares.max()
        prices = [*of_depths, *of_peaks, *np.repeat(self.error_weights, 2)]
        reach = np.clip(self.bounds - x, -trust, trust).T.tolist()
        free = [(None, None)] * (2 + 2 * torques)
        answer = linprog(prices, np.vstack(rows), np.concatenate(limits), bounds=reach + free)
        step = answer.x[:size] if answer.success else np.zeros(size)
        return np.clip(x + step, *self.bounds) - x
