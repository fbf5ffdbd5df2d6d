"""Reading a load spectrum from a CSV file, as people and spreadsheets save it."""

import math
import os
import re
import stat
from dataclasses import replace
from itertools import pairwise

from asymgear.design import units
from asymgear.design.io.spectrum_cells import Number, decimal_mark, number_in
from asymgear.design.io.spectrum_columns import UNITS, unit_in
from asymgear.design.io.spectrum_table import Table, find_table
from asymgear.design.io.text import decode
from asymgear.design.spectrum import COLUMNS, LoadCase, load_cases
from asymgear.errors import DesignError, about
from asymgear.files import PathLike

LARGEST_CSV = 2_000_000

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_TOTAL = re.compile(r"(?i)(?:(?:grand |sub)?totals?|sum|summe|gesamt|somme|Σ|∑)(?: hours| time)?:?")
_TOTAL_TOLERANCE = 0.005
"""A spreadsheet saves rounded cells beside the sum of the unrounded ones."""
_FEWEST_CLOCK_TICKS = 6


def read_spectrum(path: PathLike) -> tuple[LoadCase, ...]:
    """The rows of a CSV file. Raises DesignError, also for a file that cannot be opened."""
    with about(os.fspath(path)):
        try:
            if not stat.S_ISREG(os.stat(path).st_mode):
                raise DesignError("this is a folder, a device or a pipe; name a CSV file")
            with open(path, "rb") as file:
                data = file.read(LARGEST_CSV + 1)
        except DesignError:
            raise
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "this is no name of a file"
            raise DesignError(f"{cause}; name a CSV file beside the design file") from None
        if len(data) > LARGEST_CSV:
            raise DesignError(
                f"the file is over {LARGEST_CSV / 1e6:g} MB; merge rows of similar torque and"
                " speed, and delete other columns"
            )
        if data.startswith(_WORKBOOKS):
            raise DesignError("this is a workbook; save the sheet as CSV")
        return parse_spectrum(decode(data))


def parse_spectrum(text: str) -> tuple[LoadCase, ...]:
    """The rows in the text of a CSV file."""
    table = _with_units_row(find_table(text))
    rows = [row for row in table.rows if not _is_remark(table, row[1])]
    numbers = [[number_in(cell) for cell in _own(table, cells)] for _, cells in rows]
    mark = decimal_mark((number for row in numbers for number in row if number), table.separator)
    narrowest = min((len(cells) for _, cells in rows), default=0)
    cases: list[LoadCase] = []
    hours = 0.0
    for (line, cells), parts in zip(rows, numbers, strict=True):
        with about(f"line {line}"):
            _check_width(table, cells, narrowest)
            if case := _case(table, cells, parts, mark, hours):
                cases.append(case)
                hours += case.hours
    if not cases:
        raise DesignError("no row has any hours; add one, such as 100,1500,2000")
    if not any(number and number.unit for number in numbers[-1]):
        _check_last_row(cases, rows[-1][0])
    _check_meaning(table, cases)
    return load_cases(cases)


def _own(table: Table, cells: list[str]) -> list[str]:
    """A row's torque, speed and hours."""
    return [cells[c.index] if c.index < len(cells) else "" for c in table.columns.values()]


def _with_units_row(table: Table) -> Table:
    if not table.rows:
        return table
    line, cells = table.rows[0]
    given = dict(zip(COLUMNS, map(unit_in, _own(table, cells)), strict=True))
    is_unit = (unit == "-" or units.spelling(unit, UNITS[name]) for name, unit in given.items())
    if not any(is_unit) or any(unit[:1].isdigit() and "/" not in unit for unit in given.values()):
        return table
    columns = dict(table.columns)
    for name, unit in given.items():
        if unit in ("", "-"):
            continue
        size = units.converted(1.0, unit, UNITS[name], name, f"line {line}")
        above = columns[name].unit
        if above and units.converted(1.0, above, UNITS[name], name, "") != size:
            raise DesignError(f'line {line}: {name} is in "{above}" and in "{unit}"; keep one')
        columns[name] = replace(columns[name], unit=unit)
    return replace(table, columns=columns, rows=table.rows[1:])


