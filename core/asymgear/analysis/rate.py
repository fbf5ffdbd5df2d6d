"""The analytic rating of a design."""

from asymgear.design import Design
from asymgear.geometry.duty import Duty
from asymgear.geometry.train import lay_out
from asymgear.rating.result import FlankRating, Rating, rate_train


def rate(design: Design) -> Rating[FlankRating]:
    """Geometry, stresses, safety factors and the verdict. Without a torque, geometry alone."""
    train = lay_out(design)
    if design.rating.root_stress == "formula":
        return rate_train(train)
    from asymgear.contact.loaded import loaded_contact  # only this rating needs finite elements

    def root_stresses(duty: Duty) -> tuple[float, ...]:
        contact = loaded_contact(duty, design.contact)
        return tuple(float(contact.root_stress(gear).max()) for gear in (0, 1))

    return rate_train(train, root_stresses)
