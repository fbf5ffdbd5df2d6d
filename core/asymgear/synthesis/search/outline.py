"""How much space stages take, alone and in a row."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from asymgear.machine import Machine
from asymgear.synthesis.search.space import SearchRequest

_SHAFT_SHEAR = 40.0
"""In MPa: a usual first guess for a steel shaft in torsion, which leaves room for bending."""


class Outline(NamedTuple):
    """Of one stage, in mm; the volume is in cm³."""

    volume: float
    module: float
    face_width: float
    center_distance: float
    input_radius: float
    output_radius: float
    """Of a planetary stage, both radii are the ring's outside."""
    step: float
    """From the input's axis to the output's; 0 where they are in line."""
    depth: float
    input_shaft: float
    output_shaft: float
    """The radii that are kept free for them."""


def outline(train: Machine) -> Outline:
    """The volume is what the gears sweep: their tip cylinders, or the ring's outer cylinder."""
    design, distance = train.design, train.meshes[0].center_distance
    width, (low, high) = design.gears[0].face_width, train.stages[0].extent(0)
    planetary = bool(train.scheme.planet)
    radii = [train.gears[-1].back_radius] if planetary else [g.tip_radius for g in train.gears]
    load = design.load
    torque = 1e3 * max(load.torque or 0.0, load.coast_torque) * load.application_factor
    shafts = (
        max((2 * torque * ratio / (math.pi * _SHAFT_SHEAR)) ** (1 / 3), design.module)
        for ratio in (1, 1 / abs(train.scheme.speeds[train.scheme.output]))
    )
    volume = 1e-3 * math.pi * width * sum(radius**2 for radius in radii)
    offset = 0.0 if planetary else distance
    sizes = (design.module, width, distance, radii[0], radii[-1])
    return Outline(volume, *sizes, offset, high - low, *shafts)


def outer_size(row: Sequence[Outline]) -> tuple[float, float, float]:
    """Length, height and depth of stages whose shafts stand in a row along X."""
    axis, ends = 0.0, []
    for stage in row:
        ends += [axis - stage.input_radius, axis + stage.input_radius]
        axis += stage.step
        ends += [axis - stage.output_radius, axis + stage.output_radius]
    gaps = (len(row) - 1) * max(stage.module for stage in row)
    across = 2 * max(max(stage.input_radius, stage.output_radius) for stage in row)
    return (max(ends) - min(ends), across, gaps + sum(stage.depth for stage in row))


def space_of(request: SearchRequest) -> tuple[float | None, ...]:
    return request.max_length, request.max_height, request.max_depth


def room_margins(
    request: SearchRequest, row: Sequence[Outline], space: Sequence[float | None]
) -> dict[str, float]:
    """The logarithm of what the last stage of a row may take over what it takes."""
    stage = row[-1]
    limits = {
        "center distance": (request.max_center_distance, stage.center_distance),
        "face width": (request.max_face_width, stage.face_width),
        **dict(zip("XYZ", zip(space, outer_size(row), strict=True), strict=True)),
    }
    if len(row) > 1 and stage.step and (last := row[-2]).step:
        limits["output shaft"] = stage.step, last.output_radius + stage.output_shaft
        limits["earlier shaft"] = last.step, stage.input_radius + last.input_shaft
    return {name: math.log(most / taken) for name, (most, taken) in limits.items() if most}
