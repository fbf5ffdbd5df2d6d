"""The bearing loads and deflections of a rating's shafts, as tables."""

from dataclasses import replace
from typing import Any

from asymgear.findings import Finding
from asymgear.rating.result import Rating
from asymgear.rating.shafts import ShaftLoads, ShaftRating
from asymgear.report.labels import Heading, shown
from asymgear.report.tables.table import Table, of_stage


def shaft_tables(rating: Rating[Any]) -> list[Table]:
    """One for each shaft; of a gearbox, those of each stage."""
    staged = [(n, t) for n, stage in enumerate(rating.stages, 1) for t in shaft_tables(stage)]
    titled = [replace(table, title=of_stage(n, table.title)) for n, table in staged]
    return [_table(shaft) for shaft in rating.shafts] + titled


def _table(shaft: ShaftRating) -> Table:
    either = any(all(loads.axial) for loads in (shaft.drive, shaft.coast) if loads)
    ways = (("drive", shaft.drive), ("coast", shaft.coast))
    named = {name + ", if loaded" * (not loads.loaded): loads for name, loads in ways if loads}
    columns = {name: _figures(shaft, loads, either) for name, loads in named.items()}
    labels = next(iter(columns.values()), {})
    gears = " and ".join(f"gear {number}" for number in shaft.gears)
    rows = [[text, *(shown(column[text]) for column in columns.values())] for text in labels]
    return Table(f"Shaft of {gears}, at nominal load", ["", *columns], rows)


def _figures(shaft: ShaftRating, loads: ShaftLoads, either: bool) -> dict[str, float]:
    rows: dict[str, float] = {
        Heading(Finding("Radial load, bearing {} at {:g mm}", index + 1, place), "N"): load
        for index, (place, load) in enumerate(zip(shaft.bearings, loads.radial, strict=True))
    }
    for number, load in enumerate(loads.axial, 1):
        bearing = "whichever bearing takes it" if either else f"bearing {number}"
        rows[Heading(f"Axial load, {bearing}", "N")] = load
    for number, deflection in zip(shaft.gears, loads.deflection_um, strict=True):
        rows[Heading(f"Deflection at gear {number}", "µm")] = deflection
    return rows | {Heading("Largest deflection", "µm"): loads.largest_deflection_um}
