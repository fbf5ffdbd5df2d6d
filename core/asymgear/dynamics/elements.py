"""The springs of a lumped model. Each gives its own rows over the motions of all members.

A member has three motions: along its own x and y, and its turn counter-clockwise. A row times the
motions is a deflection, so a spring's stiffness matrix is its stiffness times rowᵀ row.
"""

import math
import string
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from asymgear.dynamics.members import Member
from asymgear.geometry import Flank, Mesh
from asymgear.results import Array

MOTIONS = "x", "y", "turn"
X, Y, TURN = range(3)


@dataclass(frozen=True)
class Spring:
    """A bearing, a support or a coupling."""

    name: str
    stiffness: float
    rows: Array
    group: str = ""
    """The name that it shares with those of the other planets."""

    @property
    def matrix(self) -> Array:
        return self.stiffness * self.rows.T @ self.rows


def unit(members: Sequence[Member], member: int, motion: int) -> Array:
    """The row of one motion."""
    row = np.zeros((len(members), len(MOTIONS)))
    row[member, motion] = 1.0
    return row.ravel()


def shift(members: Sequence[Member], member: int, point: complex, direction: complex) -> Array:
    """The row of how far a point of a member moves in a direction."""
    part, row = members[member], np.zeros((len(members), len(MOTIONS)))
    local = direction / part.axis
    row[member] = local.real, local.imag, ((point - part.centre).conjugate() * direction).imag
    return row.ravel()


def index_of(members: Sequence[Member], body: int, planet: int = 0) -> int:
    """A sun, ring or carrier is the same member for every planet."""
    indices = [i for i, member in enumerate(members) if member.body == body]
    return indices[planet % len(indices)]


def bearing_directions(member: Member) -> list[complex]:
    """Those in which a bearing holds it. A rack's guide leaves it free to travel."""
    return [member.axis] if member.rack else [member.axis, 1j * member.axis]


def bearing(members: Sequence[Member], index: int) -> Spring:
    """Between a member and the housing, or between a planet and its carrier."""
    member, rows = members[index], []
    for direction in bearing_directions(member):
        rows.append(shift(members, index, member.centre, direction))
        if member.carrier is not None:
            rows[-1] -= shift(members, index_of(members, member.carrier), member.centre, direction)
    name = f"bearing of {member.name}"
    group = "" if member.carrier is None else f"bearings of {member.name.rstrip(string.digits)}s"
    return Spring(name, member.bearing or 0.0, np.array(rows), group)


def support(members: Sequence[Member], index: int) -> Spring:
    """What keeps a held member from turning."""
    member = members[index]
    row = unit(members, index, TURN)[None]
    return Spring(f"support of {member.name}", member.support or 0.0, row)


def coupling(members: Sequence[Member], outer: int, inner: int, stiffness: float) -> Spring:
    """Between a motor or load and the train."""
    twist = unit(members, outer, TURN) - unit(members, inner, TURN)
    return Spring(f"coupling of {members[outer].name}", stiffness, twist[None])


def approach(
    members: Sequence[Member], mesh: Mesh, first: int, second: int, direction: Flank
) -> Array:
    """The row of how far a mesh's flanks press into each other, along their own line of action."""
    one, other, gear = members[first], members[second], mesh.gears[0]
    towards = other.axis if other.rack else other.centre - one.centre
    towards /= abs(towards) * (-1 if mesh.gears[1].gear.internal else 1)
    pitch_point = one.centre + 1e-3 * mesh.pitch_radius * towards
    angle = mesh.path_of_contact(direction).working_pressure_angle
    facing = gear.sense * mesh.loaded(direction).sign  # +1 if the flank faces counter-clockwise
    normal = towards * complex(gear.plan.outward * math.sin(angle), facing * math.cos(angle))
    return shift(members, first, pitch_point, normal) - shift(members, second, pitch_point, normal)
