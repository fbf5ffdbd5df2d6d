"""The workbench for scripts and macros. It needs no GUI."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import FreeCAD

from asymgear.design import Design, load_design, save_design
from asymgear.errors import DesignError
from asymgear.files import PathLike, publish, scratch_folder
from freecad_asymgear.features.assembly import make_assembly
from freecad_asymgear.features.body import make_body
from freecad_asymgear.features.drawing import make_drawing
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.single import create_single
from freecad_asymgear.features.train import create_train, members, owner

if TYPE_CHECKING:
    from asymgear.solids.accuracy import Accuracy

__all__ = [
    "add_design",
    "apply_design",
    "design_of",
    "export_design",
    "export_parts",
    "export_step",
    "import_design",
    "make_assembly",
    "make_body",
    "make_drawing",
    "members",
]


def add_design(doc: Any, design: Design, use: str = "solid", body: Any = None) -> Any:
    """Make the features of a design, recompute, and return the one that holds the parameters.

    A single gear's `use` is "solid", "profile", or, in a `body`, "additive" or "subtractive".
    """
    if design.kind == "gear":
        feature = create_single(doc, design, use, body)
    elif use == "solid" and body is None:
        feature = create_train(doc, design)
    else:
        raise DesignError("a train is made of separate solids; leave out use and body")
    doc.recompute()
    return feature


def import_design(doc: Any, path: PathLike) -> Any:
    """`add_design` for a design file. A file that is refused leaves the document as it was."""
    from asymgear.layout import lay_out

    design = load_design(path)
    lay_out(design)
    return add_design(doc, design)


def design_of(feature: Any) -> Design:
    """The design that a gear, a train or any member of a train stands for."""
    return properties.read(owner(feature))


def apply_design(feature: Any, design: Design) -> None:
    """Write a design of the same kind into a feature, and recompute."""
    properties.write(owner(feature), design)
    feature.Document.recompute()


def export_design(feature: Any, path: PathLike) -> None:
    """Write a design file."""
    save_design(design_of(feature), path)


def export_step(feature: Any, folder: PathLike) -> list["Accuracy"]:
    """Write `gear1.step`, … and `carrier.step` in their own frames, and a train's `assembly.step`.

    Returns each gear's accuracy, measured on the file that was written. The files appear together
    and replace those of the same names. If a gear fails, each is named like `gear1.failed.step`.
    """
    return export_parts(feature, folder)


def export_parts(
    feature: Any,
    folder: PathLike,
    formats: Sequence[str] = ("step",),
    *,
    tolerance: float | None = None,
    kerf: float = 0.0,
    progress: Callable[[float, str], None] | None = None,
) -> list["Accuracy"]:
    """As `export_step`, in any of "step", "stl", "3mf", "dxf", "svg" and, for drawings, "pdf".

    `tolerance` is that of the meshes and `kerf` that of the outlines, both in mm. `progress` gets
    the share that is done and the file's name. Without STEP, only a failure gives a result.
    """
    from asymgear.cad.parts import other_parts
    from freecad_asymgear import export

    formats = formats.split(",") if isinstance(formats, str) else formats
    with scratch_folder() as scratch:
        told = progress or (lambda done, name: None)
        done = export.write(owner(feature), scratch, formats, tolerance, kerf, told)
        checks = done.checks if "step" in done.formats or not done.passed else []
        files = sorted(scratch.iterdir())
        publish(files, folder)
    for number, check in enumerate(checks, 1):
        for problem in check.problems:
            FreeCAD.Console.PrintError(f"gear {number} of the train failed its check: {problem}\n")
    if others := ", ".join(other_parts(folder, [path.name for path in files])):
        FreeCAD.Console.PrintWarning(f"{folder} also holds {others}, from an earlier export\n")
    return checks
