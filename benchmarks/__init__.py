"""Speed targets, each as a ratio measured in one run. `python -m benchmarks` runs them all."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "tests"))  # its FreeCAD runner and integrator
