"""Results as tables of plain text, which the terminal, the report and FreeCAD all show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from asymgear.report.labels import TOLERANCES, label, shown
from asymgear.results import Result

_LENGTH_DIGITS = 6
_NAMES_WITHIN = {key: {"addendum": "Addendum [mm]"} for key in ("cutter", "cutters")}
"""A gear's addendum is in modules, and a cutter's is a length."""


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
    names = names or {}
    keys = dict.fromkeys(key for column in columns.values() for key in column)
    rows = [
        [
            names.get(key) or label(key),
            *(shown(column.get(key), digits) for column in columns.values()),
        ]
        for key in keys
    ]
    header = ["", *map(shown, columns)] if any(columns) else []
    return Table(title, header, [row for row in rows if "".join(row[1:]).strip("–/ ")])


def listing(title: str, items: Sequence[Mapping[str, Any]]) -> Table:
    """One row for each item."""
    return Table(
        title, list(map(label, items[0])), [[shown(v) for v in item.values()] for item in items]
    )


def gear_table(gears: Sequence[Result]) -> Table:
    columns = {str(number): gear.to_dict() for number, gear in enumerate(gears, 1)}
    return side_by_side("Gears (pairs are drive / coast)", columns, _LENGTH_DIGITS)


def tolerance_table(columns: Mapping[str, Mapping[str, Any]]) -> Table:
    return side_by_side(label("tolerances"), columns, 3, TOLERANCES)


def of_stage(number: int, title: str) -> str:
    return f"Stage {number} – {title}"


def result_tables(title: str, result: Result) -> list[Table]:
    """For any other result: its plain figures, then a table for each list of records."""
    figures, tables = {}, []
    for key, value in result.to_dict().items():
        records = (
            [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []
        )
        if key == "gears" and records and "teeth" in records[0]:
            tables.append(gear_table(getattr(result, key)))
        elif key == "tolerances" and isinstance(value, dict):
            tables.append(tolerance_table({"": value}))
        elif key in ("sets", "candidates"):
            tables.append(listing(label(key), records))
        elif records or isinstance(value, dict):
            numbered = enumerate(records or [value], 1)
            columns = {item.pop("name", str(n) * len(records[1:2])): item for n, item in numbered}
            table = side_by_side(label(key), columns, 5, _NAMES_WITHIN.get(key))
            for row in table.rows * (key == "flanks"):
                row[0] = row[0].replace("MPa", "% of baseline")
            tables.append(table)
        elif key not in ("warnings", "methods"):
            figures[key] = value
    return [
        table
        for table in (side_by_side(title, {"": figures}, _LENGTH_DIGITS), *tables)
        if table.rows
    ]
