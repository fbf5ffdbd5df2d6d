"""Each `check_` function of the scripts in inside/ is one test in each FreeCAD.

A script named `gui.py` or `*_gui.py` runs in the GUI and any other in the console, in every
version. `RUNS = ["1.0-gui", "0.20-gui-german"]` at the top of a script says otherwise.
"""

import os
import sys

import pytest

import real_freecad
from real_freecad import INSIDE, VERSIONS

pytestmark = pytest.mark.freecad

OPTIONS = "gui", "german", "qt6"
RUNS = {
    "gui.py": ["0.20-gui", "1.0-gui", "1.0-gui-german"],
    "locale_de.py": ["0.20-gui-german", "1.0-gui-german"],
    "neighbours.py": [],  # test_start_up.py runs it
    "no_scipy.py": ["0.20-console", "1.0-console", "0.20-gui", "1.0-gui"],
    "spectrum_panel.py": ["0.20-gui", "1.0-gui"],
}


def cases():
    for path in sorted(INSIDE.rglob("*.py"), key=lambda path: path.name):
        checks = real_freecad.checks_in(path.name)
        mode = "gui" if path.stem.endswith("_gui") else "console"
        usual = RUNS.get(path.name, [f"{version}-{mode}" for version in VERSIONS])
        for way in real_freecad.declared(path.name, "RUNS", usual) if checks else []:
            version, manner = way.split("-", 1)
            assert version in VERSIONS and set(manner.split("-")) <= {"console", *OPTIONS}, way
            run = version, path.name, manner
            name = f"{version}-{path.stem}-{manner}"
            for check in [*checks, "output"]:
                yield pytest.param(
                    run, check, id=f"{name}-{check}", marks=pytest.mark.xdist_group(name)
                )


_DONE = {}


def outcomes(run, session, factory):
    """FreeCAD starts once for a script, and runs those of its checks that pytest has selected."""
    version, script, manner = run
    if run not in _DONE:
        selected = [
            item.callspec.params["check"]
            for item in session.items
            if getattr(item, "function", None) is test_in_freecad
            and item.callspec.params["run"] == run
        ]
        only = {} if selected == ["output"] else {"CHECK_ONLY": ",".join(selected)}
        only["CHECK_COARSE"] = 1
        options = {option: option in manner for option in OPTIONS}
        _DONE[run] = real_freecad.run(
            version, script, factory.mktemp("freecad"), variables=only, **options
        )
    return _DONE[run]


@pytest.mark.parametrize(("run", "check"), list(cases()))
def test_in_freecad(run, check, request, tmp_path_factory):
    real_freecad.require(run[0])
    if "qt6" in run[2] and sys.version_info[:2] != (3, 11) and not os.environ.get("CI"):
        pytest.skip("Debian's FreeCAD modules are built for Python 3.11")
    results, output = outcomes(run, request.session, tmp_path_factory)
    if check == "output":
        assert "Traceback" not in output and "Recursive" not in output, output[-4000:]
        assert "Qt warns" not in output, output[-4000:]
        assert results["version"] == run[0] or not os.environ.get("CI")
    else:
        assert check in results, output[-4000:]
        assert "error" not in results[check], results[check]["error"]
