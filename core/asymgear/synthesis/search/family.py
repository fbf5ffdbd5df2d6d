"""The search for one stage in one family of teeth: screen, refine, choose teeth, finish."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from asymgear.synthesis.search.sizing import MODULES, RANGES, limits
from asymgear.synthesis.search.stage import PINIONS, Form, Stage, Teeth, ratio_of, teeth_for
from asymgear.synthesis.search.steps import Point, explore, finish, point, refine, screen
from asymgear.synthesis.search.tasks import Task

Run = Callable[[list[Task]], list[Any]]

ROUNDS = 7
"""How often `search_stage` calls `run` as a rule."""
THOROUGH = 64
"""With fewer samples than this, one start is refined and its teeth are hardly varied."""
_LADDER = 12, 15, 19, 24, 30, 38, 48, 60
"""The pinions that are refined with a free module. The others are interpolated."""
_HOPEFUL = 0.04
"""A rung that is larger than the best by more than this ends a climb, unless it was a gain."""
_BATCH = 16
_CLEARLY = 0.005
"""By how much a random start must beat the fixed one, so that luck does not decide a tie."""
_MORE_TRIED, _TRIED_IN_NEED = 3, 6
_TOO_COARSE, _TOO_FINE, _UNTRIED = 0.8, 1.5, 0.05
"""Guesses of the volume that is lost per step from the best module or rung. They set an order."""


def standard_form(teeth: Teeth, size: float = 0.0) -> Form:
    """Teeth of 25° that mesh without undercut for every pinion of the search."""
    shifts = {"shift0": 0.2, "shift1": 0.0 if len(teeth) == 2 or teeth[1] < 20 else -0.1}
    addenda = {f"addendum{index}": 1.0 if index < 2 else 0.8 for index in range(len(teeth))}
    return {"size": size, "width": -0.3, "drive": 25.0, **shifts, **addenda}


def search_stage(
    stage: Stage, run: Run, earlier: list[str], keep: int, symmetric: bool, winner: Point | None
) -> list[Point]:
    """The finished designs, smallest first. `winner` is the symmetric design to start from."""
    sets = {z: teeth for z in PINIONS if (teeth := teeth_for(stage, z))}
    if not sets:
        return []
    thorough = stage.request.samples >= THOROUGH
    starts = _starts(stage, run, sets, symmetric, winner)
    ladder: list[Point] = []
    explored = starts if thorough else _best(starts)[:1]
    for lead in run([(explore, stage, start) for start in explored]):
        if lead and (not ladder or lead["merit"] < ladder[0]["merit"] - _CLEARLY):
            ladder = _best([*ladder, *(_climbed(stage, run, sets, lead) if thorough else [lead])])
    if not ladder:
        return []
    starts = _on_standard_modules(stage, sets, ladder)
    count = keep + (_MORE_TRIED if thorough else 1)
    # In a tight space the most promising may all fail to fit.
    for batch in starts[:count], starts[count : count + _TRIED_IN_NEED]:
        ranked = _best(run([(refine, stage, start, 3, ("size",)) for start in batch]))
        if finished := _finished(stage, run, ranked, earlier, keep):
            return finished
    return []


def _finished(
    stage: Stage, run: Run, ranked: list[Point], earlier: list[str], keep: int
) -> list[Point]:
    """The first `keep`, and more while those left promise to beat them."""
    finished: list[Point] = []
    for first in range(0, len(ranked), keep):
        if ranked[first]["broken"]:
            continue
        if finished and ranked[first]["merit"] > math.log(finished[0]["merit"]) - _CLEARLY:
            break
        tasks = [(finish, stage, start, earlier) for start in ranked[first : first + keep]]
        finished = _best([*finished, *run(tasks)])
    return finished[:keep]


def _climbed(stage: Stage, run: Run, sets: dict[int, Teeth], lead: Point) -> list[Point]:
    """From the lead, refine rung after rung to more and to fewer teeth while that is hopeful."""
    rungs = sorted({_nearest(sets, z) for z in _LADDER})
    points, fronts = [lead], [(lead, -1), (lead, 1)]
    while fronts:
        steps = []
        for front, way in fronts:
            ahead = [z for z in rungs[::way] if way * math.log(z / front["teeth"][0]) > 0.08]
            if ahead:
                steps.append((front, way, _moved(stage, front, sets[ahead[0]])))
        reached = run([(refine, stage, start, 5, ()) for *_, start in steps])
        points = _best([*points, *reached])
        fronts = [
            (new, way)
            for (old, way, _), new in zip(steps, reached, strict=True)
            if new and new["merit"] < max(old["merit"] - _HOPEFUL, points[0]["merit"] + _HOPEFUL)
        ]
    return points


def made_asymmetric(start: Point) -> Point:
    return start | {"form": {"coast": start["form"]["drive"]} | start["form"]}


def _best(points: Iterable[Point | None]) -> list[Point]:
    return sorted(filter(None, points), key=lambda entry: entry["merit"])


def _nearest(sets: dict[int, Teeth], pinion: float) -> int:
    return min(sets, key=lambda z: abs(z - pinion))


def _moved(stage: Stage, start: Point, teeth: Teeth) -> Point:
    """To other teeth on a pinion of the same diameter."""
    low, high = limits(stage, "size")
    size = start["form"]["size"] + math.log(start["teeth"][0] / teeth[0])
    return point(teeth, start["form"] | {"size": min(max(size, low), high)}, start["corrections"])


def _starts(
    stage: Stage, run: Run, sets: dict[int, Teeth], symmetric: bool, winner: Point | None
) -> list[Point]:
    """A start that no seed changes, and the best of a Latin hypercube of forms."""
    request, size = stage.request, max(limits(stage, "size")[0], 0.0)
    usual = [sets[_nearest(sets, z)] for z in (24, 40)]
    tried = [point(teeth, standard_form(teeth, size), {}) for teeth in usual]
    if winner:
        tried = [_moved(stage, winner, sets[_nearest(sets, winner["teeth"][0])]), tried[0]]
    fixed = run([(screen, stage, tried if symmetric else list(map(made_asymmetric, tried)), 6)])[0]
    if not fixed:
        return []
    first = fixed[0] if winner else _best(fixed)[0]
    keys = [key for key in first["form"] if key not in ("size", "width", "relief")]
    random = np.random.default_rng([request.seed, len(stage.earlier), symmetric])
    strata = random.permuted(np.tile(np.arange(request.samples), (len(keys) + 1, 1)), axis=1).T
    samples = []
    for count, *shares in ((strata + random.random(strata.shape)) / request.samples).tolist():
        teeth = sets[_nearest(sets, PINIONS[0] * (PINIONS[-1] / PINIONS[0]) ** count)]
        form = _moved(stage, first, teeth)["form"]
        for key, share in zip(keys, shares, strict=True):
            least = 0.8 if key.startswith("addendum") else RANGES[key].low
            form[key] = least + share * (RANGES[key].high - least)
        samples.append(point(teeth, form, {}))
    batches = [(screen, stage, samples[i : i + _BATCH], 1) for i in range(0, len(samples), _BATCH)]
    return [first, *_best(entry for batch in run(batches) for entry in batch)[:1]]


def _on_standard_modules(stage: Stage, sets: dict[int, Teeth], ladder: list[Point]) -> list[Point]:
    """Every pinion with the standard modules beside its best one, the most promising first."""
    rungs = sorted({entry["teeth"][0]: entry for entry in reversed(ladder)}.items())
    counts, points = [math.log(z) for z, _ in rungs], [entry for _, entry in rungs]
    sizes = [math.log(module) for module in MODULES if module >= stage.request.min_module]

    def of_ratio(teeth: Teeth) -> float:
        """What rounding the teeth does to the volume, which grows about as the ratio's square."""
        return 2 * math.log(ratio_of(teeth))

    starts = []
    for pinion, teeth in sets.items():
        shares = [np.interp(math.log(pinion), counts, unit) for unit in np.eye(len(counts))]
        near = points[int(np.argmax(shares))]
        moved = _moved(stage, near, teeth)
        form = moved["form"]
        merit = np.dot(shares, [point["merit"] - of_ratio(point["teeth"]) for point in points])
        merit = min(merit, near["merit"] - of_ratio(near["teeth"]) + 0.03)
        merit += _UNTRIED * abs(math.log(pinion / near["teeth"][0]))
        merit += 0.0 if stage.later else of_ratio(teeth)
        if stage.later:  # a lower ratio here would only burden the next stage
            merit += abs(math.log(ratio_of(teeth) / stage.ratio))
        above = int(np.searchsorted(sizes, form["size"]))
        for size in sizes[max(above - 1, 0) : above + 1]:
            step = size - form["size"]
            width = min(max(form["width"] - 2 * step, RANGES["width"].low), RANGES["width"].high)
            loss = max(_TOO_COARSE * step, -_TOO_FINE * step)
            sized = form | {"size": size, "width": width}
            starts.append(point(teeth, sized, moved["corrections"], float(merit + loss)))
    return _best(starts)
