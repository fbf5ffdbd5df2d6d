"""The number and kind of stages and the split of the ratio, from a fit to a few sized stages."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from asymgear.errors import refuse
from asymgear.results import Array
from asymgear.synthesis.search.family import Run, standard_form
from asymgear.synthesis.search.outline import Outline, outer_size, room_margins, space_of
from asymgear.synthesis.search.sizing import limits, scaled
from asymgear.synthesis.search.space import MOST_STAGES, SearchRequest
from asymgear.synthesis.search.stage import Stage, ratio_of, teeth_for

_KINDS = {"parallel": ["pair"], "planetary": ["planetary"], "any": ["pair", "planetary"]}
_HIGHEST = 10.0
"""The ratio of one stage among several."""
_LOWEST_PLANETARY = 3.0
_STAGE_PAYS = math.log(1 / 0.85)
"""A further stage costs shafts, bearings and losses, so it must save 15 % of the volume."""
_PENALTY = 6.0
_REFINED = 0.9
"""About what refining leaves of the diameters of standard teeth."""
_FLATTEST = 0.8
"""The logarithm of the most that a stage is widened so that its face can be narrower."""
_LEEWAY = 1.05
"""On an early stage's share of the space, since the fit knows no standard modules."""
_TINY = 1e-9


class Plan(NamedTuple):
    kinds: tuple[str, ...]
    ratios: list[float]
    spaces: list[tuple[float | None, ...]]
    """For each stage, what it and those before it may take."""


def plans(request: SearchRequest, run: Run) -> list[Plan]:
    """The most promising first."""
    if request.layout == "pair":
        return [Plan(("pair",), [request.ratio], [space_of(request)])]
    kinds = _KINDS[request.layout]
    rows = dict.fromkeys(
        (first,) * split + (second,) * (count - split)
        for count in ([request.stages] if request.stages else range(1, MOST_STAGES + 1))
        for split in range(count)
        for first in kinds
        for second in kinds
    )
    possible = [row for row in rows if _reaches(request, row)]
    if not possible:
        spans = (f"{kind} {'{:.3g} to {:.3g}'.format(*_span(request, kind))}" for kind in kinds)
        raise refuse(
            "{ratio=:g} cannot be made with {layout=} and these stages and planets, as one stage"
            ' gives: {}; leave stages out, or use {layout="any"}',
            *(request.ratio, request.layout, ", ".join(spans)),
        )
    fits = {kind: _fit(request, kind, run) for kind in kinds}
    splits = [_split(request, row, fits) for row in possible if all(len(fits[k]) for k in row)]
    return [plan for _, plan in sorted(splits, key=lambda split: split[0])]


def probe(request: SearchRequest, kind: str, ratio: float, before: float) -> list[float] | None:
    """The ratio and the outline of the smallest stage with teeth of a standard form."""
    stage, sizes = Stage(request, kind, ratio, before, later=(kind, kind)), []
    diameter = 24 * math.exp(max(limits(stage, "size")[0], 0.0))
    for pinion in 14, 20, 28, 40:
        if teeth := teeth_for(stage, pinion):
            size = max(math.log(diameter / pinion), limits(stage, "size")[0])
            sized = scaled(stage, teeth, standard_form(teeth, size), 8)
            if sized and min(sized.found.strength.values()) > -0.05:
                diameter = pinion * sized.found.outline.module
                sizes.append((sized.found.outline, ratio_of(teeth)))
    return [min(sizes)[1], *min(sizes)[0]] if sizes else None


def _span(request: SearchRequest, kind: str) -> tuple[float, float]:
    if kind == "pair":
        return 1.0, _HIGHEST
    # Neighbouring planets round a sun of 20 teeth clear each other by a module.
    sine = math.sin(math.pi / request.planets)
    planet = (20 * sine - 3) / max(1 - sine, _TINY)
    return _LOWEST_PLANETARY, min(2 + planet / 10, _HIGHEST)


