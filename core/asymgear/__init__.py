"""Design, rate and model involute gears whose drive and coast flanks differ.

The names in `__init__.pyi` are the public interface; the modules below are internal. Each loads
on first use, so that importing the package costs nothing.
"""

import ast
import importlib
from pathlib import Path
from typing import Any

__version__ = "0.1.0"

_STUB = ast.parse(Path(__file__).with_suffix(".pyi").read_text(encoding="utf-8"))
_IMPORTS = (line for line in _STUB.body if isinstance(line, ast.ImportFrom))
_HOMES = {name.name: line.module or "" for line in _IMPORTS for name in line.names}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'asymgear' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
