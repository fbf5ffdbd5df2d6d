"""B-splines that follow an exact function of 0 ≤ t ≤ 1 within a tolerance."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.interpolate import BSpline

from asymgear.results import Array, Values

_DEGREE = 5
_SPANS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512)
_NEAREST_KINK = 1e-4

Kinks = tuple[tuple[float, int], ...]
"""Parameters at which the function is not smooth, and how many derivatives are continuous."""


@dataclass(frozen=True, eq=False)
class Basis:
    """A clamped knot vector, with the matrices that interpolate on it and test the result."""

    degree: int
    knots: Array
    sites: Array
    to_poles: Array
    probes: Array
    at_probes: Array


@dataclass(frozen=True, eq=False)
class Spline:
    """A curve in two or three dimensions."""

    basis: Basis
    poles: Array


@dataclass(frozen=True, eq=False)
class Patch:
    """A surface; `poles` is indexed by the first parameter, the second, and x, y, z."""

    first: Basis
    second: Basis
    poles: Array


@lru_cache(maxsize=64)
def _basis(degree: int, spans: int, kinks: Kinks = ()) -> Basis:
    even, low = np.linspace(0, 1, spans + 1)[1:-1], 0.0
    inner: list[float] = []
    for at, smoothness in (*kinks, (1.0, degree)):
        inner += [*(low + even * (at - low)), *[at] * (degree - smoothness)]
        low = at
    knots = np.concatenate([[0.0] * (degree + 1), inner, [1.0] * (degree + 1)])
    sites = np.convolve(knots[1:-1], np.ones(degree), "valid") / degree
    probes = (sites[:-1] + np.array([[0.3], [0.5], [0.7]]) * np.diff(sites)).ravel()
    functions = BSpline(knots, np.eye(len(sites)), degree)
    return Basis(degree, knots, sites, np.linalg.inv(functions(sites)), probes, functions(probes))


def straight(start: Values, end: Values) -> Spline:
    return Spline(_basis(1, 1), np.array([start, end], dtype=float))


def _distinct(kinks: Kinks) -> Kinks:
    """In order and within the range. Of two that all but coincide, the sharper one stays."""
    kept: list[tuple[float, int]] = []
    for at, smoothness in sorted(kinks, key=lambda kink: kink[1]):
        inside = _NEAREST_KINK < at < 1 - _NEAREST_KINK
        if inside and all(abs(at - other) > _NEAREST_KINK for other, _ in kept):
            kept.append((at, smoothness))
    return tuple(sorted(kept))


def fit(function: Callable[[Array], Array], tolerance: float, kinks: Kinks = ()) -> Spline:
    """The coarsest spline within `tolerance`; `function` gives one row for each t."""
    kinks = _distinct(kinks)
    for degree, spans in [(1, 1), *((_DEGREE, spans) for spans in _SPANS)]:
        basis = _basis(degree, spans, kinks if degree > 1 else ())
        values = function(np.concatenate([basis.sites, basis.probes]))
        count = len(basis.sites)
        poles = values[0] + basis.to_poles @ (values[:count] - values[0])
        if np.abs(basis.at_probes @ poles - values[count:]).max() <= tolerance:
            break
    return Spline(basis, poles)


def fit_patch(
    function: Callable[[Array, Array], Array],
    tolerance: float,
    along: Kinks = (),
    across: Kinks = (),
) -> Patch:
    """A surface through `function`, which broadcasts its two parameters and appends x, y, z."""
    sections = np.array([0.0, 0.5, 1.0])
    first = fit(
        lambda t: function(t[:, None], sections).reshape(len(t), -1), tolerance, along
    ).basis
    rails = fit(lambda s: function(first.sites, s[:, None]).reshape(len(s), -1), tolerance, across)
    through = rails.poles.reshape(len(rails.poles), -1, 3)
    corner = through[0, 0]
    poles = corner + np.einsum("ij,kjx->ikx", first.to_poles, through - corner)
    return Patch(first, rails.basis, poles)
