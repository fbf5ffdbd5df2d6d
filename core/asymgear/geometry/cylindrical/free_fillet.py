"""The free-form root: one Bézier curve across the tooth space, in rolled coordinates.

`root_fillet` lists, for the drive and then the coast side, three numbers: the height at which
the curve leaves the involute, the length of its first leg, and the angle in degrees by which
that leg turns into the tooth (0 is tangent). Inner control points follow in twos: the share of
the way from the drive to the coast end, and the height. Lengths are in modules, and heights
count from the cutter's reference line, so the root follows changes of module, teeth and shift.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from asymgear.findings import Finding
from asymgear.geometry.cylindrical.tooth import Side, ToothPlan
from asymgear.geometry.faults import refusal, use
from asymgear.geometry.flank import Flank
from asymgear.results import Values


def bezier(poles: tuple[complex, ...], t: Values) -> Values:
    degree = len(poles) - 1
    terms = (math.comb(degree, i) * t**i * (1 - t) ** (degree - i) * p for i, p in enumerate(poles))
    return sum(terms)


@dataclass(frozen=True)
class FreeFillet:
    """The part of the curve from its lowest point up to its first pole."""

    poles: tuple[complex, ...]
    lowest: float

    def __call__(self, t: Values) -> tuple[Values, Values]:
        point = bezier(self.poles, self.lowest * (1 - t))
        return np.real(point), np.imag(point)


def root_poles(plan: ToothPlan, numbers: tuple[float, ...]) -> tuple[complex, ...]:
    """Control points as arc + i·height, from this tooth's drive side to the next one's coast."""
    module, legs = plan.module, []
    for flank, (height, length, turn) in zip(Flank, (numbers[:3], numbers[3:6]), strict=True):
        curve = plan.involute(flank)
        roll = curve.roll(plan.cutter_offset + height * module)
        end = complex(curve.arc(roll), curve.height(roll))
        lean = math.atan(curve.slope(roll) / (1 + end.imag / plan.radius)) - math.radians(turn)
        legs.append((end, end + length * module * complex(math.sin(lean), -math.cos(lean))))
    drive, coast = legs[0], [plan.pitch - pole.conjugate() for pole in reversed(legs[1])]
    left, width = drive[0].real, (coast[-1] - drive[0]).real
    places = zip(numbers[6::2], numbers[7::2], strict=True)
    inner = [complex(left + x * width, plan.cutter_offset + y * module) for x, y in places]
    return (*drive, *inner, *coast)


def free_form_sides(plan: ToothPlan) -> list[Side]:
    """Both sides of a tooth whose root is given by `root_fillet`."""
    numbers = plan.gear.root_fillet
    if len(numbers) % 2 or not 8 <= len(numbers) <= 30:
        uneven = Finding("{root_fillet} needs an even count of 8 to 30 numbers")
        raise refusal(uneven, use(root_fillet=()))
    poles = root_poles(plan, numbers)
    rates = tuple(np.diff(poles))
    t = np.linspace(0, 1, 201)
    rising = bezier(rates, t).imag > 0
    if rising[0] or not rising[-1] or np.count_nonzero(np.diff(rising)) != 1:
        not_hollow = Finding("{root_fillet} is not one hollow between the flanks")
        raise refusal(not_hollow, use(root_fillet=()))
    lowest = brentq(lambda s: bezier(rates, s).imag, 0, 1, xtol=1e-14)
    mirrored = tuple(plan.pitch - pole.conjugate() for pole in reversed(poles))
    sides = []
    fillets = FreeFillet(poles, lowest), FreeFillet(mirrored, 1 - lowest)
    for flank, fillet in zip(Flank, fillets, strict=True):
        curve = plan.involute(flank)
        form_roll = float(curve.roll(fillet.poles[0].imag))
        sides.append(Side(plan, curve, fillet, form_roll, facing=flank))
    bottom = bezier(poles, lowest).imag
    heights = np.linspace(bottom, max(side.form_height for side in sides), 65)[1:]
    crossed = np.any(sum(side.arc_at(heights) for side in sides) >= plan.pitch)
    if crossed or 1 + bottom / plan.radius < 0.05:
        too_wide = Finding("{root_fillet} does not fit between these teeth")
        raise refusal(too_wide, use(root_fillet=()))
    return sides
