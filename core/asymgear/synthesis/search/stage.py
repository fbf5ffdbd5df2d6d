"""One stage of a search: its tooth counts, the design for a form, and that design's margins."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from asymgear.design import Design, Gear
from asymgear.errors import DesignError
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.checks import LOW_CONTACT_RATIO
from asymgear.geometry.cylindrical.generation import shift_without_undercut
from asymgear.layout import lay_out
from asymgear.machine import Machine
from asymgear.machine.planetary.spacing import assembles, neighbour_gap
from asymgear.rating.loading import Service
from asymgear.rating.outcome import Check
from asymgear.rating.raters import check_all
from asymgear.synthesis.proportions import (
    LEAST_CLEARANCE,
    USUAL_TOP_LAND,
    with_fitted_roots,
    with_tallest_teeth,
)
from asymgear.synthesis.search.outline import Outline, outline, room_margins
from asymgear.synthesis.search.space import SearchRequest

Form = dict[str, float]
"""`size` is the logarithm of the module and `width` that of the face over the pinion's diameter.
`relief` is the tip relief over the teeth's deflection. Without `coast` the teeth are symmetric."""
Teeth = list[int]

PINIONS = range(12, 61)
_NARROWEST = 0.2
"""In pinion diameters, unless the space asks for less."""
_PAIR_STIFFNESS = 14.0
"""In N/(mm·µm), of steel teeth. It only sets the scale of the relief."""
_SPARE = 0.003
"""In modules or pitches, so that rounding breaks no geometric limit."""


@dataclass(frozen=True)
class Stage:
    """What one stage is asked for."""

    request: SearchRequest
    kind: str
    ratio: float
    before: float = 1.0
    """The ratio of the stages before it."""
    earlier: tuple[Outline, ...] = ()
    space: tuple[float | None, ...] = (None, None, None)
    """For it and the earlier stages together."""
    later: tuple[str, ...] = ()
    """The kinds of the stages that follow."""


class Measure(NamedTuple):
    outline: Outline
    strength: dict[str, float]
    """For each check, the logarithm of its safety over the required one."""
    shape: dict[str, float]
    """The margins of the teeth and of the space; negative where a limit is broken."""


def ratio_of(teeth: Teeth) -> float:
    return teeth[1] / teeth[0] if len(teeth) == 2 else 1 + teeth[2] / teeth[0]


