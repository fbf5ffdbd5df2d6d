"""Finite elements, the whole analysis, the sweep and the command line."""

import compileall
import importlib.util
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import asymgear
from asymgear.dynamics.model import mesh_model
from asymgear.dynamics.pair import run
from asymgear.fem.influence import POSITIONS, influence
from asymgear.fem.sector import sector
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from benchmarks.timing import Row, best_times, forget
from reference_integrator import Reference
from validation.running import fzg_type_c

PAIR = Path(__file__).parent.parent / "examples" / "pair.toml"


def one_gear() -> object:
    """Meshing included, which CalculiX is spared."""
    design = asymgear.load_design(PAIR)
    return influence(sector(lay_out(design).gears[0], design.contact), Flank.DRIVE)


def elements() -> Iterator[Row | str]:
    with tempfile.TemporaryDirectory() as folder:
        asymgear.write_calculix(asymgear.load_design(PAIR), Path(folder) / "gear.inp")

        def calculix() -> None:
            subprocess.run(["ccx", "gear"], cwd=folder, check=True, capture_output=True)

        ours, theirs = best_times(one_gear, calculix if shutil.which("ccx") else None, repeats=3)
    yield Row(f"one gear, {POSITIONS} load positions", ours, "CalculiX", theirs, 5)
    script = (
        "import asymgear; from benchmarks.memory import peak;"
        f" asymgear.analyze(asymgear.load_design({str(PAIR)!r})); print(peak())"
    )
    size = float(subprocess.check_output([sys.executable, "-c", script]))
    yield (
        f"Peak memory of a whole process that analyses the example pair: {size:.0f} MB (target:"
        " under 200)."
    )


def _gearpie() -> object:
    """The steps of its main program, with its own resolution."""
    from CLASSES import (
        CALC_GEOMETRY,
        CONTACT,
        DIN3990,
        FORCES_SPEEDS,
        GEAR_LIBRARY,
        INVOLUTE_GEOMETRY,
        LOAD_SHARING,
        LUBRICANT_LIBRARY,
        MATERIAL_LIBRARY,
    )

    vars(np).setdefault("trapz", getattr(np, "trapezoid", None))  # a name that numpy 2.4 dropped
    steel, oil = (
        MATERIAL_LIBRARY.MATERIAL("STEEL", "STEEL"),
        LUBRICANT_LIBRARY.LUBRICANT("M", "100", 80),
    )
    shape = CALC_GEOMETRY.MAAG(GEAR_LIBRARY.GEAR("C14"))
    path = LOAD_SHARING.LINES(
        1000, shape, steel, *(INVOLUTE_GEOMETRY.LITVIN(gear, shape, 1000) for gear in "PW")
    )
    running = FORCES_SPEEDS.OPERATION("P", 200, 1500, shape, path, "Y")
    return CONTACT.HERTZ(steel, oil, shape, path, running, "AC"), DIN3990.LCC(
        steel, shape, running, 1.25, oil
    )


def analysis() -> Iterator[Row]:
    def analyze() -> None:
        forget()
        asymgear.analyze(fzg_type_c())

    ours, theirs = best_times(
        analyze, _gearpie if importlib.util.find_spec("CLASSES") else None, repeats=21
    )
    yield Row("`analyze` of FZG type C", ours, "GEARpie", theirs, 2)


def sweep() -> Iterator[Row | str]:
    """Both sides run up and down. solve_ivp gets the loosest tolerance that is as accurate."""
    train = lay_out(asymgear.load_design(PAIR))
    model = mesh_model(train, train.meshes[0])
    ratios = np.linspace(0.025, 1.5, 200) * model.resonance / model.frequency
    reference, sample = Reference(model.oscillator), slice(3, 200, 8)

    def by_solve_ivp(speeds: np.ndarray, tolerance: float) -> np.ndarray:
        factors, state = [], None
        for ratio in speeds:
            factor, state = reference.steady(
                ratio * model.frequency, model.friction_effect(ratio), state, tolerance
            )
            factors.append(factor)
        return np.array(factors)

    def fresh() -> list:
        model.oscillator._levels.clear()
        return run(model, ratios)

    exact = by_solve_ivp(ratios[sample], 1e-8)
    error = np.abs(
        [motion.force.max() / model.duty.force for motion in fresh()[sample]] / exact - 1
    ).max()
    for tolerance in 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6, 3e-7, 1e-7:
        peer_error = np.abs(by_solve_ivp(ratios[sample], tolerance) / exact - 1).max()
        if peer_error <= error:
            break
    start = time.perf_counter()
    by_solve_ivp(np.concatenate([ratios, ratios[::-1]]), tolerance)
    theirs = time.perf_counter() - start
    yield Row(
        "sweep of 200 speeds, up and down",
        best_times(fresh, repeats=3)[0],
        "`solve_ivp`",
        theirs,
        50,
    )
    yield (
        f"The sweep's dynamic factors are within {error:.2%} of converged ones; `solve_ivp` ran"
        f" at a tolerance of {tolerance:g}, within {peer_error:.2%}."
    )


def command_line() -> Iterator[Row]:
    """With byte code at hand, as after `pip install`."""
    compileall.compile_dir(Path(asymgear.__file__).parent, quiet=1)

    def process(*arguments: object):
        return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    ours, theirs = best_times(
        process("-m", "asymgear", "rate", PAIR),
        process("-c", "import numpy, scipy.optimize"),
        repeats=11,
    )
    yield Row(
        "`asymgear rate`, whole process",
        ours,
        "importing numpy and scipy.optimize",
        theirs,
        1 / 1.5,
    )
