"""The names of exported files, and the names in them."""

import re
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from asymgear.files import PathLike, left_over
from asymgear.machine import Machine, poses
from asymgear.solids.parts import part_key

_STAND_IN = re.compile(rb"asymgearname(\d+)x")
# Readers take an apostrophe before a comma or a bracket for the end of the text.
_NOT_PLAIN = re.compile(r"[^ -~]|\\|'(?= *[,)])")
_NOT_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def gear_stems(train: Machine) -> list[str]:
    """What each gear's files are called: `gear2`, or in a gearbox `stage1-gear2`."""
    return [f"stage{n + 1}-" * train.grouped + f"gear{i + 1}" for n, i in train.gear_homes]


def part_stems(train: Machine, with_body: Collection[str] = ()) -> dict[str, str]:
    """What the file of each of `poses` is called. Planets that are alike share one.

    Stepped planets that differ are told apart by the first of each sort: `gear2-planet1`. One
    of several like planets that has a Body gets a file of its own.
    """
    gears, placed = gear_stems(train), poses(train)
    stems = {pose.name: pose.name for pose in placed}
    for index, stem in enumerate(gears):
        keys = {pose.name: part_key(train, pose.name) for pose in placed if pose.gear == index}
        first = {key: name.rpartition("-")[2] for name, key in reversed(keys.items())}
        several = len(first) > 1
        stems |= {name: f"{stem}-{first[key]}" if several else stem for name, key in keys.items()}
    shared = (name for name in with_body if [*stems.values()].count(stems[name]) > 1)
    return stems | {name: name for name in shared}


def printable(text: str) -> str:
    """A user's text without the characters that XML cannot hold."""
    return _NOT_XML.sub(" ", text)


def stand_in(number: int) -> str:
    """A name that every STEP writer leaves as it is, until `put_names` replaces it."""
    return f"asymgearname{number}x"


def put_names(path: Path, names: Sequence[str]) -> None:
    """Replace each stand-in in a STEP file by its name, in the escapes of ISO 10303-21."""
    texts = [_NOT_PLAIN.sub(_escaped, name).replace("'", "''").encode() for name in names]
    path.write_bytes(_STAND_IN.sub(lambda match: texts[int(match[1])], path.read_bytes()))


def _escaped(match: re.Match[str]) -> str:
    """A character beyond 16 bits becomes two UTF-16 units, which OpenCASCADE reads back."""
    return f"\\X2\\{match[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"


def check_complete(path: Path) -> None:
    """STEP writers do not always raise when a write fails."""
    if not path.exists() or b"END-ISO-10303-21" not in path.read_bytes()[-64:]:
        raise OSError(f"could not write into {path.parent}; is the disk full?")


def mark_failed(paths: Iterable[Path]) -> list[Path]:
    """Rename `gear1.step` to `gear1.failed.step`, so that nobody takes it for a good part."""
    return [path.rename(path.with_suffix(f".failed{path.suffix}")) for path in paths]


def other_parts(folder: PathLike, written: Sequence[str]) -> list[str]:
    """The parts in a folder, in the formats that were written, that are not among them."""
    suffixes = {Path(name).suffix for name in written}
    of_stage = "gear1", "gear1-planet1", "carrier", "second-plate", "motor-plate", "cover"
    stems = "assembly", *of_stage, *(f"stage1-{stem}" for stem in of_stage)
    return left_over(folder, written, [stem + suffix for stem in stems for suffix in suffixes])


def distinct_parts(train: Machine) -> dict[str, str]:
    """For each stem, the name of the first part that has it."""
    stems = part_stems(train)
    return {stem: next(name for name in stems if stems[name] == stem) for stem in stems.values()}
