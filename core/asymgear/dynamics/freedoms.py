"""The freedoms of a lumped model: those motions of its members that nothing rigid fixes."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import null_space

from asymgear.dynamics.elements import MOTIONS, TURN, X, Y, index_of, shift, unit
from asymgear.dynamics.members import Member
from asymgear.errors import refuse
from asymgear.machine import Machine
from asymgear.results import Array


@dataclass(frozen=True)
class Freedom:
    member: Member
    motion: str
    """"turn" in radians, counter-clockwise; "x" or "y" in m, along the member's own axes."""

    @property
    def name(self) -> str:
        return f"{self.member.name} {'travel' if self.travels else self.motion}"

    @property
    def travels(self) -> bool:
        """Whether it is a rack's motion along its teeth."""
        return self.member.rack and self.motion == "y"


def freedoms_of(members: list[Member]) -> tuple[list[Freedom], Array]:
    """The freedoms, and in a column for each, how it moves all members.

    Planets on rigid pins move with their carrier. A carrier that is free in the plane turns about
    its centre of mass with them, which keeps the mass matrix diagonal.
    """
    freedoms, columns = [], []
    for index, member in enumerate(members):
        free = [X, Y] if member.bearing is not None else [Y] if member.rack else []
        free += [TURN] if member.support is not None else []
        rigid = {i: other.carrier for i, other in enumerate(members) if other.bearing is None}
        riders = [i for i, body in rigid.items() if member.body is not None and body == member.body]
        pivot = member.centre
        if riders and member.bearing is not None:
            whole = [member, *(members[i] for i in riders)]
            pivot = sum(m.mass * m.centre for m in whole) / sum(m.mass for m in whole)
        for motion in free:
            column = unit(members, index, TURN) * (motion == TURN)
            for i in index, *riders:
                moved = (member.axis, 1j * member.axis, 1j * (members[i].centre - pivot))[motion]
                column += shift(members, i, members[i].centre, moved)
            freedoms.append(Freedom(member, MOTIONS[motion]))
            columns.append(column)
    return freedoms, np.array(columns).T


def rigid_turn(train: Machine, members: list[Member]) -> Array:
    """The motions of all members when the input turns one radian forward."""
    turn = np.zeros((len(members), len(MOTIONS)))
    for row, member in zip(turn, members, strict=True):
        row[Y if member.rack else TURN] = member.speed
        if member.carrier is not None:
            carrier = members[index_of(members, member.carrier)]
            row[Y] = carrier.speed * abs(member.centre - carrier.centre)
    return train.sense * turn.ravel()


def free_motions(freedoms: list[Freedom], strains: Array, load: Array) -> Array:
    """Those that strain nothing. They must take no work from the load, or it has no balance."""
    sizes = np.linalg.norm(strains, axis=0)
    sizes = np.where(sizes > 1e-12, sizes, 1.0)
    free = null_space(strains / sizes, rcond=1e-9)
    if np.linalg.norm(load / sizes @ free) > 1e-7 * np.linalg.norm(load / sizes):
        floating = (freedom.member.name for freedom in freedoms if freedom.member.bearing == 0)
        loose = dict.fromkeys(floating)
        raise refuse(
            "with {bearing_stiffness=0} on {}, nothing balances the mesh forces; give a stiffness"
            " such as {bearing_stiffness=100}",
            " and ".join(loose),
        )
    return free / sizes[:, None]
