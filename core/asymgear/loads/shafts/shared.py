"""The shaft that joins two stages of a gearbox, as each of them sees it on its own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from asymgear.design import Design
from asymgear.design.shaft import Shaft
from asymgear.errors import DesignError, about
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.flank import Flank
from asymgear.loads.shafts.checks import check_form, check_seats
from asymgear.loads.shafts.forces import tooth_force
from asymgear.loads.shafts.sections import with_gears
from asymgear.machine.kinds import scheme_of
from asymgear.machine.model import Train
from asymgear.machine.placement import piece_poses

_MOST_UNBALANCE = 0.5
"""In forces of one planet. Less than this counts in its own stage alone."""


class _End(NamedTuple):
    """The gear of one stage on a shared shaft. Both are counted from 0."""

    stage: int
    member: int
    train: Train
    middle: float
    """Its z in the gearbox."""
    torque_side: str

    @property
    def gear(self) -> GearGeometry:
        return self.train.gears[self.member]

    @property
    def name(self) -> str:
        return f"gear {self.member + 1} of stage {self.stage + 1}"


def shared_gears(design: Design, stage: int) -> list[int]:
    """The gears of a stage that turn as one with another stage. All are counted from 0."""
    scheme = scheme_of(design.stages[stage])
    bodies = [scheme.input] * (stage > 0) + [scheme.output] * (stage < len(design.stages) - 1)
    return [gear for body in bodies for gear in scheme.bodies[body].gears]


def has_shared_shafts(design: Design) -> bool:
    stages = enumerate(design.stages)
    return any(own.gears[i].shaft for n, own in stages for i in shared_gears(design, n))


def with_shared_shafts(train: Train, designs: Sequence[Design]) -> list[Design]:
    """The stages' designs with those shafts, from a gearbox that was laid out without them."""
    found, middles = list(designs), _middles(train)
    for upper in range(len(found) - 1):
        ends = []
        for stage, side in (upper, "bottom"), (upper + 1, "top"):
            own = train.stages[stage]
            body = own.scheme.bodies[own.scheme.output if stage == upper else own.scheme.input]
            ends += [_End(stage, i, own, middles[stage, i], side) for i in body.gears]
        for end in ends:
            if shaft := train.design.stages[end.stage].gears[end.member].shaft:
                with about(f"stage {end.stage + 1}: gear {end.member + 1}: shaft"):
                    _check(train.design, shaft, end, ends)
                    for seen in (own for own in ends if not own.gear.gear.internal):
                        alone = _seen_from(seen, ends, shaft, end)
                        found[seen.stage] = found[seen.stage].with_gear(seen.member, shaft=alone)
    return found


def _middles(train: Train) -> dict[tuple[int, int], float]:
    own = [(n, i) for n, stage in enumerate(train.stages) for i in range(len(stage.gears))]
    return {
        own[pose.gear]: pose.z + train.gears[pose.gear].gear.face_width / 2
        for pose in piece_poses(train)
        if pose.gear is not None
    }


def _check(design: Design, shaft: Shaft, stated: _End, ends: list[_End]) -> None:
    check_form(stated.gear)
    for other in ends:
        if other is not stated and design.stages[other.stage].gears[other.member].shaft:
            raise DesignError(f"{other.name} sits on the same shaft; state it on one of them only")
    if shaft.torque_side not in (None, stated.torque_side):
        raise DesignError(
            "the torque passes between two stages, which stack downwards; leave torque_side out,"
            f' or give "{stated.torque_side}"'
        )
    if shaft.other_position is not None:
        raise DesignError(
            "the other load on this shaft follows from the gearbox; leave out other_position and"
            " its forces"
        )
    check_seats(shaft, [(end.name, end.gear, end.middle - stated.middle) for end in ends])


def _seen_from(end: _End, ends: list[_End], shaft: Shaft, stated: _End) -> Shaft:
    start = stated.middle - (shaft.position or 0.0)
    shaft = replace(shaft, position=end.middle - start, torque_side=end.torque_side)
    other = next((own for own in ends if own is not end), None)
    if other is None:  # a carrier, which brings torque alone
        return shaft
    mesh, forces = other.train.meshes_of(other.member)[0], []
    for direction in Flank:
        force = tooth_force(other.train, mesh, other.member, direction)
        if force.central and force.unbalance > _MOST_UNBALANCE:
            raise DesignError(
                f"the planets' force on {other.name} goes round, which a shared shaft cannot be"
                " rated for; use two or more evenly spaced planets, or leave the table out"
            )
        across = 0j if force.central else force.across
        parts = across.real, across.imag, force.thrust
        forces.append(tuple(1e3 * part / abs(force.torque) for part in parts))
    point = 0j if force.central else force.point
    return replace(
        with_gears(shaft, [(other.gear, other.middle - start)]),
        other_position=other.middle - start,
        other_width=force.span,
        other_force=forces[0],
        other_coast_force=forces[1],
        other_point=(point.real, point.imag),
    )
