"""The printed examples of AGMA 908-B89 and AGMA 2101."""

import math
from dataclasses import replace

from asymgear import Design, Gear, Load, RatingOptions, rate
from asymgear.design.spectrum import LoadCase
from asymgear.layout import lay_out
from asymgear.rating import flank_rating
from asymgear.rating.loading import Service, loadings
from asymgear.rating.raters import check_all
from validation.figures import Figure, percent
from validation.spectra import BINS

_THINNING = 0.024
_GIVEN_I, _GIVEN_J = 0.231, (0.505, 0.521)


def table_pair(helix=0.0, shift=0.0, teeth=(21, 35), overlap=2.0, angle=20.0) -> Design:
    """A pair of AGMA 908's tables, whose cutter is fed deeper to thin the teeth."""
    width = overlap * math.pi / math.sin(math.radians(helix)) if helix else 10
    feed = _THINNING / (2 * math.tan(math.radians(angle)))
    gears = tuple(
        Gear(
            teeth=count,
            face_width=width,
            profile_shift=x,
            generating_shift=x - feed,
            cutter_tip_radius=0.25,
        )
        for count, x in zip(teeth, (shift, -shift), strict=True)
    )
    return Design(
        module=1,
        drive_pressure_angle=angle,
        coast_pressure_angle=angle,
        helix_angle=helix,
        gears=gears,
        load=Load(torque=1, speed=1000),
        rating=RatingOptions(standard="agma"),
    )


def annex_b(load=None) -> Design:
    """The example gives I and J, so the share of the profile shifts plays no part."""
    return Design(
        module=4.5,
        drive_pressure_angle=20,
        coast_pressure_angle=20,
        helix_angle=11,
        center_distance=182.88,
        gears=(
            Gear(teeth=15, face_width=76.2, profile_shift=0.45),
            Gear(teeth=63, face_width=76.2),
        ),
        load=load or Load(torque=1494, speed=1450, life=10000),
        rating=RatingOptions(
            standard="agma",
            agma_gearing="precision",
            agma_grade=2,
            helix_correction="crowning",
            bearing_span=331.72,
            pinion_offset=67.56,
        ),
    )


def _with_given_factors(design):
    """The drive flanks' rating, with the example's I and J in place of ours."""
    loading = loadings(lay_out(design), stated_only=True)[0]
    own = loading.basis.agma
    bending = tuple(replace(b, factor=j) for b, j in zip(own.bending, _GIVEN_J, strict=True))
    given = replace(own, pitting_factor=_GIVEN_I, bending=bending)
    loaded = replace(loading, basis=replace(loading.basis, agma=given)).scaled(design, 1.0)
    return flank_rating.under_load(design, loaded, check_all(Service(lay_out(design), 0, [loaded])))


def geometry_factors():
    """AGMA 908-B89: the geometry factors I and J of 21 / 35 teeth"""
    for name, design, printed in (
        ("spur", table_pair(), (0.091, 0.34, 0.37)),
        ("helix 30°, shifts ±0.25", table_pair(30, 0.25), (0.174, 0.49, 0.44)),
    ):
        ours = rate(design).meshes[0].drive.agma
        yield Figure(f"{name}, I", printed[0], ours.pitting_geometry_factor, 0.0005)
        for gear, factor in enumerate(ours.bending_geometry_factor, 1):
            yield Figure(f"{name}, J, gear {gear}", printed[gear], factor, 0.005)


def annexes():
    """AGMA 2101, annexes B and D.2, with the I and J that they give"""
    ours = _with_given_factors(annex_b()).agma
    yield Figure("annex B, KV", 1.078395, ours.dynamic_factor, 1e-5)
    yield Figure("annex B, KH", 1.17938, ours.load_distribution_factor, 1e-5)
    yield percent("annex B, σH", 1255.11, ours.contact_stress[0], 0.01)
    for symbol, printed, found in (
        ("σF", (306.27, 296.87), ours.bending_stress),
        ("SH", (1.1144, 1.1518), ours.safety_contact),
        ("SF", (1.3809, 1.4616), ours.safety_bending),
    ):
        for gear in 0, 1:
            yield percent(f"annex B, {symbol}, gear {gear + 1}", printed[gear], found[gear], 0.01)
    rows = tuple(LoadCase(torque=t, speed=n, hours=h) for t, n, h in BINS)
    life = _with_given_factors(annex_b(Load(spectrum=rows))).life_contact[0]
    yield percent("annex D.2, the pinion's life against pitting, h", 2.0499e7, life, 0.1)
