"""Gearboxes and compound planets as objects of a document."""

import dataclasses
from dataclasses import dataclass, replace

import documents
import FreeCAD
from documents import FIXTURES
from trains import reopened

from asymgear import Design, Gear, Load, load_design
from asymgear.design import Carrier, Lubricant
from asymgear.design.parameter import Section, parameter
from asymgear.layout import lay_out
from asymgear.machine.placement import poses
from freecad_asymgear import scripting
from freecad_asymgear.features.parameters import properties, sections, stages
from freecad_asymgear.starts import STARTS


def stage(kind, *teeth, **more):
    gears = (Gear(teeth=abs(n), face_width=4, addendum=0.8 if n < 0 else 1) for n in teeth)
    angles = {"drive_pressure_angle": 28, "coast_pressure_angle": 24}
    return Design(kind=kind, module=1, gears=tuple(gears), **angles, **more)


PLANETARY = stage("planetary", 15, 15, -45, planets=2, compound=True, carrier=Carrier(bore=4))
BOX = Design(
    kind="gearbox",
    stages=(
        stage("pair", 14, 36, lubricant=Lubricant(temperature=50)).with_gear(0, bore=4),
        PLANETARY,
    ),
    load=Load(torque=0.2),
    shafts="overhung",
)


def assert_in_place(train):
    assert [obj.Error for obj in (train, *scripting.members(train)) if obj.Error] == []
    placed = poses(lay_out(scripting.design_of(train)), train.Rotation)
    found = {member.Role: member for member in scripting.members(train)}
    assert set(found) == {pose.name for pose in placed}
    for pose in placed:
        member = found[pose.name]
        place = FreeCAD.Vector(pose.origin.real, pose.origin.imag, pose.z)
        assert (member.Placement.Base - place).Length < 1e-9 and len(member.Shape.Solids) == 1


def check_a_gearbox_turns_copies_and_survives_a_file(doc, folder):
    box = scripting.add_design(doc, BOX)
    assert scripting.design_of(box) == BOX and abs(box.Ratio + 36 / 14 * 4) < 1e-9
    assert (box.Stage1Gear1Bore.Value, box.Stage2CarrierBore.Value) == (4, 4)
    assert not hasattr(box, "NormalModule") and not hasattr(box, "Stage1Compound")
    carrier = doc.Stage2Carrier
    before = carrier.Placement.Rotation
    box.Rotation = 72
    doc.recompute()
    turned = before.inverted().multiply(carrier.Placement.Rotation).toEuler()[0]
    assert abs(turned + 72 * 14 / 36 / 4) < 1e-9
    scripting.export_design(carrier, folder / "box.toml")
    assert load_design(folder / "box.toml") == BOX
    copy = doc.copyObject(box)
    doc.recompute()
    assert scripting.design_of(copy) == BOX
    assert_in_place(copy)
    doc = documents.reopened(doc, folder)
    assert scripting.design_of(doc.Gearbox) == BOX
    doc.Gearbox.Stage2Compound = False
    doc.recompute()
    assert_in_place(doc.Gearbox)
    assert doc.Stage2Sun.Label == "Stage 2 sun"


def check_stages_come_and_go_and_undo(doc):
    box = scripting.add_design(doc, BOX)
    box.setExpression("Stage2Gear2FaceWidth", "Stage2Gear1FaceWidth")
    doc.openTransaction("stages")
    stages.add_stage(box)
    box.Stage3Kind = "chain"
    box.Stage3GearCount = 4
    stages.remove_stage(box, 1)
    first, second = scripting.design_of(box).stages
    assert first == replace(PLANETARY, compound=False)
    assert (second.kind, len(second.gears), second.module) == ("chain", 4, 1)
    assert box.ExpressionEngine == [("Stage1Gear2FaceWidth", "Stage1Gear1FaceWidth")]
    assert "Hidden" in box.getPropertyStatus("Stage3Kind")
    assert "Hidden" in box.getPropertyStatus("Stage2Planets")
    doc.recompute()
    doc.commitTransaction()
    assert_in_place(box)
    doc.undo()
    box.touch()
    doc.recompute()
    assert scripting.design_of(box) == BOX
    assert "Hidden" not in box.getPropertyStatus("Stage2Planets")
    assert_in_place(box)
    box.StageCount = 0
    doc.recompute()
    assert box.Error == "StageCount = 0 cannot be used; give 1 to 8"


