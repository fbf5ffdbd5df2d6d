"""The bearing loads and deflections of a rating's shafts, as tables."""

from dataclasses import replace
from typing import Any

from asymgear.rating.result import Rating
from asymgear.rating.shafts import ShaftLoads, ShaftRating
from asymgear.report.labels import shown
from asymgear.report.tables.table import Table, of_stage


def shaft_tables(rating: Rating[Any]) -> list[Table]:
    """One for each shaft; of a gearbox, those of each stage."""
    return [_table(shaft) for shaft in rating.shafts] + [
        replace(table, title=of_stage(number, table.title))
        for number, stage in enumerate(rating.stages, 1)
        for table in shaft_tables(stage)
    ]


def _table(shaft: ShaftRating) -> Table:
    either = any(all(loads.axial) for loads in (shaft.drive, shaft.coast) if loads)
    columns = {
        name + ("" if loads.loaded else ", if loaded"): _figures(shaft, loads, either)
        for name, loads in (("drive", shaft.drive), ("coast", shaft.coast))
        if loads
    }
    labels = next(iter(columns.values()), {})
    gears = " and ".join(f"gear {number}" for number in shaft.gears)
    return Table(
        f"Shaft of {gears}, at nominal load",
        ["", *columns],
        [[text, *(shown(column[text]) for column in columns.values())] for text in labels],
    )


def _figures(shaft: ShaftRating, loads: ShaftLoads, either: bool) -> dict[str, float]:
    found = {}
    for index, place in enumerate(shaft.bearings):
        found[f"Radial load, bearing {index + 1} at {place:g} mm [N]"] = loads.radial[index]
    if either:
        found["Axial load, whichever bearing takes it [N]"] = loads.axial[0]
    else:
        found |= {f"Axial load, bearing {n} [N]": own for n, own in enumerate(loads.axial, 1)}
    for number, deflection in zip(shaft.gears, loads.deflection_um, strict=True):
        found[f"Deflection at gear {number} [µm]"] = deflection
    return found | {"Largest deflection [µm]": loads.largest_deflection_um}
