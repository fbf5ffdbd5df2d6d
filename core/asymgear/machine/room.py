"""Whether the stages of a machine, and its shafts, have room. Only parallel axes are compared.

Shafts are followed through neighbouring stages with fixed axes. A planetary stage ends them, since
it needs a wall of the housing anyway.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations, groupby, pairwise, product
from typing import NamedTuple

from asymgear.errors import below, refuse
from asymgear.findings import Change, Finding, Place
from asymgear.geometry import GearGeometry
from asymgear.machine.axles import shafts_of
from asymgear.machine.compounds import compounds
from asymgear.machine.cylindrical.fit import distance
from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses, stacked_offset

_COAXIAL = 1e-3
"""In modules. Shafts in line end at each other, as in a reverted train."""
_SLACK = 1e-3
"""In mm."""


class _Placed(NamedTuple):
    pose: Pose
    gear: GearGeometry
    name: str
    body: int

    @property
    def middle(self) -> float:
        return self.pose.z + self.gear.gear.face_width / 2


def _gears(machine: Machine) -> list[_Placed]:
    scheme = machine.scheme
    placed = [(pose, pose.gear) for pose in piece_poses(machine) if pose.gear is not None]
    return [_Placed(p, machine.gears[i], scheme.roles[i], scheme.body_of(i)) for p, i in placed]


def check_room(machine: Machine) -> None:
    """Refuse stages that run into each other, and a shaft that runs into another stage's gear."""
    _check_layers(machine)
    collisions = list(_collisions(machine))
    trapped = [
        hit
        for hit, other in product(collisions, collisions)
        if abs(hit.shaft.pose.origin - other.shaft.pose.origin) < 1e-9
        and hit.gear.middle > hit.shaft.middle >= other.shaft.middle > other.gear.middle
    ]
    if blocked := trapped or (collisions if machine.design.shafts == "through" else []):
        worst = max(blocked, key=lambda collision: collision.depth)
        overhung = Change("shafts", "overhung")
        overhang = Finding("use {} if each has its bearings on one side; else ", overhung)
        raise refuse(
            "the shaft of {} collides with {} by {:.3f mm}; {}`asymgear mend` finds {layout_angles}"
            " or a module that leave room",
            *(worst.shaft.name, worst.gear.name, worst.depth, "" if trapped else overhang),
        )


class _Collision(NamedTuple):
    shaft: _Placed
    gear: _Placed
    depth: float


def _collisions(machine: Machine) -> Iterator[_Collision]:
    runs = groupby(_gears(machine), lambda one: _orbits(machine, one))
    for gears in [list(run) for orbits, run in runs if not orbits]:
        for one, other in product(gears, gears):
            coaxial = abs(one.pose.origin - other.pose.origin) < _COAXIAL * one.gear.plan.module
            if one.gear.gear.form == "external" and _are_apart(one, other) and not coaxial:
                depth = _shaft_radius(one.gear) - distance(one.pose.origin, other.pose, other.gear)
                if depth > 0:
                    yield _Collision(one, other, depth)


def _shaft_radius(gear: GearGeometry) -> float:
    """By the bearing's bore or the gear's; else the least that any shaft would take."""
    return gear.pin_diameter / 2 or gear.bore_radius or gear.plan.module


def _orbits(machine: Machine, one: _Placed) -> bool:
    """Whether it is of a stage with planets."""
    return bool(machine.stages[one.pose.stage].scheme.planet)


def _are_apart(one: _Placed, other: _Placed) -> bool:
    """Whether two gears are of different stages, and their axes parallel."""
    return one.pose.stage != other.pose.stage and one.pose.base == other.pose.base


def _check_layers(machine: Machine) -> None:
    """Stages that all stack one way have layers of their own. Others may come to share one."""
    designs = [stage.design for stage in machine.stages[1:]]
    one_way = len({design.stack == "up" for design in designs}) == 1
    if one_way and not any(design.states("axial_offset") for design in designs):
        return
    gears = _gears(machine)
    for one, other in (pair for pair in combinations(gears, 2) if _are_apart(*pair)):
        pairs = product(_layers(machine, one), _layers(machine, other))
        for (low, high, radius), (bottom, top, other_radius) in pairs:
            overlap = min(high, top) - max(low, bottom)
            if overlap > -_SLACK and _touch(one, radius, other, other_radius):
                how = Finding("overlap by {:.3f mm}", overlap) if overlap > _SLACK else "touch"
                cure = _cure(machine, one.pose.stage, other.pose.stage)
                raise refuse("{} and {} collide: they {}; {}", one.name, other.name, how, cure)
    for stage in range(1, len(machine.stages)):
        _check_joint(machine, stage, gears)


