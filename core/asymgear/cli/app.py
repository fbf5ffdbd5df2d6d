"""The application. Exit 0 on success, 1 if a check fails, 2 for bad input, 3 for a bug."""

import contextlib
import sys
from typing import Annotated

import typer

import asymgear
from asymgear.cli import building, commands
from asymgear.cli.spelling import spell_out_streams
from asymgear.cli.systems import with_units
from asymgear.errors import DesignError


def run() -> None:
    spell_out_streams()
    try:
        application(sys.argv[1:])(prog_name="asymgear")
    except (DesignError, ModuleNotFoundError) as error:
        _fail(2, str(error))
    except OSError as error:
        _fail(2, f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except Exception as error:
        _fail(3, f"internal error, please report it with the design file: {error!r}")


def application(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_root)
    quick = [*commands.ALL, *building.ALL]
    called = [command for command in quick if command.__name__ in arguments[:1]]
    for command in called or quick:  # each one's options take time to set up
        app.command()(with_units(command))
    if not called:
        from asymgear.cli import synthesis  # its options load most of the engine

        synthesis.register(app)
    return app


def _version(asked: bool) -> None:
    if asked:
        print(f"asymgear {asymgear.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, help="Show the version.")
    ] = False,
) -> None:
    """Design, rate and model gears with asymmetric or symmetric involute teeth."""


def _fail(code: int, message: str) -> None:
    printable = "".join(c if c.isprintable() or c == "\n" else "?" for c in message)
    with contextlib.suppress(OSError):
        print(f"asymgear: {printable}", file=sys.stderr)
    sys.exit(code)
