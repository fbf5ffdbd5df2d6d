"""What commands print: tables for people, or one JSON document."""

import json
import sys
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
    from rich import box, console, table

    out = console.Console(
        markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 200
    )
    if verdict := getattr(result, "verdict", None):
        out.print(
            shown(verdict.text) + "\n",
            style="bold green" if verdict.passes else "bold red",
            soft_wrap=True,
        )
    for own in result_tables(tables, result) if isinstance(tables, str) else tables():
        drawn = table.Table(box=box.SIMPLE_HEAD, show_header=bool(own.header), show_edge=False)
        for column, name in enumerate(own.header or ["", ""]):
            drawn.add_column(name, justify="right" if column else "left", overflow="fold")
        for row in own.rows:
            drawn.add_row(*row)
        out.print(own.title, style="bold")
        out.print(drawn, "")
    for method in getattr(result, "methods", []):
        out.print(method, style="dim", soft_wrap=True)
    for warning in getattr(result, "warnings", []):
        out.print(f"Warning: {shown(warning)}", style="yellow", soft_wrap=True)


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
