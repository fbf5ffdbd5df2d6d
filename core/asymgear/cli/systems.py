"""The option `--units`, which every command gains when it is registered."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from asymgear.cli.arguments import Units
from asymgear.errors import DesignError
from asymgear.report import display

Command = Callable[..., None]


def with_units(command: Command) -> Command:
    """A command that has a parameter `units` of its own also receives the value."""
    signature = inspect.signature(command)
    wanted = "units" in signature.parameters

    @functools.wraps(command)
    def run(**options: Any) -> None:
        system = options["units"] if wanted else options.pop("units")
        with display.shown_in(system):
            try:
                command(**options)
            except DesignError as error:
                raise DesignError(display.sentence(error.finding, beside=True)) from None

    options = list(signature.parameters.values())
    if not wanted:
        kind = inspect.Parameter.KEYWORD_ONLY
        options.append(inspect.Parameter("units", kind, default="metric", annotation=Units))
    run.__signature__ = inspect.Signature(options)  # type: ignore[attr-defined]
    run.__annotations__ = {option.name: option.annotation for option in options}
    return run
