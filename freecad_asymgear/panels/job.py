"""Long work off the GUI thread. The work must not touch a document or a widget."""

import threading
from collections.abc import Callable
from typing import Any

from asymgear.results import Progress


class _Cancelled(Exception):
    pass


class Job(threading.Thread):
    """The GUI polls `fraction` and `is_alive`, then reads `result` or `error`."""

    def __init__(self, work: Callable[[Progress], Any]) -> None:
        super().__init__(daemon=True)
        self.work = work
        self.fraction = 0.0
        self.cancelled = False
        self.result: Any = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            self.result = self.work(self._progress)
        except Exception as error:  # shown by the dialog, since no one else would see it
            self.error = error

    def _progress(self, fraction: float) -> None:
        if self.cancelled:
            raise _Cancelled
        self.fraction = fraction
