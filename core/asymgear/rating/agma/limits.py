"""What the AGMA rating says of its method, its range and its fall-backs."""

import itertools
from collections.abc import Iterator

from asymgear.design import Design
from asymgear.findings import Finding, Key, listed
from asymgear.loads.duty import Duty
from asymgear.rating.agma import allowables, factors
from asymgear.rating.agma.stresses import STEEPEST, is_chosen, is_too_steep, lack
from asymgear.rating.iso6336.load_factors import Elastic, has_plastic

METHOD = (
    "Pitting and breakage of steel gears: AGMA 2101 with the factors I and J of AGMA 908, for oiled"
    " gears with contact ratios of 1 to 2. The standards cover symmetric teeth to 25°; applying"
    " them flank by flank is our extension and no certification. Scuffing, micropitting and our own"
    " check of the edge pressure keep the load factors of ISO 6336."
)
_RUNS_OPEN = Finding(
    "The gears are taken to run open, without a rigid housing; else state {agma_gearing}."
)
_LOWEST_GRADE = Finding("The steel is taken to be of AGMA's lowest grade; else state {agma_grade}.")
_OF_ISO_ALONE = "limited_pitting", "flank_modification_factor", "long_life_factor"


def rates_a_mesh(design: Design) -> list[bool]:
    """For each two neighbouring gears of metal, whether AGMA rates them."""
    materials = [gear.material for gear in design.gears]
    meshes = [pair for pair in itertools.pairwise(materials) if not all(m.plastic for m in pair)]
    return [is_chosen(design) and not any(map(allowables.lack, pair)) for pair in meshes]


def design_warnings(design: Design) -> Iterator[str]:
    stated = [key for key in design.rating.stated() if key not in design.rating.stated_defaults]
    if not is_chosen(design):
        if unused := [Key(key) for key in stated if key.startswith("agma_")]:
            yield Finding('{} in {[rating]}: not used without {standard="agma"}', listed(unused))
    elif unused := [Key(key) for key in _OF_ISO_ALONE if key in stated]:
        yield Finding("{} in {[rating]}: not used where AGMA 2101 rates", listed(unused))


def mesh_warnings(design: Design, running: list[tuple[Duty, Elastic]]) -> Iterator[str]:
    """`running` holds each torque and speed of one flank pair."""
    duty, options = running[0][0], design.rating
    if not is_chosen(design):
        return
    if reason := lack(duty):
        other = "VDI 2736" if has_plastic(duty) else "ISO 6336"
        yield Finding("rated after {} in place of AGMA 2101, since {}", other, reason)
        return
    if duty.mesh.internal:
        yield "the ring's root is rated after ISO 6336, since AGMA 908 has no J for internal teeth"
    if not duty.stated:
        return
    if is_too_steep(duty):
        steep = f"the {duty.direction.value} flanks, which are steeper than {STEEPEST:g}°"
        yield f"AGMA's J flatters {steep}, so the safety against breakage is at most ISO 6336's"
    if not 1 <= duty.path.contact_ratio <= 2:
        where = f"{duty.path.contact_ratio:.3f} on the {duty.direction.value} flanks"
        yield f"AGMA 908 is used at a contact ratio of {where}, outside 1 to 2"
    if options.face_load_factor is None and (what := factors.beyond_empirical_method(design, duty)):
        yield Finding("AGMA's KH does not cover {}, so it is at least ISO 6336's KHβ", what)
    for at, teeth in running:
        if options.dynamic_factor is None and (what := factors.beyond_dynamic_curve(at, teeth)):
            yield Finding("AGMA's KV does not cover {}, so it is at least ISO 6336's", what)
    if allowables.temperature_factor(design, duty) > 1:
        yield Finding(
            "AGMA 2101 gives no Yθ for oil over {:g °C}, so it is estimated", allowables.HOTTEST
        )
    cycles = max(sum(at.cycles[gear] for at, _ in running) for gear in (0, 1))
    if cycles > allowables.LAST_CYCLE:
        yield f"AGMA's life curves end at 1e10 load cycles, and are continued to {cycles:.2g}"


def assumptions(design: Design) -> list[str]:
    """What the defaults take for granted. Each is the least favourable choice."""
    if not any(rates_a_mesh(design)):
        return []
    texts = {"agma_gearing": _RUNS_OPEN, "agma_grade": _LOWEST_GRADE}
    return [text for key, text in texts.items() if not design.rating.states(key)]
