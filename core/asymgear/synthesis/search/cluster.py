"""Running a search's tasks on dask.distributed, and noticing when the cluster cannot."""

import logging
import pickle
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import asymgear
from asymgear.errors import DesignError
from asymgear.synthesis.search.tasks import RESUME, Runner, Task, _engine

_PATIENCE = 5.0
"""Seconds that a scheduler may take to answer, or be without workers."""
_POLL = 0.5


@contextmanager
def cluster(scheduler: str) -> Iterator[Runner]:
    try:
        from distributed import Client
    except ImportError:
        advice = 'in the asymgear checkout, run: pip install ".[cluster]"'
        raise ModuleNotFoundError(f"dask.distributed is missing; {advice}") from None
    try:
        client = Client(scheduler, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise DesignError(
            f'scheduler = "{scheduler}" cannot be reached ({error}); give the address that'
            " `dask scheduler` prints, or leave it out to use this computer"
        ) from None
    log = logging.getLogger("distributed.client")
    log.addFilter(_without_traceback)
    try:
        yield partial(_run, client, scheduler)
    finally:
        with suppress(OSError, CancelledError):  # a scheduler that is gone says no goodbye
            client.close(timeout=2)
        log.removeFilter(_without_traceback)


def _without_traceback(record: logging.LogRecord) -> bool:
    """dask logs one when it gives up reconnecting, which would bury our message."""
    return not record.exc_info


def _run(
    client: Any, scheduler: str, tasks: dict[str, Task]
) -> Generator[tuple[str, Any], None, None]:
    from distributed import KilledWorker

    def fault(what: str, advice: str) -> DesignError:
        return DesignError(f'scheduler = "{scheduler}" {what}; {advice}. {RESUME}')

    gone = fault("has stopped answering", "start it again, or leave it out to use this computer")
    executor, guarded, staffed = client.get_executor(pure=False), _guard(), time.monotonic()
    try:
        try:
            packed = {key: pickle.dumps(task) for key, task in tasks.items()}
            futures = {executor.submit(guarded, _engine(), packed[key]): key for key in packed}
        except Exception:  # dask has no one type for a closed connection
            if client.status == "running":
                raise
            raise gone from None
        while futures:
            done = wait(futures, _POLL, FIRST_COMPLETED).done
            for future in done:
                problem, result = future.result()
                if problem:
                    raise fault(
                        f"has a worker that {problem}",
                        f"install this copy of asymgear {asymgear.__version__} on every worker,"
                        " and restart the workers",
                    )
                yield futures.pop(future), result
            if not done and client.status != "running":
                raise gone
            if done or client.nthreads(callback_timeout=_PATIENCE):
                staffed = time.monotonic()
            elif time.monotonic() - staffed > _PATIENCE:
                raise fault("has no workers", f"start some with `dask worker {scheduler}`")
    except KilledWorker:
        raise fault("keeps losing its workers", "see their logs, or give them memory") from None
    except (OSError, CancelledError):
        raise gone from None


def _guard() -> Callable[[str, bytes], tuple[str, Any]]:
    """A local function travels whole, and its task as bytes. So the scheduler needs no asymgear,
    and every worker, however late it joins, can say what it lacks.
    """

    def asymgear_task(expected: str, task: bytes) -> tuple[str, Any]:
        try:
            import asymgear
            from asymgear.synthesis.search import tasks as search_tasks
        except Exception as error:  # a broken binary raises all kinds
            return f"cannot load asymgear ({error})", None
        if getattr(search_tasks, "_engine", str)() != expected:
            return f"runs other source code (asymgear {asymgear.__version__})", None
        work, *arguments = pickle.loads(task)
        return "", work(*arguments)

    return asymgear_task
