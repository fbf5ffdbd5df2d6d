"""Closed contours of lines and arcs, made from fine polygons, and their offsets."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from asymgear.results import Values

_CORNER = 0.3
"""In radians: a polygon that turns by more has a corner there, not a curve."""
_CHORD = math.tau / 179
"""The largest angle of a chord that stands for an arc about the axis."""
_FREE, _STRAIGHT, _ROUND = 0.0, -1.0, -2.0
"""Kinds of edge. A positive kind is the radius of an arc about the axis."""
_BLOCK = 48


class Loop(NamedTuple):
    """Each point's bulge is tan(angle / 4) of the arc to the next, counter-clockwise; 0: a line."""

    points: Values
    bulges: Values


class Circle(NamedTuple):
    centre: complex
    radius: float


def fitted(polygon: Values, tolerance: float, grow: float = 0.0) -> Loop | Circle:
    """Lines and arcs within `tolerance` of a polygon whose inside has grown by `grow` all round.

    Circles, straight lines and arcs about the axis come out exact.
    """
    points = distinct(polygon, tolerance / 100)
    centre = complex(points.mean())
    radii = np.abs(points - centre)
    if np.ptp(radii) < 1e-9 * radii[0] and np.abs(_edges(points)).max() < _CHORD * radii[0]:
        return Circle(centre, float(radii.mean()) + grow)
    if (points.conj() * np.roll(points, -1)).imag.sum() < 0:
        points = points[::-1]
    kinds = _kinds(points)
    if grow:
        points, kinds = _trimmed(*_offset(*_refined(points, kinds, tolerance), grow, tolerance))
        keep = np.abs(_edges(points)) > tolerance / 100
        points, kinds = points[keep], kinds[keep]
    return _arcs(points, kinds, tolerance)


def distinct(points: Values, least: float) -> Values:
    """Without edges shorter than `least`."""
    return points[np.abs(_edges(points)) > least]


def _edges(points: Values) -> Values:
    return np.roll(points, -1) - points


def _turns(points: Values) -> Values:
    edges = _edges(points)
    return np.angle(edges * np.roll(edges, 1).conj())


def _kinds(points: Values) -> Values:
    """An exact line or arc shows itself by two edges in a row."""
    radii, after, turns = np.abs(points), np.roll(points, -1), np.abs(_turns(points))
    level = np.abs(np.abs(after) - radii) < 1e-11 * radii
    level &= np.abs(np.angle(after * points.conj())) < _CHORD
    level &= np.roll(level, 1) | np.roll(level, -1)
    straight = np.minimum(turns, np.roll(turns, -1)) < 1e-9
    return np.where(level, radii, np.where(straight, _STRAIGHT, _FREE))


