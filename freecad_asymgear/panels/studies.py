"""The tools that study a feature and leave it as it is: analysis, report and workshop data."""

from dataclasses import dataclass
from functools import partial

import Import
from PySide import QtCore

import asymgear
from asymgear.design import Design
from asymgear.design.parameter import Section, parameter
from asymgear.errors import DesignError
from asymgear.files import atomic_path
from asymgear.geometry.workshop import cutter_profile
from asymgear.report import plots, tables
from asymgear.report.markup import bullets, element
from asymgear.results import Progress, part_of
from freecad_asymgear import solids
from freecad_asymgear.commands.base import ANY, TRAINS
from freecad_asymgear.panels.tool import Export, Outcome, Tool, Values, needed, page, picture
from freecad_asymgear.support import noop, tr


@dataclass(frozen=True, kw_only=True)
class WorkshopInputs(Section):
    gear: int = parameter(int, "Counted from 1.", 1, low=1, high=50)
    pin: float | None = parameter(
        float, "Diameter of the pins or balls.", None, unit="mm", low=1e-3, high=1e4
    )
    span_teeth: int | None = parameter(int, "Teeth to span.", None, low=1, high=5000)


def _analyze(values: Values, at_hand: Design | None, progress: Progress) -> Outcome:
    design = needed(at_hand)
    analysis = asymgear.analyze(design, part_of(progress, 0, 0.2))
    shown, charts = tables.rating_tables(analysis), plots.analysis_charts(design, analysis)
    results = [analysis]
    warnings = list(analysis.warnings)
    try:
        sweep = asymgear.sweep_speeds(design, part_of(progress, 0.3, 0.6))
    except DesignError as error:
        warnings.append(str(error))
    else:
        results.append(sweep)  # type: ignore[arg-type]
        shown, charts = (
            shown + tables.dynamics_tables(sweep)[:1],
            charts + plots.dynamics_charts(sweep),
        )
        warnings += sweep.warnings
    pictures = []
    for count, chart in enumerate(charts):
        progress(0.6 + 0.4 * count / len(charts))
        pictures.append(picture(chart))
    html = page(
        shown, list(dict.fromkeys(warnings)), analysis.verdict.text if analysis.verdict else ""
    )
    html += bullets(method for result in results for method in result.methods)
    curves = Export(
        tr("Save curves as CSV…"),
        lambda folder: [asymgear.write_curves(r, folder) for r in results],
    )
    return Outcome(html, pictures, exports=[curves])


def _report(values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = asymgear.write_report(needed(design), values["path"], progress)
    link = QtCore.QUrl.fromLocalFile(values["path"]).toString(QtCore.QUrl.FullyEncoded)
    html = page([], result.warnings, result.verdict.text if result.verdict else "")
    return Outcome(
        html + element("a", tr("Open {path}").format(path=values["path"]), f'href="{link}"')
    )


def _workshop(values: Values, at_hand: Design | None, progress: Progress) -> Outcome:
    design, gear = needed(at_hand), values["gear"]
    result = asymgear.measure(design, **values)
    deck = partial(asymgear.write_calculix, design, gear=gear)
    exports = [Export(tr("Save CalculiX deck…"), deck, f"gear{gear}.inp", "CalculiX (*.inp)")]
    if result.cutter:
        write = partial(_write_cutter, design, gear)
        exports.insert(
            0, Export(tr("Save cutter profile…"), write, f"cutter{gear}.dxf", "DXF (*.dxf)")
        )
    return Outcome(page(tables.result_tables("", result), result.warnings), exports=exports)


def _write_cutter(design: Design, gear: int, path: str) -> None:
    with atomic_path(path) as scratch:
        Import.writeDXFShape([solids.polygon(cutter_profile(design, gear))], str(scratch))


TOOLS = {
    "analyze": Tool(noop("Analysis"), _analyze, TRAINS, at_once=True),
    "report": Tool(
        noop("Report"), _report, ANY, at_once=True, asks=("report.html", "HTML (*.html)")
    ),
    "workshop": Tool(noop("Workshop data"), _workshop, ANY, WorkshopInputs, at_once=True),
}
