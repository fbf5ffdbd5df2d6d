"""The pieces of work that a search hands to its workers. Each returns plain JSON data."""

import math
from dataclasses import replace
from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.design import TABLES, Design, format_design, parse_design
from asymgear.errors import DesignError
from asymgear.layout import lay_out
from asymgear.rating import modes
from asymgear.synthesis.reserve import capacity_ratio, holds_with
from asymgear.synthesis.search.outline import Outline, outer_size, outline, room_margins
from asymgear.synthesis.search.sizing import Corrections, improved, scaled
from asymgear.synthesis.search.stage import (
    Form,
    Stage,
    Teeth,
    by_name,
    design_of,
    strengths,
    with_sound_tips,
)

Point = dict[str, Any]
"""`merit`, `teeth`, `form`, and the `corrections` that the merit was found with."""

_HELPED_BY_RELIEF = modes.SCUFFING, modes.MICROPITTING
_OF_SPACE = "X", "Y", "center distance", "output shaft", "earlier shaft"
_RELIEF_PAYS = 0.01
_ROUNDS = 5
_BROKEN, _HOPELESS = 0.0005, 0.03
"""A limit that is missed by more than these is broken, or out of reach."""
_NEAR_ENOUGH = 1.01
"""A capacity within this factor of the wanted one is not worth another analysis."""


def point(teeth: Teeth, form: Form, corrections: Corrections, merit: float = 0.0) -> Point:
    return {"merit": merit, "teeth": teeth, "form": form, "corrections": corrections}


def screen(stage: Stage, starts: list[Point], rounds: int) -> list[Point]:
    """Those that mesh, each with the merit that scaling it to the duty promises."""
    meshing = []
    for start in starts:
        teeth = start["teeth"]
        if sized := scaled(stage, teeth, with_sound_tips(stage, teeth, start["form"]), rounds):
            meshing.append(point(teeth, sized.form, start["corrections"], sized.merit))
    return meshing


def explore(stage: Stage, start: Point) -> Point | None:
    """Refine a start fully, with a tip relief if that pays, and learn what the formulas miss."""
    request, teeth = stage.request, start["teeth"]
    first = scaled(stage, teeth, start["form"])
    best = first and improved(stage, teeth, first.form, start["corrections"], 6)
    if best is None:
        return None
    tight = (name for name, margin in best.found.strength.items() if margin < 0.05)
    helped = request.helix_angle or any(name.startswith(_HELPED_BY_RELIEF) for name in tight)
    may = request.tip_relief == "automatic" and not request.gear_material.plastic
    if may and helped and "relief" not in best.form:
        other = improved(stage, teeth, best.form | {"relief": 1.0}, start["corrections"], 5)
        best = other if other and other.merit < best.merit - _RELIEF_PAYS else best
    try:
        corrections = _analysed(design_of(stage, teeth, best.form))[1]
    except DesignError:
        return None
    return refine(stage, point(teeth, best.form, corrections), 6, ())


def refine(stage: Stage, start: Point, rounds: int, fixed: tuple[str, ...]) -> Point | None:
    teeth, corrections = start["teeth"], start["corrections"]
    form = with_sound_tips(stage, teeth, start["form"])
    best = improved(stage, teeth, form, corrections, rounds, reach=0.6, fixed=fixed)
    if best is None:
        return None
    return point(teeth, best.form, corrections, best.merit) | {"broken": best.broken > _HOPELESS}


def finish(stage: Stage, start: Point, earlier: list[str]) -> Point | None:
    """Size a stage to the verdict of the full analysis. The last also gets the whole's `row`."""
    request, teeth, form = stage.request, start["teeth"], start["form"]
    corrections, wanted = start["corrections"], 1 + request.reserve / 100
    best: Point | None = None
    spare = 0.0003
    for attempt in range(_ROUNDS):
        aims = {name: value - spare for name, value in corrections.items()}
        aims |= dict.fromkeys(_OF_SPACE, -spare)
        aims["Z"] = -spare - 0.002  # the face is rounded up
        # Once the form is settled only the face moves, since that leaves the corrections true.
        sized = None
        if attempt > 1:
            sized = improved(stage, teeth, form, aims, 2, fixed=form.keys() - {"width"})
        if sized is None or sized.broken > _BROKEN:
            sized = improved(stage, teeth, form, aims, 3, reach=0.3, fixed=["size"])
        if sized and _BROKEN < sized.broken < _HOPELESS:
            sized = improved(stage, teeth, sized.form, aims, 2, reach=0.3, fixed=["size"])
        if sized is None or sized.broken > 4 * _BROKEN:
            break
        form = sized.form
        try:
            design = _within_face(stage, design_of(stage, teeth, form, rounded=True))
            result, corrections = _analysed(design)
        except DesignError:
            break
        train = lay_out(design)
        size = outline(train)
        fits = min(room_margins(request, [*stage.earlier, size], stage.space).values(), default=0)
        if train.doubts or fits < 0 or not holds_with(request.reserve, design, result.verdict):
            spare += 0.002
            continue
        if best is None or size.volume < best["merit"]:
            record = {"outline": list(size), "design": format_design(_exact(design))}
            best = point(teeth, form, corrections, size.volume) | record
        if capacity_ratio(design, result.verdict) < _NEAR_ENOUGH * wanted:
            break
    if best is None or stage.later:
        return best
    row = _row(stage, [*earlier, best["design"]], [*stage.earlier, Outline(*best["outline"])])
    return row and best | {"row": row}


def _within_face(stage: Stage, design: Design) -> Design:
    """Undo a rounding of the face beyond its limit."""
    most = stage.request.max_face_width or math.inf
    for index, gear in enumerate(design.gears):
        design = design.with_gear(index, face_width=min(gear.face_width, most))
    return design


def _exact(design: Design) -> Design:
    return replace(design, rating=replace(design.rating, root_stress="finite-elements"))


def _analysed(design: Design) -> tuple[Analysis, Corrections]:
    result, quick = analyze(_exact(design)), strengths(lay_out(design), 1.0)
    exact = by_name(result.verdict.checks if result.verdict else [])
    return result, {name: exact.get(name, value) - value for name, value in quick.items()}


def _row(stage: Stage, texts: list[str], outlines: list[Outline]) -> dict[str, Any] | None:
    """The figures of the whole reducer, if it holds as a whole."""
    request, stages = stage.request, [parse_design(text) for text in texts]
    design = stages[0]
    if len(stages) > 1:
        bare: dict[str, Any] = {key: table() for key, table in TABLES.items()}
        joined = tuple(replace(stage, compound=i > 0, **bare) for i, stage in enumerate(stages))
        design = _exact(Design(kind="gearbox", stages=joined, **request.duty()))
    try:
        result = analyze(design)
    except DesignError:
        return None
    if not result.verdict or not holds_with(request.reserve, design, result.verdict):
        return None
    return {
        "design": format_design(design),
        "ratio": abs(result.ratio or 0.0),
        "center_distance": outlines[-1].center_distance,
        "volume": sum(outline.volume for outline in outlines),
        "outer_size": list(outer_size(outlines)),
        "torque_capacity": result.verdict.torque_capacity,
        "limit": result.verdict.mode,
        "safety_contact": result.lowest("safety_contact"),
        "safety_root": result.lowest("safety_root"),
        "efficiency": result.efficiency,
        "transmission_error_um": result.each_stage[-1].meshes[0].drive.transmission_error_um,
    }
