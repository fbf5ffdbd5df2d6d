"""A search from FreeCAD, on all cores, that resumes after Cancel or a crash.

FreeCAD's executable cannot stand in for Python in a process pool. So a plain Python beside it
fills the search's journal, and whatever that leaves undone, if need be all of it, is done here.
"""

import dataclasses
import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import FreeCAD

from asymgear.results import Progress
from asymgear.synthesis.search.run import Ranking, SearchRequest, search

_PROGRAM = """
import json, sys
from asymgear import SearchRequest, search
request = SearchRequest(**json.loads(sys.argv[1]))
search(request, journal=sys.argv[2], progress=lambda done: print("done", done, flush=True))
"""


def search_on_all_cores(request: SearchRequest, progress: Progress) -> Ranking:
    stated = json.dumps(dataclasses.asdict(request))
    name = hashlib.sha256(stated.encode()).hexdigest()[:16]
    journal = Path(FreeCAD.getUserCachePath()) / "asymgear" / f"search-{name}.jsonl"
    reached = 0.0

    def rising(done: float) -> None:
        nonlocal reached
        reached = max(reached, done)
        progress(reached)

    if python := plain_python():
        _fill_journal([str(python), "-c", _PROGRAM, stated, str(journal)], rising)
    result = search(request, workers=1, journal=journal, progress=rising)
    journal.unlink(missing_ok=True)
    return result


def plain_python() -> Path | None:
    """The interpreter of FreeCAD's own Python, where the installation has one.

    The official bundles keep only `bin/python`, or `bin/python.exe`.
    """
    names = f"python3.{sys.version_info.minor}", "python.exe", "python"
    folders = Path(sys.prefix) / "bin", Path(sys.prefix), Path(FreeCAD.getHomePath()) / "bin"
    paths = (folder / name for name in names for folder in folders)
    return next((path for path in paths if path.is_file() and os.access(path, os.X_OK)), None)


def _fill_journal(command: list[str], progress: Progress) -> None:
    """Closing the pipe, as Cancel does, makes the program stop its workers and end."""
    with subprocess.Popen(
        command,
        cwd=Path(command[0]).parent,  # `python -c` would import from the user's folder
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        for line in process.stdout or ():
            if line.startswith(b"done "):  # start-up files and libraries may print too
                progress(float(line[5:]))
