"""What all results share: array types, units, progress reports and the way to JSON."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from enum import Enum
from typing import Annotated, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Wider = TypeVar("Wider")
T = TypeVar("T")

# A result's field carries its unit, as in `tip_diameter: Mm[float | None]`.
Mm = Annotated[T, "mm"]
Module = Annotated[T, "mm", "module"]
Um = Annotated[T, "µm"]
Degrees = Annotated[T, "°"]
Newtons = Annotated[T, "N"]
Nm = Annotated[T, "N·m"]
MPa = Annotated[T, "MPa"]
Stiffness = Annotated[T, "N/(mm·µm)"]
Rpm = Annotated[T, "rpm"]
Hz = Annotated[T, "Hz"]
Hours = Annotated[T, "h"]
Celsius = Annotated[T, "°C"]
Kelvin = Annotated[T, "K"]
Watts = Annotated[T, "W"]
Kg = Annotated[T, "kg"]
Percent = Annotated[T, "%"]
OfBaseline = Annotated[T, "% of baseline"]

Values = Any
"""A float or an array of floats: formulas take either and return the same."""

Progress = Callable[[float], None]
"""Called with the fraction done, 0 to 1. Raising an exception in it cancels the work."""

DETAIL = {"json": False}
"""Field metadata for working data (geometry, meshes, large arrays) that JSON leaves out."""


def no_progress(fraction: float) -> None:
    """The default for a `progress` argument."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a step that takes the whole from `start` to `end`."""
    return lambda fraction: progress(start + fraction * (end - start))


class Result:
    """Base of result dataclasses. Field names are the JSON keys, in public units."""

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data that strict JSON accepts."""
        return plain(self)


def extended(result: Any, kind: type[Wider], **more: Any) -> Wider:
    """A result as one of a subclass, with more fields or other values."""
    return kind(**{f.name: getattr(result, f.name) for f in dataclasses.fields(result)} | more)


def plain(value: Any) -> Any:
    """Dataclasses, arrays and tuples as dicts and lists. An unbounded figure becomes None."""
    if dataclasses.is_dataclass(value):
        shown = (f.name for f in dataclasses.fields(value) if f.metadata.get("json", True))
        return {name: plain(getattr(value, name)) for name in shown}
    if isinstance(value, Mapping):
        return {plain(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float) and math.isinf(value):
        return None
    return value
