"""The report: one HTML file that needs nothing else."""

import base64
from html import escape
from importlib.resources import files
from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.analysis.rate import rate
from asymgear.design import Design, format_design
from asymgear.errors import DesignError
from asymgear.files import PathLike, write_text
from asymgear.geometry.train import lay_out
from asymgear.geometry.workshop import measure
from asymgear.rating.result import Rating
from asymgear.report import tables
from asymgear.report.canvas import image
from asymgear.report.comparison import comparison_table
from asymgear.report.markup import bullets, element, table_html
from asymgear.report.pictures import train_figure
from asymgear.report.study import study
from asymgear.results import Progress, no_progress, part_of
from asymgear.synthesis.proportions import equivalent_symmetric

_DPI = 160


def write_report(design: Design, path: PathLike, progress: Progress = no_progress) -> Rating[Any]:
    """Write the report, and return the analysis in it; without a load or a mesh, the rating."""
    train = lay_out(design)
    found = (
        study(design, part_of(progress, 0, 0.9), _DPI)
        if train.meshes and design.load.torque
        else None
    )
    result = found.analysis if found else rate(design)
    shown = list(map(table_html, found.tables if found else tables.rating_tables(result)))
    warnings, methods = (found or result).warnings, (found or result).methods
    sections = {
        "Drawing": [_figure("The gears in mesh", image(train_figure(train), "png", _DPI))],
        "Gear data": [*shown[:2], *_workshop(design)],
        "What did asymmetry buy?": _comparison(design, found.analysis) if found else [],
        "Rating": shown[2:],
        "Figures": [_figure(*picture) for picture in found.pictures.items()] if found else [],
        "Methods": [bullets(methods)] if methods else [],
        "Warnings": [bullets(warnings) or element("p", "None.")],
        "Design file": [element("pre", format_design(design))],
    }
    teeth = " / ".join(str(gear.teeth) for gear in design.gears)
    title = design.name or f"{design.kind.capitalize()}, {teeth} teeth"
    lines = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        element("title", title),
        f"<style>{files('asymgear.report').joinpath('style.css').read_text('utf-8')}</style>",
        "</head><body>",
        element("h1", title),
        _verdict(result, len(warnings)),
    ]
    for heading, parts in sections.items():
        if parts:
            lines += [element("h2", heading, f'id="{heading.split()[0].lower()}"'), *parts]
    progress(1.0)
    write_text(path, "\n".join([*lines, "</body></html>\n"]))
    return result


def _verdict(result: Rating[Any], warnings: int) -> str:
    text, mood = "No verdict: that needs a mesh, a torque and known strengths.", ""
    if result.verdict:
        text, mood = result.verdict.text, "holds" if result.verdict.passes else "overloaded"
    link = f'<p><a href="#warnings">Read the warnings ({warnings}).</a></p>' if warnings else ""
    return element("p", text, f'class="verdict {mood}"') + link


def _figure(title: str, png: bytes) -> str:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    picture = f'<img alt="{escape(title)}" src="{source}">'
    return f"<figure>{element('figcaption', title)}{picture}</figure>"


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
