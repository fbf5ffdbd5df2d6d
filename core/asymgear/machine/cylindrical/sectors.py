"""Sector gears in a train: where they may stand, and how far the train then rocks."""

import dataclasses
import math

from asymgear.errors import DesignError
from asymgear.geometry.cylindrical.sector import engagement, travel
from asymgear.machine.model import Train

_SHORTEST_TRAVEL = 1.0
"""In pitches."""


def travels(train: Train) -> dict[int, float]:
    """In pitches, for each gear that is a sector and has a mate."""
    return {
        mesh.first + own: travel(mesh, own)
        for mesh in train.meshes
        for own, gear in enumerate(mesh.gears)
        if gear.gear.sector_teeth
    }


def stroke(train: Train) -> float | None:
    """The pitches that pass every mesh before the train must turn back; None without a sector."""
    found = list(travels(train).values())
    if len(found) > 1:  # their middles may be half a pitch apart
        found.append(max((sum(found) - 1) / 2, _SHORTEST_TRAVEL / 2))
    return min(found, default=None)


def centred_angle(train: Train, index: int) -> float:
    """The angle of a sector in the middle of its travel."""
    gear, (mesh,) = train.gears[index], train.meshes_of(index)
    away = mesh.gears[1].gear.internal or (index != mesh.first and not mesh.internal)
    forward = math.copysign(1, train.sense * train.scheme.speeds[train.scheme.body_of(index)])
    pitches = gear.tooth_count - 1 - forward * sum(engagement(mesh, index - mesh.first))
    middle = gear.first_tooth + (pitches * gear.plan.pitch + gear.whole_twist) / 2
    return train.direction(mesh) + math.pi * away - middle / abs(gear.plan.radius)


def check_sectors(train: Train) -> None:
    """A sector is a single gear, or the first or last of a pair or chain."""
    for index, pitches in travels(train).items():
        name = train.scheme.roles[index] if train.stages else f"gear {index + 1}"
        if train.stages:
            raise DesignError(
                f"{name}: a gearbox cannot have a sector; leave out sector_teeth, or describe that"
                " stage as a design of its own"
            )
        if train.scheme.planet or len(train.meshes_of(index)) > 1:
            raise DesignError(
                f"{name} has several meshes, so it needs teeth all round; leave out sector_teeth"
            )
        if pitches < _SHORTEST_TRAVEL:
            least = train.gears[index].tooth_count + math.ceil(_SHORTEST_TRAVEL - pitches)
            raise DesignError(
                f"{name}: the sector has too few teeth to roll through one pitch; use"
                f" sector_teeth = {least} or more, or leave it out"
            )


def with_travel_notes(train: Train) -> Train:
    pitches = stroke(train) or 0.0
    notes = tuple(
        f"gear {index + 1}: the sector turns through"
        f" {math.floor(3600 * pitches / train.gears[index].gear.teeth) / 10:g}° in full mesh; a"
        " rating takes it to rock through all of that, with both flanks loaded"
        for index in travels(train)
    )
    return dataclasses.replace(train, notes=train.notes + notes) if notes else train
