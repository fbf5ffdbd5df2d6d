"""Each parameter is described once; the reader, FreeCAD and the reference page use that."""

import dataclasses
import difflib
import math
from collections.abc import Callable, Iterable
from dataclasses import MISSING, dataclass
from itertools import takewhile
from numbers import Real
from typing import Any, ClassVar, Self

from asymgear.errors import refuse
from asymgear.findings import Change, Finding, Key, Quantity, listed
from asymgear.results import DETAIL

REQUIRED = MISSING
"""In place of a default."""


@dataclass(frozen=True)
class Parameter:
    """One value that a user can state."""

    kind: type
    """float, int, bool, str, or tuple for a list of numbers."""
    help: str
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    words: tuple[str, ...] = ()
    """The choices of a str, or the words that a number also accepts."""
    basic: bool = False
    """Shown before the folded-away fields of a panel."""
    shapes: bool = True
    """Whether a change can alter a solid."""
    name: str = ""
    default: Any = dataclasses.field(default_factory=lambda: MISSING)
    """None means "not stated"; the help says what happens then."""

    @property
    def allowed(self) -> str:
        """The values that work, in words."""
        choices = [f'"{word}"' for word in self.words]
        if self.kind is bool:
            return "true or false"
        if self.kind is str:
            return " or ".join(choices) or "text"
        noun = {int: "a whole number", float: "a number", tuple: "a list of numbers"}[self.kind]
        span = Finding("{} from {:g}", noun, Quantity((self.low, self.high), self.unit))
        return listed([span, *choices], " or ")

    def checked(self, value: Any) -> Any:
        """The value in its proper type, or a DesignError that says what works."""
        if value is None and self.default is None:
            return None
        if isinstance(value, str) and self.words:
            for word in self.words:
                if canonical(word) == canonical(value):
                    return word
        elif self.kind in (str, bool):
            if isinstance(value, self.kind):
                return value
        elif self.kind is tuple:
            if isinstance(value, Iterable) and not isinstance(value, str | dict):
                items = tuple(value)
                if all(map(self._in_range, items)):
                    return tuple(map(float, items))
        elif self._in_range(value) and (self.kind is float or value == int(value)):
            return self.kind(value)
        if type(value) in (int, float) and len(str(value)) < 60:
            raise refuse("{} cannot be used; give {}", Change(self.name, value), self.allowed)
        shown = f'"{value}"' if isinstance(value, str) else str(value)
        raise refuse("{} = {} cannot be used; give {}", Key(self.name), shown[:60], self.allowed)

    def _in_range(self, value: Any) -> bool:
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        return is_number and self.low <= value <= self.high


def whole_numbers(name: str, values: tuple[float, ...], count: int, example: str) -> list[int]:
    """A list parameter that must hold a fixed count of whole numbers."""
    if len(values) != count or any(value != int(value) for value in values):
        raise refuse("{} takes {} whole numbers, such as {}", Key(name), count, example)
    return [int(value) for value in values]


def parameter(kind: type, help: str, default: Any = MISSING, **details: Any) -> Any:
    """A dataclass field that carries its own description."""
    described = Parameter(kind, help, default=default, **details)
    return dataclasses.field(default=default, metadata={"parameter": described})


def _like(kind: type, usual: Any, **limits: Any) -> Callable[..., Any]:
    return lambda help, default=usual, **details: parameter(kind, help, default, **limits | details)


def a_number(low: float, high: float, unit: str = "") -> Callable[..., Any]:
    """A kind of parameter. Call it with the help and any default; without one, it is optional."""
    return _like(float, None, low=low, high=high, unit=unit)


def a_count(low: int, high: int) -> Callable[..., Any]:
    return _like(int, None, low=low, high=high)


def a_list(low: float, high: float, unit: str = "") -> Callable[..., Any]:
    return _like(tuple, (), low=low, high=high, unit=unit)


def one_of(*words: str) -> Callable[..., Any]:
    return _like(str, None, words=words)


_DESCRIBED: dict[type, dict[str, Parameter]] = {}


def parameters(section: type) -> dict[str, Parameter]:
    """The parameters of a design dataclass by name, in the order of declaration."""
    if section not in _DESCRIBED:
        fields = ((f.name, f.metadata.get("parameter")) for f in dataclasses.fields(section))
        _DESCRIBED[section] = {key: dataclasses.replace(p, name=key) for key, p in fields if p}
    return _DESCRIBED[section]


class Section:
    """Base of the design dataclasses: every parameter is checked on construction."""

    stated_defaults: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, described in parameters(type(self)).items():
            value = getattr(self, name)
            if value is not described.default:
                object.__setattr__(self, name, described.checked(value))

    @classmethod
    def filled(cls, stated: tuple[str, ...] = (), /, **values: Any) -> Self:
        """From a form that holds every key: a default counts as left out, unless it is `stated`."""
        return cls(**values)

    def states(self, key: str) -> bool:
        """Whether the user gave this parameter, and did not leave it to its default."""
        usual = parameters(type(self))[key].default
        return key in self.stated_defaults or getattr(self, key) != usual

    def stated(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in parameters(type(self)) if self.states(key)}


@dataclass(frozen=True, kw_only=True)
class Remembering(Section):
    """A section in which a key that is stated at its default means more than one left out."""

    stated_defaults: tuple[str, ...] = dataclasses.field(default=(), metadata=DETAIL)
    remembers: ClassVar[tuple[str, ...] | None] = None
    """The keys for which it matters; None for all."""

    def __new__(cls, **values: Any) -> Self:
        # `dataclasses.replace` passes its changes first, and then the other fields in their order,
        # of which `stated_defaults` is the first. So what comes before that is newly stated, unless
        # the keys are sorted, as JSON and YAML may give back those of `asdict`.
        self, copied = super().__new__(cls), "stated_defaults" in values and len(values) > 2
        keys = () if copied and list(values) == sorted(values) else values
        vars(self)["_given"] = tuple(takewhile("stated_defaults".__ne__, keys))
        return self

    def __post_init__(self) -> None:
        super().__post_init__()
        described = parameters(type(self))
        named = {*vars(self).pop("_given"), *self.stated_defaults}
        given = named & {*(self.remembers or described)}
        usual = (k for k in given if None is not getattr(self, k) == described[k].default)
        object.__setattr__(self, "stated_defaults", tuple(sorted(usual)))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        vars(self).pop("_given", None)

    @classmethod
    def filled(cls, stated: tuple[str, ...] = (), /, **values: Any) -> Self:
        return cls(stated_defaults=stated, **values)


def canonical(word: str) -> str:
    """A key or word without the differences of case and separators that people introduce."""
    return "".join(c for c in word.casefold() if c not in "-_" and not c.isspace())


def suggestion(word: str, known: Iterable[str]) -> str:
    """Advice for an unknown name: the nearest known one, or else all of them."""
    by_form = {canonical(name): name for name in known}
    close = difflib.get_close_matches(canonical(word), by_form, n=1)
    if close:
        return f"did you mean {by_form[close[0]]}?"
    return f"use one of: {', '.join(by_form.values())}"
