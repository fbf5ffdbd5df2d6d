"""Which FreeCAD property holds which parameter of a design."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from asymgear.design.parameter import Parameter, parameters
from freecad_asymgear.support import noop

AUTOMATIC, STATED = noop("automatic"), noop("stated")

_RENAMED = {"Module": "NormalModule", "Name": "Title"}
"""FreeCAD's objects have attributes of these names."""
_SCALED = {"m²/N": (1e-15, "10⁻⁶ mm³/(N·m)"), "kg·m²": (1e-6, "kg·mm²")}
"""Documents keep only 16 decimals, so tiny values are held in smaller units."""
_TYPES = {bool: "Bool", int: "Integer", str: "String", tuple: "FloatList", float: "Float"}
_QUANTITIES = {"mm": "Distance", "°": "Angle"}
"""Distance, as Length would turn a negative value into 0 without a word."""


@dataclass(frozen=True)
class Slot:
    """One parameter as one property.

    An optional number is 0 when it is not stated. Where 0 is a real value, or words are allowed
    too, a second property, `mode`, says which is meant.
    """

    name: str
    group: str
    described: Parameter

    @cached_property
    def mode(self) -> str | None:
        described = self.described
        needed = described.kind is float and (
            described.words or (described.default is None and described.low <= 0)
        )
        return f"{self.name}Mode" if needed else None

    @property
    def modes(self) -> list[str]:
        return [*[AUTOMATIC] * (self.described.default is None), STATED, *self.described.words]

    @property
    def choices(self) -> list[str]:
        """Of a parameter that is a word."""
        return [*[AUTOMATIC] * (self.described.default is None), *self.described.words]

    @cached_property
    def zero_is_automatic(self) -> bool:
        return self.described.default is None and not self.mode

    @cached_property
    def scale(self) -> float:
        return _SCALED.get(self.described.unit, (1.0,))[0]

    @property
    def unit(self) -> str:
        return _SCALED.get(self.described.unit, (1.0, self.described.unit))[1]

    @property
    def type(self) -> str:
        described = self.described
        if described.kind is str and described.words:
            return "Enumeration"
        return (
            _QUANTITIES.get(described.unit, "Float")
            if described.kind is float
            else _TYPES[described.kind]
        )

    @property
    def tooltip(self) -> str:
        unit = f" In {self.unit}." if self.unit and self.type in ("Float", "FloatList") else ""
        optional = self.zero_is_automatic and self.described.kind in (int, float)
        return self.described.help + unit + " 0 leaves it out." * optional

    def read(self, holder: Any) -> Any:
        """The parameter's value, from an object with these properties."""
        if self.mode and (mode := getattr(holder, self.mode)) != STATED:
            return None if mode == AUTOMATIC else mode
        value = getattr(holder, self.name)
        value = getattr(value, "Value", value)
        if self.zero_is_automatic and (not value or value == AUTOMATIC):
            return None
        if self.described.kind is tuple:
            return tuple(value)
        return float(f"{value * self.scale:.14g}") if self.scale != 1 else value

    def stored(self, value: Any) -> dict[str, Any]:
        """The properties' values for a value of the parameter."""
        if self.described.kind not in (float, int):
            if value is None:
                value = AUTOMATIC if self.described.words else self.described.kind()
            return {self.name: list(value) if self.described.kind is tuple else value}
        if value is None or isinstance(value, str):
            return (
                {self.mode: value or AUTOMATIC} if self.mode else {self.name: self.described.kind()}
            )
        number = self.described.kind(value / self.scale)
        return {self.name: number} | ({self.mode: STATED} if self.mode else {})


def camel(name: str) -> str:
    return name.title().replace("_", "").replace("-", "")


def slots_of(section: type, prefix: str = "", group: str = "") -> dict[str, Slot]:
    names = {key: prefix + camel(key) for key in parameters(section)}
    return {
        key: Slot(_RENAMED.get(names[key], names[key]), group, p)
        for key, p in parameters(section).items()
    }
