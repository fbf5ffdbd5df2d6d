"""The verdict's checks as bars, what it leaves out, and the change that would help most."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide import QtCore, QtGui

from asymgear.analysis.advice import best_change
from asymgear.design import Design
from asymgear.findings import Finding, as_finding
from asymgear.rating.result import Rating
from asymgear.report.tables.overview import FULL_BAR, CheckRow, overview
from freecad_asymgear.panels.background import Lane
from freecad_asymgear.panels.fields import column, show_text, small, text_label
from freecad_asymgear.panels.job import Job
from freecad_asymgear.support import tr

MOODS = {"holds": "good", "fails": "bad", "incomplete": "doubtful"}
_PAUSE_MS, _POLL_MS = 900, 100
_GAP = 4
"""Pixels under each line of text, for its bar."""


class Bars(QtGui.QWidget):
    """One line for each check. The mark on its bar is the requirement."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("Checks")
        self.rows: list[CheckRow] = []
        self.holds = False

    def present(self, rows: list[CheckRow], holds: bool) -> None:
        self.rows, self.holds = rows, holds
        self.setFixedHeight(len(rows) * (self.fontMetrics().height() + _GAP))
        self.setToolTip(tr("Safety / required safety. The mark on a bar is the requirement."))
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter, metrics = QtGui.QPainter(self), self.fontMetrics()
        line, width = metrics.height() + _GAP, self.width()
        painter.fillRect(self.rect(), QtGui.QColor("#eef1f5"))
        painter.setPen(QtGui.QColor("#1c2430"))
        for index, row in enumerate(self.rows):
            top, figures = index * line, f"{row.safety} / {row.required}"
            left = width - metrics.boundingRect(figures).width() - 6
            name = f"{tr(row.mode)}: {row.where}"
            name = metrics.elidedText(name, QtCore.Qt.ElideRight, left - 10)
            painter.drawText(4, top + metrics.ascent(), name)
            painter.drawText(left, top + metrics.ascent(), figures)
            colour = "#c8321e" if not row.passes else "#58a468" if self.holds else "#7f93ad"
            base = top + metrics.height()
            painter.fillRect(0, base, round(width * row.bar), 3, QtGui.QColor(colour))
            painter.fillRect(width // FULL_BAR, base - 1, 2, 5, QtGui.QColor("#1c2430"))
        painter.end()


class ChecksView(QtGui.QWidget):
    """The advice takes several ratings, so it is sought after a pause and off the GUI thread."""

    def __init__(self) -> None:
        super().__init__()
        self.bars, self.notes, self.advice = Bars(), text_label("Notes"), text_label("Advice")
        self.fold = QtGui.QToolButton()
        self.fold.setText(tr("Assumptions and gaps"))
        self.fold.setCheckable(True)
        self.fold.setAutoRaise(True)
        self.fold.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self.fold.toggled.connect(self._toggle)
        self.unchecked = text_label("Unchecked")
        for part in self.bars, self.notes, self.advice, self.unchecked:
            small(part)
        self.lane = Lane(self, _POLL_MS)
        column(self, self.bars, self.advice, self.unchecked, self.fold, self.notes)
        self._toggle(False)
        self.hide()

    def present(self, design: Design, rating: Rating[Any], words: Callable[[str], str]) -> None:
        first = overview(rating)
        if not (first and rating.verdict):
            self.clear()
            return
        self.stop()
        worst: dict[str, CheckRow] = {}
        for row in first.checks:  # the panel is short of room: each mode once
            worst.setdefault(row.mode, row)
        self.bars.present(list(worst.values()), rating.verdict.passes)
        modes = "; ".join(dict.fromkeys(tr(item.mode) for item in rating.verdict.not_checked))
        show_text(self.unchecked, modes and tr("Not checked: {modes}.").format(modes=modes))
        lines = [
            Finding("• {}: {}", tr(key), item)
            for key, items in first.notes.items()
            for item in items
        ]
        show_text(self.notes, "\n".join(map(words, lines)))
        self.fold.setVisible(bool(lines))
        self._toggle(self.fold.isChecked())
        show_text(self.advice, tr("Looking for the change that would help most…"))
        work = partial(best_change, design, rating.verdict)
        self.lane.ask(work, partial(self._advise, words), _PAUSE_MS)
        self.show()

    def clear(self) -> None:
        self.stop()
        self.hide()

    def stop(self) -> None:
        """Drop the advice that is under way."""
        self.lane.drop()

    def _toggle(self, opened: bool) -> None:
        self.notes.setVisible(opened and bool(self.notes.text()))
        self.fold.setArrowType(QtCore.Qt.DownArrow if opened else QtCore.Qt.RightArrow)

    def _advise(self, words: Callable[[str], str], job: Job) -> None:
        if job.error:
            show_text(self.advice, repr(job.error), "bad")
        elif job.result:
            text = as_finding(job.result).of(tr("What would help most"))
            show_text(self.advice, words(text))
        else:
            show_text(self.advice, tr("None of the usual single changes helps."))
