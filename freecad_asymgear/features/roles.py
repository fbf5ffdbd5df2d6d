"""Which members a train has, and what they are called."""

import re
from contextlib import suppress
from typing import Any

from asymgear.design import Design
from asymgear.design.model import RINGS
from asymgear.design.parameter import parameters
from asymgear.errors import DesignError
from freecad_asymgear.features.parameters.outline import gear_numbers, kind_of, stage_numbers
from freecad_asymgear.features.parameters.sections import gear_table, stage_prefix
from freecad_asymgear.support import missing_library

_ROLE = re.compile(r"(?:stage(\d+)-)?(.*?)(\d*)")
_RING_ROLES = "ring", "output-ring"
_PLATES = "second-plate", "motor-plate", "cover"


def split(role: str) -> tuple[int, str, int]:
    """Stage, word and number, as in stage2-planet3. A number that is missing is 0."""
    stage, word, number = _ROLE.fullmatch(role).groups()  # type: ignore[union-attr]
    return int(stage or 0), word, int(number or 0)


def roles(obj: Any) -> list[str]:
    """The names that `poses` gives; for a design that is refused, the usual ones of its kind."""
    if not missing_library():
        from asymgear.machine.placement import poses

        with suppress(DesignError):
            return [pose.name for pose in poses(obj.Proxy.laid_out(obj))]
    names = []
    for stage in stage_numbers(obj) or [0]:
        names += [f"stage{stage}-" * bool(stage) + role for role in _usual(obj, stage)]
        if kind_of(obj, stage) in RINGS:  # its plates stay as they are
            parts = {role: split(role) for role in obj.MemberRoles}
            names += [r for r, (n, word, _) in parts.items() if n == stage and word in _PLATES]
    return names


def label(obj: Any, role: str) -> str:
    """What the user calls the gear that has this role; empty where the object's name will do."""
    stage, word, number = split(role)
    rings = dict(zip(_RING_ROLES, RINGS.get(kind_of(obj, stage), ()), strict=False))
    index = ({"sun": 0, "planet": 1, "gear": number - 1} | rings).get(word)
    name = "" if index is None else gear_table(index + 1, stage).slots["name"].read(obj)
    words = f"Stage {stage} {word.replace('-', ' ')} {number or ''}".strip()
    return name or words * bool(stage)


def _usual(obj: Any, stage: int) -> list[str]:
    prefix, rings = stage_prefix(stage), RINGS.get(kind_of(obj, stage))
    names = [f"gear{number}" for number in gear_numbers(obj, stage)]
    if rings:
        most = int(parameters(Design)["planets"].high)
        count = min(max(getattr(obj, f"{prefix}Planets"), 1), most)
        planets = (f"planet{number}" for number in range(1, count + 1))
        names = ["sun", *planets, *_RING_ROLES[: len(rings)], "carrier"]
    return names[getattr(obj, f"{prefix}Compound", False) :]
