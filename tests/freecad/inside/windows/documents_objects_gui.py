"""FreeCAD's own commands on a train, and what the tree and the 3D view show."""

import os

import driver
import FreeCAD
import FreeCADGui
from documents import assert_holds, features, saved_without_the_add_on, small
from driver import pump
from PySide import QtCore, QtGui

from freecad_asymgear.scripting import members


def select(*objects):
    FreeCADGui.Selection.clearSelection()
    for obj in objects:
        FreeCADGui.Selection.addSelection(obj)


def run(command, *objects, answer=None):
    """Run one of FreeCAD's commands. Returns the questions that it asked."""
    asked, timer = [], QtCore.QTimer()

    def reply():
        box = QtGui.QApplication.activeModalWidget()
        if isinstance(box, QtGui.QMessageBox):
            asked.append(box.text())
            box.button(getattr(QtGui.QMessageBox, answer or "No")).click()
        elif isinstance(box, QtGui.QDialog):
            box.accept()

    timer.timeout.connect(reply)
    timer.start(100)
    select(*objects)
    FreeCADGui.runCommand(command)
    timer.stop()
    pump(0.3)
    return asked


def tree_view():
    if dock := driver.window().findChild(QtGui.QDockWidget, "Combo View"):
        dock.show()  # a fresh profile of 0.20 has it closed
    trees = driver.window().findChildren(QtGui.QTreeWidget)
    trees = [tree for tree in trees if tree.metaObject().className() == "Gui::TreeWidget"]
    return max(trees, key=lambda tree: tree.isVisible())


def item(obj, unfold=True):
    """An object's row in the tree."""
    tree = tree_view()
    pump(0.4)
    model = tree.model()
    flags = QtCore.Qt.MatchExactly | QtCore.Qt.MatchRecursive
    if unfold:
        tree.expandAll()
        pump()
    return model.match(model.index(0, 0), QtCore.Qt.DisplayRole, obj.Label, -1, flags)[-1]


def is_marked(obj):
    """Whether its row, as it is drawn, has a patch of the error's red."""
    row = item(obj)
    tree_view().scrollTo(row)
    image = tree_view().viewport().grab(tree_view().visualRect(row)).toImage()
    colours = [image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height())]
    return sum(c.red() > 180 and c.green() < 90 and c.blue() < 90 for c in colours) > 30


def picture(name, image=None):
    if folder := os.environ.get("CHECK_PICTURES"):
        (image or driver.window().grab()).save(f"{folder}/{name}.png")


