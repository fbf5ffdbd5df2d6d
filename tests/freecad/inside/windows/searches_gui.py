"""The commands that search for long, in the real GUI."""

import time
from contextlib import suppress
from pathlib import Path
from unittest import mock

import driver
import FreeCAD
from driver import click, command, dialog, finished, pump, type_in
from gui import applied, example

from asymgear import SearchRequest, load_design, search
from asymgear.synthesis.search import steps as search_steps
from freecad_asymgear import scripting

RUNS = ["1.0-gui"]


def check_optimising_can_be_cancelled_and_finished(doc):
    pair = example(doc)
    command("Optimize")
    click(dialog(), "Run")
    pump(1)
    started = time.monotonic()
    assert dialog().job and dialog().bar.isVisible()
    click(dialog(), "Cancel")
    while dialog().job:
        pump()
    assert dialog().outcome is None and time.monotonic() - started < 20
    driver.choose(dialog(), "Method", "cutter")
    click(dialog(), "Run")
    assert applied(pair).gears[0].coast_cutter_tip_radius


def check_search(doc, folder):
    command("Search")
    type_in(dialog(), "Samples", "8")
    type_in(dialog(), "Keep", "1")
    click(dialog(), "Run")
    driver.answer_path(folder)
    click(finished(dialog()), "Export")
    click(dialog(), "Apply")
    assert doc.Pair.Verdict.startswith("Holds")
    assert load_design(folder / "rank01.toml") == scripting.design_of(doc.Pair)


def check_search_resumes_and_needs_no_second_python(doc):
    from freecad_asymgear.panels.tools import search_process

    def interrupt(done):
        if done > 0.5:
            raise InterruptedError

    request = SearchRequest(torque=50, speed=1000, ratio=2, samples=8, keep=1)
    journals = Path(FreeCAD.getUserCachePath()) / "asymgear"
    with mock.patch.object(search_process, "search") as in_process, suppress(InterruptedError):
        search_process.search_on_all_cores(request, interrupt)
    assert not in_process.called
    (journal,) = journals.iterdir()
    assert len(journal.read_text().split("\n")) > 2

    with (
        mock.patch.object(search_process, "plain_python", lambda: None),
        mock.patch.object(search_steps, "improved", wraps=search_steps.improved) as steps,
    ):
        resumed = search_process.search_on_all_cores(request, lambda _: None)
        left = steps.call_count
        assert resumed.to_dict() == search(request, workers=1).to_dict()
    assert 0 < left < steps.call_count - left and not journal.exists()
