"""The dialog of every tool: inputs, progress with Cancel, results, and Apply."""

from dataclasses import MISSING, replace
from functools import partial
from types import SimpleNamespace
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.report import display
from asymgear.results import Progress
from freecad_asymgear import scripting, window
from freecad_asymgear.features.base import refusal_of
from freecad_asymgear.features.parameters.slots import slots_of
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.panels.fields import Form, column, show_text, text_label
from freecad_asymgear.panels.job import Job
from freecad_asymgear.panels.tools.results import ResultView
from freecad_asymgear.panels.tools.tool import Export, Outcome, Tool, Values
from freecad_asymgear.panels.wording import Wording
from freecad_asymgear.support import tr

OPEN: list["ToolDialog"] = []
"""Keeps the dialogs from being collected while they are shown."""


class ToolDialog(QtGui.QDialog):
    def __init__(self, tool: Tool) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setObjectName(window.TOOL_DIALOG)
        self.tool, self.feature = tool, window.at_hand(tool.kinds)
        self.job: Job | None = None
        self.outcome: Outcome | None = None
        self.basis = self._design()
        slots = slots_of(tool.inputs) if tool.inputs else {}
        self.slots = {key: s for key, s in slots.items() if key not in tool.unused(self.basis)}
        self.values, self.form = SimpleNamespace(), QtGui.QScrollArea()
        self.form.setWidgetResizable(True)
        self.form.setFrameShape(QtGui.QFrame.NoFrame)
        self.form.setFixedWidth(330)
        self.form.setVisible(bool(self.slots))
        defaults = {
            key: s.described.default
            for key, s in self.slots.items()
            if s.described.default is not MISSING
        }
        self.set_inputs(defaults | tool.start(self.basis))
        self.view, self.status, self.stale = (
            ResultView(self._picked),
            text_label("Status"),
            text_label("Stale"),
        )
        self.bar, self.choice, self.exports = (
            QtGui.QProgressBar(),
            QtGui.QComboBox(),
            QtGui.QWidget(),
        )
        self.run_button = self._button("Run", tr("Run"), self.run)
        self.cancel_button = self._button("Cancel", tr("Cancel"), self.cancel)
        self.apply_button = self._button("Apply", tr("Apply"), self.apply)
        self.view.choices.currentCellChanged.connect(
            lambda row, *_: self.choice.setCurrentIndex(row)
        )
        self.view.choices.cellDoubleClicked.connect(lambda *_: self.apply_button.click())
        self.choice.currentIndexChanged.connect(lambda row: self.view.choices.selectRow(row))
        self._lay_out()
        self.timer = QtCore.QTimer(self)
        self.timer.timeout.connect(self._poll)
        self.timer.start(100)
        self.finished.connect(self._closed)
        self._show_state()

    def set_inputs(self, values: Values) -> None:
        for key, value in values.items():
            slot = self.slots[key]
            vars(self.values).setdefault(slot.name, 0.0)
            vars(self.values).update(slot.stored(value))
        self.form.setWidget(Form(self.values, self.slots.values(), lambda: None))

    def run(self) -> None:
        if self.job:
            return
        values = {key: slot.read(self.values) for key, slot in self.slots.items()}
        if asks := self.tool.asks:
            values["path"] = window.ask_path(tr(self.tool.title), *asks)
            if not values["path"]:
                return
        self.basis = self._design()
        words = self._wording()
        units = display.shown_in(unit_system(), lambda text: words(text).text)
        self.job, self.outcome = Job(partial(_work, self.tool, units, values, self.basis)), None
        self.job.start()
        self.view.wait(busy=True)
        show_text(self.status, "")
        self._show_state()

    def cancel(self) -> None:
        if self.job:
            self.job.cancelled = True

    def apply(self) -> None:
        """Write the chosen answer into the feature; where it does not fit, into a new one."""
        if self.outcome is None or FreeCADGui.Control.activeDialog():
            raise DesignError(tr("Close the task panel first."))
        design = list(self.outcome.designs.values())[self.choice.currentIndex()]
        fits = window.alive(self.feature) and self.feature.Kind == design.kind
        doc = self.feature.Document if fits else window.document()
        with window.transaction(doc, tr(self.tool.title)):
            if fits:
                scripting.apply_design(self.feature, design)
            else:
                self.feature = scripting.add_design(doc, design)
        window.fit_view()
        self.basis = self._design(quiet=True)
        done = tr("Written into {label}.").format(label=self.feature.Label)
        text = self._refusal(refusal_of(self.feature)) or done
        show_text(self.status, text, "bad" if self.feature.Error else "good")

    def _design(self, *, quiet: bool = False) -> Design | None:
        try:
            return scripting.design_of(self.feature) if window.alive(self.feature) else None
        except DesignError:
            if quiet:
                return None
            raise

    def _picked(self, values: Values) -> None:
        self.set_inputs(values)
        window.guarded(self.run)

    def _poll(self) -> None:
        job = self.job
        if job and not job.is_alive():
            self.job = None
            self.view.wait(busy=False)
            if job.cancelled:
                show_text(self.status, tr("Cancelled."))
            elif isinstance(job.error, DesignError):
                show_text(self.status, self._refusal(job.error.finding), "bad")
            elif job.error:
                known = isinstance(job.error, OSError)
                show_text(self.status, str(job.error) if known else repr(job.error), "bad")
            else:
                self._present(job.result)
        self._show_state()

    def _wording(self) -> Wording:
        feature = self.feature if window.alive(self.feature) else None
        return Wording(feature, inputs=self.slots.values())

    def _refusal(self, text: str) -> str:
        return self._wording()(text, refusal=True).text

    def _present(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.view.present(outcome)
        self.choice.clear()
        self.choice.addItems(list(outcome.designs))
        for button in self.exports.findChildren(QtGui.QPushButton):
            button.setParent(None)
        for export in outcome.exports:
            self.exports.layout().addWidget(
                self._button("Export", export.text, partial(self._export, export))
            )

    def _export(self, export: Export) -> None:
        path = window.ask_path(export.text, export.suggestion, export.pattern)
        with display.shown_in(unit_system()):
            if path and export.pattern:
                export.write(path)
                show_text(self.status, tr("Written to {path}.").format(path=path), "good")
            elif path:
                show_text(self.status, window.write_folder(path, export.write), "good")

    def _show_state(self) -> None:
        busy, answers = bool(self.job), len(self.outcome.designs) if self.outcome else 0
        stale = bool(self.outcome) and self._design(quiet=True) != self.basis
        warning = (
            tr("Stale: the design has changed since these results. Run again.") if stale else ""
        )
        if warning != self.stale.text():
            show_text(self.stale, warning, "doubtful")
        self.bar.setValue(round(100 * self.job.fraction) if self.job else 0)
        for widget, visible in (
            (self.bar, busy),
            (self.cancel_button, busy),
            (self.apply_button, answers),
            (self.choice, answers > 1),
        ):
            widget.setVisible(bool(visible))
        self.run_button.setEnabled(not busy)
        self.apply_button.setEnabled(not stale)
        self.exports.setEnabled(bool(self.outcome) and not stale)

    def _button(self, name: str, text: str, action: Any) -> Any:
        button = QtGui.QPushButton(text)
        button.setObjectName(name)
        button.clicked.connect(lambda *_: window.guarded(action))
        return button

    def _lay_out(self) -> None:
        self.setWindowTitle(
            tr(self.tool.title) + (f": {self.feature.Label}" if self.feature else "")
        )
        self.resize(1290 if self.slots else 960, 700)
        QtGui.QHBoxLayout(self.exports).setContentsMargins(0, 0, 0, 0)
        middle, buttons = QtGui.QHBoxLayout(), QtGui.QHBoxLayout()
        middle.addWidget(self.form)
        middle.addWidget(self.view, 1)
        for widget in self.run_button, self.bar, self.cancel_button, self.exports:
            buttons.addWidget(widget)
        buttons.addStretch()
        for widget in (
            self.choice,
            self.apply_button,
            self._button("Close", tr("Close"), self.reject),
        ):
            buttons.addWidget(widget)
        layout = column(self, self.stale, self.status, margin=8).layout()
        layout.addLayout(middle, 1)
        layout.addLayout(buttons)
        for label in self.stale, self.status:
            label.hide()

    def _closed(self, *_: object) -> None:
        self.cancel()
        self.timer.stop()
        OPEN.remove(self)
        self.deleteLater()


def _work(
    tool: Tool, units: Any, values: Values, design: Design | None, progress: Progress
) -> Outcome:
    with units:
        outcome = tool.work(values, design, progress)
        return replace(outcome, choices=outcome.choices and display.table(outcome.choices))


def open_dialog(tool: Tool) -> None:
    dialog = ToolDialog(tool)
    OPEN.append(dialog)
    dialog.show()
    if tool.at_once:
        dialog.run()
