"""The design helpers on split rings and gearboxes."""

from documents import EXAMPLES
from driver import click, command, dialog, finished, type_in

from freecad_asymgear import scripting

RUNS = ["1.0-gui"]


def check_teeth_for_a_split_ring(doc):
    command("ToothCounts")
    dialog().set_inputs({"kind": "split-ring", "count": 3, "module": 1.0, "largest_ring": 60.0})
    type_in(dialog(), "Ratio", "-60")
    click(dialog(), "Run")
    (design, *_) = finished(dialog()).outcome.designs.values()
    assert design.kind == "split-ring"
    click(dialog(), "Apply")
    assert dialog().feature.Error == "" and abs(dialog().feature.Ratio + 60) < 0.61
    click(dialog(), "Close")


def check_relief_of_a_stage(doc):
    box = scripting.import_design(doc, EXAMPLES / "two-stage.toml")
    before = scripting.design_of(box)
    command("Relief")
    type_in(finished(dialog()), "Stage", "2")
    click(dialog(), "Run")
    click(finished(dialog()), "Apply")
    after = scripting.design_of(box)
    assert box.Error == "" and after.stages[0] == before.stages[0]
    assert after.stages[1].gears[0].tip_relief_um != before.stages[1].gears[0].tip_relief_um
    click(dialog(), "Close")
