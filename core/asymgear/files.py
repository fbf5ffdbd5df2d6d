"""Writing files so that a failure leaves the old one, or none, but never half of one."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

PathLike = str | os.PathLike[str]


@contextmanager
def atomic_path(path: PathLike) -> Iterator[Path]:
    """Yield a scratch path with the same suffix; it becomes `path` if the block succeeds."""
    target = _target(path)
    scratch = _beside(target)
    try:
        yield scratch
        with suppress(OSError):  # there may be no old file, or no permissions on this disk
            shutil.copymode(target, scratch)
        try:
            scratch.replace(target)
        except PermissionError as error:  # on Windows, while another program has it open
            raise PermissionError(error.errno, error.strerror, str(path)) from None
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: PathLike, text: str) -> None:
    """Write UTF-8 text atomically."""
    with atomic_path(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """An empty folder in which to make files for `publish`."""
    with tempfile.TemporaryDirectory(prefix="asymgear-", ignore_cleanup_errors=True) as name:
        yield Path(name)


def publish(sources: Iterable[Path], folder: PathLike) -> None:
    """Copy files into a folder: all of them, or none, with the old ones as they were."""
    targets = {source: _target(Path(folder) / source.name) for source in sources}
    old = []
    with ExitStack() as undo:
        copies = {target: _beside(target) for target in targets.values()}
        for source, target in targets.items():
            undo.callback(copies[target].unlink, missing_ok=True)
            shutil.copyfile(source, copies[target])
            with suppress(OSError):
                shutil.copymode(target, copies[target])
        for target, copy in copies.items():
            if target.exists():  # on Windows, this fails while another program has it open
                old.append(target.replace(_beside(target)))
                undo.callback(old[-1].replace, target)
            undo.callback(copy.replace(target).unlink)
        undo.pop_all()
    for path in old:
        with suppress(OSError):
            path.unlink()


def left_over(folder: PathLike, written: Iterable[str], like: Iterable[str] = ()) -> list[str]:
    """Other files of a folder, named as those `written` or `like` are, but for their numbers."""
    names = set(written)
    kinds = {re.sub(r"\d+", "0", name) for name in (*names, *like)}
    others = {path.name for path in Path(folder).glob("*")} - names
    return sorted(name for name in others if re.sub(r"\d+", "0", name) in kinds)


def _target(path: PathLike) -> Path:
    target = Path(os.path.realpath(path))
    if os.path.exists(path) and not os.path.isfile(path):
        kind = "a folder" if target.is_dir() else "a device or a pipe"
        raise FileExistsError(f"{path} is {kind}; give the name of a file")
    target.parent.mkdir(parents=True, exist_ok=True)
    return target


def _beside(target: Path) -> Path:
    return target.with_name(f".{os.urandom(6).hex()}{target.suffix}")
