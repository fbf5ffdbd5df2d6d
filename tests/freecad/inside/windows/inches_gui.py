"""The task panel and the dialogs when FreeCAD is set to inches."""

import re

import driver
from documents import EXAMPLES
from driver import click, command, dialog, finished, panel, text, type_in

import asymgear
from freecad_asymgear import scripting

RUNS = ["1.0-gui-german"]
NEWTON_METRES_IN_LBF_IN = 0.1129848


def check_the_panel_speaks_inches(doc):
    command("Pair")
    driver.unfold(panel())
    type_in(panel(), "Gear1Name", "20 mm pinion")
    type_in(panel(), "Torque", "20")
    verdict, figures = text(panel(), "Verdict"), text(panel(), "Figures")
    driver.press("Ok")
    capacity = asymgear.rate(scripting.design_of(doc.Pair)).verdict.torque_capacity
    shown = float(re.search(r"carry ([\d.]+) lbf·in", verdict)[1])
    assert abs(shown * NEWTON_METRES_IN_LBF_IN / capacity - 1) < 1e-3
    assert "20 mm pinion" in verdict and "diametral pitch 12.7" in figures


def check_the_dialogs_speak_inches(doc):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    over_pins = asymgear.measure(scripting.design_of(pair)).over_pins
    command("Workshop")
    shown = finished(dialog()).view.text.toPlainText()
    assert abs(float(re.search(r"Over pins \[in\]\s+(\S+)", shown)[1]) - over_pins / 25.4) < 1e-5
    assert re.findall(r"\w+ \[mm\]", shown) == ["Module [mm]"]
    click(dialog(), "Close")
    command("Search")
    assert text(dialog(), "Torque").startswith("1770,1")
    type_in(dialog(), "Torque", "1000")
    assert abs(dialog().values.Torque - 1000 * NEWTON_METRES_IN_LBF_IN) < 1e-3
    click(dialog(), "Close")
