"""What asymmetry bought: a design beside the best symmetric teeth in the same space."""

from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.layout import lay_out
from asymgear.rating import modes
from asymgear.report.labels import label, shown
from asymgear.report.tables.stages import as_in_the_verdict
from asymgear.report.tables.table import Table
from asymgear.synthesis import symmetric

_HIGHEST = "contact_stress_pitch", "root_stress_fe", "root_compression_fe", "transmission_error_um"
_NOTICEABLE = 2.0
"""In percent of torque: a smaller gain lies within what the search for symmetric teeth misses."""


def comparison_section(design: Design, analysis: Analysis) -> tuple[list[str], Table | None]:
    """Paragraphs, and a table where there is something to compare."""
    if analysis.drive_pressure_angle == analysis.coast_pressure_angle and not design.coast_relief:
        return ["Nothing: these teeth are symmetric."], None
    if analysis.verdict is None or analysis.verdict.torque_capacity is None:
        return ["There is no comparison: without a complete verdict there is no capacity."], None
    try:
        plain = symmetric.with_plain_roots(design)
        rival = symmetric.best_symmetric(plain)
        if rival is None:
            return [
                "There is no comparison: no symmetric teeth were found that mesh in this space"
                " without undercut, interference, thin tips or too little contact."
            ], None
        own, other = analysis if plain is design else analyze(plain), analyze(rival)
    except DesignError as error:
        return [f"There is no comparison: {error}"], None
    paragraphs = [_finding(own, other), _rules(plain, rival)]
    if plain is not design:
        paragraphs.append(
            "Symmetric teeth can have optimised roots too. Both sides are therefore compared with"
            " full-round roots, so the figures here differ from those of the verdict."
        )
    if design.rating.root_stress == "formula":
        paragraphs.append(
            "Capacity and safety against breakage rest on the ISO formula, which is more cautious"
            ' at high angles than finite elements; root_stress = "finite-elements" rates on those.'
        )
    return paragraphs, comparison_table(own, other)


def _capacity(analysis: Analysis) -> float:
    return (analysis.verdict and analysis.verdict.torque_capacity) or 0.0


def _finding(own: Analysis, other: Analysis) -> str:
    ours, theirs = _capacity(own), _capacity(other)
    if not ours and not theirs:
        return (
            "Asymmetry buys nothing here: neither these teeth nor symmetric ones hold any torque."
        )
    figures = (
        f"these teeth carry {ours:.4g} N·m, and the best symmetric teeth found for the same space"
        f" carry {theirs:.4g} N·m"
    )
    if not theirs:
        return f"Only the asymmetric teeth hold: {figures}."
    gain = 100 * (ours / theirs - 1)
    if gain >= _NOTICEABLE:
        return f"Asymmetry buys {gain:.0f} % more torque: {figures}."
    if gain > -_NOTICEABLE:
        return f"Asymmetry buys nothing here, to within {_NOTICEABLE:g} % of torque: {figures}."
    return (
        f"Asymmetry buys nothing here: {figures}. That judges these teeth as they are; asymmetric"
        " teeth with other angles, shifts or depths may do better than both."
    )


def _rules(design: Design, rival: Design) -> str:
    def listed(key: str) -> str:
        return shown([round(getattr(gear, key), 3) for gear in rival.gears])

    return (
        "The symmetric gears have the same teeth, module, centre distances, widths, materials,"
        " tip relief, kind of root and duty. Their angle, shifts and depths are chosen for the"
        f" highest capacity, with top lands of {symmetric.top_land_limit(lay_out(design)):.2f}"
        f" modules or more: {rival.drive_pressure_angle:g}°, profile shifts"
        f" {listed('profile_shift')}, addenda {listed('addendum')} and dedenda"
        f" {listed('dedendum')}."
    )


def _figures(analysis: Analysis) -> dict[str, Any]:
    """By label; the worst of all meshes and gears."""

    def values(key: str) -> list[float]:
        found = [getattr(mesh.drive, key) for mesh in analysis.meshes]
        return [
            v
            for item in found
            for v in (item if isinstance(item, tuple) else [item])
            if v is not None
        ]

    safeties: dict[str, float] = {}
    for check in analysis.verdict.checks if analysis.verdict else []:
        if check.mode in modes.OF_GEOMETRY:
            continue
        name = f"Safety: {check.mode}"
        safeties[name] = min(check.safety, safeties.get(name, check.safety))
    running = {
        **{key: min(values(key), default=None) for key in ("contact_ratio", "film_min_um")},
        **{key: max(values(key), default=None) for key in _HIGHEST},
        "radial_force": max(
            mesh.drive.forces.radial for mesh in analysis.meshes if mesh.drive.forces
        ),
    }
    return {
        label("torque_capacity"): as_in_the_verdict(_capacity(analysis)),
        **safeties,
        **{label(key): value for key, value in running.items()},
        "Loss [% of power]": 100 * (1 - analysis.efficiency),
    }


def comparison_table(own: Analysis, other: Analysis) -> Table:
    def change(ours: float, theirs: float) -> str:
        return f"{100 * (ours / theirs - 1):+.1f} %" if theirs and ours + theirs < 1e99 else "–"

    ours, theirs = _figures(own), _figures(other)
    rows = [
        [name, shown(value), shown(theirs[name]), change(value, theirs[name])]
        for name, value in ours.items()
        if value is not None and theirs.get(name) is not None
    ]
    angles = f"{own.drive_pressure_angle:.3g}° / {own.coast_pressure_angle:.3g}°"
    header = ["", angles, f"symmetric {other.drive_pressure_angle:.3g}°", "change"]
    return Table(
        "Worst gear and mesh; figures below the safeties are of forward running", header, rows
    )
