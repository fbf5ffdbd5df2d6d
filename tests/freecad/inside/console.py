"""The features, without a GUI."""

import contextlib
import dataclasses
import math
import sys

import documents
import FreeCAD
import Part
from documents import EXAMPLES, FIXTURES, recompute_all, reopened

LOADED_AT_START = set(sys.modules)

from asymgear import Design, DesignError, Gear, Load, load_design, rate  # noqa: E402
from asymgear.layout import lay_out  # noqa: E402
from asymgear.results import plain  # noqa: E402
from freecad_asymgear import scripting, solids  # noqa: E402
from freecad_asymgear.features.parameters import properties  # noqa: E402


def single(
    doc, use="solid", body=None, angles=(30, 20), helix_angle=0, herringbone=False, module=2, **gear
):
    design = Design(
        kind="gear",
        module=module,
        drive_pressure_angle=angles[0],
        coast_pressure_angle=angles[1],
        helix_angle=helix_angle,
        herringbone=herringbone,
        gears=(Gear(**{"teeth": 20, "face_width": 10} | gear),),
    )
    return scripting.add_design(doc, design, use, body)


def fingerprint(shape):
    points = [vertex.Point for vertex in shape.Vertexes]
    points += [edge.valueAt(sum(edge.ParameterRange) * 0.45) for edge in shape.Edges[:30]]
    return len(shape.Faces), round(sum(math.sin(3 * p.x + 5 * p.y + 7 * p.z) for p in points), 7)


def check_start_up_loads_nothing_heavy():
    assert "freecad_asymgear" in LOADED_AT_START
    assert not {"scipy", "matplotlib", "asymgear.geometry"} & LOADED_AT_START


def check_package_metadata():
    metadata = FreeCAD.Metadata(str(documents.REPO / "package.xml"))
    assert {d["package"] for d in metadata.Depend} == {"scipy", "matplotlib"}
    assert metadata.Content["workbench"][0].Classname == "AsymgearWorkbench"


def check_examples_are_accurate_and_round_trip(doc, folder):
    for path in [*sorted(EXAMPLES.glob("*.toml")), FIXTURES / "format-1.toml"]:
        feature = scripting.import_design(doc, path)
        assert feature.Error == "", path
        scripting.export_design(feature, folder / "again.toml")
        assert load_design(folder / "again.toml") == load_design(path), path
        shapes = [part.Shape for part in scripting.members(feature)]
        assert all(len(shape.Solids) == 1 for shape in shapes), path
        alike = {len(shape.Faces): shape for shape in shapes}  # one planet stands for all
        assert all(shape.isValid() for shape in alike.values()), path
        for name in [obj.Name for obj in doc.Objects]:
            doc.removeObject(name)


def check_step_round_trip(doc, folder):
    feature = scripting.import_design(doc, FIXTURES / "format-1.toml")
    checks = scripting.export_step(feature, folder)
    assert [check.problems for check in checks] == [[], [], []]
    assert all(check.deviation_um < 0.1 and check.samples > 1000 for check in checks)
    assert len(Part.read(str(folder / "assembly.step")).Solids) == len(scripting.members(feature))


def check_accuracy_of_each_form_and_of_a_wrong_angle(doc):
    for options in {}, {"internal": True, "teeth": 60}, {"rack": True}, {"module": 50}:
        feature = single(doc, helix_angle=-25, **options)
        check = solids.accuracy(feature.Shape, lay_out(scripting.design_of(feature)).gears[0])
        assert check.passed and feature.Shape.isValid(), (options, check)
    right = lay_out(scripting.design_of(single(doc))).gears[0]
    assert not solids.accuracy(single(doc, angles=(30.05, 20)).Shape, right).passed


