"""The report: one HTML file that needs nothing else."""

import base64
from html import escape
from importlib.resources import files
from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.analysis.rate import rate
from asymgear.design import Design, format_design
from asymgear.dynamics.sweep import sweep_speeds
from asymgear.errors import DesignError
from asymgear.files import PathLike, write_text
from asymgear.geometry.train import lay_out
from asymgear.geometry.workshop import measure
from asymgear.rating.result import Rating
from asymgear.report import tables
from asymgear.report.canvas import Chart, image
from asymgear.report.comparison import comparison_table
from asymgear.report.markup import bullets, element, table_html
from asymgear.report.pictures import train_figure
from asymgear.report.plots import analysis_charts, dynamics_charts
from asymgear.results import Progress, no_progress, part_of
from asymgear.synthesis.proportions import equivalent_symmetric


def write_report(design: Design, path: PathLike, progress: Progress = no_progress) -> Rating[Any]:
    """Write the report, and return the analysis in it; without a load or a mesh, the rating."""
    train = lay_out(design)
    result = (
        analyze(design, part_of(progress, 0, 0.2))
        if train.meshes and design.load.torque
        else rate(design)
    )
    warnings, methods, rated = (
        list(result.warnings),
        list(result.methods),
        tables.rating_tables(result),
    )
    sections = {
        "Drawing": [_figure(Chart("", train_figure(train)))],
        "Gear data": list(map(table_html, rated[:2])),
    }
    sections["Gear data"] += _workshop(design)
    if isinstance(result, Analysis):
        sections["What did asymmetry buy?"] = _comparison(design, result)
    sections["Rating"] = list(map(table_html, rated[2:]))
    if isinstance(result, Analysis):
        charts = analysis_charts(design, result)
        try:
            sweep = sweep_speeds(design, part_of(progress, 0.3, 0.6))
        except DesignError as error:
            warnings.append(str(error))
        else:
            sections["Rating"].append(table_html(tables.dynamics_tables(sweep)[0]))
            charts += dynamics_charts(sweep)
            warnings, methods = warnings + sweep.warnings, methods + sweep.methods
        sections["Figures"] = []
        for count, chart in enumerate(charts):
            progress(0.6 + 0.4 * count / len(charts))
            sections["Figures"].append(_figure(chart))
    warnings = list(dict.fromkeys(warnings))
    sections["Methods"] = [bullets(methods)] if methods else []
    sections["Warnings"] = [bullets(warnings) or element("p", "None.")]
    sections["Design file"] = [element("pre", format_design(design))]
    title = (
        design.name
        or f"{design.kind.capitalize()}, {' / '.join(str(g.teeth) for g in design.gears)} teeth"
    )
    body = [element("h1", title), _verdict(result, len(warnings))]
    for heading, parts in sections.items():
        body += (
            [element("h2", heading, f'id="{heading.split()[0].lower()}"'), *parts] if parts else []
        )
    style = files("asymgear.report").joinpath("style.css").read_text(encoding="utf-8")
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width">{element("title", title)}'
    progress(1.0)
    write_text(
        path,
        f'<!DOCTYPE html>\n<html lang="en"><head>{head}<style>{style}</style></head><body>\n'
        + "\n".join(body)
        + "\n</body></html>\n",
    )
    return result


def _verdict(result: Rating[Any], warnings: int) -> str:
    verdict = result.verdict
    if verdict is None:
        text = element(
            "p", "No verdict: that needs a mesh, a torque and known strengths.", 'class="verdict"'
        )
    else:
        text = element(
            "p", verdict.text, f'class="verdict {"holds" if verdict.passes else "overloaded"}"'
        )
    return text + (
        f'<p><a href="#warnings">Read the warnings ({warnings}).</a></p>' if warnings else ""
    )


def _figure(chart: Chart) -> str:
    data = base64.b64encode(image(chart.figure, "png", 160)).decode()
    caption = element("figcaption", chart.title) if chart.title else ""
    return f'<figure>{caption}<img alt="{escape(chart.title or "The gears")}" src="data:image/png;base64,{data}"></figure>'


def _workshop(design: Design) -> list[str]:
    columns = {}
    for number in range(1, len(design.gears) + 1):
        try:
            measured = measure(design, number).to_dict()
        except DesignError:
            continue  # no pin rests on a coast relief
        tool = measured["cutter"] or {}
        columns[str(number)] = {
            key: measured[key] for key in ("pin_diameter", "over_pins", "span", "span_teeth")
        }
        columns[str(number)] |= {"cutter_tip_radii": tool.get("tip_radii")}
    return [table_html(tables.side_by_side("Workshop", columns, 6))] if columns else []


def _comparison(design: Design, analysis: Analysis) -> list[str]:
    if analysis.drive_pressure_angle == analysis.coast_pressure_angle:
        return [element("p", "Nothing yet: these teeth are symmetric.")]
    try:
        symmetric = analyze(equivalent_symmetric(design))
    except DesignError as error:
        return [element("p", f"There is no symmetric design to compare with: {error}")]
    text = "The same module, teeth, widths, materials and duty, with one pressure angle."
    if design.rating.root_stress == "formula":
        text += (
            " Capacity and safety against breakage rest on the ISO formula, which is more cautious"
            ' at high angles than finite elements; root_stress = "finite-elements" rates on those.'
        )
    return [element("p", text), table_html(comparison_table(analysis, symmetric))]
