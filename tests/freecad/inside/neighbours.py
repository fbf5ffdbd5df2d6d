"""Beside other add-ons, whose modules have the names of our folders."""

import importlib
import importlib.util
import sys
from pathlib import Path

import FreeCAD

from freecad_asymgear import ROOT


def check_none_of_our_folders_can_be_imported():
    for name in {path.stem for path in ROOT.iterdir()} - {"freecad_asymgear"}:
        spec = name.isidentifier() and importlib.util.find_spec(name)
        for place in [spec.origin or "", *(spec.submodule_search_locations or ())] if spec else ():
            assert not ROOT.joinpath(place).resolve().is_relative_to(ROOT / name), place


def check_a_later_module_of_the_same_name_wins(folder):
    """Even after our folder is put back in front, as FreeCAD's main branch does."""
    sys.path.insert(0, str(Path(FreeCAD.getUserAppDataDir()) / "Mod" / "asymgear"))
    sys.path.append(str(folder))
    for name in "validation", "benchmarks":
        (folder / f"{name}.py").write_text("THEIRS = True")
        importlib.invalidate_caches()
        assert importlib.import_module(name).THEIRS


def check_our_modules_still_load(doc):
    from asymgear import Design, Gear
    from freecad_asymgear.scripting import add_design

    gear = add_design(doc, Design(kind="gear", module=1, gears=(Gear(teeth=20, face_width=5),)))
    assert gear.Shape.Volume > 0


def check_freecad_reads_the_manifest():
    (workbench,) = FreeCAD.Metadata(str(ROOT / "package.xml")).Content["workbench"]
    assert workbench.Classname == "AsymgearWorkbench"
    if FreeCAD.GuiUp:
        import FreeCADGui

        assert workbench.Classname in FreeCADGui.listWorkbenches()


def check_the_search_finds_the_python_of_an_official_bundle(folder):
    from unittest import mock

    from freecad_asymgear.panels.tools import search_process

    real, stated = search_process.plain_python(), []
    for name in "python", "python.exe":
        python = folder / f"with-{name}" / "bin" / name
        python.parent.mkdir(parents=True)
        python.symlink_to(real)
        with (
            mock.patch.object(sys, "prefix", str(python.parent.parent)),
            mock.patch.object(FreeCAD, "getHomePath", lambda: str(folder)),
        ):
            assert search_process.plain_python() == python
    program = "import asymgear; print('a greeting'); print('done 0.5')"
    search_process._fill_journal([str(python), "-c", program], stated.append)
    assert stated == [0.5]
