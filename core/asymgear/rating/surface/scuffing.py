"""Scuffing of one flank pair: the flanks weld where the oil gets too hot. See docs/scuffing.md."""

from collections.abc import Iterator
from dataclasses import dataclass

from asymgear.design import Design
from asymgear.findings import Finding
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336.load_factors import LoadFactors
from asymgear.rating.surface import scuffing_flash, scuffing_integral, sliding
from asymgear.results import Celsius, Kelvin, Mm, Result

METHOD = Finding(
    "Scuffing follows ISO/TS 6336-21 (integral temperature) and ISO/TS 6336-20 (flash temperature),"
    " for steel gears in oil at {: m/s} with a transverse contact ratio of 1 to 2.5. Our extensions"
    " rate each flank with its own pressure angle, cover rings, racks and unlike metals, and credit"
    " a tip relief only as far as it suits the load. The formulas are second-hand, checked against"
    " one KISSsoft report and not against the standards' text.",
    (1, 50),
)
ASSUMED_STAGE = 12
_WELDING_FACTORS = {"nitrided": 1.5}
"""XW, where it is not 1."""
_COLDEST, _LEAST_RISE = 1.0, 1e-6
"""In °C and K: floors that keep both safeties finite and positive."""


@dataclass(frozen=True)
class Scuffing(Result):
    """Flash temperatures are rises."""

    safety_integral: float
    """SintS: the permissible integral temperature over the actual one."""
    safety_flash: float
    """SB: the permissible rise above the oil's temperature over the highest actual one."""
    stage: int
    """The oil's FZG stage, stated or assumed."""
    oil_temperature: Celsius[float]
    friction: float
    """μmC, of the integral method."""
    relief_factor: float
    """XCa."""
    mean_flash_temperature: Kelvin[float]
    """θflaint."""
    bulk_temperature: Celsius[float]
    """θM, of the integral method."""
    integral_temperature: Celsius[float]
    """θint."""
    permissible_integral_temperature: Celsius[float]
    """θintS."""
    flash_temperature: Kelvin[float]
    """θfl,max."""
    contact_temperature: Celsius[float]
    """θB,max: that flash on top of the flash method's own bulk temperature."""
    permissible_contact_temperature: Celsius[float]
    """θS."""
    hottest_position: Mm[float]
    """In mm along the path from the pitch point, positive towards the first gear's tip."""


def scuffing(design: Design, duty: Duty, factors: LoadFactors) -> Scuffing | None:
    """None for a dry mesh, or one with a plastic gear."""
    lubricant, materials = design.lubricant, duty.mesh.materials
    if not sliding.oiled_metal(lubricant, materials):
        return None
    mesh = sliding.Sliding.of(lubricant, duty)
    load = factors.contact * duty.tangential_force / duty.mesh.face_width
    stage = lubricant.scuffing_stage or ASSUMED_STAGE
    welding = min(_WELDING_FACTORS.get(material.family, 1.0) for material in materials)
    mean = scuffing_integral.integral(mesh, load, factors.application)
    mean_limit = scuffing_integral.permissible(mesh, stage, welding)
    local = scuffing_flash.flash(mesh, load, factors.application)
    local_limit = scuffing_flash.permissible(mesh, stage, welding)
    rise = max(local.bulk + local.peak - mesh.temperature, _LEAST_RISE)
    return Scuffing(
        safety_integral=mean_limit / max(mean.temperature, _COLDEST),
        safety_flash=max(local_limit - mesh.temperature, _LEAST_RISE) / rise,
        stage=stage,
        oil_temperature=mesh.temperature,
        friction=mean.friction,
        relief_factor=mean.relief_factor,
        mean_flash_temperature=mean.flash,
        bulk_temperature=mean.bulk,
        integral_temperature=mean.temperature,
        permissible_integral_temperature=mean_limit,
        flash_temperature=local.peak,
        contact_temperature=local.bulk + local.peak,
        permissible_contact_temperature=local_limit,
        hottest_position=local.position,
    )


def assumptions(design: Design) -> Iterator[str]:
    """What the rating takes for granted because the design does not say."""
    lubricant = design.lubricant
    if not sliding.has_oiled_metal(design):
        return
    if lubricant.scuffing_stage is None:
        oil = "mineral CLP" if lubricant.base_oil == "mineral" else lubricant.base_oil
        yield Finding(
            "Scuffing assumes a {} gear oil of ISO VG {:g} and FZG stage {}; state"
            " {lubricant.scuffing_stage:dotted}.",
            *(oil, lubricant.grade, ASSUMED_STAGE),
        )
    if lubricant.running_in == "automatic":
        yield Finding(
            "Scuffing assumes that the flanks are run in before they carry the full load; state"
            " {lubricant.running_in:dotted}."
        )
    yield from sliding.supply_assumptions(lubricant)


def range_warnings(design: Design, duty: Duty) -> Iterator[str]:
    """Where this flank pair lies outside the methods' range."""
    if not sliding.oiled_metal(design.lubricant, duty.mesh.materials):
        return
    yield from sliding.shared_warnings(duty, "scuffing")
    if not sliding.SLOWEST <= duty.pitch_speed <= sliding.FASTEST:
        yield Finding(
            "scuffing is extrapolated, as the pitch-line speed is {:.3g m/s}, outside {:g m/s}.",
            *(duty.pitch_speed, (sliding.SLOWEST, sliding.FASTEST)),
        ).of(duty.name)
