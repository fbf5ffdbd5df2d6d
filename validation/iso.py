"""ISO/TR 6336-30:2022, examples 1, 2 and 4."""

from asymgear import Load, Lubricant, RatingOptions, measure, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.rating.iso6336 import formulas, mesh_data, strength
from asymgear.rating.iso6336.root_form import critical_section
from validation.figures import Figure, gears

_KEYS = (
    "df contact_ratio contact_stress_nominal form_factor notch_factor root_stress_nominal"
    " single_stiffness mesh_stiffness"
)
_SYMBOLS = "df εα σH0 YF YS σF0 c′ cγα"
_PRINTED = {
    1: "120.825/833.515 1.54909 1206.58 1.26/1.067 1.788/2.046 349.88/338.83 12.371 17.466",
    2: "123.22/835.92 1.55 402 1.11/1.02 1.93/2.12 37/37 13.4 18.9",
    4: "114.76/839.56 1.70 1392 1.77/1.36 1.72/2.01 502/452 12.4 18.9",
}


def example(number):
    spur = number == 4
    each = {
        "dedendum": 1.25 if number == 2 else 1.4,
        "cutter_tip_radius": 0.39,
        "accuracy_class": 5,
    }
    each |= {"tip_relief_um": 70, "flank_roughness_um": 1, "root_roughness_um": 3}
    design = gears(
        8, (20, 20), (17, 108 if spur else 103), (0.1, -0.1) if spur else (0.14522, 0), 100, each,
        helix_angle=0 if spur else 15.8,
        center_distance=500,
        load=Load(torque=1000 if number == 2 else 9000, speed=360, life=50000),
        lubricant=Lubricant(grade=320),
        rating=RatingOptions(bearing_span=125, shaft_diameter=100, flank_modification_factor=1),
    )  # fmt: skip
    cut = ((0.0727, 154.60), (-0.1273, 878.40)) if spur else ((0.11779, 159.66), (-0.02748, 872.35))
    for index, (shift, tip) in enumerate(cut):
        design = design.with_gear(index, generating_shift=shift, tip_diameter=tip)
    return design


def _figures(name, printed, ours):
    """Within 0.5 %, or the last printed digit."""
    values = ours if isinstance(ours, list | tuple) else [ours]
    return [
        Figure(
            name + f", gear {i}" * (len(values) > 1),
            float(text),
            own,
            max(0.005 * float(text), 10.0 ** -len(text.partition(".")[2])),
        )
        for i, (text, own) in enumerate(zip(printed.split("/"), values, strict=True), 1)
    ]


def nominal_stresses():
    """ISO/TR 6336-30, examples 1, 2 and 4

    Geometry, nominal stresses and stiffness, within 0.5 % or the last printed digit.
    """
    figures = []
    for number, row in _PRINTED.items():
        result = rate(example(number))
        ours = vars(result.meshes[0].drive) | {"df": [gear.root_diameter for gear in result.gears]}
        for key, symbol, printed in zip(_KEYS.split(), _SYMBOLS.split(), row.split(), strict=True):
            figures += _figures(f"example {number}, {symbol}", printed, ours[key])
    return figures


def example_1():
    """ISO/TR 6336-30, example 1 in full

    Every factor is computed; none is given.
    """
    design = example(1)
    train, flank = lay_out(design), rate(design).meshes[0].drive
    own = duty(train, train.meshes[0], Flank.DRIVE)
    notches = [critical_section(gear.tooth, Flank.DRIVE).notch_parameter for gear in train.gears]
    root = list(
        zip(*(strength.root_factors(own, i, q) for i, q in enumerate(notches)), strict=True)
    )
    film, factors = strength.film_factors(own, 320), flank.load_factors
    bending = [strength.bending_strength(design, own, i, q, 2) for i, q in enumerate(notches)]
    rows = [
        ("fpT", "8.5/9.0", [mesh_data.pitch_tolerance(gear) for gear in train.gears]),
        ("ffαT", "9.5", mesh_data.form_tolerance(train.gears[0])),
        ("fHβT", "8.0/9.0", [mesh_data.helix_tolerance(gear) for gear in train.gears]),
        (
            "span",
            "38.196/307.943",
            [measure(design, n, span_teeth=k).span for n, k in ((1, 2), (2, 13))],
        ),
        ("KV", "1.003", factors.dynamic),
        ("KHβ", "1.156", factors.face_contact),
        ("KFβ", "1.125", factors.face_root),
        ("KHα", "1.000", factors.transverse_contact),
        ("Zε", "0.80346", formulas.contact_ratio_factor(flank.contact_ratio, flank.overlap_ratio)),
        ("ZL", "1.04739", film[0]),
        ("ZV", "0.96911", film[1]),
        ("ZR", "0.96599", film[2]),
        (
            "ZNT",
            "0.91005/0.96176",
            [strength.contact_life_curve("case-hardened-steel", 0.85).at(n) for n in own.cycles],
        ),
        ("σH", "1299.2", flank.contact_stress[0]),
        ("SH", "1.030/1.089", flank.safety_contact),
        ("YδrelT", "0.992/0.999", root[0]),
        ("YRrelT", "0.964", root[1][0]),
        ("YX", "0.97", root[2][0]),
        (
            "YNT",
            "0.889/0.921",
            [curve.at(n) / curve.at(3e6) for curve, n in zip(bending, own.cycles, strict=True)],
        ),
        ("σF", "394.9/382.4", flank.root_stress),
        ("SF", "2.087/2.25", flank.safety_root),
    ]
    return [figure for row in rows for figure in _figures(*row)]
