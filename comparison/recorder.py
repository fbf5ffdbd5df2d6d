"""Runs in a process of its own, on the code of one tree, and writes that tree's records."""

import gzip
import json
import os
import time
from pathlib import Path

import asymgear
from comparison.aspects import ASPECTS, outcome


def run() -> None:
    order = json.loads(Path(os.environ["COMPARE_ORDER"]).read_text())
    if not Path(asymgear.__file__).resolve().is_relative_to(Path(order["tree"]).resolve()):
        raise RuntimeError(f"{asymgear.__file__} was loaded in place of the tree to record")
    for aspect, path, command, target in order["jobs"]:
        if time.time() > order["deadline"]:
            return
        os.chdir(Path(path).parent)  # so that no message holds a folder
        record = outcome(ASPECTS[aspect].record, Path(path).name, *([command] if command else []))
        unfinished = Path(f"{target}.{os.getpid()}")
        unfinished.write_bytes(gzip.compress(json.dumps(record).encode(), 1))
        unfinished.replace(target)
