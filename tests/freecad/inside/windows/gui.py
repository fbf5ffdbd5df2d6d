"""The quick commands and the panels, in the real GUI."""

import documents
import driver
import FreeCADGui
from documents import EXAMPLES, recompute_all, reopened
from driver import click, command, dialog, finished, panel, press, pump, text, type_in
from PySide import QtGui

from asymgear import load_design
from freecad_asymgear import scripting


def example(doc, name="pair"):
    return scripting.import_design(doc, EXAMPLES / f"{name}.toml")


def applied(feature):
    """Apply the open tool's answer, as one undo step, and return the new design."""
    steps, before = feature.Document.UndoCount, scripting.design_of(feature)
    click(finished(dialog()), "Apply")
    assert feature.Error == "" and feature.Document.UndoCount == steps + 1
    design = scripting.design_of(feature)
    feature.Document.undo()
    assert scripting.design_of(feature) == before != design
    return design


def check_creating_with_cancel_ok_undo_and_redo(doc, folder):
    for name in "Gear", "Ring", "Rack", "Profile", "Pair", "Chain", "Planetary":
        count, steps = len(doc.Objects), doc.UndoCount
        command(name)
        press("Cancel")
        assert (len(doc.Objects), doc.UndoCount) == (count, steps), name
        command(name)
        driver.unfold(panel())
        assert text(panel(), "Warnings") == "", name
        type_in(panel(), "NormalModule", "3 mm")
        press("Ok")
        made = len(doc.Objects)
        assert not FreeCADGui.Control.activeDialog() and doc.UndoCount == steps + 1, name
        doc.undo()
        assert len(doc.Objects) == count, name
        doc.redo()
        assert len(doc.Objects) == made and doc.Objects[count].NormalModule.Value == 3, name
    doc = reopened(doc, folder)
    recompute_all(doc)
    assert all(obj.ViewObject.Proxy and obj.Visibility for obj in doc.Objects)


def check_editing_follows_the_keys_and_cancel_restores(doc):
    pair = example(doc)
    before, volume = scripting.design_of(pair), doc.Gear1.Shape.Volume
    assert doc.Gear1.ViewObject.doubleClicked()
    pump()
    verdict, picture = text(panel(), "Verdict"), driver.widget(panel(), "Preview").grab().toImage()
    type_in(panel(), "Torque", "2000")
    assert verdict.startswith("Holds") and text(panel(), "Verdict").startswith("Overloaded")
    type_in(panel(), "Gear1Teeth", "14")
    type_in(panel(), "Gear1Bore", "5 mm")
    type_in(panel(), "Gear1ProfileShift", "0")
    driver.until(lambda: doc.Gear1.Shape.Volume < volume / 2)
    assert "undercut" in text(panel(), "Warnings").lower()
    assert driver.widget(panel(), "Preview").grab().toImage() != picture
    type_in(panel(), "DrivePressureAngle", "55")
    assert "pointed" in text(panel(), "Verdict")
    driver.until(lambda: "Dedendum = " in text(panel(), "Verdict"))
    press("Ok")
    assert FreeCADGui.Control.activeDialog(), "a refused design must stay open"
    press("Cancel")
    assert scripting.design_of(pair) == before and pair.Error == "" and doc.UndoCount == 0
    assert abs(doc.Gear1.Shape.Volume / volume - 1) < 1e-9


def check_the_panel_shows_each_check_and_then_the_advice(doc):
    example(doc).ViewObject.doubleClicked()
    pump()
    bars = driver.widget(panel(), "Checks")
    assert bars.isVisible() and all(row.passes for row in bars.rows)
    assert {"Pitting", "Root breakage", "Scuffing"} <= {row.mode for row in bars.rows}
    assert "micropitting" in text(panel(), "Unchecked")
    type_in(panel(), "Torque", "2000")
    assert not bars.rows[0].passes and text(panel(), "Advice").startswith("Looking")
    assert "not enough" in driver.advice()
    type_in(panel(), "Torque", "200")
    driver.choose(panel(), "Gear1Material", "plastic")
    assert not bars.isVisible(), "a refused design has no checks"
    press("Cancel")


