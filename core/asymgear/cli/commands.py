"""The commands that rate and analyse a design file."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Literal

import typer

import asymgear
from asymgear.cli.arguments import Csv, DesignFile, GearNumber, Output, Stage, Units, one_stage
from asymgear.cli.output import Details, Json, progress_bar, show, show_rating
from asymgear.layout import lay_out
from asymgear.report.tables import table as tables


def rate(design: DesignFile, details: Details = False, as_json: Json = False) -> None:
    """The verdict and its checks; without a load, the geometry."""
    stated = asymgear.load_design(design)
    show_rating(stated, asymgear.rate(stated), as_json, details)


def analyze(
    design: DesignFile, csv: Csv = None, details: Details = False, as_json: Json = False
) -> None:
    """The rating, plus finite elements, loaded contact, wear and losses."""
    stated = asymgear.load_design(design)
    with progress_bar("Analysing") as progress:
        result = asymgear.analyze(stated, progress)
    if csv:
        asymgear.write_curves(result, csv)
    show_rating(stated, result, as_json, details)


def dynamics(
    design: DesignFile,
    csv: Csv = None,
    plot: Annotated[Path | None, typer.Option(help="A picture of the Campbell diagram.")] = None,
    as_json: Json = False,
) -> None:
    """Natural frequencies, resonances, and the forces on teeth and bearings against speed."""
    from asymgear.report.tables.vibration import terminal_tables  # slow to load

    stated = asymgear.load_design(design)
    if plot:
        from asymgear.report import canvas
        from asymgear.report.figures import modal

        canvas.format_of(plot)  # a wrong name is refused before the sweep
    with progress_bar("Sweeping") as progress:
        result = asymgear.sweep_speeds(stated, progress)
    if csv:
        asymgear.write_curves(result, csv)
    if plot:
        canvas.save_figure(modal.campbell_figure(result.modes, result.campbell), plot)
    show(result, as_json, lambda: terminal_tables(lay_out(stated), result))


def report(
    design: DesignFile, output: Output, as_json: Json = False, units: Units = "metric"
) -> None:
    """Everything, with figures, as one HTML file."""
    with progress_bar("Reporting") as progress:
        result = asymgear.write_report(asymgear.load_design(design), output, progress, units=units)
    show(result, as_json, lambda: [tables.Table("Report", [], [["Written to", str(output)]])])


def calculix(
    design: DesignFile,
    output: Output,
    gear: GearNumber = 1,
    stage: Stage = None,
    flank: Annotated[Literal["drive", "coast"], typer.Option(help="The loaded side.")] = "drive",
    model: Annotated[
        Literal["plane", "3d"], typer.Option(help="A plane section, or solid teeth over the face.")
    ] = "plane",
) -> None:
    """Write a gear's finite-element model as a CalculiX .inp deck."""
    asymgear.write_calculix(one_stage(design, stage), output, gear, flank, model)


ALL: list[Callable[..., None]] = [rate, analyze, dynamics, report, calculix]
