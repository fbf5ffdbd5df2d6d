"""Where each part of a machine stands: every stage has its input on the last one's output."""

import math

from asymgear.errors import DesignError, about, refuse
from asymgear.machine.cylindrical.stack import axial_gap
from asymgear.machine.frames import UPRIGHT, Frame, Pose
from asymgear.machine.model import Machine
from asymgear.machine.stage import Stage


def poses(machine: Machine, rotation: float = 0.0) -> list[Pose]:
    """One pose for each solid: that of its first piece. See `piece_poses`."""
    return [pose for pose in piece_poses(machine, rotation) if pose.name == pose.part]


def piece_poses(machine: Machine, rotation: float = 0.0) -> list[Pose]:
    """Every gear and plate, with the input turned counter-clockwise by `rotation` degrees."""
    if not abs(rotation) <= 1e9:
        raise DesignError(f"rotation = {rotation} cannot be used; give degrees, such as 30")
    placed: list[Pose] = []
    output, turn, lift = None, math.radians(rotation), 0.0
    for index, (place, stage) in enumerate(machine.each_stage()):
        if output:
            before, at_rest = machine.stages[index - 1], stage.poses(0.0)
            turn = output.angle - _of_body(at_rest, stage.scheme.input).angle
            with about(place):
                lift += _rise(before, stage, axial_gap(machine))
        of_stage = stage.poses(turn)
        is_turned = _of_body(of_stage, stage.scheme.output).base != UPRIGHT
        if place:
            of_stage = [_moved(machine, index, pose, output, lift) for pose in of_stage]
        placed += of_stage
        output, lift = _of_body(of_stage, stage.scheme.output), 0.0 if is_turned else lift
    return placed


def part_label(machine: Machine, pose: Pose) -> str:
    """A name for assemblies that is unique in the machine and carries the user's own."""
    name = "" if pose.gear is None else machine.gears[pose.gear].gear.name
    return f"{pose.name} {name}".strip()


def _of_body(placed: list[Pose], body: int) -> Pose:
    return next(pose for pose in placed if pose.body == body)


def _middle(stage: Stage, body: int) -> float:
    """The z of the middle of a body's gear; for a carrier, that of the sun."""
    gear = next(iter(stage.scheme.bodies[body].gears), 0)
    z = next(pose.z for pose in stage.poses(0.0) if pose.gear == gear)
    return z + stage.gears[gear].gear.face_width / 2


def _rise(before: Stage, stage: Stage, gap: float) -> float:
    """Along their common axis, from z = 0 of the stage before to z = 0 of this one."""
    output, into, offset = before.scheme.output, stage.scheme.input, stage.design.axial_offset
    upwards = stage.design.stack == "up" if offset is None else offset > 0
    if upwards and (before.scheme.planet or stage.scheme.planet):
        raise refuse(
            "a set with planets has its input on top and its output below, so stages stack down"
            ' beside it; give this stage {stack} = "down", or a negative {axial_offset}'
        )
    if offset is not None:
        return _middle(before, output) + offset - _middle(stage, into)
    return _stacked(before, stage, gap, upwards)


def _stacked(before: Stage, stage: Stage, gap: float, upwards: bool) -> float:
    floor, ceiling = before.extent(before.scheme.output)
    low, high = stage.extent(stage.scheme.input)
    return ceiling + gap - low if upwards else floor - gap - high


def stacked_offset(machine: Machine, index: int) -> float:
    """The `axial_offset` that puts a stage just clear of the one before, on the side that it is."""
    before, stage = machine.stages[index - 1 : index + 1]
    rise = _stacked(before, stage, axial_gap(machine) or 1.0, (stage.design.axial_offset or 0) > 0)
    return rise + _middle(stage, stage.scheme.input) - _middle(before, before.scheme.output)


def _moved(machine: Machine, index: int, pose: Pose, output: Pose | None, lift: float) -> Pose:
    """A pose of that stage in the machine's names and frame, after the last stage's `output`."""
    stage, lead = machine.stages[index], f"stage{index + 1}-"
    joined = output and stage.design.compound and pose.body == stage.scheme.input
    origin, base = (output.origin, output.base) if output else (0j, UPRIGHT)
    if pose.base != UPRIGHT:  # its axis is not parallel to the input's
        origin, lift, base = 0j, 0.0, base.placing(Frame.upright(origin, lift)).placing(pose.base)
    gear = None if pose.gear is None else machine.gear_homes.index((index, pose.gear))
    part = output.part if output and joined else lead + pose.part
    place = (origin + pose.origin, pose.angle, lift + pose.z)
    return Pose(lead + pose.name, gear, *place, part, pose.body, index, base)
