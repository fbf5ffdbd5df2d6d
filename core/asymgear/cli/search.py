"""The command that searches for a reducer."""

from pathlib import Path
from typing import Annotated

import typer

import asymgear
from asymgear.cli.output import Json, progress_bar, show
from asymgear.cli.requests import with_request
from asymgear.synthesis.search.run import SearchRequest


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
        result = asymgear.search(
            request, workers=workers, scheduler=scheduler, journal=journal, progress=progress
        )
    if output:
        ranking.write_ranking(result, output)
    summary, rows = ranking.summary_table(result, "Search"), ranking.candidate_table(result)
    show(result, as_json, lambda: [summary, rows, *ranking.stage_table(result)])
