"""Commands that read and write files."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from asymgear.errors import DesignError
from freecad_asymgear import scripting, window
from freecad_asymgear.support import tr

_DESIGNS = "asymgear (*.toml)"
_PARTS = "gear1", "carrier", "assembly"


class _Cancelled(Exception):
    pass


def import_design() -> None:
    if path := window.ask_path(tr("Import a design"), pattern=_DESIGNS, existing=True):
        doc = window.document()
        with window.transaction(doc, tr("Import a design")):
            scripting.import_design(doc, path)
        window.fit_view()


def export_design() -> None:
    feature = window.at_hand()
    if path := window.ask_path(tr("Export the design"), f"{feature.Name}.toml", _DESIGNS):
        scripting.export_design(feature, path)


def export_step() -> None:
    feature = window.at_hand()
    if folder := window.ask_path(tr("A folder for the STEP files")):
        _export(feature, folder, ["step"])


def export_parts() -> None:
    from freecad_asymgear.panels.export import ExportDialog

    feature = window.at_hand()

    def export(formats: list[str], tolerance: float | None, kerf: float) -> bool:
        folder = window.ask_path(tr("A folder for the parts"))
        try:
            return bool(folder) and _export(feature, folder, formats, tolerance, kerf)
        except (DesignError, OSError) as error:
            window.tell(str(error))
            return False

    ExportDialog(feature.Label, export).open()


@contextmanager
def _progress() -> Iterator[Callable[[float, str], None]]:
    """Modal from the start, so that the document cannot change between two files."""
    parent = QtGui.QApplication.activeModalWidget() or FreeCADGui.getMainWindow()
    bar = QtGui.QProgressDialog(tr("Preparing…"), tr("Cancel"), 0, 101, parent)
    bar.setWindowTitle("asymgear")
    bar.setWindowModality(QtCore.Qt.ApplicationModal)
    bar.show()
    deadline = time.monotonic() + 1
    while not bar.windowHandle().isExposed() and time.monotonic() < deadline:
        QtGui.QApplication.processEvents()  # or it would stay blank during the first file

    def advance(done: float, name: str) -> None:
        bar.setLabelText(tr("Writing {name}…").format(name=name))
        bar.setValue(round(100 * done))
        QtGui.QApplication.processEvents()
        bar.repaint()
        if bar.wasCanceled():
            raise _Cancelled

    try:
        yield advance
    finally:
        bar.close()
        bar.deleteLater()


def _export(
    feature: Any, folder: str, formats: list[str], tolerance: float | None = None, kerf: float = 0.0
) -> bool:
    """False if the user cancels or keeps their files."""
    checks: list[Any] = []

    def write(scratch: str) -> None:
        with _progress() as progress:
            checks[:] = scripting.export_parts(
                feature, scratch, formats, tolerance=tolerance, kerf=kerf, progress=progress
            )

    written = ""
    with suppress(_Cancelled):
        like = [f"{stem}.{suffix}" for stem in _PARTS for suffix in formats]
        written = window.write_folder(folder, write, like)
    if not written:
        return False
    lines = [written]
    if not all(check.passed for check in checks):
        lines.insert(0, tr('The check failed, so every file has ".failed" in its name.'))
    good = tr("Gear {number}: the flanks are within {deviation:.2g} µm; {limit:g} µm are allowed.")
    for number, check in enumerate(checks, 1):
        lines.append(
            good.format(number=number, deviation=check.deviation_um, limit=check.limit_um)
            if check.passed
            else tr("Gear {number}: {text}.").format(number=number, text="; ".join(check.problems))
        )
    window.tell("\n".join(lines))
    return True
