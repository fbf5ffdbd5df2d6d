"""The workbench for scripts and macros. It needs no GUI."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from asymgear.design import Design, load_design, save_design
from asymgear.errors import DesignError
from asymgear.files import PathLike, atomic_path
from freecad_asymgear.features import properties
from freecad_asymgear.features.single import create_single
from freecad_asymgear.features.train import create_train, members, owner

if TYPE_CHECKING:
    from asymgear.geometry.solid.accuracy import Accuracy

__all__ = [
    "add_design",
    "apply_design",
    "design_of",
    "export_design",
    "export_step",
    "import_design",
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
    from asymgear.geometry.train import lay_out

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
    """Write `gear1.step`, … in their own frames and a train's `assembly.step`.

    Returns each gear's accuracy, measured on the file that was written.
    """
    import Import
    import Part

    from asymgear.geometry.solid.bodies import gear_solid
    from asymgear.geometry.train import lay_out
    from freecad_asymgear import solids

    train, checks = lay_out(design_of(feature)), []
    for number, gear in enumerate(train.gears, 1):
        with atomic_path(Path(folder) / f"gear{number}.step") as path:
            solids.make(gear_solid(gear)).exportStep(str(path))
            checks.append(solids.accuracy(Part.read(str(path)), gear))
    if train.meshes:
        feature.Document.recompute()
        with atomic_path(Path(folder) / "assembly.step") as path:
            Import.export(
                [part for part in members(owner(feature)) if part.Shape.Solids and not part.Error],
                str(path),
            )
    return checks
