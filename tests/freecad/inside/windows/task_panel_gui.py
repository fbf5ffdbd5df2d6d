"""The task panel's messages, fields and Mend button."""

import threading
from unittest import mock

import driver
import FreeCADGui
from driver import command, panel, press, pump, text, type_in
from PySide import QtCore, QtGui

from freecad_asymgear import scripting


def check_no_field_moves_when_messages_change(doc):
    command("Planetary")
    names = "NormalModule", "Torque", "Gear1Teeth", "Messages"

    def places():
        fields = [driver.widget(panel(), name) for name in names]
        return [(field.mapTo(driver.window(), QtCore.QPoint()), field.size()) for field in fields]

    pump(0.5)
    before, said = places(), set()
    for name, keys in ("Torque", "9000"), ("Gear1ProfileShift", "0.9"), ("Gear1Teeth", "2"):
        type_in(panel(), name, keys)
        said.add(text(panel(), "Verdict"))
        assert places() == before, name
    assert len(said) == 3 and text(panel(), "Verdict").startswith("Sun: Teeth = 2")
    press("Cancel")


def check_a_message_leads_to_its_field(doc):
    command("Planetary")
    driver.choose(panel(), "Gear2Material", "plastic")
    verdict = text(panel(), "Verdict")
    assert verdict.startswith("Planet: Material") and "Young's modulus" in verdict
    for _ in range(2):
        driver.click_at(driver.widget(panel(), "Verdict"), 10, 10)
    field = driver.widget(panel(), "Gear2MaterialYoungsModulus")
    assert not field.visibleRegion().isEmpty() and field.property("text") == "not stated"
    press("Cancel")


def check_words_for_what_is_left_out_or_has_no_effect(doc):
    command("Pair")
    driver.choose(panel(), "CoastPressureAngleMode", "symmetric")
    type_in(panel(), "Torque", "0")
    assert scripting.design_of(doc.Pair).coast_pressure_angle is None
    assert text(panel(), "Torque") == "none" and "no torque" in text(panel(), "Verdict")
    driver.unfold(panel())
    driver.widget(panel(), "Herringbone").setProperty("checked", True)
    pump()
    assert "Helix angle is 0" in text(panel(), "Warnings")
    press("Cancel")


def check_either_decimal_mark_typed_or_pasted(doc):
    command("Pair")
    type_in(panel(), "NormalModule", "2,5")
    type_in(panel(), "Torque", "61,5")
    assert (doc.Pair.NormalModule.Value, doc.Pair.Torque) == (2.5, 61.5)
    driver.widget(panel(), "Gear1Bore").findChild(QtGui.QLineEdit).selectAll()
    driver.widget(panel(), "Gear1Bore").findChild(QtGui.QLineEdit).insert("1,5 mm")
    assert doc.Pair.Gear1Bore.Value == 1.5
    driver.unfold(panel())
    type_in(panel(), "LayoutAngles", "20/40")
    assert doc.Pair.LayoutAngles == [20, 40]
    press("Cancel")


def check_the_mend_button(doc):
    command("Planetary")
    button = driver.widget(panel(), "Mend")
    assert not button.isVisible()
    type_in(panel(), "DrivePressureAngle", "48")
    assert button.isVisible() and not driver.widget(panel(), "Checks").isVisible()
    button.click()
    driver.until(lambda: not text(panel(), "Mended").startswith("Looking"))
    pump()
    assert text(panel(), "Mended").startswith("Mend changed"), text(panel(), "Mended")
    driver.unfold(panel())
    shown = driver.widget(panel(), "Gear1Dedendum").property("value")
    assert abs(shown - doc.Planetary.Gear1Dedendum) < 1e-4 and shown < 1.25
    press("Ok")
    assert doc.Planetary.Error == "" and doc.Planetary.DrivePressureAngle.Value == 48
    assert not FreeCADGui.Control.activeDialog() and doc.UndoCount == 1


def check_a_slow_rating_leaves_the_input_free(doc):
    from freecad_asymgear.panels import follower

    command("Pair")
    release, rated = threading.Event(), follower.rated
    with (
        mock.patch.object(follower, "rated", lambda design: release.wait(60) and rated(design)),
        mock.patch.object(driver, "busy", lambda: False),
    ):
        volume = doc.Gear1.Shape.Volume
        type_in(panel(), "Torque", "9000")
        type_in(panel(), "Gear1Bore", "20 mm")
        driver.until(lambda: doc.Gear1.Shape.Volume < 0.9 * volume)
        assert text(panel(), "Verdict") == "Rating…"
        release.set()
    pump()
    assert text(panel(), "Verdict").startswith("Overloaded")
    press("Cancel")


def check_undo_closes_the_panel(doc):
    command("Pair")
    doc.undo()
    pump()
    assert not FreeCADGui.Control.activeDialog() and doc.Objects == []
    doc.redo()
    doc.Pair.ViewObject.doubleClicked()
    pump()
    type_in(panel(), "Torque", "70")
    doc.undo()
    pump()
    assert not FreeCADGui.Control.activeDialog() and doc.Pair.Torque == 50
