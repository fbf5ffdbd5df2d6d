"""STEP export under other preferences, with hidden members, odd names and a failed check."""

import dataclasses
from unittest import mock

import FreeCAD
import Import
import Part
from trains import gearbox, stated

from asymgear import Design, Gear
from freecad_asymgear import export, scripting, step


def small(doc, kind="pair", teeth=(12, 13), name=""):
    gears = [Gear(teeth=count, face_width=4, addendum=0.8) for count in teeth]
    gears[0] = dataclasses.replace(gears[0], name=name)
    design = Design(
        kind=kind, module=1, drive_pressure_angle=28, coast_pressure_angle=24, gears=tuple(gears)
    )
    return scripting.add_design(doc, design)


def check_preferences_neither_count_nor_change(doc, folder):
    train = small(doc, "planetary", (15, 15, 45))
    train.Placement.Base.x = 100
    doc.recompute()
    wanted = [member.Shape.Solids[0].CenterOfMass for member in scripting.members(train)]
    doc.Sun.Visibility = doc.Carrier.Visibility = False
    group = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import")
    flags = {"ExportHiddenObject": False, "ExportLegacy": True, "ExportKeepPlacement": False}
    odd = {"write.step.unit": "INCH", "write.step.schema": "AP203", "write.surfacecurve.mode": 0}
    before = step._settings()
    try:
        for name, value in flags.items():
            group.SetBool(name, value)
        for name, value in odd.items():
            Part.setStaticValue(name, value)
        assert all(check.passed for check in scripting.export_step(doc.Planet2, folder))
        assert step._settings() == odd
        for schema in "AP214CD", "AP214DIS", "AP214IS", "AP242DIS":
            Part.setStaticValue("write.step.schema", schema)
            assert step._settings()["write.step.schema"] == schema
    finally:
        for name in flags:
            group.RemBool(name)
        for name, value in before.items():
            Part.setStaticValue(name, value)
    stems = sorted(path.stem for path in folder.iterdir())
    assert stems == ["assembly", "carrier", "gear1", "gear2", "gear3"]
    for text in (path.read_text() for path in folder.iterdir()):
        assert "INCH" not in text and "AUTOMOTIVE_DESIGN" in text and "PCURVE" in text
    found = Part.read(str(folder / "assembly.step")).Solids
    assert all((a.CenterOfMass - b).Length < 1e-2 for a, b in zip(found, wanted, strict=True))
    assert FreeCAD.ActiveDocument == doc and list(FreeCAD.listDocuments()) == [doc.Name]


def check_names_survive(doc, folder):
    name = "Ritzel für Motor 歯車 🙂 \"a\" ('b', c's) \\"
    pair = small(doc, name=name)
    pair.Gear2Name = "Rad Ø40"
    scripting.export_step(pair, folder / "für")
    other = FreeCAD.newDocument()
    Import.insert(str(folder / "für" / "assembly.step"), other.Name, merge=False)
    labels = {obj.Label for obj in other.Objects}
    assert name in labels and any("Rad Ø40" in label for label in labels), labels


def check_a_failed_check_keeps_the_good_names(doc, folder):
    (folder / "gear1.step").write_text("old")
    read = step._read

    def enlarged(path):
        return read(path).scaled(25.4)

    with mock.patch.object(step, "_read", enlarged):
        checks = scripting.export_step(small(doc), folder)
    assert all("25.4 times" in check.problems[0] for check in checks)
    assert [p.read_text() for p in folder.iterdir() if ".failed." not in p.name] == ["old"]
    assert len(list(folder.glob("*.failed.step"))) == 3


def exported(doc, folder, design):
    """The stems of the files, after checking each gear and each solid of the assembly."""
    train = scripting.add_design(doc, design)
    train.Rotation = 25
    checks = scripting.export_step(train, folder)
    assert [check.problems for check in checks if not check.passed] == []
    assert len(checks) == sum(len(stage.gears) for stage in design.stages or [design])
    found = Part.read(str(folder / "assembly.step")).Solids
    wanted = [member.Shape.Solids[0] for member in scripting.members(train)]
    for a, b in zip(found, wanted, strict=True):
        assert len(a.Faces) == len(b.Faces)
        assert min((v.Point - b.Vertexes[0].Point).Length for v in a.Vertexes) < 1e-5
    return sorted(path.stem for path in folder.iterdir())


def check_stepped_planets_that_differ(doc, folder):
    stems = exported(doc, folder, stated("stepped-planetary", 15, 16, 14, -45, planets=2))
    assert stems == ["assembly", "carrier", "gear1", "gear2-planet1", "gear2-planet2", "gear4"]


def check_a_gearbox_with_a_compound_gear(doc, folder):
    stages = stated("pair", 12, 19), stated("pair", 12, 13, compound=True)
    stems = exported(doc, folder, gearbox(*stages))
    assert stems == ["assembly", "stage1-gear1", "stage1-gear2", "stage2-gear2"]


def check_an_invalid_solid_is_not_passed_off_as_good(doc, folder):
    train, stored = small(doc, "planetary", (15, 15, 45)), step.stored

    def rejecting(stem):
        def store(shape, path, recipe):
            read, valid = stored(shape, path, recipe)
            return read, valid and path.stem != stem

        return mock.patch.object(export.PartKernel, "stored", staticmethod(store))

    with rejecting("gear1"):
        checks = scripting.export_step(train, folder / "gear")
    assert [check.problems for check in checks] == [["OpenCASCADE finds the solid invalid"], [], []]
    assert all(".failed." in path.name for path in (folder / "gear").iterdir())
    try:
        with rejecting("carrier"):
            scripting.export_step(train, folder / "plate")
    except OSError as error:
        assert "carrier invalid" in str(error) and not list(folder.glob("plate/*"))
    else:
        raise AssertionError("an invalid carrier was saved")
    assert not export.PartKernel().is_valid(Part.Solid(Part.Shell(Part.makeBox(1, 1, 1).Faces[1:])))
