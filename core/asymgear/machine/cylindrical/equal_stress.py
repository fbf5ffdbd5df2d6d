"""The second pressure angle at which both flanks of an idler or planet are stressed alike."""

import math

import numpy as np
from scipy.optimize import brentq

from asymgear.design import Design, contact_modulus
from asymgear.errors import DesignError
from asymgear.findings import Change, Finding, Place
from asymgear.geometry import Flank, refusal
from asymgear.geometry.cylindrical.mesh import pitch_heights
from asymgear.machine.cylindrical.shifts import settle

_ANGLES = np.linspace(5, 50, 16)
_MOST_NARROWING = 2.0
"""A gear is not advised to lose more of its width than this factor."""


def equal_stress_angle(design: Design) -> float:
    """The lower of the two coast angles, in degrees, that equalise the pitch-point stresses.

    It is solved on the real working geometry, so shifts, helix and materials count.
    """
    known = []
    refused = None
    for angle in _ANGLES:
        try:
            known.append((angle, _excess(design, angle)))
        except DesignError as error:
            refused = error
            continue
        if len(known) > 1 and known[-2][1] > 0 >= known[-1][1]:
            return brentq(lambda a: _excess(design, a), known[-2][0], angle, xtol=1e-10)
    if refused and not known:
        raise refused
    nearest, excess = min(known, key=lambda pair: abs(pair[1]))
    factor = 1.02 * math.exp(abs(excess))
    wide, narrow = (0, 2) if excess > 0 else (2, 0)
    width = min(design.gears[wide].face_width, design.gears[1].face_width)
    narrower = (Change("face_width", float(f"{width / factor:.3g}"), wide + 1),)
    raise refusal(
        Finding(
            "no {coast_pressure_angle} gives equal stress: {} is {:.2f} times too narrow against"
            " the other",
            Place("mesh", min(narrow, 1) + 1, min(narrow, 1) + 2),
            factor,
        ),
        *([narrower] if factor < _MOST_NARROWING else []),
        (Change("coast_pressure_angle", float(nearest)),),
        (Change("coast_pressure_angle", design.drive_pressure_angle),),
    )


def _excess(design: Design, coast_angle: float) -> float:
    """Logarithm of the squared stress of mesh 2–3 over that of mesh 1–2."""
    plans, distances = settle(design, coast_angle)
    squares = []
    for index, flank in enumerate(Flank):
        pair = plans[index], plans[index + 1]
        curves = [plan.involute(flank) for plan in pair]
        heights = pitch_heights(pair, distances[index])
        flanks = zip(curves, heights, strict=True)
        curvature = sum(1 / curve.curvature_radius(curve.roll(height)) for curve, height in flanks)
        force = 1 / plans[1].involute(flank).base_radius
        width = min(plan.gear.face_width for plan in pair)
        base_helix = math.atan(math.tan(pair[0].helix_angle) * math.cos(curves[0].pressure_angle))
        modulus = contact_modulus(pair[0].gear.material, pair[1].gear.material)
        squares.append(force * modulus * curvature * math.cos(base_helix) / width)
    return math.log(squares[1] / squares[0])
