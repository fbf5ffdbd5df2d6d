"""FreeCAD's own solver, driven at the input, has to move an Assembly as the train moves."""

import dataclasses

import FreeCAD
import JointObject
from trains import gearbox, in_mesh, links, reopened, same, settled, stated

from asymgear import Gear
from asymgear.machine.placement import poses
from freecad_asymgear import scripting
from freecad_asymgear.features.assembly import made, make_assembly
from freecad_asymgear.features.body import make_body
from freecad_asymgear.solids import placement

RUNS = ["1.0-console"]


def turns_right(assembly, train):
    """Fix the input at growing angles, and compare every link with the train's own poses."""
    doc, own = train.Document, links(assembly)
    assert assembly.solve() == 0 and in_mesh(assembly, train) and settled(doc)
    housing = next(obj for obj in assembly.Group if "TrainRoles" in obj.PropertiesList)
    laid_out = train.Proxy.laid_out(train)
    scheme = laid_out.stages[0].scheme
    first = next(p.name for p in poses(laid_out) if (p.stage, p.body) == (0, scheme.input))
    drive = next(j for key, j in made(housing).items() if key == f"{first} on housing")
    drive.Proxy.setJointType(drive, "Fixed")
    for turn in 15, 30, 45:
        wanted = {pose.name: placement(pose) for pose in poses(laid_out, train.Rotation + turn)}
        drive.Placement1 = wanted[first] * drive.Placement2
        assert assembly.solve() == 0
        for name, link in own.items():
            assert same(link.Placement, train.Placement * wanted[name], 1e-4), (name, turn)
    train.touch()
    doc.recompute()
    assert drive.JointType == "Revolute" and in_mesh(assembly, train)


def assembled(doc, design):
    train = scripting.add_design(doc, design)
    train.Rotation = 20
    train.Placement = FreeCAD.Placement(FreeCAD.Vector(5, 6, 7), FreeCAD.Vector(1, 1, 0), 50)
    assembly = make_assembly(train)
    turns_right(assembly, train)
    return train, assembly


def check_fixed_axes(doc):
    assembled(doc, stated("chain", 12, 13, 17, layout_angles=(30, 100)))
    assembled(doc, stated("pair", 15, -40))
    assembled(doc, stated("pair", -40, 15))


def check_a_rack(doc):
    rack = Gear(teeth=9, face_width=4, rack=True, addendum=0.75)
    assembled(doc, stated("pair", 15, rack, layout_angles=(70,)))


def check_a_planetary_set_follows_edits(doc):
    train, assembly = assembled(doc, stated("planetary", 15, 15, -45))
    for name, value in ("Held", "sun"), ("Planets", 4), ("Held", "carrier"), ("Planets", 2):
        setattr(train, name, value)
        doc.recompute()
        turns_right(assembly, train)
    joints = [obj for obj in doc.Objects if isinstance(getattr(obj, "Proxy", 0), JointObject.Joint)]
    assert len(joints) == 5 + 3


def check_compound_planets(doc):
    assembled(doc, stated("stepped-planetary", 15, 17, 14, -46))
    assembled(doc, stated("split-ring", 15, 15, -45, 18, -48))


def check_a_second_plate_turns_with_the_carrier(doc):
    design = stated("planetary", 15, 15, -45)
    design = dataclasses.replace(design, carrier=dataclasses.replace(design.carrier, plates=2))
    assert "second-plate" in links(assembled(doc, design)[1])


def check_a_gearbox(doc):
    pair, planetary = stated("pair", 12, 25), stated("planetary", 15, 15, -45)
    joined = dataclasses.replace(planetary, compound=True)
    assembled(doc, gearbox(pair, joined, dataclasses.replace(pair, compound=False)))


def check_joints_survive_other_teeth(doc, folder):
    train, assembly = assembled(doc, stated("pair", 12, 13))
    body = make_body(doc.Gear2)
    assert links(assembly)["gear2"].LinkedObject == body
    doc = reopened(doc, folder)
    train, assembly = doc.Pair, doc.PairAssembly
    train.Gear2Teeth = 30
    doc.recompute()
    gears = made(doc.Housing)["gear1 with gear2"]
    assert abs(gears.Distance - 6) < 1e-9 and abs(gears.Distance2 - 15) < 1e-9
    turns_right(assembly, train)
    doc.Gear2Body.removeObjectsFromDocument()
    doc.removeObject("Gear2Body")
    doc.recompute()
    turns_right(assembly, train)


def check_a_deleted_joint_stays_deleted(doc):
    train, _ = assembled(doc, stated("pair", 12, 13))
    doc.removeObject(made(doc.Housing)["gear1 with gear2"].Name)
    train.Gear1Teeth = 14
    doc.recompute()
    assert "gear1 with gear2" not in made(doc.Housing) and settled(doc)
    assert not train.Visibility
    doc.PairAssembly.removeObjectsFromDocument()
    assert train.Visibility and doc.Gear1.Visibility
