"""An outcome on the screen: its tables on one tab, its pictures on another."""

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from freecad_asymgear.panels.fields import column
from freecad_asymgear.panels.tool import Outcome, Picture, Values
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
            self.picked(pick(event.pos().x() / self.width(), 1 - event.pos().y() / self.height()))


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
        self.text.setPlaceholderText(tr("Set the inputs and press Run."))
        self.addTab(self.text, tr("Results"))

    def present(self, outcome: Outcome) -> None:
        self.text.setHtml(outcome.html)
        widgets = []
        for picture in outcome.pictures:
            widgets += [QtGui.QLabel(picture.title), PictureLabel(picture, self.picked)]
        self.pictures.setWidget(column(QtGui.QWidget(), *widgets, margin=4))
        if outcome.pictures and self.count() == 1:
            self.addTab(self.pictures, tr("Plots"))
            self.setCurrentIndex(1 if outcome.pictures[0].pick else 0)
