"""What to record: each aspect of each design that it applies to."""

import hashlib
import math
import re
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from comparison.aspects import COMMANDS
from comparison.random_designs import random_design

REPO = Path(__file__).resolve().parent.parent
_FOLDERS = REPO / "tests" / "cases", REPO / "validation" / "designs"


@dataclass(frozen=True)
class Job:
    aspect: str
    name: str
    path: Path
    """A design file or a FreeCAD document."""
    command: str = ""

    @cached_property
    def key(self) -> str:
        """Changes with the input, and with any load spectrum that the input names."""
        content = self.path.read_bytes()
        spectra = [p for p in sorted(self.path.parent.glob("*.csv")) if p.name.encode() in content]
        facts = self.path.name, self.command, content, [p.read_bytes() for p in spectra]
        return f"{self.aspect}-{hashlib.sha256(repr(facts).encode()).hexdigest()[:20]}"


def deadline(seconds: float | None) -> float:
    return math.inf if seconds is None else time.time() + seconds


def random_files(folder: Path, count: int, seed: int) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for number in range(count):
        kind, text = random_design(seed, number)
        paths.append(folder / f"random-{number:03}-{kind}.toml")
        paths[-1].write_text(text, encoding="utf-8")
    return paths


def plan(aspects: dict[str, int], cases: list[Path], randoms: list[Path], only: str) -> list[Job]:
    """A slow aspect takes the examples and a sample of the rest, unless designs are named."""
    examples = sorted((REPO / "examples").glob("*.toml"))
    folders = [examples, *(sorted(f.glob("*.toml")) for f in [*_FOLDERS, *cases]), randoms]
    jobs = []
    for aspect, step in aspects.items():
        if aspect == "synthesis":
            for command, example in COMMANDS.items():
                jobs.append(Job(aspect, command, REPO / "examples" / f"{example}.toml", command))
            continue
        for paths in folders:
            for path in paths[:: 1 if only or paths is examples else step]:
                name = path.stem if paths is randoms else f"{path.parent.name}/{path.stem}"
                jobs.append(Job(aspect, name, path.resolve()))
        if aspect == "freecad":
            for path in sorted((REPO / "tests" / "fixtures").glob("*.FCStd")):
                jobs.append(Job(aspect, f"fixtures/{path.stem}", path))
    return [job for job in jobs if re.search(only, job.name)]