def _reaches(request: SearchRequest, kinds: tuple[str, ...]) -> bool:
    low, high = np.prod([_span(request, kind) for kind in kinds], axis=0)
    return bool(low <= request.ratio <= high)


def _terms(ratio: float, before: float) -> list[float]:
    """Of the fit, from the logarithms of a stage's ratio and of the ratio before it."""
    return [1.0, ratio, before, ratio**2, ratio * before, before**2]


def _fit(request: SearchRequest, kind: str, run: Run) -> Array:
    """The logarithm of each figure of the outline, as a quadratic. Empty if nothing holds."""
    low, high = _span(request, kind)
    ratios = np.geomspace(low, min(high, max(request.ratio, 1.3 * low)), 4).tolist()
    befores = np.geomspace(1, max(request.ratio / max(low, 2), 1.5), 3).tolist()
    grid = [(ratio, before) for ratio in ratios for before in befores]
    results = run([(probe, request, kind, *place) for place in grid])
    known = [(probed, before) for probed, (_, before) in zip(results, grid, strict=True) if probed]
    if not known:
        return np.empty(0)
    terms = [_terms(math.log(probed[0]), math.log(before)) for probed, before in known]
    figures = np.log(np.maximum([probed[1:] for probed, _ in known], _TINY))
    return np.linalg.lstsq(np.array(terms), figures, rcond=None)[0]


def _split(
    request: SearchRequest, kinds: tuple[str, ...], fits: dict[str, Array]
) -> tuple[float, Plan]:
    """The unknowns are each stage's ratio, how flat it is, and how far a limit stays broken."""
    count, space, total = len(kinds), space_of(request), math.log(request.ratio)

    def row(x: Array) -> list[Outline]:
        outlines = []
        for index, kind in enumerate(kinds):
            fitted = Outline(*np.exp(np.dot(_terms(x[index], x[:index].sum()), fits[kind])))
            wider, flatter = _REFINED * math.exp(x[count + index]), math.exp(-2 * x[count + index])
            outlines.append(
                fitted._replace(
                    volume=fitted.volume * (1 + 0.1 * x[count + index]),
                    face_width=flatter * fitted.face_width,
                    center_distance=wider * fitted.center_distance,
                    input_radius=wider * fitted.input_radius,
                    output_radius=wider * fitted.output_radius,
                    step=wider * fitted.step * (kind == "pair"),
                    depth=fitted.depth - (1 - flatter) * fitted.face_width,
                )
            )
        return outlines

    def margins(x: Array) -> Array:
        stages = row(x)
        each = (room_margins(request, stages[: i + 1], space).values() for i in range(count))
        return x[-1] + np.array([0.0, *(margin for of_stage in each for margin in of_stage)])

    spans = np.log([_span(request, kind) for kind in kinds])
    share = (total - spans[:, 0].sum()) / (spans[:, 1] - spans[:, 0]).sum()
    best = minimize(
        lambda x: math.log(sum(outline.volume for outline in row(x))) + _PENALTY * x[-1],
        [*(spans[:, 0] + share * (spans[:, 1] - spans[:, 0])), *np.zeros(count), 1.0],
        method="SLSQP",
        bounds=[*spans, *[(0, _FLATTEST)] * count, (0, None)],
        constraints=[
            {"type": "eq", "fun": lambda x: x[:count].sum() - total},
            {"type": "ineq", "fun": margins},
        ],
    )
    stages = row(best.x)
    whole, spaces = outer_size(stages), []
    for index in range(1, count):
        length, _, depth = (a / b for a, b in zip(outer_size(stages[:index]), whole, strict=True))
        shares = min(_LEEWAY * length, 1.0), 1.0, min(_LEEWAY * depth, 1.0)
        spaces.append(tuple(s and round(s * k, 1) for s, k in zip(space, shares, strict=True)))
    ratios = np.exp(best.x[:count]).round(2).tolist()
    return best.fun + _STAGE_PAYS * count, Plan(kinds, ratios, [*spaces, space])
