"""The task panel of a gearbox."""

import driver
from driver import choose, command, panel, press, pump, text, type_in, widget
from PySide import QtGui

from asymgear.findings import Change, Finding, Place
from freecad_asymgear import scripting
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.panels.wording import Wording


def check_stages_are_added_changed_and_removed(doc):
    command("Gearbox")
    assert text(panel(), "Verdict").startswith("Holds") and not text(panel(), "Warnings")
    assert panel().findChild(QtGui.QWidget, "Stage2Kind") is None  # not made until it is shown
    widget(panel(), "AddStage").click()
    choose(panel(), "Stage3Kind", "planetary")
    type_in(panel(), "Stage3Gear1FaceWidth", "22")
    tabs = widget(panel(), "StageTabs")
    tabs.setCurrentIndex(0)
    widget(panel(), "RemoveStage").click()
    pump()
    assert tabs.count() == 2 and text(panel(), "Stage1Gear1Teeth") == "23"
    tabs.setCurrentIndex(1)
    for _ in range(2):
        driver.unfold(tabs)
    for name in "Stage2CarrierPlates", "Stage2Gear3BoltHoles", "Stage2LubricantGrade":
        widget(panel(), name)
    second = scripting.design_of(doc.Gearbox).stages[1]
    assert (second.kind, second.gears[0].face_width) == ("planetary", 22)
    press("Cancel")
    assert doc.Objects == []


def check_a_message_leads_to_its_stage(doc):
    command("Gearbox")
    doc.Gearbox.Stage2Gear2Teeth = 2
    type_in(panel(), "Torque", "21")
    assert text(panel(), "Verdict").startswith("Stage 2: Gear 2: Teeth = 2")
    driver.click_at(widget(panel(), "Verdict"), 10, 10)
    assert not widget(panel(), "Stage2Gear2Teeth").visibleRegion().isEmpty()
    doc.Gearbox.Stage2Kind = "split-ring"
    worded, names = Wording(doc.Gearbox), {s.name for s in properties.all_slots(doc.Gearbox)}
    first, second = Place("stage", 1), Place("stage", 2)
    ring, teeth = Place("gear", 5, name="the output ring"), Change("teeth", 30, gear=2, stage=2)
    for said, field in {
        Finding("{} is weak; use {face_width=9}", ring).of(second): "Stage2Gear5FaceWidth",
        Finding("{[carrier]}: {bore=90} cannot be used").of(second): "Stage2CarrierBore",
        Finding("{} is weak; use {}", Place("gear", 1), teeth.text).of(first): "Stage2Gear2Teeth",
        Finding("give {[lubricant]} {grade=220}").of(first): "LubricantGrade",
        Finding("{} of {} covers a bearing; use {shaft.position=4}", Place("gear", 1), second)
        .of(Place("gear", 2))
        .of(first): "Stage1Gear2ShaftPosition",
        Finding("use {module=3}").of(second): "Stage2NormalModule",
    }.items():
        assert worded(said).fields == (field,) and field in names, (said, worded(said))
    press("Cancel")


def check_compound_planets_start_well(doc):
    for name in "SteppedPlanetary", "SplitRing":
        command(name)
        assert text(panel(), "Verdict").startswith("Holds") and not text(panel(), "Warnings")
        widget(panel(), "Gear4Teeth")
        press("Ok")
        train = doc.getObject(name)
        assert all(len(part.Shape.Solids) == 1 for part in scripting.members(train))
        doc.undo()
        assert doc.Objects == []


def check_play_turns_every_stage(doc):
    command("Gearbox")
    press("Ok")
    before = doc.Stage2Gear2.Placement.Rotation.Angle
    command("Animate")
    driver.until(lambda: doc.Stage2Gear2.Placement.Rotation.Angle != before)
    command("Animate")
    assert doc.Gearbox.Rotation != 0


def check_mend_works_on_a_stage(doc):
    command("Gearbox")
    type_in(panel(), "Stage1DrivePressureAngle", "48")
    widget(panel(), "Mend").click()
    driver.until(lambda: not text(panel(), "Mended").startswith("Looking"))
    assert text(panel(), "Mended").startswith("Mend changed"), text(panel(), "Mended")
    press("Ok")
    assert doc.Gearbox.Error == "" and doc.UndoCount == 1
