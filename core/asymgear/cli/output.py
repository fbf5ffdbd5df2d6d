"""What commands print: tables for people, or one JSON document."""

import itertools
import json
import sys
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from asymgear.report.labels import shown
from asymgear.report.tables import Table, result_tables
from asymgear.results import Progress, Result, no_progress

Json = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]


def show(result: Result, as_json: bool, tables: str | Callable[[], list[Table]]) -> None:
    """The verdict comes first and the warnings last. A title stands for the general tables."""
    if as_json:
        print(json.dumps(result.to_dict(), allow_nan=False))
        return
    if verdict := getattr(result, "verdict", None):
        typer.secho(shown(verdict.text) + "\n", bold=True, fg="green" if verdict.passes else "red")
    for table in result_tables(tables, result) if isinstance(tables, str) else tables():
        typer.secho(table.title, bold=True)
        typer.echo("\n".join([*_lines(table), ""]))
    for method in getattr(result, "methods", []):
        typer.secho(method, dim=True)
    for warning in getattr(result, "warnings", []):
        typer.secho(f"Warning: {shown(warning)}", fg="yellow")


def _lines(table: Table) -> Iterator[str]:
    """Rich's tables would take longer to load and lay out than a rating takes to compute."""
    rows = list(table.rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if table.header:
        heads = [
            textwrap.wrap(name, max(width, 9), break_long_words=False)
            for name, width in zip(table.header, widths, strict=True)
        ]
        widths = [max([width, *map(len, head)]) for head, width in zip(heads, widths, strict=True)]
        rows[:0] = [
            *map(list, itertools.zip_longest(*heads, fillvalue="")),
            ["─" * width for width in widths],
        ]
    for first, *others in rows:
        cells = [cell.rjust(width) for cell, width in zip(others, widths[1:], strict=True)]
        yield "  ".join(["", first.ljust(widths[0]), *cells]).rstrip()


@contextmanager
def progress_bar(text: str) -> Iterator[Progress]:
    """On standard error, and only on a terminal."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich import console, progress

    with progress.Progress(
        console=console.Console(stderr=True), transient=True, auto_refresh=False
    ) as bar:
        task = bar.add_task(text, total=1)
        yield lambda done: bar.update(task, completed=done, refresh=True)
