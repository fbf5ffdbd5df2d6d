"""Line contact after Hertz. Loads in N/mm, radii in mm, the contact modulus E* in MPa."""

import numpy as np

from asymgear.design import contact_modulus
from asymgear.loads.duty import Duty
from asymgear.results import Values


def peak_pressure(line_load: Values, radius: Values, modulus: float) -> Values:
    return np.sqrt(line_load * modulus / (np.pi * radius))


def half_width(line_load: Values, radius: Values, modulus: float) -> Values:
    return np.sqrt(4 * line_load * radius / (np.pi * modulus))


def single_pair_stress(duty: Duty, position: Values) -> Values:
    """The pressure if one pair carried the whole load at that position."""
    radius = duty.path.relative_radius(position)
    return peak_pressure(duty.line_load, radius, contact_modulus(*duty.mesh.materials))
