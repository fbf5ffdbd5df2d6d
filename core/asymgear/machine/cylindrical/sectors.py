"""Sector gears in a train: where they may stand, and how far the train then rocks."""

import math
from collections.abc import Iterator

from asymgear.errors import refuse
from asymgear.findings import Change, Finding, Place
from asymgear.geometry.cylindrical.sector import engagement, travel
from asymgear.machine.cylindrical.pushes import line_of_centres
from asymgear.machine.stage import Stage

_SHORTEST_TRAVEL = 1.0
"""In pitches."""


def travels(stage: Stage) -> dict[int, float]:
    """In pitches, for each gear that is a sector and has a mate."""
    sides = [(mesh, i) for mesh in stage.meshes for i in (0, 1) if mesh.gears[i].gear.sector_teeth]
    return {mesh.indices[side]: travel(mesh, side) for mesh, side in sides}


def stroke(stage: Stage) -> float | None:
    """The pitches that pass every mesh before the train must turn back; None without a sector."""
    pitches = list(travels(stage).values())
    if len(pitches) > 1:  # their middles may be half a pitch apart
        pitches.append(max((sum(pitches) - 1) / 2, _SHORTEST_TRAVEL / 2))
    return min(pitches, default=None)


def centred_angle(stage: Stage, index: int) -> float:
    """The angle of a sector in the middle of its travel."""
    gear, (mesh,) = stage.gears[index], stage.meshes_of(index)
    away = mesh.gears[1].gear.internal or (index != mesh.first and not mesh.internal)
    forward = math.copysign(1, stage.sense * stage.scheme.speeds[stage.scheme.body_of(index)])
    pitches = gear.tooth_count - 1 - forward * sum(engagement(mesh, mesh.indices.index(index)))
    middle = gear.first_tooth + (pitches * gear.plan.pitch + gear.whole_twist) / 2
    return line_of_centres(stage, mesh) + math.pi * away - middle / abs(gear.plan.radius)


def check_sectors(stage: Stage) -> None:
    """A sector is a single gear, or the first or last of a pair or chain."""
    for index, pitches in travels(stage).items():
        name = Place("gear", index + 1)
        if stage.scheme.planet or len(stage.meshes_of(index)) > 1:
            raise refuse(
                "{} has several meshes, so it needs teeth all round; leave out {sector_teeth}", name
            )
        if pitches < _SHORTEST_TRAVEL:
            least = stage.gears[index].tooth_count + math.ceil(_SHORTEST_TRAVEL - pitches)
            raise refuse(
                "the sector has too few teeth to roll through one pitch; use {} or more, or leave"
                " it out",
                Change("sector_teeth", least, index + 1),
            ).concerning(name)


def travel_notes(stage: Stage) -> Iterator[Finding]:
    for index in travels(stage):
        tenths = math.floor(3600 * (stroke(stage) or 0.0) / stage.gears[index].gear.teeth)
        yield Finding(
            "the sector turns through {:g}° in full mesh; a rating takes it to rock through all of"
            " that, with both flanks loaded",
            tenths / 10,
        ).of(Place("gear", index + 1))
