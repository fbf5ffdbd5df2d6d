"""The rigid parts of a train: each body, and each planet by itself. In SI units."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, replace

from asymgear.design import Carrier, Gear
from asymgear.geometry import Flank
from asymgear.loads.shafts.beam import point_loads
from asymgear.loads.shafts.mounting import mounting
from asymgear.machine import Machine, Stage, piece_poses, shafts_of
from asymgear.machine.cylindrical import inertia
from asymgear.machine.cylindrical.pushes import line_of_centres


@dataclass(frozen=True)
class Member:
    """Points and directions in the plane are complex numbers x + iy."""

    name: str
    mass: float
    inertia: float
    speed: float
    """Over that of the input; for a rack, in m for each radian of the input."""
    body: int | None = None
    """In the train's scheme; None for a motor or load."""
    planet: int = 0
    centre: complex = 0j
    axis: complex = 1 + 0j
    """The direction of its own x: outwards on a planet, from the pinion on a rack, else +X."""
    carrier: int | None = None
    """The body that bears it; None for the housing."""
    bearing: float | None = None
    """Radial stiffness; None is rigid."""
    support: float | None = 0.0
    """Torsional stiffness to the housing: 0 if it turns freely, None if it is held rigidly."""
    rack: bool = False


def members_of(train: Machine) -> list[Member]:
    """In the order of the scheme's bodies, with every carrier where it stands at rest."""
    centres = _centres(train)
    members: list[Member] = []
    for index, body in enumerate(train.scheme.bodies):
        member = _member(train, index)
        for planet, centre in enumerate(centres[index]):
            placed = replace(member, centre=centre)
            if body.carrier is not None:
                arm = centre - centres[body.carrier][0]
                numbered = f"{placed.name}{planet + 1}"
                placed = replace(placed, name=numbered, planet=planet, axis=arm / abs(arm))
            elif member.rack:
                placed = _as_rack(train, placed, _pinion(train, members))
            members.append(placed)
    return members


def _pinion(train: Machine, members: list[Member]) -> Member:
    body = train.scheme.body_of(train.meshes[-1].first)
    return next(member for member in members if member.body == body)


def _as_rack(train: Machine, rack: Member, pinion: Member) -> Member:
    """It travels along its own y."""
    stage, mesh = train.in_stage(train.meshes[-1])
    axis = cmath.rect(1, line_of_centres(stage, mesh))
    return replace(rack, axis=axis, speed=1e-3 * mesh.pitch_radius * pinion.speed, support=None)


def _centres(train: Machine) -> dict[int, list[complex]]:
    scheme, placed = train.scheme, piece_poses(train)
    firsts = {index: body.gears[0] for index, body in enumerate(scheme.bodies) if body.gears}
    centres = {i: [1e-3 * p.origin for p in placed if p.gear == gear] for i, gear in firsts.items()}
    for index, (_, sun) in _carriers(train).items():
        centres[index] = centres[scheme.body_of(sun)]
    return centres


def _carriers(train: Machine) -> dict[int, tuple[Stage, int]]:
    """For each body that is a carrier: its stage, and that stage's sun in the whole train."""
    links = reversed(list(zip(train.meshes, train.scheme.links, strict=True)))
    carried = ((link.carrier, train.stages[mesh.stage], link.first) for mesh, link in links)
    return {carrier: (stage, sun) for carrier, stage, sun in carried if carrier is not None}


def _member(train: Machine, index: int) -> Member:
    """What one body's gears, and the carrier that may be part of it, add up to."""
    body = train.scheme.bodies[index]
    gears = [train.gears[i] for i in body.gears]
    stated: list[Gear | Carrier] = [gear.gear for gear in gears]
    mass, polar = sum(map(inertia.mass, gears)), sum(map(inertia.inertia, gears))
    if carried := _carriers(train).get(index):
        stated.append(carried[0].design.carrier)
        mass += inertia.carrier_mass(carried[0])
        polar += inertia.carrier_inertia(carried[0])
    return Member(
        body.name,
        mass,
        polar,
        train.scheme.speeds[index],
        index,
        carrier=body.carrier,
        bearing=_bearing(train, body.gears, _total(table.bearing_stiffness for table in stated)),
        support=_total(value.torsional_stiffness for value in stated) if body.held else 0.0,
        rack=any(gear.gear.rack for gear in gears),
    )


def _total(stiffnesses: Iterable[float | None]) -> float | None:
    stated = [stiffness for stiffness in stiffnesses if stiffness is not None]
    return sum(stated) if stated else None


def _bearing(train: Machine, gears: tuple[int, ...], stated: float | None) -> float | None:
    """A sun cannot float if it is one body with a gear on a fixed axis."""
    links = [train.scheme.links[link] for gear in gears for link in train.scheme.links_of(gear)]
    if stated is None or (stated == 0 and any(link.carrier is None for link in links)):
        return _of_shaft(train, gears)
    return 1e6 * stated


def _of_shaft(train: Machine, gears: tuple[int, ...]) -> float | None:
    """Of a shaft and its bearings in series, under the gear where they give most."""
    gives = []
    axle = shafts_of(train).get(train.scheme.body_of(gears[0])) if gears else None
    if axle and axle.profile and axle.profile.bearing_stiffness:
        beam = mounting(train, axle, Flank.DRIVE).beam
        places = [seat.place for seat in axle.seats if not train.gears[seat.gear].gear.internal]
        gives = [beam.deflection(place, point_loads(place, 1.0))[0] for place in places]
    return 1e3 / float(max(give.real for give in gives)) if gives else None
