"""Each solid of a train, by the name of its pose."""

import cmath
import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from asymgear.design import Gear, Material, parameters
from asymgear.errors import DesignError, refuse
from asymgear.geometry import GearGeometry
from asymgear.machine import Machine, Pose, Stage, piece_poses
from asymgear.machine.compounds import Compound, compounds
from asymgear.solids import carrier
from asymgear.solids.recipe import Placed, Recipe, gear_recipe

Shape = TypeVar("Shape")

_PLATES: dict[str, Callable[[Stage], Recipe]] = {
    "carrier": carrier.carrier_recipe,
    "second-plate": carrier.second_plate_recipe,
    "motor-plate": carrier.motor_plate_recipe,
    "cover": carrier.cover_recipe,
}
_SHAPELESS: dict[str, Any] = {key: p.default for key, p in parameters(Gear).items() if not p.shapes}


def pieces(train: Machine, name: str) -> list[Pose]:
    """The gears and plates of one solid, in the frame of the first."""
    placed = [pose for pose in piece_poses(train) if pose.part == name]
    if not placed:
        raise DesignError(f"the train has no part {name}")
    first = placed[0]
    return [replace(p, origin=0j, angle=p.angle - first.angle, z=p.z - first.z) for p in placed]


def part_recipe(train: Machine, name: str) -> Recipe:
    """The solid that `poses` calls `name`, in the frame of its first piece."""
    first, *others = pieces(train, name)
    if others:
        return _compound(train, compounds(train)[name], [first, *others])
    if first.gear is None:
        return _PLATES[_unstaged(train, first)](train.stages[first.stage])
    return gear_recipe(train.gears[first.gear])


def part_key(train: Machine, name: str) -> str:
    """Equal for equal solids, in any process. Loads and materials play no part."""
    facts: list[object] = []
    for pose in pieces(train, name):
        facts += [round(pose.angle, 8) + 0.0, round(pose.z, 8) + 0.0]
        if pose.gear is not None:
            facts.append(_shape_of(train.gears[pose.gear]))
            continue
        stage = train.stages[pose.stage]
        design = stage.design
        facts += [_unstaged(train, pose), *map(_shape_of, stage.gears), design.carrier]
        facts += [design.planets, stage.meshes[0].center_distance, design.axial_gap]
        facts += [design.motor, design.output_bearing, design.fit_allowance]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def only_solid(solids: Sequence[Shape]) -> Shape:
    """What a kernel has left after following a recipe."""
    if len(solids) != 1:
        raise refuse(
            "the part falls into {} pieces; give a smaller bore or {set_screw}", len(solids)
        )
    return solids[0]


def _unstaged(train: Machine, pose: Pose) -> str:
    return pose.name.partition("-")[2] if train.grouped else pose.name


def _changed(gear: GearGeometry, **changes: Any) -> GearGeometry:
    return replace(gear, tooth=gear.tooth.with_gear(**changes))


def _shape_of(gear: GearGeometry) -> GearGeometry:
    return _changed(gear, material=Material(), shaft=None, **_SHAPELESS)


def _compound(train: Machine, compound: Compound, within: list[Pose]) -> Recipe:
    """The web covers the lower gear's top face, so its seat opens downwards and it has no mark."""
    ends = (compound.upper, compound.lower)
    upper, lower = (next(p for p in within if p.name == e.pose.name) for e in ends)
    first = compound.upper.pose if upper is within[0] else compound.lower.pose
    gear = train.gears[lower.gear or 0]
    if upper.gear is None:
        above = carrier.carrier_recipe(train.stages[upper.stage], joined=True)
    else:
        above = gear_recipe(train.gears[upper.gear])
    below = gear_recipe(_changed(gear, bearing="", direction_mark=False))
    spans = (*compound.lower.span, *compound.upper.span)
    bottom, web_bottom, web_top, top = (z - first.z for z in spans)
    web = carrier.rod(compound.web_radius, web_bottom, web_top)
    add = [*_moved(above.add, upper), web, *_moved(below.add, lower)]
    cut = [*_moved(above.cut, upper), *_moved(below.cut, lower)]
    if (through := compound.through) and through.bore:
        angle = through.pose.angle - first.angle
        cut.append(Placed(carrier.prism(through.bore, bottom, top), angle=angle))
    if gear.seat:
        cut.append(carrier.rod(compound.lower.reach, bottom, bottom + gear.seat.width))
    return Recipe(add, cut)


def _moved(solids: list[Placed], pose: Pose) -> list[Placed]:
    turn = cmath.rect(1, pose.angle)
    lift, angle = pose.z, pose.angle
    return [replace(s, z=s.z + lift, angle=s.angle + angle, origin=s.origin * turn) for s in solids]
