"""Which FreeCAD property holds which parameter of a design."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from asymgear.design import Design, Gear, Material
from asymgear.design.model import ONLY_IN, TABLES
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

    @property
    def mode(self) -> str | None:
        own = self.described
        needed = own.kind is float and own.default is None and (own.low <= 0 or own.words)
        return f"{self.name}Mode" if needed else None

    @property
    def modes(self) -> list[str]:
        return [AUTOMATIC, STATED, *self.described.words]

    @property
    def zero_is_automatic(self) -> bool:
        return self.described.default is None and not self.mode

    @property
    def scale(self) -> float:
        return _SCALED.get(self.described.unit, (1.0,))[0]

    @property
    def unit(self) -> str:
        return _SCALED.get(self.described.unit, (1.0, self.described.unit))[1]

    @property
    def type(self) -> str:
        own = self.described
        if own.kind is str and own.words:
            return "Enumeration"
        return _QUANTITIES.get(own.unit, "Float") if own.kind is float else _TYPES[own.kind]

    @property
    def tooltip(self) -> str:
        unit = f" In {self.unit}." if self.unit and self.type in ("Float", "FloatList") else ""
        return self.described.help + unit + " 0 leaves it out." * self.zero_is_automatic

    def read(self, holder: Any) -> Any:
        """The parameter's value, from an object with these properties."""
        if self.mode and (mode := getattr(holder, self.mode)) != STATED:
            return None if mode == AUTOMATIC else mode
        value = getattr(holder, self.name)
        value = getattr(value, "Value", value)
        if self.zero_is_automatic and not value:
            return None
        if self.described.kind is tuple:
            return tuple(value)
        return float(f"{value * self.scale:.14g}") if self.scale != 1 else value

    def stored(self, value: Any) -> dict[str, Any]:
        """The properties' values for a value of the parameter."""
        if self.described.kind not in (float, int):
            return {self.name: list(value) if self.described.kind is tuple else value}
        if value is None or isinstance(value, str):
            return (
                {self.mode: value or AUTOMATIC} if self.mode else {self.name: self.described.kind()}
            )
        number = self.described.kind(value / self.scale)
        return {self.name: number} | ({self.mode: STATED} if self.mode else {})


def camel(name: str) -> str:
    return name.title().replace("_", "")


def slots_of(section: type, prefix: str = "", group: str = "") -> dict[str, Slot]:
    names = {key: prefix + camel(key) for key in parameters(section)}
    return {
        key: Slot(_RENAMED.get(names[key], names[key]), group, p)
        for key, p in parameters(section).items()
    }


@cache
def design_slots(kind: str) -> dict[str, Slot]:
    own = slots_of(Design, group="Design")
    return {
        key: slot for key, slot in own.items() if key != "kind" and kind in ONLY_IN.get(key, [kind])
    }


@cache
def gear_slots(number: int | None) -> tuple[dict[str, Slot], dict[str, Slot]]:
    """Of a gear and of its material. A single gear has no number."""
    prefix, group = (f"Gear{number}", f"Gear {number}") if number else ("", "Gear")
    own, material = (
        slots_of(Gear, prefix, group),
        slots_of(Material, f"{prefix}Material", f"{group} material"),
    )
    own["name"] = Slot(f"{prefix or 'Gear'}Name", group, own["name"].described)
    material["kind"] = Slot(f"{prefix}Material", group, material["kind"].described)
    return own, material


@cache
def table_slots(table: str) -> dict[str, Slot]:
    return slots_of(TABLES[table], "" if table == "load" else camel(table), camel(table))
