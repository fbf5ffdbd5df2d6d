"""Friction, losses, wear and dynamics."""

import numpy as np
from scipy.optimize import brentq

from asymgear import Load, Lubricant, analyze, sweep_speeds
from asymgear.contact import film
from asymgear.contact.friction import friction_for, xu
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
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


def _listed(values, form):
    return ", ".join(format(value, form) for value in values)


def _paper_film(design, flank):
    """Means over the path of the paper's film in µm, the radius and the entrainment speed."""
    contact = flank.contact
    at, oil = film.conditions(contact), friction_for(contact.duty, design.lubricant).oil
    thickness = film.ellipse_film(at, oil, contact.duty.mesh.face_width)
    return [np.mean(each[contact.load > 0]) for each in (thickness, at.radius, at.entrainment)]


def _why_it_wears(flanks):
    shares, slidings = [], []
    for flank in flanks:
        curves = flank.along_path
        deepest = np.argmax(curves["wear_1_um"])
        shares.append(curves["load_share"][deepest])
        slidings.append(-flank.contact.cycle.path.specific_sliding(0, curves["position"][deepest]))
    return (
        "Wear is load times specific sliding. At the deepest point the load share is about the same"
        f" ({_listed(shares, '.2f')}), but the longer path puts that point further from the pitch"
        f" point, where the flanks slide more ({_listed(slidings, '.2f')})."
    )


def _why_it_loses(flanks):
    sliding, rolling = (
        _listed([1e3 * getattr(flank, name) for flank in flanks], ".2f")
        for name in ("sliding_loss", "rolling_loss")
    )
    return (
        f"The longer path slides more ({sliding} mW), as the paper also finds. It expects a smaller"
        " rolling loss to outweigh that. Each pair does lose less, but more pairs roll at once,"
        f" and their sum does not fall ({rolling} mW)."
    )


def wear_paper():
    """Normal against high contact ratio

    Prabhu Sekar (2020), run by `examples/wear_comparison.py`. Evidence is ε 1.8, then ε 2.2.
    The film is by the paper's formula, Hamrock and Dowson's, and the wear coefficient is its own.
    """
    designs = [wear_comparison.design(ratio) for ratio in (1.8, 2.2)]
    low, high = flanks = [analyze(design).meshes[0].drive for design in designs]
    films, radii, speeds = zip(*map(_paper_film, designs, flanks), strict=True)
    worn = [flank.wear.depth_um[0] for flank in (low, high)]
    curves = [flank.along_path for flank in (low, high)]
    deepest = [c["position"][np.argmax(c["wear_1_um"])] for c in curves]
    at_pitch = [
        c["wear_1_um"][np.argmin(np.abs(c["position"]))] / c["wear_1_um"].max() for c in curves
    ]
    pressures = low.contact_pressure_max, high.contact_pressure_max
    losses = [100 * (1 - flank.efficiency) for flank in (low, high)]

    return [
        Figure("largest load share, ε 1.8", 1.0, low.load_share_max, 1e-9),
        Figure("largest load share, ε 2.2", 0.65, high.load_share_max, 0.05, "printed: 0.6625"),
        Figure(
            "peak pressure, ε 1.8",
            212.84,
            pressures[0],
            note="one pair carries the whole load there, and for that Hertz's formula gives 189",
        ),
        Figure("peak pressure, ε 2.2", 154.25, pressures[1], note="trend"),
        claim(
            "ε 2.2 has the lower pressure",
            pressures[1] < pressures[0],
            _listed(pressures, ".0f") + " MPa",
        ),
        claim(
            "ε 2.2 has the thicker film",
            films[1] > films[0],
            _listed(films, ".4f") + " µm, mean",
            "The higher contact ratio comes with a lower pressure angle"
            f" ({_listed([flank.working_pressure_angle for flank in flanks], '.1f')}°), and so with"
            f" a smaller radius of curvature ({_listed(radii, '.1f')} mm) and entrainment speed"
            f" ({_listed(speeds, '.3f')} m/s). The film follows those with powers of 0.46 and 0.67,"
            " and the lighter load with only 0.067.",
        ),
        claim(
            "ε 2.2 wears less",
            worn[1] < worn[0],
            _listed(worn, ".5f") + " µm",
            _why_it_wears(flanks),
        ),
        claim(
            "ε 2.2 is more efficient",
            losses[1] < losses[0],
            _listed(losses, ".4f") + " % lost",
            _why_it_loses(flanks),
        ),
        claim(
            "no wear at the pitch point",
            max(at_pitch) < 0.05,
            _listed(at_pitch, ".1%") + " of the deepest, one sample off",
        ),
        claim(
            "wear is deepest in the dedendum",
            max(deepest) < 0,
            _listed(deepest, ".2f") + " mm from the pitch point",
        ),
    ]


def _near(sweep, share):
    """Whether the highest point within 20 % of that share of the resonance is a peak, and where."""
    near = np.flatnonzero(np.abs(sweep.speeds / (share * sweep.resonance_speed) - 1) < 0.2)
    top = near[np.argmax(sweep.dynamic_factor[near])]
    return near[0] < top < near[-1], f"{sweep.dynamic_factor[top]:.2f} at {sweep.speeds[top]:.0f}"


