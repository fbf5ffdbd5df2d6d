"""The arguments and options that several commands take."""

import contextlib
from pathlib import Path
from typing import Annotated

import typer

import asymgear
from asymgear.design import Design, units
from asymgear.errors import DesignError
from asymgear.report.units import System

DesignFile = Annotated[Path, typer.Argument(metavar="DESIGN", help="A design file.")]
GearNumber = Annotated[int, typer.Option("--gear", help="Counted from 1.")]
Stage = Annotated[
    int | None, typer.Option(help="Of a gearbox, counted from 1. Gears are counted within it.")
]
Output = Annotated[Path, typer.Option("--output", "-o", help="Where to write.")]
Csv = Annotated[Path | None, typer.Option(help="A folder for the curves as CSV.")]
Units = Annotated[
    System, typer.Option("--units", help="Of what is shown. JSON and CSV are always metric.")
]


def one_stage(path: Path, stage: int | None) -> Design:
    return asymgear.stage_design(with_stage(path, stage), stage)


def with_stage(path: Path, stage: int | None) -> Design:
    """The whole design, unless it needs a `--stage` and has none."""
    design = asymgear.load_design(path)
    if stage is None and len(design.stages) > 1:
        count = len(design.stages)
        raise DesignError(f"this works on one gear of one stage; give --stage 1 to {count}")
    return design


def quantity(text: str, unit: str, name: str) -> float:
    """A number that may carry a unit, as in a design file."""
    with contextlib.suppress(ValueError):
        return float(text)
    number = units.quantity(text, unit, name)
    if number is None:
        raise DesignError(f'{name} = "{text[:60]}" cannot be used; give a number, as in "5 {unit}"')
    return number
