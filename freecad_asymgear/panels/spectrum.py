"""The panel's field for a load spectrum: what it holds, and buttons to load and to clear it."""

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from asymgear.design.io.spectrum_csv import read_spectrum
from asymgear.errors import DesignError
from freecad_asymgear import window
from freecad_asymgear.features.parameters import spectrum
from freecad_asymgear.support import tr


class SpectrumField(QtGui.QWidget):
    """The rows are copied into the feature, so the document does not depend on the file."""

    def __init__(self, feature: Any, changed: Callable[[], None]) -> None:
        super().__init__()
        self.feature, self.changed = feature, changed
        self.setToolTip(tr("A CSV file with the columns torque, speed and hours."))
        self.summary = QtGui.QLabel()
        self.summary.setObjectName("SpectrumSummary")
        self.summary.setTextFormat(QtCore.Qt.PlainText)
        self.summary.setWordWrap(True)
        self.summary.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Preferred)
        layout = QtGui.QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._button("LoadSpectrum", tr("Load a spectrum…"), self._load), 0, 0)
        self.clear = self._button("ClearSpectrum", tr("Clear"), lambda: self._set([]))
        layout.addWidget(self.clear, 0, 1)
        layout.addWidget(self.summary, 1, 0, 1, 2)
        self._show()

    def _button(self, name: str, text: str, action: Callable[[], None]) -> Any:
        button = QtGui.QPushButton(text)
        button.setObjectName(name)
        button.setAutoDefault(False)
        button.clicked.connect(lambda *_: action())
        return button

    def _load(self) -> None:
        pattern = "CSV (*.csv *.tsv *.txt)"
        if path := window.ask_path(tr("Load a spectrum"), pattern=pattern, existing=True):
            try:
                self._set(spectrum.stored(read_spectrum(path)))
            except DesignError as error:
                self._show(tr("Not loaded: {cause}").format(cause=error))

    def _set(self, lines: list[str]) -> None:
        setattr(self.feature, spectrum.NAME, lines)
        self._show()
        self.changed()

    def _show(self, refusal: str = "") -> None:
        try:
            cases = spectrum.read(self.feature)
            text = tr("Spectrum: {rows} rows, {hours:.6g} h") if cases else ""
            text = tr("Spectrum: 1 row, {hours:.6g} h") if len(cases) == 1 else text
            text = text.format(rows=len(cases), hours=sum(case.hours for case in cases))
        except DesignError as error:
            text = str(error)
        self.summary.setText("\n".join(filter(None, (text, refusal))))
        self.summary.setVisible(bool(text or refusal))
        self.clear.setEnabled(bool(text))