def teeth_for(stage: Stage, pinion: int) -> Teeth | None:
    """The nearest to the stage's ratio with which the whole ratio can be within its tolerance."""
    request = stage.request
    wanted = stage.ratio if stage.later else request.ratio / stage.before
    sets = []
    for last in range(-4, 5):
        if stage.kind == "pair":
            sets.append([pinion, round(pinion * wanted) + last])
        elif assembles(pinion, ring := round(pinion * (wanted - 1)) + last, request.planets):
            sets.append([pinion, (ring - pinion) // 2, ring])
    for teeth in sorted(sets, key=lambda teeth: abs(ratio_of(teeth) - wanted)):
        if min(teeth) < PINIONS[0]:
            continue
        reached = stage.before * ratio_of(teeth)
        if not stage.later:
            within = 100 * abs(reached / request.ratio - 1) <= request.tolerance + 1e-9
            return teeth if within else None
        final = replace(stage, kind=stage.later[0], before=reached, later=())
        if len(stage.later) > 1 or any(teeth_for(final, z) for z in PINIONS[4:24]):
            return teeth
    return None


def design_of(stage: Stage, teeth: Teeth, form: Form, *, rounded: bool = False) -> Design:
    """With roots as round as the tips allow."""
    return with_fitted_roots(_unfitted(stage, teeth, form, rounded))


def with_sound_tips(stage: Stage, teeth: Teeth, form: Form) -> Form:
    """The form with any tip lowered that would be too thin."""
    keys = [f"addendum{index}" for index in range(len(teeth))]
    try:
        design = _unfitted(stage, teeth, form, rounded=False)
        design = with_tallest_teeth(design, USUAL_TOP_LAND + _SPARE, [form[key] for key in keys])
    except DesignError:
        return form
    return form | {key: gear.addendum for key, gear in zip(keys, design.gears, strict=True)}


def _unfitted(stage: Stage, teeth: Teeth, form: Form, rounded: bool) -> Design:
    def figure(value: float, digits: int) -> float:
        return round(value, digits) + 0.0 if rounded else value

    request, module = stage.request, figure(math.exp(form["size"]), 6)
    diameter = module * teeth[0] / math.cos(math.radians(request.helix_angle))
    width = diameter * math.exp(form["width"])
    if rounded:
        digits = 1 if width >= 20 else 2
        width = math.ceil(width * 10**digits - 1e-6) / 10**digits
    paths = request.planets if len(teeth) == 3 else 1
    force = 2e3 * request.torque * stage.before * request.application_factor / (diameter * paths)
    relief = figure(form.get("relief", 0.0) * force / (width * _PAIR_STIFFNESS), 1)
    gears = tuple(
        Gear(
            teeth=count,
            face_width=width,
            profile_shift=figure(form[f"shift{index}"], 3) if index < 2 else None,
            addendum=figure(form[f"addendum{index}"], 3),
            tip_relief_um=relief,
            material=request.gear_material,
            accuracy_class=request.accuracy_class,
        )
        for index, count in enumerate(teeth)
    )
    others = request.duty(stage.before)
    if len(teeth) == 3:
        others["planets"] = paths
    return Design(
        kind=stage.kind,
        module=module,
        drive_pressure_angle=figure(form["drive"], 2),
        coast_pressure_angle=figure(form["coast"], 2) if "coast" in form else None,
        helix_angle=request.helix_angle,
        gears=gears,
        **others,
    )


def measure(stage: Stage, teeth: Teeth, form: Form) -> Measure | None:
    """By the formulas, at the torque with its reserve. None where the form will not do at all."""
    try:
        train = lay_out(design_of(stage, teeth, form))
        shape = _tooth_margins(train)
        if train.doubts and min(shape.values()) >= 0:
            return None
        strength = strengths(train, 1 + stage.request.reserve / 100)
    except DesignError:
        return None
    size, request = outline(train), stage.request
    shape |= room_margins(request, [*stage.earlier, size], stage.space)
    if not (request.max_face_width or request.max_depth):
        shape["narrow"] = form["width"] - math.log(_NARROWEST)
    return Measure(size, strength, shape)


def strengths(train: Machine, scale: float) -> dict[str, float]:
    return by_name([rated.check for rated in check_all(Service.of(train, 0, scale))])


def by_name(checks: list[Check]) -> dict[str, float]:
    reserves = {f"{c.mode} {c.part or c.gear} {c.mesh} {c.flank}": c.reserve for c in checks}
    return {name: math.log(min(max(reserve, 1e-6), 1e6)) for name, reserve in reserves.items()}


def _tooth_margins(train: Machine) -> dict[str, float]:
    """Smooth measures of the geometric warnings, so that a refinement can follow their edges."""
    module, margins = train.design.module, {}
    for index, gear in enumerate(train.gears):
        deepest = cutter.deepest_cutter(gear.plan.normal_angles) - 2 * LEAST_CLEARANCE
        margins[f"depth {index}"] = deepest - gear.gear.addendum
        margins[f"top land {index}"] = gear.tooth.top_land() / module - USUAL_TOP_LAND
        for flank in () if gear.gear.internal else Flank:
            least = shift_without_undercut(gear.tooth.side(flank))
            margins[f"undercut {index} {flank}"] = gear.plan.shift - least
    for mesh in train.meshes:
        for flank in Flank:
            ratio = mesh.path_of_contact(flank).contact_ratio
            margins[f"contact {mesh.index} {flank}"] = ratio - LOW_CONTACT_RATIO
    if train.scheme.planet:
        distance, tip = train.meshes[0].center_distance, 2 * train.gears[1].tip_radius
        margins["neighbours"] = neighbour_gap(distance, tip, train.design.planets) / module - 0.5
    return {name: margin - _SPARE for name, margin in margins.items()}
