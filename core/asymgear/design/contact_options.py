"""How the finite elements and the loaded contact are set up."""

from dataclasses import dataclass, replace
from functools import partial

from asymgear.design.parameter import Remembering, a_number, one_of, parameter

_error = partial(parameter, float, default=0.0, unit="µm", low=-2000, high=2000)


@dataclass(frozen=True, kw_only=True)
class ContactOptions(Remembering):
    """The `[contact]` table. Errors are those of a mesh: both gears' together."""

    plane: str = one_of("strain", "stress")(
        "Plane strain suits wide gears, plane stress thin ones.", "strain"
    )
    refinement: float = a_number(0.5, 4)("Divides every element size.", 1.0)
    friction: float = a_number(0, 1)(
        "Friction coefficient for a second root stress, with friction.", 0.0
    )
    tip_contact: bool = parameter(
        bool,
        "Let deflected teeth touch with their tips before and after the path of contact.",
        False,
    )
    misalignment_um: float = _error(
        "Gap from one end of the face to the other. A positive one opens the top end."
    )
    profile_slope_error_um: float = _error("Gap from one end of the path of contact to the other.")
    profile_form_error_um: float = _error("One wave along the path of contact, peak to peak.")
    model: str = one_of("automatic", "3d", "slices")(
        "Teeth as solids, or as independent slices of the face. Automatic takes solids wherever"
        " the load varies across the face, except in quick ratings and while optimising.",
        "automatic",
    )

    def quick(self) -> "ContactOptions":
        """For work that is repeated many times: slices, unless "3d" is stated."""
        return replace(self, model="slices") if self.model == "automatic" else self
