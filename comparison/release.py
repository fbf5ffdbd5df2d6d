"""Saves a release's examples and public surface in tests/releases/COMMIT.

Usage: python -m comparison.release COMMIT
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from comparison import surface
from comparison.jobs import REPO
from comparison.trees import run_in, unpack

_COMMANDS = [
    *(f"rate {name}.toml" for name in ["pair", "rack", "chain", "one-way", "planetary"]),
    *(f"rate {name}.toml" for name in ["overhung", "spectrum", "split-ring", "two-stage"]),
    *(f"analyze {name}.toml" for name in ["pair", "printed-herringbone", "planetary", "two-stage"]),
    "dynamics pair.toml",
    "measure pair.toml",
    "measure planetary.toml --gear 3",
    "build pair.toml -o FOLDER",
    "mend planetary.toml",
    "balance pair.toml",
    "relief pair.toml",
    "optimize pair.toml --method cutter",
    "asymmetry pair --angle 36 --torque-ratio 0.8",
    "asymmetry planetary --teeth 9 12 33 --angle 40 --width-ratio 1.8",
    "direct --teeth 80 80 --asymmetry-factor 1.1 --contact-ratio 2.2",
    "tooth-counts --ratio 5.2 --planets 4 --module 2 --largest-ring 260",
    "search --torque 20 --speed 1450 --ratio 3 --workers 1",
]


def write_engine(folder: Path) -> None:
    results = {command: surface.of_result(command, folder / "examples") for command in _COMMANDS}
    _write(folder / "python.json", surface.to_save(surface.of_python()))
    _write(folder / "command-line.json", surface.to_save(surface.of_command_line()))
    _write(
        folder / "results.json", {c: surface.to_save(keys) for c, keys in results.items() if keys}
    )


def write_workbench(folder: Path) -> None:
    _write(folder / "workbench.json", surface.to_save(surface.of_workbench(folder / "examples")))


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


def main(commit: str) -> None:
    folder = REPO / "tests" / "releases" / commit
    if folder.exists():
        sys.exit(f"{folder} exists, and what a release has promised does not change.")
    with tempfile.TemporaryDirectory() as scratch:
        unpack(commit, Path(scratch, "tree"))
        folder.mkdir(parents=True)
        examples = subprocess.check_output(["git", "-C", REPO, "archive", commit, "examples"])
        subprocess.run(["tar", "-x", "-C", folder], input=examples, check=True)
        for part, last in ("engine", "results.json"), ("workbench", "workbench.json"):
            code = f"from comparison.release import Path, write_{part}\n"
            code += f"write_{part}(Path({str(folder)!r}))"
            output = run_in(Path(scratch, "tree"), code, in_freecad=part == "workbench")
            if not (folder / last).exists():
                sys.exit(output)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
