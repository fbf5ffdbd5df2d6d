"""The asymgear workbench. `freecad_asymgear.scripting` is its public interface.

Importing it puts the engine on the path, and loads nothing else.
"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

if str(ROOT / "core") not in sys.path:
    sys.path.insert(0, str(ROOT / "core"))
