"""Curves as CSV files. They hold numbers and our own names, never users' text.

A cell is empty where its figure is unknown.
"""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from asymgear.analysis.analyze import Analysis
from asymgear.dynamics.results import Dynamics
from asymgear.files import PathLike, write_text
from asymgear.results import Values

Curves = Iterator[tuple[str, Mapping[str, Values]]]


def write_curves(result: Analysis | Dynamics, folder: PathLike) -> list[str]:
    """Write one file for each set of curves that share an axis, and return their paths."""
    paths = []
    curves = _of_analysis(result) if isinstance(result, Analysis) else _of_sweep(result)
    for name, columns in curves:
        text = io.StringIO()
        rows = zip(*(each.tolist() for each in np.broadcast_arrays(*columns.values())), strict=True)
        csv.writer(text).writerows([list(columns), *rows])
        paths.append(str(Path(folder) / f"{name}.csv"))
        write_text(paths[-1], text.getvalue())
    return paths


def _of_analysis(analysis: Analysis) -> Curves:
    for number, stage in enumerate(analysis.stages, 1):
        assert isinstance(stage, Analysis)
        yield from ((f"stage{number}-{name}", columns) for name, columns in _of_analysis(stage))
    if (planets := analysis.planetary) and planets.load_shares:
        numbers = range(1, planets.planets + 1)
        yield "planet-shares", {"planet": numbers, "load_share": planets.load_shares}
    for number, mesh in enumerate(analysis.meshes, 1):
        for direction in "drive", "coast":
            flank = getattr(mesh, direction).without_assumed_wear()
            if flank.along_path and flank.over_cycle:
                worn: dict[str, Values] = {}
                for gear in 1, 2:
                    x = y = None
                    if flank.along_path[f"wear_{gear}_um"] is not None:
                        points = analysis.worn_flank(number, gear, direction)
                        x, y = points.real, points.imag
                    worn |= {f"worn_x_{gear}": x, f"worn_y_{gear}": y}
                yield f"mesh{number}-{direction}-path", flank.along_path | worn
                yield f"mesh{number}-{direction}-cycle", flank.over_cycle
            pattern = flank.contact_pattern
            if pattern and flank.root_stress_across and len(pattern["z"]) > 1:
                z, position = np.meshgrid(pattern["z"], pattern["position"], indexing="ij")
                cells = {"z": z, "position": position, "pressure": pattern["pressure"]}
                yield f"mesh{number}-{direction}-pattern", {k: v.ravel() for k, v in cells.items()}
                yield f"mesh{number}-{direction}-face", flank.root_stress_across


def _of_sweep(dynamics: Dynamics) -> Curves:
    def taken(source: object, keys: str) -> dict[str, Values]:
        return {key: getattr(source, key) for key in keys.split()}

    for number, mesh in enumerate(dynamics.meshes, 1):
        point = mesh.operating_point
        sweep = taken(
            mesh, "run_up run_down settled separation back_side_impact transmission_error_um"
        )
        of_gears = enumerate(mesh.root_stress, 1)
        stresses = {f"root_stress_{gear}": values for gear, values in of_gears}
        yield f"mesh{number}-sweep", {"speed": dynamics.speeds} | sweep | stresses
        motion = "phase transmission_error_um static_transmission_error_um mesh_force tooth_load"
        yield f"mesh{number}-motion", taken(point, motion)
        yield f"mesh{number}-spectrum", taken(point, "spectrum_frequencies spectrum_um")
        if len(lags := mesh.planet_phases) > 1:
            yield f"mesh{number}-planets", {"planet": range(1, len(lags) + 1), "lag": lags}
    modes = dynamics.modes
    shapes = {
        name.replace(" ", "_"): [mode.shape[name] for mode in modes] for name in modes[0].shape
    }
    numbers = {"mode": range(1, len(modes) + 1)}
    yield "modes", numbers | _records(modes, "frequency kind mesh") | shapes
    crossing = "speed frequency mode mesh harmonic excitation excited"
    yield "campbell", _records(dynamics.campbell.crossings, crossing)
    forces = {
        bearing.name.replace(" ", "_"): bearing.highest_force for bearing in dynamics.bearings
    }
    yield "bearings", {"speed": dynamics.speeds} | forces
    if dynamics.phasing:
        yield "planet-harmonics", _records(dynamics.phasing, "mesh harmonic net_torque net_force")


def _records(items: Sequence[object], keys: str) -> dict[str, Values]:
    return {key: [getattr(item, key) for item in items] for key in keys.split()}
