"""What commands print: tables for people, or one JSON document."""

import itertools
import json
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from asymgear.analysis.advice import best_change
from asymgear.cli.spelling import as_printed
from asymgear.design import Design
from asymgear.findings import Finding, Place, as_finding, listed
from asymgear.rating.outcome import FAILS, HOLDS
from asymgear.rating.result import Rating
from asymgear.report import display
from asymgear.report.labels import shown
from asymgear.report.tables import ratings
from asymgear.report.tables.overview import ADVICE, FULL_BAR, Overview, overview
from asymgear.report.tables.table import Table, result_tables
from asymgear.results import Progress, Result, no_progress

Json = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]
Details = Annotated[bool, typer.Option("--details", help="Also print every figure and method.")]

_COLOURS = {HOLDS: "green", FAILS: "red"}
_BAR_CELLS = 6
"""For the required safety."""


def show(result: Result, as_json: bool, tables: str | Callable[[], list[Table]]) -> None:
    """The verdict comes first and the warnings last. A title stands for the general tables."""
    if as_json:
        print(json.dumps(result.to_dict(), allow_nan=False))
        return
    if verdict := getattr(result, "verdict", None):
        _verdict(shown(verdict.text), verdict.status)
    _tables(result_tables(tables, result) if isinstance(tables, str) else tables())
    _remarks(getattr(result, "methods", []), getattr(result, "warnings", []))


def show_rating(design: Design, rating: Rating[Any], as_json: bool, details: bool) -> None:
    """The verdict with its checks; every figure only on request."""
    if as_json:
        show(rating, True, "")
        return
    if (first := overview(rating)) and rating.verdict:
        _verdict(first.text, first.status)
        _checks(first)
        advice = best_change(design, rating.verdict)
        for heading, items in (first.notes | ({ADVICE: [shown(advice)]} if advice else {})).items():
            _print(heading, bold=True)
            _print("\n".join([*(_wrapped(item, "  - ") for item in items), ""]))
    _tables((ratings.rating_tables if details else ratings.brief_tables)(design, rating))
    _remarks(rating.methods if details else [], _merged(rating.warnings))
    if rating.verdict and not details:
        _print("--details shows every figure and the methods.", dim=True)
    elif (rating.meshes or rating.stages) and not rating.verdict:
        _print("There is no verdict without a torque or a spectrum in [load].", dim=True)


def _print(text: str, **style: Any) -> None:
    (typer.secho if style else typer.echo)(as_printed(text), **style)


def _merged(warnings: list[str]) -> list[str]:
    """A warning that several meshes share is printed once."""
    places: dict[Finding, list[Finding]] = {}
    for warning in map(as_finding, warnings):
        where = listed(warning.about)
        if any(place.kind == "mesh" for place in where.items(Place)):
            places.setdefault(warning.body, []).append(where)
        else:
            places.setdefault(warning, [])
    return [text.of(listed(where, "; ")) for text, where in places.items()]


def _wrapped(text: str, lead: str = "") -> str:
    """Only on a terminal: a pipe gets whole sentences, which can be searched."""
    text = display.sentence(text)
    if not sys.stdout.isatty():
        return lead + text
    width = min(shutil.get_terminal_size().columns, 100)
    return textwrap.fill(text, width, initial_indent=lead, subsequent_indent=" " * len(lead))


def _verdict(text: str, status: str) -> None:
    _print(_wrapped(text) + "\n", bold=True, fg=_COLOURS.get(status, "yellow"))


def _checks(first: Overview) -> None:
    if not first.checks:
        return
    lines, count = list(_lines(first.table())), len(first.checks)
    _print("\n".join(lines[:-count]))
    for line, check in zip(lines[-count:], first.checks, strict=True):
        bar = ("■" * int(check.bar * FULL_BAR * _BAR_CELLS)).ljust(_BAR_CELLS)
        bar = f"{bar[:_BAR_CELLS]}|{bar[_BAR_CELLS:] if check.passes else ' fails'}"
        _print(f"{line}  {bar}", fg=None if check.passes else "red")
    _print("")


def _tables(tables: list[Table]) -> None:
    for table in map(display.table, tables):
        _print(table.title, bold=True)
        note = [_wrapped(table.note, "  ")] if table.note else []
        _print("\n".join([*_lines(table), *note, ""]))


def _remarks(methods: list[str], warnings: list[str]) -> None:
    for method in methods:
        _print(_wrapped(method), dim=True)
    for warning in warnings:
        _print(_wrapped(shown(warning), "Warning: "), fg="yellow")


def _lines(table: Table) -> Iterator[str]:
    """Rich's tables would take longer to load and lay out than a rating takes to compute."""
    rows = [list(map(as_printed, row)) for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if table.header:
        named = zip(map(as_printed, table.header), widths, strict=True)
        heads = [textwrap.wrap(name, max(w, 9), break_long_words=False) for name, w in named]
        widths = [max([width, *map(len, head)]) for head, width in zip(heads, widths, strict=True)]
        rules = ["─" * width for width in widths]
        rows[:0] = [*map(list, itertools.zip_longest(*heads, fillvalue="")), rules]
    for row in rows:
        sized = enumerate(zip(row, widths, strict=True))
        cells = [c.ljust(w) if i < table.text_columns else c.rjust(w) for i, (c, w) in sized]
        yield "  ".join(["", *cells]).rstrip()


@contextmanager
def progress_bar(text: str) -> Iterator[Progress]:
    """On standard error, and only on a terminal."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich import console, progress

    terminal = console.Console(stderr=True)
    with progress.Progress(console=terminal, transient=True, auto_refresh=False) as bar:
        task = bar.add_task(text, total=1)
        yield lambda done: bar.update(task, completed=done, refresh=True)
