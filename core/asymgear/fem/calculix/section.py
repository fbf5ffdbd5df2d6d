"""A sector's transverse section in eight-node quadrilaterals, for the 3D CalculiX deck.

It shares no code with the triangles of `analyze`, so that each can check the other. Points are
rolled coordinates as complex numbers: arc + i height. Each half of a tooth is a block between its
surface and an inner line, which runs under the root and then up the middle of the tooth.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from asymgear.geometry import Flank, GearGeometry, Side
from asymgear.results import Array, Values

QUAD = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])
"""Natural coordinates of an element's nodes. The second is −1 on the side of the surface."""
_HELD_DEPTH, _INNER_DEPTH = 5.0, 0.8
"""In modules below the root: where a solid body is held, and where the inner line runs."""
_SPLIT = math.radians(35)
"""The slope of the fillet at the point that faces the corner of the inner line."""
_TURN = 0.6
"""In modules: a radian of the fillet's turn gets as many elements as this length."""


@dataclass(frozen=True)
class Section:
    """Sets of nodes and elements are indices. The loaded tooth is the middle one."""

    points: Values
    quads: Values
    held: Values
    root: Values
    """The nodes on the surface of the tooth space beside the loaded flank."""
    flank: Values
    """The elements on the loaded flank, from root to tip."""
    rolls: Array
    """Of those elements' ends."""


def with_middles(ends: Values) -> Values:
    return np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)


def lowest_roll(side: Side) -> float:
    """Where the flank's elements start. A sharp root corner takes some flank for its own."""
    return side.form_roll + (0 if side.has_fillet else 0.1) * (side.tip_roll - side.form_roll)


def section(
    gear: GearGeometry, loaded: Flank, refinement: float, shares: Array | None = None
) -> Section:
    """`shares` puts the ends of the loaded flank's elements, from 0 to 1 at the tip."""

    def count(usual: int) -> int:
        return max(round(usual * refinement), 1)

    def graded(usual: int) -> Array:
        """From 0 to 1; each of the usual number of elements is twice as long as the last."""
        return with_middles((np.logspace(0, usual, count(usual) + 1, base=2) - 1) / (2**usual - 1))

    tooth, plan = gear.tooth, gear.plan
    shares = np.linspace(0, 1, count(12) + 1) if shares is None else shares
    reach = 2 if math.tau * abs(plan.radius) / plan.pitch > 5.5 else 1
    depth, free_rim = _body(gear)
    base = tooth.root_height - min(_INNER_DEPTH * plan.module, depth / 2)
    inwards, downwards = graded(5), graded(3)
    rim_heights = base + (tooth.root_height - depth - base) * downwards
    blocks, held, root = [], [], []
    for number in range(-reach, reach + 1):
        surfaces, splits = {}, {}
        for flank in Flank:
            near = flank is not loaded and number == loaded.sign
            is_loaded = flank is loaded and number == 0
            below = count(4 if is_loaded else 2 if near or not number else 1)
            above = count(5 if not number else 2 if abs(number) == 1 else 1)
            steps = len(shares) - 1 if not number else count(3 if abs(number) == 1 else 2)
            cuts = shares if is_loaded else np.linspace(0, 1, steps + 1)
            land = 0.0 if number == flank.sign * reach else tooth.root_land / 2
            half = _surface(tooth.side(flank), land, below, above, with_middles(cuts))
            surfaces[flank] = number * plan.pitch + flank.sign * half.real + 1j * half.imag
            splits[flank] = 2 * below
            if is_loaded or near:
                root.append(surfaces[flank][: 2 * (below + above) + 1])
        middle = np.mean([surfaces[flank][splits[flank] :] for flank in Flank], axis=0)
        corner = middle[0].real + 1j * base
        rise = with_middles((middle.imag[::2] - middle[0].imag) / (middle[-1] - middle[0]).imag)
        spine = corner + (middle[-1] - corner) * rise
        for flank, surface in surfaces.items():
            under = np.linspace(surface[0].real + 1j * base, corner, splits[flank] + 1)
            inner = np.concatenate([under[:-1], spine])
            skin = surface[:, None] + (inner - surface)[:, None] * inwards
            rim = under.real[:, None] + 1j * rim_heights
            if flank is loaded and number == 0:
                on_flank = skin[1 - 2 * len(shares) :, :3]
            blocks += [skin, rim]
            held += [] if free_rim else [rim[:, -1]]
            held += [skin[0], rim[0]] if number == flank.sign * reach else []
    nodes = np.concatenate([_elements(block) for block in blocks])
    tree = cKDTree(_xy(nodes.ravel()))
    same = [min(near) for near in tree.query_ball_point(tree.data, 1e-7 * plan.module)]
    first, quads = np.unique(same, return_inverse=True)

    def find(points: Values) -> Values:
        return quads[tree.query(_xy(points))[1]]

    side = tooth.side(loaded)
    fixed = (np.unique(find(np.concatenate(held))), np.unique(find(np.concatenate(root))))
    on_face = tree.query(_xy(on_flank[1::2, 0]))[1] // 8
    sampled = lowest_roll(side) + shares * (side.tip_roll - lowest_roll(side))
    return Section(nodes.ravel()[first], quads.reshape(-1, 8), *fixed, on_face, sampled)


