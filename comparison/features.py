"""The properties of the objects that FreeCAD makes from a design file, or finds in a document."""

import shutil
import tempfile
from typing import Any

import asymgear

_UNSTABLE = {"Proxy", "ExpressionEngine", "ShapeKey"}


def document(path: str) -> dict[str, Any]:
    import FreeCAD

    from freecad_asymgear import scripting

    with tempfile.TemporaryDirectory() as folder:
        saved = path.endswith(".FCStd")
        doc = FreeCAD.openDocument(shutil.copy(path, folder)) if saved else FreeCAD.newDocument()
        try:
            if saved:
                for feature in doc.Objects:
                    feature.touch()
                doc.recompute()
                return {"objects": _objects(doc)}
            design = scripting.design_of(scripting.import_design(doc, path))
            return {"objects": _objects(doc), "design": asymgear.format_design(design).splitlines()}
        finally:
            FreeCAD.closeDocument(doc.Name)


def _objects(doc: Any) -> dict[str, Any]:
    return {
        feature.Name: {
            "class": _class_name(getattr(feature, "Proxy", None)),
            "state": feature.State,
            **{n: _property(feature, n) for n in feature.PropertiesList if n not in _UNSTABLE},
        }
        for feature in doc.Objects
    }


def _class_name(proxy: Any) -> str:
    return f"{type(proxy).__module__}.{type(proxy).__name__}"


def _property(feature: Any, name: str) -> dict[str, Any]:
    return {
        "type": feature.getTypeIdOfProperty(name),
        "group": feature.getGroupOfProperty(name),
        "mode": feature.getEditorMode(name),
        "value": _plain(getattr(feature, name)),
    }


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if hasattr(value, "isNull") and hasattr(value, "Faces"):
        if value.isNull():
            return None
        corners = [vertex.Point for vertex in value.Vertexes]
        sums = [sum(point[axis] for point in corners) / max(len(corners), 1) for axis in range(3)]
        return {"faces": len(value.Faces), "vertices": len(corners), "mean vertex": sums}
    if hasattr(value, "toMatrix"):
        return list(value.toMatrix().A)
    if hasattr(value, "UserString"):
        return value.Value
    if hasattr(value, "cross"):
        return list(value)
    return getattr(value, "Name", type(value).__name__)
