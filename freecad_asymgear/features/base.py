"""What all features share: the document format, and keeping the last good shape."""

import hashlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import FreeCAD

from asymgear.design import Design
from asymgear.errors import DesignError
from freecad_asymgear.features.parameters import outline, properties, upgrade
from freecad_asymgear.features.parameters.properties import HIDDEN, OUTPUT, READ_ONLY, ensure
from freecad_asymgear.features.proxy import FeatureProxy
from freecad_asymgear.support import missing_library

if TYPE_CHECKING:
    from asymgear.machine.model import Machine


FORMAT = 2

Results = dict[str, tuple[str, str]]
"""Read-only properties: for each name, its type and tooltip."""

GEAR_RESULTS: Results = {
    "ReferenceDiameter": ("Distance", "0 on a rack."),
    "ActualTipDiameter": ("Distance", "0 on a rack."),
    "RootDiameter": ("Distance", "0 on a rack."),
    "ActualProfileShift": ("Float", "As stated or solved for."),
}


class Feature(FeatureProxy):
    results: Results
    reports_errors = True
    refusal: str = ""
    """The last one, as data; the property `Error` holds only its text."""
    revived = False
    """Its properties may have been edited while nothing followed them."""

    def attach_to(self, obj: Any) -> None:
        self.add_properties(obj)
        obj.Proxy = self
        self._ensure_view(obj)

    def revive(self, obj: Any) -> None:
        self.revived = True
        obj.Proxy = self

    def mustExecute(self, obj: Any) -> bool:
        return self.revived

    def onDocumentRestored(self, obj: Any) -> None:
        self.add_properties(obj)
        if obj.FormatVersion < FORMAT:
            self.upgrade(obj)
            obj.FormatVersion = FORMAT
        self._ensure_view(obj)

    def upgrade(self, obj: Any) -> None:
        """Give the values of an older document the meaning that they have in this format."""

    def add_properties(self, obj: Any) -> None:
        ensure(
            obj,
            "Integer",
            "FormatVersion",
            "Base",
            "Of these properties.",
            FORMAT,
            READ_ONLY | HIDDEN,
        )
        ensure(
            obj, "String", "ShapeKey", "Base", "What the shape was built from.", "", HIDDEN | OUTPUT
        )
        error = {
            "Error": ("String", "Why the shape is still the last good one; empty if all is well.")
        }
        for name, (kind, tooltip) in (error | self.results).items():
            ensure(obj, kind, name, "Results", tooltip, flags=READ_ONLY | OUTPUT)

    def execute(self, obj: Any) -> None:
        """An exception would print a traceback, so the cause goes into `Error`."""
        self.revived = False
        error = missing_library()
        if obj.FormatVersion > FORMAT:
            error = f"this is format {obj.FormatVersion}, from a newer asymgear; update the add-on"
        try:
            if not error:
                self.compute(obj)
        except DesignError as refusal:
            error = self.refusal = refusal.finding
        if error != obj.Error:
            obj.Error = str(error)
            if error and self.reports_errors:
                FreeCAD.Console.PrintError(f"{obj.Label}: {error}\n")

    def compute(self, obj: Any) -> None:
        raise NotImplementedError

    def _ensure_view(self, obj: Any) -> None:
        if FreeCAD.GuiUp and obj.ViewObject:
            from freecad_asymgear.features.view import ensure_view

            ensure_view(obj)


class DesignFeature(Feature):
    """A feature that holds the parameters of a design."""

    _shown: object = None

    def attach_design(self, obj: Any, design: Design) -> None:
        ensure(obj, "String", "Kind", "Base", "The kind of design.", design.kind, READ_ONLY)
        self.attach_to(obj)
        properties.write(obj, design)

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(
            obj, "StringList", "Warnings", "Results", "What is doubtful.", flags=READ_ONLY | OUTPUT
        )
        properties.add_parameters(obj)

    def upgrade(self, obj: Any) -> None:
        upgrade.from_format_1(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        doc = obj.Document
        busy = doc.Restoring or doc.Transacting or properties.is_being_written(obj)
        if not (busy or "Restore" in obj.State):
            self.follow_edit(obj, name)

    def follow_edit(self, obj: Any, name: str) -> None:
        properties.follow_edit(obj, name)

    def follow_outline(self, obj: Any) -> None:
        """There may be other gears or stages than before."""

    def execute(self, obj: Any) -> None:
        """An undo brings values back, but not which properties were hidden."""
        if obj.FormatVersion <= FORMAT and (now := outline.signature(obj)) != self._shown:
            self._shown = now
            properties.show_relevant(obj)
        super().execute(obj)


def refusal_of(obj: Any) -> str:
    """Its `Error`; as a finding, unless the document has been opened since."""
    return obj.Proxy.refusal if obj.Proxy.refusal == obj.Error else obj.Error


def shape_key(train: "Machine", name: str) -> str:
    """Changes when the solid of the part with that name would."""
    from asymgear.solids.parts import part_key

    return hashlib.sha256(part_key(train, name).encode()).hexdigest()


def rebuild(obj: Any, key: str, build: Callable[[], Any], target: str = "Shape") -> None:
    """Build a shape, unless the one that the object has was built from the same."""
    if obj.ShapeKey != key or getattr(obj, target).isNull():
        setattr(obj, target, build())
        obj.ShapeKey = key


def show_gear(obj: Any, train: "Machine", index: int) -> None:
    from asymgear.rating.summary import gear_data

    stage, within = train.gear_homes[index]
    data = gear_data(train.stages[stage])[within]
    obj.ReferenceDiameter = data.reference_diameter or 0.0
    obj.ActualTipDiameter = data.tip_diameter or 0.0
    obj.RootDiameter = data.root_diameter or 0.0
    obj.ActualProfileShift = data.profile_shift
