"""Where on the face the flanks are pressed and the roots are bent."""

import numpy as np

from asymgear.contact.loaded import LoadedContact
from asymgear.geometry.cylindrical.cycle import PHASES
from asymgear.results import Array

_PHASES_PER_COLUMN = 1.5
"""Over one, so that a contact falls into every column."""


def contact_pattern(contact: LoadedContact) -> dict[str, Array]:
    """The highest pressure of the cycle, in a row for each slice and columns along the path."""
    cycle, path = contact.cycle, contact.cycle.path
    count = max(int(path.contact_ratio * PHASES / _PHASES_PER_COLUMN), 1)
    columns = ((cycle.position - path.start) / path.length * count).astype(int)
    pressure = np.zeros((len(cycle.z), count))
    rows = np.arange(len(cycle.z))[:, None]
    np.maximum.at(pressure, (rows, np.minimum(columns, count - 1)), contact.pressure)
    position = path.start + path.length * (np.arange(count) + 0.5) / count
    return {"z": cycle.z, "position": position, "pressure": pressure}


def root_stress_across(contact: LoadedContact) -> dict[str, Array]:
    """Each gear's highest root stress of the cycle, in each slice."""
    peaks = {f"root_stress_{i + 1}": contact.root_stress(i).max(axis=(0, 2)) for i in (0, 1)}
    return {"z": contact.cycle.z} | peaks
