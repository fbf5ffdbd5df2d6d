"""The task panel's field for a load spectrum."""

import driver
from documents import EXAMPLES

from asymgear import load_design
from freecad_asymgear import scripting
from freecad_asymgear.panels.task import edit


def check_a_spectrum_is_loaded_cleared_and_undone(doc, folder):
    pair = scripting.import_design(doc, EXAMPLES / "pair.toml")
    edit(pair)
    driver.pump()
    panel = driver.panel()
    driver.answer_path(EXAMPLES / "spectrum.csv")
    driver.click(panel, "LoadSpectrum")
    assert driver.text(panel, "SpectrumSummary") == "Spectrum: 5 rows, 20000 h"
    driver.click(panel, "ClearSpectrum")
    assert pair.Spectrum == [] and driver.text(panel, "SpectrumSummary") == ""
    driver.click(panel, "LoadSpectrum")
    (folder / "bad.csv").write_text("torque;speed;hours\n100;1.500;20")
    driver.answer_path(folder / "bad.csv")
    driver.click(panel, "LoadSpectrum")
    assert "line 2" in driver.text(panel, "SpectrumSummary")
    driver.press("Ok")
    expected = load_design(EXAMPLES / "spectrum.toml").load.spectrum
    assert scripting.design_of(pair).load.spectrum == expected
    doc.undo()
    assert pair.Spectrum == []
