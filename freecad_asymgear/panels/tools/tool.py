"""What a design helper or an analysis gives its dialog."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.report.markup import bullets, element, table_html
from asymgear.report.tables.table import Table
from asymgear.results import Progress
from freecad_asymgear.support import tr

Values = dict[str, Any]


@dataclass(frozen=True)
class Picture:
    title: str
    png: bytes
    pick: Callable[[float, float], Values] | None = None
    """New inputs for a click, from its place as shares of the width and height."""


@dataclass(frozen=True)
class Export:
    """A button that writes a file; without a pattern, into a folder."""

    text: str
    write: Callable[[str], object]
    suggestion: str = ""
    pattern: str = ""


@dataclass(frozen=True)
class Outcome:
    html: str
    pictures: list[Picture] = field(default_factory=list)
    designs: dict[str, Design] = field(default_factory=dict)
    """Answers that can be written into the feature, by a name to choose them by."""
    exports: list[Export] = field(default_factory=list)
    choices: Table | None = None
    """One row for each of the designs, by which it can be picked."""


@dataclass(frozen=True)
class Tool:
    title: str
    work: Callable[[Values, Design | None, Progress], Outcome]
    """Runs off the GUI thread, on the inputs and the design of the feature at hand."""
    kinds: tuple[str, ...]
    """Of the features that it works on."""
    inputs: type | None = None
    """A dataclass of parameters."""
    start: Callable[[Design | None], Values] = lambda design: {}
    """Inputs that differ from their defaults at first."""
    at_once: bool = False
    unused: Callable[[Design | None], tuple[str, ...]] = lambda design: ()
    """Inputs that mean nothing for that design, and are not shown."""
    asks: tuple[str, str] | None = None
    """Suggestion and pattern of a file to ask for before each run; the work finds it as `path`."""


def needed(design: Design | None) -> Design:
    if design is None:
        raise DesignError(tr("The feature has been deleted."))
    return design


def page(tables: list[Table], warnings: list[str], lead: str = "") -> str:
    return "\n".join(
        [element("h3", lead) if lead else "", bullets(warnings), *map(table_html, tables)]
    )