def _check_joint(machine: Machine, stage: int, gears: list[_Placed]) -> None:
    """The shaft or web from the stage before to this one must pass all other stages."""
    driven = machine.stages[stage].scheme.input
    into = next(one for one in gears if (one.pose.stage, one.pose.body) == (stage, driven))
    before = [one for one in gears if one.pose.stage == stage - 1]
    out = next((one for one in before if one.body == into.body), before[0])  # or a carrier's sun
    low, high = sorted((into.middle, out.middle))
    solid = compounds(machine)[into.pose.part] if machine.stages[stage].design.compound else None
    radius = solid.web_radius if solid else _shaft_radius(into.gear)
    for other in (one for one in gears if one not in before and _are_apart(into, one)):
        in_line = abs(into.pose.origin - other.pose.origin) < _SLACK
        if in_line and other.gear.bore_radius > radius and not _orbits(machine, other):
            continue
        for bottom, top, reach in _layers(machine, other):
            if min(high, top) > max(low, bottom) and _touch(into, radius, other, reach):
                name, cure = "web" if solid else "shaft", _moving(machine, stage, other.pose.stage)
                raise refuse("the {} of {} runs through {}; {}", name, into.name, other.name, cure)


def _cure(machine: Machine, one: int, other: int) -> Finding:
    """Of two stages that meet."""
    if other == one + 1 and machine.stages[other].design.axial_offset is not None:
        offset = Change("axial_offset", round(stacked_offset(machine, other), 6), stage=other + 1)
        return Finding("use {} in {}", offset, machine.places[other])
    return _moving(machine, one, other)


def _moving(machine: Machine, one: int, other: int) -> Finding:
    return Finding(
        "move {} by its {stack} or {axial_offset}, or turn a stage by its {layout_angles}; stages"
        " that all stack one way never meet",
        machine.places[max(one, other)],
    )


def _layers(machine: Machine, one: _Placed) -> Iterator[tuple[float, float, float | None]]:
    """Bottom, top and radius of what a gear fills. None is the space that its teeth sweep."""
    gear, z, stage = one.gear, one.pose.z, machine.stages[one.pose.stage]
    if not stage.scheme.planet:
        yield z, z + gear.gear.face_width, None
        if gear.gear.hub_length:
            yield z + gear.hub_span[0], z + gear.hub_span[1], gear.gear.hub_diameter / 2
    elif gear is stage.gears[0]:  # the whole set, round its sun
        low, high = stage.extent(0)
        yield z + low, z + high, max(ring.back_radius for ring in stage.gears)


def _touch(one: _Placed, radius: float | None, other: _Placed, other_radius: float | None) -> bool:
    if radius is None and (other_radius or other.gear.gear.form == "external"):
        reach = other_radius or other.gear.tip_radius
        inside = one.body == other.body  # a ring needs a web to the shaft that it shares
        return inside or distance(other.pose.origin, one.pose, one.gear) < reach
    reach = radius or max(one.gear.tip_radius, one.gear.back_radius)
    if other_radius is None:
        return one.body == other.body or distance(one.pose.origin, other.pose, other.gear) < reach
    return abs(one.pose.origin - other.pose.origin) < reach + other_radius


def check_steps(machine: Machine) -> None:
    """Of stated shafts on fixed axes. A gear in line with one is taken to have a bore for it."""
    placed = _gears(machine) if shafts_of(machine) else []
    fixed = [one for one in placed if not _orbits(machine, one)]
    for one, other in product(fixed, fixed):
        shaft, pose = one.gear.gear.shaft, one.pose
        if not shaft or not _are_apart(one, other) or abs(pose.origin - other.pose.origin) < _SLACK:
            continue
        room = 2 * distance(pose.origin, other.pose, other.gear)
        bottom = one.middle - (shaft.position or 0.0) - other.pose.z
        steps = pairwise(accumulate(shaft.lengths, initial=bottom))
        for diameter, (low, high) in zip(shaft.diameters, steps, strict=True):
            if diameter > room and high > _SLACK and low < other.gear.gear.face_width - _SLACK:
                thinner = Finding("give {:.10g (mm)} or less", below(room))
                raise refuse(
                    "{}: {}: shaft: the step of {:g mm} collides with {}; {}, or turn a stage by"
                    " its {layout_angles}",
                    machine.places[pose.stage],
                    Place("gear", machine.gear_homes[pose.gear or 0][1] + 1),
                    diameter,
                    other.name,
                    thinner if room > 0.02 else "end the shaft before it",
                )