def check_every_property_changes_the_shape(doc):
    gear = single(doc, bore=10, keyway_width=3, keyway_depth=1.4, tip_relief_um=10, helix_angle=10)
    edits = {
        "NormalModule": 2.5, "DrivePressureAngle": 28, "CoastPressureAngle": 18, "HelixAngle": 15,
        "Herringbone": True, "Mirrored": True, "Backlash": 0.2, "Teeth": 23, "FaceWidth": 12,
        "ProfileShift": 0.2, "Addendum": 0.9, "Dedendum": 1.2, "TipDiameter": 64.5,
        "GeneratingShift": 0.15, "CutterTipRadius": 0.2, "CoastCutterTipRadius": 0.3,
        "TipReliefUm": 40, "TipReliefLength": 3, "CrowningUm": 20, "Bore": 12, "KeywayWidth": 4,
        "KeywayDepth": 1.8, "Chamfer": 0.5, "TipReliefShape": "linear", "DirectionMark": True,
        "RootFillet": [-0.85, 0.2, 0, -0.85, 0.3, 0, 0.5, -1.6], "Rack": True, "RackHeight": 15,
    }  # fmt: skip
    others = {"Internal", "OuterDiameter", "ShaperTeeth", "ShaperShift", "Material"}
    others |= {
        "FitAllowance", "BoreShape", "BoreFlat", "StandardKeyway", "Bearing", "HubDiameter",
        "HubLength", "HubSide", "SetScrew", "BoltHoles", "BoltDiameter", "BoltCircle", "BoltAngle",
        "HerringboneGap", "SectorTeeth", "ThicknessTolerance", "ThicknessAllowancesUm",
    }  # fmt: skip
    assert {
        s.name
        for s in properties.all_slots(gear)
        if s.described.shapes and s.group in ("Design", "Gear")
    } == {*edits, *others}
    for name, value in edits.items():
        before = fingerprint(gear.Shape)
        setattr(gear, name, value)
        doc.recompute()
        assert gear.Error == "" and fingerprint(gear.Shape) != before, (name, gear.Error)
        fresh = scripting.add_design(doc, scripting.design_of(gear))
        assert fingerprint(fresh.Shape) == fingerprint(gear.Shape), name
        doc.removeObject(fresh.Name)
    ring = single(doc, teeth=60)
    ring.Internal, ring.OuterDiameter = True, 160
    doc.recompute()
    assert abs(ring.Shape.Face3.Surface.Radius - 80) < 1e-9
    for name, value in ("ShaperTeeth", 25), ("ShaperShift", 0.1):
        before = fingerprint(ring.Shape)
        setattr(ring, name, value)
        doc.recompute()
        assert ring.Error == "" and fingerprint(ring.Shape) != before, (name, ring.Error)


def check_a_bad_value_keeps_the_last_shape(doc):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    before = [fingerprint(member.Shape) for member in scripting.members(pair)]
    for name, bad, cause in (
        ("Gear1Teeth", 0, "teeth"),
        ("NormalModule", -1, "module"),
        ("Gear2Addendum", 2.5, "pointed"),
    ):
        good = getattr(pair, name)
        setattr(pair, name, bad)
        doc.recompute()
        assert cause in pair.Error and all(member.Error for member in scripting.members(pair))
        assert [fingerprint(member.Shape) for member in scripting.members(pair)] == before
        setattr(pair, name, good)
        doc.recompute()
        assert pair.Error == "" and not any(member.Error for member in scripting.members(pair))


def check_a_refused_file_leaves_the_document_alone(doc, folder):
    (folder / "bad.toml").write_text(
        (EXAMPLES / "pair.toml").read_text().replace("= 30\n", "= 50\n")
    )
    try:
        scripting.import_design(doc, folder / "bad.toml")
    except DesignError:
        assert doc.Objects == []
    else:
        raise AssertionError("not refused")


