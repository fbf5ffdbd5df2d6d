"""Peak memory, on Linux."""

import re
from pathlib import Path


def peak() -> float:
    """The most that this process has held, in MB."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
