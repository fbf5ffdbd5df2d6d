"""A planetary stage's phases, load shares and cancelled harmonics, as tables."""

from collections.abc import Sequence

from asymgear.rating.summary import PlanetaryData
from asymgear.report.labels import shown
from asymgear.report.tables.table import Table

_LAG = "A lag is how much later than the first planet's first mesh a mesh takes up a new tooth."
_SHARES = (
    " The shares are of the nominal forward torque, with the stated pin errors and exact gears."
    " The largest is {:.3f} times an equal share. The rating uses Kγ = {:.3f}, which also allows"
    " for the gears' tolerances, unless it is stated as mesh_load_factor."
)
_NO_SHARES = " Without pin errors no load shares are computed, and the rating uses Kγ = {:.3f}."
_KINDS = (
    "Harmonic 2 is twice the mesh frequency, and so on. In a rotational mode sun, rings and carrier"
    " only turn, and in a translational mode they only move sideways. In a planet mode they stand"
    " still. With exact gears, a harmonic that cancels for a mode does not make it resonate."
)


def planet_tables(data: PlanetaryData | None, meshes: Sequence[str]) -> list[Table]:
    """`meshes` names the stage's meshes by their gears, as in "1–2"."""
    if data is None:
        return []
    return [_planets(data, meshes), *[_harmonics(data, meshes)] * (data.planets > 1)]


def _planets(data: PlanetaryData, meshes: Sequence[str]) -> Table:
    columns = {"Planet": [str(number) for number in range(1, data.planets + 1)]}
    columns["Stands at [°]"] = [shown(angle, 5) for angle in data.planet_angles]
    for mesh, lags in zip(meshes, data.mesh_phases, strict=True):
        columns[f"Lag of mesh {mesh} [mesh cycles]"] = [f"{round(lag, 3) % 1:.3f}" for lag in lags]
    note = _NO_SHARES.format(data.mesh_load_factor)
    if data.load_shares:
        columns["Load share"] = [f"{share:.1%}" for share in data.load_shares]
        note = _SHARES.format(data.planets * max(data.load_shares), data.mesh_load_factor)
    rows = list(map(list, zip(*columns.values(), strict=True)))
    return Table("Planets", list(columns), rows, note=_LAG + note)


def _harmonics(data: PlanetaryData, meshes: Sequence[str]) -> Table:
    """Meshes that act alike share a row."""
    alike: dict[tuple[int, tuple[str, ...], tuple[str, ...]], list[str]] = {}
    for row in data.phasing:
        alike.setdefault((row.harmonic, row.excites, row.cancels), []).append(meshes[row.mesh - 1])
    rows = [
        [str(order), *(", ".join(words) or "–" for words in (names, excites, cancels))]
        for (order, excites, cancels), names in sorted(alike.items())
    ]
    header = ["Harmonic", "Meshes", "Excites these modes", "Cancels for these"]
    return Table("What cancels between the planets", header, rows, 4, _KINDS)
