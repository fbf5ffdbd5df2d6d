"""The public surface of the code that is loaded: what a release promises to keep.

A surface names owners, such as a function or a result's table, each with its promises.
"""

import contextlib
import dataclasses
import importlib
import inspect
import json
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import asymgear
from comparison.aspects import printed

Surface = dict[str, set[str]]

_OF_MODULES = {
    "asymgear.report.canvas": ["new_figure", "save_figure"],
    "asymgear.report.plots": ["PLOTS", "curve_figure"],
}
"""What released example scripts import from below the package."""
_FEATURES = "single", "train", "view", "sheets", "assembly"
"""The modules that saved documents name."""
_NUMBERED = "gears", "meshes", "stages", "shafts"
"""Lists whose items are told apart. Any other promises what all its items have."""


def broken(saved: dict[str, str], today: Surface) -> list[str]:
    """The promises of a saved surface that are not kept."""
    lost = {owner: set(names.split()) - today.get(owner, set()) for owner, names in saved.items()}
    return [f"{owner}: {' '.join(sorted(names))}" for owner, names in lost.items() if names]


def to_save(surface: Surface) -> dict[str, str]:
    """A name is left out where a longer promise, such as `name:number`, implies it."""
    return {
        owner: " ".join(sorted(names - {name.partition(":")[0] for name in names if ":" in name}))
        for owner, names in sorted(surface.items())
    }


def of_python() -> Surface:
    surface = _of_module("asymgear", asymgear.__all__)
    for module, names in _OF_MODULES.items():
        surface |= _of_module(module, names)
    return surface | {"asymgear.Design.with_gear()": _arguments(asymgear.Design.with_gear)}


def of_command_line(*words: str) -> Surface:
    options, _, below = "\n".join(printed(*words, "--help")).partition("\nCommands:")
    commands = re.findall(r"^  ([a-z][\w-]*)", below, re.MULTILINE)
    flags = re.findall(r"^  (-[\w-]+)(?:(?:, | / )(-[\w-]+))?", options, re.MULTILINE)
    surface = {" ".join(["asymgear", *words]): {*commands, *sum(flags, ())} - {""}}
    for command in commands:
        surface |= of_command_line(*words, command)
    return surface


def of_result(command: str, examples: Path) -> Surface:
    """The keys that a command prints with --json, and which hold numbers. Empty if it refuses."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(examples):
        words = [folder if word == "FOLDER" else word for word in command.split()]
        first = printed(*words, "--json")[0]
    is_number = defaultdict(list)
    for path, value in _leaves("", json.loads(first) if first.startswith("{") else {}):
        is_number[path].append(isinstance(value, int | float))
    surface = defaultdict(set)
    for path, numbers in is_number.items():
        owner, _, key = path.rpartition(".")
        surface[owner or "."] |= {key, f"{key}:number" if all(numbers) else key}
    return surface


def of_workbench(examples: Path) -> Surface:
    """In FreeCAD: the functions for macros, the classes in documents, and their properties."""
    import FreeCAD

    from freecad_asymgear import scripting

    surface = _of_module(scripting.__name__, scripting.__all__)
    for home in (f"freecad_asymgear.features.{name}" for name in _FEATURES):
        with contextlib.suppress(ModuleNotFoundError):
            classes = inspect.getmembers(importlib.import_module(home), inspect.isclass)
            surface[home] = {n for n, c in classes if c.__module__ == home and hasattr(c, "loads")}
    for path in sorted(examples.glob("*.toml")):
        doc = FreeCAD.newDocument()
        scripting.import_design(doc, path)
        for feature in [feature for feature in doc.Objects if getattr(feature, "Proxy", None)]:
            names = set(feature.PropertiesList) - set(doc.addObject(feature.TypeId).PropertiesList)
            surface.setdefault(f"{path.name} {type(feature.Proxy).__name__}", set()).update(
                f"{name}:{feature.getTypeIdOfProperty(name).removeprefix('App::Property')}"
                for name in names
            )
        FreeCAD.closeDocument(doc.Name)
    return surface


def _of_module(home: str, names: list[str]) -> Surface:
    module = importlib.import_module(home)
    surface = {home: {name for name in names if hasattr(module, name)}}
    for name in surface[home]:
        value = getattr(module, name)
        if dataclasses.is_dataclass(value):
            surface[f"{home}.{name}"] = _fields(value)
        if dataclasses.is_dataclass(value) or inspect.isfunction(value):
            surface[f"{home}.{name}()"] = _arguments(value)
    return surface


def _fields(kind: Any) -> set[str]:
    """With the numbers and words that a new object shows in them."""
    names = {field.name for field in dataclasses.fields(kind)}
    try:
        values = {name: getattr(kind(), name) for name in names}
    except (TypeError, asymgear.DesignError):
        return names
    names |= {f"{n}:{v:g}" for n, v in values.items() if isinstance(v, int | float)}
    return names | {f"{n}:{v.replace(' ', '_')}" for n, v in values.items() if isinstance(v, str)}


def _arguments(function: Any) -> set[str]:
    promises = set()
    for place, (name, argument) in enumerate(inspect.signature(function).parameters.items(), 1):
        promises.add(name)
        if argument.kind is argument.POSITIONAL_OR_KEYWORD:
            promises.add(f"{name}:place-{place}")
        if argument.default is not argument.empty:
            promises.add(f"{name}:optional")
    return promises


def _leaves(path: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, item in value.items():
            inner = f"{path}.{key.replace(' ', '_')}"
            yield from [(inner, None)] * (item == [] or _holds_tables(item))
            yield from _leaves(inner, item)
    elif isinstance(value, list):
        numbered = path.endswith(_NUMBERED) and _holds_tables(value)
        for index, item in enumerate(value):
            yield from _leaves(f"{path}[{index}]" if numbered else path, item)
    else:
        yield path, value


def _holds_tables(value: Any) -> bool:
    return isinstance(value[0] if value and isinstance(value, list) else value, dict)
