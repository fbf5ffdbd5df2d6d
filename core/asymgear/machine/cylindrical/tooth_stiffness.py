"""The stiffness of a mesh's teeth after ISO 6336-1, clause 9, in N/(mm·µm)."""

import math

from asymgear.geometry import GearGeometry, Mesh, Path

_STEEL = 206000.0


def pinion_first(mesh: Mesh) -> list[GearGeometry]:
    return sorted(mesh.gears, key=lambda gear: abs(gear.plan.radius))


def single_stiffness(mesh: Mesh, path: Path) -> float:
    """c′. The basic rack factor takes the mean of the two pressure angles."""
    pinion, wheel = pinion_first(mesh)
    helix, slant = pinion.plan.helix_angle, math.cos(path.base_helix_angle) ** 2
    teeth = (g.gear.teeth if g.gear.form == "external" else math.inf for g in (pinion, wheel))
    z1, z2 = (z / (slant * math.cos(helix)) for z in teeth)
    both = (pinion, wheel)
    x1, x2 = (min(max(g.plan.shift, -1), 1.5) * (g.gear.form == "external") for g in both)
    flexibility = (
        0.04723 + 0.15551 / z1 + 0.25791 / z2
        - 0.00635 * x1 - 0.11654 * x1 / z1 - 0.00193 * x2 - 0.24188 * x2 / z2
        + 0.00529 * x1**2 + 0.00182 * x2**2
    )  # fmt: skip
    dedendum = min((pinion.gear.dedendum + wheel.gear.dedendum) / 2, 2.2)
    angle = math.degrees(sum(pinion.plan.normal_angles) / 2)
    rack = (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - angle))
    first, second = (material.properties.youngs_modulus for material in mesh.materials)
    elastic = 2 * first * second / (first + second) / _STEEL
    return 0.8 * rack * elastic * math.cos(helix) / max(flexibility, 0.03)


def mesh_stiffness(mesh: Mesh, path: Path) -> float:
    """cγα."""
    return single_stiffness(mesh, path) * (0.75 * path.contact_ratio + 0.25)