def _with_contact_ratio(design, ratio):
    """The same pair, with its tips shortened to that contact ratio."""

    def shortened(addendum):
        return design.with_gear(0, addendum=addendum).with_gear(1, addendum=addendum)

    def excess(addendum):
        path = lay_out(shortened(addendum)).mesh(1).path_of_contact(Flank.DRIVE)
        return path.contact_ratio - ratio

    return shortened(brentq(excess, 0.6, 1, xtol=1e-4))


def _dynamics_reasons(designs, flanks, sweeps):
    """Each one is an experiment that takes away the cause that it names."""
    forces = np.array([flank.contact.duty.force for flank in flanks])
    errors = [flank.over_cycle["transmission_error_um"] for flank in flanks]
    largest = forces[0] / forces * [error.max() for error in errors]
    alone = [2 - flank.contact_ratio for flank in flanks]
    curves = [flank.along_path for flank in flanks]
    at_pitch = [c["root_stress_1"][np.argmin(np.abs(c["position"]))] for c in curves]
    second = [
        2
        * abs(
            np.average(
                error * np.exp(4j * np.pi * flank.over_cycle["phase"]),
                weights=flank.contact.cycle.weights,
            )
        )
        for error, flank in zip(errors, flanks, strict=True)
    ]
    ratio = flanks[-1].contact_ratio
    alike = [_with_contact_ratio(design, ratio) for design in designs[:-1]]
    alike_flanks = [*(analyze(design).meshes[0].drive for design in alike), flanks[-1]]
    alike_sweeps = [*map(sweep_speeds, alike), sweeps[-1]]
    means = [flank.over_cycle["transmission_error_um"].mean() for flank in alike_flanks]
    same = f"With all tips cut to a contact ratio of {ratio:.2f}"
    return {
        "largest": "At one torque, a steeper flank has a smaller base circle and so a larger force"
        f" ({_listed(forces, '.0f')} N), which uses up the gain in stiffness. At one force the"
        f" error does fall: {_listed(largest, '.2f')}.",
        "mean": "The force grows, and one pair carries it alone for more of the cycle"
        f" ({_listed(alone, '.0%')}). {same}, and at one force, the mean does fall:"
        f" {_listed(forces[0] / forces * means, '.2f')}.",
        "root": "The contact ratio falls, so one pair carries the whole load further up the tooth,"
        " on a longer lever. With the load at the pitch point the stress does fall:"
        f" {_listed(at_pitch, '.1f')}.",
        "factor": "The contact ratio changes with the angle, and with it the shape of the stiffness"
        f" cycle that excites the mesh. {same}, the factor does fall:"
        f" {_listed([sweep.dynamic_factor.max() for sweep in alike_sweeps], '.2f')}.",
        "half": "The second harmonic of the transmission error drives this peak. It vanishes at a"
        f" contact ratio of 1.5, which the 30° pair is nearest to ({_listed(second, '.2f')} µm)."
        f" {same}, that pair has a peak of {_near(alike_sweeps[1], 0.5)[1]}.",
    }


def dynamics_paper():
    """Dynamics of three pairs

    Run by `examples/dynamics_comparison.py`. Evidence is for drive flanks of 20°, 30° and 35°. The
    paper gives no torque and its stiffness is far below ISO's, so its figures are only trends.
    """
    designs = [dynamics_comparison.design(angle) for angle in dynamics_comparison.ANGLES]
    flanks, sweeps = [analyze(d).meshes[0].drive for d in designs], list(map(sweep_speeds, designs))

    why = _dynamics_reasons(designs, flanks, sweeps)

    def trend(text, values, form, reason="", sign=-1):
        return claim(text, bool(np.all(sign * np.diff(values) > 0)), _listed(values, form), reason)

    def peaks(text, share, chosen, reason=""):
        real, places = zip(*(_near(sweep, share) for sweep in chosen), strict=True)
        return claim(text, all(real), ", ".join(places), reason)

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
        Figure(
            "main resonance, 30°",
            10000,
            sweeps[1].resonance_speed,
            note="it follows √(stiffness/mass); the paper's own stiffness gives less still",
        ),
        trend(
            "single-pair stiffness rises",
            [f.over_cycle["stiffness"].min() for f in flanks],
            ".1f",
            sign=1,
        ),
        trend(
            "largest transmission error falls",
            [error.max() for error in errors],
            ".2f",
            why["largest"],
        ),
        trend(
            "mean transmission error falls", [error.mean() for error in errors], ".2f", why["mean"]
        ),
        trend(
            "root stress falls", [flank.root_stress_fe[0] for flank in flanks], ".1f", why["root"]
        ),
        trend(
            "the highest dynamic factor falls",
            [sweep.dynamic_factor.max() for sweep in sweeps],
            ".2f",
            why["factor"],
        ),
        peaks("a peak at the main resonance", 1, sweeps),
        *(
            peaks(f"a peak at half of it, {angle}°", 0.5, [sweep], why["half"])
            for angle, sweep in zip(dynamics_comparison.ANGLES, sweeps, strict=True)
        ),
        claim(
            "the symmetric pair is worst at half",
            abs(highest - 0.5) < 0.1,
            f"worst at {highest:.2f} of the resonance",
        ),
    ]
