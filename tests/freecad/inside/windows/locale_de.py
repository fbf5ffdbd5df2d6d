"""The GUI with decimal commas and inch units, and with a translation."""

import driver
import FreeCAD
from PySide import QtCore, QtGui

from freecad_asymgear import scripting


def check_commas_and_inches(doc):
    driver.command("Pair")
    panel = driver.panel()
    assert driver.text(panel, "NormalModule") == "0,08 in"
    driver.type_in(panel, "Gear1FaceWidth", "0,75 in")
    driver.type_in(panel, "Gear1ProfileShift", "0,25")
    driver.type_in(panel, "Gear2FaceWidth", "0.5 in")
    driver.type_in(panel, "Torque", "2.5")
    driver.press("Ok")
    assert abs(doc.Pair.Gear2FaceWidth.Value - 12.7) < 1e-9 and doc.Pair.Torque == 2.5
    design = scripting.design_of(doc.Pair)
    assert abs(design.gears[0].face_width - 19.05) < 1e-9 and design.gears[0].profile_shift == 0.25
    assert design.module == 2, "a field that is only shown must not round its value"
    assert (
        doc.Gear1.Shape.isValid() and abs(doc.Gear1.Shape.Face2.Surface.Position.z - 19.05) < 1e-9
    )


def check_texts_pass_through_the_translator(doc):
    class Shouting(QtCore.QTranslator):
        def translate(self, context, text, *rest):
            return f"«{text}»" if context == "asymgear" else text

        def isEmpty(self):
            return False

    translator = Shouting()
    QtGui.QApplication.installTranslator(translator)
    driver.command("Gear")
    labels = [label.text() for label in driver.panel().findChildren(QtGui.QLabel)]
    driver.press("Cancel")
    QtGui.QApplication.removeTranslator(translator)
    assert "«Teeth»" in labels and "«Drive pressure angle»" in labels
    assert FreeCAD.Units.getSchema() == 3
