"""Keys for dynamics that make no sense where they stand."""

from asymgear.design import Carrier, Gear
from asymgear.errors import about, refuse
from asymgear.findings import Key, Place
from asymgear.machine import Machine, Stage


def check_keys(train: Machine) -> None:
    if train.gears[-1].gear.rack and train.design.dynamics.load_inertia:
        raise refuse(
            "a rack does not turn; leave {load_inertia} out, and give the rack a mass that includes"
            " all that it moves, such as {mass=20}"
        )
    for place, stage in train.each_stage():
        with about(place):
            _check_stage(stage)


def _check_stage(stage: Stage) -> None:
    for body in stage.scheme.bodies:
        tables: dict[Place | Key, Gear | Carrier] = {
            Place("gear", i + 1): stage.gears[i].gear for i in body.gears
        }
        for name, stated in (tables or {Key("", "carrier"): stage.design.carrier}).items():
            if stated.torsional_stiffness and not body.held:
                raise refuse(
                    "{torsional_stiffness} is for a held member, and this one moves; leave it out,"
                    " or state {motor_coupling_stiffness} or {load_coupling_stiffness} in"
                    " {[dynamics]}"
                ).concerning(name)
            if stated.bearing_stiffness == 0 and not stage.scheme.planet:
                raise refuse(
                    "only a sun, ring or carrier with planets can float; leave {bearing_stiffness}"
                    " out, or give one such as 100"
                ).concerning(name)
