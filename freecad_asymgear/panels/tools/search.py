"""The search dialog."""

import math
from functools import partial

from asymgear.design import Design
from asymgear.geometry.flank import Flank
from asymgear.loads.cases import nominal_case
from asymgear.machine.kinds import scheme_of
from asymgear.report import display, ranking
from asymgear.report.canvas import image
from asymgear.report.figures import maps
from asymgear.report.units import diametral_pitch
from asymgear.results import Progress
from asymgear.synthesis.search.run import Candidate, SearchRequest
from freecad_asymgear.panels.tools.search_process import search_on_all_cores
from freecad_asymgear.panels.tools.tool import Export, Outcome, Picture, Tool, Values, page
from freecad_asymgear.starts import STARTS
from freecad_asymgear.support import noop, tr


def _search_start(design: Design | None) -> Values:
    like = design or STARTS["pair"]
    stages = like.stages or (like,)
    gears = [gear for stage in stages for gear in stage.gears]
    schemes = [scheme_of(stage) for stage in stages]
    ratio = math.prod(abs(scheme.speeds[scheme.output]) for scheme in schemes) or 1.0
    orbits = {bool(scheme.planet) for scheme in schemes}
    layout = "any" if len(orbits) > 1 else "planetary" if True in orbits else "parallel"
    duty = {
        key: getattr(like.load, key)
        for key in ("speed", "life", "coast_torque", "application_factor", "peak_torque")
    }
    if like.load.spectrum:
        case = nominal_case(like.load, Flank.DRIVE)[0]
        coast = like.load.highest_torque(Flank.COAST.sign)
        duty |= {"speed": case.speed, "life": case.hours, "coast_torque": coast}
    return duty | {
        "torque": like.load.reference_torque or 50.0,
        "ratio": max(ratio, 1 / ratio),
        "layout": "pair" if like.kind == "pair" else layout,
        "accuracy_class": max(gear.accuracy_class for gear in gears),
        "oil_grade": like.lubricant.grade,
        "temperature": like.lubricant.temperature,
    }


def _search(values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = search_on_all_cores(SearchRequest(**values), progress)
    designs = {_name(row): row.design for row in result.candidates}
    plot = Picture(tr("Trade-offs"), image(maps.tradeoff_figure(result)))
    export = Export(tr("Save all designs…"), partial(ranking.write_ranking, result))
    html = page([ranking.summary_table(result), *ranking.stage_table(result)], [])
    return Outcome(html, [plot], designs, [export], ranking.candidate_table(result))


def _name(row: Candidate) -> str:
    if len(row.stages) > 1:
        return f"{row.rank}: {ranking.teeth_of(row)}"
    angles = "{:g}°/{:g}°".format(*row.pressure_angles)
    size = f"m {row.module:g}"
    if display.system() == "inch":
        size += f" (DP {diametral_pitch(row.module):.4g})"
    return f"{row.rank}: {size}, {ranking.teeth_of(row)}, {angles}"


SEARCH = Tool(
    noop("Search"), _search, ("pair", "planetary", "gearbox"), SearchRequest, _search_start
)
