"""Whether the shafts of a gearbox have room. Each stage has a layer of its own along Z.

Shafts are followed through neighbouring stages with fixed axes. A planetary stage ends them, since
it needs a wall of the housing anyway.
"""

import cmath
import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from asymgear.errors import DesignError
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.machine.model import Train
from asymgear.machine.placement import Pose, piece_poses

_COAXIAL = 1e-3
"""In modules. Shafts in line end at each other, as in a reverted train."""


@dataclass(frozen=True)
class _Collision:
    shaft: Pose
    gear: Pose
    depth: float


def check_room(train: Train) -> None:
    """Refuse a shaft that runs into a gear of another stage."""
    found = list(_collisions(train))
    trapped = [
        own
        for own, other in itertools.product(found, found)
        if abs(own.shaft.origin - other.shaft.origin) < 1e-9
        and own.gear.stage < own.shaft.stage <= other.shaft.stage < other.gear.stage
    ]
    if blocked := trapped or (found if train.design.shafts == "through" else []):
        worst = max(blocked, key=lambda collision: collision.depth)
        advice = (
            "`asymgear mend` finds layout_angles or a module that leave room"
            if trapped
            else 'use shafts = "overhung" if each has its bearings on one side; else'
            " `asymgear mend` finds layout_angles or a module that leave room"
        )
        raise DesignError(
            f"the shaft of {_named(train, worst.shaft)} collides with {_named(train, worst.gear)}"
            f" by {worst.depth:.3f} mm; {advice}"
        )


def _named(train: Train, pose: Pose) -> str:
    return train.scheme.roles[pose.gear or 0]


def _collisions(train: Train) -> Iterator[_Collision]:
    placed = piece_poses(train)
    for orbits, run in itertools.groupby(
        placed, lambda p: bool(train.stages[p.stage].scheme.planet)
    ):
        gears = [] if orbits else [(p, train.gears[p.gear]) for p in run if p.gear is not None]
        for (shaft, own), (pose, other) in itertools.product(gears, gears):
            coaxial = abs(shaft.origin - pose.origin) < _COAXIAL * own.plan.module
            if own.gear.form == "external" and shaft.stage != pose.stage and not coaxial:
                depth = _shaft_radius(own) - distance(shaft.origin, pose, other)
                if depth > 0:
                    yield _Collision(shaft, pose, depth)


def _shaft_radius(gear: GearGeometry) -> float:
    """The bearing's bore or the gear's; without one, the least that any shaft would take."""
    return gear.pin_diameter / 2 or gear.bore_radius or gear.plan.module


def distance(point: complex, pose: Pose, gear: GearGeometry) -> float:
    """From the space that a gear sweeps; negative inside it."""
    apart = abs(point - pose.origin)
    if gear.gear.rack:
        apart = ((point - pose.origin) / cmath.rect(1, pose.angle)).imag
    if gear.gear.form == "external":
        return apart - gear.tip_radius
    low, high = sorted((gear.tip_radius, gear.back_radius))
    return max(low - apart, apart - high)
