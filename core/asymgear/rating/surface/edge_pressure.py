"""The pressure towards the ends of the path, where ISO 6336-2 does not look.

Near its base circle a flank is so sharply curved that a third of the load can crush it. The
standard's pitting limits hold for test gears with an ordinary rise there, so this pressure is set
against the static strength. The check is our own.
"""

from dataclasses import dataclass

import numpy as np

from asymgear.design import contact_modulus
from asymgear.loads.duty import Duty
from asymgear.rating import hertz
from asymgear.results import Array

_INSET = 0.02
"""In modules. Nearer the end than this, the contact is cut off and Hertz does not hold."""
_STEPS = np.linspace(0, 1, 9) ** 2
_SPUR_SHARES, _HELICAL_SHARES = (1 / 3, 2 / 3), (0.75, 1.0)
"""At an end and further in: of the load of one pair, and of the mean load of all."""


@dataclass(frozen=True)
class Edges:
    """Points near both ends of the path."""

    radius: Array
    share: Array
    relief_um: Array
    modulus: float

    def pressure(self, line_load: float, deflection_um: float) -> float:
        touching = np.maximum(1 - self.relief_um / deflection_um, 1e-6)
        load = line_load * self.share * touching
        return float(hertz.peak_pressure(load, self.radius, self.modulus).max())


def edges(duty: Duty) -> Edges:
    path, overlap = duty.path, min(duty.mesh.overlap_ratio, 1.0)
    inset = min(_INSET * duty.mesh.plans[0].module, path.length / 4)
    reach = inset + _STEPS * min(path.base_pitch / 2, path.length / 2 - inset)
    position = np.concatenate([path.start + reach, path.end - reach])
    shared = path.length - path.base_pitch
    spur = np.interp(reach, [0, shared], _SPUR_SHARES, right=1.0) if shared > 0 else 1.0
    spur = spur / max(path.contact_ratio - 1, 1.0)
    helical = np.interp(reach, [0, path.length / 2], _HELICAL_SHARES) / path.contact_ratio
    relief = sum(side.relief(path.roll(i, position)) for i, side in enumerate(path.sides))
    shares = np.tile(spur + overlap * (helical - spur), 2)
    modulus = contact_modulus(*duty.mesh.materials)
    return Edges(path.relative_radius(position), shares, 1e3 * np.asarray(relief), modulus)
