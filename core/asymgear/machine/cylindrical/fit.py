"""Whether the parts of a stage go together: hubs, carrier and covers."""

import cmath
import itertools

from asymgear.errors import above, below, refuse
from asymgear.findings import Change, Place
from asymgear.geometry import GearGeometry
from asymgear.machine.cylindrical import stack
from asymgear.machine.cylindrical.sectors import check_sectors
from asymgear.machine.frames import Pose
from asymgear.machine.planetary.carrier import check_carrier, thinnest_wall
from asymgear.machine.planetary.housing import check_housing, housing_parts
from asymgear.machine.stage import Span, Stage


def check_fit(stage: Stage) -> None:
    check_sectors(stage)
    if any(gear.gear.hub_length for gear in stage.gears):
        _check_hubs(stage)
    if stage.scheme.planet:
        check_carrier(stage)
        if housing_parts(stage.design):
            check_housing(stage)
        _check_hub_length(stage)


def _check_hubs(stage: Stage) -> None:
    placed = [(p, p.gear, stage.gears[p.gear]) for p in stage.poses(0.0) if p.gear is not None]

    def hub(z: float, index: int) -> Span:
        gear = stage.gears[index].gear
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
                size = Change("hub_diameter", below(2 * min(room, gear.root_radius)), index + 1)
                places = Place("gear", index + 1), Place("gear", number + 1)
                raise refuse("the hub of {} collides with {}; use {}", *places, size.text)


def _check_hub_length(stage: Stage) -> None:
    """The hub passes through the cover, and its set screw can be reached."""
    design = stage.design
    low, high = stack.free_hub(stage)
    screw = design.carrier.set_screw
    lacking = (screw and screw + design.fit_allowance + 2 * thinnest_wall(stage)) - (high - low)
    if lacking > 1e-9:
        length = Change("hub_length", above(design.carrier.hub_length + lacking), table="carrier")
        what = "its set screw" if screw else "the cover"
        raise refuse("{[carrier]}: the hub is too short for {}; use {}", what, length)


def distance(point: complex, pose: Pose, gear: GearGeometry) -> float:
    """From the space that a gear sweeps; negative inside it."""
    apart = abs(point - pose.origin)
    if gear.gear.rack:
        apart = ((point - pose.origin) / cmath.rect(1, pose.angle)).imag
    if gear.gear.form == "external":
        return apart - gear.tip_radius
    low, high = sorted((gear.tip_radius, gear.back_radius))
    return max(low - apart, apart - high)
