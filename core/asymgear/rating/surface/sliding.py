"""What the ratings of scuffing and micropitting share: an oiled mesh's speeds and friction.

The standards write these with an external pair's ratio and centre distance. Written with the
surface speeds and the relative radius, the same formulas serve rings and racks too.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from asymgear.design import Design, Lubricant, Material
from asymgear.findings import Finding
from asymgear.loads.duty import Duty
from asymgear.rating.surface.oil import oil_at
from asymgear.results import Values

SLOWEST, FASTEST = 1.0, 50.0
"""In m/s: the friction law's range. A faster mesh takes the friction at its end."""
HIGHEST_FRICTION = 0.2
"""Our bound on friction laws that grow without limit as the speed falls."""
_SUPPLY_FACTORS = {"automatic": 1.2, "spray": 1.2, "dip": 1.0, "submerged": 0.2}


def oiled_metal(lubricant: Lubricant, materials: tuple[Material, Material]) -> bool:
    return not lubricant.is_dry(materials) and not any(m.plastic for m in materials)


def has_oiled_metal(design: Design) -> bool:
    """Whether any mesh of the design is one of two metal gears in oil."""
    materials = [gear.material for gear in design.gears]
    return any(oiled_metal(design.lubricant, p) for p in pairwise(materials))


def mean_friction(
    load: float, rolling: float, radius: float, roughness: float, viscosity: float, factor: float
) -> float:
    """μm of ISO/TS 6336-21 and -22, from w, vΣC, ρredC, Ra, ηoil and XL.

    >>> round(mean_friction(100.0, 10.0, 10.0, 0.625, 1.0, 1.0), 4)  # 0.045 · 2.2 / 2
    0.0495
    """
    roughness_factor = 2.2 * (roughness / radius) ** 0.25
    law = 0.045 * (load / (rolling * radius)) ** 0.2 * viscosity**-0.05 * roughness_factor
    return min(law * factor, HIGHEST_FRICTION)


@dataclass(frozen=True)
class Sliding:
    """One flank pair in oil. Speeds are in m/s and lengths in mm."""

    duty: Duty
    lubricant: Lubricant
    temperature: float
    """θoil."""
    viscosity: float
    """ηoil, in mPa·s."""
    roughness: float
    """Ra, the mean of both flanks, in µm."""
    speed: float
    """v, on the reference circle."""
    line_speed: float
    """Along the line of action."""
    slope: float
    """tan αwt."""
    bends: tuple[float, float]
    """1 / rb of each gear: negative for a ring, 0 for a rack."""
    base_helix_cosine: float

    @classmethod
    def of(cls, lubricant: Lubricant, duty: Duty) -> "Sliding":
        path, speed = duty.path, max(duty.pitch_speed, 1e-12)
        temperature = lubricant.temperature_for(duty.mesh.materials)
        first, second = (1 / side.involute.base_radius for side in path.sides)
        return cls(
            duty,
            lubricant,
            temperature,
            oil_at(lubricant, temperature).viscosity,
            sum(gear.gear.flank_ra for gear in duty.mesh.gears) / 2,
            speed,
            speed / abs(first * duty.mesh.plans[0].radius),
            max(math.tan(path.working_pressure_angle), 1e-4),
            (first, second),
            math.cos(path.base_helix_angle),
        )

    def at(self, position: Values) -> tuple[Values, Values, Values]:
        """Both surface speeds, and the relative radius normal to the line of contact."""
        first, second = (self.duty.path.speed_ratio(gear, position) for gear in (0, 1))
        radius = 1 / ((self.bends[0] / first + self.bends[1] / second) * self.base_helix_cosine)
        return self.line_speed * first, self.line_speed * second, radius

    @property
    def pitch_radius(self) -> float:
        """ρredC."""
        return self.slope / (sum(self.bends) * self.base_helix_cosine)

    @property
    def transverse_cosine(self) -> float:
        """cos αt."""
        return self.line_speed / self.speed

    @property
    def helical_factor(self) -> float:
        """KBγ."""
        total = min(max(self.duty.path.contact_ratio + self.duty.mesh.overlap_ratio, 2), 3.5)
        return 1 + 0.2 * math.sqrt((total - 2) * (5 - total))

    @property
    def heating_factor(self) -> float:
        """XS Xmp: how the supply and a gear's number of meshes raise the bulk temperature."""
        return _SUPPLY_FACTORS[self.lubricant.supply] * (1 + max(self.duty.contacts)) / 2

    def friction(self, load: float) -> float:
        """μm under a load in N/mm."""
        rolling = 2 * min(self.speed, FASTEST) * self.slope * self.transverse_cosine
        oil = (self.viscosity, self.lubricant.friction_factor)
        flanks = (self.pitch_radius, self.roughness)
        return mean_friction(load * self.helical_factor, rolling, *flanks, *oil)

    def conduction(self, first_speed: Values, second_speed: Values) -> Values:
        """BM1 √v1 + BM2 √v2: how readily both flanks take up the heat."""
        first, second = (material.properties.effusivity for material in self.duty.mesh.materials)
        return first * first_speed**0.5 + second * second_speed**0.5


def supply_assumptions(lubricant: Lubricant) -> Iterator[str]:
    """The same sentences for both ratings, so that a caller can drop the repeats."""
    if lubricant.temperature is None:
        yield Finding(
            "The oil is taken to run at {: °C}; state {lubricant.temperature:dotted}.", 60
        )
    if lubricant.supply == "automatic":
        yield Finding(
            "The oil is taken as sprayed, which cools least; state {lubricant.supply:dotted}."
        )


def shared_warnings(duty: Duty, rating: str) -> list[str]:
    """Where a mesh leaves the range that all three methods have in common."""
    path, reasons = duty.path, []
    if not 1 <= path.contact_ratio <= 2.5:
        ratio = path.contact_ratio
        reasons.append(f"the transverse contact ratio is {ratio:.2f}, outside 1 to 2.5")
    if not path.start <= 0 <= path.end:
        reasons.append("the pitch point lies outside the path of contact")
    if any(m.family in ("nodular-iron", "grey-iron", "normalised") for m in duty.mesh.materials):
        reasons.append("the method has no material factor for iron or unhardened steel")
    return [
        Finding("{} is extrapolated, as {}.", rating, reason).of(duty.name) for reason in reasons
    ]
