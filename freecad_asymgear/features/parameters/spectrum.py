"""A load spectrum as one property: a list of lines, which are read like those of a CSV file.

A list of numbers would be rounded to the displayed decimals whenever the user edits it.
"""

from functools import lru_cache
from typing import Any

from asymgear.design import LoadCase
from asymgear.design.io.spectrum_csv import parse_spectrum
from asymgear.errors import about

NAME = "Spectrum"
TOOLTIP = (
    "The load spectrum, one row a line: torque, speed, hours, as in 100 Nm, 1500 rpm, 2000 h."
    " A negative torque loads the coast flanks."
)


def read(obj: Any) -> tuple[LoadCase, ...]:
    return _parsed("\n".join(getattr(obj, NAME)))


def stored(cases: tuple[LoadCase, ...]) -> list[str]:
    return [
        f"{_exact(case.torque)} Nm, {_exact(case.speed)} rpm, {_exact(case.hours)} h"
        for case in cases
    ]


@lru_cache(maxsize=8)
def _parsed(text: str) -> tuple[LoadCase, ...]:
    """Every member of a train reads the design on every recompute."""
    with about(NAME):
        return parse_spectrum(text) if text.strip() else ()


def _exact(value: float) -> str:
    return repr(value).removesuffix(".0")
