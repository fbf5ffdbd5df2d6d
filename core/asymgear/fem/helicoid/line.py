"""One even load along a whole contact line: the case that another solver can repeat."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.errors import DesignError
from asymgear.fem.helicoid.tables import face_tables
from asymgear.geometry import Flank, GearGeometry
from asymgear.results import Array, Values


@dataclass(frozen=True)
class LineResponse:
    """One value for each slice, as its mean."""

    z: Array
    rolls: Array
    """Of the line; it carries load only between the flank's form and tip."""
    forces: Array
    points: Values
    """Where the deflection is read, in the tooth frame of the section at that z."""
    deflection: Array
    tension: Array
    compression: Array


def line_load(
    gear: GearGeometry,
    flank: Flank,
    roll: float,
    force: float,
    slices: int = 40,
    refinement: float = 1.0,
) -> LineResponse:
    """The line passes `roll` in the middle of each helix; `force` is its sum along the normal."""
    side, width = gear.tooth.side(flank), gear.gear.face_width
    if not side.form_roll <= roll <= side.tip_roll:
        raise DesignError(
            f"roll {roll:g} is off the flank; use {side.form_roll:.3g} to {side.tip_roll:.3g}"
        )
    helix = gear.toothed_width / (2 if gear.herringbone else 1)
    starts = [0.0, width - helix] if gear.herringbone else [0.0]
    steps = np.linspace(0, helix, math.ceil(slices / len(starts)) + 1)
    edges = np.concatenate([start + np.column_stack([steps[:-1], steps[1:]]) for start in starts])
    lead = flank.sign * gear.sense * (gear.twist(edges) - gear.twist(helix / 2))
    ends = roll + lead * math.cos(side.involute.pressure_angle)
    on_flank = np.clip(ends, side.form_roll, side.tip_roll)
    shares = np.abs(np.diff(on_flank)[:, 0]) if np.ptp(on_flank) else np.ones(len(edges))
    forces, rolls = force * shares / shares.sum(), on_flank.mean(axis=1)
    tables, cells = face_tables(gear, flank, edges, refinement), np.arange(len(edges))
    stress = tables.root_stress(cells, rolls, 0, forces)
    points, normals = tables.section.flanks.model.contact(flank, rolls)
    inside = points + normals * tables.depth(rolls) / math.cos(side.base_helix_angle)
    deflections = tables.deflections(cells, rolls, 0) @ forces
    roots = (stress.tension[0], stress.compression[0])
    return LineResponse(edges.mean(axis=1), rolls, forces, inside, deflections, *roots)
