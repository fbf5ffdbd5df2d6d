"""A load spectrum: the torques that a design carries, each with its speed and its time."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from asymgear.design.parameter import REQUIRED, Section, a_number
from asymgear.errors import DesignError, about, refuse

MOST_ROWS = 10_000
COLUMNS = ("torque", "speed", "hours")
TOO_MANY_ROWS = f"a spectrum takes at most {MOST_ROWS} rows; merge rows of similar torque and speed"


@dataclass(frozen=True, kw_only=True)
class LoadCase(Section):
    """One row of a load spectrum."""

    torque: float = a_number(-1e8, 1e8, "N·m")(
        "Torque on gear 1. A negative torque loads the coast flanks.", REQUIRED
    )
    speed: float = a_number(-1e6, 1e6, "rpm")(
        "Speed of gear 1; of the ring where the sun is held. Its sign is ignored, and 0 is a"
        " torque at standstill.",
        REQUIRED,
    )
    hours: float = a_number(1e-12, 1e7, "h")(
        "Time at this torque and speed in the whole life. A row of 0 hours is dropped.", REQUIRED
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "speed", abs(self.speed))


def load_cases(rows: Any) -> tuple[LoadCase, ...]:
    """A checked spectrum from load cases, triples or dicts. Rows of no time are dropped."""
    if not _is_sequence(rows):
        raise DesignError(
            "spectrum takes rows of torque, speed and hours, as in [(100, 1500, 2000)]"
        )
    cases: list[LoadCase] = []
    number = 0
    for number, row in enumerate(rows, 1):
        if number > MOST_ROWS:
            raise DesignError(TOO_MANY_ROWS)
        if isinstance(row, LoadCase):
            cases.append(row)
            continue
        with about(f"spectrum row {number}"):
            values = _named(row)
            if not (isinstance(values["hours"], numbers.Real) and values["hours"] == 0):
                cases.append(LoadCase(**values))
    if number and not cases:
        raise DesignError("every row of the spectrum has 0 hours; give one its time, such as 1000")
    if cases and not any(case.torque for case in cases):
        raise refuse("every row of the spectrum has {torque=0}; give one a torque, such as 50")
    if cases and not any(case.speed for case in cases):
        raise refuse("every row of the spectrum has {speed=0}; give one a speed, such as 1000")
    return tuple(cases)


def _named(row: Any) -> dict[str, Any]:
    if isinstance(row, Mapping) and set(row) == set(COLUMNS):
        return dict(row)
    if _is_sequence(row) and len(values := tuple(row)) == len(COLUMNS):
        return dict(zip(COLUMNS, values, strict=True))
    raise DesignError("give torque, speed and hours, as in (100, 1500, 2000)")


def _is_sequence(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
