"""What commands and panels ask of FreeCAD's window: selection, transactions, files, messages."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from asymgear.design.model import GEAR_COUNTS
from asymgear.errors import DesignError
from asymgear.files import left_over, publish, scratch_folder
from freecad_asymgear.features.base import DesignFeature
from freecad_asymgear.features.membership import member_of
from freecad_asymgear.features.train import is_feature
from freecad_asymgear.support import tr

TRAINS = tuple(kind for kind in GEAR_COUNTS if kind != "gear")
ANY = "gear", *TRAINS
TOOL_DIALOG = "AsymgearTool"


def at_hand(kinds: tuple[str, ...] = ANY) -> Any:
    """The selected design of those kinds; with nothing selected, the document's only one."""
    doc = FreeCAD.ActiveDocument
    objects = FreeCADGui.Selection.getSelection() or (doc.Objects if doc else [])
    objects = [member_of(obj) or obj for obj in objects]
    holders = (getattr(obj, "Train", obj) for obj in objects if is_feature(obj))
    by_name = {
        h.Name: h for h in holders if h and isinstance(h.Proxy, DesignFeature) and h.Kind in kinds
    }
    return next(iter(by_name.values())) if len(by_name) == 1 else None


def alive(obj: Any) -> bool:
    """False once an object has been deleted or its document closed."""
    try:
        return obj.Document.getObject(obj.Name) is not None
    except (ReferenceError, AttributeError, TypeError):
        return False


def document() -> Any:
    return FreeCAD.ActiveDocument or FreeCAD.newDocument()


def guarded(action: Callable[..., object], *arguments: Any) -> None:
    """Run an action; a refusal becomes a message."""
    try:
        action(*arguments)
    except (DesignError, OSError) as error:
        tell(str(error))


def tell(text: str) -> None:
    box = _message_box(text)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.open()


def _message_box(text: str) -> Any:
    box = QtGui.QMessageBox(_front_window())
    box.setWindowTitle("asymgear")
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    return box


def _front_window() -> Any:
    """A tool's dialog while it is in front, so that no question hides behind it."""
    window = QtGui.QApplication.activeWindow()
    return window if window and window.objectName() == TOOL_DIALOG else FreeCADGui.getMainWindow()


@contextmanager
def waiting() -> Iterator[None]:
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtGui.QApplication.restoreOverrideCursor()


@contextmanager
def transaction(doc: Any, title: str) -> Iterator[None]:
    """One undo step, or nothing at all."""
    doc.openTransaction(title)
    try:
        yield
    except BaseException:
        doc.abortTransaction()
        raise
    doc.commitTransaction()


def ask_path(title: str, suggestion: str = "", pattern: str = "", *, existing: bool = False) -> str:
    """A file to read or write; without a pattern, a folder. Empty if the user cancels.

    A file to write gets the pattern's suffix, and replaces no other unless the user agrees.
    """
    parent, dialog = _front_window(), QtGui.QFileDialog
    if not pattern:
        return dialog.getExistingDirectory(parent, title)
    if existing:
        return dialog.getOpenFileName(parent, title, suggestion, pattern)[0]
    path = dialog.getSaveFileName(parent, title, suggestion, pattern)[0]
    suffixes = re.findall(r"\*(\.\w+)", pattern)
    if not (path and suffixes) or path.lower().endswith(tuple(suffixes)):
        return path  # the file dialog has asked about this name
    path = path.removesuffix(".") + suffixes[0]
    return path if may_replace(Path(path).parent, [Path(path).name]) else ""


def may_replace(folder: Path, names: Sequence[str]) -> bool:
    """True if none of the files exists, or if the user gives them up."""
    taken = [name for name in names if os.path.lexists(folder / name)]
    if not taken:
        return True
    text = tr("{folder} already holds {names}. Replace?")
    box, buttons = (
        _message_box(text.format(folder=folder, names=", ".join(taken))),
        QtGui.QMessageBox,
    )
    box.setIcon(buttons.Warning)
    replace = box.addButton(tr("Replace"), buttons.DestructiveRole)
    box.setDefaultButton(box.addButton(buttons.Cancel))
    box.exec() if hasattr(box, "exec") else box.exec_()
    box.deleteLater()
    return box.clickedButton() == replace


def write_folder(folder: str, write: Callable[[str], object], like: Sequence[str] = ()) -> str:
    """Let `write` fill an empty folder, then move all its files into the user's, or none.

    Returns what to tell the user, or nothing if they keep their files. It names the files that
    remain from an earlier export: those named as the new ones or `like` are, but for the numbers.
    """
    with scratch_folder() as scratch:
        with waiting():
            write(str(scratch))
        names = sorted(path.name for path in scratch.iterdir())
        if not may_replace(Path(folder), names):
            return ""
        publish([scratch / name for name in names], folder)
    text = tr("Written to {path}.").format(path=folder)
    if others := ", ".join(left_over(folder, names, like)):
        text += " " + tr("It also holds {names}, from an earlier export.").format(names=others)
    return text


def fit_view() -> None:
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
    if hasattr(view, "fitAll"):  # a spreadsheet or a drawing may be in front
        view.fitAll()
