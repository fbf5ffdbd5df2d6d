"""A rating or an analysis as tables of symbol, name, unit and value."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from asymgear.design import Design
from asymgear.findings import Quantity
from asymgear.rating.result import MeshResult, Rating
from asymgear.report.labels import figures, heading, label, number, remembering, shown
from asymgear.report.tables import agma, symbols
from asymgear.report.tables.planets import planet_tables
from asymgear.report.tables.shafts import shaft_tables
from asymgear.report.tables.stages import at_the_ends, each_stage, stages_table
from asymgear.report.tables.symbols import Row
from asymgear.report.tables.table import Table, of_stage
from asymgear.results import Result

_CURVES = "along_path", "over_cycle", "contact_pattern", "root_stress_across"
_OF_WEAR = "upper_bound", "assumed", "depth_assumed"
_NOT_FIGURES = *_CURVES, "loaded", "warnings", *_OF_WEAR
_REPEATED = "safety", "safety_integral", "safety_flash"
"""Of a nested result: the flank has them too."""
_GEARS_ABREAST = 5
_OF_LOSSES = "output_torque", "efficiency", "efficiency_backward"


def gearbox_tables(design: Design, rating: Rating[Any]) -> list[Table]:
    """The whole, and a row for each stage. Other designs have neither."""
    if not rating.stages:
        return []
    whole = figures(rating) | at_the_ends(design, rating.ratio) | {"kind": None}
    turning = " (the output turns against the input)" * ((rating.ratio or 0) < 0)
    overall = _table(f"From input to output{turning}", symbols.DESIGN, [("", whole)])
    return [overall, stages_table(design, rating)]


def by_stage(
    tables: Callable[[Design, Rating[Any]], list[Table]], design: Design, rating: Rating[Any]
) -> list[Table]:
    """A gearbox's own tables, then those of each stage with its number in their titles."""
    each = enumerate(each_stage(design, rating), 1)
    titled = [replace(t, title=of_stage(n, t.title)) for n, stage in each for t in tables(*stage)]
    return gearbox_tables(design, rating) + titled


def geometry_tables(design: Design, rating: Rating[Any]) -> list[Table]:
    """One stage's design, gears and materials."""
    general = figures(rating) | {"second_module": Quantity(design.second_module, "mm", module=True)}
    rows = symbols.DESIGN
    if planetary := rating.planetary:
        balanced = {} if planetary.unbalanced_force else {"unbalanced_force": None}
        general |= figures(planetary) | balanced
        members = ", ".join(planetary.speeds).replace("_", " ")
        suffix = dict.fromkeys(("speeds", "torques"), f": {members}")
        rows = [row._replace(name=row.name + suffix.get(row.key, "")) for row in rows]
    meshes = rating.meshes
    general["center_distance"] = Quantity([mesh.center_distance for mesh in meshes], "mm")
    general["backlash"] = Quantity([mesh.backlash for mesh in meshes], "mm")
    general["clearance"] = Quantity([min(mesh.clearance) for mesh in meshes], "mm")
    tables = [_table("Design", rows, [("", general)])]
    named = [(gear_title(n, gear.name), figures(gear)) for n, gear in enumerate(rating.gears, 1)]
    for start in range(0, len(named), _GEARS_ABREAST):
        gears = named[start : start + _GEARS_ABREAST]
        tables.append(_table("Gears (pairs are drive / coast)", symbols.GEAR, gears))
    limits = [(mesh, figures(mesh) | figures(mesh.backlash_limits or mesh)) for mesh in meshes]
    of_meshes = [("mesh {}–{}".format(*mesh.gears), column) for mesh, column in limits]
    for start in range(0, len(of_meshes), _GEARS_ABREAST):
        tables.append(_table("Meshes", symbols.MESH, of_meshes[start : start + _GEARS_ABREAST]))
    stated = zip(rating.gears, design.gears, strict=True)
    materials = dict.fromkeys((shown(data.material), g.material.description) for data, g in stated)
    tables.append(Table("Materials", [], list(map(list, materials)), text_columns=2))
    return tables + _planets(rating)


def _planets(rating: Rating[Any]) -> list[Table]:
    return planet_tables(rating.planetary, ["{}–{}".format(*mesh.gears) for mesh in rating.meshes])


def mesh_tables(
    design: Design, rating: Rating[Any], groups: Iterable[str] = symbols.FLANK
) -> list[Table]:
    """For each mesh, a table for each group that has figures."""
    listed = {row.key for rows in symbols.FLANK.values() for row in rows}
    names = {} if design.rating.root_stress == "formula" else symbols.WITH_FINITE_ELEMENTS
    tables = []
    for mesh in rating.meshes:
        columns = _columns(mesh)
        others = {key: None for _, column in columns for key in column if key not in listed}
        for group in groups:
            rows = [_plain_row(key) for key in others if _group_of(key) == group]
            rows += symbols.FLANK[group]
            rows = [row._replace(name=names.get(row.key, row.name)) for row in rows]
            rows = agma.rows(mesh, group, rows)
            tables.append(_table(f"{_name(rating, mesh)}: {group}", rows, columns))
    return [table for table in tables if table.rows]


