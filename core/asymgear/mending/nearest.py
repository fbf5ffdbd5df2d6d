"""The nearest point that meets smooth conditions, by successive linear programs.

Distance is the weighted sum of the changes' sizes. That moves few unknowns, and leaves the others
exactly as they were.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import linprog

from asymgear.results import Array

_PENALTY = 200.0
_STEP = 1e-5
_MOST_STEPS = 40
_MET = 2e-5


def nearest(
    margins: Callable[[Array], Array],
    wanted: Array,
    weights: Array,
    bounds: tuple[Array, Array],
    start: Array,
) -> Array | None:
    """A point at which no margin is negative; None if the search from `start` finds none."""

    def cost(point: Array, left: Array) -> float:
        return float(weights @ np.abs(point - wanted) + _PENALTY * np.maximum(-left, 0).sum())

    point, reach = np.clip(start, *bounds), 0.4
    left, slopes = margins(point), None
    for _ in range(_MOST_STEPS):
        if slopes is None:
            slopes = np.array([(margins(point + d) - left) for d in _STEP * np.eye(len(point))])
            slopes = slopes.T / _STEP
        box = np.maximum(bounds[0], point - reach), np.minimum(bounds[1], point + reach)
        expected = left + slopes @ (wanted - point)
        trial, promised = _linear_step(expected, slopes, weights, box, wanted)
        now = cost(point, left)
        if now - promised < (1e-3 if left.min() > -_MET else 1e-3 * _PENALTY * -left.min()):
            break
        reached = margins(trial)
        if not now - cost(trial, reached) > 0.1 * (now - promised):
            # Curvature spoils a good step by a little, which the same slopes can make up for.
            offset = reached + slopes @ (wanted - trial)
            trial = _linear_step(offset, slopes, weights, box, wanted)[0]
            reached = margins(trial)
        if now - cost(trial, reached) > 0.1 * (now - promised):
            point, left, slopes = trial, reached, None
        elif (reach := 0.3 * float(np.abs(trial - point).max())) < _STEP:
            break
    return point if left.min() > -_MET else None


def _linear_step(
    at_wanted: Array, slopes: Array, weights: Array, box: tuple[Array, Array], wanted: Array
) -> tuple[Array, float]:
    """The unknowns are each change upwards, each downwards, and what each margin still lacks."""
    count, low, high = len(wanted), box[0] - wanted, box[1] - wanted
    rises = zip(np.maximum(low, 0), np.maximum(high, 0), strict=True)
    falls = zip(np.maximum(-high, 0), np.maximum(-low, 0), strict=True)
    limits = [*rises, *falls, *[(0, None)] * len(at_wanted)]
    prices = np.concatenate([weights, weights, np.full(len(at_wanted), _PENALTY)])
    rows = np.hstack([-slopes, slopes, -np.eye(len(at_wanted))])
    solved = linprog(prices, rows, at_wanted, bounds=limits)
    if not solved.success:
        return wanted, np.inf
    return wanted + solved.x[:count] - solved.x[count : 2 * count], float(solved.fun)
