"""What the contact solver asks of a gear in 3D. The package states the conventions."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from asymgear.fem.elasticity import Elastic
from asymgear.fem.helicoid.face import Face, Span, face
from asymgear.fem.helicoid.flanks import NEIGHBOUR_POSITIONS
from asymgear.fem.helicoid.section import Section, section
from asymgear.fem.helicoid.shapes import RICH, USUAL
from asymgear.fem.influence import NEAR_LOAD, POSITIONS, bare, load_rolls
from asymgear.geometry import Flank, GearGeometry, Side
from asymgear.results import Array, Values

_REACH = 30.0
"""In modules along z: by there the effect of a load on a held body has died away."""
_NARROW = 0.065
"""Beyond that tan β over the width in modules the ends rule, and need more shapes."""
_BATCH = 100_000
"""Entries of compliance matrices worked out at once, so that they stay in the cache."""
_STRESS_BATCH = 2000
"""Slices times cases whose stresses are worked out at once."""


@dataclass(frozen=True)
class RootStress:
    """In MPa, by case, tooth and slice. Neither is negative."""

    tension: Array
    compression: Array


@dataclass(frozen=True, eq=False)
class FaceTables:
    """A gear's answers to forces on slices of one flank."""

    section: Section
    face: Face
    edges: Array
    """Each slice's start and end."""

    @property
    def side(self) -> Side:
        return self.section.flanks.side

    def depth(self, rolls: Values) -> Array:
        """How far below the flank the deflection is read, along the true normal."""
        within = np.interp(rolls, load_rolls(self.side), self.section.flanks.depth)
        return np.asarray(within * math.cos(self.side.base_helix_angle))

    def flattening(self, depth: Array, half_width: Array) -> Array:
        """Hertz compliance between the surface and that depth, per N/mm of contact line."""
        return Elastic.of(self.side.plan.gear.material, "strain").flattening(depth, half_width)

    def compliance(self, slices: Values, rolls: Values, teeth: Values) -> Array:
        """Each cell's deflection at depth from a unit force on each, in mm/N."""
        cells = np.broadcast_arrays(slices, rolls, teeth)
        shape, count = cells[0].shape, cells[0].shape[-1]
        flat = [values.reshape(-1, count) for values in cells]
        result = np.empty((len(flat[0]), count, count))
        step = max(_BATCH // count**2, 1)
        for start in range(0, len(result), step):
            values_of = self._one_way(*(values[start : start + step] for values in flat))
            result[start : start + step] = (values_of + values_of.transpose(0, 2, 1)) / 2
        return result.reshape(*shape, count)

    def deflections(self, slices: Values, rolls: Values, teeth: Values) -> Array:
        """`compliance` of one case before it is made symmetric: rows are read, columns loaded."""
        return self._one_way(*(v[None] for v in np.broadcast_arrays(slices, rolls, teeth)))[0]

    def _one_way(self, slices: Values, rolls: Array, teeth: Values) -> Array:
        """The cell of each row is read on the middle tooth, and that of each column loaded."""
        table, band = self._table, self._table.shape[1] // 2
        row, down = (values[:, :, None] for values in self._place(rolls, POSITIONS))
        column, right, near = self._columns(rolls[:, None], teeth[:, None] - teeth[:, :, None])
        apart = slices[:, None] - slices[:, :, None]
        block = slices[:, :, None] * table.shape[1] + np.clip(apart, -band, band) + band
        width, flat = table.shape[3], table.ravel()
        index = (block * POSITIONS + row) * width + column
        corners = ((flat[at:].take(index), flat[at + 1 :].take(index)) for at in (0, width))
        upper, lower = (first * (1 - right) + second * right for first, second in corners)
        return (upper + (lower - upper) * down) * (near & (np.abs(apart) <= band))

    def _place(self, rolls: Array, count: int) -> tuple[Values, Array]:
        """The position below each roll, and the share of the way to the next."""
        side = self.side
        share = np.clip((rolls - side.form_roll) / (side.tip_roll - side.form_roll), 0, 1)
        below = np.minimum((share * (count - 1)).astype(int), count - 2)
        return below, share * (count - 1) - below

    def _columns(self, rolls: Array, teeth: Values) -> tuple[Values, Array, Values]:
        """`_place` among the section's loads, and whether the section has that tooth at all."""
        reach = self.section.flanks.model.reach
        same_tooth, other = self._place(rolls, POSITIONS), self._place(rolls, NEIGHBOUR_POSITIONS)
        order = np.clip(teeth, -reach, reach) + reach - (teeth > 0)
        neighbour = POSITIONS + NEIGHBOUR_POSITIONS * order + other[0]
        column = np.where(teeth == 0, same_tooth[0], neighbour)
        return column, np.where(teeth == 0, same_tooth[1], other[1]), np.abs(teeth) <= reach

    @cached_property
    def _signs(self) -> Array:
        """By slice and shape: the factors for the slice's hand."""
        return np.where(self.face.turned[:, None], self.section.mirror, 1.0)

    @cached_property
    def _table(self) -> Array:
        """By slice read, slices from there to the load (plus the band), position read and load."""
        links, section = self.face.links.tolist(), self.section
        ends = self.edges[:, 1] + _REACH * self.side.plan.module
        reached = np.searchsorted(self.edges[:, 0], ends) - 1
        band = int((reached - np.arange(len(links))).max())
        ways, both = dict(zip(links, self._signs, strict=True)), (section.loads, section.readings)
        loads, readings = ({link: rows * signs for link, signs in ways.items()} for rows in both)
        number = {link: i for i, link in enumerate(links)}
        table = np.zeros((len(links), 2 * band + 1, POSITIONS, len(section.loads)), np.float32)
        apart = int((self.face.links[reached] - links).max())
        for read, loaded, block in self.face.chain.influences(loads, readings, apart):
            if abs(offset := number[loaded] - number[read]) <= band:
                table[number[read], offset + band] = block
        return table

    def root_stress(
        self,
        slices: Values,
        rolls: Values,
        teeth: Values,
        forces: Values,
        friction: Values | None = None,
    ) -> RootStress:
        """Along the face of every tooth from the least in `teeth` to the greatest."""
        drag = 0 if friction is None else friction
        cells = np.broadcast_arrays(slices, rolls, teeth, forces, drag)
        shape, count = cells[0].shape, len(self.edges)
        slices, rolls, teeth, forces, friction = (v.reshape(-1, shape[-1]) for v in cells)
        middles = np.arange(teeth.min(), teeth.max() + 1)
        case, middle = (v.ravel() for v in np.meshgrid(range(len(teeth)), middles, indexing="ij"))
        stresses = np.empty((2, len(case), count))
        step = max(_STRESS_BATCH // count, 16)
        for start in range(0, len(case), step):
            part, rows = slice(start, start + step), case[start : start + step]
            seen = teeth[rows] - middle[part, None]
            pushes = (forces[rows], friction[rows])
            stresses[:, part] = self._stress(slices[rows], rolls[rows], seen, *pushes)
        return RootStress(*stresses.reshape(2, *shape[:-1], len(middles), count))

    def _stress(
        self, slices: Values, rolls: Array, teeth: Values, forces: Array, friction: Array
    ) -> tuple[Array, Array]:
        """The middle tooth's tension and compression, by case and slice."""
        section, count = self.section, len(self.edges)
        column, right, near = self._columns(rolls, teeth)
        case = np.broadcast_to(np.arange(len(rolls))[:, None], rolls.shape)
        loads = np.zeros((self.face.count, len(section.mirror), len(rolls)))
        for sizes, rows in (forces, section.loads), (friction, section.sliding):
            if sizes.any():
                spread = np.zeros((count, len(rows), len(rolls)))
                np.add.at(spread, (slices, column, case), sizes * near * (1 - right))
                np.add.at(spread, (slices, column + 1, case), sizes * near * right)
                loads[self.face.links] += self._signs[:, :, None] * (rows.T @ spread)
        means, rises = (values[self.face.links] for values in self.face.chain.solve(loads))
        # A slice of the other hand is seen in the mirror, where z runs backwards.
        lengths = np.diff(self.edges)[:, 0] * np.where(self.face.turned, -1, 1)
        state = np.concatenate([means, rises / lengths[:, None, None]], axis=1)
        state = (state * np.tile(self._signs, 2)[:, :, None]).transpose(2, 0, 1)
        state = state.astype(np.float32).reshape(len(rolls) * count, -1)
        stresses = []
        for sign, (points, circle) in zip((1, -1), section.spaces, strict=True):
            parts = state @ circle.reshape(len(circle), -1).astype(np.float32)
            centre, *radius = parts.reshape(len(rolls), count, 3, -1).transpose(2, 0, 1, 3)
            stress = sign * centre + np.sqrt(radius[0] ** 2 + radius[1] ** 2)
            if sign > 0:
                on_tooth = (teeth == 0) & (forces != 0)
                cell, point = np.nonzero(self._beside(rolls[on_tooth], points))
                stress[case[on_tooth][cell], slices[on_tooth][cell], point] = 0
            stresses.append(stress.max(axis=2, initial=0))
        return stresses[0], stresses[1]

    def _beside(self, rolls: Array, points: Values) -> Values:
        """Which points lie so close to each load that their stress is that of the contact."""
        flanks, side = self.section.flanks, self.side
        loads = flanks.model.contact(flanks.flank, np.clip(rolls, side.form_roll, side.tip_roll))[0]
        return np.abs(points - loads[:, None]) < NEAR_LOAD * side.plan.module


def face_tables(
    gear: GearGeometry, flank: Flank, edges: Values, refinement: float = 1.0
) -> FaceTables:
    """For slices with those edges, in the gear's own z."""
    edges = np.asarray(edges, float)
    pairs = edges if edges.ndim == 2 else np.column_stack([edges[:-1], edges[1:]])
    plan = gear.plan
    floor = gear.groove_radius if gear.gap else 0.0
    height = floor if gear.gear.rack or not gear.gap else plan.outward * floor - plan.radius
    span = Span(gear.gear.face_width, gear.herringbone, gear.gap, height)
    narrow = abs(math.tan(plan.helix_angle)) * plan.module > _NARROW * span.width
    effort = RICH if narrow or gear.gap or refinement > 1 else USUAL
    reduced = section(bare(gear), flank, refinement, effort)
    return _tables(reduced, span, pairs.tobytes(), refinement)


@lru_cache(maxsize=6)
def _tables(reduced: Section, span: Span, edges: bytes, refinement: float) -> FaceTables:
    slices = np.frombuffer(edges).reshape(-1, 2)
    return FaceTables(reduced, face(reduced, span, slices, refinement), slices)
