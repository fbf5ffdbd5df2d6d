"""A gear's section as a closed polygon, for drawings and flat exports."""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from asymgear.geometry.bores import bore_contour
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.tooth import Side
from asymgear.geometry.flank import Flank
from asymgear.results import Values

Curve = Callable[[Values], tuple[Values, Values]]

_SLIVER = 1e-3
"""In modules: between two fillets, a narrower root land is closed up."""


@dataclass(frozen=True)
class Segment:
    """One smooth piece of a tooth's side, for a parameter t from 0 to 1."""

    side: Side
    flank: Flank
    is_fillet: bool
    rising: bool
    """Whether t runs from root to tip."""
    stretch: float = 0.0
    """Arc added at the foot, to close a sliver of root land."""

    @property
    def foot_roll(self) -> float:
        """Where the flank starts: at the root itself if there is no fillet."""
        side = self.side
        return side.form_roll if side.has_fillet else side.involute.roll(side.fillet_samples[1][0])

    def parameter(self, roll: Values) -> Values:
        """The t of a point on a flank."""
        share = (roll - self.foot_roll) / (self.side.tip_roll - self.foot_roll)
        return share if self.rising else 1 - share

    def __call__(self, t: Values, removed: Values = 0.0) -> tuple[Values, Values]:
        """Arc and height. What is `removed`, and a root relief, fade out down the fillet."""
        side, up = self.side, t if self.rising else 1 - t
        if self.is_fillet:
            arc, height = side.fillet(up)
            removed = removed + side.relief(side.form_roll)
            arc = arc - removed * up * up * (3 - 2 * up) / math.cos(side.involute.pressure_angle)
        else:
            roll = self.foot_roll + up * (side.tip_roll - self.foot_roll)
            arc, height = side.flank(roll, removed)
        return self.flank.sign * (arc + self.stretch * (1 - up) ** 2), height


def segments(gear: GearGeometry) -> tuple[list[Segment], list[Segment], float]:
    """The side that rises and the side that falls in the direction of `step`, and the root land.

    The land is the signed arc from the last segment's end to the next tooth's first start.
    """
    tooth = gear.tooth
    forward = 1 if (gear.sense > 0) != gear.gear.rack else -1
    first = Flank.COAST if forward > 0 else Flank.DRIVE

    def pieces(flank: Flank) -> list[Segment]:
        side = tooth.side(flank)
        kinds = [True, False] if side.has_fillet else [False]
        return [Segment(side, flank, is_fillet, flank is first) for is_fillet in kinds]

    up, down = pieces(first), pieces(first.other)
    land = tooth.plan.pitch - forward * (down[0](1.0)[0] - up[0](0.0)[0])
    sliver = _SLIVER if up[0].is_fillet and down[0].is_fillet else _SLIVER / 50
    if land < sliver * tooth.plan.module:
        up[0], down[0] = (dataclasses.replace(s[0], stretch=land / 2) for s in (up, down))
        land = 0.0
    return up, down[::-1], float(forward * land)


def chords(curve: Callable[[Values], Values], tolerance: float) -> Values:
    """Points of a plane curve, its end left out, whose chords stay within `tolerance` of it."""
    t = np.linspace(0, 1, 3)
    for _ in range(16):
        points, middle = curve(t), (t[1:] + t[:-1]) / 2
        chord = np.diff(points)
        sag = np.abs(((curve(middle) - points[:-1]) * chord.conj()).imag)
        coarse = sag > 0.8 * tolerance * np.abs(chord)
        if not coarse.any():
            break
        t = np.sort(np.concatenate([t, middle[coarse]]))
    return curve(t[:-1])


def tooth_outline(gear: GearGeometry, tolerance: float, z: float = 0.0) -> Values:
    """One pitch in the own frame, from the foot of a tooth to that of the next."""
    up, down, land = segments(gear)

    def flat(start: float, width: float, height: float) -> Curve:
        return lambda t: (start + t * width, height + 0 * t)

    corner, tip = up[-1](1.0)
    foot, root = down[-1](1.0)
    curves: list[Curve] = [*up, flat(corner, down[0](0.0)[0] - corner, tip), *down]
    curves += [flat(foot, land, root)] if land else []

    def placed(curve: Curve) -> Values:
        return chords(lambda t: gear.point(*curve(t), z), tolerance)

    return np.concatenate([placed(curve) for curve in curves])


def outline(gear: GearGeometry, tolerance: float | None = None, z: float = 0.0) -> Values:
    """The toothed contour at height z, without lead modifications or chamfer.

    The end is not repeated. A rack starts and ends in the middle of a gap's root, so that racks
    join. A sector's contour runs on round its ends, and its disc or a ring's outside.
    """
    tolerance = tolerance or 1e-4 * gear.plan.module
    one = tooth_outline(gear, tolerance, z)
    factor, offset = gear.step(np.arange(gear.tooth_count)[:, None])
    points = (one * factor + offset).ravel()
    if gear.gear.sector_teeth:
        return _closed_sector(gear, points, tolerance, z)
    if not gear.gear.rack:
        return points
    land = abs(segments(gear)[2])
    start = points[0] - land / 2
    end = start + gear.gear.teeth * gear.plan.pitch
    back = 1j * gear.back_radius
    back_corners = [end, end.real + back, start.real + back]
    return np.concatenate([[start] if land else [], points, back_corners])


def _closed_sector(gear: GearGeometry, teeth: Values, tolerance: float, z: float) -> Values:
    (start, end), (up, down, _) = gear.sector_span, segments(gear)
    reference, root = abs(gear.plan.radius), gear.root_radius
    first = gear.around(up[0](0.0)[0], z) / reference
    last = (gear.around(down[-1](1.0)[0], z) + (gear.tooth_count - 1) * gear.plan.pitch) / reference

    def arc(radius: float, start: float, end: float) -> Values:
        points = chords(lambda t: radius * np.exp(1j * (start + t * (end - start))), tolerance)
        return np.append(points, radius * np.exp(1j * end))

    foot = np.abs(teeth - root * np.exp(1j * last)) < _SLIVER * gear.plan.module / 100
    teeth = teeth[: foot.argmax()] if foot.any() else teeth
    back = arc(gear.sector_radius, end, start + (0 if gear.gear.internal else math.tau))
    return np.concatenate([arc(root, start, first)[:-1], teeth, arc(root, last, end), back])


def back_outline(gear: GearGeometry) -> Values:
    """The bore, a bearing's seat or a ring's outside, as a polygon; empty where there is none."""
    if gear.gear.internal and not gear.gear.sector_teeth:
        return _circle(0j, gear.back_radius)
    return gear.bore.points() if gear.bore else np.empty(0, complex)


def contours(gear: GearGeometry, tolerance: float | None = None, z: float = 0.0) -> list[Values]:
    """The whole section: the teeth, then the bore or a ring's outside, then any bolt holes."""
    holes = [_circle(centre, gear.bolt_radius) for centre in gear.bolt_centres]
    return [c for c in (outline(gear, tolerance, z), back_outline(gear), *holes) if len(c)]


def _circle(centre: complex, radius: float) -> Values:
    return centre + bore_contour("round", 2 * radius).points()
