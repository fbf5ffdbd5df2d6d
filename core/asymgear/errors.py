"""The error every refusal raises, and the rounding that keeps its advice true."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from asymgear.findings import Finding, as_finding

_ROUNDING = 1e-7


class DesignError(ValueError):
    """Input that cannot be used. The message names the parameter and a value that works."""

    @property
    def finding(self) -> Finding:
        """The message as data."""
        worded = self.args and isinstance(self.args[0], str)
        return as_finding(self.args[0] if worded else str(self))

    @property
    def cause(self) -> Finding:
        """What is wrong, without any advice that takes time to find."""
        return self.finding

    def concerning(self, subject: Any) -> "DesignError":
        """The same refusal with the subject before its message."""
        return DesignError(self.finding.of(subject))


def refuse(template: str, *quantities: Any) -> DesignError:
    """A refusal whose message is a `Finding`."""
    return DesignError(Finding(template, *quantities))


@contextmanager
def about(subject: Any) -> Iterator[None]:
    """Put a subject, such as a `Place`, before any DesignError of the block. None adds nothing."""
    try:
        yield
    except DesignError as error:
        raise (error.concerning(subject) if subject else error) from None


def at_most(limit: float, digits: int = 3) -> str:
    """An upper limit as text, rounded down so that the printed value itself works."""
    return f"{math.floor(limit * 10**digits - _ROUNDING) / 10**digits:.10g}"


def at_least(limit: float, digits: int = 3) -> str:
    """A lower limit as text, rounded up so that the printed value itself works."""
    return f"{math.ceil(limit * 10**digits + _ROUNDING) / 10**digits + 0.0:.10g}"


def below(limit: float, digits: int = 3) -> float:
    """A short number just under an upper limit."""
    return float(at_most(limit, digits))


def above(limit: float, digits: int = 3) -> float:
    """A short number just over a lower limit."""
    return float(at_least(limit, digits))
