"""The task panel of every feature. It edits the properties inside one transaction."""

from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from freecad_asymgear.features.train import owner
from freecad_asymgear.panels.background import timer
from freecad_asymgear.panels.fields import column
from freecad_asymgear.panels.follower import Follower
from freecad_asymgear.panels.frame import Frame
from freecad_asymgear.panels.messages import Messages
from freecad_asymgear.panels.preview import Preview
from freecad_asymgear.panels.sheet import Sheet
from freecad_asymgear.support import icon, noop, tr
from freecad_asymgear.window import alive

_TITLES = {
    "gear": noop("Gear"),
    "pair": noop("Gear pair"),
    "chain": noop("Gear chain"),
    "planetary": noop("Planetary set"),
    "stepped-planetary": noop("Stepped planets"),
    "split-ring": noop("Split ring"),
    "gearbox": noop("Gearbox"),
}
_DRAWING_HEIGHTS, _MESSAGE_HEIGHTS = (72, 170), (64, 260)


class _Watcher:
    """Tells when an undo, a redo or a deletion has taken the panel's edit away."""

    def __init__(self, feature: Any, gone: Any) -> None:
        self.names, self.gone = (feature.Document.Name, feature.Name), gone

    def slotUndoDocument(self, doc: Any) -> None:
        if doc.Name == self.names[0]:
            self.gone()

    slotRedoDocument = slotDeletedDocument = slotUndoDocument

    def slotDeletedObject(self, obj: Any) -> None:
        if (obj.Document.Name, obj.Name) == self.names:
            self.gone()


class TaskPanel:
    def __init__(self, feature: Any, transaction: int = 0) -> None:
        self.feature, self.doc, self.transaction = feature, feature.Document, transaction
        self.form = Frame()
        self.form.setObjectName("AsymgearPanel")
        self.form.setWindowTitle(tr(_TITLES.get(feature.Kind, noop("Gears"))))
        self.form.setWindowIcon(QtGui.QIcon(icon(feature.Kind)))
        self.sheet = Sheet(feature, lambda: self.follower.edited(), lambda: self.follower.turned())
        self.preview, self.messages = Preview(), Messages(self.sheet.reveal)
        self.follower: Follower = Follower(
            self.form, feature, self.preview, self.messages, self.sheet
        )
        self.top = QtGui.QWidget()
        row = QtGui.QHBoxLayout(self.top)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        row.addWidget(self.preview, 1)
        row.addWidget(self.messages.buttons)
        column(self.form, self.top, self.messages.area, self.sheet.area)
        self.form.fitted.connect(self._share_height)
        self.messages.details.toggled.connect(lambda _: self._share_height())
        self.orphaned = timer(self.form, 0, lambda: self._close(abort=False))
        self.watcher: _Watcher | None = _Watcher(feature, self._orphan)
        FreeCAD.addDocumentObserver(self.watcher)
        self.form.destroyed.connect(lambda *_: self._unwatch())
        self.follower.refresh()

    def accept(self) -> bool:
        """A design that is refused stays open, to be mended or cancelled."""
        if alive(self.feature) and not self.follower.finish():
            return False
        return self._close(abort=False)

    def reject(self) -> bool:
        return self._close(abort=True)

    def isAllowedAlterDocument(self) -> bool:
        return False

    def _share_height(self) -> None:
        """The basic fields come first. What is left goes to the drawing and the messages."""
        height = self.form.height()
        spare = height - self.sheet.basic_height() - 6
        drawing = _within(round(0.4 * spare), _DRAWING_HEIGHTS)
        messages = _within(spare - drawing, _MESSAGE_HEIGHTS)
        if self.messages.details.isChecked():
            messages = max(messages, round(0.75 * (height - drawing)))
        self.top.setFixedHeight(drawing)
        self.messages.area.setFixedHeight(messages)

    def _orphan(self) -> None:
        self.follower.stop()
        self.orphaned.start()

    def _unwatch(self) -> None:
        if self.watcher:
            FreeCAD.removeDocumentObserver(self.watcher)
        self.watcher = None

    def _close(self, *, abort: bool) -> bool:
        self._unwatch()
        self.follower.stop()
        self.form.give_room_back()
        restore = abort and alive(self.feature)
        FreeCADGui.Control.closeDialog()
        FreeCAD.closeActiveTransaction(abort, self.transaction)
        if restore:
            self.doc.recompute()
        return True


def _within(value: int, limits: tuple[int, int]) -> int:
    return min(max(value, limits[0]), limits[1])


def open_panel(feature: Any, transaction: int = 0) -> None:
    """For a feature whose transaction is open. FreeCAD after 1.1 closes one only by its id."""
    FreeCADGui.Control.showDialog(TaskPanel(feature, transaction))


def edit(feature: Any) -> None:
    if not FreeCADGui.Control.activeDialog():
        holder = owner(feature)
        title = tr("Edit {label}").format(label=holder.Label)
        open_panel(holder, FreeCAD.setActiveTransaction(title, True))
