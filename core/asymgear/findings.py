"""What the engine tells its user, as data that become a sentence last.

A `Finding` is its own metric sentence, so released results still hold text. It also keeps what
it is made of, from which a report writes it in inches and a panel with its own captions.
Formatting one into an f-string drops all that: put it into another `Finding` instead.
"""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from string import Formatter
from typing import Any

from asymgear.results import DETAIL, Result


@dataclass(frozen=True)
class Quantity:
    """A metric figure, or a tuple of them, with its unit. The template gives the digits."""

    value: Any
    unit: str
    between: str = " to "
    bare: bool = False
    """Whether the metric sentence leaves the unit out."""
    module: bool = False
    """Whether it is a module, for which inch users have the diametral pitch."""

    @property
    def values(self) -> tuple[Any, ...]:
        return self.value if isinstance(self.value, tuple) else (self.value,)

    def __format__(self, form: str) -> str:
        figures = self.between.join(format(value, form) for value in self.values)
        return figures if self.bare or not self.unit else f"{figures} {self.unit}"


@dataclass(frozen=True)
class Term:
    """Words that inch users know otherwise, such as the module."""

    metric: str
    inch: str

    def __str__(self) -> str:
        return self.metric


@dataclass(frozen=True)
class Key:
    """A key of a design file. Without a name, the table itself, as in `[load]`."""

    name: str
    table: str = ""

    def __format__(self, form: str) -> str:
        return f"{self.table}.{self.name}" if form == "dotted" else self.name or f"[{self.table}]"


@dataclass(frozen=True)
class Place:
    """A `gear` or `stage` by its number, or a `mesh` by those of its gears. All count from 1."""

    kind: str
    number: int
    mate: int | None = None
    name: str = ""
    """Such as "sun", in place of the number."""

    def __str__(self) -> str:
        return self.name or f"{self.kind} {self.number}" + f"–{self.mate}" * bool(self.mate)


@dataclass(frozen=True)
class Change(Result):
    """Another value for one key. None leaves the key out."""

    key: str
    after: Any
    gear: int | None = None
    """Counted from 1 within its stage; None for a key of the design or of one of its tables."""
    stage: int | None = None
    before: Any = None
    table: str = field(default="", metadata=DETAIL)

    def __format__(self, form: str) -> str:
        if self.after is None:
            return f"no {self.key}"
        return f"{self.key} = {format(self.after, form) if form else literal(self.after)}"

    def __str__(self) -> str:
        return format(self)

    @property
    def text(self) -> "Finding":
        """With the stage, gear or table that has the key."""
        text = Finding("{}", self)
        if self.gear:
            text = Finding("{} on {}", self, Place("gear", self.gear))
        elif self.table:
            text = Finding("{} in {}", self, Key("", self.table))
        return text.of(self.stage and Place("stage", self.stage))


Remedy = tuple[Change, ...]
"""Changes that go together."""


