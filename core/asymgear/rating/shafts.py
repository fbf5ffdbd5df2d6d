"""What each shaft puts on its bearings, and how far it gives way."""

from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Flank
from asymgear.loads.state import LoadState, load_states
from asymgear.machine import Axle, Machine, Seat, shafts_of
from asymgear.results import Mm, Newtons, Result, Um

_STATIONS = 41


@dataclass(frozen=True)
class ShaftLoads(Result):
    """In one direction of running: at the nominal torque, even across each face, without KA."""

    loaded: bool
    """Whether the design states a torque this way. If not, figures are at the forward torque."""
    radial: Newtons[tuple[float, ...]]
    """On each bearing, in N."""
    axial: Newtons[tuple[float, ...]]
    """Likewise. Without a `thrust_on`, each is given all of it."""
    thrust: Newtons[float]
    """The axial force on the shaft, positive along +Z."""
    deflection_um: Um[tuple[float, ...]]
    """Of the axis at the middle of each gear, with the bearings' give."""
    largest_deflection_um: Um[float]
    """Anywhere along the shaft."""


@dataclass(frozen=True)
class ShaftRating(Result):
    gears: tuple[int, ...]
    """Those of its stage that sit on it, counted from 1."""
    bearings: Mm[tuple[float, ...]]
    """Their places, in mm from the shaft's bottom end."""
    drive: ShaftLoads | None
    coast: ShaftLoads | None
    """None where those flanks do not meet."""


def shaft_ratings(machine: Machine, stage: int) -> list[ShaftRating]:
    """Of the shafts under one loaded stage's gears. Of the planets, the most loaded one."""
    ratings = []
    for axle in shafts_of(machine).values():
        seats = [seat for seat in axle.seats if seat.stage == stage]
        if any(not machine.gears[seat.gear].gear.internal for seat in seats):
            states = (load_states(machine, way, stage).nominal for way in Flank)
            drive, coast = (_loads(state, axle, seats) for state in states)
            numbers = tuple(machine.gear_homes[seat.gear][1] + 1 for seat in seats)
            ratings.append(ShaftRating(numbers, axle.supports, drive, coast))
    return sorted(ratings, key=lambda rating: rating.gears)


def _loads(state: LoadState, axle: Axle, seats: list[Seat]) -> ShaftLoads | None:
    assert axle.profile
    meshes = state.machine.meshes_of(next((s for s in seats if s == axle.stated), seats[0]).gear)
    if not all(mesh.path_of_contact(state.direction).works for mesh in meshes):
        return None
    along = np.r_[[seat.place for seat in seats], np.linspace(0, axle.profile.length, _STATIONS)]
    radial, thrust, deflections = state.reactions(axle, along, seats[0].stage)
    thrust, taker = round(thrust, 9) + 0.0, axle.profile.thrust_on
    axial = tuple(abs(thrust) * (taker in (None, n)) for n in range(1, len(radial) + 1))
    at_gears = tuple((1e3 * deflections[: len(seats)]).tolist())
    largest = 1e3 * float(deflections.max())
    borne = tuple(radial.round(9).tolist())
    return ShaftLoads(state.stated, borne, axial, thrust, at_gears, largest)