def rating_tables(design: Design, rating: Rating[Any]) -> list[Table]:
    """Everything."""
    if rating.stages:
        return by_stage(rating_tables, design, rating)
    return geometry_tables(design, rating) + mesh_tables(design, rating) + shaft_tables(rating)


def brief_tables(design: Design, rating: Rating[Any]) -> list[Table]:
    """Without a verdict, the geometry; beside one, only the headline figures, shafts and shares."""
    if rating.stages:
        return by_stage(partial(_brief, alone=False), design, rating)
    return _brief(design, rating, alone=True)


def _brief(design: Design, rating: Rating[Any], *, alone: bool) -> list[Table]:
    if rating.verdict is None:
        return geometry_tables(design, rating) + mesh_tables(design, rating, ["geometry"])
    efficiency, supports = getattr(rating, "efficiency", None), shaft_tables(rating)
    if rating.planetary and rating.planetary.load_shares:
        supports += _planets(rating)[:1]
    if efficiency is None:
        return supports
    flanks = [_figures(f) for mesh in rating.meshes for f in (mesh.drive, mesh.coast) if f.loaded]
    worst: dict[str, Any] = {"efficiency": efficiency}
    if rating.planetary and alone:
        worst = {"ratio": rating.ratio} | {key: figures(rating)[key] for key in _OF_LOSSES}
    for key in symbols.HEADLINES:
        worst[key] = worst_of(flanks, key, min if key.endswith("_min") else max)
    rows = {row.key: row for group in (*symbols.FLANK.values(), symbols.DESIGN) for row in group}
    title = "At nominal load, without K factors (the worst of all gears)"
    return [_table(title, [rows[key] for key in worst], [("", worst)]), *supports]


def worst_of(flanks: list[dict[str, Any]], key: str, pick: Callable[..., Any]) -> Quantity:
    """The least or the highest of a figure over the flanks and their gears."""
    each = [flank[key] for flank in flanks if key in flank]
    values = [value for figure in each for value in Quantity(number(figure), "").values]
    unit = getattr(each[0], "unit", "") if each else ""
    return Quantity(pick((value for value in values if value is not None), default=None), unit)


def gear_title(gear: int, name: str) -> str:
    """With its number, by which meshes and warnings know it."""
    return name if name == f"gear {gear}" else f"{gear}: {name}"


def _name(rating: Rating[Any], mesh: MeshResult[Any]) -> str:
    first, second = mesh.gears
    names = " / ".join(shown(rating.gears[n - 1].name) for n in mesh.gears)
    return f"Mesh {first}–{second} ({names})"


def _columns(mesh: MeshResult[Any]) -> list[tuple[str, Mapping[str, Any]]]:
    """A direction that the duty does not load is rated at the other's torque, and says so."""
    flanks = ("drive", mesh.drive), ("coast", mesh.coast)
    idle = " (if it were loaded)"
    return [(way + idle * bool(f.torque and not f.loaded), _figures(f)) for way, f in flanks]


def _figures(flank: Any) -> dict[str, Any]:
    """Those of a nested result have a dot in their keys."""
    by_key: dict[str, Any] = {}
    judged = flank.without_assumed_wear() if hasattr(flank, "known_wear") else flank
    for key, value in figures(judged).items():
        if key in _NOT_FIGURES or number(value) is None:
            continue
        if key == "wear" and all(depth is None for depth in value.depth_um):
            continue
        if isinstance(value, Result):
            inner = figures(value).items()
            by_key |= {f"{key}.{k}": v for k, v in inner if k not in _NOT_FIGURES + _REPEATED}
        else:
            by_key[key] = value
    return by_key


def _group_of(key: str) -> str:
    """Of a figure that has no row of its own."""
    owner = key.partition(".")[0]
    return {"wear": "heat and wear"}.get(owner, owner if owner in symbols.FLANK else "load")


def _plain_row(key: str) -> Row:
    return Row(key, "", str(label(key.rpartition(".")[2])), "4")


def _table(title: str, rows: list[Row], columns: Sequence[tuple[str, Mapping[str, Any]]]) -> Table:
    """Rows that are unknown in every column are left out."""
    lines = []
    for row in rows:
        known = [column.get(row.key) for _, column in columns]
        cells = [_cell(number(figure), row.form) for figure in known]
        if "".join(cells).strip("–/ "):
            unit = max((heading("", figure) for figure in known), key=len)
            lines.append([row.symbol, row.name, unit, *cells])
    names = [shown(name) for name, _ in columns]
    return Table(title, ["", "", "", *names] if any(names) else [], lines, text_columns=3)


def _cell(value: Any, form: str) -> str:
    """`form` is a format, a number of significant digits, or `stress`."""
    digits = "4" if form == "stress" else form
    return remembering(_written(value, form), value, f".{digits}g" if digits.isdigit() else form)


def _written(value: Any, form: str) -> str:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return " / ".join(_written(item, form) for item in value)
    if not isinstance(value, float) or math.isinf(value):
        return shown(value)
    if form == "stress":
        form = ".0f" if abs(value) >= 100 else "3"
    if form.isdigit():
        return shown(float(f"{value:.{form}g}"), int(form))
    text = format(value, form)
    return text if text.strip("-0.") else text.lstrip("-")
