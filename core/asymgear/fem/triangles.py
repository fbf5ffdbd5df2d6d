"""Graded quadratic triangles inside a closed boundary. Points are complex numbers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, cKDTree

from asymgear.errors import DesignError
from asymgear.results import Array, Values

_GROWTH = 0.38
"""Increase of the element size with distance from a finer place."""
_DENSE = np.linspace(0, 1, 65)


@dataclass(frozen=True)
class Piece:
    """A smooth part of the boundary. The material lies on its left."""

    curve: Callable[[Array], Values]
    size: float
    turn: float = 0.5
    """The largest angle that one edge may span."""


@dataclass(frozen=True)
class TriangleMesh:
    nodes: Values
    elements: Values
    """Three corners counter-clockwise, then the middles of edges 0–1, 1–2 and 2–0."""
    edges: list[Values]
    """For each piece, its edges as start, middle and end node."""
    parameters: list[Array]
    """For each piece, the curve's parameter at start, middle and end of its edges, in order."""


def triangulate(pieces: list[Piece], refinement: float) -> TriangleMesh:
    """Mesh the inside of the pieces, which follow one another counter-clockwise."""
    cuts = _divided(pieces, refinement)
    for _ in range(12):
        on_curves = [piece.curve(t) for piece, t in zip(pieces, cuts, strict=True)]
        rim = np.concatenate([points[:-1] for points in on_curves])
        corners = rim[::2]
        skin = _skin(corners)
        points = np.concatenate([corners, skin, _core(corners, skin, _GROWTH / refinement)])
        triangles, missing = _inside(points, len(corners))
        if not missing.any():
            return _quadratic(*_smoothed(points, triangles, len(corners), len(skin)), rim, cuts)
        ends = np.cumsum([len(t) // 2 for t in cuts])
        cuts = [_split(t, m) for t, m in zip(cuts, np.split(missing, ends[:-1]), strict=True)]
    raise DesignError("the tooth is too slender to mesh; use a thicker tip, neck or rim")


def _xy(points: Values) -> Array:
    return np.column_stack([points.real, points.imag])


def _graded(
    sources: Values, sizes: Array, growth: float
) -> Callable[[Values], tuple[Array, Values]]:
    """A function that gives the element size at any point, and the nearest source."""
    tree, count = cKDTree(_xy(sources)), min(12, len(sources))

    def size_at(points: Values) -> tuple[Array, Values]:
        distance, index = tree.query(_xy(points), count)
        return (sizes[index] + growth * distance).min(axis=1), index[:, 0]

    return size_at


def _divided(pieces: list[Piece], refinement: float) -> list[Array]:
    """Each piece's parameters at its edges' ends and middles."""
    points = np.array([piece.curve(_DENSE) for piece in pieces])
    steps = np.diff(points)
    lengths = np.maximum(np.abs(steps), 1e-300)
    bend = np.abs(np.angle(steps[:, 1:] * steps[:, :-1].conj())) / lengths[:, 1:]
    bend = np.maximum(np.pad(bend, ((0, 0), (1, 0)), "edge"), 1e-12)
    wanted = np.array([[piece.size, piece.turn] for piece in pieces]) / refinement
    sizes = np.clip(wanted[:, 1:] / bend, wanted[:, :1] / 40, wanted[:, :1])
    sizes = np.minimum(sizes, np.maximum(lengths.sum(axis=1, keepdims=True), wanted[:, :1] / 2))
    # Limit the growth along the boundary, both ways round.
    rise = np.cumsum(lengths.ravel()) * _GROWTH / refinement
    flat = np.minimum.accumulate(sizes.ravel() - rise) + rise
    flat = np.minimum.accumulate((flat + rise)[::-1])[::-1] - rise
    cuts = []
    for length, size in zip(lengths, flat.reshape(sizes.shape), strict=True):
        along, count = (np.concatenate([[0], np.cumsum(v)]) for v in (length, length / size))
        edges = max(int(np.ceil(count[-1] - 0.2)), 1)
        ends = np.interp(np.linspace(0, count[-1], edges + 1), count, along)
        with_middles = np.interp(np.arange(2 * edges + 1) / 2, np.arange(edges + 1), ends)
        cuts.append(np.interp(with_middles, along, _DENSE))
    return cuts


def _split(t: Array, which: Values) -> Array:
    quarters = (t[1:] + t[:-1]) / 2
    return np.sort(np.concatenate([t, quarters[np.repeat(which, 2)]]))


def _skin(corners: Values) -> Values:
    """The apexes of a row of even triangles on the boundary, which keeps surface stress smooth."""
    sides = np.roll(corners, -1) - corners
    apexes, lengths = corners + sides * (0.5 + 0.7j), np.abs(sides)
    boundary = cKDTree(_xy(np.append(corners, corners + sides / 2)))
    clear = boundary.query(_xy(apexes))[0] > 0.6 * lengths
    apexes, lengths = apexes[clear], lengths[clear]
    distance, nearest = (nearest[:, -1] for nearest in cKDTree(_xy(apexes)).query(_xy(apexes), 2))
    return apexes[(distance > 0.5 * lengths) | (nearest > np.arange(len(apexes)))]


def _core(corners: Values, skin: Values, growth: float) -> Values:
    """Centres of a quadtree's cells, kept clear of the boundary and its skin."""
    sides = np.roll(corners, -1) - corners
    middles = corners + sides / 2
    size_at = _graded(middles, np.abs(sides), growth)
    taken = cKDTree(_xy(np.append(corners, skin)))
    low = complex(corners.real.min(), corners.imag.min())
    width = max(np.ptp(corners.real), np.ptp(corners.imag))
    cells, centres = np.array([low + width * (0.5 + 0.5j)]), []
    while len(cells):
        size, nearest = size_at(cells)
        offset = (cells - middles[nearest]) / sides[nearest]
        depth = offset.imag * np.abs(sides[nearest])
        fine = width <= 1.3 * size
        clear = (depth > 0.7 * np.abs(sides[nearest])) & (taken.query(_xy(cells))[0] > 0.6 * size)
        centres.append(cells[fine & clear])
        parents = cells[~fine & (depth > -1.5 * width)]
        quarters = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
        cells = (parents[:, None] + width / 4 * quarters).ravel()
        width /= 2
    return np.concatenate(centres)


def _keys(first: Values, second: Values, count: int) -> Values:
    return np.minimum(first, second).astype(np.int64) * count + np.maximum(first, second)


def _inside(points: Values, rim: int) -> tuple[Values, Values]:
    """The Delaunay triangles within the first `rim` points, and which of its edges they lack."""
    far = points.mean() + 4 * np.abs(points - points.mean()).max() * np.array([1, 1j, -1, -1j])
    delaunay = Delaunay(_xy(np.concatenate([points, far])))
    corners = delaunay.simplices
    first, second = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
    ways = ((first, second), (second, first))
    rising, falling = ((a < rim) & ((a + 1) % rim == b) for a, b in ways)
    row, column = np.nonzero((delaunay.neighbors >= 0) & ~(rising | falling))
    entries = (np.ones(len(row)), (row, delaunay.neighbors[row, column]))
    links = coo_matrix(entries, (len(corners),) * 2)
    region = connected_components(links, directed=False)[1]
    outside = region[np.argmax(corners.max(axis=1))]
    return corners[region != outside], np.bincount(first[rising], minlength=rim) == 0


def _smoothed(points: Values, triangles: Values, rim: int, skin: int) -> tuple[Values, Values]:
    """Move the core's points to the middle of their neighbours, unless that spoils a triangle."""
    used = np.unique(triangles)
    held = np.searchsorted(used, rim + skin)
    points, triangles = points[used], np.searchsorted(used, triangles)
    ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    around = coo_matrix((np.ones(len(ends[0])), ends), (len(points),) * 2).tocsr()[held:]
    moved = points.copy()
    for _ in range(3):
        moved[held:] = around @ moved / around.getnnz(axis=1)
    least = 0.5 * _shapeliness(points[triangles])
    while (spoilt := _shapeliness(moved[triangles]) < least).any():
        moved[triangles[spoilt]] = points[triangles[spoilt]]
    return moved, triangles


def _shapeliness(corners: Values) -> Array:
    """Area over the sum of the squared sides: 0 for a flat triangle, negative for a folded one."""
    sides = np.roll(corners, -1, axis=1) - corners
    return (sides[:, 0].conj() * sides[:, 1]).imag / np.square(np.abs(sides)).sum(axis=1)


def _straighten(nodes: Values, elements: Values) -> None:
    """Give straight edges to the elements that a curved one would fold at a corner."""
    corners, middles = nodes[elements[:, :3]], nodes[elements[:, 3:]]
    following, previous = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
    ahead = 4 * middles - 3 * corners - following
    behind = 4 * np.roll(middles, 1, axis=1) - 3 * corners - previous
    straight = ((following - corners).conj() * (previous - corners)).imag
    folded = np.any((ahead.conj() * behind).imag < 0.2 * straight, axis=1)
    nodes[elements[folded, 3:]] = (corners + following)[folded] / 2


def _quadratic(points: Values, triangles: Values, rim: Values, cuts: list[Array]) -> TriangleMesh:
    count, corners = len(points), np.arange(len(rim) // 2)
    sides = _keys(triangles, np.roll(triangles, -1, axis=1), count)
    keys, middles = np.unique(sides, return_inverse=True)
    nodes = np.concatenate([points, (points[keys // count] + points[keys % count]) / 2])
    following = np.roll(corners, -1)
    curved = count + np.searchsorted(keys, _keys(corners, following, count))
    nodes[curved] = rim[1::2]
    elements = np.hstack([triangles, count + middles.reshape(-1, 3)])
    _straighten(nodes, elements)
    ends = np.cumsum([len(t) // 2 for t in cuts])
    edges = np.split(np.column_stack([corners, curved, following]), ends[:-1])
    return TriangleMesh(nodes, elements, edges, cuts)