def check_results_and_load_edits(doc):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    assert pair.Verdict == rate(load_design(EXAMPLES / "pair.toml")).verdict.text
    assert "ReadOnly" in pair.getTypeOfProperty("SafetyRoot")
    shapes, safety = [member.Shape for member in scripting.members(pair)], pair.SafetyRoot
    pair.Torque, pair.Gear1Material, pair.Rotation = 400, "nitrided-steel", 400
    doc.recompute()
    assert pair.SafetyRoot < safety
    assert all(m.Shape.isPartner(s) for m, s in zip(scripting.members(pair), shapes, strict=True))
    assert abs(scripting.members(pair)[0].Placement.Rotation.Angle - math.radians(40)) < 1e-9


def check_placed_gears_touch_without_overlap(doc):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    pair.Gear1Teeth, pair.Gear2Teeth, pair.Gear2Bore, pair.Rotation = 17, 19, 10, 7
    pair.Placement = FreeCAD.Placement(FreeCAD.Vector(5, 6, 7), FreeCAD.Vector(1, 1, 0), 40)
    doc.recompute()
    first, second = (member.Shape for member in scripting.members(pair))
    assert first.distToShape(second)[0] < 1e-4
    assert first.common(second).Volume < 1e-3


def check_members_follow_the_counts(doc):
    train = scripting.import_design(doc, EXAMPLES / "planetary.toml")
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "2")
    train.setExpression("Planets", "Sheet.A1")
    doc.recompute()
    solid = [m.Role for m in scripting.members(train) if m.Shape.Solids]
    assert solid == ["sun", "planet1", "planet2", "ring", "carrier"]
    sheet.set("A1", "3")
    doc.recompute()
    assert sum(len(m.Shape.Solids) for m in scripting.members(train)) == 6
    user = doc.addObject("Part::Mirroring", "Mirror")
    user.Source = doc.Planet3
    sheet.set("A1", "2")
    doc.recompute()
    assert "no planet3" in user.Source.Error and user.Shape.isValid()

    chain = scripting.import_design(doc, EXAMPLES / "chain.toml")
    chain.GearCount = 4
    chain.Gear4Teeth, chain.Gear4Addendum, chain.Gear4Dedendum = 25, 0.9, 1.2
    doc.recompute()
    assert chain.Error == "" and len(scripting.members(chain)) == 4
    chain.GearCount = 3
    assert len(scripting.members(chain)) == 3


def check_equal_stress_follows_the_widths(doc):
    chain = scripting.import_design(doc, EXAMPLES / "chain.toml")
    angle = chain.ActualCoastPressureAngle.Value
    chain.Gear3FaceWidth = 1.05 * chain.Gear3FaceWidth.Value
    doc.recompute()
    assert chain.Error == "" and chain.ActualCoastPressureAngle.Value < angle - 1


def check_a_spreadsheet_drives_properties(doc):
    pair, sheet = (
        scripting.import_design(doc, EXAMPLES / "pair.toml"),
        doc.addObject("Spreadsheet::Sheet", "Sheet"),
    )
    cells = {
        "Gear1Teeth": "25",
        "NormalModule": "=0.1 in",
        "Gear2ProfileShift": "0.1",
        "Torque": "150",
        "HelixAngle": "=12 deg",
    }
    for row, (name, content) in enumerate(cells.items(), 1):
        sheet.set(f"A{row}", content)
        pair.setExpression(name, f"Sheet.A{row}")
    doc.recompute()
    design = scripting.design_of(pair)
    assert (design.gears[0].teeth, design.gears[1].profile_shift, design.load.torque) == (
        25,
        0.1,
        150,
    )
    assert (
        abs(scripting.members(pair)[0].ReferenceDiameter.Value - 63.5 / math.cos(math.radians(12)))
        < 1e-9
    )


