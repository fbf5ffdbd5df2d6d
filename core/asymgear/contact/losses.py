"""Power lost between the teeth. Bearings, seals, churning and windage are left out."""

import math
from dataclasses import dataclass

from asymgear.contact import film
from asymgear.contact.film import Conditions
from asymgear.contact.loaded import LoadedContact
from asymgear.rating.surface.oil import Oil
from asymgear.results import Array

_ROLLING = 9e7
"""N/m²: Anderson and Loewenthal's rolling force per film thickness and face width."""


@dataclass(frozen=True)
class Losses:
    """For each cell, in W as if its slice were the whole face."""

    friction_power: Array
    """The sliding loss at a friction coefficient of 1."""
    sliding: Array
    rolling: Array


def losses(contact: LoadedContact, at: Conditions, friction: Array, oil: Oil | None) -> Losses:
    width = contact.duty.mesh.face_width
    length = width / math.cos(contact.cycle.path.base_helix_angle)
    unit = contact.load * length * at.sliding
    rolling = 0 * unit
    if oil:
        thickness = 1e-6 * film.ellipse_film(at, oil, width) * film.thermal_factor(at, oil)
        touching = 1e-3 * length * contact.cycle.coverage * (contact.load > 0)
        rolling = _ROLLING * thickness * touching * 2 * at.entrainment
    return Losses(unit, friction * unit, rolling)
