"""Registering the workbench. Its commands load when it is first opened."""

import FreeCADGui

from freecad_asymgear import ROOT
from freecad_asymgear.support import icon, tr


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


def register() -> None:
    FreeCADGui.addLanguagePath(str(ROOT / "translations"))
    FreeCADGui.addWorkbench(AsymgearWorkbench())