def _is_remark(table: Table, cells: list[str]) -> bool:
    """A comment, a line of words alone, or the headings once more."""
    first, *others = filter(None, cells)
    if cells == table.headings:
        return True
    if first.startswith("#") and not re.match(r"#(?:\d|[A-Z/0]+[!?]|N/A|#)", first):
        return table.columns["torque"].index == 0 or not all(map(number_in, _own(table, cells)))
    return not others and not re.search(r"^\W*\d|\d[;,\t|] *[-+]?\d+.*[;,\t|]", first[:200])


def _check_width(table: Table, cells: list[str], narrowest: int) -> None:
    """A comma in a number splits it in two, and moves the cells after it."""
    if table.separator not in ", " and any(table.headings):
        return
    last_own = max(column.index for column in table.columns.values())
    named = max([last_own, *(index for index, cell in enumerate(table.headings) if cell)]) + 1
    overflows = len(cells) > len(table.headings) and named > last_own + 1
    moved = overflows and (any(cells[named:]) or len(cells) > narrowest)
    if moved or any(map(number_in, cells[named:])):
        raise DesignError(
            f'"{table.separator.join(cells)[:60]}" has more cells than the table has columns;'
            " write numbers as in 1234.5, and give each column a heading"
        )


def _case(
    table: Table, cells: list[str], parts: list[Number | None], mark: str | None, so_far: float
) -> LoadCase | None:
    """None for a row of no time, and for a total."""
    texts = dict(zip(COLUMNS, _own(table, cells), strict=True))
    numbers = dict(zip(COLUMNS, parts, strict=True))

    def value(name: str) -> float:
        number, problem = numbers[name], f'{name} = "{texts[name][:40]}"'
        if number is None:
            raise DesignError(f"{problem} is no number; write one, such as 100, or delete the row")
        with about(problem):
            plain = number.value(mark)
        unit = number.unit or table.columns[name].unit
        return units.converted(plain, unit, UNITS[name], name, problem) if unit else plain

    labelled = any(map(_TOTAL.fullmatch, cells))
    if labelled and not all(parts):
        return None
    hours = value("hours")
    is_sum = math.isclose(hours, so_far, rel_tol=_TOTAL_TOLERANCE)
    if hours == 0 or (is_sum and (labelled or not (texts["torque"] or texts["speed"]))):
        return None
    if labelled:
        raise DesignError(
            f"this total of {hours:g} h is not the {so_far:g} h of the rows above; delete the row"
        )
    return LoadCase(torque=value("torque"), speed=value("speed"), hours=hours)


def _check_last_row(cases: list[LoadCase], line: int) -> None:
    *others, last = cases
    sums = ((getattr(last, name), sum(getattr(case, name) for case in others)) for name in COLUMNS)
    if len(others) > 1 and all(math.isclose(*pair) for pair in sums):
        raise DesignError(
            f"line {line} is the sum of the rows above; delete it, or if it is a load, write its"
            f" time as {last.hours:g} h"
        )


def _check_meaning(table: Table, cases: list[LoadCase]) -> None:
    """Refuse tables that are well formed, but mean something else than a spectrum does."""
    heading = table.columns["hours"].heading
    steps = [later.hours - earlier.hours for earlier, later in pairwise(cases)]
    ticks = len(cases) >= _FEWEST_CLOCK_TICKS and 0 < max(steps) < 1.5 * min(steps)
    if ticks and re.match(r"(?i)t|zeit", heading):
        raise DesignError(
            f'"{heading[:40]}" rises evenly, like the clock of a recording; give the time spent at'
            " each row, and call the column duration"
        )
    for index, cell in enumerate(table.headings):
        if re.fullmatch(r"(?i)direction|dir\.?|flanks?|(?:dreh)?richtung", cell):
            kinds = {cells[index].lower() for _, cells in table.rows if any(cells[index:][:1])}
            if len(kinds) > 1 and all(case.torque >= 0 for case in cases):
                raise DesignError(
                    f'the column "{cell}" is not read; give the rows that load the coast flanks a'
                    " negative torque, or delete the column"
                )
