"""The geometry factor I of AGMA 908-B89, clauses 3 and 4, for one flank pair."""

import math

from asymgear.geometry import Mesh, Path


def working_diameter(mesh: Mesh) -> float:
    """dw1, of the pinion."""
    gear = mesh.pinion
    return float(2 * mesh.gears[gear].radius_at(mesh.pitch_heights[gear]))


def load_sharing(path: Path, overlap: float) -> float:
    """mN, equations 3.21 to 3.26: the face width over the shortest sum of lines of contact."""
    if overlap < 1:
        return 1.0
    along, across = path.contact_ratio % 1, overlap % 1
    missing = min(along * across, (1 - along) * (1 - across))
    # Where the contact breaks off altogether, the check of the contact ratio fails the mesh.
    lines = max(path.contact_ratio - missing / overlap, 1e-3)
    return math.cos(path.base_helix_angle) / lines


def overlap_factor(mesh: Mesh, path: Path) -> float:
    """Cψ, equation 4.8. It leads from spur gears to those with an overlap ratio of 1."""
    overlap = mesh.overlap_ratio
    if not 0 < overlap < 1:
        return 1.0
    mean, inner = (path.relative_radius(at(mesh, path)) for at in (_mean_point, _inner_point))
    lines = path.contact_ratio / math.cos(path.base_helix_angle)
    return math.sqrt(1 - overlap * (1 - lines * mean / inner))


def pitting_factor(mesh: Mesh, path: Path) -> float:
    """I, equation 4.1. The signed radii make it hold for rings and racks."""
    point = _mean_point(mesh, path) if mesh.overlap_ratio >= 1 else _inner_point(mesh, path)
    radius = float(path.relative_radius(point)) * math.cos(path.base_helix_angle)
    sharing = load_sharing(path, mesh.overlap_ratio)
    spread = math.cos(path.working_pressure_angle) * overlap_factor(mesh, path) ** 2
    return spread * radius / (working_diameter(mesh) * sharing)


def _inner_point(mesh: Mesh, path: Path) -> float:
    """The pinion's lowest point of single contact; a contact ratio over 2 earns no more than 2."""
    shared = min(max(path.contact_ratio - 1, 0.0), 1.0) * path.base_pitch
    return path.end - shared if mesh.pinion else path.start + shared


def _mean_point(mesh: Mesh, path: Path) -> float:
    """At the pinion's mean radius, equation 4.3: midway between its own tip and its mate's."""
    gear = mesh.pinion
    tips = mesh.plans[gear].tip_height - mesh.plans[1 - gear].tip_height
    roll = path.sides[gear].involute.roll((tips + sum(mesh.pitch_heights)) / 2)
    return min(max(float(path.position(gear, roll)), path.start), path.end)
