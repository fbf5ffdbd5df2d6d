"""The stiffness of a shaft's steps, with the gears that stiffen them: ISO 6336-1, annex E."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from asymgear.design.shaft import Shaft
from asymgear.geometry import GearGeometry
from asymgear.loads.shafts.beam import POISSON, Beam, second_moment, shear_area

Placed = tuple[GearGeometry, float]
"""A gear, and the place of its middle on the shaft."""
_TWIST_ALLOWANCE = 0.4
"""In modules: what the teeth add to the root diameter in torsion."""
_SHEAR_PER_YOUNG = 1 / (2 * (1 + POISSON))


def _as_shaft(shaft: Shaft, gear: GearGeometry, place: float, outside: float) -> float:
    """The diameter of a shaft as stiff as this one with the gear's own material round it."""
    core = min(shaft.diameter_at(place), outside)
    ratio = gear.gear.material.properties.youngs_modulus / shaft.elastic_modulus
    return float((core**4 + ratio * (outside**4 - core**4)) ** 0.25)


def with_gears(shaft: Shaft, gears: Sequence[Placed]) -> Shaft:
    """Each face becomes a step as thick as the mean of tip and root, unless it runs loose."""
    solid = [(g, place) for g, place in gears if not g.seat and not g.gear.internal]
    faces = [(at - g.gear.face_width / 2, at + g.gear.face_width / 2, g) for g, at in solid]
    cuts = {0.0, *itertools.accumulate(shaft.lengths)}
    for end in (end for face in faces for end in face[:2]):
        if 0 < end < shaft.length and min(abs(end - cut) for cut in cuts) > 2e-3:
            cuts.add(end)
    diameters, lengths = [], []
    for low, high in itertools.pairwise(sorted(cuts)):
        middle = (low + high) / 2
        here = (gear for bottom, top, gear in faces if bottom < middle < top)
        toothed = (_as_shaft(shaft, g, middle, g.tip_radius + g.root_radius) for g in here)
        diameters.append(next(toothed, shaft.diameter_at(middle)))
        lengths.append(max(high - low, 1e-3))
    return replace(shaft, diameters=tuple(diameters), lengths=tuple(lengths))


def beam_of(shaft: Shaft) -> Beam:
    modulus, inner = shaft.elastic_modulus, shaft.inner_diameter
    stiffness = np.broadcast_to(shaft.bearing_stiffness or math.inf, len(shaft.bearings)).tolist()
    return Beam(
        tuple(itertools.accumulate(shaft.lengths)),
        tuple(modulus * second_moment(outer, inner) for outer in shaft.diameters),
        tuple(_SHEAR_PER_YOUNG * modulus * shear_area(outer, inner) for outer in shaft.diameters),
        shaft.bearings,
        tuple(1e-3 / bearing for bearing in stiffness),
    )


def torsional_stiffness(shaft: Shaft, gear: GearGeometry, place: float) -> float:
    """G J under the teeth."""
    outside = 2 * gear.root_radius + _TWIST_ALLOWANCE * gear.plan.module
    polar = 2 * second_moment(_as_shaft(shaft, gear, place, outside), shaft.inner_diameter)
    return _SHEAR_PER_YOUNG * shaft.elastic_modulus * polar
