"""The commands Make a Body and Make an Assembly, with Play, undo and Insert Component."""

import driver
import FreeCAD
import FreeCADGui
from PySide import QtGui
from trains import add_boss, gearbox, in_mesh, links, reopened, same, settled, stated

from freecad_asymgear import scripting


def one_step(doc, run):
    """Run a command, undo it in one step, and redo it."""

    def state():
        return {obj.Name: obj.Visibility for obj in doc.Objects}

    before, steps = state(), doc.UndoCount
    run()
    after = state()
    assert doc.UndoCount == steps + 1 and after != before
    doc.undo()
    driver.pump()
    assert state() == before
    doc.redo()
    doc.recompute()
    driver.pump()
    assert state() == after and settled(doc)


def played(train, part):
    start = part.Placement
    driver.command("Animate", train)
    driver.until(lambda: not same(part.Placement, start, 1e-2))


def check_make_a_body(doc, folder):
    pair = scripting.add_design(doc, stated("pair", 12, 13))
    driver.command("Body", pair)
    assert "Select a gear" in driver.message()
    one_step(doc, lambda: driver.command("Body", doc.Gear2))
    add_boss(doc.Gear2Body)
    doc = reopened(doc, folder)
    body = doc.Gear2Body
    assert body.Visibility and not doc.Gear2.Visibility
    played(doc.Pair, body)
    assert same(body.Placement, doc.Gear2.Placement)
    driver.command("Animate", doc.Pair)
    assert doc.Pair.Rotation > 0 and same(body.Placement, doc.Gear2.Placement) and settled(doc)


def check_make_an_assembly(doc, folder):
    train = scripting.add_design(doc, stated("planetary", 15, 15, -45))
    if FreeCAD.Version()[0] == "0":
        driver.command("Assembly", train)
        assert "needs FreeCAD 1.0" in driver.message() and doc.UndoCount == 0
        return
    one_step(doc, lambda: driver.command("Assembly", train))
    doc.openTransaction("Fewer planets")
    train.Planets = 2
    doc.recompute()
    doc.commitTransaction()
    assert in_mesh(doc.PlanetaryAssembly, train)
    doc.undo()
    doc.recompute()
    assert in_mesh(doc.PlanetaryAssembly, train) and len(links(doc.PlanetaryAssembly)) == 6
    doc = reopened(doc, folder)
    train, assembly = doc.Planetary, doc.PlanetaryAssembly
    played(train, links(assembly)["carrier"])
    assert in_mesh(assembly, train)
    driver.command("Animate", train)
    assert in_mesh(assembly, train) and settled(doc)


def check_insert_component_offers_the_parts(doc):
    scripting.add_design(doc, stated("pair", 12, 13))
    if FreeCAD.Version()[0] == "0":
        assert "AssemblyWorkbench" not in FreeCADGui.listWorkbenches()
        return
    never = 2  # or FreeCAD asks whether to ground the part
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Assembly").SetInt(
        "GroundFirstPart", never
    )
    FreeCADGui.activateWorkbench("AssemblyWorkbench")
    FreeCADGui.runCommand("Assembly_CreateAssembly")
    driver.pump()
    FreeCADGui.runCommand("Assembly_InsertLink")
    driver.pump()
    tree = driver.window().findChild(QtGui.QTreeWidget, "partList")
    pair = tree.topLevelItem(0).child(0)
    assert [pair.child(i).text(0) for i in range(pair.childCount())] == ["Gear1", "Gear2"]
    tree.itemClicked.emit(pair.child(1), 0)
    assert [o.LinkedObject for o in doc.Assembly.Group if o.TypeId == "App::Link"] == [doc.Gear2]
    driver.press("Ok")
    FreeCADGui.ActiveDocument.resetEdit()


def check_play_runs_every_kind_forward(doc):
    pair = stated("pair", 12, 13)
    for design, sense in (
        (stated("pair", -40, 15), -1),
        (stated("split-ring", 15, 15, -45, 18, -48, mirrored=True), -1),
        (gearbox(pair, pair), 1),
    ):
        train = scripting.add_design(doc, design)
        played(train, scripting.members(train)[0])
        moved = [member.Placement for member in scripting.members(train)]
        driver.command("Animate", train)
        assert train.Rotation * sense > 0
        assert all(map(same, moved, [member.Placement for member in scripting.members(train)]))
