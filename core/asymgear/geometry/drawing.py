"""A train's middle section as polygons, for any canvas to draw."""

import cmath
from dataclasses import dataclass

import numpy as np

from asymgear.geometry.flank import Flank
from asymgear.geometry.gear import GearGeometry
from asymgear.geometry.outline import back_outline, outline
from asymgear.geometry.placement import poses
from asymgear.geometry.train import Train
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


def drawing(train: Train, rotation: float = 0.0) -> list[DrawnGear]:
    drawn = []
    for pose in poses(train, rotation):
        if pose.gear is None:
            continue
        gear = train.gears[pose.gear]
        middle = gear.gear.face_width / 2
        contours = outline(gear, 3e-3 * gear.plan.module, middle), back_outline(gear)
        meshes = train.meshes[max(pose.gear - 1, 0) : pose.gear + 1]
        flanks = [mesh.loaded(Flank.DRIVE) for mesh in meshes] or [Flank.DRIVE]
        drawn.append(
            DrawnGear(
                COLOURS[pose.gear % len(COLOURS)],
                [pose.apply(contour) for contour in contours if len(contour)],
                {flank: pose.apply(_flanks(gear, flank, middle)) for flank in flanks},
            )
        )
    return drawn


def pitch_points(train: Train) -> list[complex]:
    """Where each mesh is, with the train not turned; for a single gear, its first tooth."""
    if not train.meshes:
        gear = train.gears[0]
        return [
            complex(gear.point(-gear.plan.pitch * gear.gear.rack, 0.0, gear.gear.face_width / 2))
        ]
    points = []
    for mesh, centre in zip(train.meshes, train.centres(), strict=False):
        inside = mesh.gears[1].gear.internal and train.design.kind != "planetary"
        points.append(
            centre + cmath.rect(mesh.pitch_radius * (-1 if inside else 1), train.direction(mesh))
        )
    return points


def _flanks(gear: GearGeometry, flank: Flank, z: float) -> Values:
    side = gear.tooth.side(flank)
    arc, height = side.flank(np.linspace(side.form_roll, side.tip_roll, 12))
    factor, offset = gear.step(np.arange(gear.gear.teeth)[:, None])
    return gear.point(flank.sign * arc, height, z) * factor + offset
