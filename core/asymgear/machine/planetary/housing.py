"""The two plates that close a planetary set: one for the motor, and a cover with a bearing.

Each has a wall that stands on the held ring and has that ring's bolt holes.
"""

import math

from asymgear.design import Design
from asymgear.design.carrier import MOTORS
from asymgear.design.library.bearings import Bearing, bearing
from asymgear.errors import above, refuse
from asymgear.findings import Change, Key
from asymgear.machine.planetary import carrier
from asymgear.machine.stage import Stage

HEAD = 1.9
"""The diameter of the recess for a socket head (ISO 4762), whose height is one screw diameter."""


def housing_parts(design: Design) -> list[str]:
    return ["motor-plate"] * (design.motor != "none") + ["cover"] * bool(design.output_bearing)


def output_bearing(design: Design) -> Bearing | None:
    return bearing(design.output_bearing) if design.output_bearing else None


def held_ring(stage: Stage) -> int:
    return next(i for i, gear in enumerate(stage.gears) if gear.gear.internal)


def inside_radius(stage: Stage) -> float:
    """Of the walls, which clear the carrier and the planets."""
    inside = carrier.planet_gears(stage)[: held_ring(stage) - 1]
    planets = stage.meshes[0].center_distance + max(map(carrier.outer_radius, inside))
    return max(planets, carrier.plate_radius(stage)) + carrier.clearance(stage)


def check_housing(stage: Stage) -> None:
    design, index = stage.design, held_ring(stage)
    ring, wall = stage.gears[index], carrier.thinnest_wall(stage)
    key = Key("motor" if design.motor != "none" else "output_bearing")
    if design.held != "ring":
        raise refuse("{} needs a ring that stands still; use {}", key, Change("held", "ring"))
    if not ring.gear.bolt_holes:
        holes = Change("bolt_holes", 4, index + 1)
        size = Change("bolt_diameter", float(f"{3.4 * design.module:.3g}"), index + 1)
        raise refuse("{} needs bolt holes in the ring; use {} and {}", key, holes, size.text)
    inside, hole = inside_radius(stage), ring.bolt_radius
    if abs(ring.bolt_centres[0]) < inside + wall + hole:
        circle = 2 * (inside + wall + hole)
        outside = above(max(circle + 2 * (hole + design.module), 2 * ring.back_radius), 1)
        raise refuse(
            "with {}, the ring's bolts must pass outside the carrier and the planets; use {} and"
            " {}",
            key,
            Change("bolt_circle", above(circle), index + 1),
            Change("outer_diameter", outside, index + 1).text,
        )
    if motor := MOTORS.get(design.motor):
        heads = motor.square / math.sqrt(2) + (HEAD * motor.screw + design.fit_allowance) / 2
        if heads >= inside:
            raise refuse(
                'the screws of a {} lie under the ring; use {motor} = "none", and bolt the ring to'
                " it with {} and {}, or use a larger module",
                design.motor,
                Change("bolt_holes", 4, index + 1),
                Change("bolt_circle", round(motor.square * math.sqrt(2), 2), index + 1),
            )
    if seat := output_bearing(design):
        if (seat.outside + design.fit_allowance) / 2 + wall > inside:
            raise refuse('{output_bearing} is too large for the cover; use a smaller one, or ""')
        if abs(design.carrier.hub_diameter - seat.bore) > 1e-9:
            raise refuse(
                "{output_bearing} sits on the carrier's hub; use {} and a {carrier.hub_length} in"
                " {[carrier]}",
                Change("hub_diameter", seat.bore, table="carrier"),
            )
