"""Shafts that make no sense under their gears."""

import math
from functools import lru_cache
from itertools import permutations

from asymgear.design.shaft import Shaft
from asymgear.errors import DesignError, about, below, refuse
from asymgear.findings import Change, Finding, Place, Quantity, listed
from asymgear.geometry import GearGeometry
from asymgear.machine.axles import Axle, Seat, shafts_of
from asymgear.machine.model import Machine
from asymgear.machine.planetary.spacing import unbalance

_SLACK = 1e-6
_MOST_UNBALANCE = 0.5
"""In forces of one planet. Less than this counts in its own stage alone."""
OnShaft = tuple[Finding, GearGeometry, float]
"""A gear's name, the gear, and how far its middle lies above that of the gear with the table."""


@lru_cache(maxsize=32)
def check_shafts(machine: Machine) -> None:
    """Before a machine is rated. Its geometry does not depend on them."""
    for index, axle in shafts_of(machine).items():
        assert axle.profile and axle.stated
        shaft, (stage, number) = axle.profile, machine.gear_homes[axle.stated.gear]
        with about(machine.places[stage]), about(Place("gear", number + 1)), about("shaft"):
            _check_form(machine.gears[axle.stated.gear])
            if len(axle.stages) > 1:
                _check_joint(machine, axle, shaft, axle.stated)
            elif sum(bool(machine.gears[seat.gear].gear.shaft) for seat in axle.seats) > 1:
                raise DesignError("both gears of a planet share one shaft; state it on one only")
            places = [(seat, seat.place - axle.stated.place) for seat in axle.seats]
            seated = [(_name(machine, axle, s), machine.gears[s.gear], at) for s, at in places]
            _check_seats(shaft, seated)
            if machine.meshes and len(axle.stages) == 1:
                _check_torque(shaft, bool(machine.scheme.torques[index]))


def _name(machine: Machine, axle: Axle, seat: Seat) -> Finding:
    gear = Place("gear", machine.gear_homes[seat.gear][1] + 1)
    return listed([gear, machine.places[seat.stage]][: len(axle.stages)], " of ")


def _check_joint(machine: Machine, axle: Axle, shaft: Shaft, stated: Seat) -> None:
    """Of the shaft on which one stage drives the next."""
    others = [seat for seat in axle.seats if seat != stated]
    for other in (seat for seat in others if machine.gears[seat.gear].gear.shaft):
        beside = _name(machine, axle, other)
        raise refuse("{} sits on the same shaft; state it on one of them only", beside)
    side = "bottom" if others and others[0].place < stated.place else "top"
    if shaft.torque_side not in (None, side):
        raise refuse(
            "the torque passes between two stages, and the other one lies towards the {}; leave"
            ' {shaft.torque_side} out, or give "{}", or move a stage by {stack} or {axial_offset}',
            side,
            side,
        )
    if shaft.other_position is not None:
        raise refuse(
            "the other load on this shaft follows from the gearbox; leave out {other_position} and"
            " its forces"
        )
    for seat, other in permutations(axle.seats, 2):
        scheme = machine.stages[other.stage].scheme
        if unbalance(scheme) > _MOST_UNBALANCE and not machine.gears[seat.gear].gear.internal:
            raise refuse(
                "the planets' force on {} goes round, which a shared shaft cannot be rated for; use"
                " two or more evenly spaced planets, or leave the table out",
                _name(machine, axle, other),
            )


def _check_form(gear: GearGeometry) -> None:
    if gear.gear.form != "external":
        raise refuse(
            "a {} is taken as rigid and has no shaft; leave the table out, and state its tilt as"
            " {contact.misalignment_um} in {[contact]}",
            gear.gear.form,
        )


def _check_torque(shaft: Shaft, passes_torque: bool) -> None:
    if passes_torque and shaft.torque_side is None and shaft.other_position is None:
        raise refuse(
            '{shaft.torque_side} must say at which end the torque enters or leaves; give "bottom"'
            ' or "top"'
        )
    if not passes_torque and (shaft.torque_side or shaft.other_position is not None):
        keys = "{shaft.torque_side}" if shaft.torque_side else "{other_position} and its forces"
        raise refuse("no torque enters the shaft of an idler or planet; leave out " + keys)


def _check_seats(shaft: Shaft, gears: list[OnShaft]) -> None:
    """Every face lies on the shaft, clear of the bearings, and fits the step under it."""
    position = shaft.position or 0.0
    if fault := _misplaced(shaft, gears, position):
        raise refuse("{}; use {}", fault, _better_place(shaft, gears))
    for name, gear, above in gears:
        if gear.gear.internal:
            continue
        step, hole = shaft.diameter_at(position + above), gear.pin_diameter
        if hole and step > hole + _SLACK:
            raise refuse(
                "the step of {:g mm} under {} does not go through its bore; give {:g (mm)} for it"
                " in {shaft.diameters}",
                *(step, name, hole),
            )
        if shaft.inner_diameter >= 2 * gear.root_radius:
            most = Quantity(below(gear.root_radius), "mm", bare=True)
            raise refuse(
                "{inner_diameter} cuts through the roots of {}; give {:.10g} or less", name, most
            )


def _misplaced(shaft: Shaft, gears: list[OnShaft], position: float) -> str | None:
    for name, gear, above in gears:
        low, high = (position + above + way * gear.gear.face_width / 2 for way in (-1, 1))
        face = Finding("the face of {}, from {:g mm},", name, (low, high))
        if low < -_SLACK or high > shaft.length + _SLACK:
            return Finding("{} is not all on the shaft of {:g mm}", face, shaft.length)
        over_bearing = any(low + _SLACK < at < high - _SLACK for at in shaft.bearings)
        if over_bearing and not gear.gear.internal:
            return Finding("{} covers a bearing", face)
    return None


def _better_place(shaft: Shaft, gears: list[OnShaft]) -> Change | Finding:
    ends = [above + way * gear.gear.face_width / 2 for _, gear, above in gears for way in (-1, 1)]
    touching = [at - end for at in (0, shaft.length, *shaft.bearings) for end in ends]
    trials = {whole(100 * at) / 100 for at in touching for whole in (math.floor, math.ceil)}
    free = [at for at in sorted(trials) if not _misplaced(shaft, gears, at)]
    if free:
        nearest = min(free, key=lambda at: abs(at - (shaft.position or 0)))
        return Change("position", nearest, table="shaft")
    position = math.ceil(-min(ends)) + 5
    length = position + math.ceil(max(ends)) + 5
    bearings = Change("bearings", (0, length), table="shaft")
    place = Change("position", position, table="shaft")
    return Finding("{shaft.lengths} that add up to {:g (mm)}, {} and {}", length, bearings, place)
