"""The two sides of a tooth, which are also the two ways to load a train."""

from enum import Enum

from asymgear.errors import DesignError


class Flank(Enum):
    """On a tooth, the side with the drive or the coast pressure angle.

    As a *direction*, DRIVE is forward running and COAST the reverse. The two meanings part at
    an idler, whose second mesh loads the coast sides in forward running: see `Mesh.loaded`.
    """

    DRIVE = "drive"
    COAST = "coast"

    @classmethod
    def _missing_(cls, value: object) -> "Flank":
        raise DesignError(f'flank "{value}" is not known; use "drive" or "coast"')

    @property
    def other(self) -> "Flank":
        return Flank.COAST if self is Flank.DRIVE else Flank.DRIVE

    @property
    def sign(self) -> int:
        """The side of the tooth frame's y axis on which the flank lies."""
        return 1 if self is Flank.DRIVE else -1
