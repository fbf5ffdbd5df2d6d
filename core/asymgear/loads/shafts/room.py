"""Whether the stated steps of a gearbox's shafts pass the gears of its other stages."""

import itertools

from asymgear.errors import DesignError, at_most
from asymgear.machine.model import Train
from asymgear.machine.placement import piece_poses
from asymgear.machine.room import distance

_SLACK = 1e-3


def check_steps(train: Train) -> None:
    """Of stages with fixed axes. A gear in line with a shaft is taken to have a bore for it."""
    stated = [(n, gear) for stage in train.design.stages for n, gear in enumerate(stage.gears, 1)]
    if not any(gear.shaft for _, gear in stated):
        return
    fixed = [
        (pose, pose.gear)
        for pose in piece_poses(train)
        if pose.gear is not None and not train.stages[pose.stage].scheme.planet
    ]
    for (pose, index), (other, passed) in itertools.product(fixed, fixed):
        (number, gear), obstacle = stated[index], train.gears[passed]
        if not gear.shaft or pose.stage == other.stage or abs(pose.origin - other.origin) < _SLACK:
            continue
        room = 2 * distance(pose.origin, other, obstacle)
        bottom = pose.z + gear.face_width / 2 - (gear.shaft.position or 0.0) - other.z
        steps = itertools.pairwise(itertools.accumulate(gear.shaft.lengths, initial=bottom))
        for diameter, (low, high) in zip(gear.shaft.diameters, steps, strict=True):
            if diameter > room and high > _SLACK and low < obstacle.gear.face_width - _SLACK:
                cure = f"give {at_most(room)} or less" if room > 0.02 else "end the shaft before it"
                raise DesignError(
                    f"stage {pose.stage + 1}: gear {number}: shaft: the step of {diameter:g} mm"
                    f" collides with {train.scheme.roles[passed]}; {cure}, or turn a stage by its"
                    " layout_angles"
                )
