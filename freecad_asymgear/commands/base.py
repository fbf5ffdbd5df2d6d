"""A command of the menu and the toolbars."""

from collections.abc import Callable
from dataclasses import dataclass

import FreeCADGui

from freecad_asymgear.features.parameters.slots import camel
from freecad_asymgear.support import icon, missing_library, tr
from freecad_asymgear.window import at_hand, guarded, tell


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
