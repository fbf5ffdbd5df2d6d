"""FreeCAD with a scipy that does not load."""

import sys

import FreeCAD
from documents import FIXTURES, features, reopened

assert "scipy" not in sys.modules
sys.modules["scipy"] = None


def check_documents_survive(folder):
    doc = FreeCAD.openDocument(str(FIXTURES / "format-1.FCStd"))
    volume = doc.Gear.Shape.Volume
    doc.Gear.Teeth += 1
    doc.recompute()
    assert "pip install scipy" in doc.Gear.Error and doc.Gear.Shape.Volume == volume
    assert all(obj.Proxy for obj in features(reopened(doc, folder)))


def check_commands_say_what_to_install(doc):
    if FreeCAD.GuiUp:
        import driver

        for name in "Pair", "Search":
            driver.command(name)
            assert "pip install scipy" in driver.message()
        assert doc.Objects == []
    else:
        from freecad_asymgear.support import missing_library

        assert "python3-scipy" in missing_library()
