"""The second pressure angle at which both flanks of an idler or planet are stressed alike."""

import math

import numpy as np
from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.design.materials import contact_modulus
from asymgear.errors import DesignError
from asymgear.geometry.flank import Flank
from asymgear.geometry.mesh import pitch_heights
from asymgear.geometry.shifts import settle

_ANGLES = np.linspace(5, 50, 16)


def equal_stress_angle(design: Design) -> float:
    """The lower of the two coast angles, in degrees, that equalise the pitch-point stresses.

    It is solved on the real working geometry, so shifts, helix and materials count.
    """
    known = []
    refusal = None
    for angle in _ANGLES:
        try:
            known.append((angle, _excess(design, angle)))
        except DesignError as error:
            refusal = error
            continue
        if len(known) > 1 and known[-2][1] > 0 >= known[-1][1]:
            return brentq(lambda a: _excess(design, a), known[-2][0], angle, xtol=1e-10)
    if refusal and not known:
        raise refusal
    factor = math.exp(min((excess for _, excess in known), key=abs))
    change = "wider" if factor > 1 else "narrower"
    raise DesignError(
        f"no coast_pressure_angle gives equal stress; make the face_width of mesh 2–3"
        f" {1.02 * max(factor, 1 / factor):.2f} times {change} against that of mesh 1–2,"
        f" or {'lower' if factor > 1 else 'raise'} drive_pressure_angle"
    )


def _excess(design: Design, coast_angle: float) -> float:
    """Logarithm of the squared stress of mesh 2–3 over that of mesh 1–2."""
    plans, distances = settle(design, coast_angle)
    squares = []
    for index, flank in enumerate(Flank):
        pair = plans[index], plans[index + 1]
        curves = [plan.involute(flank) for plan in pair]
        heights = pitch_heights(pair, distances[index])
        curvature = sum(
            1 / curve.curvature_radius(curve.roll(height))
            for curve, height in zip(curves, heights, strict=True)
        )
        force = 1 / plans[1].involute(flank).base_radius
        width = min(plan.gear.face_width for plan in pair)
        base_helix = math.atan(math.tan(pair[0].helix_angle) * math.cos(curves[0].pressure_angle))
        modulus = contact_modulus(pair[0].gear.material, pair[1].gear.material)
        squares.append(force * modulus * curvature * math.cos(base_helix) / width)
    return math.log(squares[1] / squares[0])