def _spread(counts: Values) -> tuple[Values, Values]:
    """Each index as often as its count, and beside it 0, 1, 2 and so on."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]


def _refined(points: Values, kinds: Values, tolerance: float) -> tuple[Values, Values]:
    angles = np.angle(np.roll(points, -1) * points.conj()) * (kinds > 0)
    counts = 1 + (np.abs(angles) * np.sqrt(np.abs(kinds) / tolerance)).astype(int)
    index, step = _spread(counts)
    return points[index] * np.exp(1j * step * (angles / counts)[index]), kinds[index]


def _offset(points: Values, kinds: Values, grow: float, tolerance: float) -> tuple[Values, Values]:
    """Every edge moved sideways, and joined round the corners. This still crosses itself.

    It starts in the middle of the outermost or innermost edge, which no other edge can cut off.
    """
    middles = points + _edges(points) / 2
    first = int(np.argmax(grow * np.abs(middles - (points.mean() if grow > 0 else 0))))
    points = np.append(middles[first], np.roll(points, -first - 1))
    kinds = np.append(kinds[first], np.roll(kinds, -first - 1))
    turns, before = _turns(points), np.roll(_edges(points), 1)
    step = math.sqrt(tolerance / abs(grow))
    mitred, opens = np.abs(turns) < min(step, _CORNER) / 2, turns * grow > 0
    chords = np.where(mitred, 0, np.where(opens, 2 + np.abs(turns) // step, 1)).astype(int)
    index, count = _spread(chords + 1)
    share = np.where(mitred[index], 0.5, count / np.maximum(chords[index], 1))
    reach = grow / np.where(mitred, np.cos(turns / 2), 1) * -1j * before / np.abs(before)
    moved = points[index] + reach[index] * np.exp(1j * share * turns[index])
    outward = np.sign((points.conj() * np.roll(points, -1)).imag)
    kinds = np.where(kinds > 0, np.maximum(kinds + grow * outward, 0), kinds)
    same = np.abs(kinds - np.roll(kinds, 1)) < tolerance
    joins = np.where(np.abs(turns) > _CORNER, _ROUND, np.where(same, kinds, _FREE))
    return moved, np.where(count == chords[index], kinds[index], joins[index])


def _crossings(points: Values) -> list[tuple[int, float, int, float]]:
    """An edge and the share along it, and the same of a later edge that crosses it; in order."""
    edges, starts = _edges(points), np.arange(0, len(points), _BLOCK)
    ends = np.array([[p.real, p.imag] for p in (points, points + edges)])
    low = np.minimum.reduceat(ends.min(axis=0), starts, axis=1)
    high = np.maximum.reduceat(ends.max(axis=0), starts, axis=1)
    crossings: list[tuple[int, float, int, float]] = []
    for block, start in enumerate(starts.tolist()):
        near = ((low[:, block:] <= high[:, [block]]) & (high[:, block:] >= low[:, [block]])).all(0)
        j = (starts[block:][near, None] + np.arange(_BLOCK)).ravel()
        j = j[j < len(points)]
        i = np.arange(start, min(start + _BLOCK, len(points)))[:, None]
        apart, cross = (points[j] - points[i]).conj(), (edges[i].conj() * edges[j]).imag
        cross = np.where(np.abs(cross) > 1e-12 * np.abs(edges[i] * edges[j]), cross, np.nan)
        s, t = (apart * edges[j]).imag / cross, (apart * edges[i]).imag / cross
        hit = (s >= 0) & (s < 1) & (t >= 0) & (t < 1) & (j > i + 1) & (j - i < len(points) - 1)
        rows, columns = np.nonzero(hit)
        crossings += zip(i[rows, 0].tolist(), s[hit], j[columns].tolist(), t[hit], strict=True)
    return sorted(crossings)


def _trimmed(points: Values, kinds: Values) -> tuple[Values, Values]:
    """Without the loops that an offset makes wherever it does not fit into a corner."""
    edges, points, keep = _edges(points), points.copy(), np.ones(len(points), bool)
    reached = (0, 0.0)
    for i, s, j, t in _crossings(points):
        if (i, s) > reached:
            keep[i + 1 : j], reached = False, (j, t)
            points[j] += t * edges[j]
    return points[keep], kinds[keep]


def _arcs(points: Values, kinds: Values, tolerance: float) -> Loop:
    turns = np.abs(_turns(points))
    breaks = (np.abs(kinds - np.roll(kinds, 1)) > tolerance) | (turns > _CORNER)
    breaks |= (kinds == _STRAIGHT) & (turns > 1e-6)
    first = int(np.argmax(breaks))
    breaks[first] = True
    points, kinds, breaks = (np.roll(values, -first) for values in (points, kinds, breaks))
    radii = np.maximum(kinds, np.roll(kinds, 1))
    points[radii > 0] *= radii[radii > 0] / np.abs(points[radii > 0])
    points, bounds = np.append(points, points[0]), [*np.flatnonzero(breaks), len(kinds)]
    known: dict[bytes, list[tuple[int, float]]] = {}  # all teeth are alike
    corners, bulges = [], []
    for start, end in itertools.pairwise(bounds):
        run = points[start : end + 1]
        if kinds[start] > 0:
            arcs = [(0, math.tan(np.angle(run[1:] / run[:-1]).sum() / 4))]
        elif kinds[start] == _STRAIGHT:
            arcs = [(0, 0.0)]
        else:
            shape = (run - run[0]) * np.exp(-1j * np.angle(run[-1] - run[0]))
            key = (np.round(100 * shape / tolerance) + 0.0).tobytes()
            arcs = known[key] = known.get(key) or _longest_arcs(run, tolerance)
        corners += [run[index] for index, _ in arcs]
        bulges += [bulge for _, bulge in arcs]
    keep = np.abs(_edges(np.array(corners))) > tolerance / 4
    return Loop(np.array(corners)[keep], np.array(bulges)[keep])


def _longest_arcs(run: Values, tolerance: float) -> list[tuple[int, float]]:
    """Where each arc starts, and its bulge."""
    arcs, start = [], 0
    while start < len(run) - 1:
        good, bad, bulge = start + 1, len(run), 0.0
        trial = bad - 1
        while bad - good > 1:
            if (fit := _bulge(run[start : trial + 1], tolerance)) is None:
                bad = trial
            else:
                good, bulge = trial, fit
            trial = (good + bad) // 2
        arcs.append((start, bulge))
        start = good
    return arcs


def _bulge(run: Values, tolerance: float) -> float | None:
    """Of the arc through the ends and a middle point, if the polygon stays that close to it."""
    start, end, inner = run[0], run[-1], run[1:-1]
    middle = inner[np.argmin(np.abs(np.abs(inner - start) - np.abs(inner - end)))]
    half = float(np.angle((end - middle) * np.conj(middle - start)))
    if abs(half) > 0.51 * math.pi:
        return None
    curvature = 2 * math.sin(half) / abs(end - start)
    seen = np.append(inner, (run[1:] + run[:-1]) / 2) - start
    seen *= np.exp(1j * (half - np.angle(end - start)))
    off = np.abs(seen.imag - curvature * np.abs(seen) ** 2 / 2).max()
    return None if off > tolerance else math.tan(half / 2) if abs(half) > 1e-7 else 0.0
