"""Root stress: finite elements, balancing and the formulas."""

import math

from asymgear import DesignError, Load, analyze, balance, rate
from asymgear.fem.influence import influences
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from validation.figures import Figure, gears, percent

_BALANCED = [
    # teeth, drive angle, x1, x2, the paper's factor
    ((20, 30), 30, 0.175, 0, 2.309),
    ((20, 30), 30, 0.1125, -0.1, 2.34),
    ((20, 30), 30, 0.04, -0.2, 2.37),
    ((20, 30), 20, 0.1075, 0, 2.457),
    ((20, 30), 25, 0.132, 0, 2.373),
    ((30, 45), 30, 0.16, 0, 2.167),
    ((40, 60), 30, 0.13, 0, 2.0988),
    ((20, 20), 30, 0, 0, 2.452),
    ((20, 40), 30, 0.2465, 0, 2.25),
]
_ISO_OVER_FE = {
    20: (10.55, 13.11, 12.59, 11.49, 10.42),
    30: (7.87, 9.70, 8.94, 7.16, 6.15),
    50: (6.19, 7.41, 6.28, 4.42, 3.26),
    100: (6.40, 6.91, 5.74, 3.71, 2.65),
}
_RECOMPUTED = {
    (20, 20): (2.908, 1.603, 4.416),
    (20, 32): (2.298, 1.707, 3.653),
    (30, 26): (2.318, 1.748, 3.841),
    (50, 30): (1.958, 1.912, 3.608),
    (100, 20): (2.212, 1.939, 4.117),
    (100, 32): (1.756, 2.098, 3.573),
}


def _paper_pair(teeth, angle, shifts):
    """Module 1, width 1 and a normal force of 10 N: a tenth of the stress is the factor."""
    torque = 10 * teeth[0] / 2 * math.cos(math.radians(angle)) / 1000
    return gears(
        1, (angle, 20), teeth, shifts, 1, {"cutter_tip_radius": "full"}, load=Load(torque=torque)
    )


def balanced_roots():
    """Balanced fillet stress

    Prabhu Sekar and Ravivarman (2019): σ b m / Fn with a 20° coast flank and a full-round cutter,
    at the paper's shifts; and the shift that `balance` finds. The paper names a friction of 0.1,
    but its figures are those of a frictionless load.
    """
    unshifted = analyze(_paper_pair((20, 30), 30, (0, 0))).meshes[0].drive
    figures = [percent("20/30, 30°, no shifts, pinion", 2.47, unshifted.root_stress_fe[0] / 10, 4)]
    for teeth, angle, first, second, factor in _BALANCED:
        name = f"{teeth[0]}/{teeth[1]}, {angle}°, x2 {second}"
        stresses = (
            analyze(_paper_pair(teeth, angle, (first, second))).meshes[0].drive.root_stress_fe
        )
        for gear, stress in zip(("pinion", "wheel"), stresses, strict=True):
            figures.append(percent(f"{name}, {gear}", factor, stress / 10, 2))
        found = balance(_paper_pair(teeth, angle, (0, second)))
        figures.append(Figure(f"{name}, balancing x1", first, found.gears[0].profile_shift, 0.04))
    return figures


def iso_c():
    """Modified ISO C

    A 20° drive flank loaded at the tip, cutter radius 0.25. FE is σ b m / Ft. YFa, YSa and FE are
    demanded against a separate recomputation. For the paper's 20 cases, the formula must lie 2 to
    14 % above finite elements, as it does there; the paper's own percentages are a trend.
    """
    usual = rate(gears(1, (20, 20), (20, 20))).meshes[0].drive
    figures = [percent("z 20, radius 0.38, YFa", 2.80, usual.form_factor_tip[0], 1)]
    figures.append(percent("z 20, radius 0.38, YSa", 1.55, usual.notch_factor_tip[0], 1))
    for teeth, row in _ISO_OVER_FE.items():
        for coast, published in zip((20, 23, 26, 30, 32), row, strict=True):
            design = gears(1, (20, coast), (teeth, teeth), each={"cutter_tip_radius": 0.25})
            flank, name = rate(design).meshes[0].drive, f"z {teeth}, coast {coast}°"
            tension = influences(lay_out(design).gears[0], design.contact)[Flank.DRIVE].tension[0]
            ours = (
                flank.form_factor_tip[0],
                flank.notch_factor_tip[0],
                tension[-1].max() / math.cos(math.radians(20)),
            )
            for symbol, value, own, share in zip(
                ("YFa", "YSa", "FE"),
                _RECOMPUTED.get((teeth, coast), ()),
                ours,
                (1, 1, 2),
                strict=False,
            ):
                figures.append(percent(f"{name}, {symbol}", value, own, share))
            above = 100 * (ours[0] * ours[1] / ours[2] - 1)
            figures.append(Figure(f"{name}, % above FE", 8, above, 6, f"paper: {published}"))
    return figures


def formula_errors():
    """Rows of loaded angle, and for each tooth count the range of errors over the other angles.

    Each error is that of method B, then that of method C, against finite elements, in percent.
    """
    rows = []
    for angle in 10, 14, 20, 25, 30, 35, 40, 45:
        cells = []
        for teeth in 20, 40, 120:
            errors = []
            for other in 10, 15, 20, 30:
                try:
                    depths = {
                        "dedendum": 1.25 if angle + other < 60 else 1.1,
                        "addendum": 1.0 if angle < 40 else 0.95,
                    }
                    result = analyze(
                        gears(
                            1, (angle, other), (teeth, teeth), each=depths, load=Load(torque=teeth)
                        )
                    )
                except DesignError:
                    continue
                flank = result.meshes[0].drive
                if flank.contact_ratio >= 1 and flank.contact_ratio < 2:
                    errors.append(
                        [
                            100 * (s[0] / flank.root_stress_fe[0] - 1)
                            for s in (flank.root_stress_nominal, flank.root_stress_tip)
                        ]
                    )
            cells.append([(min(method), max(method)) for method in zip(*errors, strict=True)])
        rows.append((angle, cells))
    return rows
