"""How far the faces of a kernel's solid lie from the analytic flanks."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from asymgear.findings import Finding
from asymgear.geometry import Flank, GearGeometry
from asymgear.results import Array, Result, Um, Values

# Uneven, so that no sample falls on a knot, where a spline is at its best.
_ALONG = (0.0, 0.023, 0.11, 0.29, 0.43, 0.52, 0.68, 0.81, 0.93, 0.985, 1.0)
_ACROSS = (0.004, 0.06, 0.27, 0.48, 0.71, 0.92, 0.997)
_NEAR_ENDS = (0.0041, 0.9963), (0.0003, 0.9996)
"""More of both for modified flanks, so that the shortest relief is not missed."""
_MARGIN = 1e-3
"""In modules: the border round a flank in which neighbouring faces are not mistaken for it."""


class KernelFace(NamedTuple):
    """What the check needs from a face, whichever kernel holds it."""

    bounds: tuple[float, float, float, float]
    """u from, u to, v from, v to."""
    point: Callable[[float, float], Sequence[float]]
    contains: Callable[[float, float], bool]


Site = tuple[KernelFace, float, float]


@dataclass(frozen=True)
class Accuracy(Result):
    """The result of the accuracy check."""

    deviation_um: Um[float]
    """Largest distance of a sample from the flank, with all its modifications.

    It is infinite where the solid has no flanks to measure, or is to another scale.
    """
    limit_um: Um[float]
    samples: int
    problems: list[str]
    passed: bool


def in_layer(gear: GearGeometry, heights: Iterable[float]) -> bool:
    """Whether a face of a compound, whose corners have those heights, can be that gear's."""
    low, high = gear.extent
    return all(abs(z - (low + high) / 2) <= 0.5001 * (high - low) for z in heights)


def measure(
    gear: GearGeometry, faces: Sequence[KernelFace], vertices: Array, *, align: bool = False
) -> Accuracy:
    """Compare a solid in the gear's own frame with the flanks; `align` frees its turn about Z."""
    limit = 1e-5 * max(gear.plan.module, 10)
    along, across = _NEAR_ENDS if gear.gear.drive_flank or gear.gear.coast_flank else ((), ())
    sites = _sites(_reaching_flanks(gear, faces), _ALONG + along, _ACROSS + across)
    arc, height, z = _located(gear, sites)
    margin = _MARGIN * gear.plan.module
    between = np.any([(z > a + margin / 10) & (z < b - margin / 10) for a, b in gear.bands], axis=0)
    between &= height < gear.tip_height(z) - margin
    if align:
        arc = arc - _best_turn(gear, arc[between], height[between], z[between])
    deviation, flank, on_flank = _nearest_flank(gear, arc, height, z)
    used = between & on_flank
    # A surface runs on beyond its face's edges. Asking the kernel is slow, so ask worst first.
    for index in sorted(np.flatnonzero(used), key=lambda i: -abs(deviation[i])):
        face, u, v = sites[index]
        if face.contains(u, v):
            break
        used[index] = False
    worst = float(np.abs(deviation[used]).max(initial=0))
    problems = _extent_problems(gear, vertices)
    scale = _wrong_scale(gear, vertices) if problems else None
    if scale:
        problems.insert(0, f"the solid is {scale:.4g} times its proper size; check the file's unit")
    problems += _flank_problems(gear, flank[used], align)
    if worst > limit:
        text = "the flanks deviate by {:.4g µm}, over {:.4g µm}"
        problems.append(Finding(text, 1e3 * worst, 1e3 * limit))
    if scale or not used.any():
        worst = math.inf
    return Accuracy(1e3 * worst, 1e3 * limit, int(used.sum()), problems, not problems)