def check_a_stage_of_every_kind_starts_without_a_warning(doc):
    from freecad_asymgear.features.train import create_train

    box = create_train(doc, STARTS["gearbox"])
    for number in 2, 1:
        for kind in *sections.STAGE_KINDS, "pair":
            setattr(box, f"Stage{number}Kind", kind)
            train = lay_out(scripting.design_of(box))
            assert train.stages[number - 1].design.kind == kind and train.doubts == ()
            assert {m.Role for m in scripting.members(box)} == {p.name for p in poses(train)}


def check_fittings_rebuild_a_single_gear(doc):
    gear = documents.small(doc, "gear", bore=8, hub_diameter=16, hub_length=6)
    edits = {"BoreShape": "D", "BoreFlat": 7.5, "FitAllowance": 0.2, "HubLength": 8, "SetScrew": 2}
    for name, value in edits.items():
        before = gear.Shape.Volume
        setattr(gear, name, value)
        doc.recompute()
        assert gear.Error == "" and abs(gear.Shape.Volume - before) > 1, (name, gear.Error)


def check_a_table_that_may_be_left_out(doc):
    @dataclass(frozen=True, kw_only=True)
    class Web(Section):
        width: float = parameter(float, "Width.", 2.0, unit="mm", low=0, high=9)
        kind: str | None = parameter(str, "Kind.", None, words=("disc", "spokes"))

    wheel = dataclasses.make_dataclass("Wheel", [("web", Web | None, None)], bases=(Section,))
    table, obj = sections.table_of(wheel, "Gear1", "Gear 1"), doc.addObject("App::FeaturePython")
    for stated in Web(width=3, kind="disc"), None, Web():
        properties.put(obj, properties._values(table, wheel(stated)))
        assert properties._section(obj, table) == wheel(stated)
        assert obj.Gear1WebUsed == bool(stated)


def check_a_format_2_document_opens_and_revives(folder):
    source = FIXTURES / "format-2.FCStd"
    for path in source, documents.saved_without_the_add_on(source, folder):
        doc = FreeCAD.openDocument(str(path))
        assert scripting.design_of(doc.Gearbox) == BOX
        saved = {obj.Name: obj.Shape.Volume for obj in doc.Objects if obj.Shape.Solids}
        count = len(doc.Objects)
        documents.recompute_all(doc)
        assert len(doc.Objects) == count and doc.SplitRing.Kind == "split-ring"
        for name, volume in saved.items():
            assert abs(doc.getObject(name).Shape.Volume / volume - 1) < 1e-5, name
        assert_in_place(doc.Gearbox)
        assert_in_place(doc.SplitRing)
        FreeCAD.closeDocument(doc.Name)


def check_a_stated_default_survives_a_document(doc, folder):
    path = FIXTURES.parent / "cases" / "life-of-20000.toml"
    pair = scripting.import_design(doc, path)
    assert pair.Verdict.startswith("Overloaded") and scripting.design_of(pair) == load_design(path)
    doc = reopened(doc, folder)
    doc.Pair.touch()
    doc.recompute()
    assert doc.Pair.Verdict.startswith("Overloaded") and "StatedDefaults" in doc.Pair.PropertiesList
    unstated = replace(load_design(path), load=Load(spectrum=load_design(path).load.spectrum))
    scripting.apply_design(doc.Pair, unstated)
    assert doc.Pair.Verdict.startswith("Holds") and scripting.design_of(doc.Pair) == unstated


def check_stages_stack_up_or_lie_where_they_are_told(doc):
    pairs = stage("pair", 14, 36), stage("pair", 14, 30)
    box = scripting.add_design(doc, Design(kind="gearbox", stages=pairs))

    def rise():
        doc.recompute()
        assert_in_place(box)
        heights = {member.Role: member.Placement.Base.z for member in scripting.members(box)}
        return heights["stage2-gear1"] - heights["stage1-gear2"]

    below = rise()
    box.Stack = "up"
    assert below < -4 and abs(rise() + below) < 1e-9
    box.Stage2AxialOffset = -25
    assert abs(rise() + 25) < 1e-9
