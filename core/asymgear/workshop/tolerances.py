"""A gear's tolerances, as a drawing states them."""

from asymgear.findings import Finding, listed
from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.accuracy import FlankTolerances, flank_tolerances, outside_range
from asymgear.geometry.cylindrical.thickness import outside_allowances

__all__ = ["FlankTolerances", "flank_tolerances", "tolerance_warnings"]


def tolerance_warnings(gear: GearGeometry) -> list[str]:
    warnings: list[str] = []
    if beyond := outside_range(gear):
        covers = Finding("ISO 1328-1 covers only {}", listed(beyond, " and "))
        extended = "these flank tolerances extend its formulas, so agree them with the maker"
        warnings.append(Finding("{}; {}", covers, extended))
    if gear.gear.rack and gear.gear.thickness_tolerance:
        stand_in = "DIN 3967 has no racks; these are the allowances of a gear of as many teeth"
        warnings.append(stand_in)
    if remark := outside_allowances(gear.plan):
        warnings.append(remark)
    return warnings
