"""Contact in three dimensions, against CalculiX and against the slices. All in processor time."""

import dataclasses
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import asymgear
from asymgear.contact.solid import solid_cycle
from asymgear.fem.calculix.solid import Line, solid_deck, usual_line
from asymgear.geometry.cylindrical.cycle import Cycle
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from benchmarks.memory import peak
from benchmarks.timing import Row
from validation.ccx import Solved, solve
from validation.teeth_3d import DEFLECTION, STRESS

_STEPS = 3


def pair(model: str, width: float = 30) -> asymgear.Design:
    design = asymgear.Design(
        kind="pair",
        module=3,
        helix_angle=18.3,
        drive_pressure_angle=30,
        coast_pressure_angle=20,
        gears=tuple(asymgear.Gear(teeth=teeth, face_width=width) for teeth in (25, 50)),
        load=asymgear.Load(torque=10 * width, speed=1500),
    )
    return dataclasses.replace(design, contact=dataclasses.replace(design.contact, model=model))


def _analysis(model: str, width: float = 30, repeats: int = 2) -> tuple[float, float]:
    """Seconds and MB, in a new process each time so that nothing is kept from the last."""
    command = [sys.executable, "-m", "benchmarks.contact", model, str(width)]
    return min(tuple(map(float, subprocess.check_output(command).split())) for _ in range(repeats))


def _cycles(width: float = 30) -> list[Cycle]:
    """Of both directions, which `analyze` solves."""
    design = pair("3d", width)
    mesh = lay_out(design).meshes[0]
    return [solid_cycle(mesh, mesh.path_of_contact(f), design.contact, None, None) for f in Flank]


def _agree(coarse: Solved, fine: Solved) -> bool:
    moved = [solved.printed("displacements")[0][:, 1:] for solved in (coarse, fine)]
    apart = np.linalg.norm(moved[0] - moved[1], axis=1) / np.linalg.norm(moved[1], axis=1)
    stress = coarse.tension("ROOT")[1].max() / fine.tension("ROOT")[1].max()
    return apart.max() <= DEFLECTION and abs(stress - 1) <= STRESS


def _calculix(line: Line) -> tuple[float, float, float]:
    """The coarsest refinement that will do, and the times of a first and of a further load."""
    fine = solve(solid_deck(line, 1.0))  # only the yardstick, so it may be kept from another run
    with tempfile.TemporaryDirectory() as folder:
        for refinement in 0.5, 0.6, 0.7, 0.85, 1.0:
            deck = solid_deck(line, refinement)
            if _agree(first := solve(deck, Path(folder)), fine):
                break
        several = solve(deck + deck[deck.index("*STEP") :] * (_STEPS - 1), Path(folder))
        return refinement, first.seconds, (several.seconds - first.seconds) / (_STEPS - 1)


def solid_teeth() -> Iterator[Row | str]:
    """CalculiX is spared meshing and the search for the loads, and gets one step a position."""
    ours, size = _analysis("3d")
    theirs = None
    if shutil.which("ccx"):
        refinement, first, further = _calculix(
            usual_line(lay_out(pair("3d")).gears[0], Flank.DRIVE)
        )
        positions = [
            len(np.unique(pairs[covered > 0]))
            for cycle in _cycles()
            for pairs, covered in zip(cycle.pair, cycle.coverage, strict=True)
        ]
        theirs, by_line = (
            2 * (first + (n - 1) * further) for n in (len(positions), sum(positions))
        )
        yield (
            f"CalculiX took {first:.1f} s for the first load and {further:.1f} s for each further"
            f" one, at refinement {refinement:g}. Its total is worked out from those, for"
            f" {len(positions)} positions of two gears. That is a lower bound, for its mesh is fine"
            f" on one tooth only: a step for each of the {sum(positions)} lines of contact takes"
            f" {by_line / ours:.0f} times as long as `analyze`."
        )
    yield Row("`analyze` of a helical pair in 3D", ours, "CalculiX, same loads", theirs, 100)
    yield f"`analyze` took {ours:.1f} s (target: about 2) and {size:.0f} MB (target: under 500)."


def wide_faces() -> Iterator[Row | str]:
    """Our time is set against what it would be if it grew as that of the slices does."""
    (narrow, _), (wide, size) = _analysis("3d"), _analysis("3d", 300)
    growth = _analysis("slices", 300)[0] / _analysis("slices")[0]
    counts = [len(_cycles(width)[0].z) for width in (30, 300)]
    yield Row("3D at ten times the face width", wide, "growing as the slices", narrow * growth, 1)
    yield (
        f"At ten times the face width, 3D takes {wide / narrow:.1f} times as long, and"
        f" {size:.0f} MB, for {counts[1] / counts[0]:.1f} times as many slices. Independent slices"
        f" take {growth:.1f} times as long."
    )


if __name__ == "__main__":
    stated, analyze = pair(sys.argv[1], float(sys.argv[2])), asymgear.analyze
    start = time.process_time()
    analyze(stated)
    print(time.process_time() - start, peak())
