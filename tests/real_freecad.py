"""Running a script in real FreeCAD, with the add-on installed into a scratch profile."""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

REPO = Path(__file__).resolve().parent.parent
INSIDE = REPO / "tests" / "freecad" / "inside"
SECOND_ROOT = Path(os.environ.get("ASYMGEAR_FREECAD_ROOT", "/var/tmp/asymgear-freecad-1.0"))
VERSIONS = ["0.20", "1.0"]
"""The first is the `freecad` on the PATH; `.ci/install-freecad` puts the second beside it."""
MODULES = Path("/usr/lib/freecad-python3/lib")
"""FreeCAD 0.20 as modules for Python 3.11."""

_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root">
<FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General">
  <FCText Name="AutoloadModule">PartWorkbench</FCText><FCText Name="Language">{language}</FCText>
  <FCInt Name="UseLocaleFormatting" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="Units"><FCInt Name="UserSchema" Value="{units}"/></FCParamGroup>
<FCParamGroup Name="View"><FCBool Name="UseNavigationAnimations" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start">
  <FCBool Name="ShowOnStartup" Value="0"/><FCBool Name="FirstStart2024" Value="0"/>
</FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def available(version):
    if version == "1.0":
        return (SECOND_ROOT / ".ready").exists() and os.geteuid() == 0
    return all(map(shutil.which, ["freecad", "freecadcmd", "xvfb-run"]))


def require(version):
    """Skip the calling test where that FreeCAD is missing. In CI, nothing may skip."""
    import pytest

    if not available(version):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            f"FreeCAD {version} is not installed"
        )


def located(script):
    """A script by its name alone, or by its whole path. Those that need the GUI have a folder."""
    return next(path for path in (INSIDE / script, INSIDE / "windows" / script) if path.exists())


def checks_in(script):
    tree = ast.parse(located(script).read_text(encoding="utf-8"))
    return [
        n.name for n in tree.body if isinstance(n, ast.FunctionDef) and n.name.startswith("check_")
    ]


def declared(script, name, default):
    """The literal that a script assigns to a name at its top level."""
    for node in ast.parse(located(script).read_text(encoding="utf-8")).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
            return ast.literal_eval(node.value)
    return default


def profile(scratch, *, german=False, variables=()):
    """Make a user's folders with the add-on in them. Returns the environment that uses them."""
    add_ons = scratch / "data" / "FreeCAD" / "Mod"
    add_ons.mkdir(parents=True, exist_ok=True)
    if not (add_ons / "asymgear").exists():
        (add_ons / "asymgear").symlink_to(REPO)
    (scratch / "user.cfg").write_text(
        _PREFERENCES.format(language="German" if german else "English", units=3 * german)
    )
    environment = {
        "PATH": "/usr/bin:/bin:/usr/sbin:/sbin:/usr/local/bin",
        "HOME": scratch,
        "XDG_DATA_HOME": scratch / "data",
        "LC_ALL": "de_DE.UTF-8" if german else "C.UTF-8",
    } | dict(variables)
    environment |= {
        name: value for name, value in os.environ.items() if name.startswith("OPENBLAS")
    }
    return {name: str(value) for name, value in environment.items()}


def launcher(version, program, script, scratch, timeout, folders=()):
    """The command line on which that FreeCAD runs a script of inside/ with the profile."""
    command = ["timeout", "-s", "KILL", timeout, *program]
    command += ["-u", scratch / "user.cfg", located(script)]
    if version == "1.0":
        command = [REPO / ".ci" / "in-root", SECOND_ROOT, REPO, scratch, *folders, "--", *command]
    return list(map(str, command))


def run(version, script, scratch, *, gui=False, german=False, qt6=False, variables=(), timeout=600):
    """Call the script's `check_` functions. Returns each one's outcome, and FreeCAD's output.

    FreeCAD's exit code says little, so the outcomes come back through a file.
    """
    scratch = Path(scratch)
    results = scratch / "results.json"
    results.unlink(missing_ok=True)
    variables = {"CHECK_SCRIPT": located(script), "CHECK_RESULTS": results} | dict(variables)
    # A display number of its own, as the two roots do not see each other's lock files.
    number = 100 + os.getpid() % 5000
    display = ["xvfb-run", "-a", "-n", number, "-s", "-screen 0 1500x1000x24"]
    program = [*display, "freecad"] if gui else ["freecadcmd"]
    command = launcher(version, program, "run_checks.py", scratch, timeout)
    if qt6:
        start = INSIDE.parent / "qt6" / "start.py"
        command = ["timeout", "-s", "KILL", str(timeout), sys.executable, start, MODULES]
    done = subprocess.run(
        command,
        env=profile(scratch, german=german, variables=variables),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    return json.loads(results.read_text()) if results.exists() else {}, done.stdout
