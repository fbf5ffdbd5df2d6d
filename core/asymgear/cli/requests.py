"""Options made from a request's own description of its parameters."""

import functools
import inspect
from collections.abc import Callable, Iterable
from dataclasses import MISSING
from typing import Annotated, Any

import typer

from asymgear.design import Parameter, parameters
from asymgear.design.io.reader import read_value

Command = Callable[..., None]


def with_request(
    section: type,
    *,
    count: int = 2,
    without: Iterable[str] = (),
    needs: Iterable[str] = (),
    **fixed: Any,
) -> Callable[[Command], Command]:
    """Give a command one option for each parameter; its first argument receives the request.

    A list takes `count` values. Values may carry units, as in a design file.
    """
    described = {n: p for n, p in parameters(section).items() if n not in {*without, *fixed}}

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**options: Any) -> None:
            given = {name: options.pop(name) for name in described}
            typed = {name: value for name, value in given.items() if value is not None}
            lists = {n: list(v) for n, v in typed.items() if isinstance(v, tuple)}
            values = {n: read_value(described[n], v) for n, v in (typed | lists).items()}
            command(section(**values, **fixed), **options)

        declared = list(inspect.signature(command).parameters.values())[1:]
        options = [
            _option(p, count, p.default is MISSING or p.name in needs) for p in described.values()
        ]
        options += [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in declared]
        run.__signature__ = inspect.Signature(options)  # type: ignore[attr-defined]
        run.__annotations__ = {option.name: option.annotation for option in options}
        return run

    return decorate


def _option(described: Parameter, count: int, required: bool) -> inspect.Parameter:
    kind: Any = {bool: bool, tuple: tuple[(str,) * count]}.get(described.kind, str)  # type: ignore[misc]
    text, default = described.help, described.default
    if described.words:
        text += f" One of {', '.join(described.words)}."
    if not required and default not in (None, (), False, ""):
        text += f" [default: {' '.join(map(str, default)) if described.kind is tuple else default}]"
    is_name = described.words or described.kind is str
    value = "NAME" if is_name else described.unit.replace("°", "DEG") or "N"
    metavar = (
        None if kind is bool else " ".join([value] * (count if described.kind is tuple else 1))
    )
    option = typer.Option(f"--{described.name.replace('_', '-')}", help=text, metavar=metavar)
    return inspect.Parameter(
        described.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=inspect.Parameter.empty if required else None,
        annotation=Annotated[kind if required else kind | None, option],
    )