def _body(gear: GearGeometry) -> tuple[float, bool]:
    """The depth of the sector below the root, and whether its back is a free rim."""
    body = gear.plan.outward * (gear.root_radius - gear.back_radius)
    depth = min(gear.gear.rim_thickness or body, _HELD_DEPTH * gear.plan.module)
    if gear.gear.form == "external":
        depth = min(depth, 0.7 * gear.root_radius)
    return depth, depth == gear.gear.rim_thickness


def _surface(side: Side, land: float, below: int, above: int, shares: Array) -> Values:
    """Nodes from the middle of the root to the tip; `below` and `above` count root elements."""

    def involute(rolls: Array) -> Values:
        return side.involute.arc(rolls) + 1j * side.involute.height(rolls)

    module, lowest = side.plan.module, lowest_roll(side)
    arcs, heights = side.fillet(np.linspace(0, 1, 1025))
    path = arcs + 1j * heights
    if not side.has_fillet:
        path = involute(np.linspace(side.form_roll, lowest, 65))
        path[0] = arcs[0] + 1j * heights[0]
        land = land or 0.1 * module
    if land > 1e-5 * module:
        path = np.concatenate([np.linspace(path[0] + land, path[0], 33)[:-1], path])
    else:
        path[0] += land
    path = path[np.append(True, np.abs(np.diff(path)) > 1e-9 * module)]
    steps = np.diff(path)
    slope = np.unwrap(np.angle(-steps.conj()))
    length = np.append(0, np.cumsum(np.abs(steps)))
    turn = np.minimum(np.abs(np.gradient(slope)), np.abs(steps) / (0.1 * module))
    measure = length + _TURN * module * np.append(0, np.cumsum(turn))
    split = measure[np.argmax(slope >= min(_SPLIT, 0.6 * slope.max()))]
    split = np.clip(split, 0.1 * measure[-1], 0.9 * measure[-1])
    upper = np.linspace(split, measure[-1], above + 1)[1:]
    ends = np.append(np.linspace(0, split, below + 1), upper)
    fillet = np.interp(with_middles(np.interp(ends, measure, length)), length, path)
    return np.append(fillet[:-1], involute(lowest + shares * (side.tip_roll - lowest)))


def _elements(block: Values) -> Values:
    """The nodes of each element of a grid of corners and middles."""
    rows, columns = np.mgrid[1 : block.shape[0] : 2, 1 : block.shape[1] : 2].reshape(2, -1, 1)
    return block[rows + QUAD[:, 0], columns + QUAD[:, 1]]


def _xy(points: Values) -> Array:
    return np.column_stack([points.real, points.imag])
