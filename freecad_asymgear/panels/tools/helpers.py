"""The design helpers. Each offers its answer as designs for the feature at hand."""

import dataclasses
from dataclasses import dataclass
from functools import partial
from typing import Any

import asymgear
from asymgear.design import Design
from asymgear.design.model import RINGS
from asymgear.design.parameter import Section, parameter, parameters
from asymgear.design.stages import MOST_STAGES
from asymgear.errors import DesignError
from asymgear.geometry.flank import Flank
from asymgear.loads.cases import nominal_case
from asymgear.machine.kinds import scheme_of
from asymgear.report.canvas import image
from asymgear.report.figures import maps
from asymgear.report.figures.pattern import relief_figure
from asymgear.report.markup import bullets
from asymgear.report.tables.relief import relief_tables
from asymgear.report.tables.table import result_tables
from asymgear.results import Progress
from asymgear.synthesis.asymmetry import AsymmetryRequest
from asymgear.synthesis.balance import KEEP
from asymgear.synthesis.direct import DirectRequest
from asymgear.synthesis.proportions import adopt_teeth
from asymgear.synthesis.relief.request import ReliefRequest
from asymgear.synthesis.reserve import reserve_parameter
from asymgear.synthesis.roots.optimize import METHODS
from asymgear.synthesis.tooth_counts import ToothCountRequest
from freecad_asymgear.panels.tools.search import SEARCH
from freecad_asymgear.panels.tools.tool import Outcome, Picture, Tool, Values, needed, page
from freecad_asymgear.starts import STARTS
from freecad_asymgear.support import noop, tr
from freecad_asymgear.window import TRAINS


@dataclass(frozen=True, kw_only=True)
class StageChoice(Section):
    stage: int = parameter(int, "Of the gearbox, counted from 1.", 1, low=1, high=MOST_STAGES)


@dataclass(frozen=True, kw_only=True)
class MeshChoice(StageChoice):
    mesh: int = parameter(int, "Counted from 1.", 1, low=1, high=49)
    reserve: float = reserve_parameter()


@dataclass(frozen=True, kw_only=True)
class BalanceInputs(MeshChoice):
    keep: str = parameter(str, "What stays while the pinion is shifted.", KEEP[0], words=KEEP)


@dataclass(frozen=True, kw_only=True)
class ReliefInputs(ReliefRequest, MeshChoice):
    pass


@dataclass(frozen=True, kw_only=True)
class OptimizeInputs(StageChoice):
    method: str = parameter(
        str, "A free root, or a hob's two tip radii.", METHODS[0], words=METHODS
    )
    reserve: float = reserve_parameter()


def _answer(result: Any, design: Design | None, **more: Any) -> Outcome:
    verdict = getattr(result, "verdict", None)
    figures = dataclasses.replace(result, verdict=None) if verdict else result
    html = page(result_tables("", figures), result.warnings, verdict.text if verdict else "")
    return Outcome(html, designs={"": design} if design else {}, **more)


def _asymmetry_start(design: Design | None) -> Values:
    if design is None:
        return {}
    gears, load = design.gears[:3], design.load
    values = {
        "kind": design.kind,
        "teeth": [g.teeth for g in gears],
        "angle": design.drive_pressure_angle,
    }
    if len(gears) == 3:
        widths = [min(gears[1].face_width, gear.face_width) for gear in gears[::2]]
        values["width_ratio"] = widths[0] / widths[1]
    elif all(load.highest_torque(way.sign) for way in Flank):
        drive, coast = (nominal_case(load, way)[0] for way in Flank)
        values["torque_ratio"] = coast.torque / drive.torque
        values["drive_cycles"] = max(60 * drive.speed * drive.hours, 1)
        values["coast_cycles"] = max(60 * coast.speed * coast.hours, 1)
    return values


def _asymmetry(values: Values, design: Design | None, progress: Progress) -> Outcome:
    request = AsymmetryRequest(**values)
    result = asymgear.select_asymmetry(request)
    chosen = result.design
    if chosen and design and (design.kind, len(design.gears)) == (chosen.kind, len(chosen.gears)):
        scale = min(gear.face_width for gear in design.gears[:2]) / chosen.gears[0].face_width
        widths = [scale * gear.face_width for gear in chosen.gears]
        chosen = adopt_teeth(design, chosen)
        if request.width_ratio != _asymmetry_start(design).get("width_ratio", request.width_ratio):
            for index, width in enumerate(widths):
                chosen = chosen.with_gear(index, face_width=width)
    return _answer(result, chosen)


