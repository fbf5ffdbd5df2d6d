"""The simulated wear of a flank pair, by its known coefficients or by assumed ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from asymgear.contact.loaded import LoadedContact
from asymgear.contact.wear import wear
from asymgear.design import Design
from asymgear.rating.surface.wear import coefficient, wear_limit, wear_per_load
from asymgear.results import Array, Result, Um

_ASSUMED_METAL, _ASSUMED_PLASTIC = 5e-16, 3.4e-15
"""In m²/N, only to compare designs: steel without an oil film, and POM dry on steel."""


@dataclass(frozen=True)
class Wear(Result):
    """Cycles are those of the mesh's first gear. A known coefficient alone sets them."""

    cycles: float
    """Those asked for, or fewer if the flank reaches the limit first."""
    worn_out: bool | None
    depth_um: Um[tuple[float | None, ...]]
    limit_um: Um[float]
    cycles_to_limit: float | None
    upper_bound: bool = False
    """True where both coefficients are assumed in oil, since they allow for no film."""
    assumed: bool = False
    """True where a gear's coefficient is only one for comparing designs."""
    depth_assumed: tuple[bool, ...] = (False, False)
    """The same for each gear."""


Simulated = tuple[Wear, dict[int, Array]]
"""The figures, and each cell's depth in µm for gear 0, gear 1 or both."""


def known_wear(design: Design, contact: LoadedContact) -> Simulated:
    """A gear without a coefficient keeps its shape, and its figures are None."""
    duty = contact.duty
    cycles, limit = design.wear.cycles or duty.cycles[0], wear_limit(design, duty)
    known = [coefficient(design, duty, gear) for gear in (0, 1)]
    if not any(known):
        return Wear(cycles, None, (None, None), 1e3 * limit, None), {}
    return _simulated(design, contact, known, cycles)


def with_assumed_wear(design: Design, contact: LoadedContact, known: Simulated) -> Simulated:
    """Depths for the other gears too, from a second simulation that changes no known figure."""
    figures, depths = known
    if len(depths) < 2:
        materials = contact.duty.mesh.materials
        typical = [_ASSUMED_PLASTIC if m.plastic else _ASSUMED_METAL for m in materials]
        coefficients = [coefficient(design, contact.duty, i) or typical[i] for i in (0, 1)]
        both, assumed = _simulated(design, contact, coefficients, figures.cycles)
        figures = replace(
            figures if depths else both,
            depth_um=tuple(float((assumed | depths)[gear].max()) for gear in (0, 1)),
            upper_bound=not depths and not design.lubricant.is_dry(materials),
            assumed=True,
            depth_assumed=(0 not in depths, 1 not in depths),
        )
        depths = assumed | depths
    return replace(figures, worn_out=bool(figures.worn_out)), depths


def _simulated(
    design: Design, contact: LoadedContact, coefficients: Sequence[float | None], cycles: float
) -> Simulated:
    duty, limit = contact.duty, wear_limit(design, contact.duty)
    per_load = wear_per_load(design, duty, contact.cycle.position, coefficients)
    worn = wear(contact, per_load, cycles, limit)
    depths = {gear: 1e3 * worn.depth[gear] for gear in (0, 1) if coefficients[gear]}
    deepest = tuple(float(depths[gear].max()) if gear in depths else None for gear in (0, 1))
    worn_out = bool(worn.cycles < cycles) if duty.stated else None
    to_limit = float(worn.cycles_to_limit)
    return Wear(float(worn.cycles), worn_out, deepest, 1e3 * limit, to_limit), depths
