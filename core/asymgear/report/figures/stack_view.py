"""A train from the side: every gear and carrier as a block, on its shaft."""

from typing import Any

from matplotlib.patches import Rectangle

from asymgear.machine import Machine, Pose, piece_poses
from asymgear.machine.compounds import compounds
from asymgear.machine.cylindrical import stack
from asymgear.machine.planetary.carrier import posts
from asymgear.report.axes import name_axis
from asymgear.report.figures.section import COLOURS

_CARRIER = "0.85"
_COLOURS = *COLOURS, "#dba9a9", "#c3aed6"


def body_colour(train: Machine, pose: Pose) -> str:
    """Gears that turn as one share a colour."""
    return _COLOURS[train.scheme.body_of(pose.gear or 0) % len(_COLOURS)]


def draw_stack(axis: Any, train: Machine) -> None:
    """The shafts are unfolded into one plane, and each set shows one planet. Hubs are left out."""
    placed, stages = piece_poses(train), train.stages
    start, shafts = 0.0, set()
    for index, stage in enumerate(stages):
        of_stage: dict[int | None, Pose] = {}
        for pose in placed:
            if pose.stage == index:
                of_stage.setdefault(pose.gear, pose)
        carrier, orbit = of_stage.pop(None, None), stage.meshes[0].center_distance
        across = [start]
        for mesh in stage.meshes:
            across.append(across[-1] + (-1 if mesh.internal else 1) * mesh.center_distance)
        if carrier:
            carried = (stage.scheme.bodies[pose.body].carrier for pose in _sorted(of_stage))
            across = [start + orbit * bool(by) for by in carried]
            reach = orbit + stage.gears[1].root_radius / 2
            plates = [stack.second_plate(stage)] * bool(posts(stage)) + [stack.carrier_plate(stage)]
            for low, high in plates:
                _block(axis, start - reach, start + reach, carrier.z + low, high - low, _CARRIER)
        for pose, x in zip(_sorted(of_stage), across, strict=True):
            _gear(axis, train, pose, x)
            if not train.gears[pose.gear or 0].gear.rack and (x == start or not carrier):
                shafts.add(round(x, 6))
        if carrier:
            top = max(p.z + train.gears[p.gear or 0].gear.face_width for p in of_stage.values())
            axis.plot([start + orbit] * 2, [carrier.z + low, top], color="0.25", linewidth=1.5)
        if stage.design.compound and index:
            driven = next(p for p in of_stage.values() if p.body == stage.scheme.input)
            solid, colour = compounds(train)[driven.part], body_colour(train, driven)
            foot, bore = solid.lower.span[1], solid.through.reach if solid.through else 0.0
            for left, right in _halves(bore, solid.web_radius):
                _block(axis, start + left, start + right, foot, solid.upper.span[0] - foot, colour)
        if train.grouped:
            middle = _sorted(of_stage)[0].z + stage.gears[0].gear.face_width / 2
            where = axis.get_yaxis_transform()
            axis.text(1.01, middle, f"stage {index + 1}", transform=where, va="center")
        start = start if carrier else across[-1]
    for x in shafts:
        axis.axvline(x, color="0.25", linewidth=0.7, linestyle="-.")
    axis.autoscale_view()
    axis.set_aspect("equal", adjustable="datalim")
    name_axis(axis.xaxis, "From the side, shafts in one plane", "mm")
    name_axis(axis.yaxis, "z", "mm")
    axis.locator_params(nbins=5)
    axis.grid(False)


def _sorted(poses: dict[int | None, Pose]) -> list[Pose]:
    return sorted(poses.values(), key=lambda pose: pose.gear or 0)


def _gear(axis: Any, train: Machine, pose: Pose, x: float) -> None:
    gear, colour = train.gears[pose.gear or 0], body_colour(train, pose)
    if gear.gear.rack:
        spans = [(-gear.plan.tip_height, gear.rim_thickness - gear.tooth.root_height)]
    else:
        spans = _halves(gear.back_radius, gear.tip_radius)
    for left, right in spans:
        _block(axis, x + left, x + right, pose.z, gear.gear.face_width, colour)


def _halves(back: float, front: float) -> list[tuple[float, float]]:
    return [(-back, -front), (back, front)] if back else [(-front, front)]


def _block(axis: Any, left: float, right: float, z: float, height: float, colour: str) -> None:
    style: dict[str, Any] = {"edgecolor": "0.25", "linewidth": 0.7, "alpha": 0.85}
    axis.add_patch(Rectangle((left, z), right - left, height, facecolor=colour, **style))