def _flank_problems(gear: GearGeometry, numbers: Values, align: bool) -> list[str]:
    """From the numbers of the flanks that were found. If `align`, a sector may start anywhere."""
    teeth, count = gear.gear.teeth, gear.tooth_count
    present = np.zeros((teeth, 2), bool)
    present[gear.sense * (numbers // 2) % teeth, numbers % 2] = True
    running = np.cumsum([0, *np.tile(present.sum(axis=1), 2)])
    most = (running[count:] - running[:-count])[: teeth if align else 1].max()
    problems = [f"{2 * count - most} of the {2 * count} flanks are missing"] * int(most < 2 * count)
    if others := present.sum() - most:
        problems.append(f"{others} flanks lie beyond the sector")
    return problems


def _sites(
    faces: Sequence[KernelFace], along: Sequence[float], across: Sequence[float]
) -> list[Site]:
    grid = [(s, t) for s in along for t in across]
    spans = ((face, *face.bounds) for face in faces)
    return [
        (f, u0 + s * (u1 - u0), v0 + t * (v1 - v0)) for f, u0, u1, v0, v1 in spans for s, t in grid
    ]


def _located(gear: GearGeometry, sites: list[Site]) -> tuple[Array, Array, Array]:
    """Arc, height and z."""
    x, y, z = np.array([tuple(face.point(u, v)) for face, u, v in sites]).reshape(-1, 3).T
    return *gear.rolled(x + 1j * y, z), z


def _reaching_flanks(gear: GearGeometry, faces: Sequence[KernelFace]) -> list[KernelFace]:
    """Leave out the faces that lie wholly on the tips or wholly below the flanks."""
    heights = _located(gear, _sites(faces, (0, 0.5, 1), (0, 0.5, 1)))[1].reshape(-1, 9)
    margin = _MARGIN * gear.plan.module
    lowest = min(gear.tooth.drive.form_height, gear.tooth.coast.form_height) + margin
    highest = gear.plan.tip_height - margin
    reaching = (heights.max(axis=1) > lowest) & (heights.min(axis=1) < highest)
    return [face for face, reaches in zip(faces, reaching, strict=True) if reaches]


def _nearest_flank(
    gear: GearGeometry, arc: Array, height: Array, z: Array
) -> tuple[Array, Values, Values]:
    """For each point: its distance from the nearest flank, a number for it, and if it faces it."""
    pitch, candidates = gear.plan.pitch, []
    for number, flank in enumerate(Flank):
        side = gear.tooth.side(flank)
        involute = height > side.form_height + _MARGIN * gear.plan.module
        exact = side.flank(side.involute.roll(height), gear.lead_relief(flank, z))[0]
        off = arc - flank.sign * np.where(height > side.form_height, exact, side.arc_at(height))
        tooth = np.round(off / pitch)
        normal = math.cos(side.involute.pressure_angle) * math.cos(side.base_helix_angle)
        deviation = flank.sign * (off - tooth * pitch) * normal
        candidates.append([deviation, 2 * tooth + number, involute])
    drive, coast = np.array(candidates)
    nearest = np.where(np.abs(drive[0]) <= np.abs(coast[0]), drive, coast)
    return nearest[0], nearest[1].astype(int), nearest[2] > 0


def _best_turn(gear: GearGeometry, arc: Array, height: Array, z: Array) -> float:
    """The arc by which a solid's teeth lead the design's."""
    some = slice(None, None, max(len(arc) // 1000, 1))
    arc, height, z = arc[some], height[some], z[some]

    def spread(turn: float) -> float:
        deviation, _, on_flank = _nearest_flank(gear, arc - turn, height, z)
        return float(np.square(deviation[on_flank]).sum() / max(on_flank.sum(), 1))

    best, reach = 0.0, gear.plan.pitch / 2
    for count in (65, *[9] * 12):
        best = min(best + np.linspace(-reach, reach, count), key=spread)
        reach *= 2 / (count - 1)
    return best


def _wrong_scale(gear: GearGeometry, vertices: Array) -> float | None:
    """The factor, if the solid would have the design's width and tips without it."""
    scale = float(np.ptp(vertices.reshape(-1, 3)[:, 2])) / float(np.ptp(gear.extent))
    return scale if scale and not _extent_problems(gear, vertices / scale) else None


def _extent_problems(gear: GearGeometry, vertices: Array) -> list[str]:
    x, y, z = vertices.reshape(-1, 3).T
    height = gear.rolled(x + 1j * y)[1]
    margin, width = _MARGIN * gear.plan.module, gear.gear.face_width
    on_teeth = height > gear.tooth.root_height + margin
    if gear.gear.hub_length:
        (start, end), beyond = gear.hub_span, np.hypot(x, y) - gear.gear.hub_diameter / 2
        on_face = np.minimum(np.abs(z), np.abs(z - width)) < margin
        on_hub = (z > start - margin) & (z < end + margin) & (beyond < margin)
        on_teeth &= ~(on_hub & (~on_face | (height > gear.plan.tip_height + margin)))
    if not on_teeth.any():
        return ["the solid has no teeth where the design has"]
    problems = []
    low, high, tip = z[on_teeth].min(), z[on_teeth].max(), height[on_teeth].max()
    if max(abs(low), abs(high - width)) > margin:
        problems.append(f"the teeth run from z = {low:.4f} to {high:.4f}, not from 0 to {width:g}")
    gap = 2 * np.abs(z[on_teeth] - width / 2).min()
    if gear.gap and abs(gap - gear.gap) > 2 * margin:
        problems.append(
            Finding("the gap between the helices is {:.4f mm} wide, not {:g}", gap, gear.gap)
        )
    if abs(tip - gear.plan.tip_height) > margin:
        problems.append(Finding("the tips are off by {:+.4f mm}", tip - gear.plan.tip_height))
    return problems
