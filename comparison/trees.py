"""One version of the code, unpacked, and its records, which are kept between runs."""

import gzip
import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

from comparison.jobs import REPO, Job

_PARTS = "core", "freecad_asymgear", "icons", "Init.py", "InitGui.py", "package.xml"
_RECORDER = "recorder.py", "aspects.py", "solids.py", "pages.py", "features.py"


class Tree:
    """Records are filed under a digest of the code, so a rebase or a new test keeps them."""

    def __init__(self, source: str, folder: Path) -> None:
        self.source, self.folder = source, folder
        unpack(source, folder)
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        self.records = cache / "asymgear-compare" / _digest(folder)
        self.records.mkdir(parents=True, exist_ok=True)

    def has(self, job: Job) -> bool:
        return (self.records / job.key).exists()

    def read(self, job: Job) -> Any:
        return json.loads(gzip.decompress((self.records / job.key).read_bytes()))

    def record(self, jobs: list[Job], deadline: float) -> None:
        """Make the records that are missing. A design's aspects follow each other."""
        missing = sorted((job for job in jobs if not self.has(job)), key=lambda job: job.name)
        self._run([job for job in missing if job.aspect != "freecad"], deadline, in_freecad=False)
        self._run([job for job in missing if job.aspect == "freecad"], deadline, in_freecad=True)

    def _run(self, jobs: list[Job], deadline: float, *, in_freecad: bool) -> None:
        if not jobs or time.time() > deadline:
            return
        rows = [[j.aspect, str(j.path), j.command, str(self.records / j.key)] for j in jobs]
        order = self.folder / "order.json"
        order.write_text(json.dumps({"tree": str(self.folder), "deadline": deadline, "jobs": rows}))
        print(f"Making {len(jobs)} records of {self.source}", file=sys.stderr)
        code = "from comparison.recorder import run\nrun()"
        output = run_in(self.folder, code, in_freecad=in_freecad, COMPARE_ORDER=str(order))
        if time.time() < deadline and (left := [job for job in jobs if not self.has(job)]):
            _stop(f"{output}\nThe recorder stopped at {left[0].aspect} of {left[0].name}.")


def run_in(tree: Path, code: str, *, in_freecad: bool, **variables: str) -> str:
    """Run Python code on an unpacked tree, and return the end of its output."""
    home = tree.with_name(f"{tree.name}-home")
    environment = variables | {
        "PATH": os.defpath,
        "HOME": str(home if in_freecad else Path.home()),
        "XDG_DATA_HOME": str(home),
        "LC_ALL": "C.UTF-8",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",
        "PYTHONPATH": os.pathsep.join(map(str, [tree / "core", tree, REPO])),
    }
    command = _freecad(tree, home, code) if in_freecad else [sys.executable, "-P", "-c", code]
    done = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
    )
    return (done.stdout + done.stderr)[-3000:]


def _freecad(tree: Path, home: Path, code: str) -> list[str]:
    """Install the tree as an add-on, and give the command that runs the code in FreeCAD."""
    program = shutil.which("freecadcmd")
    if not program:
        _stop("freecadcmd is not installed; leave freecad out of --aspects.")
    add_ons = home / "FreeCAD" / "Mod"
    add_ons.mkdir(parents=True)
    (add_ons / "asymgear").symlink_to(tree)
    script = home / "start.py"
    script.write_text(f"import sys\nsys.path.append({str(REPO)!r})\n{code}\n")
    return [str(program), str(script)]


def unpack(source: str, folder: Path) -> None:
    """A checkout is copied, so that it may be edited while it is being recorded."""
    folder.mkdir(parents=True)
    if Path(source, "core").is_dir():
        parts = [part for part in _PARTS if Path(source, part).exists()]
        command = ["tar", "-c", "-C", source, "--exclude=__pycache__", "--exclude=*.egg-info"]
        command += ["--mode=u+w", *parts]
    else:
        command = ["git", "-C", str(REPO), "archive", source, *_PARTS]
    packed = subprocess.run(command, stdout=subprocess.PIPE)
    if packed.returncode:
        _stop(f"{source} is neither a commit nor a checkout.")
    subprocess.run(["tar", "-x", "-C", folder], input=packed.stdout, check=True)


def _digest(folder: Path) -> str:
    digest = hashlib.sha256(repr([*map(version, ["numpy", "scipy", "matplotlib"])]).encode())
    for name in _RECORDER:
        digest.update(Path(__file__).with_name(name).read_bytes())
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        digest.update(str(path.relative_to(folder)).encode() + path.read_bytes())
    return digest.hexdigest()[:20]


def _stop(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(2)
