"""The task panel and the dialogs under PySide6, with input from QtTest."""

import time

import FreeCAD
import FreeCADGui
from documents import EXAMPLES
from driver import answer_path, dialog, finished, panel, pump, text, unfold, widget
from PySide import QtCore, QtGui
from PySide6.QtTest import QTest

from freecad_asymgear import scripting
from freecad_asymgear.panels.task import edit
from freecad_asymgear.panels.tools import helpers, studies
from freecad_asymgear.panels.tools.dialog import open_dialog
from freecad_asymgear.starts import STARTS

RUNS = ["0.20-qt6"]
TOOLS = helpers.TOOLS | studies.TOOLS


def until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        pump(0.02)


def click(parent, name):
    QTest.mouseClick(widget(parent, name), QtCore.Qt.LeftButton)


def fill(parent, name, keys):
    field = widget(parent, name)
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, keys)
    QTest.keyClick(field, QtCore.Qt.Key_Tab)


def opened(feature):
    FreeCADGui.Control.closeDialog()
    pump(0.02)
    edit(feature)
    pump(0.02)
    return FreeCADGui.Control.panel


def pair_in(doc):
    return scripting.import_design(doc, EXAMPLES / "pair.toml")


def check_every_panel_opens_unfolds_and_paints(doc):
    for name, design in STARTS.items():
        task = opened(scripting.add_design(doc, design))
        unfold(panel())
        assert not panel().grab().isNull()
        image = widget(panel(), "Preview").grab().toImage()
        middle = image.height() // 2
        assert len({image.pixel(x, middle) for x in range(image.width())}) > 4, name
        assert task.reject() and not FreeCADGui.Control.activeDialog()


def check_typing_the_wheel_and_a_click_on_the_preview(doc):
    pair = pair_in(doc)
    volume, task = doc.Gear1.Shape.Volume, opened(pair)
    fill(panel(), "Torque", "2000")
    until(lambda: text(panel(), "Verdict").startswith("Overloaded"))
    fill(panel(), "Gear1Bore", "12,5")
    click(panel(), "Preview")
    field, teeth = widget(panel(), "Gear1Teeth"), pair.Gear1Teeth
    inside = QtCore.QPointF(5, 5)
    keys = QtCore.Qt.NoButton, QtCore.Qt.NoModifier, QtCore.Qt.NoScrollPhase, False
    turn = QtGui.QWheelEvent(inside, inside, QtCore.QPoint(), QtCore.QPoint(0, 120), *keys)
    QtGui.QApplication.sendEvent(field, turn)
    until(lambda: doc.Gear1.Shape.Volume > volume)
    assert task.accept()
    assert (pair.Gear1Bore.Value, pair.Gear1Teeth) == (12.5, teeth)


def check_mend(doc):
    pair = pair_in(doc)
    task = opened(pair)
    fill(panel(), "Gear1Teeth", "9")
    until(lambda: widget(panel(), "Mend").isVisible() and widget(panel(), "Mend").isEnabled())
    before = scripting.design_of(pair)
    click(panel(), "Mend")
    until(lambda: scripting.design_of(pair) != before)
    assert task.accept() and pair.Error == ""


def check_every_dialog_opens_and_is_closed_while_it_runs(doc, folder):
    pair_in(doc)
    answer_path(folder / "report.html")
    for tool in TOOLS.values():
        open_dialog(tool)
        shown = dialog()
        assert shown.isVisible() and not shown.grab().isNull()
        job = shown.job
        click(shown, "Close")
        assert not shown.isVisible()
        if job:
            job.join()


def check_a_click_on_a_picture_and_apply(doc):
    pair = pair_in(doc)
    before = scripting.design_of(pair)
    open_dialog(TOOLS["direct"])
    click(finished(dialog()), "Picture")
    assert len(dialog().values.TipAngles) == 2
    click(finished(dialog()), "Apply")
    assert scripting.design_of(pair) != before and pair.Error == ""
    click(dialog(), "Close")


def check_a_choice_of_answers():
    open_dialog(TOOLS["tooth_counts"])
    click(dialog(), "Run")
    finished(dialog()).choice.setCurrentIndex(1)
    assert not dialog().grab().isNull()
    click(dialog(), "Apply")
    assert abs(FreeCAD.ActiveDocument.Planetary.Ratio - 5) < 0.05
    click(dialog(), "Close")
