"""Stages in series: what reaches each of them, and which way it faces."""

from dataclasses import replace
from typing import Any

from asymgear.design import Design, Load
from asymgear.design.resolve import Resolved
from asymgear.errors import about
from asymgear.machine.kinds import checked_scheme


def in_their_places(resolved: Resolved) -> tuple[list[Design], list[float]]:
    """Each stage with the load that reaches it, and its gear 1's torque over the stated one.

    Torques flow through without losses, which is on the safe side. A stage is mirrored where
    forward running would otherwise load its coast flanks.
    """
    designs, factors, torque, speed, sense = [], [], 1.0, 1.0, 0
    for stage, place in zip(resolved.stages, resolved.places, strict=True):
        with about(place):
            scheme = checked_scheme(stage)
            sense = sense or scheme.sense * (-1 if resolved.design.mirrored else 1)
            on_gear_1 = abs(scheme.torques[scheme.body_of(0)]) if resolved.torque_on_input else 1.0
            factors.append(torque * on_gear_1)
            load, mirrored = _scaled(stage.load, factors[-1], speed), sense != scheme.sense
            if (load, mirrored) != (stage.load, stage.mirrored):
                stage = replace(stage, load=load, mirrored=mirrored)
        designs.append(stage)
        output = scheme.speeds[scheme.output]
        torque, speed, sense = torque / abs(output), speed * abs(output), sense * _sign(output)
    return designs, factors


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def _scaled(load: Load, torque: float, speed: float) -> Load:
    if torque == speed == 1:
        return load
    torques = "torque", "coast_torque", "peak_torque"
    stated = {key: getattr(load, key) for key in torques}
    changes: dict[str, Any] = {key: torque * value for key, value in stated.items() if value}
    rows = (replace(r, torque=torque * r.torque, speed=speed * r.speed) for r in load.spectrum)
    if speed != 1:
        changes["speed"] = speed * load.speed
    return replace(load, spectrum=tuple(rows), **changes)