def check_a_sketch_stays_on_its_end_face(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    gear = single(doc, "additive", body, bore=6)
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    setattr(
        sketch,
        "AttachmentSupport" if hasattr(sketch, "AttachmentSupport") else "Support",
        [(gear, "Face2")],
    )
    sketch.MapMode = "FlatFace"
    sketch.addGeometry(Part.Circle(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 8))
    hub = body.newObject("PartDesign::Pad", "Hub")
    hub.Profile, hub.Length = sketch, 5
    for name, value in (
        ("Teeth", 31),
        ("HelixAngle", 20),
        ("Herringbone", True),
        ("FaceWidth", 14),
        ("Chamfer", 0.5),
    ):
        setattr(gear, name, value)
        doc.recompute()
        assert abs(sketch.Placement.Base.z - gear.FaceWidth.Value) < 1e-9, name
        assert (
            hub.isValid()
            and abs((hub.Shape.Volume - gear.Shape.Volume) / (math.pi * 64 * 5) - 1) < 0.01
        ), name
    assert abs(gear.Shape.Face3.Surface.Radius - 3) < 1e-9


def check_adding_and_cutting_in_a_body(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    disc = body.newObject("PartDesign::AdditiveCylinder", "Disc")
    disc.Radius, disc.Height = 40, 10
    doc.recompute()
    added = single(doc, "additive", body, helix_angle=15)
    setattr(
        added,
        "AttachmentSupport" if hasattr(added, "AttachmentSupport") else "Support",
        [(disc, "Face3")],
    )
    added.MapMode, added.MapReversed = "FlatFace", disc.Shape.Face3.CenterOfMass.z < 5
    added.AttachmentOffset.Base.x = 3
    doc.recompute()
    assert (
        added.Error == ""
        and abs((added.Shape.Volume - disc.Shape.Volume) / added.AddSubShape.Volume - 1) < 1e-3
    )
    cut = single(doc, "subtractive", body, teeth=12, module=1, face_width=4)
    assert body.Tip == cut and cut.Shape.isValid()
    assert abs((added.Shape.Volume - cut.Shape.Volume) / cut.AddSubShape.Volume - 1) < 1e-2
    assert abs(body.Shape.optimalBoundingBox().ZLength - 20) < 1e-3
    added.AttachmentOffset.Base.x = 300
    doc.recompute()
    assert "2 solids" in added.Error and body.Shape.isValid()


def check_pad_accepts_a_profile(doc):
    for options in {"bore": 8}, {"internal": True, "teeth": 50}, {"rack": True}:
        body = doc.addObject("PartDesign::Body", "Body")
        pad = body.newObject("PartDesign::Pad", "Pad")
        pad.Profile, pad.Length = single(doc, "profile", body, **options), 10
        doc.recompute()
        assert (
            pad.Shape.isValid()
            and abs(pad.Shape.Volume / single(doc, **options).Shape.Volume - 1) < 1e-3
        )


def check_solids_take_further_modelling(doc):
    shape = single(doc, bore=10, helix_angle=15).Shape
    results = [
        shape.makeChamfer(0.5, [edge for edge in shape.Face3.Edges if edge.Closed]),
        shape.mirror(FreeCAD.Vector(), FreeCAD.Vector(1, 0, 0)),
        shape.cut(Part.makeBox(50, 50, 4)).removeSplitter(),
        shape.toNurbs(),
    ]
    assert all(r.isValid() and 0.85 < r.Volume / shape.Volume < 1.01 for r in results)


def check_save_and_reopen(doc, folder):
    feature = scripting.import_design(doc, FIXTURES / "format-1.toml")
    name, before = feature.Name, [fingerprint(m.Shape) for m in scripting.members(feature)]
    feature.removeProperty("WearCycles")  # as if saved before that parameter existed
    feature = reopened(doc, folder).getObject(name)
    feature.WearCycles = load_design(FIXTURES / "format-1.toml").wear.cycles
    assert scripting.design_of(feature) == load_design(FIXTURES / "format-1.toml")
    recompute_all(feature.Document)
    assert [fingerprint(m.Shape) for m in scripting.members(feature)] == before
    feature.FormatVersion = 99
    feature.Document.recompute()
    assert "newer" in feature.Error


def check_the_format_1_fixture():
    doc = documents.opened_fixture()
    saved, stated = scripting.design_of(doc.Planetary), load_design(FIXTURES / "format-1.toml")
    # The file states its root_stress at the default, which that document could not remember.
    assert stated.rating.stated_defaults == ("root_stress",)
    assert saved == dataclasses.replace(stated, rating=saved.rating)
    assert plain(saved.rating) == plain(stated.rating)


def check_a_format_1_document_is_upgraded():
    doc = FreeCAD.openDocument(str(FIXTURES / "format-1.FCStd"))
    assert {obj.FormatVersion for obj in documents.features(doc)} == {2}
    train = doc.Planetary
    assert (train.RatingFlankModificationFactor, train.Spectrum) == (1.07, [])
    assert {getattr(o, "RatingFlankModificationFactor", 0) for o in doc.Objects} == {0, 1.07}
    for slot in properties.all_slots(train):
        if slot.type == "Enumeration":
            assert set(slot.described.words) <= set(train.getEnumerationsOfProperty(slot.name))
    assert "recompute" in train.Verdict and train.TorqueCapacity == 0
    doc.recompute()
    verdict = rate(scripting.design_of(train)).verdict
    assert (train.Verdict, train.VerdictStatus) == (verdict.text, verdict.status)


def check_an_upgrade_keeps_what_was_stated(doc, folder):
    stated, bound, current = (single(doc) for _ in range(3))
    stated.RatingFlankModificationFactor, current.RatingFlankModificationFactor = 1.07, 1
    bound.setExpression("RatingFlankModificationFactor", "1")
    stated.Material = ["POM", "PA66"]
    stated.Material = "PA66"
    doc.recompute()
    stated.FormatVersion = bound.FormatVersion = 1
    designs = list(map(scripting.design_of, documents.features(reopened(doc, folder))))
    assert [design.rating.flank_modification_factor for design in designs] == [1.07, 1, 1]
    assert designs[0].gears[0].material.kind == "PA66"


def check_a_spectrum_is_edited_undone_and_saved(doc, folder):
    design = load_design(EXAMPLES / "spectrum.toml")
    pair = scripting.add_design(doc, design)
    assert pair.Spectrum[-1] == "-120 Nm, 900 rpm, 980 h"
    assert pair.VerdictStatus == rate(design).verdict.status and pair.SafetyRoot > 0
    doc.openTransaction("Edit")
    pair.Spectrum = [*pair.Spectrum, "", "0.9 kNm, 100, 50"]
    doc.recompute()
    doc.commitTransaction()
    assert scripting.design_of(pair).load.spectrum[-1].torque == 900
    doc.undo()
    assert scripting.design_of(pair) == design
    pair.Spectrum = [*pair.Spectrum, "5, 100"]
    doc.recompute()
    assert "Spectrum: line 6: hours" in pair.Error
    rows = [(1.234, 1 / 3, 1e-9), (-1e-20, 1.5, 2), (1.234, 1.5 + 1 / 3, 2 + 1e-9)]
    design = dataclasses.replace(design, load=Load(spectrum=rows))
    scripting.apply_design(pair, design)
    assert scripting.design_of(reopened(doc, folder).Pair) == design


def check_an_incomplete_verdict_shows_no_capacity(doc):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    assert pair.TorqueCapacity > 0 and "Hidden" not in pair.getEditorMode("TorqueCapacity")
    pair.Torque, pair.Gear1Material = 1, "plastic"
    pair.Gear1MaterialYoungsModulus = 2000
    doc.recompute()
    assert (pair.Error, pair.VerdictStatus, pair.TorqueCapacity) == ("", "incomplete", 0)
    assert "Hidden" in pair.getEditorMode("TorqueCapacity")


def check_the_manuals_script(folder):
    page = (documents.REPO / "docs" / "workbench.md").read_text(encoding="utf-8")
    (folder / "examples").symlink_to(EXAMPLES)
    with contextlib.chdir(folder):
        exec(page.split("```python freecad\n")[1].split("```")[0], {})
    assert (folder / "out" / "assembly.step").exists()
