"""How far a tip relief suits the load, and what it costs where it is too deep. In µm.

ISO 6336 credits a relief that suits the load, but gives no measure of that. Ours is the relief
over the deflection of one tooth pair. The bounds agree with each example of ISO/TR 6336-30, and
the credit fades in and out, so that no stress jumps with the torque.
"""

import math

from scipy.optimize import brentq

from asymgear.geometry import Path
from asymgear.geometry.cylindrical.relief import depth_at_tip
from asymgear.loads.duty import Duty

_FROM_EXPERIENCE = 0.075, 0.15, 3.5, 6.0
_FITTED = 0.4, 0.6, 1.5, 3.0
"""Relief over deflection: no credit, full credit from and to, no credit."""
_UNMODIFIED, _MODIFIED = 1.2, 1.07
"""fZCa, ISO 6336-2 table 3."""


def end_reliefs(duty: Duty) -> list[float]:
    """At each gear's tip: the loaded flank's depth, and the mate's root relief that it meets."""
    path = duty.path
    ramps = [[r(roll) for r, roll in path.ramps_at_tip(i) if r.end < r.start] for i in (0, 1)]
    tips = [depth_at_tip(side.plan.gear, side.facing) for side in path.sides]
    return [tip + 1e3 * sum(map(float, roots)) for tip, roots in zip(tips, ramps, strict=True)]


def least_relief(duty: Duty) -> float:
    """Each end of the path needs its relief, so the smaller one decides."""
    return min(end_reliefs(duty))


def _credit(duty: Duty, deflection: float, bounds: tuple[float, float, float, float]) -> float:
    none_below, full_from, full_to, none_above = bounds
    least, most = sorted(depth / deflection for depth in end_reliefs(duty))
    enough = (least - none_below) / (full_from - none_below)
    return max(min(enough, (none_above - most) / (none_above - full_to), 1.0), 0.0)


def modified(duty: Duty, deflection: float) -> float:
    """From 0 to 1: how far the profiles count as modified from experience."""
    return _credit(duty, deflection, _FROM_EXPERIENCE)


def fitted(duty: Duty, deflection: float, deviation: float) -> float:
    """From 0 to 1: how far the relief matches the deflection and covers the deviation."""
    covers = min(max(2 * (least_relief(duty) / max(deviation, 1e-9) - 1), 0.0), 1.0)
    return covers * _credit(duty, deflection, _FITTED)


def modification_factor(credit: float) -> float:
    """fZCa."""
    return _UNMODIFIED + credit * (_MODIFIED - _UNMODIFIED)


def _in_air(path: Path, gear: int, depth: float) -> float:
    """The length of path, from that gear's tip, whose gap is over `depth` in mm."""
    ramps = path.ramps_at_tip(gear)

    def excess(back: float) -> float:
        gaps = (ramp(roll - math.copysign(back, ramp.end - ramp.start)) for ramp, roll in ramps)
        return float(sum(gaps)) - depth

    if excess(0.0) <= 0:
        return 0.0
    return float(brentq(excess, 0.0, max(abs(roll - ramp.start) for ramp, roll in ramps) * 1.001))


def lost_contact(duty: Duty, deflection: float) -> float:
    """εα over the part of it that still touches: a relief deeper than the deflection is air."""
    path = duty.path
    lost = _in_air(path, 0, 1e-3 * deflection) + _in_air(path, 1, 1e-3 * deflection)
    # Spur teeth always keep one pair in contact; a helix needs less of the path for that.
    fewest = max(1 - duty.mesh.overlap_ratio, 0.25) * path.base_pitch
    return max(path.length / max(path.length - lost, fewest), 1.0)
