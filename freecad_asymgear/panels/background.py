"""Following edits without taking the input away: calculations in threads, solids in steps."""

from collections.abc import Callable
from typing import Any

from PySide import QtCore

from asymgear.results import Progress
from freecad_asymgear.panels.job import Job
from freecad_asymgear.window import alive

SOLIDS_PAUSE_MS = 600
_BETWEEN_SOLIDS_MS = 15


def timer(parent: Any, delay: int, action: Callable[[], object]) -> Any:
    once = QtCore.QTimer(parent)
    once.setSingleShot(True)
    once.setInterval(delay)
    once.timeout.connect(action)
    return once


class Lane:
    """Runs one job at a time. A newer request replaces one that waits and voids one that runs."""

    def __init__(self, parent: Any, poll_ms: int) -> None:
        self.poll_ms, self.timer = poll_ms, timer(parent, poll_ms, self._poll)
        self.running: Job | None = None
        self.wanted: tuple[Job, Callable[[Job], None]] | None = None

    def ask(
        self, work: Callable[[Progress], Any], done: Callable[[Job], None], pause_ms: int = 0
    ) -> None:
        """`done` is called on the GUI thread."""
        self.drop()
        self.wanted = Job(work), done
        if pause_ms:
            self.timer.start(pause_ms)
        else:
            self._poll()

    def drop(self) -> None:
        self.timer.stop()
        self.wanted = None
        if self.running:
            self.running.cancelled = True

    def _poll(self) -> None:
        if self.wanted is None:
            return
        job, done = self.wanted
        if not (self.running and self.running.is_alive()):
            if self.running is job:
                self.running = self.wanted = None
                done(job)
                return
            self.running = job
            job.start()
        self.timer.start(self.poll_ms)


class Rebuilder:
    """Recomputes a feature and the shapes that depend on it, one in each turn of the event loop.

    `Document.recompute` starts FreeCAD's progress bar, which reads the waiting keys and clicks and
    throws them away. Recomputing one object starts none, so they wait for their turn.
    """

    def __init__(self, parent: Any, feature: Any, done: Callable[[], None]) -> None:
        self.feature, self.done = feature, done
        self.timer = timer(parent, 0, self._step)
        self.waiting: list[Any] = []

    def start(self, *, with_feature: bool) -> None:
        users = {obj.Name: obj for obj in self.feature.InListRecursive if hasattr(obj, "Shape")}
        ordered = sorted(users.values(), key=lambda obj: (len(obj.OutListRecursive), obj.ID))
        self.waiting = [*[self.feature] * with_feature, *ordered]
        self.timer.start(SOLIDS_PAUSE_MS)

    def stop(self) -> None:
        self.timer.stop()
        self.waiting = []

    def _step(self) -> None:
        if not alive(self.feature):
            return
        if self.waiting and not self.feature.Document.Recomputing:
            obj = self.waiting.pop(0)
            if alive(obj):
                obj.recompute()
        if self.waiting:
            self.timer.start(_BETWEEN_SOLIDS_MS)
        else:
            self.done()
