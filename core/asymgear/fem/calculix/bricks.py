"""Twenty-node bricks on a gear's true helicoid, in the gear's own frame."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from asymgear.errors import refuse
from asymgear.fem.calculix.section import QUAD, Section, with_middles
from asymgear.geometry import GearGeometry
from asymgear.results import Array, Values

_FROM_QUAD = np.array([0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 0, 1, 2, 3])
_LEVEL = np.repeat([-1, 1, -1, 1, 0], 4)
_BRICK = np.column_stack([QUAD[_FROM_QUAD], _LEVEL])
"""Natural coordinates of the nodes, in CalculiX's order."""
_MIRRORED = np.array([1, 0, 3, 2, 5, 4, 7, 6, 8, 11, 10, 9, 12, 15, 14, 13, 17, 16, 19, 18])
_GAUSS = np.array(list(itertools.product([-1, 1], repeat=3))) / np.sqrt(3)
_LAYER = 1.0
"""In modules: the length of an element along the axis, away from the end faces."""
_FEWEST_LAYERS = 8
"""On each helix. With fewer, the stress extrapolated to the nodes overshoots its peak."""


def shapes(places: Array) -> Array:
    """The weight of each of the twenty nodes at natural coordinates."""
    at = places[..., None, :]
    product = np.where(_BRICK, 1 + at * _BRICK, 1 - at**2).prod(axis=-1)
    return product * np.where(_BRICK.all(axis=1), ((at * _BRICK).sum(axis=-1) - 2) / 8, 1 / 4)


def _slopes(places: Array) -> Array:
    """Central differences are exact, for a shape is quadratic in each coordinate."""
    return np.stack([shapes(places + e) - shapes(places - e) for e in np.eye(3)], axis=-2) / 2


@dataclass(frozen=True)
class Bricks:
    """Layers of one section's elements, between planes across the axis."""

    section: Section
    planes: Array
    nodes: Array
    numbers: Values
    """The node at each level (planes and middles) and point of the section; −1 for none."""
    present: Values
    """For each layer and quadrilateral: false in a herringbone's groove."""

    def brick(self, layer: Values, quad: Values) -> Values:
        points = self.section.quads[quad][..., _FROM_QUAD]
        return self.numbers[2 * layer[..., None] + 1 + _LEVEL, points]

    @property
    def elements(self) -> Values:
        """Layer by layer, each with a positive volume."""
        elements = self.brick(*np.nonzero(self.present))
        volumes = np.linalg.det(_slopes(_GAUSS) @ self.nodes[elements][:, None])
        if (volumes.min(axis=1) * volumes.max(axis=1) <= 0).any():
            raise refuse(
                "bricks cannot fill this tooth; raise refinement in {[contact]}, or use model"
                ' "plane"'
            )
        return np.where(volumes[:, :1] > 0, elements, elements[:, _MIRRORED])

    def through(self, points: Values) -> Values:
        """The nodes at those points of the section, from one end face to the other."""
        nodes = self.numbers[:, points].ravel()
        return nodes[nodes >= 0]

    def on_flank(self, rolls: Array, z: Array) -> tuple[Values, Array]:
        """For points of the loaded flank, the nodes of their bricks and each node's weight."""
        (row, along), (layer, across) = _place(self.section.rolls, rolls), _place(self.planes, z)
        places = np.column_stack([along, -np.ones_like(along), across])
        return self.brick(layer, self.section.flank[row]), shapes(places)

    def inside(self, points: Values, z: Array) -> tuple[Values, Array]:
        """The same for any points, in rolled coordinates."""
        corners = self.section.points[self.section.quads][:, _FROM_QUAD]
        nearest = np.argsort(np.abs(corners.mean(axis=1) - points[:, None]), axis=1)[:, :24]
        nodes, places = corners[nearest], np.zeros((*nearest.shape, 3))
        for _ in range(12):
            miss = points[:, None] - (shapes(places) * nodes).sum(axis=-1)
            a, b, _ = np.moveaxis((_slopes(places) * nodes[..., None, :]).sum(axis=-1), -1, 0)
            places[..., 0] += (miss.conj() * b).imag / (a.conj() * b).imag
            places[..., 1] += (a.conj() * miss).imag / (a.conj() * b).imag
            places = np.clip(places, -1.5, 1.5)
        outside = np.abs(places).max(axis=-1) + 1e3 * np.abs(miss / a)
        best = np.arange(len(points)), outside.argmin(axis=1)
        layer, across = _place(self.planes, z)
        coordinates = np.column_stack([places[best][:, :2], across])
        return self.brick(layer, nearest[best]), shapes(coordinates)


def _place(ends: Array, values: Array) -> tuple[Values, Array]:
    place = np.interp(values, ends, np.arange(len(ends)))
    index = np.minimum(place.astype(int), len(ends) - 2)
    return index, 2 * (place - index) - 1


def planes_of(gear: GearGeometry, refinement: float) -> Array:
    """The ends of the layers, which are shorter towards both ends of each helix."""
    width, size = gear.gear.face_width, _LAYER * gear.plan.module / refinement
    halves = [(0.0, width / 2), (width / 2, width)]
    planes = []
    for low, high in halves if gear.herringbone and not gear.gap else gear.bands:
        count = round(max((high - low) / size, _FEWEST_LAYERS * refinement))
        even = np.linspace(low, high, count + 1)
        planes += [*even, low + (even[1] - low) / 3, high - (even[1] - low) / 3]
    return np.unique(planes + [width / 2] * gear.herringbone)


def bricks(gear: GearGeometry, sections: Sequence[Section], planes: Array) -> Bricks:
    """From one section for all levels, or from one for each plane and each middle between."""
    section, z = sections[len(sections) // 2], with_middles(planes)[:, None]
    rolled = np.array([section.points for section in sections])
    points = gear.point(rolled.real, rolled.imag, z)
    radii = gear.radius_at(section.points[section.quads].imag.mean(axis=1))
    grooved = np.abs(z[1::2] - gear.gear.face_width / 2) < gear.gap / 2
    present = ~(grooved & (gear.plan.outward * (radii - gear.groove_radius) > 0))
    layer, quad = np.nonzero(present)
    used = np.zeros(points.shape, bool)
    used[2 * layer[:, None] + 1 + _LEVEL, section.quads[quad][:, _FROM_QUAD]] = True
    numbers = np.where(used, np.cumsum(used).reshape(used.shape) - 1, -1)
    nodes = np.stack(np.broadcast_arrays(points.real, points.imag, z), axis=-1)[used]
    return Bricks(section, planes, nodes, numbers, present)
