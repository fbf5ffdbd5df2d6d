"""The geometry factor J of AGMA 908-B89, clause 5, for one side of an external tooth or a rack.

Lewis's parabola touches the loaded side as if the tooth were symmetric. Only the chord is the
real one, from that point across to the other side, just as `root_form` has it for ISO.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from asymgear.errors import DesignError
from asymgear.geometry import Flank, Involute, Mesh, Path, Side, Tooth, ToothPlan, unroll
from asymgear.geometry.cylindrical.fillet import Trochoid
from asymgear.geometry.cylindrical.generation import generate, virtual_spur
from asymgear.rating.agma.pitting_factor import load_sharing, overlap_factor
from asymgear.results import Array

_SMALLEST = 0.02
"""In modules: the floor of arm and fillet radius, where the formulas would divide by zero."""
_STEEPEST = math.radians(35)
"""Not far beyond this, the formula of Kf would reward a sharper fillet."""
_LEAST_TENSION = 0.5
"""Of the bending stress. On a very stubby tooth, the radial force would else cancel it all."""


@dataclass(frozen=True)
class Bending:
    """Lengths are in normal modules."""

    chord: float
    """sF."""
    arm: float
    """hF."""
    fillet_radius: float
    """ρF."""
    notch: float
    """Kf."""
    factor: float
    """J."""


def bending_factor(mesh: Mesh, direction: Flank, gear: int) -> Bending:
    """Up to an overlap ratio of 1, it is at most what a gear with a ratio of 1 would have."""
    path, flank = mesh.path_of_contact(direction), mesh.loaded(direction)
    overlap = mesh.overlap_ratio
    tooth = _virtual_tooth(mesh.gears[gear].tooth, flank)
    working = math.asin(math.cos(path.base_helix_angle) * math.sin(path.working_pressure_angle))
    cases = []
    if overlap < 1:
        roll = _single_contact_roll(mesh, path, gear, tooth.side(flank))
        cases.append(_bending(tooth, flank, roll, math.cos(working) * overlap_factor(mesh, path)))
    if overlap:
        helix = abs(mesh.plans[gear].helix_angle)
        turned = math.atan(math.tan(path.base_helix_angle) / math.cos(path.working_pressure_angle))
        gain = math.cos(turned) * math.cos(helix) / load_sharing(path, max(overlap, 1.0))
        slant = math.degrees(math.atan(math.tan(helix) * math.sin(tooth.plan.normal_angle(flank))))
        helical = 1 / (1 - math.sqrt(slant / 100 * (1 - slant / 100)))  # Ch, equation 5.70
        tip = tooth.side(flank).tip_roll
        cases.append(_bending(tooth, flank, tip, math.cos(working) * gain, helical))
    return min(cases, key=lambda case: case.factor)


def _virtual_radius(plan: ToothPlan) -> float:
    return plan.radius / math.cos(plan.helix_angle) ** 2


@lru_cache(maxsize=64)
def _virtual_tooth(tooth: Tooth, flank: Flank) -> Tooth:
    """Clause 5.1: ISO's virtual spur gear, but with z / cos³β teeth."""
    if not tooth.plan.helix_angle:
        return tooth
    near = virtual_spur(tooth, flank)
    if near is tooth:
        return tooth
    try:
        return generate(replace(near.plan, radius=_virtual_radius(tooth.plan)))
    except DesignError:
        return near


def _single_contact_roll(mesh: Mesh, path: Path, gear: int, side: Side) -> float:
    """The virtual gear's highest point of single contact: equations 5.11 to 5.18."""

    def last_height(index: int) -> float:
        roll = path.roll(index, path.start if index else path.end)
        return float(path.sides[index].involute.height(roll))

    curve, heights = side.involute, mesh.pitch_heights
    mate = Involute(_virtual_radius(mesh.plans[1 - gear]), curve.pressure_angle, 0.0)
    first = curve.roll(heights[gear]) + mate.roll(heights[1 - gear])
    first -= mate.roll(last_height(1 - gear))
    last = curve.roll(last_height(gear))
    return float(min(max(first + side.base_pitch, last - side.base_pitch), last))


def _bending(tooth: Tooth, flank: Flank, roll: float, gain: float, helical: float = 1.0) -> Bending:
    """For a load at that roll. `gain` is Kψ Cψ cos αwn / mN, and `helical` is Ch."""
    side, other, plan = tooth.side(flank), tooth.side(flank.other), tooth.plan
    curve, module = side.involute, plan.module
    slopes = [math.tan(s.involute.pressure_angle) for s in (side, other)]
    offset = plan.cutter_offset * (slopes[1] - slopes[0]) / 2
    arc = curve.arc(roll) - offset
    load = unroll(curve.radius, arc, curve.height(roll))
    angle = math.atan(curve.slope(roll)) - arc / curve.radius
    vertex = load.imag - load.real * math.tan(angle)
    point = _touching_point(_outline(side, -offset), vertex)
    opposite = _outline(other, offset)
    opposite = opposite[np.argmin(opposite.imag) :]
    chord = (point.real + float(np.interp(point.imag, opposite.imag, opposite.real))) / module
    arm = max((vertex - point.imag) / module, _SMALLEST)
    radius = max(_least_radius(side) / module, _SMALLEST)
    alpha = min(curve.pressure_angle, _STEEPEST)
    sharpness = (chord / radius) ** (0.324 - 0.492 * alpha)  # Kf, clause 5.11
    notch = 0.331 - 0.436 * alpha + sharpness * (chord / arm) ** (0.261 + 0.545 * alpha)
    bent = 6 * arm / (chord**2 * helical)
    tension = max(bent - math.tan(angle) / chord, _LEAST_TENSION * bent)
    factor = gain / (math.cos(angle) * tension * notch)
    return Bending(chord, float(arm), radius, float(notch), float(factor))


def _outline(side: Side, shift: float) -> Array:
    """From the root to the tip, in the frame of the symmetric tooth."""
    arcs, heights = side.fillet_samples
    rolls = np.linspace(side.form_roll, side.tip_roll, 257)[1:]
    arcs = np.r_[arcs, side.involute.arc(rolls)]
    heights = np.r_[heights, side.involute.height(rolls)]
    return np.asarray(unroll(side.plan.radius, arcs + shift, heights))


def _touching_point(points: Array, vertex: float) -> complex:
    """Where the widest parabola with that vertex that fits inside the tooth touches its side."""
    narrowness = (vertex - points.imag) / np.maximum(points.real, 1e-9) ** 2
    narrowness[points.real <= 0] = 0.0
    best = min(max(int(np.argmax(narrowness)), 1), len(points) - 2)
    before, at, after = narrowness[best - 1 : best + 2]
    bend = before - 2 * at + after
    step = min(max((before - after) / (2 * bend), -1), 1) if bend < 0 else 0.0
    return complex(np.interp(step, (-1, 0, 1), points[best - 1 : best + 2]))


def _least_radius(side: Side) -> float:
    """ρF: equation 5.68 for a rack cutter, and measured along any other fillet."""
    fillet = side.fillet
    if isinstance(fillet, Trochoid):
        depth = -fillet.centre_height
        return fillet.tip_radius + depth**2 / (fillet.radius + depth)
    if not side.has_fillet:
        return 0.0
    steps = np.diff(side.fillet_points)
    turns = np.abs(np.diff(np.unwrap(np.angle(steps))))
    return float(np.min(np.abs(steps[1:] + steps[:-1]) / 2 / np.maximum(turns, 1e-12)))
