"""What each shaft puts on its bearings, and how far it gives way."""

from dataclasses import dataclass, replace

import numpy as np

from asymgear.geometry.flank import Flank
from asymgear.loads.cases import nominal_case
from asymgear.loads.shafts.mounting import Mounting, mounting
from asymgear.loads.sharing import load_sharing
from asymgear.machine.model import Train
from asymgear.results import Result

_STATIONS = 41


@dataclass(frozen=True)
class ShaftLoads(Result):
    """In one direction of running: at the nominal torque, even across each face, without KA."""

    loaded: bool
    """Whether the design states a torque this way. If not, figures are at the forward torque."""
    radial: tuple[float, ...]
    """On each bearing, in N."""
    axial: tuple[float, ...]
    """Likewise. Without a `thrust_on`, each is given all of it."""
    thrust: float
    """The axial force on the shaft, positive along +Z."""
    deflection_um: tuple[float, ...]
    """Of the axis at the middle of each gear, with the bearings' give."""
    largest_deflection_um: float
    """Anywhere along the shaft."""


@dataclass(frozen=True)
class ShaftRating(Result):
    gears: tuple[int, ...]
    """Those of its stage that sit on it, counted from 1."""
    bearings: tuple[float, ...]
    """Their places, in mm from the shaft's bottom end."""
    drive: ShaftLoads | None
    coast: ShaftLoads | None
    """None where those flanks do not meet."""


def shaft_ratings(train: Train) -> list[ShaftRating]:
    """Of one stage with a load. Of the planets, the most loaded one."""
    found = []
    for index, gear in enumerate(train.gears):
        if gear.gear.shaft:
            together = train.scheme.bodies[train.scheme.body_of(index)].gears
            drive, coast = (_in_direction(train, index, way) for way in Flank)
            numbers = tuple(i + 1 for i in together)
            found.append(ShaftRating(numbers, gear.gear.shaft.bearings, drive, coast))
    return found


def _in_direction(train: Train, gear: int, direction: Flank) -> ShaftLoads | None:
    mounted = mounting(train, gear, direction)
    if not mounted or not all(m.path_of_contact(direction).works for m in train.meshes_of(gear)):
        return None
    case, stated = nominal_case(train.design.load, direction)
    if gear == 0 and (sharing := load_sharing(train, direction)):
        mounted = _pushed_aside(mounted, sharing.sun_force(case.torque) / case.torque)
    return _loads(mounted, case.torque, stated)


def _pushed_aside(sun: Mounting, force: float) -> Mounting:
    """With the force, for each N·m, that unequal shares leave on it."""
    (own,) = sun.pushes
    unbalanced = replace(own.force, unbalance=force / own.force.size)
    return replace(sun, pushes=(replace(own, force=unbalanced),))


def _loads(mounted: Mounting, torque: float, stated: bool) -> ShaftLoads:
    shaft, beam, sets = mounted.shaft, mounted.beam, mounted.load_sets()
    thrust = round(torque * mounted.thrust, 9) + 0.0
    middles = list({push.gear: push.place for push in mounted.pushes}.values())
    along = np.r_[middles, np.linspace(0, shaft.length, _STATIONS)]
    deflection = 1e3 * torque * np.abs([beam.deflection(along, own) for own in sets]).sum(axis=0)
    radial = np.abs([beam.bearing_loads(own).sum(axis=1) for own in sets]).sum(axis=0)
    return ShaftLoads(
        stated,
        tuple((torque * radial).round(9).tolist()),
        tuple(abs(thrust) * (shaft.thrust_on in (None, number)) for number in (1, 2)),
        thrust,
        tuple(deflection[: len(middles)].tolist()),
        float(deflection.max()),
    )
