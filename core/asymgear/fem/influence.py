"""A gear's response to a unit line load anywhere on a flank, from one factorisation."""

import dataclasses
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import polynomial

from asymgear.design import ContactOptions
from asymgear.fem.elasticity import Elastic
from asymgear.fem.sector import Sector, sector
from asymgear.geometry import Flank, GearGeometry, Side
from asymgear.geometry.cylindrical.involute import roll_up
from asymgear.results import Array, Values

POSITIONS = 21
_SHARES = np.linspace(0, 1, POSITIONS)
_NEIGHBOUR_SHARES = np.linspace(0, 1, 3)
"""Seen from the next tooth, the effect of a load varies smoothly: a parabola carries it."""
_FROM_NEIGHBOUR = polynomial.polyvander(_SHARES, 2) @ np.linalg.inv(
    polynomial.polyvander(_NEIGHBOUR_SHARES, 2)
)
_NOT_OF_THE_SECTION = {
    "name",
    "tip_relief_um",
    "tip_relief_length",
    "tip_relief_shape",
    "crowning_um",
    "drive_flank",
    "coast_flank",
    "chamfer",
    "herringbone_gap",
    "shaft",
    "accuracy_class",
}
NEAR_LOAD = 0.2
"""In modules: this close to a point load, the surface stress is that of the contact."""


@dataclass(frozen=True)
class Influence:
    """Tables over evenly spaced load positions from form to tip, per N/mm of line load.

    Neighbours are counted in the direction in which the loaded flank faces; 0 is the tooth.
    """

    side: Side
    elastic: Elastic
    compliance: Array
    """Deflection along the load of the point `depth` below it, in mm."""
    depth: Array
    coupling: dict[int, Array]
    """Deflection at each position (rows) from a load at each position of a neighbour."""
    tension: dict[int, Array]
    """Surface stress at points (columns) of the tooth space beside the loaded flank."""
    compression: dict[int, Array]
    """The same for the other tooth space."""
    friction: Array | None
    """`tension[0]` for a unit force along the flank towards the tip."""

    def place(self, height: Values) -> tuple[Values, Array]:
        """The row below each height of contact, and the share of the way to the next."""
        side = self.side
        share = (side.involute.roll(height) - side.form_roll) / (side.tip_roll - side.form_roll)
        position = np.clip(share, 0, 1) * (POSITIONS - 1)
        row = np.minimum(position.astype(int), POSITIONS - 2)
        return row, position - row

    def flattening(self, depth: Array, half_width: Array) -> Array:
        """Hertz compliance between the surface and that depth, after Weber."""
        return self.elastic.flattening(depth, half_width)


def look_up(table: Array, place: tuple[Values, Array]) -> Array:
    """Interpolate a table's rows."""
    row, share = place
    share = share.reshape(share.shape + (1,) * (table.ndim - 1))
    return table[row] * (1 - share) + table[row + 1] * share


def load_rolls(side: Side, shares: Array = _SHARES) -> Array:
    return side.form_roll + shares * (side.tip_roll - side.form_roll)


def bare(gear: GearGeometry) -> GearGeometry:
    """Without its width and all else that leaves the section alone: a key for caches."""
    fields = dataclasses.fields(gear.gear)
    plain = {field.name: field.default for field in fields if field.name in _NOT_OF_THE_SECTION}
    return dataclasses.replace(gear, tooth=gear.tooth.with_gear(face_width=1.0, **plain))


def influences(gear: GearGeometry, options: ContactOptions) -> dict[Flank, Influence]:
    """Both flanks' tables. They are kept while only width, relief, errors or the load change."""
    kept = {key: getattr(options, key) for key in ("plane", "refinement", "friction")}
    plane = ContactOptions.filled(**kept)
    return _influences(bare(gear), plane)


@lru_cache(maxsize=16)
def _influences(gear: GearGeometry, options: ContactOptions) -> dict[Flank, Influence]:
    """The tables are seen from the loaded flank, so one set serves a symmetric tooth."""
    model = sector(gear, options)
    drive = influence(model, Flank.DRIVE, bool(options.friction))
    if gear.tooth.drive == dataclasses.replace(gear.tooth.coast, facing=Flank.DRIVE):
        return dict.fromkeys(Flank, drive)
    return {Flank.DRIVE: drive, Flank.COAST: influence(model, Flank.COAST, bool(options.friction))}


def influence(model: Sector, flank: Flank, with_friction: bool = False) -> Influence:
    structure, side = model.structure, model.tooth.side(flank)
    rolls = load_rolls(side)
    points, normals = model.contact(flank, rolls)
    depth = reading_depth(model, flank, points, normals)
    nodes, weights = structure.interpolation(points + depth * normals)
    spaces = model.root_edges(flank), model.root_edges(flank.other)

    def deflections(moved: Values) -> Array:
        return ((moved[:, nodes] * weights).sum(axis=2) * normals.conj()).real.T

    def own_tension(moved: Values) -> Array:
        where, stress = structure.surface_stress(spaces[0], moved)
        return stress * (np.abs(where - points[:, None]) > NEAR_LOAD * side.plan.module)

    neighbours = [n for n in range(-model.reach, model.reach + 1) if n]
    loads = [model.forces(flank, load_rolls(side, _NEIGHBOUR_SHARES), n) for n in neighbours]
    solved = structure.displacements(np.concatenate([model.forces(flank, rolls), *loads]))
    on_tooth = solved[:POSITIONS]
    tension = {0: own_tension(on_tooth)}
    compression = {0: structure.surface_stress(spaces[1], on_tooth)[1]}
    coupling = {}
    of_each = np.split(solved[POSITIONS:], len(neighbours))
    for number, moved in zip(neighbours, of_each, strict=True):
        coupling[number] = deflections(moved) @ _FROM_NEIGHBOUR.T
        for tables, edges in zip((tension, compression), spaces, strict=True):
            tables[number] = _FROM_NEIGHBOUR @ structure.surface_stress(edges, moved)[1]
    friction = None
    if with_friction:
        friction = own_tension(structure.displacements(model.forces(flank, rolls, sliding=True)))
    compliance = np.diagonal(deflections(on_tooth))
    roots = (tension, compression)
    return Influence(side, structure.elastic, compliance, depth, coupling, *roots, friction)


def reading_depth(model: Sector, flank: Flank, points: Values, normals: Values) -> Array:
    """Along each load, half the way through the tooth: where the contact's own dent has faded."""
    tooth = model.tooth
    steps = tooth.plan.module * np.geomspace(1e-3, 1.2, 120)
    arc, height = roll_up(tooth.plan.radius, points[:, None] + steps * normals[:, None])
    other_side = tooth.side(flank.other).arc_at(height)
    beyond = (-flank.sign * arc > other_side) & (height > tooth.root_height)
    return np.where(beyond.any(axis=1), steps[np.argmax(beyond, axis=1)], steps[-1]) / 2
