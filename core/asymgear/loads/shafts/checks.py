"""Shafts that make no sense under their gears."""

import math

from asymgear.design.shaft import Shaft
from asymgear.errors import DesignError, about, at_most
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.loads.shafts.mounting import places
from asymgear.loads.shafts.sections import diameter_at
from asymgear.machine.model import Train

_SLACK = 1e-6
OnShaft = tuple[str, GearGeometry, float]
"""A gear's name, the gear, and how far its middle lies above that of the gear with the table."""


def check_shafts(train: Train) -> None:
    """Of one stage, before it is rated. Its geometry does not depend on them."""
    for index, gear in enumerate(train.gears):
        if gear.gear.shaft is None:
            continue
        with about(f"gear {index + 1}: shaft"):
            check_form(gear)
            shaft, middles = places(train, index) or (gear.gear.shaft, {})
            if sum(train.gears[i].gear.shaft is not None for i in middles) > 1:
                raise DesignError("both gears of a planet share one shaft; state it on one only")
            own = middles[index]
            check_seats(
                shaft, [(f"gear {i + 1}", train.gears[i], z - own) for i, z in middles.items()]
            )
            if train.meshes:
                _check_torque(shaft, bool(train.scheme.torques[train.scheme.body_of(index)]))


def check_form(gear: GearGeometry) -> None:
    if gear.gear.form != "external":
        raise DesignError(
            f"a {gear.gear.form} is taken as rigid and has no shaft; leave the table out, and state"
            " its tilt as misalignment_um in [contact]"
        )


def _check_torque(shaft: Shaft, passes_torque: bool) -> None:
    if passes_torque and shaft.torque_side is None and shaft.other_position is None:
        raise DesignError(
            'torque_side must say at which end the torque enters or leaves; give "bottom" or "top"'
        )
    if not passes_torque and (shaft.torque_side or shaft.other_position is not None):
        keys = "torque_side" if shaft.torque_side else "other_position and its forces"
        raise DesignError(f"no torque enters the shaft of an idler or planet; leave out {keys}")


def check_seats(shaft: Shaft, gears: list[OnShaft]) -> None:
    """Every face lies on the shaft, clear of the bearings, and fits the step under it."""
    position = shaft.position or 0.0
    if fault := _misplaced(shaft, gears, position):
        raise DesignError(f"{fault}; {_better_place(shaft, gears)}")
    for name, gear, above in gears:
        if gear.gear.internal:
            continue
        step, hole = diameter_at(shaft, position + above), gear.pin_diameter
        if hole and step > hole + _SLACK:
            raise DesignError(
                f"the step of {step:g} mm under {name} does not go through its bore; give {hole:g}"
                " for it in diameters"
            )
        if shaft.inner_diameter >= 2 * gear.root_radius:
            raise DesignError(
                f"inner_diameter cuts through the roots of {name}; give"
                f" {at_most(gear.root_radius)} or less"
            )


def _misplaced(shaft: Shaft, gears: list[OnShaft], position: float) -> str | None:
    for name, gear, above in gears:
        low, high = (position + above + way * gear.gear.face_width / 2 for way in (-1, 1))
        face = f"the face of {name}, from {low:g} to {high:g} mm,"
        if low < -_SLACK or high > shaft.length + _SLACK:
            return f"{face} is not all on the shaft of {shaft.length:g} mm"
        if not gear.gear.internal and any(
            low + _SLACK < at < high - _SLACK for at in shaft.bearings
        ):
            return f"{face} covers a bearing"
    return None


def _better_place(shaft: Shaft, gears: list[OnShaft]) -> str:
    ends = [above + way * gear.gear.face_width / 2 for _, gear, above in gears for way in (-1, 1)]
    touching = [at - end for at in (0, shaft.length, *shaft.bearings) for end in ends]
    trials = {whole(100 * at) / 100 for at in touching for whole in (math.floor, math.ceil)}
    free = [at for at in sorted(trials) if not _misplaced(shaft, gears, at)]
    if free:
        return f"use position = {min(free, key=lambda at: abs(at - (shaft.position or 0))):g}"
    position = math.ceil(-min(ends)) + 5
    length = position + math.ceil(max(ends)) + 5
    return (
        f"use lengths that add up to {length:g}, bearings = [0, {length:g}] and position ="
        f" {position:g}"
    )
