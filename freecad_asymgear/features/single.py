"""A single gear, ring or rack: as a solid, inside a PartDesign Body, or as a flat profile."""

from typing import Any

import FreeCAD

from asymgear.design import Design
from asymgear.errors import DesignError
from freecad_asymgear.features.base import (
    GEAR_RESULTS,
    DesignFeature,
    rebuild,
    shape_key,
    show_gear,
)
from freecad_asymgear.features.parameters import properties

_TYPES = {
    "solid": "Part::FeaturePython",
    "profile": "Part::Part2DObjectPython",
    "additive": "PartDesign::FeatureAdditivePython",
    "subtractive": "PartDesign::FeatureSubtractivePython",
}


class SingleGear(DesignFeature):
    """What it makes follows from the type of its object."""

    results = GEAR_RESULTS

    def execute(self, obj: Any) -> None:
        """A gear that has never had a shape passes the Body on as it is, so that it stays valid."""
        super().execute(obj)
        if obj.Error and obj.Shape.isNull() and (base := _base(obj)) is not None:
            obj.Shape = base

    def compute(self, obj: Any) -> None:
        import Part

        from asymgear.layout import lay_out
        from asymgear.solids.bodies import gear_section
        from asymgear.solids.recipe import gear_recipe
        from freecad_asymgear.solids import build, make

        train = lay_out(properties.read(obj))
        gear, key = train.gears[0], shape_key(train, "gear1")
        obj.positionBySupport()
        if obj.TypeId == _TYPES["solid"]:
            rebuild(obj, key, lambda: build(gear_recipe(gear)))
        elif obj.TypeId == _TYPES["profile"]:
            flat = gear.without_lead_relief()
            rebuild(obj, key, lambda: Part.makeCompound(make(gear_section(flat)).Wires))
        else:
            rebuild(obj, key, lambda: build(gear_recipe(gear)), "AddSubShape")
            obj.Shape = _combined(obj)
        show_gear(obj, train, 0)
        obj.Warnings = list(train.warnings)


def _base(obj: Any) -> Any:
    """The Body so far, in the gear's own frame; None if there is no solid before the gear."""
    import Part

    before = getattr(obj, "BaseFeature", None)
    if before is None or before.Shape.isNull() or not before.Shape.Solids:
        return None
    base = before.Shape.copy(False)
    base.Placement = obj.Placement.inverse().multiply(base.Placement)
    return Part.makeCompound(base.Solids)


def _combined(obj: Any) -> Any:
    """The Body so far, with the gear added or cut away."""
    subtractive, base = obj.TypeId == _TYPES["subtractive"], _base(obj)
    if base is None:
        if subtractive:
            raise DesignError("there is nothing to cut from; add a solid to the Body first")
        return obj.AddSubShape
    result = base.cut(obj.AddSubShape) if subtractive else base.fuse(obj.AddSubShape)
    count, body = len(result.Solids), obj.getParentGeoFeatureGroup()
    if count == 0:
        raise DesignError("the gear would cut the whole Body away; move or resize the gear")
    if count > 1 and not getattr(body, "AllowCompound", False):
        other = ", or set the Body's AllowCompound" * hasattr(body, "AllowCompound")
        raise DesignError(f"the Body would be {count} solids; move or resize the gear{other}")
    return _refined(result) if getattr(obj, "Refine", False) else result


def _refined(shape: Any) -> Any:
    """With the faces joined that a boolean has split, unless that spoils the solid."""
    import Part

    try:
        refined = shape.copy().removeSplitter()
    except Part.OCCError:
        return shape
    return refined if len(refined.Faces) < len(shape.Faces) and refined.isValid() else shape


def create_single(doc: Any, design: Design, use: str, body: Any) -> Any:
    if use not in _TYPES:
        raise DesignError(f'use = "{use}" is not known; use {", ".join(_TYPES)}')
    if use != "profile" and (use == "solid") != (body is None):
        raise DesignError('in a body, use is "additive" or "subtractive"; without one, "solid"')
    form = design.gears[0].form
    obj = doc.addObject(
        _TYPES[use], "GearProfile" if use == "profile" else form.replace("external", "gear").title()
    )
    if use != "profile":
        obj.addExtension("Part::AttachExtensionPython")
    SingleGear().attach_design(obj, design)
    obj.Label = design.name or obj.Label
    if body is not None:
        body.addObject(obj)
        if FreeCAD.GuiUp and use == "additive" and obj.BaseFeature is None:
            from freecad_asymgear.features.view import tone_down

            tone_down(body.ViewObject)  # a Body gives its look to its features
    return obj
