"""What is recorded of a design file. All of it comes from public names and the command line."""

import contextlib
import io
import json
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import asymgear
from comparison import features, pages, solids

_UNITS = "metric", "inch"


def outcome(function: Callable[..., Any], *arguments: Any) -> Any:
    """What a call returns, as plain data; or its refusal, or its crash."""
    try:
        result = function(*arguments)
        return result.to_dict() if hasattr(result, "to_dict") else result
    except asymgear.DesignError as error:
        return {"refusal": str(error)}
    except Exception as error:
        return {"crash": repr(error)}


def printed(*arguments: str) -> list[str]:
    """The lines that a command prints on both streams, and its exit code."""
    from asymgear.cli import main

    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    sys.argv, code = ["asymgear", *arguments], None
    with contextlib.redirect_stdout(stream), contextlib.redirect_stderr(stream):
        try:
            main()
        except SystemExit as end:
            code = end.code
    stream.seek(0)
    return [*stream.read().splitlines(), f"exit {code or 0}"]


def _stages(design: Any) -> list[Any]:
    return [asymgear.stage_design(design, n + 1) for n in range(len(design.stages))]


def _texts(design: Any) -> dict[str, Any]:
    text = asymgear.format_design(design)
    return {
        "design": text.splitlines(),
        "reads back": outcome(lambda: asymgear.parse_design(text) == design),
        "stages": outcome(
            lambda: [asymgear.format_design(s).splitlines() for s in _stages(design)]
        ),
    }


def _mended(design: Any) -> dict[str, Any]:
    result = asymgear.mend(design)
    return result.to_dict() | {"file": asymgear.format_design(result.design).splitlines()}


def _measured(design: Any) -> list[Any]:
    stages = _stages(design) or [design]
    return [outcome(asymgear.measure, s, n + 1) for s in stages for n in range(len(s.gears))]


def _of_design(function: Callable[[Any], Any]) -> Callable[[str], Any]:
    return lambda path: function(asymgear.load_design(path))


def _in_both_units(function: Callable[[Any, str], Any]) -> Callable[[str], Any]:
    return _of_design(lambda design: {u: outcome(function, design, u) for u in _UNITS})


def _messages(path: str) -> dict[str, list[str]]:
    return {units: printed("rate", path, "--details", "--units", units) for units in _UNITS}


def _synthesis(path: str, command: str) -> dict[str, Any]:
    words = [path if word.endswith(".toml") else word for word in command.split()]
    lines = printed(*words, "--json")
    return {
        "json": json.loads(lines[0]) if lines[0].startswith("{") else lines,
        **{units: printed(*words, "--units", units) for units in _UNITS},
    }


class Aspect(NamedTuple):
    record: Callable[..., Any]
    step: int = 1
    """Beside the examples, every so-manyth design is recorded."""


ASPECTS = {
    "rate": Aspect(_of_design(lambda design: asymgear.rate(design))),
    "messages": Aspect(_messages),
    "poses": Aspect(_of_design(solids.poses)),
    "texts": Aspect(_of_design(_texts)),
    "mend": Aspect(_of_design(_mended)),
    "measure": Aspect(_of_design(_measured)),
    "solids": Aspect(_of_design(solids.parts)),
    "analyze": Aspect(_of_design(lambda design: asymgear.analyze(design)), 7),
    "dynamics": Aspect(_of_design(lambda design: asymgear.sweep_speeds(design)), 23),
    "report": Aspect(_in_both_units(pages.report), 59),
    "drawing": Aspect(_in_both_units(pages.drawings), 11),
    "synthesis": Aspect(_synthesis),
    "freecad": Aspect(features.document, 11),
}
QUICK = {"rate": 1, "messages": 9, "poses": 1, "texts": 1}
"""The aspects of a quick run, with their steps."""

COMMANDS = {
    "asymmetry pair --angle 36 --torque-ratio 0.8 --drive-cycles 1e9 --coast-cycles 1e6": "pair",
    "asymmetry pair --angle 60 --torque-ratio 0": "pair",
    "asymmetry chain --teeth 9 12 20 --angle 35": "pair",
    "asymmetry planetary --teeth 9 12 33 --angle 40 --width-ratio 1.8": "pair",
    "direct --teeth 80 80 --asymmetry-factor 1.1 --contact-ratio 2.2": "pair",
    "direct --teeth 10 12 --asymmetry-factor 1.1 --contact-ratio 2.6": "pair",
    "tooth-counts --ratio 5.2 --planets 4 --module 2 --largest-ring 260": "pair",
    "tooth-counts --kind split-ring --ratio 100 --largest-ring 80 --count 3": "pair",
    "balance pair.toml --keep center-distance": "pair",
    "balance two-stage.toml --stage 2": "two-stage",
    "mend planetary.toml": "planetary",
    "relief overhung.toml": "overhung",
    "optimize pair.toml --method cutter": "pair",
    "analyze printed-herringbone.toml --details": "printed-herringbone",
    "analyze two-stage.toml --details": "two-stage",
    "dynamics pair.toml": "pair",
    "measure two-stage.toml --stage 2 --gear 1": "two-stage",
    "search --torque 20 --speed 1450 --ratio 3 --layout parallel --workers 1": "pair",
}
"""The command lines of the aspect "synthesis", each with the example that it may read."""
