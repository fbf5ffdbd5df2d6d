"""The commands for the workshop: solids and their check, measurements and drawings."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

import asymgear
from asymgear.cli.arguments import (
    DesignFile,
    GearNumber,
    Output,
    Stage,
    Units,
    one_stage,
    quantity,
    with_stage,
)
from asymgear.cli.output import Json, progress_bar, show
from asymgear.findings import Finding
from asymgear.report.labels import figures
from asymgear.report.tables import table as tables


def build(
    design: DesignFile,
    output: Output,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format", help="step (the default), stl, 3mf, dxf or svg; repeat it or use commas."
        ),
    ] = None,
    rotation: Annotated[
        str, typer.Option(metavar="DEG", help="Turn the assembly's input, in degrees.")
    ] = "0",
    tolerance: Annotated[
        str | None,
        typer.Option(
            metavar="MM",
            help="How far STL and 3MF may lie from the solid; by default what a printer can use.",
        ),
    ] = None,
    kerf: Annotated[
        str, typer.Option(metavar="MM", help="The width of the cut that DXF and SVG allow for.")
    ] = "0",
    as_json: Json = False,
) -> None:
    """Write checked solids into a folder: each gear, and the assembly in mesh."""
    names = ",".join(formats or ["step"]).split(",")
    turn = quantity(rotation, "°", "rotation")
    loaded = asymgear.load_design(design)
    within = None if tolerance is None else quantity(tolerance, "mm", "tolerance")
    cut = quantity(kerf, "mm", "kerf")
    with progress_bar("Building") as progress:
        result = asymgear.build(
            loaded, output, names, turn, tolerance=within, kerf=cut, progress=progress
        )
    counts = enumerate((len(each.gears) for each in loaded.stages or [loaded]), 1)
    numbers = [(stage, gear) for stage, count in counts for gear in range(1, count + 1)]
    places = [({"stage": n} if loaded.stages else {}) | {"gear": gear} for n, gear in numbers]
    checks = [place | figures(check) for place, check in zip(places, result.gears, strict=False)]
    notes = dict.fromkeys((".dxf", ".svg"), Finding("for a kerf of {:g mm}", cut) if cut else "")
    if result.tolerance:
        notes |= dict.fromkeys((".stl", ".3mf"), Finding("within {:g mm}", result.tolerance))
    rows = [[name, notes.get(Path(name).suffix, "")] for name in result.files]
    written = tables.Table("Files", [], rows)
    show(result, as_json, lambda: [tables.listing("Accuracy of the flanks", checks), written])
    raise typer.Exit(0 if result.passed else 1)


def check(
    step: Annotated[
        Path, typer.Argument(metavar="FILE.step", help="A solid in the gear's own frame.")
    ],
    design: DesignFile,
    gear: GearNumber = 1,
    stage: Stage = None,
    align: Annotated[bool, typer.Option("--align", help="Allow any turn about the axis.")] = False,
    as_json: Json = False,
) -> None:
    """Deviation of any STEP solid from the analytic flanks."""
    result = asymgear.check_step(step, one_stage(design, stage), gear, align=align)
    show(result, as_json, "Accuracy of the flanks")
    raise typer.Exit(0 if result.passed else 1)


def measure(
    design: DesignFile,
    gear: GearNumber = 1,
    stage: Stage = None,
    pin: Annotated[
        str | None, typer.Option(metavar="mm", help="Diameter of the pins or balls.")
    ] = None,
    span_teeth: Annotated[int | None, typer.Option(help="Teeth to span.")] = None,
    cutter: Annotated[
        Path | None, typer.Option(help="A DXF file for the cutter's profile.")
    ] = None,
    points: Annotated[
        Path | None, typer.Option(help="A CSV file for both flanks' points and normals.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Measurement over pins and span with their limits, tolerances and cutter data."""
    loaded = one_stage(design, stage)
    diameter = None if pin is None else quantity(pin, "mm", "pin")
    result = asymgear.measure(loaded, gear, diameter, span_teeth)
    if cutter:
        asymgear.write_cutter(loaded, cutter, gear)
    if points:
        asymgear.write_flank_points(loaded, points, gear)
    show(result, as_json, f"Gear {gear}" + f" of stage {stage}" * bool(stage))


def drawing(
    design: DesignFile,
    output: Output,
    gear: GearNumber = 1,
    stage: Stage = None,
    units: Units = "metric",
) -> None:
    """The workshop drawing of one gear, as PDF or SVG."""
    asymgear.write_drawing(with_stage(design, stage), output, gear, units, stage)
    print(output)


ALL: list[Callable[..., None]] = [build, check, measure, drawing]
