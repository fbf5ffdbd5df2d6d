"""What commands share: their description, the selection, transactions and refusals."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from asymgear.errors import DesignError
from freecad_asymgear.features.base import DesignFeature
from freecad_asymgear.features.slots import camel
from freecad_asymgear.features.train import is_feature
from freecad_asymgear.support import icon, missing_library, tr

TRAINS = "pair", "chain", "planetary"
ANY = "gear", *TRAINS


@dataclass(frozen=True)
class Command:
    key: str
    """Names the icon and the command."""
    text: str
    tooltip: str
    action: Callable[[], object]
    needs: tuple[str, ...] = ()
    """The kinds of feature of which one must be at hand."""
    figures: bool = False

    @property
    def name(self) -> str:
        return f"Asymgear_{camel(self.key)}"

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.key), "MenuText": tr(self.text), "ToolTip": tr(self.tooltip)}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and (
            not self.needs or bool(at_hand(self.needs))
        )

    def Activated(self) -> None:
        if problem := missing_library(figures=self.figures):
            tell(problem)
        else:
            guarded(self.action)


def at_hand(kinds: tuple[str, ...] = ANY) -> Any:
    """The selected design of those kinds; with nothing selected, the document's only one."""
    doc = FreeCAD.ActiveDocument
    objects = FreeCADGui.Selection.getSelection() or (doc.Objects if doc else [])
    holders = (getattr(obj, "Train", obj) for obj in objects if is_feature(obj))
    found = {
        h.Name: h for h in holders if h and isinstance(h.Proxy, DesignFeature) and h.Kind in kinds
    }
    return next(iter(found.values())) if len(found) == 1 else None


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
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setWindowTitle("asymgear")
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.open()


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
    """A file to read or write; without a pattern, a folder. Empty if the user cancels."""
    parent, dialog = FreeCADGui.getMainWindow(), QtGui.QFileDialog
    if not pattern:
        return dialog.getExistingDirectory(parent, title)
    ask = dialog.getOpenFileName if existing else dialog.getSaveFileName
    return ask(parent, title, suggestion, pattern)[0]


def fit_view() -> None:
    FreeCADGui.SendMsgToActiveView("ViewFit")
