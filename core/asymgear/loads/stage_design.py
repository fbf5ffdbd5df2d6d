"""One stage as a design of its own, with what the other stages put on its shafts."""

from dataclasses import replace

from asymgear.design import Design, Shaft
from asymgear.design.model import OF_JOINT
from asymgear.design.resolve import resolve
from asymgear.errors import DesignError, refuse
from asymgear.findings import Place
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.loads.shafts.forces import tooth_force
from asymgear.loads.shafts.sections import with_gears
from asymgear.machine import Axle, Machine, Seat, shafts_of
from asymgear.machine.series import in_their_places
from asymgear.mending.changes import shared_gears


def stage_design(design: Design, stage: int | None = None) -> Design:
    """One stage of a gearbox, counted from 1, as a design of its own with the load that it sees.

    Any other design is its own only stage.
    """
    count, index = len(design.stages) or 1, (stage or 1) - 1
    if stage is None and count > 1:
        raise DesignError(f"this works on one stage of a gearbox; give stage = 1 to {count}")
    if not 1 <= (1 if stage is None else stage) <= count:
        raise refuse("{} does not exist; give 1 to {}", Place("stage", stage or 0), count)
    if not design.stages:
        return replace(design, **OF_JOINT)
    alone = replace(in_their_places(resolve(design))[0][index], **OF_JOINT)
    for gear in shared_gears(design, index):
        alone = alone.with_gear(gear, shaft=None)
    stages = enumerate(design.stages)
    if not any(other.gears[i].shaft for n, other in stages for i in shared_gears(design, n)):
        return alone
    try:
        lay_out(alone)
    except DesignError:  # it has no forces yet, and is handed out all the same to be put right
        return alone
    machine = lay_out(design)
    for axle in (axle for axle in shafts_of(machine).values() if len(axle.stages) > 1):
        for seat in axle.seats:
            if seat.stage == index and not machine.gears[seat.gear].gear.internal:
                shaft = _seen_from(machine, axle, seat)
                alone = alone.with_gear(machine.gear_homes[seat.gear][1], shaft=shaft)
    return alone


def _seen_from(machine: Machine, axle: Axle, seat: Seat) -> Shaft:
    """The shaft with the other stage's gear as a step, and its force as `other_force`."""
    assert axle.profile
    other = next((neighbour for neighbour in axle.seats if neighbour != seat), None)
    side = "bottom" if other and other.place < seat.place else "top"
    shaft = replace(axle.profile, position=seat.place, torque_side=side)
    if other is None:  # a carrier, which brings torque alone
        return shaft
    mesh, forces = machine.meshes_of(other.gear)[0], []
    for direction in Flank:
        near = tooth_force(machine, mesh, other.gear, direction)
        force = near.from_afar()
        parts = force.across.real, force.across.imag, force.thrust
        forces.append(tuple(1e3 * part / abs(near.torque) for part in parts))
    return replace(
        with_gears(shaft, [(machine.gears[other.gear], other.place)]),
        other_position=other.place,
        other_width=force.span,
        other_force=forces[0],
        other_coast_force=forces[1],
        other_point=(force.point.real, force.point.imag),
    )
