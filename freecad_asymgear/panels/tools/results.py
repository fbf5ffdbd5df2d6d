"""An outcome on the screen: its tables on one tab, its pictures on another."""

import textwrap
from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from asymgear.report.tables.table import Table
from freecad_asymgear.panels.fields import column
from freecad_asymgear.panels.tools.tool import Outcome, Picture, Values
from freecad_asymgear.support import tr


class PictureLabel(QtGui.QLabel):
    def __init__(self, picture: Picture, picked: Callable[[Values], None]) -> None:
        super().__init__()
        self.picture_shown, self.picked = picture, picked
        self.setObjectName("Picture")
        pixmap = QtGui.QPixmap()
        pixmap.loadFromData(picture.png)
        self.setPixmap(pixmap)
        self.setFixedSize(pixmap.size())
        if picture.pick:
            self.setCursor(QtCore.Qt.CrossCursor)

    def mousePressEvent(self, event: Any) -> None:
        if pick := self.picture_shown.pick:
            place = event.position() if hasattr(event, "position") else event.localPos()
            self.picked(pick(place.x() / self.width(), 1 - place.y() / self.height()))


class ChoiceTable(QtGui.QTableWidget):
    """The answers of a tool, of which one row is always chosen."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("Choices")
        self.setToolTip(tr("Click a row to choose it, or double-click to apply it."))
        self.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        self.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        self.setHorizontalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.hide()

    def present(self, table: Table) -> None:
        self.setColumnCount(len(table.header))
        self.setRowCount(len(table.rows))
        self.setHorizontalHeaderLabels(
            [textwrap.fill(name, 9, break_long_words=False) for name in table.header]
        )
        for row, cells in enumerate(table.rows):
            for place, cell in enumerate(cells):
                self.setItem(row, place, QtGui.QTableWidgetItem(cell))
        self.resizeColumnsToContents()
        self.selectRow(0)
        self.show()


class ResultView(QtGui.QTabWidget):
    def __init__(self, picked: Callable[[Values], None]) -> None:
        super().__init__()
        self.picked = picked
        self.text, self.pictures = QtGui.QTextBrowser(), QtGui.QScrollArea()
        self.text.document().setDefaultStyleSheet(
            "td, th { padding: 1px 4px; } td { white-space: nowrap; }"
        )
        self.text.setWordWrapMode(QtGui.QTextOption.WordWrap)
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(QtGui.QDesktopServices.openUrl)
        self.choices = ChoiceTable()
        page = column(QtGui.QWidget(), self.choices, self.text)
        page.layout().setStretch(0, 4)
        page.layout().setStretch(1, 1)
        self.addTab(page, tr("Results"))
        self.wait(busy=False)

    def wait(self, *, busy: bool) -> None:
        """Show no results. The pictures stay, as a click on one starts the next run."""
        self.choices.hide()
        self.text.clear()
        self.text.show()
        self.text.setPlaceholderText(
            tr("Working…") if busy else tr("Set the inputs and press Run.")
        )
        self.text.viewport().update()

    def present(self, outcome: Outcome) -> None:
        self.text.setPlaceholderText("")
        self.text.setHtml(outcome.html)
        if outcome.choices:
            self.choices.present(outcome.choices)
            self.text.setVisible(bool(outcome.html.strip()))
        widgets = []
        for picture in outcome.pictures:
            widgets += [QtGui.QLabel(picture.title), PictureLabel(picture, self.picked)]
        self.pictures.setWidget(column(QtGui.QWidget(), *widgets, margin=4))
        if outcome.pictures and self.count() == 1:
            self.addTab(self.pictures, tr("Plots"))
            self.setCurrentIndex(1 if outcome.pictures[0].pick else 0)
