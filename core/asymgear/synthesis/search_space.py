"""The search's request, and the sizing of one tooth form to meet it."""

import dataclasses
import math
from dataclasses import dataclass
from functools import partial
from typing import Any

from asymgear.analysis.analyze import analyze
from asymgear.analysis.rate import rate
from asymgear.design import Design, Gear, Load, Material, RatingOptions, format_design, parse_design
from asymgear.design.materials import LIBRARY
from asymgear.design.parameter import Section, parameter
from asymgear.errors import DesignError
from asymgear.geometry.train import lay_out
from asymgear.synthesis.proportions import with_tallest_teeth

MODULES = (
    0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2,
    2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28,
    32, 36, 40, 45, 50,
)  # fmt: skip
DIMENSIONS = 6
"""Of a form: pinion teeth, two angles, two shifts and an addendum limit, each from 0 to 1."""
_TOP_LAND = 0.25
"""In modules: the least, which leaves room for backlash."""
_WIDTH_PER_DIAMETER = 0.2, 1.0

_space = partial(parameter, float, default=None, unit="mm", low=0.1, high=1e5)


@dataclass(frozen=True, kw_only=True)
class SearchRequest(Section):
    """What an external pair has to do, and the space that it may take."""

    torque: float = parameter(float, "On the pinion.", unit="N·m", low=1e-4, high=1e7)
    speed: float = parameter(float, "Of the pinion.", unit="rpm", low=1e-3, high=1e6)
    ratio: float = parameter(float, "Wheel teeth over pinion teeth.", low=1, high=20)
    tolerance: float = parameter(float, "Of the ratio.", 2.0, unit="%", low=0, high=50)
    life: float = parameter(float, "Required running time.", 20000.0, unit="h", low=1e-3, high=1e7)
    coast_torque: float = parameter(
        float, "On the coast flanks; 0 for one way.", 0.0, unit="N·m", low=0, high=1e7
    )
    application_factor: float = parameter(float, "KA.", 1.0, low=1, high=10)
    material: str = parameter(
        str,
        "Of both gears.",
        "case-hardened-steel",
        words=tuple(k for k in LIBRARY if k != "plastic"),
    )
    helix_angle: float = parameter(float, "Of the pinion.", 0.0, unit="°", low=-45, high=45)
    max_center_distance: float | None = _space("Left out, there is no limit.")
    max_face_width: float | None = _space("Left out, the pinion's diameter.")
    samples: int = parameter(int, "Forms screened in each family.", 320, low=8, high=1_000_000)
    keep: int = parameter(
        int, "The best of each family, refined by finite elements.", 6, low=1, high=1000
    )
    seed: int = parameter(int, "The same seed gives the same result.", 0, low=0, high=2**32)


def volume(design: Design) -> float:
    """The size that is minimised: both gears' tip cylinders, in cm³."""
    return 1e-3 * sum(math.pi * g.tip_radius**2 * g.gear.face_width for g in lay_out(design).gears)


def screen(request: SearchRequest, symmetric: bool, forms: list[list[float]]) -> list[Any]:
    """For each form, its volume and design file by the formulas; None if it will not do."""

    def sized(form: list[float]) -> Any:
        try:
            design = _sized(request, _shaped(request, form, symmetric))
        except DesignError:
            return None
        return design and [volume(design), format_design(design)]

    return [sized(form) for form in forms]


def refine(request: SearchRequest, text: str) -> dict[str, Any] | None:
    """Size a screened design again on finite-element stress, and find how it runs."""
    rating = RatingOptions(root_stress="finite-elements")
    try:
        design = _sized(request, dataclasses.replace(parse_design(text), rating=rating))
        if design is None:
            return None
        result = analyze(design)
    except DesignError:
        return None
    mesh = result.meshes[0]
    return {
        "design": format_design(design),
        "center_distance": mesh.center_distance,
        "volume": volume(design),
        "safety_contact": result.lowest("safety_contact"),
        "safety_root": result.lowest("safety_root"),
        "efficiency": result.efficiency,
        "transmission_error_um": mesh.drive.transmission_error_um,
    }


def _shaped(request: SearchRequest, form: list[float], symmetric: bool) -> Design:
    """Both families draw from the same ranges, so that their comparison is fair."""
    pinion = round(12 * 5 ** form[0])
    pinion = min(
        range(pinion, pinion + 10), key=lambda z: _ratio_error(request, z) > request.tolerance
    )
    if _ratio_error(request, pinion) > request.tolerance:
        raise DesignError("no teeth give the ratio")
    drive, coast = (round(14 + 28 * share, 1) for share in form[1:3])
    shifts = round(-0.2 + 0.8 * form[3], 2), round(-0.5 + form[4], 2)
    material = Material(kind=request.material)
    design = Design(
        module=1,
        drive_pressure_angle=drive,
        coast_pressure_angle=None if symmetric else coast,
        helix_angle=request.helix_angle,
        gears=tuple(
            Gear(
                teeth=z,
                face_width=pinion,
                profile_shift=x + 0.0,
                material=material,
            )
            for z, x in zip((pinion, round(pinion * request.ratio)), shifts, strict=True)
        ),
        load=Load(
            torque=request.torque,
            speed=request.speed,
            life=request.life,
            coast_torque=request.coast_torque,
            application_factor=request.application_factor,
        ),
    )
    return with_tallest_teeth(design, _TOP_LAND, 0.9 + form[5])


def _ratio_error(request: SearchRequest, pinion: int) -> float:
    return 100 * abs(round(pinion * request.ratio) / (pinion * request.ratio) - 1) - 1e-9


def _sized(request: SearchRequest, design: Design) -> Design | None:
    """The smallest standard module that holds within the space, then the narrowest face."""
    train = lay_out(design)
    if train.warnings:
        return None
    distance, diameter = (
        length / design.module
        for length in (train.meshes[0].center_distance, 2 * train.gears[0].plan.radius)
    )
    modules = [m for m in MODULES if m * distance <= (request.max_center_distance or math.inf)]

    def at(module: float, width: float) -> tuple[Design, float]:
        sized = dataclasses.replace(design, module=module)
        sized = sized.with_gear(0, face_width=width).with_gear(1, face_width=width)
        verdict = rate(sized).verdict
        return sized, verdict.torque_capacity / request.torque if verdict else 0.0

    def widest(module: float) -> float:
        width = min(_WIDTH_PER_DIAMETER[1] * diameter * module, request.max_face_width or math.inf)
        return max(math.floor(10 * width) / 10, 0.1)

    # Capacity grows with the square of the module at a fixed width, and its cube at a fixed shape.
    tried: dict[float, tuple[Design, float]] = {}
    module = design.module
    while modules:
        module = next((m for m in modules if m >= module), modules[-1])
        tried[module] = at(module, widest(module))
        holds = tried[module][1] >= 1
        modules = [m for m in modules if (m < module if holds else m > module)]
        module /= max(tried[module][1], 1e-9) ** (1 / 3)
        if holds and modules and module > modules[-1] * 1.02:
            break
    holding = [m for m, (_, reserve) in tried.items() if reserve >= 1]
    if not holding:
        return None
    best, reserve = tried[min(holding)]
    for _ in range(3):
        width = best.gears[0].face_width
        narrower = (
            math.ceil(10 * max(width / reserve, _WIDTH_PER_DIAMETER[0] * diameter * best.module))
            / 10
        )
        if narrower > 0.995 * width:
            break
        trial, reserve = at(best.module, narrower)
        if reserve < 1:
            break
        best = trial
    return best
