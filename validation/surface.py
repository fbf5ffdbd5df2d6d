"""Scuffing and micropitting against K01, a KISSsoft report of a spur pair of 25 and 76 teeth."""

import math

from asymgear import Load, Lubricant
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.rating.iso6336.load_factors import LoadFactors
from asymgear.rating.surface.micropitting import limiting_film, micropitting
from asymgear.rating.surface.oil import oil_at
from asymgear.rating.surface.scuffing import scuffing
from validation.figures import Figure, gears, percent

K01_FACTORS = LoadFactors(1.25, 1.025, 1.054, 1.054, 1.0, 1.0)


def k01():
    oil = Lubricant(
        temperature=80, viscosity_100=19, supply="dip", scuffing_stage=14, micropitting_stage=10
    )
    design = gears(
        6, (20, 20), (25, 76), (0.2485, -0.2485), 44,
        {"flank_roughness_um": 0.6, "flank_roughness_rz_um": 4.8},
        load=Load(torque=75000 / (440.8 * math.pi / 30), speed=440.8, application_factor=1.25),
        lubricant=oil,
    )  # fmt: skip
    for index, (shift, tip) in enumerate(((0.2153, 164.982), (-0.292, 465.018))):
        design = design.with_gear(index, generating_shift=shift, tip_diameter=tip)
    return design


def _rated(method):
    design = k01()
    train = lay_out(design)
    return method(design, duty(train, train.meshes[0], Flank.DRIVE), K01_FACTORS)


def k01_scuffing():
    """Scuffing of a spur pair, against KISSsoft

    The load factors are the report's. Its steel takes up heat 1.3 % more readily than ours, so
    our flash temperatures are that much higher. The torque of FZG stage 14 is the one that the
    report implies, so θintS is no independent check. The flash method agrees only to 4 %, on the
    safe side: KISSsoft finds its peak in the recess and we at the start of contact.
    """
    found = _rated(scuffing)
    return [
        percent("ηoil", 30.07, oil_at(k01().lubricant, 80).viscosity, 0.5),
        Figure("μmC", 0.060, found.friction, 0.0005),
        percent("XCa", 1.111, found.relief_factor, 0.5),
        percent("θflaint", 10.58, found.mean_flash_temperature, 1.5),
        percent("θM", 87.40, found.bulk_temperature, 0.5),
        percent("θint", 103.27, found.integral_temperature, 0.5),
        percent("θintS", 455.17, found.permissible_integral_temperature, 0.5),
        percent("SintS", 4.408, found.safety_integral, 0.5),
        percent("θS", 451.99, found.permissible_contact_temperature, 0.5),
        Figure("θfl,max", 26.17, found.flash_temperature, note="higher; the cause is not known"),
        Figure("SB", 10.935, found.safety_flash, note="follows from θfl,max"),
    ]


def k01_micropitting():
    """Micropitting of a spur pair, against KISSsoft

    The same pair and steel; the film is thinnest at A. The oil's limit λGFT comes from the FZG
    test gears, whose flash temperature we find 3 % lower than the report. That errs on the safe
    side.
    """
    found = _rated(micropitting)
    limit = limiting_film(k01().lubricant, 80)
    return [
        Figure("μm", 0.061, found.friction, 0.0005),
        percent("α38", 21.62, oil_at(k01().lubricant, 38).pressure_viscosity, 0.5),
        percent("θM", 84.456, found.bulk_temperature, 0.1),
        percent("p at A", 855.57, found.contact_stress, 0.1),
        percent("θfl at A", 24.197, found.flash_temperature, 1.5),
        percent("h at A", 0.1430, found.film_thickness_um, 0.5),
        percent("Sλ, with the report's λGFT", 1.667, found.specific_film / (1.4 * 0.102), 0.5),
        Figure("λGFT", 0.102, limit, note="higher; the test gears' flash is not fully derived"),
        Figure("Sλ", 1.667, found.safety, note="follows from λGFT"),
    ]
