"""A speed sweep as tables: the modes, the resonances, each mesh and the bearings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from asymgear.dynamics.modes import NEAR, Campbell, Crossing, Harmonic, Mode
from asymgear.dynamics.results import Dynamics, MeshSweep
from asymgear.findings import Place, Quantity, as_finding
from asymgear.machine import Machine, Stage
from asymgear.rating.result import Rating
from asymgear.rating.summary import planetary_data
from asymgear.report.labels import Heading, figures, shown
from asymgear.report.tables.planets import planet_tables
from asymgear.report.tables.table import Table, listing, of_stage, side_by_side

_MESHES_ABREAST, _NEAREST, _SWEEP_ROWS = 4, 8, 20
_KINDS = {
    "rotational": "In a rotational mode the shafts only turn.",
    "translational": "In a translational mode they only move sideways.",
    "coupled": "In a coupled mode they turn and move sideways.",
    "planet": "In a planet mode only the planets move.",
}
_THROUGH = "Here gears are counted through the whole gearbox, and speeds are those of its input."
_SIMULATED = "The dynamic factor is the highest mesh force over the static one."
_BESIDE_KV = (
    " The verdict uses KV instead: the standard's estimate for one mesh alone, from its accuracy"
    " class, with a resonance speed of its own. The simulation takes the whole train, but only the"
    " errors that are stated, so the two differ."
)
_EQUAL_PLANETS = (
    " Every planet carries Kγ times an equal share here, so the force that unequal shares put on"
    " sun and rings is left out."
)
_FORCES = "Static", "Highest at the running speed", "Highest found"
_NAMES = {
    "resonance_speeds": "Main resonance of harmonics 1 / 2 / 3",
    "highest_dynamic_factor": "Highest dynamic factor found",
    "highest_root_stress": "Highest root stress found",
    "teeth_separate": "Teeth separate somewhere in the sweep",
    "coast_flanks_strike": "Back flanks strike somewhere in the sweep",
    "design_speed": "Running speed",
    "rated": "KV of the rating, for comparison",
    "root_stress_there": "Root stress there, no K factors",
}


def dynamics_tables(
    train: Machine, dynamics: Dynamics, rating: Rating[Any] | None = None
) -> list[Table]:
    """With a `rating` that stands on the same page, its KV is put beside the simulated factor."""
    natural = [_modes(train, dynamics.modes), *_resonances(dynamics.campbell)]
    return [*natural, *_meshes(train, dynamics, rating), _bearings(train, dynamics)]


def terminal_tables(train: Machine, dynamics: Dynamics) -> list[Table]:
    """Also what a page shows in its rating and its pictures: the planets, and the sweep's curve."""
    planets = [
        replace(table, title=of_stage(number, table.title)) if train.grouped else table
        for number, stage, meshes in _stages(train)
        for table in planet_tables(planetary_data(stage), meshes)
    ]
    every = max(len(dynamics.speeds) // _SWEEP_ROWS, 1)
    curve = dynamics.speeds[::every].tolist(), dynamics.dynamic_factor[::every].tolist()
    points = zip(*curve, strict=True)
    rows = [{"speed": Quantity(s, "rpm"), "dynamic_factor": factor} for s, factor in points]
    return [*dynamics_tables(train, dynamics), *planets, listing("Sweep, the worst mesh", rows)]


def _stages(train: Machine) -> list[tuple[int, Stage, list[str]]]:
    names = ("{}–{}".format(*mesh.numbers) for mesh in train.meshes)
    numbered = enumerate(train.stages, 1)
    return [(number, stage, [next(names) for _ in stage.meshes]) for number, stage in numbered]


def within_stages(train: Machine) -> list[str]:
    """What each mesh of a gearbox is called in its own stage."""
    return [f"{at}, {mesh.name}" for at, stage in train.each_stage() if at for mesh in stage.meshes]


def by_frequency(modes: Sequence[Mode]) -> list[tuple[Mode, list[int]]]:
    """Modes of one frequency and kind as the first of them, with the numbers of all."""
    groups: list[tuple[Mode, list[int]]] = []
    for number, mode in enumerate(modes, 1):
        last = groups[-1][0] if groups else None
        equal = last and math.isclose(last.frequency, mode.frequency, rel_tol=1e-7)
        if last and equal and last.kind == mode.kind:
            groups[-1][1].append(number)
        else:
            groups.append((mode, [number]))
    return groups


def mode_numbers(numbers: list[int]) -> str:
    return f"{numbers[0]}–{numbers[-1]}" if numbers[1:] else str(numbers[0])


def is_near(crossing: Crossing, campbell: Campbell) -> bool:
    near = NEAR[crossing.harmonic]
    return any(abs(speed / crossing.speed - 1) < near for speed in campbell.running_speeds)


def _modes(train: Machine, modes: Sequence[Mode]) -> Table:
    each = by_frequency(modes)
    rows = [[mode_numbers(n), shown(mode.frequency), mode.kind, mode.strained] for mode, n in each]
    kinds = {mode.kind for mode in modes}
    note = [_KINDS[kind] for kind in _KINDS if kind in kinds] + [_THROUGH] * train.grouped
    header = ["Mode", "Frequency [Hz]", "Kind", "Most strained"]
    return Table("Natural frequencies", header, rows, 4, " ".join(note))


def gears_of(line: Harmonic) -> str:
    """Its mesh as "1–2"."""
    (place,) = as_finding(line.name).items(Place)
    return f"{place.number}–{place.mate}"


def _resonances(campbell: Campbell) -> list[Table]:
    """The excited crossings nearest to a running speed. Meshes of one frequency share a row."""
    names = {harmonic.mesh: gears_of(harmonic) for harmonic in campbell.harmonics}
    shared: dict[tuple[str, int, int], list[Crossing]] = {}
    for crossing in campbell.crossings:
        if crossing.excited:
            place = (f"{crossing.speed:.9g}", crossing.mode, crossing.harmonic)
            shared.setdefault(place, []).append(crossing)

    def distance(group: list[Crossing]) -> tuple[bool, float]:
        away = min(abs(math.log(group[0].speed / speed)) for speed in campbell.running_speeds)
        return not is_near(group[0], campbell), away

    nearest = sorted(sorted(shared.values(), key=distance)[:_NEAREST], key=lambda g: g[0].speed)
    rows = [
        [
            ", ".join(names[mesh] for mesh in sorted(crossing.mesh for crossing in group)),
            *map(shown, (group[0].harmonic, group[0].mode, group[0].speed)),
            shown(is_near(group[0], campbell)),
        ]
        for group in nearest
    ]
    title = f"Resonances when running at {shown(campbell.running_speeds, 6)} rpm"
    title += f": the nearest {len(rows)} of {len(shared)}" * (len(shared) > len(rows))
    header = ["Mesh", "Harmonic", "Mode", "Input speed [rpm]", "Near a running speed"]
    note = "At these speeds, a multiple of the mesh's frequency meets a mode that it excites."
    return [Table(title, header, rows, note=note)] if rows else []


def _meshes(train: Machine, dynamics: Dynamics, rating: Rating[Any] | None) -> list[Table]:
    rated = [mesh.drive for stage in rating.each_stage for mesh in stage.meshes] if rating else []
    factors = [flank.load_factors and flank.load_factors.dynamic for flank in rated]
    local, columns = within_stages(train), []
    for index, mesh in enumerate(dynamics.meshes):
        column = {"in_its_stage": local[index]} if local else {}
        column |= _figures(mesh, factors[index] if factors else None)
        columns.append((train.meshes[index].name, column))
    swept = f"{shown(dynamics.speeds[0])} to {shown(dynamics.speeds[-1])} rpm"
    title = f"Meshes, simulated from {swept} at nominal load, with tip contact"
    groups = (columns[i : i + _MESHES_ABREAST] for i in range(0, len(columns), _MESHES_ABREAST))
    tables = [side_by_side(title, dict(group), 3, _NAMES) for group in groups]
    return [*tables[:-1], replace(tables[-1], note=_SIMULATED + _BESIDE_KV * bool(rating))]


def _figures(mesh: MeshSweep, rated: float | None) -> dict[str, Any]:
    point, error = mesh.operating_point, mesh.operating_point.transmission_error_um
    stresses = zip(mesh.root_stress, point.root_stress, strict=True)
    return {
        **{key: figures(mesh)[key] for key in ("resonance_speeds", "equivalent_mass")},
        "highest_dynamic_factor": float(max(*mesh.run_up, *mesh.run_down, point.dynamic_factor)),
        "highest_root_stress": Quantity([max(*swept, there) for swept, there in stresses], "MPa"),
        "teeth_separate": any(mesh.separation),
        "coast_flanks_strike": any(mesh.back_side_impact),
        "design_speed": Quantity(point.speed, "rpm"),
        "dynamic_factor_there": point.dynamic_factor,
        "rated": rated,
        "transmission_error_there_um": Quantity(error.max() - error.min(), "µm"),
        "root_stress_there": Quantity(point.root_stress, "MPa"),
    }


def _bearings(train: Machine, dynamics: Dynamics) -> Table:
    """Forces that cancel are shown as 0, and not as their rounding errors."""
    nil = 1e-4 * max(float(bearing.highest_force.max()) for bearing in dynamics.bearings)
    rows = []
    for bearing in dynamics.bearings:
        highest = max(*bearing.highest_force, bearing.operating_force)
        forces = (bearing.static_force, bearing.operating_force, highest)
        rows.append([bearing.name, *(shown(force * (force > nil), 3) for force in forces)])
    header = ["Of", *(Heading(name, "N") for name in _FORCES)]
    note = "Each is the radial force of the teeth on all the bearings of that part together."
    note += _EQUAL_PLANETS * bool(train.scheme.planet)
    return Table("Bearing forces", header, rows, note=note)
