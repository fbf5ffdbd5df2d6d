"""Micropitting of one flank pair: ISO/TS 6336-22, method B. See docs/scuffing.md."""

import dataclasses
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.design import Design, Lubricant, Material, contact_modulus
from asymgear.findings import Finding, Quantity, Term
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336.load_factors import LoadFactors
from asymgear.rating.surface import sliding
from asymgear.rating.surface.oil import heated
from asymgear.rating.surface.sharing import load_sharing
from asymgear.results import Celsius, Kelvin, Mm, MPa, Result, Um, Values

_MODULE = Term("module", "diametral pitch")
_MODULES, _SPEEDS = Quantity((3, 11), "mm", module=True), Quantity((8, 60), "m/s")
METHOD = Finding(
    "Micropitting follows ISO/TS 6336-22, method B, for steel gears in oil of {} {} at {}; the"
    " permissible film is that of the FZG test gears at the oil's stage. Our extensions rate each"
    " flank with its own pressure angle, search the whole path with the real tip relief, and cover"
    " rings, racks and unlike metals. The formulas are second-hand, checked against one KISSsoft"
    " report and not against the standard's text.",
    *(_MODULE, _MODULES, _SPEEDS),
)
_MATERIAL_FACTORS = {
    "nitrided": 1.5,
    "induction-hardened": 0.65,
    "through-hardened": 0.5,
    "normalised": 0.5,
}
"""WW, where it is not 1."""
_TEST_MARGIN = 1.4
"""λGFP over WW λGFT."""

# The FZG type C pair of the test (16 and 24 teeth of module 4.5), sprayed, at point A.
_TEST_TORQUES = {5: 70.0, 6: 98.9, 7: 132.5, 8: 171.6, 9: 215.6, 10: 265.1}
_TEST_TEETH, _TEST_MODULE, _TEST_DISTANCE, _TEST_WIDTH = (16, 24), 4.5, 91.5, 14.0
_TEST_TIP_RADII, _TEST_SPEED, _TEST_ROUGHNESS = (41.23, 59.18), 2250 * math.pi / 30, 0.5
_TEST_LOAD_AT_A = 236.3 / 265.1
"""N/mm for each N·m, as KISSsoft prints it for stage 10."""
_TEST_LOAD_FACTORS = 1.05 * 1.10
"""KV KHβ of the test rig, for its friction."""
_TEST_EFFUSIVITY = math.sqrt(45 * 7800 * 440)
"""BM of the standard's steel, from its conductivity, density and specific heat."""


@dataclass(frozen=True)
class Micropitting(Result):
    """The local figures are those of the point with the thinnest film."""

    safety: float
    """Sλ."""
    specific_film: float
    """λGF,min: the least film over the mean Ra."""
    permissible_specific_film: float
    """λGFP."""
    film_thickness_um: Um[float]
    """hY."""
    position: Mm[float]
    """In mm along the path from the pitch point, positive towards the first gear's tip."""
    contact_stress: MPa[float]
    """pdyn,Y, in MPa."""
    flash_temperature: Kelvin[float]
    """θfl,Y: a rise, in K."""
    bulk_temperature: Celsius[float]
    """θM, in °C."""
    friction: float
    """μm."""


@dataclass(frozen=True)
class _Contact:
    """Points of a path: N/mm, m/s and mm."""

    load: Values
    speeds: tuple[Values, Values]
    radius: Values
    conduction: Values
    modulus: float
    """Er."""

    @property
    def stress(self) -> Values:
        return (self.modulus / (2 * math.pi) * self.load / self.radius) ** 0.5

    def flash(self, friction: float) -> Values:
        stress, slip = self.stress, abs(self.speeds[0] - self.speeds[1])
        width = (8e-3 / self.modulus * self.radius * stress) ** 0.5
        return math.sqrt(math.pi) / 2 * 1e6 * friction * stress * slip * width / self.conduction

    def film(self, lubricant: Lubricant, running: float, bulk: float, flash: Values) -> Values:
        """h in µm, from the material, speed, load and sliding parameters G, U, W and SGF."""
        viscosity, pressure = heated(lubricant, running, np.append(bulk, bulk + flash))
        material = 1e-3 * pressure[0] * self.modulus
        speed = 1e-3 * viscosity[0] * sum(self.speeds) / (2000 * self.modulus * self.radius)
        load = self.load / (self.modulus * self.radius)
        thinning = viscosity[1:] * pressure[1:] / (viscosity[0] * pressure[0])
        return 1600 * material**0.6 * self.radius * speed**0.7 * load**-0.13 * thinning**0.22


def _bulk_rise(loss: float, distance: float, width: float, heating: float) -> float:
    """θM − θoil from the loss in W. A relief earns no credit here: XCa is 1."""
    return 7400 * (1e-3 * loss / (distance * width)) ** 0.72 * heating / 1.2


