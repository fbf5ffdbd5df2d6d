"""Runs inside FreeCAD: the time to recompute a gear after its teeth have changed."""

import os
import sys
from functools import partial
from pathlib import Path

from asymgear import Design, Gear
from freecad_asymgear.scripting import add_design

sys.path.append(str(Path(__file__).parent.parent))
from benchmarks.timing import best_times, forget


def _peer(doc, teeth, helix):
    import freecad

    folder = os.environ["PEER_FOLDER"]
    sys.path.append(folder)
    freecad.__path__.append(f"{folder}/freecad")
    from freecad.gears.involutegear import InvoluteGear

    obj = doc.addObject("Part::FeaturePython", "Peer")
    InvoluteGear(obj)
    obj.num_teeth, obj.module, obj.height, obj.helix_angle, obj.root_fillet = (
        teeth,
        2,
        20,
        helix,
        0.3,
    )
    doc.recompute()
    assert obj.Shape.Volume > 0
    return obj


def _recompute(obj):
    if hasattr(obj, "ShapeKey"):
        forget()
        obj.ShapeKey = ""
    obj.touch()
    assert obj.Document.recompute() == 1


def check_recompute(doc):
    rows = []
    for helix in 0, 20:
        for teeth in 20, 80:
            ours = add_design(
                doc,
                Design(
                    kind="gear",
                    module=2,
                    helix_angle=helix,
                    gears=(Gear(teeth=teeth, face_width=20),),
                ),
            )
            theirs = (
                partial(_recompute, _peer(doc, teeth, helix))
                if "PEER_FOLDER" in os.environ
                else None
            )
            rows.append([teeth, helix, *best_times(partial(_recompute, ours), theirs)])
    return rows
