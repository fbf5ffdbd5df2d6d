"""Running a search's tasks on local cores, and remembering the finished ones."""

import hashlib
import json
import os
import sys
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, as_completed
from contextlib import closing, contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any

import asymgear
from asymgear.errors import DesignError
from asymgear.files import PathLike

Task = tuple[Any, ...]
"""A function and its arguments. Its result must be plain JSON data."""
Runner = Callable[[dict[str, Task]], Generator[tuple[str, Any], None, None]]
"""Takes tasks by their keys, and yields each key with its result as it finishes."""

RESUME = "With a journal, which -o keeps, the same search goes on where it stopped."
_WINDOWS_WORKERS = 61
"""The most that Python's process pool accepts there."""


class Journal:
    """Finished tasks, one JSON line each. A task is known by its input and the engine."""

    def __init__(self, path: PathLike | None) -> None:
        self.path = None if path is None else Path(path)
        self.done: dict[str, Any] = {}
        if self.path and self.path.exists():
            for line in self.path.read_text(encoding="utf-8", errors="replace").splitlines():
                try:
                    self.done.update(json.loads(line))
                except (ValueError, TypeError):
                    continue  # the line that an interruption cut short

    def add(self, key: str, result: Any) -> None:
        self.done[key] = result
        if self.path:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("a", encoding="utf-8") as file:
                file.write("\n" + json.dumps({key: result}))


@cache
def _engine() -> str:
    """A digest of the source, since a checkout's rating can change under one version number.

    It is the same on Windows, where git changes the line ends and paths sort differently.
    """
    digest = hashlib.sha256(asymgear.__version__.encode())
    for path in sorted(Path(asymgear.__file__).parent.rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def run_tasks(
    tasks: list[Task], runner: Runner | None, journal: Journal, finished: Callable[[], None]
) -> list[Any]:
    """The results in the order of the tasks; `finished` is called after each."""
    calls = (repr((_engine(), work.__name__, arguments)) for work, *arguments in tasks)
    keys = [hashlib.sha256(call.encode()).hexdigest() for call in calls]
    waiting = {key: task for key, task in zip(keys, tasks, strict=True) if key not in journal.done}
    for _ in range(len(tasks) - len(waiting)):
        finished()
    with closing((runner or _here)(waiting)) as results:
        for key, result in results:
            journal.add(key, result)
            finished()
    return [journal.done[key] for key in keys]


@contextmanager
def local_cores(workers: int | None) -> Iterator[Runner]:
    """By default one process a core. A single worker is this process."""
    count = workers or os.cpu_count() or 1
    if count == 1:
        yield _here
        return
    pool = ProcessPoolExecutor(min(count, _WINDOWS_WORKERS) if sys.platform == "win32" else count)
    try:
        yield partial(_in_pool, pool)
    finally:
        pool.shutdown(cancel_futures=True)


def _here(tasks: dict[str, Task]) -> Generator[tuple[str, Any], None, None]:
    for key, (work, *arguments) in tasks.items():
        yield key, work(*arguments)


def _in_pool(pool: Executor, tasks: dict[str, Task]) -> Generator[tuple[str, Any], None, None]:
    try:
        futures = {pool.submit(*task): key for key, task in tasks.items()}
        for future in as_completed(futures):
            yield futures[future], future.result()
    except BrokenExecutor:
        raise DesignError(
            "a worker process ended early, perhaps for lack of memory; use fewer workers, such as"
            ' workers = 1. A script must call search under `if __name__ == "__main__":`. ' + RESUME
        ) from None
