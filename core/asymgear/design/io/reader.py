"""Reading a design file."""

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import MISSING, replace
from pathlib import Path
from typing import Any

from asymgear.design import units
from asymgear.design.gear import GEAR_TABLES, Gear
from asymgear.design.io import text
from asymgear.design.io.pitches import PITCHES, SIZE_KEYS, size_key, with_module
from asymgear.design.io.spectrum_csv import read_spectrum
from asymgear.design.materials import Material
from asymgear.design.model import OF_TEETH, SECTIONS, TABLES, Design
from asymgear.design.parameter import Parameter, canonical, parameters, suggestion
from asymgear.design.spectrum import COLUMNS, MOST_ROWS, TOO_MANY_ROWS, LoadCase
from asymgear.design.stages import check_stated_load
from asymgear.errors import DesignError, about, refuse
from asymgear.files import PathLike
from asymgear.findings import Finding, Key, Place

FORMAT = 1
LARGEST_FILE = 1_000_000

POWER = Parameter(
    float, "In place of the torque; needs the speed.", "W", 1e-9, 1e9, name="power", default=None
)
_FORMAT = Parameter(int, "Version of the file format.", low=1, high=1e6, name="format")
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_GEARS = Key("", "[gears]")
_OF_GEARS = {name: Key("", f"gears.{name}") for name in GEAR_TABLES}
_HOMES: dict[Any, type] = {
    "the top, before any table": Design,
    _GEARS: Gear,
    "a material": Material,
}
_HOMES |= {Key("", name): section for name, section in SECTIONS.items()}
_HOMES |= {_OF_GEARS[name]: section for name, section in GEAR_TABLES.items()}


def load_design(path: PathLike) -> Design:
    """Read a design file. Raises DesignError for bad content and OSError for a missing file."""
    with open(path, "rb") as file:
        data = file.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise DesignError(f"{path} is over 1 MB, so it is no design file; give a .toml design")
    return parse_design(text.decode(data), Path(path).parent)


def parse_design(toml: str, folder: PathLike = ".") -> Design:
    """Read a design from the text of a design file. A spectrum's file is sought in `folder`."""
    document = text.tables(toml)
    stated = {canonical(key): value for key, value in document.items()}
    if read_value(_FORMAT, stated.get("format", FORMAT)) > FORMAT:
        raise DesignError(
            f"format = {stated['format']} is newer than this asymgear, which reads format = "
            f"{FORMAT}; update asymgear"
        )
    design = _design(_design_values(document, Path(folder)))
    if design.held == "sun" and "power" in map(canonical, stated.get("load", ())):
        # The power goes in at the ring's speed, but a design holds the sun's torque.
        teeth = [gear.teeth for gear in design.gears]
        torque = (design.load.torque or 0.0) * teeth[0] * teeth[-2] / (teeth[1] * teeth[-1])
        return replace(design, load=replace(design.load, torque=torque))
    return design


def _design_values(document: Any, folder: Path) -> dict[str, Any]:
    """Of the file or of one stage. Each of its tables is still a dict of what it states."""
    values = _values(document, Design, [_FORMAT, *PITCHES], ["gears", "stages", *SECTIONS])
    values.pop("format", None)
    size_key(values)
    if "stages" in values:
        values.setdefault("kind", "gearbox")
    if "gears" in values or values.get("kind") != "gearbox":
        gears = values.get("gears")
        if isinstance(gears, dict) and gears and "stages" in values:
            key = next(iter(gears))[:60]
            raise DesignError(f"a gearbox's gears are in its stages; write [stages.gears.{key}]")
        if not isinstance(gears, list) or not gears:
            raise refuse("gears is missing; start each gear with a line {}", _GEARS)
        values["gears"] = tuple(_gear(table, number) for number, table in enumerate(gears, 1))
        values.setdefault("kind", {1: "gear", 2: "pair"}.get(len(gears), "chain"))
    for name in SECTIONS.keys() & values.keys():
        with about(Key("", name)):
            values[name] = _table(name, values[name], folder)
    if "stages" in values:
        values["stages"] = _stages(values, folder)
    return values


def _design(values: dict[str, Any]) -> Design:
    for name in SECTIONS.keys() & values.keys():
        with about(Key("", name)):
            values[name] = SECTIONS[name](**values[name])
    return _made(Design, with_module(values))


def _stages(shared: dict[str, Any], folder: Path) -> tuple[Design, ...]:
    """Moves into the stages what the gearbox itself cannot hold for them."""
    if not isinstance(shared["stages"], list):
        raise DesignError("start each stage with a line [[stages]], in double brackets")
    teeth = {key: shared.pop(key) for key in (*OF_TEETH, *SIZE_KEYS) if key in shared}
    stages = []
    for number, table in enumerate(shared["stages"], 1):
        with _about_stage(number):
            stated = _design_values(table, folder)
            check_stated_load(stated.get("load", {}), shared.get("load", {}))
            overridden = SIZE_KEYS if size_key(stated) else ()
            stages.append(_design({k: v for k, v in teeth.items() if k not in overridden} | stated))
    return tuple(stages)


@contextmanager
def _about_stage(number: int) -> Iterator[None]:
    """A stage's gears stand under other headings."""
    moved = {_OF_GEARS[name]: Key("", f"stages.gears.{name}") for name in GEAR_TABLES}
    moved[_GEARS] = Key("", "[stages.gears]")
    try:
        yield
    except DesignError as error:
        finding = error.finding.mapped(lambda k: moved.get(k, k) if isinstance(k, Key) else k)
        raise DesignError(finding.of(Place("stage", number))) from None


