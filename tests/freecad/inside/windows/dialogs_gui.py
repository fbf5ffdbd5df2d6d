"""Questions before overwriting, the tool dialogs, the starting designs and Mend."""

import driver
import FreeCAD
import FreeCADGui
from driver import click, command, dialog, finished, pump, type_in
from exports import small
from PySide import QtCore, QtGui

import asymgear
from asymgear.findings import Finding
from freecad_asymgear import scripting


def answer(word):
    """Press a button of the next question. Returns a list that then holds the question."""
    asked = []

    def press():
        box = QtGui.QApplication.activeModalWidget()
        if not isinstance(box, QtGui.QMessageBox):  # a progress bar may come first
            QtCore.QTimer.singleShot(50, press)
            return
        asked.append(box.text())
        next(button for button in box.buttons() if word in button.text()).click()

    QtCore.QTimer.singleShot(50, press)
    return asked


def mouse(table, row, *kinds):
    place = QtCore.QPointF(table.visualItemRect(table.item(row, 1)).center())
    left = QtCore.Qt.LeftButton
    for kind in kinds:
        kind = getattr(QtCore.QEvent, f"MouseButton{kind}")
        event = QtGui.QMouseEvent(kind, place, left, left, QtCore.Qt.NoModifier)
        QtGui.QApplication.sendEvent(table.viewport(), event)
    pump()


def check_export_step_asks_before_it_replaces(doc, folder):
    small(doc)
    steps = doc.UndoCount
    for name in "gear1.step", "gear3.step":
        (folder / name).write_text("old")
    driver.answer_path(folder)
    asked = answer("Cancel")
    command("Step")
    assert "gear1.step" in asked[0] and [p.read_text() for p in folder.iterdir()] == ["old"] * 2
    answer("Replace")
    command("Step")
    assert "also holds gear3.step" in driver.message()
    assert (folder / "gear1.step").read_text().startswith("ISO-10303")
    assert FreeCAD.ActiveDocument == doc == FreeCADGui.ActiveDocument.Document
    assert doc.UndoCount == steps


def check_a_suffix_is_appended_and_asked_about(doc, folder):
    pair = small(doc, "gear", (12,))
    driver.answer_path(folder / "tut")
    command("Report")
    click(finished(dialog()), "Close")
    (folder / "tut.toml").write_text("old")
    asked = answer("Cancel")
    command("Export")
    assert "tut.toml" in asked[0] and (folder / "tut.toml").read_text() == "old"
    answer("Replace")
    command("Export")
    assert asymgear.load_design(folder / "tut.toml") == scripting.design_of(pair)
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import").SetBool("ExportPoints", True)
    command("Workshop")
    click(finished(dialog()), "Export")
    assert "POINT" not in (folder / "tut.dxf").read_text().split()
    assert sorted(path.name for path in folder.iterdir()) == ["tut.dxf", "tut.html", "tut.toml"]


def check_rows_are_clicked_and_saved_with_a_question(doc, folder):
    command("Search")
    tool = dialog()
    type_in(tool, "Samples", "16")
    type_in(tool, "Keep", "1")
    tool.run()
    assert "press Run" not in tool.view.text.placeholderText()
    table, designs = finished(tool).view.choices, list(tool.outcome.designs.values())
    assert table.rowCount() == len(designs) > 1
    mouse(table, 1, "Press", "Release")
    assert tool.choice.currentIndex() == 1 and not doc.Objects
    mouse(table, 1, "Press", "Release", "DblClick", "Release")
    assert scripting.design_of(doc.Pair) == designs[1]
    (folder / "rank01.toml").write_text("old")
    driver.answer_path(folder)
    answer("Cancel")
    click(tool, "Export")
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def check_teeth_are_typed_freely_and_refused_in_the_dialogs_words(doc):
    command("Asymmetry")
    tool = dialog()
    type_in(tool, "Angle", "30")
    for typed in "20/40", "20:40", "20 40":
        type_in(tool, "Teeth", typed)
        assert tool.slots["teeth"].read(tool.values) in ([20, 40], (20, 40)), typed
    type_in(tool, "Teeth", "20")
    click(tool, "Run")
    while tool.job:
        pump()
    assert tool.status.text().startswith("Teeth "), tool.status.text()
    said = Finding("{torque_ratio=9} in {}", "/a_b/c_d.toml")
    assert tool._refusal(said) == "Torque ratio = 9 in /a_b/c_d.toml"


def check_new_gears_start_well():
    from freecad_asymgear.starts import STARTS

    for name, design in STARTS.items():
        rating = asymgear.rate(design)
        assert rating.warnings == [], (name, rating.warnings)
        assert all(stage.backlash > 0 for stage in design.stages or [design]), name
        assert design.kind == "gear" or rating.verdict.passes, name
        assert all(mesh.backlash > 0 for mesh in rating.meshes), name


def check_mend_is_one_undo_step(doc):
    pair = small(doc, teeth=(20, 40))
    pair.Gear1Addendum = 1.9
    doc.recompute()
    steps = doc.UndoCount
    assert pair.Error
    command("Mend", doc.Gear2)
    assert "addendum" in driver.message().lower()
    assert not pair.Error and doc.UndoCount == steps + 1
    command("Mend")
    assert "needs no mending" in driver.message() and doc.UndoCount == steps + 1
    doc.undo()
    assert pair.Gear1Addendum == 1.9
