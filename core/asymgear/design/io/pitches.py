"""The keys that a design file may give in place of the normal module."""

import math
from functools import partial
from typing import Any

from asymgear.design.parameter import Parameter
from asymgear.errors import DesignError

_INCH = 25.4
_key = partial(Parameter, float, default=None)
_per_inch = partial(_key, unit="1/in", low=0.127, high=2540)
_pitch = partial(_key, unit="mm", low=0.032, high=628)

PITCHES = (
    _per_inch("Normal; in place of the module.", name="diametral_pitch"),
    _pitch("Normal; in place of the module.", name="circular_pitch"),
    _key(
        "In the plane of rotation; in place of the module.",
        unit="mm",
        low=0.01,
        high=200,
        name="transverse_module",
    ),
    _per_inch(
        "In the plane of rotation; in place of the module.", name="transverse_diametral_pitch"
    ),
    _pitch("In the plane of rotation; in place of the module.", name="transverse_circular_pitch"),
)
SIZE_KEYS = ("module", *(pitch.name for pitch in PITCHES))


def size_key(values: dict[str, Any]) -> str | None:
    """The one key that states the size of the teeth."""
    stated = [key for key in SIZE_KEYS if key in values]
    if len(stated) > 1:
        raise DesignError(f"{stated[0]} and {stated[1]} say the same thing; keep one")
    return stated[0] if stated else None


def with_module(values: dict[str, Any]) -> dict[str, Any]:
    """The same values, with the normal module in place of any other size."""
    key = size_key(values)
    if key is None or key == "module":
        return values
    module = values[key]
    if key.endswith("diametral_pitch"):
        module = _INCH / module
    elif key.endswith("circular_pitch"):
        module /= math.pi
    if key.startswith("transverse"):
        module *= math.cos(math.radians(values.get("helix_angle", 0.0)))
    return {name: value for name, value in values.items() if name != key} | {"module": module}
