"""The smallest size and the best form for given teeth, by successive linear programs."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from asymgear.results import Array
from asymgear.synthesis.search.stage import Form, Measure, Stage, Teeth, measure

MODULES = (
    0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2,
    2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28,
    32, 36, 40, 45, 50,
)  # fmt: skip


class Range(NamedTuple):
    low: float
    high: float
    step: float
    """The longest move in one round."""


RANGES = {
    "size": Range(math.log(MODULES[0]), math.log(MODULES[-1]), 0.25),
    "width": Range(math.log(0.02), -0.005, 0.4),
    "drive": Range(14, 42, 4),
    "coast": Range(14, 42, 4),
    "shift0": Range(-0.4, 0.8, 0.2),
    "shift1": Range(-0.8, 0.8, 0.3),
    **{f"addendum{index}": Range(0.4, 1.9, 0.15) for index in range(3)},
    "relief": Range(0, 1.5, 0.4),
}
_PENALTY = 6.0
"""The price of a broken limit. It exceeds what any buys: volume falls as a safety's 2nd to 4th
power."""
_FIXED_PENALTY = 25.0
"""The same for a fixed module, with which a limit on the space can be much dearer to meet."""
_NUDGE = 0.08
"""Of a step, for slopes. It is wide enough to bridge the rounding of the root depths."""
_IDLE = 1e-4
"""The price of a whole step, which keeps still what makes no difference."""
_SETTLED = 1e-3
_SAFETY_PER_SIZE = 1.5
"""A flank's safety grows as this power of the size. Scaling starts from that."""

Corrections = dict[str, float]
"""For each check, the logarithm of its safety in the full analysis over that by the formulas."""


class Sized(NamedTuple):
    merit: float
    """The logarithm of the volume, plus the price of the worst broken limit."""
    form: Form
    found: Measure
    broken: float
    """By how much the worst limit is broken."""


def limits(stage: Stage, key: str) -> tuple[float, float]:
    low, high, _ = RANGES[key]
    return (math.log(stage.request.min_module) if key == "size" else low), high


def scaled(stage: Stage, teeth: Teeth, form: Form, rounds: int = 5) -> Sized | None:
    """The same shape at the size at which it just holds, whatever the space."""
    (low, high), slope = limits(stage, "size"), _SAFETY_PER_SIZE
    last = result = None
    for _ in range(rounds):
        if (measured := measure(stage, teeth, form)) is None:
            break
        size, least = form["size"], min(measured.strength.values())
        if last:
            slope = min(max((least - last[1]) / (size - last[0]), 0.3), 3.0)
        move = min(max(size - min(max(least / slope, -1), 1), low), high) - size
        broken = max(-min(measured.shape.values()), 0, -least * (size + move >= high))
        merit = math.log(measured.outline.volume) + 3 * move + _PENALTY * broken
        result, last = Sized(merit, form, measured, broken), (size, least)
        if abs(move) < 0.004:
            break
        form = form | {"size": size + move}
    return result


def improved(
    stage: Stage,
    teeth: Teeth,
    form: Form,
    corrections: Corrections,
    rounds: int,
    *,
    reach: float = 1.0,
    fixed: Collection[str] = (),
) -> Sized | None:
    """The nearest form of least volume. `reach` scales the first moves."""
    if (first := measure(stage, teeth, form)) is None:
        return None
    keys, names = [key for key in form if key not in fixed], [*first.strength, *first.shape]
    steps = np.array([RANGES[key].step for key in keys])
    low, high = np.array([limits(stage, key) for key in keys]).T / steps

    price = _FIXED_PENALTY if "size" in fixed else _PENALTY

    def figures(measured: Measure) -> Array:
        margins = measured.strength | measured.shape
        known = (margins.get(name, 1.0) + corrections.get(name, 0.0) for name in names)
        return np.array([math.log(measured.outline.volume), *known])

    def sized(tried: Form, measured: Measure) -> Sized:
        values = figures(measured)
        broken = max(-float(values[1:].min()), 0.0)
        return Sized(float(values[0]) + price * broken, tried, measured, broken)

    def at(point: Array) -> Sized | None:
        moved = form | dict(zip(keys, (np.clip(point, low, high) * steps).tolist(), strict=True))
        measured = measure(stage, teeth, moved)
        return measured and sized(moved, measured)

    best, before = sized(form, first), np.zeros(len(keys))
    moves = np.full(len(keys), reach)
    for _ in range(rounds):
        point = np.array([best.form[key] for key in keys]) / steps
        values = figures(best.found)
        slopes = np.zeros((len(values), len(keys)))
        for index, unit in enumerate(np.eye(len(keys))):
            for nudge in -_NUDGE, _NUDGE:
                inside = low[index] <= point[index] + nudge <= high[index]
                if inside and (near := at(point + nudge * unit)):
                    slopes[:, index] = (figures(near.found) - values) / nudge
                    break
        start = best.merit
        for _ in range(4):
            box = np.minimum(moves, point - low), np.minimum(moves, high - point)
            move = _best_move(values, slopes, price, *box)
            tried = [at(point + move)]
            if tried[0]:  # the limits curve, so aim again with what this step has shown of them
                shifted = figures(tried[0].found) - slopes @ move
                box = (np.minimum(box[0], moves / 3 - move), np.minimum(box[1], moves / 3 + move))
                tried.append(at(point + _best_move(shifted, slopes, price, *box)))
            best = min([best, *filter(None, tried)], key=lambda trial: trial.merit)
            if best.merit < start:
                moves = np.minimum(moves * np.where(move * before < 0, 0.5, 1.3), 1.0)
                before = move
                break
            moves *= 0.35
        if start - best.merit < _SETTLED:
            break
    return best


def _best_move(values: Array, slopes: Array, price: float, down: Array, up: Array) -> Array:
    """The unknowns are each move up, each move down, and by how much a limit stays broken."""
    count, margins = len(up), slopes[1:]
    ranges = [(max(-other, 0), max(limit, 0)) for limit, other in zip(up, down, strict=True)]
    ranges += [(max(-other, 0), max(limit, 0)) for limit, other in zip(down, up, strict=True)]
    prices = [*(slopes[0] + _IDLE), *(_IDLE - slopes[0]), price]
    rows = np.hstack([-margins, margins, -np.ones((len(margins), 1))])
    answer = linprog(prices, rows, values[1:], bounds=[*ranges, (0, None)])
    return answer.x[:count] - answer.x[count:-1] if answer.success else np.zeros(count)
