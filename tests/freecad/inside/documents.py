"""What several scripts need: the examples, the format fixture, and saving and reopening."""

from pathlib import Path

import FreeCAD

REPO = Path(__file__).resolve().parents[3]
EXAMPLES = REPO / "examples"
FIXTURES = REPO / "tests" / "fixtures"


def reopened(doc, folder):
    path = str(folder / "saved.FCStd")
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(path)


def features(doc):
    return [obj for obj in doc.Objects if hasattr(obj, "FormatVersion")]


def recompute_all(doc):
    """From nothing: no kept shape may stand in for a new one."""
    for obj in features(doc):
        obj.ShapeKey = ""
        obj.touch()
    doc.recompute()
    assert [(obj.Name, obj.Error) for obj in features(doc) if obj.Error] == []
    assert all(obj.isValid() and not obj.Shape.isNull() for obj in features(doc))


def opened_fixture():
    doc = FreeCAD.openDocument(str(FIXTURES / "format-1.FCStd"))
    assert {obj.TypeId for obj in features(doc)} == {
        "Part::FeaturePython",
        "Part::Part2DObjectPython",
        "PartDesign::FeatureAdditivePython",
        "PartDesign::FeatureSubtractivePython",
    }
    assert {obj.Kind for obj in features(doc) if hasattr(obj, "Kind")} == {
        "gear",
        "pair",
        "chain",
        "planetary",
    }
    saved = {
        obj.Name: (obj.Shape.Volume, obj.Placement.toMatrix().A)
        for obj in features(doc)
        if obj.Shape.Solids
    }
    count = len(doc.Objects)
    recompute_all(doc)
    assert len(doc.Objects) == count
    for name, (volume, matrix) in saved.items():
        obj = doc.getObject(name)
        assert abs(obj.Shape.Volume / volume - 1) < 1e-5, name
        assert (
            max(abs(a - b) for a, b in zip(obj.Placement.toMatrix().A, matrix, strict=True)) < 1e-9
        ), name
    return doc
