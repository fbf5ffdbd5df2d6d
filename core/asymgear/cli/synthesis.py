"""The commands that find a design. Each can write it as a design file."""

import dataclasses
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import asymgear
from asymgear.cli.arguments import DesignFile, Stage
from asymgear.cli.output import Json, progress_bar, show
from asymgear.cli.requests import with_request
from asymgear.cli.systems import with_units
from asymgear.errors import refuse
from asymgear.report.tables.relief import relief_tables
from asymgear.report.tables.table import Table, result_tables
from asymgear.synthesis.asymmetry import PAIR_ONLY, AsymmetryRequest
from asymgear.synthesis.direct import DirectRequest
from asymgear.synthesis.relief.request import ReliefRequest
from asymgear.synthesis.reserve import Reserve
from asymgear.synthesis.search.run import SearchRequest
from asymgear.synthesis.tooth_counts import ToothCountRequest

Save = Annotated[Path | None, typer.Option("--output", "-o", help="A design file to write.")]
MeshNumber = Annotated[int, typer.Option("--mesh", help="Counted from 1.")]


def register(app: typer.Typer) -> None:
    summary = "The other pressure angle and the asymmetry factor K."
    group = typer.Typer(help=summary, no_args_is_help=True)
    pair = with_request(AsymmetryRequest, kind="pair", without=["width_ratio"], needs=["angle"])
    group.command("pair", help="A pair loaded both ways, or one way.")(with_units(pair(_asymmetry)))
    for kind, text in ("chain", "A chain of three gears."), ("planetary", "Sun, planet and ring."):
        needs = ["teeth", "angle"]
        train = with_request(AsymmetryRequest, kind=kind, count=3, without=PAIR_ONLY, needs=needs)
        group.command(kind, help=text)(with_units(train(_asymmetry)))
    app.add_typer(group, name="asymmetry")
    for command in mend, tooth_counts, direct, balance, relief, optimize, search:
        app.command()(with_units(command))


def _finish(result: Any, output: Path | None, as_json: bool, title: str) -> None:
    if output:
        asymgear.save_design(result.design, output)
    figures = dataclasses.replace(result, verdict=None) if hasattr(result, "verdict") else result
    show(result, as_json, lambda: result_tables(title, figures))


def _asymmetry(request: AsymmetryRequest, output: Save = None, as_json: Json = False) -> None:
    result = asymgear.select_asymmetry(request)
    if output and result.design is None:
        raise refuse("there is no design to write: {}", result.warnings[0])
    _finish(result, output, as_json, "Asymmetry")


def mend(design: DesignFile, output: Save = None, as_json: Json = False) -> None:
    """The smallest change that makes a refused or poorly meshing design work."""
    result = asymgear.mend(asymgear.load_design(design))
    if output:
        asymgear.save_design(result.design, output)
    changes: list[list[str]] = [[change.text] for change in result.changes]
    rows = changes or [["Nothing needs mending."]]
    show(result, as_json, lambda: [Table("Changes", [], rows)])


@with_request(ToothCountRequest)
def tooth_counts(request: ToothCountRequest, output: Save = None, as_json: Json = False) -> None:
    """List planetary sets that assemble, also stepped or split; the first can be written."""
    with progress_bar("Fitting") as progress:
        result = asymgear.find_tooth_counts(request, progress=progress)
    if output:
        asymgear.save_design(result.sets[0].design, output)
    show(result, as_json, "")


@with_request(DirectRequest)
def direct(
    request: DirectRequest,
    plot: Annotated[Path | None, typer.Option(help="A picture of the area of existence.")] = None,
    output: Save = None,
    as_json: Json = False,
) -> None:
    """Direct Gear Design: teeth from the mesh that is wanted, with no preset rack."""
    result = asymgear.direct_design(request)
    if plot:
        from asymgear.report import canvas
        from asymgear.report.figures import maps

        area = asymgear.area_of_existence(request)
        canvas.save_figure(maps.area_figure(area, result.tip_angles), plot)
    _finish(result, output, as_json, "Direct design (pairs of angles and ratios are drive / coast)")


@with_request(Reserve)
def balance(
    wanted: Reserve,
    design: DesignFile,
    keep: Annotated[
        Literal["wheel-shift", "center-distance"], typer.Option(help="What stays.")
    ] = "wheel-shift",
    mesh: MeshNumber = 1,
    stage: Stage = None,
    output: Save = None,
    as_json: Json = False,
) -> None:
    """The pinion's shift that equalises the two root stresses."""
    with progress_bar("Balancing") as progress:
        stated = asymgear.load_design(design)
        result = asymgear.balance(stated, keep, mesh, progress, reserve=wanted.reserve, stage=stage)
    _finish(result, output, as_json, "Balance")


@with_request(ReliefRequest)
def relief(
    wanted: ReliefRequest,
    design: DesignFile,
    mesh: MeshNumber = 1,
    stage: Stage = None,
    plot: Annotated[
        Path | None, typer.Option(help="A picture of the contact pattern before and after.")
    ] = None,
    output: Save = None,
    as_json: Json = False,
) -> None:
    """The flank modifications with the least peak pressure and transmission error."""
    with progress_bar("Relieving") as progress:
        stated = asymgear.load_design(design)
        result = asymgear.suggest_relief(stated, mesh, progress, stage=stage, **vars(wanted))
    if plot:
        from asymgear.report import canvas
        from asymgear.report.figures import pattern

        canvas.save_figure(pattern.relief_figure(result.directions), plot)
    if output:
        asymgear.save_design(result.design, output)
    show(result, as_json, lambda: relief_tables(result))


@with_request(Reserve)
def optimize(
    wanted: Reserve,
    design: DesignFile,
    method: Annotated[
        Literal["free-form", "cutter"], typer.Option(help="A free root, or a hob's two tip radii.")
    ] = "free-form",
    stage: Stage = None,
    output: Save = None,
    as_json: Json = False,
) -> None:
    """Shape the roots for the least stress."""
    with progress_bar("Optimising") as progress:
        stated = asymgear.load_design(design)
        result = asymgear.optimize(stated, method, progress, reserve=wanted.reserve, stage=stage)
    _finish(result, output, as_json, "Optimised roots")


@with_request(SearchRequest)
def search(
    request: SearchRequest,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="A folder for the designs and the plot; a search resumes from it.",
        ),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(help="Local processes; by default one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="Address of a dask.distributed scheduler.")
    ] = None,
    as_json: Json = False,
) -> None:
    """The smallest reducers that carry a duty, ranked beside the best symmetric ones."""
    from asymgear.report import ranking

    journal = output and output / ranking.JOURNAL
    with progress_bar("Searching") as progress:
        where: dict[str, Any] = {"workers": workers, "scheduler": scheduler, "journal": journal}
        result = asymgear.search(request, progress=progress, **where)
    if output:
        ranking.write_ranking(result, output)
    summary, rows = ranking.summary_table(result, "Search"), ranking.candidate_table(result)
    show(result, as_json, lambda: [summary, rows, *ranking.stage_table(result)])