def check_panels_that_change_the_parts(doc):
    command("Chain")
    type_in(panel(), "GearCount", "4")
    driver.unfold(panel())
    driver.widget(panel(), "Gear4Rack").setProperty("checked", True)
    pump(0.8)
    press("Ok")
    assert len(scripting.members(doc.Chain)) == 4 and scripting.design_of(doc.Chain).gears[3].rack
    FreeCADGui.ActiveDocument.setEdit(doc.Chain)
    pump()
    type_in(panel(), "GearCount", "3")
    pump(0.8)
    assert len(doc.Objects) == 4
    press("Cancel")
    assert len(doc.Objects) == 5 and scripting.design_of(doc.Chain).gears[3].rack
    FreeCADGui.Selection.addSelection(doc.Chain)
    FreeCADGui.runCommand("Std_Delete")
    assert doc.Objects == []


def check_commands_in_a_body(doc):
    command("Subtractive")
    assert "Body" in driver.message()
    body = doc.addObject("PartDesign::Body", "Body")
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject("pdbody", body)
    command("Gear")
    press("Ok")
    volume = body.Shape.Volume
    command("Subtractive")
    type_in(panel(), "NormalModule", "1 mm")
    press("Ok")
    assert (
        0.7 < body.Shape.Volume / volume < 0.8 and body.Tip.Visibility and not doc.Gear.Visibility
    )
    FreeCADGui.Selection.addSelection(body.Tip)
    FreeCADGui.runCommand("Std_Delete")
    doc.recompute()
    assert body.Tip == doc.Gear and doc.Gear.Visibility and abs(body.Shape.Volume - volume) < 1e-6


def check_files(doc, folder):
    driver.answer_path(EXAMPLES / "pair.toml")
    command("Import")
    driver.answer_path(folder / "out.toml")
    command("Export")
    assert load_design(folder / "out.toml") == load_design(EXAMPLES / "pair.toml")
    driver.answer_path(folder)
    command("Step", doc.Gear2)
    assert "Gear 2" in driver.message() and len(list(folder.glob("*.step"))) == 3
    (folder / "bad.toml").write_text("<b>modul</b> = 2")
    driver.answer_path(folder / "bad.toml")
    command("Import")
    assert "line 1" in driver.message() and len(doc.Objects) == 3


def check_animation_moves_placements_only(doc):
    train = example(doc, "planetary")
    shapes, start = [m.Shape for m in scripting.members(train)], doc.Planet1.Placement.Base
    command("Animate")
    pump(0.6)
    assert (doc.Planet1.Placement.Base - start).Length > 0.01 and not doc.mustExecute()
    command("Animate")
    paused = doc.Planet1.Placement.Base
    pump(0.3)
    assert doc.Planet1.Placement.Base == paused and train.Rotation > 0
    assert all(m.Shape.isPartner(s) for m, s in zip(scripting.members(train), shapes, strict=True))


def check_asymmetry_helper(doc):
    pair = example(doc)
    command("Asymmetry")
    type_in(dialog(), "Angle", "36")
    type_in(dialog(), "TorqueRatio", "1")
    type_in(dialog(), "DriveCycles", "1000000000")
    type_in(dialog(), "CoastCycles", "1000000")
    click(dialog(), "Run")
    design = applied(pair)
    assert design.drive_pressure_angle == 36 and 10 < design.coast_pressure_angle < 20
    assert (design.module, design.gears[0].bore) == (3, 30)


def check_tooth_count_helper(doc):
    command("ToothCounts")
    click(dialog(), "Run")
    finished(dialog()).choice.setCurrentIndex(1)
    click(dialog(), "Apply")
    assert doc.Planetary.Error == "" and abs(doc.Planetary.Ratio - 5) < 0.05


def check_direct_design_by_a_click(doc):
    pair = example(doc)
    command("Direct")
    default = next(iter(finished(dialog()).outcome.designs.values()))
    label = driver.widget(dialog(), "Picture")
    driver.click_at(label, 0.5 * label.width(), 0.5 * label.height())
    assert len(dialog().values.TipAngles) == 2
    assert applied(pair).drive_pressure_angle < default.drive_pressure_angle


def check_the_format_1_fixture():
    doc = documents.opened_fixture()
    assert all(obj.ViewObject.Proxy for obj in documents.features(doc))


def check_every_command_is_driven_here():
    from freecad_asymgear.commands.catalogue import GROUPS

    inside = documents.REPO / "tests/freecad/inside/windows"
    scripts = [inside / "gui.py", *inside.glob("*_gui.py")]
    source = "".join(script.read_text(encoding="utf-8") for script in scripts)
    for own in (own for group in GROUPS.values() for own in group):
        assert f'"{own.name.removeprefix("Asymgear_")}"' in source, own.name
        assert not QtGui.QIcon(own.GetResources()["Pixmap"]).pixmap(32).isNull()
