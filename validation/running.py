"""Friction, losses, wear and dynamics."""

import numpy as np

from asymgear import Load, Lubricant, analyze, sweep_speeds
from asymgear.contact.friction import xu
from examples import dynamics_comparison, wear_comparison
from validation.figures import Figure, claim, gears, percent


def fzg_type_c():
    oil = Lubricant(viscosity=13.28, lubricant_factor=0.846, friction_law="schlenk")
    load = Load(torque=200, speed=1500)
    return gears(
        4.5,
        (20, 20),
        (16, 24),
        (0.1817, 0.1715),
        14,
        {"flank_roughness_um": 0.355},
        load=load,
        lubricant=oil,
    )


def fzg():
    """FZG type C, and friction laws

    Figures of the GEARpie program, and one recomputed point of Xu's law. GEARpie's σH0 takes
    Ft on the working pitch circle, where ISO 6336 takes it on the reference circle. We follow ISO
    and give 1239.1, the pitch-point stress times Zε; the row converts ours to GEARpie's convention.
    """
    mesh = analyze(fzg_type_c()).meshes[0]
    flank = mesh.drive
    rows = [
        ("centre distance", 91.5, mesh.center_distance),
        ("εα", 1.4624, flank.contact_ratio),
        ("Hertz stress at the pitch point", 1347.3, flank.contact_stress_pitch),
        ("half-width in µm", 199.6, flank.contact_half_width_um),
        ("σH0, scaled by √(d1/dw1)", 1228.9, flank.contact_stress_nominal * (72 / 73.2) ** 0.5),
        ("loss factor, equal sharing", 0.1986, flank.loss_factor_equal_sharing),
        ("Schlenk's friction", 0.0449, flank.friction_mean),
        ("Xu's friction", 0.02045, xu(1, 0.3, 5, 10, 0.01, 0.4)),
    ]
    elastic = Figure(
        "loss factor, elastic sharing",
        0.925 * 0.1986,
        flank.loss_factor,
        0.075 * 0.1986,
        "up to 15 % less",
    )
    return [*(percent(*row, 0.5) for row in rows), elastic]


def wear_paper():
    """Normal against high contact ratio

    Prabhu Sekar (2020), run by `examples/wear_comparison.py`. Evidence is ε 1.8, then ε 2.2.
    """
    low, high = (analyze(wear_comparison.design(ratio)).meshes[0].drive for ratio in (1.8, 2.2))
    films = [np.mean(flank.along_path["central_film_um"]) for flank in (low, high)]
    worn = [flank.wear.depth_um[0] for flank in (low, high)]
    curves = [flank.along_path for flank in (low, high)]
    deepest = [c["position"][np.argmax(c["wear_1_um"])] for c in curves]
    at_pitch = [
        c["wear_1_um"][np.argmin(np.abs(c["position"]))] / c["wear_1_um"].max() for c in curves
    ]
    pressures = low.contact_pressure_max, high.contact_pressure_max
    losses = [100 * (1 - flank.efficiency) for flank in (low, high)]

    def both(values, form):
        return ", ".join(format(value, form) for value in values)

    return [
        Figure("largest load share, ε 1.8", 1.0, low.load_share_max, 1e-9),
        Figure("largest load share, ε 2.2", 0.65, high.load_share_max, 0.05, "printed: 0.6625"),
        Figure(
            "peak pressure, ε 1.8",
            212.84,
            pressures[0],
            note="trend; Hertz at the pitch point gives 189",
        ),
        Figure("peak pressure, ε 2.2", 154.25, pressures[1], note="trend"),
        claim(
            "ε 2.2 has the lower pressure",
            pressures[1] < pressures[0],
            both(pressures, ".0f") + " MPa",
        ),
        claim("ε 2.2 has the thicker film", films[1] > films[0], both(films, ".4f") + " µm, mean"),
        claim("ε 2.2 wears less", worn[1] < worn[0], both(worn, ".5f") + " µm"),
        claim("ε 2.2 is more efficient", losses[1] < losses[0], both(losses, ".4f") + " % lost"),
        claim(
            "no wear at the pitch point",
            max(at_pitch) < 0.05,
            both(at_pitch, ".1%") + " of the deepest, one sample off",
        ),
        claim(
            "wear is deepest in the dedendum",
            max(deepest) < 0,
            both(deepest, ".2f") + " mm from the pitch point",
        ),
    ]


def dynamics_paper():
    """Dynamics of three pairs

    Run by `examples/dynamics_comparison.py`. Evidence is for drive flanks of 20°, 30° and 35°. The
    paper gives no torque and its stiffness is far below ISO's, so its figures are only trends.
    """
    designs = [dynamics_comparison.design(angle) for angle in dynamics_comparison.ANGLES]
    flanks, sweeps = [analyze(d).meshes[0].drive for d in designs], list(map(sweep_speeds, designs))

    def trend(text, values, form, sign=-1):
        return claim(
            text,
            bool(np.all(sign * np.diff(values) > 0)),
            ", ".join(format(v, form) for v in values),
        )

    def peaks(text, share, chosen):
        """Whether the highest point within 20 % of that share of the resonance is a real peak."""
        found = []
        for sweep in chosen:
            near = np.flatnonzero(np.abs(sweep.speeds / (share * sweep.resonance_speed) - 1) < 0.2)
            top = near[np.argmax(sweep.dynamic_factor[near])]
            found.append(
                (
                    near[0] < top < near[-1],
                    f"{sweep.dynamic_factor[top]:.2f} at {sweep.speeds[top]:.0f}",
                )
            )
        return claim(text, all(row[0] for row in found), ", ".join(row[1] for row in found))

    errors = [flank.over_cycle["transmission_error_um"] for flank in flanks]
    highest = sweeps[0].speeds[np.argmax(sweeps[0].dynamic_factor)] / sweeps[0].resonance_speed
    ratios = zip((1.731, 1.384, 1.299), (1.68, 1.36, 1.28), flanks, strict=True)
    return [
        *(
            Figure(
                f"contact ratio, {f.pressure_angle:.0f}°",
                value,
                f.contact_ratio,
                0.001,
                f"printed: {p}",
            )
            for value, p, f in ratios
        ),
        Figure("main resonance, 30°", 10000, sweeps[1].resonance_speed, note="trend"),
        trend(
            "single-pair stiffness rises",
            [f.over_cycle["stiffness"].min() for f in flanks],
            ".1f",
            1,
        ),
        trend("largest transmission error falls", [error.max() for error in errors], ".2f"),
        trend("mean transmission error falls", [error.mean() for error in errors], ".2f"),
        trend("root stress falls", [flank.root_stress_fe[0] for flank in flanks], ".1f"),
        trend(
            "the highest dynamic factor falls",
            [sweep.dynamic_factor.max() for sweep in sweeps],
            ".2f",
        ),
        peaks("a peak at the main resonance", 1, sweeps),
        *(
            peaks(f"a peak at half of it, {angle}°", 0.5, [sweep])
            for angle, sweep in zip(dynamics_comparison.ANGLES, sweeps, strict=True)
        ),
        claim(
            "the symmetric pair is worst at half",
            abs(highest - 0.5) < 0.1,
            f"worst at {highest:.2f} of the resonance",
        ),
    ]
