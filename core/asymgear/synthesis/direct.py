"""Direct Gear Design: the tooth from the mesh that is wanted, and the cutter from the tooth."""

import math
from dataclasses import dataclass, field

import numpy as np

from asymgear.design import REQUIRED, Design, Gear, Section, a_list, a_number
from asymgear.design.parameter import parameter, whole_numbers
from asymgear.errors import DesignError, below, refuse
from asymgear.findings import Finding
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.machine import Machine
from asymgear.rating.summary import GearData, gear_data
from asymgear.results import DETAIL, Array, Degrees, Mm, Result, Values
from asymgear.synthesis.direct_equations import DirectPair
from asymgear.synthesis.proportions import forward_contact_ratio, interferes, with_fitted_roots
from asymgear.workshop.measuring import Cutter, rack_cutter

_SHARES = np.linspace(-0.25, 1.25, 601)
"""Of gear 1's addendum in the contact ratio. Outside 0 to 1 the pitch point is off the path."""
_SHARPEST = 0.05
"""In modules: the smallest cutter tip radius that the default point may need."""


@dataclass(frozen=True, kw_only=True)
class DirectRequest(Section):
    """The mesh that is wanted."""

    teeth: tuple[float, ...] = a_list(4, 5000)("Tooth counts of the two gears.", REQUIRED)
    internal: bool = parameter(bool, "Gear 2 is a ring.", False)
    asymmetry_factor: float = a_number(0.6, 2)("K: coast over drive base diameter.", 1.1)
    contact_ratio: float = a_number(1, 4)("Of the drive flanks.", 1.4)
    top_lands: tuple[float, ...] = a_list(0.01, 1.5)(
        "Each gear's La times its teeth; usually 0.25 to 0.4.", (0.25, 0.25)
    )
    tip_angles: tuple[float, ...] = a_list(1, 80, "°")(
        "A point of the area of existence: both drive profile angles at the tips. Left out, the"
        " point with the highest drive pressure angle."
    )
    module: float = a_number(0.01, 200, "mm")("On the working pitch circles.", 1.0)
    face_width: float | None = a_number(0.01, 1e4, "mm")("Left out, 10 modules.")


@dataclass(frozen=True)
class DirectDesign(Result):
    """What `direct_design` returns. Angles in degrees; pairs of flanks are drive, coast."""

    tip_angles: Degrees[tuple[float, ...]]
    working_pressure_angles: Degrees[tuple[float, ...]]
    contact_ratios: tuple[float, ...]
    path_points: Mm[list[float]]
    """A, B, … of the drive flanks: six at a high contact ratio. In mm from the pitch point."""
    gears: list[GearData]
    cutters: list[Cutter | None]
    warnings: list[str]
    design: Design = field(metadata=DETAIL)


@dataclass(frozen=True)
class AreaOfExistence:
    """Fields over the plane of the two tip angles, in degrees; NaN where no mesh closes."""

    tip_angles: tuple[Array, Array]
    working_angle: Array
    contact_ratio: Array
    limits: dict[str, Array]
    wanted_ratio: float

    @property
    def margin(self) -> Array:
        """Positive inside the area."""
        return np.min([*self.limits.values(), self.contact_ratio - self.wanted_ratio], axis=0)


def direct_design(request: DirectRequest) -> DirectDesign:
    """Solve for the teeth. The result's `design` is an ordinary one."""
    pair = _pair(request)
    tips, train = _picked(request, pair) if request.tip_angles else _highest(request, pair)
    paths = [train.meshes[0].path_of_contact(flank) for flank in Flank]
    warnings = list[str](train.warnings)
    if paths[0].contact_ratio < request.contact_ratio - 1e-3:
        reached, asked = paths[0].contact_ratio, request.contact_ratio
        warnings.append(f"this point's contact ratio is {reached:.3f}, under {asked:g}")
    return DirectDesign(
        tuple(map(math.degrees, tips)),
        tuple(math.degrees(path.working_pressure_angle) for path in paths),
        tuple(path.contact_ratio for path in paths),
        paths[0].zone_ends(),
        gear_data(train.stages[0]),
        [rack_cutter(gear) for gear in train.gears],
        warnings,
        train.design,
    )


def area_of_existence(request: DirectRequest) -> AreaOfExistence:
    """A window round the area, wide enough to show the isograms of lower contact ratios."""
    pair = _pair(request)
    ratios = np.linspace(max(request.contact_ratio - 0.3, 1), request.contact_ratio + 1.5, 10)
    tips = np.hstack([_isogram(pair, ratio)[0] for ratio in ratios])
    if not tips.size:
        raise _no_area(request, pair)
    spans = zip(tips.min(axis=1), tips.max(axis=1), strict=True)
    margins = [(a - 0.1 * (b - a) - 0.002, b + 0.1 * (b - a) + 0.002) for a, b in spans]
    grid = np.meshgrid(*(np.linspace(low, high, 121) for low, high in margins))
    working = pair.working_angle(grid)
    tip_angles = np.degrees(grid[0]), np.degrees(grid[1])
    maps = pair.contact_ratio(grid, working), pair.limits(grid, working)
    return AreaOfExistence(tip_angles, np.degrees(working), *maps, request.contact_ratio)


