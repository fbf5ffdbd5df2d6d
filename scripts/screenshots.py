"""Regenerates docs/images by following the tutorial in real FreeCAD 1.0.

Usage: python scripts/screenshots.py
"""

import sys
import tempfile
from pathlib import Path

REPO = Path(__file__).resolve().parent.parent
sys.path.append(str(REPO / "tests"))
import real_freecad  # noqa: E402

with tempfile.TemporaryDirectory() as scratch:
    results, output = real_freecad.run(
        "1.0", "tutorial.py", scratch, gui=True, variables={"PICTURES": REPO / "docs" / "images"}
    )
faults = [
    result["error"] for name, result in results.items() if name != "version" and "error" in result
]
sys.exit("\n".join(faults) or (None if len(results) > 1 else output))
