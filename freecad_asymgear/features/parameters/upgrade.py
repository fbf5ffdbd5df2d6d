"""Bringing the properties of an older document up to the present format."""

from typing import Any

from freecad_asymgear.features.parameters.sections import design_table

_FORMAT_1_FLANK_MODIFICATION_FACTOR = 1.0


def from_format_1(obj: Any) -> None:
    """Format 1 cannot tell its default fZCa from a stated one, so that value is left out."""
    slot = design_table(obj.Kind).tables["rating"].slots["flank_modification_factor"]
    is_default = slot.read(obj) == _FORMAT_1_FLANK_MODIFICATION_FACTOR
    if is_default and slot.name not in dict(obj.ExpressionEngine):
        for name, value in slot.stored(None).items():
            setattr(obj, name, value)
    obj.setDocumentationOfProperty(slot.name, slot.tooltip)


def offer_choices(obj: Any, name: str, choices: list[str]) -> None:
    """A document keeps the choices that it was saved with. Add the others, and keep the value."""
    saved = obj.getEnumerationsOfProperty(name) or []
    if not set(choices) <= set(saved):
        value = getattr(obj, name)
        setattr(obj, name, choices + [word for word in saved if word not in choices])
        if value in saved:
            setattr(obj, name, value)