class Finding(str):
    """A sentence that remembers what it is made of. Its template has these fields:

    - `{}` takes the next of the `quantities`: one of this module's types, or any other value, such
      as a user's text, which is never reworded.
    - `{:.1f mm}` takes a figure in that unit, and `{:.1f (mm)}` one whose unit goes unsaid.
    - `{bore}` is that key, `{carrier.bore}` one of a table, and `{[load]}` a table.
    - `{bore=:g}` takes a value for that key, and `{bore=5}` has its own.

    >>> Finding("{bore=:g} leaves {:.1f mm} in {[carrier]}", 8.0, 0.31).of(Place("stage", 2))
    'stage 2: bore = 8 leaves 0.3 mm in [carrier]'
    """

    template: str
    quantities: tuple[Any, ...]
    code: str
    """Stays the same while the figures change. Left out, it is the template."""
    about: tuple[Any, ...]
    """The subjects before its colons, the widest first."""
    remedies: tuple[Remedy, ...]
    """Alternatives that have been tried on the whole design, the best first."""

    def __new__(
        cls, template: str, *quantities: Any, code: str = "", remedies: Iterable[Remedy] = ()
    ) -> "Finding":
        parts = (text + format(item, form) for text, item, form in _parts(template, quantities))
        self = super().__new__(cls, "".join(parts))
        self.template, self.quantities, self.about = template, quantities, ()
        self.code, self.remedies = code or template, tuple(remedies)
        return self

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.template, *self.quantities

    def of(self, subject: Any) -> "Finding":
        """The same finding with a subject before it. None adds nothing."""
        if not subject:
            return self
        placed = Finding("{}: {}", subject, self, code=self.code, remedies=self.remedies)
        placed.about = subject, *self.about
        return placed

    @property
    def body(self) -> "Finding":
        """Without its subjects."""
        return self.quantities[-1].body if self.about else self

    def parts(self) -> Iterator[tuple[str, Any, str]]:
        """Each fixed text, with the item that follows and its format. Inner findings are opened."""
        for text, item, form in _parts(self.template, self.quantities):
            if isinstance(item, Finding):
                yield text, "", ""
                yield from item.parts()
            else:
                yield text, item, form

    def worded(self, word: Callable[[Any, str], str]) -> str:
        """The sentence, with `word(item, format)` in place of each item, left to right."""
        return "".join(text + word(item, form) for text, item, form in self.parts())

    def mapped(self, other: Callable[[Any], Any]) -> "Finding":
        """With `other(item)` in place of each item."""
        items = (
            Finding(f"{{}}{{:{form}}}", text, other(item)) for text, item, form in self.parts()
        )
        return listed(items, "")

    def items(self, kind: type) -> list[Any]:
        return [item for _, item, _ in self.parts() if isinstance(item, kind)]


def as_finding(text: str) -> Finding:
    return text if isinstance(text, Finding) else Finding("{}", text, code=text)


def all_of(subject: Any, texts: Iterable[str]) -> list[str]:
    """Each with that subject before it."""
    return [as_finding(text).of(subject) for text in texts]


def listed(items: Iterable[Any], separator: str = ", ") -> Finding:
    """As `str.join`, but findings and quantities stay data."""
    every = tuple(items)
    return Finding(separator.join(["{}"] * len(every)), *every)


def literal(value: Any) -> str:
    """A value as a design file has it, and exactly."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f'"{value}"'
    if isinstance(value, tuple):
        return f"[{', '.join(map(literal, value))}]"
    if isinstance(value, list):  # one for each of several gears
        return " / ".join(map(literal, value))
    if hasattr(value, "stated"):
        return f"{{ {', '.join(f'{k} = {literal(v)}' for k, v in value.stated().items())} }}"
    return repr(float(value) + 0.0).removesuffix(".0")


def _parts(template: str, quantities: Iterable[Any]) -> Iterator[tuple[str, Any, str]]:
    rest = iter(quantities)
    for text, fixed, key, form, unit in _fields(template):
        item = next(rest) if fixed is None else fixed
        if unit:
            item = Quantity(item, unit[1:-1], bare=True) if unit[0] == "(" else Quantity(item, unit)
        yield text, Change(key.name, item, table=key.table) if key else item, form


@lru_cache(maxsize=2048)
def _fields(template: str) -> list[tuple[str, Any, Key | None, str, str]]:
    """Each text; the item, if the template has it; the key that it is a value of; format; unit."""
    fields = []
    for text, name, spec, _ in Formatter().parse(template):
        path, is_set, value = (name or "").partition("=")
        table, _, last = path.rpartition(".")
        key = Key("", path[1:-1]) if path[:1] == "[" else Key(last, table) if path else None
        fixed = "" if name is None else json.loads(value) if value else None if is_set else key
        form, _, unit = (spec or "").partition(" ")
        fixed = tuple(fixed) if isinstance(fixed, list) else fixed
        fields.append((text, fixed, key if is_set else None, form, unit))
    return fields
