"""The units in which results are shown.

Findings, headings and cells are made in metric units, and know their figures and units. They are
converted on their way out: by the terminal's printer, by `markup` and by `axes`.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any

from asymgear.report.labels import Cell, Heading, shown
from asymgear.report.sentences import in_inches
from asymgear.report.tables.table import Table
from asymgear.report.units import (
    INCH_UNITS,
    System,
    checked,
    diametral_pitch,
    inch_figure,
    significant,
)

Wording = Callable[[str], str]
_SETTING = ContextVar[tuple[System, Wording | None]]("display", default=("metric", None))
_PITCH_SYMBOLS = {"mn": "Pnd", "mn2": "Pnd2"}


@contextmanager
def shown_in(system: System, remarks: Wording | None = None) -> Iterator[None]:
    """Within the block and its thread. A panel words warnings and notes itself, by `remarks`."""
    token = _SETTING.set((checked(system), remarks))
    try:
        yield
    finally:
        _SETTING.reset(token)


def system() -> System:
    return _SETTING.get()[0]


def sentence(text: str, *, beside: bool = False) -> str:
    """`beside` is for refusals, which speak of the design file's metric values."""
    if system() == "metric":
        return text
    if isinstance(text, Heading) and text.unit in INCH_UNITS:
        return Heading(in_inches(text.name), INCH_UNITS[text.unit].name)
    return in_inches(text, beside=beside)


def remark(text: str) -> str:
    return (_SETTING.get()[1] or sentence)(text)


def table(metric: Table) -> Table:
    """A figure has the unit of its column's heading, or else of its row."""
    if system() == "metric":
        return metric
    rows = [new for row in metric.rows for new in _rows(row, metric)]
    header = list(map(sentence, metric.header))
    for index, name in reversed(list(enumerate(metric.header))):
        if isinstance(name, Heading) and name.module:
            header[index : index + 1] = name, Heading(_pitch_name(name.name), "1/in")
            for row, old in zip(rows, metric.rows, strict=True):
                row[index : index + 1] = old[index], _pitch(old[index])
    return replace(metric, title=sentence(metric.title), header=header, rows=rows)


def _rows(row: list[str], metric: Table) -> list[list[str]]:
    """A module keeps its row, and gains one for the diametral pitch."""
    words, figures = row[: metric.text_columns], row[metric.text_columns :]
    heading = next((cell for cell in words if isinstance(cell, Heading)), Heading(""))
    if heading.module:
        lead = [Heading(_pitch_name(heading.name), "1/in")]
        symbols = [_PITCH_SYMBOLS[row[0]], _pitch_name(row[1]), "1/in"] if words[1:] else []
        return [row, [*(symbols or lead), *map(_pitch, figures)]]
    units = [getattr(name, "unit", "") for name in metric.header] or [""] * len(row)
    return [[_cell(cell, unit or heading.unit) for cell, unit in zip(row, units, strict=True)]]


def _cell(cell: str, unit: str) -> str:
    if isinstance(cell, Cell) and unit in INCH_UNITS:
        return _figure(cell.value, unit, cell.form, cell.between)
    return sentence(cell)


def _figure(value: Any, unit: str, form: str, between: str) -> str:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return between.join(_figure(item, unit, form, between) for item in value)
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return inch_figure(value, unit, form)
    return shown(value)


def _pitch_name(name: str) -> str:
    return name.lower().replace("module", "diametral pitch").capitalize()


def _pitch(cell: str) -> str:
    module = getattr(cell, "value", None)
    return significant(diametral_pitch(module), 5) if module else cell
