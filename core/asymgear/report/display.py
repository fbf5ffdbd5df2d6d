"""The units in which results are shown.

Tables, sentences and figures are all made in metric units, with the unit in their labels. They are
converted on their way out: by the terminal's printer, by `markup` and by `canvas.image`.
"""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

from asymgear.design import Design
from asymgear.report import sentences
from asymgear.report.labels import Cell, shown
from asymgear.report.tables.table import Table
from asymgear.report.units import (
    INCH_UNITS,
    System,
    checked,
    diametral_pitch,
    inch_figure,
    significant,
)

_MODULE = re.compile(r"\b[Mm]odule\b")
_PER_INCH = "1/in"


@dataclass(frozen=True)
class _Setting:
    inch: bool
    own: tuple[str, ...] = ()
    """Users' texts that would be taken for figures with units."""


_METRIC = _Setting(inch=False)
_SETTING = ContextVar("units", default=_METRIC)


@contextmanager
def shown_in(system: System, own: Iterable[str] = ()) -> Iterator[None]:
    """Within the block and its thread. The texts in `own` are the user's, and never converted."""
    setting = _METRIC
    if checked(system) == "inch":
        words = {form for text in own for form in (text, shown(text), text[:1].upper() + text[1:])}
        risky = {word for word in words if '"' in word or sentences.in_inches(word) != word}
        setting = _Setting(True, tuple(sorted({*risky, *_SETTING.get().own}, key=len)[::-1]))
    token = _SETTING.set(setting)
    try:
        yield
    finally:
        _SETTING.reset(token)


def system() -> System:
    return "inch" if _SETTING.get().inch else "metric"


def names_in(design: Design | None) -> list[str]:
    """All that the user has named."""
    if design is None:
        return []
    names = [design.name, *(n for gear in design.gears for n in (gear.name, gear.material.name))]
    return [*filter(None, names), *(name for stage in design.stages for name in names_in(stage))]


def sentence(text: str, *, beside: bool = False) -> str:
    """`beside` is for refusals, which speak of the design file's metric values."""
    if system() == "metric":
        return text
    parts = _split(text)
    parts[::2] = [sentences.in_inches(part, beside=beside) for part in parts[::2]]
    return "".join(parts)


def unit_of(label: str) -> str:
    """The metric unit in a label's square brackets, if it has one."""
    found = sentences.UNIT_OF_LABEL.search("".join(_split(label)[::2]))
    return found[1] if found else ""


def table(metric: Table) -> Table:
    """A figure has the unit of its column's heading, or else of its row."""
    if system() == "metric":
        return metric
    columns = [unit_of(name) for name in metric.header]
    rows = [new for row in metric.rows for new in _rows(row, columns, metric.text_columns)]
    header = list(map(sentence, metric.header))
    for index in reversed(range(len(header))):
        if _is_module(metric.header[index], columns[index]):
            header[index : index + 1] = metric.header[index], _pitch_name(metric.header[index])
            for row, old in zip(rows, metric.rows, strict=True):
                row[index : index + 1] = old[index], _pitch(old[index])
    return replace(metric, title=sentence(metric.title), header=header, rows=rows)


def _split(text: str) -> list[str]:
    """Ours and the user's by turns."""
    own = "|".join(map(re.escape, _SETTING.get().own))
    return re.split(rf"(?<![\d.])({own})", text) if own else [text]


def _rows(row: list[str], columns: list[str], text_columns: int) -> list[list[str]]:
    """A module keeps its row, and gains one for the diametral pitch."""
    symbols = text_columns == 3
    name, unit = (row[1], row[2]) if symbols else (row[0], unit_of(row[0]))
    if _is_module(name, unit):
        lead = [_pitch_name(name)]
        if symbols:
            lead = [row[0].replace("mn", "Pnd").replace("mt", "Pd"), *lead, _PER_INCH]
        return [row, [*lead, *map(_pitch, row[len(lead) :])]]
    new = []
    for index, cell in enumerate(row):
        own = (columns and columns[index]) or (unit if index >= text_columns else "")
        new.append(_cell(cell, own) if own in INCH_UNITS else sentence(cell))
    if symbols and unit in INCH_UNITS:
        new[2] = INCH_UNITS[unit].name
    return [new]


def _cell(cell: str, unit: str) -> str:
    if isinstance(cell, Cell):
        return _figure(cell.value, unit, cell.form)
    return cell if "%" in cell else sentences.figures(cell, unit)


def _figure(value: Any, unit: str, form: str) -> str:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return " / ".join(_figure(item, unit, form) for item in value)
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return inch_figure(value, unit, form)
    return shown(value)


def _is_module(name: str, unit: str) -> bool:
    return unit == "mm" and bool(_MODULE.search(name))


def _pitch_name(name: str) -> str:
    name = _MODULE.sub("diametral pitch", name).replace("[mm]", f"[{_PER_INCH}]")
    return name[0].upper() + name[1:]


def _pitch(cell: str) -> str:
    if isinstance(cell, Cell) and isinstance(cell.value, float) and cell.value:
        return significant(diametral_pitch(cell.value), 5)
    return sentences.NUMBER.sub(lambda m: significant(diametral_pitch(float(m[0])), 5), cell)
