"""Commands that read and write files."""

from freecad_asymgear import scripting
from freecad_asymgear.commands import base
from freecad_asymgear.support import tr

_DESIGNS = "asymgear (*.toml)"


def import_design() -> None:
    if path := base.ask_path(tr("Import a design"), pattern=_DESIGNS, existing=True):
        doc = base.document()
        with base.transaction(doc, tr("Import a design")):
            scripting.import_design(doc, path)
        base.fit_view()


def export_design() -> None:
    feature = base.at_hand()
    if path := base.ask_path(tr("Export the design"), f"{feature.Name}.toml", _DESIGNS):
        scripting.export_design(feature, path)


def export_step() -> None:
    if folder := base.ask_path(tr("A folder for the STEP files")):
        lines = [tr("The STEP files are in {folder}.").format(folder=folder)]
        for number, check in enumerate(scripting.export_step(base.at_hand(), folder), 1):
            text = tr(
                "Gear {number}: the flanks are within {deviation:.2g} µm; {limit:g} µm are allowed."
            )
            lines += [
                text.format(number=number, deviation=check.deviation_um, limit=check.limit_um),
                *check.problems,
            ]
        base.tell("\n".join(lines))
