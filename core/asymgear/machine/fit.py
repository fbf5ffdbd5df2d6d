"""Whether the parts of a train go together: hubs, carrier, housing and compound solids."""

import itertools
from contextlib import nullcontext

from asymgear.errors import DesignError, about, at_least, at_most
from asymgear.machine import stack
from asymgear.machine.compounds import check_compounds
from asymgear.machine.cylindrical.sectors import check_sectors
from asymgear.machine.model import Train
from asymgear.machine.placement import piece_poses
from asymgear.machine.planetary.carrier import check_carrier, thinnest_wall
from asymgear.machine.planetary.housing import check_housing, housing_parts
from asymgear.machine.room import distance


def check_fit(train: Train) -> None:
    """Refuse parts that would collide or fall apart. Stages and rows have layers of their own."""
    check_sectors(train)
    for number, stage in enumerate(train.stages or (train,), 1):
        with about(f"stage {number}") if train.stages else nullcontext():
            if any(gear.gear.hub_length for gear in stage.gears):
                _check_hubs(stage)
            if stage.scheme.planet:
                check_carrier(stage)
                if housing_parts(stage.design):
                    check_housing(stage)
                _check_hub_length(stage)
    if any(len(body.gears) > 1 for body in train.scheme.bodies) or train.stages:
        check_compounds(train)


def _check_hubs(train: Train) -> None:
    placed = [(p, p.gear, train.gears[p.gear]) for p in piece_poses(train) if p.gear is not None]

    def hub(z: float, index: int) -> stack.Span:
        gear = train.gears[index].gear
        low = z - gear.hub_length if gear.hub_side == "bottom" else z + gear.face_width
        return low, low + gear.hub_length

    for (pose, index, gear), (other, number, mate) in itertools.permutations(placed, 2):
        if pose.part == other.part:
            continue
        low, high = hub(pose.z, index)
        obstacles = {
            (other.z, other.z + mate.gear.face_width): distance(pose.origin, other, mate),
            hub(other.z, number): abs(pose.origin - other.origin) - mate.gear.hub_diameter / 2,
        }
        for (bottom, top), room in obstacles.items():
            if min(high, top) - max(low, bottom) > 1e-9 and gear.gear.hub_diameter / 2 >= room:
                size = at_most(2 * min(room, gear.root_radius))
                raise DesignError(
                    f"the hub of gear {index + 1} collides with gear {number + 1}; use"
                    f" hub_diameter = {size} on gear {index + 1}"
                )


def _check_hub_length(train: Train) -> None:
    """The hub passes through the cover, and its set screw can be reached."""
    design = train.design
    low, high = stack.free_hub(train)
    screw = design.carrier.set_screw
    lacking = (screw and screw + design.fit_allowance + 2 * thinnest_wall(train)) - (high - low)
    if lacking > 1e-9:
        raise DesignError(
            f"[carrier]: the hub is too short for {'its set screw' if screw else 'the cover'}; use"
            f" hub_length = {at_least(design.carrier.hub_length + lacking)}"
        )