def read_value(described: Parameter, value: Any) -> Any:
    """A value as a person wrote it, checked and in the parameter's own type and unit."""
    if described.kind is tuple and isinstance(value, list):
        return described.checked([_number(described, item) for item in value])
    if described.name.endswith("bearing") and type(value) is int:
        return described.checked(str(value))
    if described.kind is bool and isinstance(value, str):
        return described.checked(_TRUTH.get(canonical(value), value))
    return described.checked(value if described.kind is str else _number(described, value))


def _number(described: Parameter, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    number = units.quantity(value, described.unit, described.name)
    return value if number is None else number


def _gear(table: Any, number: int) -> Gear:
    with about(Place("gear", number)):
        values = _values(table, Gear, tables=["material", *GEAR_TABLES])
        for name, section in GEAR_TABLES.items():
            if name in values:
                with about(name):
                    values[name] = _made(section, _values(values[name], section))
        if isinstance(values.get("material"), dict):
            with about("material"):
                values["material"] = Material(**_values(values["material"], Material))
        return _made(Gear, values)


def _table(name: str, table: Any, folder: Path) -> dict[str, Any]:
    if name != "load":
        return _values(table, SECTIONS[name])
    values = _values(table, TABLES[name], [POWER], ["spectrum"])
    if "spectrum" in values:
        values["spectrum"] = _spectrum(values["spectrum"], folder)
    if "power" in values:
        if "torque" in values:
            raise DesignError("torque and power say the same thing; keep one")
        if "speed" not in values:
            raise refuse("power needs a speed; add one, such as {speed=1500}")
        values["torque"] = values.pop("power") / (values["speed"] * math.pi / 30)
    return values


def _spectrum(stated: Any, folder: Path) -> Iterable[Any]:
    """The rows of a CSV file, or those that the design file holds itself."""
    if isinstance(stated, str) and stated.strip():
        path = folder / stated.strip()
        with about("spectrum"):  # a design from Windows may part its folders with backslashes
            beside = folder / stated.strip().replace("\\", "/")
            return read_spectrum(path if os.path.exists(path) else beside)
    if not isinstance(stated, list):
        raise DesignError(
            'spectrum takes a file, as in spectrum = "duty.csv", or rows that each start with a'
            " line [[load.spectrum]]"
        )
    if len(stated) > MOST_ROWS:
        raise DesignError(TOO_MANY_ROWS)
    return [_spectrum_row(row, number) for number, row in enumerate(stated, 1)]


def _spectrum_row(row: Any, number: int) -> dict[str, Any]:
    """The values are only converted here; `Load` checks them, and drops rows of no time."""
    if isinstance(row, list) and len(row) == len(COLUMNS):
        row = dict(zip(COLUMNS, row, strict=True))
    with about(f"spectrum row {number}"):
        if not isinstance(row, dict):
            raise DesignError("give torque, speed and hours, as in [100, 1500, 2000]")
        values = {canonical(key): value for key, value in row.items()}
        for key in row:
            if canonical(key) not in COLUMNS:
                raise refuse("unknown key {}; {}", key[:60], _advice(key, COLUMNS))
        if len(values) < len(row):
            raise DesignError("a key is stated twice; keep one")
        for name, described in parameters(LoadCase).items():
            if name not in values:
                raise refuse("{} is missing; give {}", Key(name), described.allowed)
        return {name: _number(each, values[name]) for name, each in parameters(LoadCase).items()}


def _values(
    table: Any, section: type, extra: Iterable[Parameter] = (), tables: Iterable[str] = ()
) -> dict[str, Any]:
    """A table's values under their proper names. Nested tables are passed through unread."""
    if not isinstance(table, dict):
        raise DesignError("expected a table of key = value lines")
    known = parameters(section) | {described.name: described for described in extra}
    names = {canonical(name): name for name in [*known, *tables]}
    values: dict[str, Any] = {}
    for key, value in table.items():
        name = names.get(canonical(key))
        if name is None:
            raise refuse("unknown key {}; {}", key[:60], _advice(key, names.values()))
        if name in values:
            raise DesignError(f"{name} is stated twice; keep one")
        values[name] = read_value(known[name], value) if name in known else value
    return values


def _advice(key: str, names: Iterable[str]) -> str:
    if canonical(key) == "spectrum":
        return Finding("it belongs in {[load]}, or as rows in [[load.spectrum]]")
    for name in GEAR_TABLES:
        if canonical(key) == canonical(name):
            return Finding("write it as {}, below the keys of its {}", _OF_GEARS[name], _GEARS)
    if canonical(key) == "material":
        return Finding("it belongs in {}, or in {[housing]}", _GEARS)
    if canonical(key) in map(canonical, SIZE_KEYS):
        return "it belongs in the top, before any table"
    for place, section in _HOMES.items():
        if canonical(key) in map(canonical, parameters(section)):
            return Finding("it belongs in {}", place)
    return suggestion(key, names)


def _made(section: type, values: dict[str, Any]) -> Any:
    for name, described in parameters(section).items():
        if described.default is MISSING and name not in values:
            raise refuse("{} is missing; give {}", Key(name), described.allowed)
    return section(**values)
