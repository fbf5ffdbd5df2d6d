"""Solids of module 2 and width 20, headless and in FreeCAD."""

import importlib.util
import math
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import asymgear
import real_freecad
from asymgear.layout import lay_out
from benchmarks.timing import Row, best_times, forget


def _design(teeth: int, helix: float) -> asymgear.Design:
    gears = (asymgear.Gear(teeth=teeth, face_width=20),)
    return asymgear.Design(kind="gear", module=2, helix_angle=helix, gears=gears)


def build(teeth: int, helix: float) -> object:
    forget()
    return asymgear.solid(_design(teeth, helix))


def _cq_gears(teeth: int, helix: float) -> object:
    from cq_gears import SpurGear

    return SpurGear(2, teeth, 20, helix_angle=helix).build()


def _py_gearworks(teeth: int, helix: float) -> object:
    from py_gearworks import HelicalGear, SpurGear

    if helix:
        return HelicalGear(teeth, height=20, module=2, helix_angle=math.radians(helix)).build_part()
    return SpurGear(teeth, height=20, module=2).build_part()


def _name(teeth: int, helix: float) -> str:
    return f"{'helical' if helix else 'spur'}, {teeth} teeth"


def headless() -> Iterator[Row]:
    peers = {
        name: make
        for name, make in (("cq_gears", _cq_gears), ("py_gearworks", _py_gearworks))
        if importlib.util.find_spec(name)
    }
    for helix in 0, 20:
        for teeth in 20, 80:
            ours, *theirs = best_times(
                *(partial(make, teeth, helix) for make in (build, *peers.values())), repeats=5
            )
            least, peer = min(
                zip(theirs, peers, strict=True), default=(None, "cq_gears, py_gearworks")
            )
            yield Row(f"headless solid, {_name(teeth, helix)}", ours, peer, least, 2)


def in_freecad() -> Iterator[Row]:
    """FreeCAD Gears is found as in this Python, through `pygears`."""
    found = importlib.util.find_spec("pygears")
    peer = {"PEER_FOLDER": Path(found.origin).parent.parent} if found else {}
    with tempfile.TemporaryDirectory() as scratch:
        results, output = real_freecad.run(
            "0.20", Path(__file__).with_name("recompute.py"), scratch, variables=peer
        )
    assert "value" in results.get("check_recompute", {}), (results, output)
    for teeth, helix, ours, theirs in results["check_recompute"]["value"]:
        yield Row(
            f"FreeCAD recompute, {_name(teeth, helix)}",
            ours,
            "FreeCAD Gears",
            theirs,
            3 if helix else 1,
        )


def growth() -> Iterator[Row | str]:
    """Linear growth would make ten gears of 80 teeth take as long as one of 800."""
    large, small = best_times(lambda: build(800, 20), lambda: [build(80, 20) for _ in range(10)])
    yield Row("headless solid, helical, 800 teeth", large, "ten of 80 teeth", small, 1 / 1.5)
    script = (
        "import sys; sys.path.append('tests');"
        " from benchmarks.solids import build; from benchmarks.memory import peak;"
        " build(20, 20); before = peak(); build(int(sys.argv[1]), 20); print(peak() - before)"
    )
    sizes = {
        n: float(subprocess.check_output([sys.executable, "-c", script, str(n)]))
        for n in (80, 400, 800)
    }
    listed = ", ".join(f"{size:.0f} MB at {teeth} teeth" for teeth, size in sizes.items())
    yield f"A helical solid raises the peak memory by {listed}."


def _write(teeth: int, folder: str) -> object:
    forget()
    return asymgear.build(_design(teeth, 20), folder)


def _plain(teeth: int, folder: str) -> object:
    """The same files and checks through OpenCASCADE's own writers, reader and validity check."""
    import cadquery as cq

    from asymgear.cad import kernel

    shape, path = build(teeth, 20), Path(folder) / "plain.step"
    kernel.write_step(shape, path)
    (read,) = kernel.read_step(path)
    cq.Assembly().add(shape).export(str(path.with_stem("plain-assembly")), "STEP")
    return read.isValid() and kernel.accuracy(read, lay_out(_design(teeth, 20)).gears[0])


def _cpu_times(*works: Callable[[], object], repeats: int) -> list[float]:
    """The least processor time of each, taken in turns."""
    rounds = [
        [timeit.timeit(work, timer=time.process_time, number=1) for work in works]
        for _ in range(repeats)
    ]
    return [min(own) for own in zip(*rounds, strict=True)]


def step_files() -> Iterator[Row]:
    """Writing a helical gear's STEP files, reading them back and checking them."""
    with tempfile.TemporaryDirectory() as folder:
        small, plain = _cpu_times(
            *(partial(way, 80, folder) for way in (_write, _plain)), repeats=3
        )
        (large,) = _cpu_times(partial(_write, 800, folder), repeats=1)
    yield Row("checked STEP files, helical, 80 teeth", small, "plain OpenCASCADE", plain, 3)
    yield Row(
        "checked STEP files, helical, 800 teeth", large, "ten of 80 teeth", 10 * small, 1 / 1.5
    )
