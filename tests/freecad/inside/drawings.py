"""TechDraw pages that follow a design, and the export of all parts."""

import math
import zipfile
from xml.etree import ElementTree

import FreeCAD
import Mesh
from documents import saved_without_the_add_on
from trains import settled, stated

from asymgear import DesignError
from freecad_asymgear import scripting


def words(sheet):
    return " ".join(ElementTree.fromstring(sheet.Symbol).itertext())


def reach(shape):
    return max(math.hypot(vertex.X, vertex.Y) for vertex in shape.Vertexes)


def refusal(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except DesignError as error:
        return str(error)
    raise AssertionError("it was accepted")


def check_pages_follow_the_design(doc, folder):
    pair = scripting.add_design(doc, stated("pair", 12, 13))
    pair.Gear2Name = "<b>Rad</b> & Ø"
    (page,) = scripting.make_drawing(doc.Gear2)
    assert scripting.make_drawing(doc.Gear2) == [page] and settled(doc)
    assert "<b>Rad</b> & Ø" in words(doc.Gear2Sheet) and "14.5" in words(doc.Gear2Sheet)
    assert len(scripting.members(pair)) == 2
    pair.Gear2Teeth = 0
    doc.recompute()
    assert "OUT OF DATE" in words(doc.Gear2Sheet) and "teeth" in doc.Gear2Sheet.Error
    pair.Gear2Teeth = 14
    doc.recompute()
    assert "OUT OF DATE" not in words(doc.Gear2Sheet) + words(doc.Gear2SolidSheet)
    assert "15.5" in words(doc.Gear2Sheet) and settled(doc)
    assert abs(reach(doc.Gear2Drawn.Shape) - 15.5 / 2) < 1e-6
    solid = doc.Gear2Drawn.Shape
    pair.Rotation = 10
    doc.recompute()
    assert doc.Gear2Drawn.Shape.isSame(solid)
    try:
        FreeCAD.Units.setSchema(3)
        doc.recompute()
        assert f"{15.5 / 25.4:.4f}" in words(doc.Gear2Sheet)
    finally:
        FreeCAD.Units.setSchema(0)
    pair.HelixAngle = 10
    doc.recompute()
    assert "envelope" in words(doc.Gear2SolidSheet) and len(doc.Gear2Drawn.Shape.Faces) == 3
    doc.saveAs(str(folder / "drawn.FCStd"))
    edit = (
        "assert 'Rad' in doc.Gear2Sheet.Symbol; doc.Pair.HelixAngle = 0; doc.Pair.Gear2Teeth = 16"
    )
    doc = FreeCAD.openDocument(str(saved_without_the_add_on(folder / "drawn.FCStd", folder, edit)))
    doc.recompute()
    assert "17.5" in words(doc.Gear2Sheet) and abs(reach(doc.Gear2Drawn.Shape) - 17.5 / 2) < 1e-6


def check_all_formats_hold_the_body(doc, folder):
    train = scripting.add_design(doc, stated("planetary", 15, 15, -45))
    assert "no teeth" in refusal(scripting.make_drawing, doc.Carrier)
    body = scripting.make_body(doc.Sun)
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height, hole.Placement.Base.x = 1, 4, 4
    body.Label = 'Sun <&> "Ø"'
    for bad in {"formats": ["iges"]}, {"tolerance": -1}, {"kerf": 3}:
        said = refusal(scripting.export_parts, train, folder, **{"formats": "stl,dxf"} | bad)
        assert next(iter(bad))[:4] in said and not list(folder.iterdir())
    told = []
    options = {"tolerance": 0.02, "kerf": 0.2, "progress": lambda done, _: told.append(done)}
    scripting.export_parts(train, folder, ["stl", "3mf", "dxf", "svg"], **options)
    names = {f"gear{n}.{suffix}" for n in (1, 2, 3) for suffix in ("stl", "dxf", "svg")}
    assert {path.name for path in folder.iterdir()} == {*names, "carrier.stl", "parts.3mf"}
    assert told == sorted(told) and told[0] == 0 and 0.8 < told[-1] < 1 and len({*told}) > 7
    mesh = Mesh.Mesh(str(folder / "gear1.stl"))
    assert (
        mesh.isSolid()
        and abs(mesh.Volume - body.Shape.Volume) < 2 < doc.Sun.Shape.Volume - mesh.Volume
    )
    model = ElementTree.fromstring(zipfile.ZipFile(folder / "parts.3mf").read("3D/3dmodel.model"))
    named = [own.get("name") for own in model.findall(".//{*}object")]
    assert len(named) == 6 and body.Label in named
    lines = [line.strip() for line in (folder / "gear1.dxf").read_text().splitlines()]
    circle = lines[lines.index("CIRCLE") + 1 :]
    codes = dict(reversed(list(zip(circle[::2], circle[1::2], strict=False))))
    assert math.dist([float(codes[code]) for code in ("10", "20", "40")], (4, 0, 0.9)) < 1e-3
