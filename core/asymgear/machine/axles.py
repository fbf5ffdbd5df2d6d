"""What turns about one axis, with its gears and its bearings at their places along it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from asymgear.design import Shaft
from asymgear.machine.frames import Frame
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses


class Seat(NamedTuple):
    gear: int
    """Index into the machine's gears."""
    stage: int
    place: float
    """Of the middle of its face."""


@dataclass(frozen=True)
class Axle:
    """Places are in mm along the Z axis of its frame. Of a set's planets, it is the first."""

    name: str
    frame: Frame
    """It does not turn with the axle. Its origin is the bottom end of a stated shaft."""
    carrier: int | None
    """The axle that bears it; None for the housing."""
    seats: tuple[Seat, ...]
    stages: tuple[int, ...]
    """Those that it belongs to: two where one drives the next."""
    profile: Shaft | None
    """Its steps and bearings, if one of its gears states them."""
    stated: Seat | None
    """That gear."""

    @property
    def supports(self) -> tuple[float, ...]:
        return self.profile.bearings if self.profile else ()


@lru_cache(maxsize=32)
def axles_of(machine: Machine) -> tuple[Axle, ...]:
    """One for each body of the scheme."""
    scheme, axles = machine.scheme, []
    placed = {pose.gear: pose for pose in reversed(piece_poses(machine))}
    for index, body in enumerate(scheme.bodies):
        borne = [link.first for link in scheme.links if link.carrier == index]
        homes = {i: machine.gear_homes[i][0] for i in (*borne, *body.gears)}
        middles = {i: placed[i].z + machine.gears[i].gear.face_width / 2 for i in homes}
        first = next((i for i in body.gears if machine.gears[i].gear.shaft), next(iter(homes)))
        profile = machine.gears[first].gear.shaft if first in body.gears else None
        start = middles[first] - ((profile and profile.position) or 0.0)
        seats = {i: Seat(i, homes[i], middles[i] - start) for i in body.gears}
        frame = placed[first].base.placing(Frame.upright(placed[first].origin, start))
        stages, stated = tuple(sorted({*homes.values()})), seats[first] if profile else None
        axle = Axle(body.name, frame, body.carrier, (*seats.values(),), stages, profile, stated)
        axles.append(axle)
    return tuple(axles)


def shafts_of(machine: Machine) -> dict[int, Axle]:
    """The axles that have a stated shaft, by their index."""
    if not any(gear.gear.shaft for gear in machine.gears):
        return {}
    return {index: axle for index, axle in enumerate(axles_of(machine)) if axle.profile}
