"""Placing and phasing a train, so that the flanks loaded in forward running touch."""

import cmath
import math
from dataclasses import dataclass

from asymgear.errors import DesignError
from asymgear.geometry.duty import speed_ratios
from asymgear.geometry.flank import Flank
from asymgear.geometry.gear import GearGeometry
from asymgear.geometry.mesh import Mesh
from asymgear.geometry.train import Train
from asymgear.results import Values


@dataclass(frozen=True)
class Pose:
    """Turn a part about its own Z axis by `angle`, then move it to `origin` and `z`."""

    name: str
    gear: int | None
    """Index into the train's gears; None for the carrier."""
    origin: complex
    angle: float
    z: float

    def apply(self, point: Values) -> Values:
        return self.origin + point * cmath.rect(1, self.angle)


def poses(train: Train, rotation: float = 0.0) -> list[Pose]:
    """Every part, with the input turned counter-clockwise by `rotation` degrees.

    The input is gear 1, or the ring where the sun is held. Gears share their middle plane.
    """
    if not abs(rotation) <= 1e9:
        raise DesignError(f"rotation = {rotation} cannot be used; give degrees, such as 30")
    rotation = math.radians(rotation)
    if train.design.kind == "planetary":
        return _planetary_poses(train, rotation)
    placed = [Pose("gear1", 0, 0j, rotation, 0.0)]
    for mesh, centre in zip(train.meshes, train.centres()[1:], strict=True):
        origin, angle = _mated(mesh, placed[-1].angle, centre, train.direction(mesh))
        index = mesh.index + 1
        placed.append(Pose(f"gear{index + 1}", index, origin, angle, _height(train, index)))
    return placed


def part_label(train: Train, pose: Pose) -> str:
    """A name for assemblies that is unique in the train and carries the user's own."""
    own = "" if pose.gear is None else train.design.gears[pose.gear].name
    return f"{pose.name} {own}".strip()


def _planetary_poses(train: Train, rotation: float) -> list[Pose]:
    ratios = speed_ratios(train)
    sun, carrier = rotation * ratios.gears[0], rotation * ratios.carrier
    inner, outer = train.meshes
    count = train.design.planets
    planets = []
    for number in range(count):
        direction = carrier + 2 * math.pi * number / count
        origin, angle = _mated(inner, sun, cmath.rect(inner.center_distance, direction), direction)
        planets.append(Pose(f"planet{number + 1}", 1, origin, angle, _height(train, 1)))
    _, ring = _mated(outer, planets[0].angle, 0j, carrier + math.pi)
    return [
        Pose("sun", 0, 0j, sun, 0.0),
        *planets,
        Pose("ring", 2, 0j, ring, _height(train, 2)),
        Pose("carrier", None, 0j, carrier, 0.0),
    ]


def _height(train: Train, index: int) -> float:
    return (train.gears[0].gear.face_width - train.gears[index].gear.face_width) / 2


def _mated(mesh: Mesh, angle: float, centre: complex, direction: float) -> tuple[complex, float]:
    """Origin and angle of a mesh's second gear, from the angle of its first."""
    first, second = mesh.gears
    # Both gears see the pitch point in the same direction when one lies inside the other.
    to_pitch_point = direction + (math.pi if second.gear.internal else 0)
    lead = (angle - to_pitch_point) * abs(first.plan.radius) + _flank_arc(mesh, 0, first)
    behind = (lead if mesh.internal else -lead) - _flank_arc(mesh, 1, second)
    if second.gear.rack:
        turn = direction + math.pi / 2
        middle = second.gear.teeth // 2 * second.plan.pitch
        return centre - cmath.rect(behind + middle, turn), turn
    facing = to_pitch_point if mesh.internal else direction + math.pi
    return centre, facing + behind / abs(second.plan.radius)


def _flank_arc(mesh: Mesh, index: int, gear: GearGeometry) -> float:
    """Counter-clockwise arc of tooth 0's loaded flank, on the working circle and middle plane."""
    flank = mesh.loaded(Flank.DRIVE)
    arc = flank.sign * gear.tooth.side(flank).involute.arc_at(mesh.pitch_heights[index])
    return float(gear.around(arc, gear.gear.face_width / 2))
