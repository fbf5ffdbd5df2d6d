"""Form and notch factors of an asymmetric tooth: modified ISO C, and method B likewise.

The loaded side is treated as if the tooth were symmetric. Only the chord is the real one: it
runs from that side's tangent point, square to the symmetric tooth's axis, to the other side.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.geometry import Flank, Mesh, Side, Tooth, unroll
from asymgear.geometry.cylindrical.generation import virtual_spur
from asymgear.rating.iso6336 import formulas

_SMALLEST = 0.02
"""In modules: the floor of arm and fillet radius, where the formulas would divide by zero."""


@dataclass(frozen=True)
class RootFactors:
    form: float
    """YFa with the load at the tip, else YF."""
    notch: float
    """YSa or YS."""


@dataclass(frozen=True)
class CriticalSection:
    """At the virtual spur gear's 30° tangent (60° on a ring), in the symmetric tooth's frame."""

    side: Side
    offset: float
    """Arc from the real tooth's centre line to the symmetric tooth's."""
    height: float
    chord: float
    fillet_radius: float

    @property
    def notch_parameter(self) -> float:
        """qs."""
        return self.chord / (2 * self.fillet_radius)

    def factors(self, roll: float) -> RootFactors:
        """For a load at that roll of the virtual flank."""
        curve, module = self.side.involute, self.side.plan.module
        arc = curve.arc(roll) - self.offset
        point = unroll(curve.radius, arc, curve.height(roll))
        load_angle = math.atan(curve.slope(roll)) - arc / curve.radius
        arm = max(point.imag - point.real * math.tan(load_angle) - self.height, _SMALLEST * module)
        form = formulas.form_factor(arm, self.chord, module, load_angle, curve.pressure_angle)
        notch = formulas.notch_factor(arm, self.chord, self.fillet_radius)
        return RootFactors(float(form), float(notch))

    def tip_factors(self) -> RootFactors:
        """Modified ISO C: the load at the tip."""
        return self.factors(self.side.tip_roll)


@lru_cache(maxsize=64)
def critical_section(tooth: Tooth, flank: Flank) -> CriticalSection:
    virtual = virtual_spur(tooth, flank)
    side, other, plan = virtual.side(flank), virtual.side(flank.other), virtual.plan
    slopes = [math.tan(s.involute.pressure_angle) for s in (side, other)]
    offset = plan.cutter_offset * (slopes[1] - slopes[0]) / 2
    arcs, heights = side.fillet_samples
    point, radius = _tangent_point(unroll(plan.radius, arcs - offset, heights), side)
    involute = np.linspace(other.form_height, plan.tip_height)
    heights = np.concatenate([other.fillet_samples[1], involute])
    opposite = unroll(plan.radius, other.arc_at(heights) + offset, heights)
    opposite = opposite[np.argmin(opposite.imag) :]
    chord = point.real + np.interp(point.imag, opposite.imag, opposite.real)
    rounding = max(radius, _SMALLEST * plan.module)
    return CriticalSection(side, offset, point.imag, float(chord), rounding)


def _tangent_point(fillet: np.ndarray, side: Side) -> tuple[complex, float]:
    """The point and radius of curvature; at the fillet's top if it never gets so steep."""
    if not side.has_fillet:
        return complex(fillet[-1]), 0.0
    steps = np.diff(fillet)
    lean = np.unwrap(np.angle(steps / 1j))
    radii = np.abs(steps[1:] + steps[:-1]) / 2 / np.maximum(np.abs(np.diff(lean)), 1e-12)
    leans = np.minimum.accumulate((lean[1:] + lean[:-1]) / 2)
    wanted = math.radians(60 if side.plan.gear.internal else 30)
    point, radius = (np.interp(-wanted, -leans, values) for values in (fillet[1:-1], radii))
    return complex(point), float(radius)


def virtual_contact_ratio(mesh: Mesh, direction: Flank) -> float:
    """εαn."""
    path = mesh.path_of_contact(direction)
    return path.contact_ratio / math.cos(path.base_helix_angle) ** 2


def method_b_factors(mesh: Mesh, direction: Flank, gear: int) -> RootFactors:
    """ISO 6336-3:2019, with the load at the outer point of single contact. YF includes fε."""
    path = mesh.path_of_contact(direction)
    section = critical_section(mesh.gears[gear].tooth, mesh.loaded(direction))
    side, ratio = section.side, max(virtual_contact_ratio(mesh, direction), 1.0)
    last = path.sides[gear].involute.height(path.roll(gear, path.start if gear else path.end))
    roll = max(side.involute.roll(last) - (ratio - 1) * side.base_pitch, side.form_roll)
    factors = section.factors(roll)
    overlap = min(mesh.overlap_ratio, 1.0)
    if ratio >= 2 and not overlap:
        sharing = 0.7
    else:
        sharing = math.sqrt((1 - overlap) / (1 if ratio < 2 else 2) + overlap / ratio)
    return RootFactors(factors.form * sharing, factors.notch)
