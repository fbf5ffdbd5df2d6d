"""Which column of a spreadsheet holds which quantity of a load spectrum, and in which unit."""

import re
import unicodedata
from dataclasses import dataclass

from asymgear.design import units
from asymgear.design.parameter import parameters
from asymgear.design.spectrum import COLUMNS, LoadCase
from asymgear.errors import DesignError

UNITS = {name: described.unit for name, described in parameters(LoadCase).items()}

_NAMES = {
    "torque": ("torques?", "drehmoment|moment|couple|coppia|par|torsion", "(?-i:T1?|M[dt1]?)"),
    "speed": ("speeds?", "drehzahl|vitesse|velocidad|velocità|velocity", "n1?"),
    "hours": (
        "hours?",
        "duration|time|(?:betriebs)?stunden|dauer|(?:lauf)?zeit|durée|heures|horas|ore",
        "(?-i:t)",
    ),
}
"""A column's own name, its synonyms and its symbols. The earlier kind wins."""
_QUALIFIER = r"(?:(?:input|pinion|sun|gear ?1|motor|shaft|operating|running|run|rotational) ?)?"
_BRACKETS = " ()[]{}"


@dataclass(frozen=True)
class Column:
    """Where a quantity stands, under which heading, and the unit that the heading states."""

    index: int
    heading: str = ""
    unit: str = ""


def candidates(cells: list[str]) -> dict[str, list[Column]]:
    """For each quantity that a row of headings names, the columns that name it best."""
    columns = {}
    for name in COLUMNS:
        matches = ((index, cell, _match(name, cell)) for index, cell in enumerate(cells) if cell)
        ranked = [(match[0], Column(i, cell, match[1])) for i, cell, match in matches if match]
        if ranked:
            best = min(rank for rank, _ in ranked)
            columns[name] = [column for rank, column in ranked if rank == best]
    return columns


def chosen(columns: dict[str, list[Column]]) -> dict[str, Column]:
    """The one column of each quantity."""
    for name in COLUMNS:
        if name not in columns:
            raise DesignError(f"no column is called {name}; head the columns torque, speed, hours")
        first, *others = columns[name]
        if others:
            raise DesignError(
                f'"{first.heading[:40]}" and "{others[0].heading[:40]}" could both be the {name};'
                " rename or delete one"
            )
        if first.unit:
            units.converted(1.0, first.unit, UNITS[name], name, f'"{first.heading[:40]}"')
    return {name: columns[name][0] for name in COLUMNS}


def has_names(columns: dict[str, list[Column]]) -> bool:
    """False for a row of units alone, which serves as the headings only where there are none."""
    return any(first.unit != unit_in(first.heading) for first, *_ in columns.values())


def unit_in(text: str) -> str:
    """A unit without the brackets round it."""
    return text.replace("_", " ").strip(_BRACKETS)


def _match(name: str, cell: str) -> tuple[int, str] | None:
    """How well a heading names the quantity, 0 being best, and its unit."""
    heading = " ".join(unicodedata.normalize("NFKC", cell[:80]).replace("_", " ").split())
    heading = heading.strip("#*: ")
    usual, synonyms, symbols = _NAMES[name]
    unknown = None
    for rank, words in enumerate((usual, synonyms, symbols)):
        gap = r"\b" if words is symbols else ""
        match = re.fullmatch(rf"(?i){_QUALIFIER}(?:{words}){gap}(?: (?:{symbols})\b)?(.*)", heading)
        if match:
            rest = unit_in(match[1].lstrip(" ,/:-"))
            for unit in rest, unit_in(re.sub(r"(?i)^(?:in|en) ", "", rest)):
                if not unit or units.spelling(unit, UNITS[name]):
                    return rank, unit
            if re.match(r"\s*(?:[(\[/%]|in )", match[1]) and rest:
                unknown = 4, rest
    bare = unit_in(heading)
    is_vague = (len(bare) < 2 and bare != "h") or bare.lower() in ("min", "day", "year")
    return (3, bare) if not is_vague and units.spelling(bare, UNITS[name]) else unknown
