"""Direct Gear Design's equations, for external and internal pairs. Angles are the drive flank's."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from asymgear.geometry.cylindrical.involute import involute
from asymgear.results import Values

_STEEPEST = math.radians(70)


@dataclass(frozen=True)
class DirectPair:
    teeth: tuple[int, int]
    """A ring's count is negative."""
    factor: float
    """K."""
    top_lands: tuple[float, ...]
    """La times the number of teeth."""

    @property
    def flattest(self) -> float:
        """Below this angle, the coast flank is inside its base circle."""
        return math.acos(min(1 / self.factor, 1))

    def coast(self, angle: Values) -> Values:
        return np.arccos(np.minimum(self.factor * np.cos(angle), 1))

    def thickness(self, gear: int, tip: Values, working: Values) -> Values:
        """On the working pitch circle, in working modules."""
        tip_sum, working_sum = (involute(a) + involute(self.coast(a)) for a in (tip, working))
        return self.top_lands[gear] * np.cos(tip) + self.teeth[gear] / 2 * (tip_sum - working_sum)

    def excess(self, tips: Values, working: Values) -> Values:
        """By how much the two teeth overfill a pitch; 0 in a tight mesh."""
        return self.thickness(0, tips[0], working) + self.thickness(1, tips[1], working) - math.pi

    def contact_ratio(self, tips: Values, working: Values) -> Values:
        gears = zip(self.teeth, tips, strict=True)
        parts = (z * (np.tan(tip) - np.tan(working)) for z, tip in gears)
        return sum(parts) / math.tau

    def working_angle(self, tips: Values) -> Values:
        """Of the tight mesh; NaN where there is none."""
        sign = -math.copysign(1, sum(self.teeth))
        low = np.full(np.shape(tips[0]), self.flattest)
        return _bisected(lambda a: sign * self.excess(tips, a), low, low * 0 + _STEEPEST)

    def tips(self, working: Values, contact_ratio: float, share: Values) -> Values:
        """Where gear 1's addendum makes that share of the contact ratio."""
        parts = zip(self.teeth, (share, 1 - share), strict=True)
        rolls = (np.tan(working) + math.tau * contact_ratio * part / z for z, part in parts)
        return [np.arctan(roll) for roll in rolls]

    def highest_working_angle(self, contact_ratio: float, share: Values) -> Values:
        """On the isogram of that contact ratio; NaN where it does not reach the share."""

        def excess(working: Values) -> Values:
            return self.excess(self.tips(working, contact_ratio, share), working)

        grid = np.linspace(self.flattest, _STEEPEST, 141)
        short = excess(grid[:, None]) < 0
        last = np.minimum(len(grid) - 1 - np.argmax(short[::-1], axis=0), len(grid) - 2)
        return _bisected(excess, grid[last], grid[last + 1])

    def limits(self, tips: Values, working: Values) -> dict[str, Values]:
        """Each interference limit's margin, which is negative beyond it."""
        z1, z2 = self.teeth
        margins = {}
        drive = [*tips, working]
        for flank, angles in ("drive", drive), ("coast", map(self.coast, drive)):
            first, second, pitch = map(np.tan, angles)
            margins[f"gear 1, {flank} root"] = ((z1 + z2) * pitch - z2 * second) / z1
            if z2 > 0:
                margins[f"gear 2, {flank} root"] = ((z1 + z2) * pitch - z1 * first) / z2
        if z2 < 0:
            margins["ring's base circle"] = tips[1] - self.flattest
            margins["ring's tip"] = self._tip_margin(tips, working)
        return margins

    def _tip_margin(self, tips: Values, working: Values) -> Values:
        """The pinion's tip must leave the tooth space before the ring's tip arrives."""
        z1, z2 = self.teeth[0], -self.teeth[1]
        gears = zip((z1, z2), tips, strict=True)
        first, second = (z * np.cos(working) / np.cos(tip) for z, tip in gears)
        apart = z2 - z1
        turn_1 = np.arccos(np.clip((second**2 - first**2 - apart**2) / (2 * apart * first), -1, 1))
        turn_2 = np.arccos(np.clip((second**2 - first**2 + apart**2) / (2 * apart * second), -1, 1))
        flanks = [*tips, working], map(self.coast, [*tips, working])
        angles = [[involute(angle) for angle in flank] for flank in flanks]
        margins = [(turn_1 + one - at) * z1 / z2 + at - two - turn_2 for one, two, at in angles]
        return np.minimum(*margins)


def _bisected(rising: Callable[[Values], Values], low: Values, high: Values) -> Values:
    """Many roots at once; NaN where the ends do not bracket one."""
    bracketed = (rising(low) <= 0) & (rising(high) >= 0)
    for _ in range(42):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return np.where(bracketed, low, np.nan)
