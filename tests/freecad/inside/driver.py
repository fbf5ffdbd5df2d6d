"""Working FreeCAD's GUI as a user does."""

import time

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui


def pump(seconds=0.15):
    """Handle events for a while, and until the task panel has caught up with the last edit."""
    end = time.monotonic() + seconds
    while time.monotonic() < end or (busy() and time.monotonic() < end + 120):
        QtGui.QApplication.processEvents()
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.005)


def busy():
    return (own := panel()) is not None and own.property("busy")


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        pump(0.05)


def window():
    return FreeCADGui.getMainWindow()


def report_view():
    return window().findChild(QtGui.QTextEdit, "Report view").toPlainText()


def command(name, selected=None):
    FreeCADGui.activateWorkbench("AsymgearWorkbench")
    FreeCADGui.Selection.clearSelection()
    if selected:
        FreeCADGui.Selection.addSelection(selected)
    FreeCADGui.runCommand(f"Asymgear_{name}")
    pump()


def panel():
    return window().findChild(QtGui.QWidget, "AsymgearPanel")


def widget(parent, name):
    found = parent.findChild(QtGui.QWidget, name)
    assert found is not None, name
    return found


def text(parent, name):
    return widget(parent, name).property("text")


def advice():
    """The panel's advice, once it has been found."""
    pump(0.5)
    deadline = time.monotonic() + 60
    while text(panel(), "Advice").startswith("Looking"):
        assert time.monotonic() < deadline
        pump(0.05)
    return text(panel(), "Advice")


def type_in(parent, name, keys):
    """Replace a field's text by key presses."""
    field = widget(parent, name)
    (field.findChild(QtGui.QLineEdit) or field).selectAll()
    for key in keys:
        event = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, key)
        QtGui.QApplication.sendEvent(field, event)
    QtGui.QApplication.sendEvent(field, QtGui.QFocusEvent(QtCore.QEvent.FocusOut))
    pump()


def choose(parent, name, word):
    box = parent.findChild(QtGui.QComboBox, name)
    box.setCurrentIndex(box.findText(word))
    pump()


def unfold(parent):
    for button in parent.findChildren(QtGui.QToolButton):
        if button.isCheckable():
            button.setChecked(True)
    pump()


def press(role):
    """OK or Cancel of the task panel."""
    boxes = [
        b
        for b in window().findChildren(QtGui.QDialogButtonBox)
        if not isinstance(b.window(), QtGui.QDialog)
    ]
    boxes[-1].button(getattr(QtGui.QDialogButtonBox, role)).click()
    pump()


def dialog():
    from freecad_asymgear.panels.tools.dialog import OPEN

    return OPEN[-1]


def click(parent, name, index=0):
    parent.findChildren(QtGui.QPushButton, name)[index].click()
    pump()


def click_at(target, x, y):
    place, left = QtCore.QPointF(x, y), QtCore.Qt.LeftButton
    event = QtGui.QMouseEvent(
        QtCore.QEvent.MouseButtonPress, place, place, left, left, QtCore.Qt.NoModifier
    )
    QtGui.QApplication.sendEvent(target, event)
    pump()


def finished(tool):
    deadline = time.monotonic() + 240
    while tool.job:
        assert time.monotonic() < deadline
        pump(0.05)
    assert tool.outcome, tool.status.text()
    return tool


def answer_path(path):
    """What the next file dialogs return."""
    QtGui.QFileDialog.getExistingDirectory = staticmethod(lambda *_: str(path))
    QtGui.QFileDialog.getOpenFileName = QtGui.QFileDialog.getSaveFileName = staticmethod(
        lambda *_: (str(path), "")
    )


def message():
    """The text of the open message box, which is then closed."""
    (box,) = [box for box in window().findChildren(QtGui.QMessageBox) if box.isVisible()]
    shown = box.text()
    box.close()
    pump()
    return shown


def tidy_up():
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.closeDialog()
    FreeCAD.closeActiveTransaction()
    for left in window().findChildren(QtGui.QDialog):
        if left.isVisible():
            left.close()
    window().findChild(QtGui.QTextEdit, "Report view").clear()
    pump()
