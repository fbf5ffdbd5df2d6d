"""Installed outside the checkout, `rate` and `build` run."""

import json
import shutil
import subprocess
import sys
import sysconfig

import pytest

from makers import REPO


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_rates_and_builds(source, tmp_path):
    """The new environment borrows the dependencies of this one, but not its asymgear."""
    copy, environment = tmp_path / "copy", tmp_path / "environment"
    shutil.copytree(
        REPO / "core", copy / "core", ignore=shutil.ignore_patterns("__pycache__", "*.egg-info")
    )
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(REPO / name, copy)
    if source == "wheel":
        run(sys.executable, "-m", "build", "--wheel", cwd=copy)
        (requirement,) = (copy / "dist").iterdir()
    else:
        for step in (
            "init -q",
            "add .",
            "-c user.name=test -c user.email=test@example.invalid commit -qm copy",
        ):
            run("git", *step.split(), cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    run(sys.executable, "-m", "venv", environment)
    run(environment / "bin" / "pip", "install", "--no-deps", requirement)
    shutil.rmtree(copy)
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    (tmp_path / "pair.toml").write_text(
        "module = 1\n" + "[[gears]]\nteeth = 18\nface_width = 5\n" * 2
    )
    command = environment / "bin" / "asymgear"
    assert str(packages) in run(
        environment / "bin" / "python",
        "-c",
        "import asymgear; print(asymgear.__file__)",
        cwd=tmp_path,
    )
    assert (
        json.loads(run(command, "rate", "pair.toml", "--json", cwd=tmp_path))["meshes"][0][
            "center_distance"
        ]
        == 18
    )
    assert json.loads(run(command, "build", "pair.toml", "-o", "out", "--json", cwd=tmp_path))[
        "passed"
    ]
    assert (tmp_path / "out" / "assembly.step").exists() and (
        packages / "asymgear" / "report" / "style.css"
    ).exists()
