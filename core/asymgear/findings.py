"""What the engine tells its user, as data that become a sentence last.

A `Finding` is its own metric sentence, so released results still hold text. It also keeps its
template and what fills it, from which a report writes it in inches and a panel with its labels.
Formatting one into an f-string drops all that: put it into another `Finding` instead.
"""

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

    def __format__(self, form: str) -> str:
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        figures = self.between.join(format(value, form) for value in values)
        return figures if self.bare or not self.unit else f"{figures} {self.unit}"


def mm(value: Any) -> Quantity:
    return Quantity(value, "mm")


@dataclass(frozen=True)
class Key:
    """A key of a design file. Without a name, the table itself, as in `[load]`."""

    name: str
    table: str = ""

    def __str__(self) -> str:
        return self.name or f"[{self.table}]"


@dataclass(frozen=True)
class Place:
    """A `gear` or `stage` by its number, or a `mesh` by those of its gears. All count from 1."""

    kind: str
    number: int
    mate: int | None = None

    def __str__(self) -> str:
        return f"{self.kind} {self.number}" + f"–{self.mate}" * bool(self.mate)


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

    def __str__(self) -> str:
        return f"no {self.key}" if self.after is None else f"{self.key} = {literal(self.after)}"

    @property
    def text(self) -> "Finding":
        """With the stage, gear or table that has the key."""
        found = Finding("{}", self)
        if self.gear:
            found = Finding("{} on {}", self, Place("gear", self.gear))
        elif self.table:
            found = Finding("{} in {}", self, Key("", self.table))
        return found.of(self.stage and Place("stage", self.stage))


Remedy = tuple[Change, ...]
"""Changes that go together."""


class Finding(str):
    """A sentence that remembers what it is made of.

    Each `{}` of the template takes the next of the `quantities`: a `Quantity`, `Change`, `Key`,
    `Place` or `Finding`, or any other value, such as a user's text, which is never reworded.
    `{bore}` stands for that key, `{carrier.bore}` for one of a table, and `{[load]}` for a table.

    >>> Finding("{bore} leaves {:.1f} in {[carrier]}", mm(0.31)).of(Place("stage", 2))
    'stage 2: bore leaves 0.3 mm in [carrier]'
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
        self = super().__new__(cls, _filled(template, quantities, format))
        self.template, self.quantities, self.about = template, quantities, ()
        self.code, self.remedies = code or template, tuple(remedies)
        return self

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.template, *self.quantities

    def of(self, subject: Any) -> "Finding":
        """The same finding with a subject before it. None adds nothing."""
        if not subject:
            return self
        found = Finding("{}: {}", subject, self, code=self.code, remedies=self.remedies)
        found.about = subject, *self.about
        return found

    def worded(self, word: Callable[[Any, str], str]) -> str:
        """The sentence, with `word(quantity, format)` in place of each quantity, left to right."""

        def inner(own: Any, form: str) -> str:
            return own.worded(word) if isinstance(own, Finding) else word(own, form)

        return _filled(self.template, self.quantities, inner)


def as_finding(text: str) -> Finding:
    return text if isinstance(text, Finding) else Finding("{}", text, code=text)


def listed(items: Iterable[Any], separator: str = ", ") -> Finding:
    """As `str.join`, but findings and quantities stay data."""
    found = tuple(items)
    return Finding(separator.join(["{}"] * len(found)), *found)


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


def _filled(template: str, quantities: Iterable[Any], word: Callable[[Any, str], str]) -> str:
    rest: Iterator[Any] = iter(quantities)
    return "".join(
        text + ("" if form is None else word(key or next(rest), form))
        for text, key, form in _fields(template)
    )


@lru_cache(maxsize=2048)
def _fields(template: str) -> list[tuple[str, Key | None, str | None]]:
    def key(name: str) -> Key:
        table, _, own = name.rpartition(".")
        return Key("", name[1:-1]) if name.startswith("[") else Key(own, table)

    parts = Formatter().parse(template)
    return [(text, key(name) if name else None, form) for text, name, form, _ in parts]
