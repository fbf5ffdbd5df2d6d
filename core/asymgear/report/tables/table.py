"""Results as tables of plain text, which the terminal, the report and FreeCAD all show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from asymgear.findings import Finding
from asymgear.report.labels import TOLERANCES, figures, label, number, shown
from asymgear.results import Result, plain

_LENGTH_DIGITS = 6


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    """Empty for a list of names and values."""
    rows: list[list[str]]
    text_columns: int = 1
    """How many columns, from the left, are words; the others are figures."""
    note: str = ""
    """Sentences that follow it."""


def side_by_side(
    title: str,
    columns: Mapping[str, Mapping[str, Any]],
    digits: int = 4,
    names: Mapping[str, str] | None = None,
) -> Table:
    """One row for each key, unless it is unknown in every column. `names` replace usual labels."""
    known = {key: figure for column in columns.values() for key, figure in column.items()}
    cells = {key: [_cell(column.get(key), digits) for column in columns.values()] for key in known}
    rows = [[label(key, known[key], (names or {}).get(key, "")), *cells[key]] for key in known]
    header = ["", *map(shown, columns)] if any(columns) else []
    return Table(title, header, [row for row in rows if "".join(row[1:]).strip("–/ ")])


def listing(title: str, items: Sequence[Mapping[str, Any]]) -> Table:
    """One row for each item."""
    header: list[str] = [label(*figure) for figure in items[0].items()]
    return Table(title, header, [[_cell(value, 4) for value in item.values()] for item in items])


def _cell(figure: Any, digits: int) -> str:
    return shown(plain(number(figure)), digits)


def tolerance_table(columns: Mapping[str, Result]) -> Table:
    each = {name: figures(tolerances) for name, tolerances in columns.items()}
    return side_by_side(label("tolerances"), each, 3, TOLERANCES)


def of_stage(stage: int, title: str) -> str:
    return Finding("Stage {} – {}", stage, title)


def result_tables(title: str, result: Result) -> list[Table]:
    """For any other result: its plain figures, then a table for each list of records."""
    single, tables = {}, []
    for key, value in figures(result).items():
        items = value if isinstance(value, list | tuple) else [value]
        records = [figures(item) for item in items if isinstance(item, Result)]
        if key == "gears" and records and "teeth" in records[0]:
            columns = {str(n): gear for n, gear in enumerate(records, 1)}
            tables.append(side_by_side("Gears (pairs are drive / coast)", columns, _LENGTH_DIGITS))
        elif key == "tolerances" and records:
            tables.append(tolerance_table({"": value}))
        elif key == "sets":
            tables.append(listing(label(key), records))
        elif records:
            numbered = enumerate(records, 1)
            columns = {item.pop("name", str(n) * len(records[1:2])): item for n, item in numbered}
            tables.append(side_by_side(label(key), columns, 5))
        elif key not in ("warnings", "methods"):
            single[key] = value
    first = side_by_side(title, {"": single}, _LENGTH_DIGITS)
    return [table for table in (first, *tables) if table.rows]