def _pair(request: DirectRequest) -> DirectPair:
    first, second = whole_numbers("teeth", request.teeth, 2, "20 40")
    if len(request.top_lands) != 2 or len(request.tip_angles) not in (0, 2):
        raise refuse("{top_lands} and {tip_angles} take two numbers each, such as 0.25 0.25")
    if request.internal and second <= first:
        raise DesignError(f"teeth: the ring needs more than the pinion; give {first} {first + 20}")
    teeth = (first, -second if request.internal else second)
    return DirectPair(teeth, request.asymmetry_factor, request.top_lands)


def _isogram(pair: DirectPair, contact_ratio: float) -> tuple[Array, Array]:
    """Tip and working angles of the points with that contact ratio inside the limits."""
    working = pair.highest_working_angle(contact_ratio, _SHARES)
    tips = np.array(pair.tips(working, contact_ratio, _SHARES))
    inside = np.min(list(pair.limits(tips, working).values()), axis=0) >= 0
    return tips[:, inside], working[inside]


def _no_area(request: DirectRequest, pair: DirectPair) -> DesignError:
    ratios = np.arange(request.contact_ratio - 0.02, 1, -0.02)
    reached = next((ratio for ratio in ratios if _isogram(pair, ratio)[1].size), None)
    inside = "{contact_ratio=} or less lies inside them; or use"
    advice = Finding(inside, below(reached + 1e-9, 2)) if reached else "use"
    return refuse(
        "{contact_ratio=:g} lies beyond the interference limits; {} more teeth, thinner {top_lands}"
        " or an {asymmetry_factor} nearer 1",
        request.contact_ratio,
        advice,
    )


def _highest(request: DirectRequest, pair: DirectPair) -> tuple[Values, Machine]:
    """The highest drive angle at which a cutter exists and leaves the whole path of contact."""
    tips, working = _isogram(pair, request.contact_ratio)
    if not working.size:
        raise _no_area(request, pair)
    order = np.argsort(-working)
    for index in order[:: max(len(order) // 150, 1)]:
        try:
            train = _generated(request, pair, tips[:, index], working[index])
        except DesignError:
            continue
        rounded = all((g.tooth.drive.cutter_tip_radius or 0) >= _SHARPEST for g in train.gears)
        whole = forward_contact_ratio(train) > request.contact_ratio - 1e-4
        if rounded and whole and not interferes(train):
            return tips[:, index], train
    raise refuse(
        "no cutter can make any tooth of this area without cutting into its flanks; use wider"
        " {top_lands}, such as 0.4 0.4, a lower {contact_ratio} or more teeth"
    )


def _picked(request: DirectRequest, pair: DirectPair) -> tuple[Values, Machine]:
    tips = np.radians(request.tip_angles)
    working = float(pair.working_angle(tips))
    if math.isnan(working):
        broken = ["no mesh closes there"]
    else:
        margins = pair.limits(tips, working).items()
        broken = [f"interference at the {name}" for name, m in margins if m < 0]
        broken += ["a contact ratio under 1"] * bool(pair.contact_ratio(tips, working) < 1)
    if broken:
        best = " ".join(f"{math.degrees(tip):.3f}" for tip in _highest(request, pair)[0])
        raise refuse(
            "{tip_angles} lie outside the area of existence ({}); {} lie inside", broken[0], best
        )
    return tips, _generated(request, pair, tips, working)


def _generated(request: DirectRequest, pair: DirectPair, tips: Values, working: float) -> Machine:
    """The rack is the one that rolls on the working pitch circles, so the shifts cancel."""
    coast = float(pair.coast(working))
    surplus = pair.thickness(0, tips[0], working) - math.pi / 2
    shift = surplus / (math.tan(working) + math.tan(coast))
    shift = round(float(shift), 8) + 0.0
    gears = tuple(
        Gear(
            teeth=abs(z),
            internal=z < 0,
            face_width=request.face_width or 10 * request.module,
            profile_shift=math.copysign(1, z) * outward + 0.0,
            addendum=round(z / 2 * (math.cos(working) / math.cos(tip) - 1) - outward, 8),
        )
        for z, tip, outward in zip(pair.teeth, tips, (shift, -shift), strict=True)
    )
    design = Design(
        module=request.module,
        drive_pressure_angle=round(math.degrees(working), 8),
        coast_pressure_angle=round(math.degrees(coast), 8),
        gears=gears,
    )
    return lay_out(with_fitted_roots(design))
