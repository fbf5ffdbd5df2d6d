"""Registering the workbench. Its commands load when it is first opened."""

from typing import Any

import FreeCADGui

from freecad_asymgear import ROOT
from freecad_asymgear.features import hooks
from freecad_asymgear.support import icon, missing_library, tr


class AsymgearWorkbench(FreeCADGui.Workbench):
    MenuText = "Asymmetric gears"
    ToolTip = "Design, rate and model gears with asymmetric or symmetric teeth"
    Icon = icon("asymgear")

    def Initialize(self) -> None:
        from freecad_asymgear.commands.catalogue import GROUPS

        menu: list[str] = []
        for title, commands in GROUPS.items():
            for command in commands:
                FreeCADGui.addCommand(command.name, command)
            names = [command.name for command in commands]
            self.appendToolbar(tr(title), names)
            menu += [*names, "Separator"]
        self.appendMenu(tr("&Gears"), menu[:-1])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def _edit(feature: Any) -> None:
    from freecad_asymgear.window import guarded, tell

    if problem := missing_library():
        tell(problem)
    else:
        from freecad_asymgear.panels.task import edit

        guarded(edit, feature)


def register() -> None:
    hooks.editor = _edit
    FreeCADGui.addLanguagePath(str(ROOT / "translations"))
    FreeCADGui.addWorkbench(AsymgearWorkbench())
