"""A train's middle section as polygons, for any canvas to draw."""

import cmath
from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Flank, GearGeometry
from asymgear.geometry.cylindrical.outline import contours
from asymgear.machine import Machine, piece_poses
from asymgear.results import Values

COLOURS = "#9db8d9", "#d9c49d", "#a9cfa9"
"""Of successive gears."""
LOADED_COLOURS = {Flank.DRIVE: "#c8321e", Flank.COAST: "#7a2fb0"}


@dataclass(frozen=True)
class DrawnGear:
    colour: str
    contours: list[Values]
    """Closed polygons; the material is inside an odd number of them."""
    loaded: dict[Flank, Values]
    """For each side that forward running loads, one row of points for each tooth."""


def drawing(train: Machine, rotation: float = 0.0) -> list[DrawnGear]:
    drawn = []
    for pose in piece_poses(train, rotation):
        if pose.gear is None:
            continue
        gear = train.gears[pose.gear]
        middle = gear.gear.face_width / 2
        section = contours(gear, 3e-3 * gear.plan.module, middle)
        meshes = train.meshes_of(pose.gear)
        flanks = [mesh.loaded(Flank.DRIVE) for mesh in meshes] or [Flank.DRIVE]
        outlines = [pose.apply(contour) for contour in section]
        loaded = {flank: pose.apply(_flanks(gear, flank, middle)) for flank in flanks}
        drawn.append(DrawnGear(COLOURS[pose.gear % len(COLOURS)], outlines, loaded))
    return drawn


def pitch_points(train: Machine) -> list[complex]:
    """Where each mesh is, with the train not turned; for a single gear, its first tooth."""
    if not train.meshes:
        gear = train.gears[0]
        along = -gear.plan.pitch * gear.gear.rack
        return [complex(gear.point(along, 0.0, gear.gear.face_width / 2))]
    placed = {pose.gear: pose for pose in reversed(piece_poses(train))}
    points = []
    for mesh in train.meshes:
        first, mate = placed[mesh.first], placed[mesh.indices[1]]
        way = mate.origin - first.origin
        if mesh.gears[1].gear.rack:
            way = cmath.rect(1, mate.angle) * -1j
        inside = -1 if mesh.gears[1].gear.internal else 1
        points.append(first.origin + inside * mesh.pitch_radius * way / abs(way))
    return points


def _flanks(gear: GearGeometry, flank: Flank, z: float) -> Values:
    side = gear.tooth.side(flank)
    arc, height = side.flank(np.linspace(side.form_roll, side.tip_roll, 12))
    factor, offset = gear.step(np.arange(gear.tooth_count)[:, None])
    return gear.point(flank.sign * arc, height, z) * factor + offset
