"""Finding the table in the text of a CSV file: its separator, its headings and its rows."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from asymgear.design.io.spectrum_cells import number_in
from asymgear.design.io.spectrum_columns import Column, candidates, chosen, has_names
from asymgear.design.spectrum import COLUMNS, MOST_ROWS, TOO_MANY_ROWS
from asymgear.errors import DesignError, about

_SEPARATORS = "\t;,| "
_MOST_OTHER_ROWS = 50
"""Titles, headings, notes and totals."""
_MOST_LINES = 4 * MOST_ROWS
_MOST_COLUMNS = 200
_DECLARED = re.compile(r'(?i)\s*"?sep=(.)"?[;, \t]*(?=\n)')

Row = tuple[int, list[str]]
"""The number of a line, and its cells."""


@dataclass(frozen=True)
class Table:
    """The rows below the headings. Without headings, `headings` holds empty ones."""

    separator: str
    headings: list[str]
    columns: dict[str, Column]
    rows: list[Row]


def find_table(text: str) -> Table:
    """The table under the headings torque, speed and hours, or else three columns of numbers."""
    text = re.sub(r"\r+\n?", "\n", re.sub("[\ufeff\u200b\x1a]", "", text))
    if (end := text.find("\n", len(text.rstrip(_SEPARATORS + "\n")))) >= 0:
        text = text[: end + 1]  # a sheet may be saved with all its empty rows
    if text.count("\n") > _MOST_LINES:
        raise DesignError(f"{TOO_MANY_ROWS}, and delete blank lines")
    separators = _SEPARATORS
    if declared := _DECLARED.match(text):
        separators, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    starts = {separator: _start(text, separator) for separator in separators}
    headed = [
        (separator, line, named)
        for separator, rows in starts.items()
        for line, cells in reversed(rows)
        if not _is_data(cells) and len(named := candidates(cells[:_MOST_COLUMNS])) > 1
    ]
    if not headed:
        return _without_headings(text, starts)
    separator, line, named = max(headed, key=lambda entry: (has_names(entry[2]), len(entry[2])))
    with about(f"line {line}"):
        columns = chosen(named)
    return Table(separator, dict(starts[separator])[line], columns, _below(text, separator, line))


def _without_headings(text: str, starts: dict[str, list[Row]]) -> Table:
    for separator, rows in starts.items():
        if not rows or not _is_data(rows[-1][1]):
            continue
        *titles, (line, cells) = rows
        filled = [index for index, cell in enumerate(cells) if cell]
        widths = [len(COLUMNS)] if separator == " " else range(2, _MOST_COLUMNS)
        unknown = [row for row in titles if sum(map(bool, row[1])) in widths]
        if len(filled) != len(COLUMNS) or unknown:
            line, cells = unknown[-1] if unknown else (line, cells)
            raise DesignError(
                f'line {line} ("{separator.join(cells)[:60]}") does not tell which column is which;'
                " head the columns torque, speed, hours"
            )
        for above, title in titles:
            if number_in(next(filter(None, title))):
                raise DesignError(
                    f'line {above} ("{separator.join(title)[:60]}") is unlike the rows below it;'
                    " write it as they are, or delete it"
                )
        columns = dict(zip(COLUMNS, map(Column, filled), strict=True))
        return Table(separator, [""] * len(cells), columns, _below(text, separator, line - 1))
    raise DesignError(
        "it holds no table; write a line torque,speed,hours and rows such as 100,1500,2000"
    )


def _start(text: str, separator: str) -> list[Row]:
    """The rows down to the first that holds numbers."""
    rows = []
    with suppress(DesignError):
        for row in islice(_rows(text, separator), _MOST_OTHER_ROWS):
            rows.append(row)
            if _is_data(row[1]):
                break
    return rows


def _is_data(cells: list[str]) -> bool:
    """A title may hold numbers too, as in a date, but then it is mostly words."""
    filled = [cell for cell in cells[:_MOST_COLUMNS] if cell]
    count = sum(number_in(cell) is not None for cell in filled)
    return count >= len(COLUMNS) or count == len(filled) > 1


def _below(text: str, separator: str, line: int) -> list[Row]:
    most = MOST_ROWS + _MOST_OTHER_ROWS
    rows = list(islice((row for row in _rows(text, separator) if row[0] > line), most + 1))
    if len(rows) > most:
        raise DesignError(TOO_MANY_ROWS)
    return rows


def _rows(text: str, separator: str) -> Iterator[Row]:
    """The rows that are not blank."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(_swallows_rows(cell, separator) for cell in cells if "\n" in cell):
                raise csv.Error
            if any(cells := [cell.strip() for cell in cells]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise DesignError(f'line {line} cannot be read; close or delete its quote (")') from None


def _swallows_rows(cell: str, separator: str) -> bool:
    """Whether a quote that was left open has taken the following rows into one cell."""
    return any(_is_data(line.split(separator)) for line in cell.split("\n")[1:])
