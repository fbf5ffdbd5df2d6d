"""The analytic rating of a design."""

from asymgear.design import Design
from asymgear.layout import lay_out
from asymgear.loads.duty import Duty
from asymgear.rating.flank_rating import FlankRating
from asymgear.rating.ranges import formulas_may_flatter
from asymgear.rating.result import Rating, rate_machine
from asymgear.rating.safety import Elements, RootUse


def rate(design: Design) -> Rating[FlankRating]:
    """Geometry, stresses, safety factors and the verdict. Without a torque, geometry alone."""
    machine = lay_out(design)

    def where_needed(stage: int, duty: Duty) -> Elements | None:
        design = machine.stages[stage].design
        use = use_of_elements(design, duty)
        if use is RootUse.LOWER_BOUND_WITH_KA:
            return None
        from asymgear.analysis.elements import elements  # slow to load
        from asymgear.contact.loaded import loaded_contact

        return elements(design, loaded_contact(duty, design.contact.quick()), use, pressure=False)

    return rate_machine(machine, where_needed)


def use_of_elements(design: Design, duty: Duty) -> RootUse:
    if design.rating.root_stress != "formula":
        return RootUse.IN_PLACE_OF_FORMULAS
    if duty.stated and formulas_may_flatter(design, duty):
        return RootUse.LOWER_BOUND_WITH_ALL_FACTORS
    return RootUse.LOWER_BOUND_WITH_KA
