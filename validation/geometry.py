"""Geometry, asymmetry selection and direct design."""

from asymgear import AsymmetryRequest, direct_design, measure, rate, select_asymmetry
from asymgear.synthesis.asymmetry import compare_flank
from examples import wear_comparison
from validation.figures import Figure, gears


def handbook():
    """Handbook geometry

    Worked examples of the KHK and SDP/SI gear handbooks, and a centre distance and contact ratio
    recomputed for the balanced 20/30 pair.
    """
    spur = rate(gears(3, (20, 20), (12, 24), (0.6, 0.36))).meshes[0]
    internal = rate(gears(3, (20, 20), (16, -24), (0, 0.5)))
    helical = rate(gears(3, (20, 20), (12, 60), (0.09809, 0), helix_angle=30))
    plain = rate(gears(3, (20, 20), (12, 60), helix_angle=30)).meshes[0]
    balanced = rate(gears(1, (30, 20), (20, 30), (0.175, 0))).meshes[0]
    rows = [
        ("shifted spur, αw", 26.0886, spur.drive.working_pressure_angle),
        ("shifted spur, a", 56.4999, spur.center_distance),
        ("internal, αw", 31.094, internal.meshes[0].drive.working_pressure_angle),
        ("internal, a", 13.1683, internal.meshes[0].center_distance),
        ("helical, αt", 22.7959, plain.drive.working_pressure_angle),
        ("helical, a", 125.0, helical.meshes[0].center_distance),
        ("span over 4 teeth", 32.8266, measure(gears(3, (20, 20), [24], [0.4]), span_teeth=4).span),
        ("over pins", 22.2941, measure(gears(1, (20, 20), [20]), pin=1.7).over_pins),
        ("30°/20° pair, a", 25.17223, balanced.center_distance),
        ("30°/20° pair, drive ε", 1.30937, balanced.drive.contact_ratio),
    ]
    for i, (tip, root, reference) in enumerate([(54, 40.5, 41.569), (69, 82.5, 207.846)]):
        rows.append((f"internal, da{i + 1}", tip, internal.gears[i].tip_diameter))
        rows.append((f"internal, df{i + 1}", root, internal.gears[i].root_diameter))
        rows.append((f"helical, d{i + 1}", reference, helical.gears[i].reference_diameter))
    return [Figure(*row, 0.001) for row in rows]


def asymmetry():
    """Asymmetry factor

    Kapelevich's three examples, and his table for 24/24 teeth in percent of a 25° pair with
    ε 1.35. The table's rows take his contact ratios; the last rows are our generated teeth.
    """
    figures = []
    for name, request, angle, factor in [
        ("pair", {"angle": 36, "torque_ratio": 0.5, "life_factor_ratio": 0.85}, 10.0, 1.22),
        ("chain", {"teeth": (9, 12, 20), "angle": 35, "width_ratio": 1.2}, 25.3, 1.104),
        ("planetary", {"teeth": (9, 12, 33), "angle": 40, "width_ratio": 1.8}, 14.5, 1.264),
    ]:
        found = select_asymmetry(AsymmetryRequest(kind=name, **request))
        figures.append(Figure(f"{name}, other angle", angle, found.other_pressure_angle, 0.1))
        figures.append(Figure(f"{name}, K", factor, found.asymmetry_factor, 0.005))
        if name == "pair":
            figures.append(Figure("pair, A", 0.36, found.sine_ratio, 0.005))
    misprints = {(32, "sliding"): 94, (46, "contact_stress"): 86, (10, "sliding"): 97}
    for angle, ratio, *published in [
        (32, 1.2, 92, 107, 83), (40, 1.2, 88, 118, 75), (24, 1.44, 102, 99, 108),
        (46, 1.2, 87.6, 130, 68), (10, 1.0, 150, 92, 80), (60, 1.2, 94, 181, 49),
    ]:  # fmt: skip
        ours = compare_flank("", angle, ratio, 25, 1.35)
        for key, value in zip(
            ("contact_stress", "bearing_load", "sliding"), published, strict=True
        ):
            note = (
                f"corrected; the paper prints {misprints[angle, key]}"
                if (angle, key) in misprints
                else ""
            )
            figures.append(
                Figure(f"{angle}°, {key.replace('_', ' ')}", value, getattr(ours, key), 1, note)
            )
    for angle, other, coast in (40, 24, 1.44), (46, 10, 1.0), (60, None, None):
        flanks = select_asymmetry(
            AsymmetryRequest(angle=angle, other_angle=other, torque_ratio=0)
        ).flanks
        figures.append(Figure(f"{angle}°, drive ε", 1.2, flanks[0].contact_ratio, 0.005))
        if other:
            how = (0.005, "") if other == 24 else (None, "a rack cutter undercuts the 10° flank")
            figures.append(
                Figure(f"{angle}°/{other}°, coast ε", coast, flanks[1].contact_ratio, *how)
            )
    return figures


def direct():
    """Direct Gear Design

    Prabhu Sekar (2020): 80/80 teeth, K 1.1, La 0.25/z. The demanded values are recomputed from
    his equations; his printed angles for ε 1.8 give ε 2.42.
    """
    figures = []
    for ratio, recomputed, printed in [
        (2.2, (31.976, 28.276, 14.363), (31.97, 28.20, 14.2)),
        (1.8, (34.255, 31.397, 20.126), (34.78, 30.94, 19.36)),
    ]:
        found = direct_design(wear_comparison.request(ratio))
        ours = found.tip_angles[0], *found.working_pressure_angles
        for name, value, own, paper in zip(
            ("αad", "αwd", "αwc"), recomputed, ours, printed, strict=True
        ):
            figures.append(Figure(f"ε {ratio}, {name}", value, own, 0.01, f"printed: {paper}"))
    return figures
