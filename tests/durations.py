"""Chooses the tests of `scripts/test --quick` from their recorded durations, and records those."""

import json
from collections import Counter
from pathlib import Path

import pytest

FILE = Path(__file__).with_name("durations.json")
BUDGET = 220
"""Seconds of tests. Two cores share them, which leaves a minute for linters and start-up."""
ALWAYS = "@0.20-panels_qt6-qt6", "tests/freecad/test_start_up.py::test_the_manifest"
"""Beginnings of the names that come first, so that the quick run tries the workbench."""


def name_of(item):
    """A function's cases are timed together, and so are the checks that share one FreeCAD."""
    if group := item.get_closest_marker("xdist_group"):
        return f"@{group.args[0]}"
    return item.nodeid.partition("[")[0]


def recorded():
    """For each name, its seconds and its number of cases."""
    return json.loads(FILE.read_text("utf-8"))


def too_slow(durations, budget=BUDGET):
    """What does not fit into the budget, when the fastest cases are taken first."""

    def order(name):
        seconds, cases = durations[name]
        return not name.startswith(ALWAYS), seconds / cases, name

    slow = set()
    for name in sorted(durations, key=order):
        if durations[name][0] <= budget or name.startswith(ALWAYS):
            budget -= durations[name][0]
        else:
            slow.add(name)
    return slow


def mark_slow(items):
    """A test that has not been recorded is quick. One marked slow by hand takes no budget."""
    slow = too_slow(recorded())
    for item in items:
        if not item.get_closest_marker("slow"):
            item.user_properties.append(("timed as", name_of(item)))
        if name_of(item) in slow:
            item.add_marker(pytest.mark.slow)


class Recorder:
    """A pytest plugin. A whole run also forgets the tests that have gone."""

    def __init__(self):
        self.seconds, self.cases, self.seen = Counter(), Counter(), set()

    def pytest_runtest_logreport(self, report):
        if name := dict(report.user_properties).get("timed as"):
            self.seen.add(name)
            self.seconds[name] += report.duration
            self.cases[name] += report.when == "call" and not report.skipped

    def pytest_sessionfinish(self, session, exitstatus):
        config, durations = session.config, recorded()
        chosen = config.option.file_or_dir or config.option.keyword or config.option.markexpr
        if exitstatus == pytest.ExitCode.OK and not chosen:
            durations = {name: figures for name, figures in durations.items() if name in self.seen}
        durations |= {n: [round(self.seconds[n], 2), c] for n, c in self.cases.items() if c}
        rows = (f"{json.dumps(name)}: {durations[name]}" for name in sorted(durations))
        FILE.write_text("{\n" + ",\n".join(rows) + "\n}\n", "utf-8")
