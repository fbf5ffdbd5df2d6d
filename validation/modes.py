"""Natural frequencies against published ones."""

import math

from asymgear import Carrier, Design, Gear
from asymgear.dynamics.lumped import lumped_model
from asymgear.dynamics.modes import Mode, modes
from asymgear.layout import lay_out
from validation.figures import Figure, percent

_PLANET_MODES = 1808.2, 5963.8, 6981.7
PUBLISHED = {
    3: {
        "rotational": (1475.7, 1930.3, 2658.3, 7462.8, 11775.3),
        "translational": (743.2, 1102.4, 1896.0, 2276.4, 6986.3, 9647.9),
        "planet": (),
    },
    4: {
        "rotational": (1536.6, 1970.6, 2625.7, 7773.6, 13071.1),
        "translational": (727.0, 1091.0, 1892.8, 2342.5, 7189.9, 10437.6),
        "planet": _PLANET_MODES,
    },
    5: {
        "rotational": (1567.4, 2006.1, 2614.8, 8065.4, 14253.1),
        "translational": (710.0, 1072.0, 1888.1, 2425.3, 7382.4, 11172.3),
        "planet": _PLANET_MODES,
    },
}
MESH_STIFFNESS = 5e8


def lin_parker_design(planets: int) -> Design:
    """The paper gives inertias over squared radii, so any teeth will do that space evenly."""
    module, angle, (sun, planet, ring) = 2.0, 24.6, (34, 26, 86)

    def base_radius(teeth):
        return 1e-3 * module * teeth / 2 * math.cos(math.radians(angle))

    def gear(teeth, mass, turning_mass, **more):
        inertia = turning_mass * base_radius(teeth) ** 2
        return Gear(
            teeth=teeth, face_width=20, mass=mass, inertia=inertia, bearing_stiffness=100, **more
        )

    arm = 1e-3 * module * (sun + planet) / 2
    return Design(
        kind="planetary",
        module=module,
        drive_pressure_angle=angle,
        planets=planets,
        gears=(
            gear(sun, 0.4, 0.39),
            gear(planet, 0.66, 0.61),
            gear(ring, 2.35, 3.0, torsional_stiffness=1e9 * base_radius(ring) ** 2),
        ),
        carrier=Carrier(mass=5.43, inertia=6.29 * arm**2, bearing_stiffness=100),
    )


def lin_parker_modes(planets: int) -> list[Mode]:
    return modes(lumped_model(lay_out(lin_parker_design(planets))), [MESH_STIFFNESS] * 2)


def lin_parker() -> list[Figure]:
    """Natural frequencies of a planetary set

    Lin and Parker, "Analytical characterization of the unique properties of planetary gear free
    vibration" (1999), as others quote it; in Hz. The set is stated as an ordinary design with the
    paper's masses and bearings, and is given its mesh stiffness of 500 N/µm. Each translational
    frequency occurs twice, and each planet frequency three times fewer than there are planets.
    """
    figures = []
    for planets, kinds in PUBLISHED.items():
        found = lin_parker_modes(planets)
        for kind, published in kinds.items():
            times = {"rotational": 1, "translational": 2, "planet": planets - 3}[kind]
            ours = [mode.frequency for mode in found if mode.kind == kind][:: times or 1]
            for number, pair in enumerate(zip(published, ours, strict=True), 1):
                figures.append(percent(f"{planets} planets, {kind} mode {number}", *pair, 0.1))
    return figures
