"""The report: one HTML file that needs nothing else."""

import base64
from html import escape
from importlib.resources import files
from typing import Any

from asymgear.analysis.advice import best_change
from asymgear.analysis.analyze import Analysis
from asymgear.analysis.rate import rate
from asymgear.design import Design, format_design
from asymgear.errors import DesignError
from asymgear.files import PathLike, atomic_path
from asymgear.findings import Quantity, all_of
from asymgear.layout import lay_out
from asymgear.rating.result import Rating
from asymgear.rating.summary import GearData
from asymgear.report import display
from asymgear.report.canvas import image
from asymgear.report.comparison import comparison_section
from asymgear.report.figures.pictures import train_figure, whole_figure
from asymgear.report.labels import figures
from asymgear.report.markup import bullets, element, overview_html, table_html, verbatim
from asymgear.report.study import WHOLE, study
from asymgear.report.tables import ratings, table as tables
from asymgear.report.tables.overview import overview
from asymgear.report.tables.shafts import shaft_tables
from asymgear.report.tables.stages import each_stage, kind_and_teeth, stage_title
from asymgear.report.units import System
from asymgear.results import Progress, no_progress, part_of
from asymgear.workshop.measuring import measure

_DPI = 160
_MEASURED = (
    *("thickness_allowances_um", "thickness_limits"),
    *("pin_diameter", "over_pins", "over_pins_limits"),
    *("span", "span_limits", "span_teeth"),
)
_METRIC_FILE = "A design file's plain numbers are metric, whatever the units of the report."


def write_report(
    design: Design, path: PathLike, progress: Progress = no_progress, *, units: System = "metric"
) -> Rating[Any]:
    """Write the report, and return the analysis in it; without a load or a mesh, the rating.

    `units` is "metric" or "inch". It changes the page, and not what is returned.
    """
    # A path that is no file is refused before the work, not after it.
    with display.shown_in(units), atomic_path(path) as scratch:
        result, html = _page(design, progress)
        scratch.write_text(html, encoding="utf-8", newline="")
    return result


def _page(design: Design, progress: Progress) -> tuple[Rating[Any], str]:
    train = lay_out(design)
    loaded = train.meshes and (design.load.torque or design.load.spectrum)
    studied = study(design, part_of(progress, 0, 0.9), _DPI) if loaded else None
    result = studied.analysis if studied else rate(design)
    warnings, methods = (studied or result).warnings, (studied or result).methods
    pictures = studied.pictures if studied else {}
    if train.grouped:
        whole = pictures.get(0, {}).get(WHOLE) or image(whole_figure(train), "png", _DPI)
        glance = map(table_html, ratings.gearbox_tables(design, result))
        body = _sections({"Gearbox": [*glance, _figure(WHOLE, whole)]})
    else:
        body = _sections(_of_one_stage(design, result, pictures.get(0, {})))
    for number, (stage, rated) in enumerate(each_stage(design, result), 1):
        progress(0.9 + 0.1 * (number - 1) / len(train.stages))
        parts = _of_one_stage(stage, rated, pictures.get(number, {}))
        body.append(element("h2", stage_title(number, stage), f'id="stage{number}" class="stage"'))
        body += _sections(parts, number)
    if studied:
        plots = (_figure(*picture) for picture in studied.sweep_pictures.items())
        heading = "Dynamics of the whole gearbox" if train.grouped else "Dynamics"
        body += _sections({heading: [*map(table_html, studied.sweep_tables), *plots]})
    note = [verbatim("p", _METRIC_FILE)] * (display.system() == "inch")
    body += _sections({"Methods": [bullets(methods)] if methods else []})
    body += _sections({"Warnings": [bullets(warnings) or element("p", "None.")]})
    body += _sections({"Design file": [*note, verbatim("pre", format_design(design))]})
    title = design.name or kind_and_teeth(design).capitalize()
    lines = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        element("title", title),
        f"<style>{files('asymgear.report').joinpath('style.css').read_text('utf-8')}</style>",
        "</head><body>",
        element("h1", title),
        _verdict(design, result, len(warnings)),
        *body,
    ]
    progress(1.0)
    return result, "\n".join([*lines, "</body></html>\n"])


def _of_one_stage(
    design: Design, result: Rating[Any], pictures: dict[str, bytes]
) -> dict[str, list[str]]:
    train, shown = lay_out(design), ratings.mesh_tables(design, result)
    drawn = {WHOLE: whole_figure(train)} if len(train.scheme.rows) > 1 else {}
    drawn["The gears in mesh"] = train_figure(train)
    analysed = isinstance(result, Analysis) and _comparison(design, result)
    return {
        "Drawing": [_figure(title, image(figure, "png", _DPI)) for title, figure in drawn.items()],
        "Gear data": [
            *map(table_html, ratings.geometry_tables(design, result)),
            *_workshop(design, result.gears),
        ],
        "What did asymmetry buy?": analysed or [],
        "Rating": list(map(table_html, shown)),
        "Shafts and bearings": list(map(table_html, shaft_tables(result))),
        "Figures": [_figure(*picture) for picture in pictures.items()],
    }


def _sections(sections: dict[str, list[str]], stage: int | None = None) -> list[str]:
    lines = []
    for heading, parts in sections.items():
        anchor = f"stage{stage}-" * bool(stage) + heading.split()[0].lower()
        title = tables.of_stage(stage, heading) if stage else heading
        lines += [element("h2", title, f'id="{anchor}"'), *parts] if parts else []
    return lines


def _verdict(design: Design, result: Rating[Any], warnings: int) -> str:
    link = f'<p><a href="#warnings">Read the warnings ({warnings}).</a></p>' if warnings else ""
    first = overview(result)
    if not (first and result.verdict):
        text = "No verdict: that needs a mesh, and a torque or a spectrum."
        return element("p", text, 'class="verdict"') + link
    checks = overview_html(first, best_change(design, result.verdict))
    return element("p", first.text, f'class="verdict {first.status}"') + checks + link


def _figure(title: str, png: bytes) -> str:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    picture = f'<img alt="{escape(title)}" src="{source}">'
    return f"<figure>{element('figcaption', title)}{picture}</figure>"


def _workshop(design: Design, gears: list[GearData]) -> list[str]:
    columns, tolerances, remarks = {}, {}, []
    for number in range(1, len(design.gears) + 1):
        try:
            measured = measure(design, number)
        except DesignError:
            continue  # no pin rests on a coast relief
        name = ratings.gear_title(number, gears[number - 1].name)
        known = figures(measured)
        columns[name] = {key: known[key] for key in _MEASURED}
        radii = measured.cutter and measured.cutter.tip_radii
        columns[name]["cutter_tip_radii"] = Quantity(radii, "mm")
        tolerances[name] = measured.tolerances
        remarks += all_of(name, measured.warnings)
    shown = tables.side_by_side("Workshop", columns, 6), tables.tolerance_table(tolerances)
    return [*map(table_html, shown), bullets(remarks)] if columns else []


def _comparison(design: Design, analysis: Analysis) -> list[str]:
    paragraphs, table = comparison_section(design, analysis)
    return [element("p", text) for text in paragraphs] + ([table_html(table)] if table else [])
