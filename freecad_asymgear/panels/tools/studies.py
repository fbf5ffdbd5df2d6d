"""The tools that study a feature and leave it as it is: analysis, report and workshop data."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import Import
from PySide import QtCore

import asymgear
from asymgear.analysis.advice import best_change
from asymgear.design import Design
from asymgear.design.parameter import Section, parameter
from asymgear.design.stages import MOST_STAGES
from asymgear.files import atomic_path
from asymgear.rating.result import Rating
from asymgear.report import display
from asymgear.report.markup import bullets, element, table_html
from asymgear.report.study import study
from asymgear.report.tables import ratings, table as tables
from asymgear.report.tables.overview import ADVICE, overview
from asymgear.results import Progress
from asymgear.workshop.measuring import cutter_profile
from freecad_asymgear import solids
from freecad_asymgear.panels.tools.tool import Export, Outcome, Picture, Tool, Values, needed, page
from freecad_asymgear.support import noop, tr
from freecad_asymgear.window import ANY, TRAINS

_DXF_VERSION = 14
_NO_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/asymgear/Dxf"
"""An empty group, which the DXF writer reads in place of the user's settings."""


@dataclass(frozen=True, kw_only=True)
class WorkshopInputs(Section):
    stage: int = parameter(int, "Of a gearbox, counted from 1.", 1, low=1, high=MOST_STAGES)
    gear: int = parameter(int, "Counted from 1, within its stage.", 1, low=1, high=50)
    pin: float | None = parameter(
        float, "Diameter of the pins or balls.", None, unit="mm", low=1e-3, high=1e4
    )
    span_teeth: int | None = parameter(int, "Teeth to span.", None, low=1, high=5000)


def _verdict(design: Design, rating: Rating[Any]) -> str:
    """The verdict, its checks, and what it leaves out. Qt's rich text cannot draw the bars."""
    first = overview(rating)
    if not (first and rating.verdict):
        return ""
    rows = [
        [check.mode, check.where, check.safety, check.required, "" if check.passes else tr("fails")]
        for check in first.checks
    ]
    header = [tr("Check"), tr("Where"), tr("Safety"), tr("Required"), ""]
    advice = best_change(design, rating.verdict)
    notes = first.notes | ({ADVICE: [advice]} if advice else {})
    parts = [element("h3", first.text)]
    if rows:
        parts.append(table_html(tables.Table("", header, rows)))
    return "\n".join(parts + [element("h4", tr(key)) + bullets(notes[key]) for key in notes])


def _analyze(values: Values, design: Design | None, progress: Progress) -> Outcome:
    studied = study(needed(design), progress)
    shown = ratings.rating_tables(needed(design), studied.analysis) + studied.sweep_tables
    html = _verdict(needed(design), studied.analysis) + page(shown, studied.warnings)

    def write_curves(folder: str) -> None:
        asymgear.write_curves(studied.analysis, folder)
        if studied.sweep:
            asymgear.write_curves(studied.sweep, folder)

    pictures = [
        Picture(tables.of_stage(stage, title) if stage else title, png)
        for stage, of_stage in [*studied.pictures.items(), (0, studied.sweep_pictures)]
        for title, png in of_stage.items()
    ]
    curves = Export(tr("Save curves as CSV…"), write_curves)
    return Outcome(html + bullets(studied.methods), pictures, exports=[curves])


def _report(values: Values, design: Design | None, progress: Progress) -> Outcome:
    result = asymgear.write_report(needed(design), values["path"], progress, units=display.system())
    link = QtCore.QUrl.fromLocalFile(values["path"]).toString(QtCore.QUrl.FullyEncoded)
    html = _verdict(needed(design), result) + page([], result.warnings)
    return Outcome(
        html + element("a", tr("Open {path}").format(path=values["path"]), f'href="{link}"')
    )


def _workshop(values: Values, at_hand: Design | None, progress: Progress) -> Outcome:
    design, gear = asymgear.stage_design(needed(at_hand), values["stage"]), values["gear"]
    result = asymgear.measure(design, gear, values["pin"], values["span_teeth"])
    lead = f"stage{values['stage']}-" if needed(at_hand).stages else ""
    deck = partial(asymgear.write_calculix, design, gear=gear)
    exports = [Export(tr("Save CalculiX deck…"), deck, f"{lead}gear{gear}.inp", "CalculiX (*.inp)")]
    if result.cutter:
        write = partial(_write_cutter, design, gear)
        exports.insert(
            0, Export(tr("Save cutter profile…"), write, f"{lead}cutter{gear}.dxf", "DXF (*.dxf)")
        )
    return Outcome(page(tables.result_tables("", result), result.warnings), exports=exports)


def _write_cutter(design: Design, gear: int, path: str) -> None:
    contour = solids.polygon(cutter_profile(design, gear))
    with atomic_path(path) as scratch:
        Import.writeDXFShape([contour], str(scratch), _DXF_VERSION, False, _NO_PREFERENCES)


TOOLS = {
    "analyze": Tool(noop("Analysis"), _analyze, TRAINS, at_once=True),
    "report": Tool(
        noop("Report"), _report, ANY, at_once=True, asks=("report.html", "HTML (*.html *.htm)")
    ),
    "workshop": Tool(noop("Workshop data"), _workshop, ANY, WorkshopInputs, at_once=True),
}
