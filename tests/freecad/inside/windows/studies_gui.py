"""The commands that analyse and improve a train, in the real GUI."""

import driver
import FreeCAD
from driver import click, command, dialog, finished, pump
from gui import applied, example


def check_balance_and_relief(doc):
    pair = example(doc)
    pair.Gear1ProfileShift = 0
    doc.recompute()
    command("Balance")
    assert 0.1 < applied(pair).gears[0].profile_shift < 0.3
    command("Relief")
    assert applied(pair).gears[1].tip_relief_um > 1


def check_analysis_goes_stale(doc, folder):
    pair = example(doc)
    command("Analyze")
    tool = finished(dialog())
    assert (
        len(tool.outcome.pictures) == 10
        and "Holds" in tool.view.text.toPlainText()
        and not tool.stale.isVisible()
    )
    driver.answer_path(folder)
    click(tool, "Export")
    assert len(list(folder.glob("*.csv"))) == 10
    pair.Torque = 300
    pump(0.3)
    assert tool.stale.isVisible()
    click(tool, "Run")
    FreeCAD.closeDocument(doc.Name)
    assert finished(tool).stale.isVisible()


def check_report_and_workshop(doc, folder):
    example(doc).Gear1Name = "<i>mine</i>"
    driver.answer_path(folder / "report.html")
    command("Report")
    assert "<i>mine</i>" in finished(dialog()).view.text.toPlainText()
    assert "What did asymmetry buy?" in (folder / "report.html").read_text(encoding="utf-8")
    command("Workshop")
    assert "Over pins" in finished(dialog()).view.text.toPlainText()
    for index, (name, mark) in enumerate([("cutter.dxf", "ENTITIES"), ("gear.inp", "*STEP")]):
        driver.answer_path(folder / name)
        click(dialog(), "Export", index)
        assert mark in (folder / name).read_text()
