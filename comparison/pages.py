"""The text of the report and of the drawings, and what the report's figures show."""

import re
import tempfile
from pathlib import Path
from typing import Any
from unittest import mock

import asymgear
from comparison.solids import checksums


def report(design: Any, units: Any) -> dict[str, Any]:
    """Each figure is read as it is saved, and never painted."""
    from matplotlib.figure import Figure

    figures = []

    def save(figure: Any, *_: Any, **__: Any) -> None:
        figures.append(_content(figure))

    with tempfile.TemporaryDirectory() as folder, mock.patch.object(Figure, "savefig", save):
        asymgear.write_report(design, Path(folder, "report.html"), units=units)
        text = Path(folder, "report.html").read_text(encoding="utf-8")
    return {"text": re.split(r"\n|(?<=</tr>)|(?<=</p>)|(?<=</li>)", text), "figures": figures}


def drawings(design: Any, units: Any) -> list[list[str]]:
    """The SVG of the first and the last gear of the last stage."""
    stage = len(design.stages) or None
    gears = (design.stages[-1] if stage else design).gears
    sheets = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "gear.svg")
        for gear in sorted({1, len(gears)}):
            asymgear.write_drawing(design, path, gear, units, stage)
            sheets.append(path.read_text(encoding="utf-8").replace("-0.000", "0.000").splitlines())
    return sheets


def _content(figure: Any) -> dict[str, Any]:
    from matplotlib.text import Text

    return {
        "labels": [text for label in figure.findobj(Text) if (text := label.get_text())],
        "curves": [checksums(line.get_xydata()) for axes in figure.axes for line in axes.lines],
        "limits": [[*map(float, axes.viewLim.extents)] for axes in figure.axes],
    }