def _film_in_test(lubricant: Lubricant, running: float) -> float:
    """λGFT, with the oil's figures as they stand at the `running` temperature."""
    torque, steel = _TEST_TORQUES[lubricant.micropitting_stage or 0], Material().properties
    bases = [z * _TEST_MODULE / 2 * math.cos(math.radians(20)) for z in _TEST_TEETH]
    line = math.sqrt(_TEST_DISTANCE**2 - sum(bases) ** 2)
    slope, pitch = line / sum(bases), 2 * math.pi * bases[0] / _TEST_TEETH[0]
    tips = [math.sqrt(tip**2 - base**2) for tip, base in zip(_TEST_TIP_RADII, bases, strict=True)]
    parts = [(tip - base * slope) / pitch for tip, base in zip(tips, bases, strict=True)]
    loss_factor = (1 + sum(e**2 - e for e in parts)) * math.pi * sum(1 / z for z in _TEST_TEETH)
    line_speed, temperature = 1e-3 * _TEST_SPEED * bases[0], lubricant.micropitting_test_temperature
    load = _TEST_LOAD_FACTORS * 1e3 * torque / (bases[0] * _TEST_WIDTH)
    speeds = (2 * line_speed * slope, slope * math.prod(bases) / sum(bases))
    viscosity = float(heated(lubricant, running, temperature)[0])
    lubricant_factor = lubricant.friction_factor
    friction = sliding.mean_friction(load, *speeds, _TEST_ROUGHNESS, viscosity, lubricant_factor)
    loss = torque * _TEST_SPEED * friction * loss_factor
    bulk = temperature + _bulk_rise(loss, _TEST_DISTANCE, _TEST_WIDTH, 1.2)
    rolls = line - tips[1], tips[1]
    first, second = (line_speed * roll / base for roll, base in zip(rolls, bases, strict=True))
    conduction = _TEST_EFFUSIVITY * (first**0.5 + second**0.5)
    radius = math.prod(rolls) / line
    test_load = _TEST_LOAD_AT_A * torque
    point = _Contact(test_load, (first, second), radius, conduction, steel.plane_modulus)
    return float(point.film(lubricant, running, bulk, point.flash(friction))[0]) / _TEST_ROUGHNESS


@lru_cache(maxsize=64)
def limiting_film(lubricant: Lubricant, running: float) -> float:
    """λGFT. A stated viscosity or pressure coefficient can raise it, but not lower it."""
    by_grade = dataclasses.replace(lubricant, viscosity=None, pressure_viscosity=None)
    return max(_film_in_test(oil, running) for oil in {lubricant, by_grade})


def _rated(design: Design, duty: Duty) -> bool:
    stated = design.lubricant.micropitting_stage is not None
    return stated and sliding.oiled_metal(design.lubricant, duty.mesh.materials)


def micropitting(design: Design, duty: Duty, factors: LoadFactors) -> Micropitting | None:
    """None without the oil's stage, for a dry mesh, or for one with a plastic gear."""
    if not _rated(design, duty):
        return None
    lubricant, materials = design.lubricant, duty.mesh.materials
    mesh, load = sliding.Sliding.of(lubricant, duty), factors.contact * duty.line_load
    points, friction = load_sharing(duty, load), mesh.friction(load)
    first, second, radius = mesh.at(points.position)
    slip = float(np.abs(first - second) / points.pairs @ points.weight)
    loss = friction * duty.force * slip / mesh.base_helix_cosine
    # Our extension: a ring or a rack is taken to shed no more heat than its pinion.
    radii = [math.hypot(1, mesh.slope) / bend for bend in mesh.bends if bend > 0]
    distance = 2 * sum(radii) / len(radii)
    bulk = mesh.temperature + _bulk_rise(loss, distance, duty.mesh.face_width, mesh.heating_factor)

    line_load = np.maximum(load * points.share, 1e-30)
    modulus = 2 * contact_modulus(*materials)
    contact = _Contact(line_load, (first, second), radius, mesh.conduction(first, second), modulus)
    flash = contact.flash(friction)
    film = contact.film(lubricant, mesh.temperature, bulk, flash)
    thinnest = film.argmin()
    specific = float(film[thinnest]) / mesh.roughness
    material_factor = max(_MATERIAL_FACTORS.get(material.family, 1.0) for material in materials)
    permissible = _TEST_MARGIN * material_factor * limiting_film(lubricant, mesh.temperature)
    return Micropitting(
        safety=specific / permissible,
        specific_film=specific,
        permissible_specific_film=permissible,
        film_thickness_um=float(film[thinnest]),
        position=float(points.position[thinnest]),
        contact_stress=float(contact.stress[thinnest]),
        flash_temperature=float(flash[thinnest]),
        bulk_temperature=bulk,
        friction=friction,
    )


def assumptions(design: Design) -> list[str]:
    """What the rating takes for granted because the design does not say."""
    lubricant = design.lubricant
    if lubricant.micropitting_stage is None or not sliding.has_oiled_metal(design):
        return []
    texts = [*sliding.supply_assumptions(lubricant)]
    if not lubricant.states("micropitting_test_temperature"):
        texts.append(
            Finding(
                "The micropitting stage is taken as found at {:g °C}; if it was not, state"
                " {lubricant.micropitting_test_temperature:dotted}.",
                lubricant.micropitting_test_temperature,
            )
        )
    return texts


def range_warnings(design: Design, duty: Duty) -> list[str]:
    """Where this flank pair lies outside the method's range."""
    if not _rated(design, duty):
        return []
    return sliding.shared_warnings(duty, "micropitting") + [
        Finding(
            "micropitting is extrapolated, as the {} is {:.3g}, outside {}.",
            *(name, dataclasses.replace(span, value=value), span),
        ).of(duty.name)
        for name, value, span in (
            (_MODULE, duty.mesh.plans[0].module, _MODULES),
            ("pitch-line speed", duty.pitch_speed, _SPEEDS),
        )
        if not span.value[0] <= value <= span.value[1]
    ]
