"""Whether a shaper can cut its ring, and which one can if it cannot."""

import dataclasses
import math
from collections.abc import Iterable, Iterator

import numpy as np

from asymgear.design import Gear, parameters
from asymgear.errors import DesignError
from asymgear.findings import Remedy
from asymgear.geometry.cylindrical.shaper import Shaper
from asymgear.geometry.faults import Fault, Refusal, use
from asymgear.geometry.flank import Flank
from asymgear.results import Values

TRIMMED = 1e-3
"""In modules: a shaper may take this much off the corners of the ring's tips."""
_SHIFT_STEPS = 0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.5, 2.0
_TEETH_TRIED = 40
_BY_ROOT = "would trim the ring's tips near its base circle (involute interference)"
_BY_TIP = "would trim the ring's tips with its own as it feeds in (tip interference)"


def check_shaper(shaper: Shaper) -> None:
    """Refuse a shaper that does not exist or that would spoil the ring's teeth."""
    fault = _fault(shaper)
    if fault:
        cause, trims = f"a shaper of {shaper.teeth} teeth {fault}", fault in (_BY_ROOT, _BY_TIP)
        raise Refusal(Fault(cause, lambda: _others(shaper), interference=trims))


def _fault(shaper: Shaper) -> str | None:
    """Tip radii that are too large for a sound shaper raise their own DesignError."""
    ring = shaper.ring
    if shaper.teeth >= ring.gear.teeth:
        return f"does not fit into a ring of {ring.gear.teeth}"
    if math.isnan(shaper.growth):
        return "is too thick for the ring's tooth spaces"
    if shaper.room(0, 0) <= 0:
        return "has no tip that reaches the ring's root: its teeth come to a point first"
    if shaper.radius + shaper.apart - ring.tip_height < ring.module / 2:
        return "is too small for teeth so deep"
    radii = shaper.tip_radii()
    most = TRIMMED * ring.module
    if any(_trimmed_by_root(shaper, flank) > most for flank in Flank):
        return _BY_ROOT
    if any(_trimmed_by_tip(shaper, f, r * ring.module) > most for f, r in radii.items()):
        return _BY_TIP
    return None


def _crossing(radius: Values, other: Values, distance: Values) -> Values:
    """The angle from the line of centres at which two circles cross. Radii are signed."""
    cosine = (distance**2 + radius**2 - other**2) / (2 * distance * radius)
    return np.arccos(np.clip(cosine, -1, 1))


def _trimmed_by_root(shaper: Shaper, flank: Flank) -> float:
    """How far the ring's tip corner enters the shaper's flank, radial inside its base circle."""
    ring, curve = shaper.ring, shaper.involutes[flank]
    tip = ring.tip_height
    reach = _crossing(ring.radius + tip, curve.base_radius, -shaper.center_distance)
    lead = ring.radius * reach * np.linspace(-1, 1, 101)
    seen = shaper.carry(tip, lead, to_ring=False)
    arcs = shaper.joint_arc(flank, shaper.growth) - ring.involute(flank).arc_at(tip) + lead
    return float(np.max(curve.arc_at(seen.imag) - arcs - seen.real))


def _trimmed_by_tip(shaper: Shaper, flank: Flank, size: float) -> float:
    """How far the shaper's tip is inside a ring tooth as it crosses their tip circle.

    That is checked at every depth of the radial feed, during which both gears keep rolling.
    """
    ring = shaper.ring
    tip = ring.radius + ring.tip_height
    arcs, heights = shaper.rounding(flank, size, np.linspace(0, 1, 9)[:, None])
    feed = min(ring.tip_height - ring.root_height, 0.999 * shaper.center_distance)
    out = np.linspace(0, feed, 49)
    reach = _crossing(shaper.radius + heights, tip, out - shaper.center_distance)
    if reach.max() >= math.pi:
        return math.inf
    lead = shaper.radius * np.array([-reach, reach])
    seen = shaper.carry(heights, lead, to_ring=True, out=out)
    arcs = shaper.joint_arc(flank, shaper.growth) - arcs + lead + seen.real
    depths = ring.involute(flank).arc_at(ring.tip_height) - arcs
    return float(depths[:, reach > 0].max(initial=0))


def _works(shaper: Shaper) -> bool:
    try:
        if _fault(shaper):
            return False
    except DesignError:
        return False
    highest = shaper.ring.tip_height - 0.1 * shaper.ring.module
    return all(side.form_height < highest for side in shaper.ring_sides(shaper.tip_radii()))


def _first(shaper: Shaper, trials: Iterable[tuple[int, float]]) -> Shaper | None:
    shapers = (dataclasses.replace(shaper, teeth=teeth, shift=shift) for teeth, shift in trials)
    return next(filter(_works, shapers), None)


def _others(shaper: Shaper) -> Iterator[Remedy]:
    """The nearest of some other shapers that work; failing that, no shaper."""
    ring, known = shaper.ring, parameters(Gear)
    fewest, limits = known["shaper_teeth"].low, known["shaper_shift"]
    spread = np.geomspace(fewest, max(ring.gear.teeth - 1, fewest), _TEETH_TRIED)
    counts = sorted({round(z) for z in spread.tolist()}, key=lambda z: (abs(z - shaper.teeth), z))
    near = (round(shaper.shift + sign * step, 3) for step in _SHIFT_STEPS for sign in (1, -1))
    shifts = [shift for shift in near if limits.low <= shift <= limits.high]
    if by_teeth := _first(shaper, ((teeth, shaper.shift) for teeth in counts)):
        yield use(shaper_teeth=by_teeth.teeth)
    if by_shift := _first(shaper, ((shaper.teeth, shift) for shift in shifts)):
        yield use(shaper_shift=by_shift.shift)
    if by_teeth or by_shift:
        return
    both = ((teeth, shift) for shift in (0.0, -0.3, 0.3, -0.6) for teeth in counts[::2])
    if other := _first(shaper, both):
        yield use(shaper_teeth=other.teeth, shaper_shift=other.shift)
    else:
        yield use(shaper_teeth=None, shaper_shift=0.0)
