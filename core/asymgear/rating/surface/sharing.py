"""X: the share of the mesh's load that each point of the path carries (ISO 6336-1, 10.5.2).

The standard draws X for unmodified teeth and for an ideal relief. Here the pairs are springs
behind the gaps that the real relief leaves. Without relief that is the standard's X, and it
extends to any depth, length and shape of relief and to any contact ratio.
"""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Path
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336 import mesh_data
from asymgear.results import Array

_STEPS = (1 - np.cos(np.linspace(0, math.pi, 33))) / 2
"""Across one zone, closest at its ends, so that the start of a short relief is not missed."""
_TRAPEZOID = np.convolve(np.diff(_STEPS), [0.5, 0.5])
_END_STIFFNESS = 0.5
"""Of a pair at an end of the path, over c′. It gives the standard's 1/3 at A and 2/3 at B."""
_FINE_CLASS, _SHARE_PER_CLASS = 7, 1 / 15
"""Each class above this one adds to the share of a spur pair that is not alone."""
_SPUR_OVERLAP, _HELICAL_OVERLAP = 0.8, 1.2
_BUTTRESS, _BUTTRESS_REACH = 0.3, 0.2
"""The extra load where a helical contact line ends, and its reach over ρC sin βb."""
_TOO_DEEP = 3.0
"""A relief of this many times the deflection of one pair unloads no point."""
_FULL_RELIEF_LENGTH = 0.1, 0.3
"""In base pitches: the bounds of the length from which a relief counts in full."""


@dataclass(frozen=True)
class Sharing:
    """Points of the path, in no order. A zone's end comes twice, once with each side's share."""

    position: Array
    weight: Array
    """The length that each point stands for, in base pitches."""
    pairs: Array
    """How many pairs are in contact."""
    share: Array
    """X."""


def load_sharing(duty: Duty, load: float) -> Sharing:
    """`load` is Fbt / b with every load factor, so no point's load falls as any of them grows."""
    path, mesh = duty.path, duty.mesh
    ratio, pitch = path.contact_ratio, path.base_pitch
    whole, part = divmod(ratio, 1)
    # A row for each pair of teeth, a column for each instant of one mesh cycle.
    phase = np.concatenate((part * _STEPS, part + (1 - part) * _STEPS))
    along = phase + np.arange(whole + 1)[:, None]
    touching = np.ones(along.shape, bool)
    touching[-1, len(_STEPS) :] = False
    instants = touching.nonzero()[1]
    weight = np.concatenate((part * _TRAPEZOID, (1 - part) * _TRAPEZOID))[instants]
    pairs = whole + (instants < len(_STEPS))
    position = path.start + pitch * along[touching]
    to_end = np.minimum(along, ratio - along)[touching]
    relieved = [(gear, side) for gear, side in enumerate(path.sides) if side.ramps]
    reliefs = (1e3 / load * side.relief(path.roll(gear, position)) for gear, side in relieved)
    gap = sum(reliefs) + np.zeros(len(position))

    helical = (mesh.overlap_ratio - _SPUR_OVERLAP) / (_HELICAL_OVERLAP - _SPUR_OVERLAP)
    helical, share = min(max(helical, 0), 1), np.zeros(len(position))
    if helical < 1:
        ramp = np.minimum(to_end / min(max(ratio - 1, 1e-9), 1), 1)
        springs, gaps = np.full(along.shape, 1e-30), np.zeros(along.shape)
        springs[touching] = _END_STIFFNESS + (1 - _END_STIFFNESS) * ramp
        gaps[touching] = gap * mesh_data.single_stiffness(duty) if gap.any() else 0
        spur = (springs * _compression(springs, gaps))[touching]
        coarse = max(max(g.gear.accuracy_class for g in mesh.gears) - _FINE_CLASS, 0)
        share += (1 - helical) * np.minimum(spur + coarse * _SHARE_PER_CLASS, 1)
    if helical > 0:
        gaps = gap * mesh_data.mesh_stiffness(duty) / ratio if gap.any() else gap
        radius = min(abs(side.involute.base_radius) for side in path.sides)
        reach = _BUTTRESS_REACH * radius * math.tan(path.working_pressure_angle) / pitch
        reach *= abs(math.sin(path.base_helix_angle))
        buttress = 1 + _BUTTRESS * np.maximum(1 - to_end / reach, 0)
        share += helical * buttress * _compression(weight + 1e-30, gaps)
    return Sharing(position, weight, pairs, share)


def _compression(springs: Array, gaps: Array) -> Array:
    """Of springs behind gaps that carry a unit load together, along the first axis."""
    if not gaps.any():
        return 1 / springs.sum(0) + gaps
    order = gaps.argsort(0)
    stiffness, gap = (np.take_along_axis(values, order, 0) for values in (springs, gaps))
    approach = ((1 + (stiffness * gap).cumsum(0)) / stiffness.cumsum(0)).min(0)
    # Our extension: teeth with far too deep a relief knock, so the ends are spared no longer.
    unspared = min(gaps.max() / _TOO_DEEP, 1) / springs.sum(0)
    return np.maximum(approach - gaps, unspared)


def working_relief(path: Path, gear: int) -> float:
    """Ca in µm: the relief where a gear's tip ends the path, less in proportion if it is too short.

    The mate's root relief opens the same gap, and counts as far as the tip reaches into it.
    """
    least, most = _FULL_RELIEF_LENGTH
    needed = min(max((path.contact_ratio - 1) / 2, least), most) * path.base_pitch
    ramps = path.ramps_at_tip(gear)
    return 1e3 * sum(float(r(roll)) * min(abs(roll - r.start) / needed, 1) for r, roll in ramps)
