"""The commands Drawing and Export parts."""

import driver
import FreeCAD
from PySide import QtGui
from trains import stated

from freecad_asymgear import scripting


def reach(view):
    """How far the view's outline lies from its middle, in the solid's size."""
    ends = [vertex.Point.Length for edge in view.getVisibleEdges() for vertex in edge.Vertexes]
    return max(ends, default=0) / view.Scale


def check_drawing_and_export(doc, folder):
    pair = scripting.add_design(doc, stated("pair", 12, 13))
    before = len(doc.Objects)
    driver.command("Drawing", pair)
    assert doc.UndoCount == 1 and doc.Gear1Page and doc.Gear2Page
    doc.undo()
    assert len(doc.Objects) == before
    doc.redo()
    doc.recompute()
    drawn = doc.Gear1Sheet.Symbol
    pair.ViewObject.doubleClicked()
    driver.pump()
    driver.type_in(driver.panel(), "Gear1Teeth", "14")
    driver.until(lambda: doc.Gear1.ReferenceDiameter.Value == 14)
    assert doc.Gear1Sheet.Symbol == drawn
    driver.press("Ok")
    assert doc.Gear1Sheet.Symbol != drawn and doc.UndoCount == 2
    driver.until(lambda: abs(reach(doc.Gear1Face) - 15.5 / 2) < 0.05)

    for schema in 3, 0:
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Units").SetInt("UserSchema", schema)
        FreeCAD.Units.setSchema(schema)
        driver.pump()
        assert (f"{15.5 / 25.4:.4f}" in doc.Gear1Sheet.Symbol) == (schema == 3)
    doc.Gear1Page.ViewObject.doubleClicked()
    driver.pump()
    import TechDrawGui

    TechDrawGui.exportPageAsPdf(doc.Gear1Page, str(folder / "page.pdf"))
    assert (folder / "page.pdf").stat().st_size > 10_000

    driver.answer_path(folder / "parts")
    driver.command("ExportParts", pair)
    dialog = driver.window().findChild(QtGui.QDialog, "AsymgearExport")
    for name in "STEP", "DXF", "PDF":
        driver.widget(dialog, name).click()
    driver.type_in(dialog, "Kerf", "3")
    driver.click(dialog, "Export")
    assert "kerf = 3" in driver.message() and dialog.isVisible()
    driver.type_in(dialog, "Kerf", "0,1")
    driver.click(dialog, "Export")
    assert "Written" in driver.message()
    names = sorted(path.name for path in (folder / "parts").iterdir())
    assert names == ["gear1.dxf", "gear1.pdf", "gear2.dxf", "gear2.pdf"]