def check_a_document_comes_back_to_life(doc, folder):
    small(doc)
    doc.Gear2.ViewObject.ShapeColor = (1.0, 0.0, 0.0)
    doc.saveAs(str(folder / "saved.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(str(saved_without_the_add_on(folder / "saved.FCStd", folder)))
    assert {type(obj.ViewObject.Proxy).__name__ for obj in features(doc)} == {"View"}
    assert item(doc.Gear2).parent().data() == "Pair"
    assert doc.Gear2.ViewObject.ShapeColor[:3] == (1, 0, 0) and doc.Gear2.ViewObject.isVisible()
    doc.Pair.Gear2Teeth = 20
    doc.recompute()
    assert abs(doc.Gear2.ReferenceDiameter.Value - 40) < 1e-9
    doc.Pair.ViewObject.doubleClicked()
    pump()
    assert FreeCADGui.Control.activeDialog()
    driver.press("Cancel")


def check_hiding(doc):
    pair = small(doc)
    for chosen in [pair], [pair, doc.Gear1], [doc.Gear1, pair]:
        for shown in False, True:
            run("Std_ToggleVisibility", *chosen)
            assert {obj.ViewObject.isVisible() for obj in doc.Objects} == {shown}, len(chosen)
    run("Std_ToggleVisibility", doc.Gear2)
    assert [obj.Visibility for obj in doc.Objects] == [True, True, False]


def check_pasting_and_duplicating(doc):
    pair = small(doc)
    run("Std_Copy", pair)
    for command, chosen in ("Std_Paste", []), ("Std_DuplicateSelection", [pair]):
        run(command, *chosen)
        copy = doc.Objects[3]
        for new, old in zip(members(copy), members(pair), strict=True):
            assert len(new.Shape.Solids) == 1 and new.ViewObject.isVisible()
            assert new.ViewObject.ShapeColor == old.ViewObject.ShapeColor
            assert item(new).parent().data() == copy.Label
        picture("pasted")
        doc.undo()
        assert len(doc.Objects) == 3
        doc.redo()
        assert len(members(copy)) == 2
        doc.undo()


def check_deleting_and_undoing(doc):
    pair = small(doc)
    for chosen, left in ([doc.Gear2], 2), ([pair], 0), ([pair, doc.Gear1], 0):
        assert run("Std_Delete", *chosen) == [] and len(doc.Objects) == left
        doc.undo()
        assert [item(member).parent().data() for member in members(pair)] == ["Pair"] * 2


def check_deleting_a_used_train_asks(doc):
    pair, body = small(doc), doc.addObject("PartDesign::Body", "Hub")
    body.BaseFeature = doc.Gear2
    doc.recompute()
    count = len(doc.Objects)
    (question,) = run("Std_Delete", pair, answer="No")
    assert "Hub" in question and len(doc.Objects) == count and body.BaseFeature == doc.Gear2
    assert len(run("Std_Delete", doc.Gear2, answer="No")) == 1 and len(doc.Objects) == count
    run("Std_Delete", pair, answer="Yes")
    assert features(doc) == []
    doc.undo()
    assert body.BaseFeature == doc.Gear2 and len(members(pair)) == 2


def check_file_export(doc, folder):
    pair = small(doc)
    pair.Placement.Base.y = 40
    doc.recompute()

    def export(*chosen, suffixes=("stl",)):
        for suffix in suffixes:
            module = __import__("ImportGui" if suffix == "step" else "Mesh")
            select(*chosen)
            module.export(FreeCADGui.Selection.getSelection(), str(folder / f"a.{suffix}"))
            assert_holds(folder / f"a.{suffix}", members(pair))

    export(pair, suffixes=["stl", "3mf", "step"])
    doc.Gear2.Visibility = False
    export(pair, suffixes=["stl", "step"])
    assert pair.isElementVisible("Gear2") < 0  # the tree still shows it as hidden
    doc.Gear2.Visibility = True
    export(pair, doc.Gear1)
    export(*doc.Objects, suffixes=["stl", "step"])
    part = doc.addObject("App::Part", "Part")
    part.addObjects([pair, *members(pair)])
    doc.recompute()
    export(part)
    select()
    pair.Visibility = False
    export(pair, suffixes=["stl", "step"])


def check_the_tree_marks_a_refusal(doc):
    pair, body = small(doc), doc.addObject("PartDesign::Body", "Body")
    gear = small(doc, "gear", "additive", body)
    tree_view().collapse(item(body))
    for teeth in 0, 15:
        gear.Teeth = pair.Gear1Teeth = teeth
        doc.recompute()
        row = item(body, unfold=False)
        assert tree_view().isExpanded(row)
        marks = [is_marked(obj) for obj in (pair, doc.Gear2, gear)]
        picture(f"tree-{teeth}")
        assert marks == [teeth == 0] * 3, marks


def check_gears_have_a_colour_from_above(doc, folder):
    view = FreeCADGui.ActiveDocument.ActiveView
    body = doc.addObject("PartDesign::Body", "Body")
    for arguments in ("gear", "additive", body), ("gear",), ("pair",):
        for obj in doc.Objects:
            obj.Visibility = obj == body and len(arguments) == 3
        small(doc, *arguments)
        select()
        view.viewTop()
        view.fitAll()
        pump()
        view.saveImage(str(folder / "top.png"), 100, 100, "Black")
        image = QtGui.QImage(str(folder / "top.png"))
        picture(f"top-{len(doc.Objects)}", image)
        light = [image.pixelColor(x, y).lightness() for x in range(100) for y in range(100)]
        lit = sorted(value for value in light if value > 60)
        assert len(lit) > 500 and lit[len(lit) // 2] < 235, (arguments, lit[len(lit) // 2 :][:1])