def _tooth_counts_start(design: Design | None) -> Values:
    like = design or STARTS["planetary"]
    scheme = scheme_of(like)
    speed = scheme.speeds[scheme.output]
    is_reducer = like.kind != "planetary" and abs(speed) > 1e-4
    return {
        "ratio": round(1 / speed, 2) if is_reducer else 5.0,
        "kind": like.kind,
        "second_module": like.second_module,
        "planets": like.planets,
        "held": like.held,
        "module": like.module,
        "largest_ring": 120 * like.module,
    }


def _tooth_counts(values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = asymgear.find_tooth_counts(ToothCountRequest(**values), design, progress)
    designs = {" / ".join(map(str, set.teeth)): set.design for set in result.sets}
    *figures, sets = result_tables("", result)
    note = tr("Efficiencies are estimates that count only the friction of the teeth.")
    return Outcome(page(figures, [note]), designs=designs, choices=sets)


def _direct_start(design: Design | None) -> Values:
    first, second = (like := design or STARTS["pair"]).gears
    return {
        "teeth": [first.teeth, second.teeth],
        "internal": second.internal,
        "module": like.module,
        "face_width": first.face_width,
    }


def _direct(values: Values, design: Design | None, progress: Progress) -> Outcome:
    """The area is drawn even where the point is refused, so that another can be clicked."""
    request = DirectRequest(**values)
    area = asymgear.area_of_existence(request)

    def chart(point: tuple[float, ...], title: str) -> list[Picture]:
        figure = maps.area_figure(area, point)
        png = image(figure)
        to_data = figure.transFigure + figure.axes[0].transData.inverted()
        return [
            Picture(
                title, png, lambda x, y: {"tip_angles": to_data.transform((x, y)).round(3).tolist()}
            )
        ]

    try:
        result = asymgear.direct_design(request)
    except DesignError as error:
        return Outcome(page([], [error.finding]), chart(request.tip_angles, str(error)))
    chosen = result.design
    if design:
        chosen = dataclasses.replace(
            adopt_teeth(design, chosen), module=chosen.module, helix_angle=0.0
        )
        if request.face_width not in (None, design.gears[0].face_width):
            chosen = chosen.with_gear(0, face_width=request.face_width).with_gear(
                1, face_width=request.face_width
            )
    title = tr("Click a point. This one has {0:.2f}° / {1:.2f}° and a contact ratio of {2:.3f}.")
    title = title.format(*result.working_pressure_angles, result.contact_ratios[0])
    return _answer(result, chosen, pictures=chart(result.tip_angles, title))


def _improve(name: str, values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = getattr(asymgear, name)(needed(design), **values, progress=progress)
    return _answer(result, result.design)


def _relief(values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = asymgear.suggest_relief(needed(design), **values, progress=progress)
    lead = result.verdict.text if result.verdict else ""
    html = page(relief_tables(result), result.warnings, lead) + bullets(result.methods)
    title = tr("The contact pattern before and after, at the highest torque")
    pictures = [
        Picture(title, image(relief_figure([direction]))) for direction in result.directions
    ]
    return Outcome(html, pictures, {"": result.design})


def _improver(title: str, work: Any, inputs: type, *, at_once: bool = False) -> Tool:
    def unused(design: Design | None) -> tuple[str, ...]:
        return () if design and design.stages else ("stage",)

    return Tool(title, work, TRAINS, inputs, at_once=at_once, unused=unused)


TOOLS = {
    "asymmetry": Tool(
        noop("Choose the asymmetry"),
        _asymmetry,
        parameters(AsymmetryRequest)["kind"].words,
        AsymmetryRequest,
        _asymmetry_start,
    ),
    "tooth_counts": Tool(
        noop("Find planetary teeth"),
        _tooth_counts,
        tuple(RINGS),
        ToothCountRequest,
        _tooth_counts_start,
    ),
    "direct": Tool(
        noop("Direct design"), _direct, ("pair",), DirectRequest, _direct_start, at_once=True
    ),
    "balance": _improver(
        noop("Balance the roots"), partial(_improve, "balance"), BalanceInputs, at_once=True
    ),
    "relief": _improver(noop("Shape the flanks"), _relief, ReliefInputs, at_once=True),
    "optimize": _improver(
        noop("Optimise the roots"), partial(_improve, "optimize"), OptimizeInputs
    ),
    "search": SEARCH,
}
