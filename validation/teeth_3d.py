"""Single teeth under one line load: the reduced 3D model against bricks in CalculiX.

`python -m validation.teeth_3d [REFINEMENT]` prints the table of docs/validation-3d.md.
"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from asymgear import Design, Gear
from asymgear.fem import helicoid
from asymgear.fem.calculix.bricks import bricks, planes_of
from asymgear.fem.calculix.section import section
from asymgear.fem.calculix.solid import Line, solid_deck, usual_line
from asymgear.geometry.cylindrical.involute import roll_up
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from validation.ccx import KEPT, solve

DEFLECTION, STRESS = 0.02, 0.03
"""The largest differences allowed."""


def tooth(helix: float, drive_angle: float, width: float = 30, flank: Flank = Flank.DRIVE) -> Line:
    design = Design(
        kind="gear",
        module=3,
        helix_angle=helix,
        drive_pressure_angle=drive_angle,
        coast_pressure_angle=20,
        gears=(Gear(teeth=25, face_width=width),),
    )
    return usual_line(lay_out(design).gears[0], flank)


TEETH = {"Spur": (0, 20), "Helical": (18.3, 20), "Asymmetric helical": (18.3, 30)}


@dataclass(frozen=True)
class Compared:
    """Along the face, per N/mm of transverse load: ours in row 0, CalculiX's in row 1."""

    z: np.ndarray
    deflection: np.ndarray
    tension: np.ndarray
    seconds: float

    @property
    def deflection_error(self) -> float:
        """At the slice where it is largest."""
        return float(max(self.deflection[0] / self.deflection[1] - 1, key=abs))

    @property
    def stress_error(self) -> float:
        """Of the largest stress."""
        return float(self.tension[0].max() / self.tension[1].max() - 1)


def compare(line: Line, refinement: float = 1.0, kept: Path = KEPT) -> Compared:
    """`refinement` is that of the bricks. Both models are read at the same points."""
    gear, flank = line.gear, line.flank
    slant = math.cos(gear.tooth.side(flank).base_helix_angle)
    ours = helicoid.line_load(gear, flank, line.middle_roll, line.pieces(1)[1].sum() / slant)
    solved = solve(solid_deck(line, refinement), kept)
    mesh = bricks(gear, [section(gear, flank, refinement)], planes_of(gear, refinement))
    arc, height = roll_up(gear.plan.radius, ours.points)
    nodes, weights = mesh.inside(arc + 1j * height, ours.z)
    moved = (weights[..., None] * solved.field("DISP", nodes)).sum(axis=1)
    deflection = (moved * line.push(ours.z)).sum(axis=1) * slant
    tension = CubicSpline(*solved.tension("ROOT"))(ours.z)
    both = np.array([ours.deflection, deflection]), np.array([ours.tension, tension])
    return Compared(ours.z, *both, solved.seconds)


def main(refinement: float = 1.0) -> bool:
    print("| Tooth | Mean deflection [nm] | CalculiX | Worst slice |", end="")
    print(" Root stress [MPa] | CalculiX | Difference | CalculiX [s] |\n" + "|---" * 8 + "|")
    met = True
    for name, shape in TEETH.items():
        found = compare(tooth(*shape), refinement)
        moved, stress = 1e6 * found.deflection.mean(axis=1), found.tension.max(axis=1)
        print(
            f"| {name} | {moved[0]:.2f} | {moved[1]:.2f} | {100 * found.deflection_error:+.1f} % |"
            f" {stress[0]:.3f} | {stress[1]:.3f} | {100 * found.stress_error:+.1f} % |"
            f" {found.seconds:.0f} |"
        )
        met &= abs(found.deflection_error) <= DEFLECTION and abs(found.stress_error) <= STRESS
    return met


if __name__ == "__main__":
    sys.exit(not main(*map(float, sys.argv[1:])))
