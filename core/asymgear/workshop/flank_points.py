"""For a measuring machine: nominal points of both flanks of tooth 0, with their normals."""

import numpy as np

from asymgear.design import Design
from asymgear.errors import refuse
from asymgear.files import PathLike, write_text
from asymgear.findings import Change
from asymgear.geometry import Flank, GearGeometry
from asymgear.layout import lay_out
from asymgear.results import Array

_HEADER = "flank,section,point,x_mm,y_mm,z_mm,nx,ny,nz,modification_um"
_MARGIN = 0.02
"""Of the involute and of the face: how far the grid keeps from each edge."""
_STEP = 1e-5
"""In modules, for the slopes of the surface."""
_MOST = 200


def write_flank_points(
    design: Design, path: PathLike, gear: int = 1, points: int = 15, sections: int = 9
) -> None:
    """Write a CSV file of points and outward unit normals, in the frame of the gear's solid.

    Each flank, and each helix of a herringbone, gets `sections` across the face, of `points` each.
    """
    for name, count in ("points", points), ("sections", sections):
        if not (isinstance(count, int) and 2 <= count <= _MOST):
            raise refuse("{} cannot be used; give 2 to {}", Change(name, count), _MOST)
    geometry, lines = lay_out(design).gear(gear), [_HEADER]
    for flank in Flank:
        roll, z = _grid(geometry, flank, points, sections)
        parts = [_surface(geometry, flank, roll, z), _normals(geometry, flank, roll, z)]
        figures = np.concatenate(parts, axis=-1)
        side = geometry.tooth.side(flank)
        depth = 1e3 * (side.relief(roll) + geometry.lead_relief(flank, z))
        for at in np.ndindex(roll.shape):
            cells = ",".join(f"{value:.7f}" for value in figures[at].round(7) + 0.0)
            lines.append(f"{flank.value},{at[0] + 1},{at[1] + 1},{cells},{depth[at]:.3f}")
    write_text(path, "\n".join(lines) + "\n")


def _grid(gear: GearGeometry, flank: Flank, points: int, sections: int) -> tuple[Array, Array]:
    """Roll and z, by section and point: evenly spaced, from the fillet to the tip or chamfer."""
    side, width = gear.tooth.side(flank), gear.helix_width
    starts = [0.0, gear.gear.face_width - width][: 1 + gear.herringbone]
    across = width * np.linspace(_MARGIN, 1 - _MARGIN, sections)
    z = np.concatenate([start + across for start in starts])[:, None]
    top = np.maximum(side.involute.roll(gear.tip_height(z)), side.form_roll)
    roll = side.form_roll + (top - side.form_roll) * np.linspace(_MARGIN, 1 - _MARGIN, points)
    return roll, np.broadcast_to(z, roll.shape)


def _surface(gear: GearGeometry, flank: Flank, roll: Array, z: Array, deeper: float = 0) -> Array:
    arc, height = gear.tooth.side(flank).flank(roll, gear.lead_relief(flank, z) + deeper)
    point = gear.point(flank.sign * arc, height, z)
    return np.stack([point.real, point.imag, z], axis=-1)


def _normals(gear: GearGeometry, flank: Flank, roll: Array, z: Array) -> Array:
    step = _STEP * gear.plan.module
    along = _surface(gear, flank, roll + step, z) - _surface(gear, flank, roll - step, z)
    across = _surface(gear, flank, roll, z + step) - _surface(gear, flank, roll, z - step)
    outward = _surface(gear, flank, roll, z) - _surface(gear, flank, roll, z, step)
    normal = np.cross(along, across)
    normal *= np.sign((normal * outward).sum(axis=-1, keepdims=True))
    return normal / np.linalg.norm(normal, axis=-1, keepdims=True)
