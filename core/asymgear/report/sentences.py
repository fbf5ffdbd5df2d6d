"""The engine's findings in inches."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, partial
from typing import Any

from asymgear.design import Section, parameters
from asymgear.findings import Change, Quantity, Term, as_finding, literal
from asymgear.report.units import INCH_UNITS, diametral_pitch, inch_figure, significant


def in_inches(text: str, *, beside: bool = False) -> str:
    """With `beside`, the metric figures stay, before ours. Plain text stays as it is.

    >>> from asymgear.findings import Finding
    >>> in_inches(Finding("at {:g °C}, use {face_width=25}", 100))
    'at 212 °F, use face_width = "25 mm" (0.9843 in)'
    """
    return as_finding(text).worded(partial(inch_word, beside=beside))


def inch_word(item: Any, form: str, *, beside: bool = False) -> str:
    """One item of a finding."""
    if isinstance(item, Change) and (value := inch_value(item, form)):
        return f"{item.key} = {value}"
    if isinstance(item, Term) and not beside:
        return item.inch
    if not (isinstance(item, Quantity) and item.unit in INCH_UNITS) or (beside and item.bare):
        return format(item, form)
    figures = [format(value, form) for value in item.values]
    if item.module and not beside:
        return item.between.join(map(_pitch, figures[::-1]))
    inches = _with_unit(figures, item.unit, item.between)
    return f"{item:{form}} ({inches})" if beside else inches


def inch_value(change: Change, form: str) -> str:
    """It stays metric and gains its unit, as rounding could take it past a limit. Else empty."""
    value = change.after
    unit = value.unit if isinstance(value, Quantity) else unit_of_key(change.key)
    values = value if isinstance(value, list) else [getattr(value, "value", value)]
    if unit not in INCH_UNITS or not all(isinstance(value, int | float) for value in values):
        return ""
    figures = [format(value, form) if form else literal(value) for value in values]
    typed = " / ".join(f'"{figure} {unit}"' for figure in figures)
    if change.key in ("module", "second_module"):
        return f"{typed} (diametral pitch {' / '.join(map(_pitch, figures))})"
    return f"{typed} ({_with_unit(figures, unit, ' / ', 4)})"


def _with_unit(figures: list[str], unit: str, between: str, least_digits: int = 3) -> str:
    """Each with as many digits as it had."""

    def inches(written: str) -> str:
        if not math.isfinite(value := float(written)):
            return written
        _, digits, exponent = Decimal(written).as_tuple()
        if INCH_UNITS[unit].zero:
            return inch_figure(value, unit, f".{max(-int(exponent), 0)}f")
        sign = "+" * written.startswith("+")
        return inch_figure(value, unit, f"{sign}.{max(len(digits), least_digits)}g")

    return f"{between.join(map(inches, figures))} {INCH_UNITS[unit].name}"


def _pitch(module: str) -> str:
    return significant(diametral_pitch(float(module)), 4) if float(module) else "∞"


@cache
def unit_of_key(key: str) -> str:
    """Of a design file's key. One that has different units in two tables has none here."""
    tables = (parameters(table) for table in _sections(Section) if "design" in table.__module__)
    units = {table[key].unit for table in tables if key in table}
    return units.pop() if len(units) == 1 else ""


def _sections(base: type[Section]) -> Iterator[type[Section]]:
    for section in base.__subclasses__():
        yield section
        yield from _sections(section)
