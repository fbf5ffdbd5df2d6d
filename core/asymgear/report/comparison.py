"""What asymmetry bought: a design beside the best symmetric teeth in the same space."""

from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.findings import Finding
from asymgear.layout import lay_out
from asymgear.rating import modes
from asymgear.report.labels import Heading, figures, label, shown
from asymgear.report.tables.ratings import worst_of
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
        stated, other = analysis if plain is design else analyze(plain), analyze(rival)
    except DesignError as error:
        return [error.finding.of("There is no comparison")], None
    paragraphs = [_finding(stated, other), _rules(plain, rival)]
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
    return paragraphs, comparison_table(stated, other)


def _capacity(analysis: Analysis) -> float:
    return (analysis.verdict and analysis.verdict.torque_capacity) or 0.0


def _finding(stated: Analysis, other: Analysis) -> str:
    ours, theirs = _capacity(stated), _capacity(other)
    if not ours and not theirs:
        return (
            "Asymmetry buys nothing here: neither these teeth nor symmetric ones hold any torque."
        )
    carried = Finding(
        "these teeth carry {:.4g N·m}, and the best symmetric teeth found for the same space carry"
        " {:.4g N·m}",
        *(ours, theirs),
    )
    if not theirs:
        return Finding("Only the asymmetric teeth hold: {}.", carried)
    gain = 100 * (ours / theirs - 1)
    if gain >= _NOTICEABLE:
        return Finding("Asymmetry buys {:.0f} % more torque: {}.", gain, carried)
    if gain > -_NOTICEABLE:
        within = f"Asymmetry buys nothing here, to within {_NOTICEABLE:g} % of torque"
        return Finding("{}: {}.", within, carried)
    return Finding(
        "Asymmetry buys nothing here: {}. That judges these teeth as they are; asymmetric teeth"
        " with other angles, shifts or depths may do better than both.",
        carried,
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
    flanks = [figures(mesh.drive.without_assumed_wear()) for mesh in analysis.meshes]
    forces = [figures(mesh.drive.forces) for mesh in analysis.meshes if mesh.drive.forces]
    safeties: dict[str, float] = {}
    for check in analysis.verdict.checks if analysis.verdict else []:
        if check.mode in modes.OF_GEOMETRY:
            continue
        name = f"Safety: {check.mode}"
        safeties[name] = min(check.safety, safeties.get(name, check.safety))
    running = {key: worst_of(flanks, key, min) for key in ("contact_ratio", "film_min_um")}
    running |= {key: worst_of(flanks, key, max) for key in _HIGHEST}
    running["radial_force"] = worst_of(forces, "radial", max)
    return {
        Heading("Torque capacity", "N·m"): as_in_the_verdict(_capacity(analysis)),
        **safeties,
        **{label(key, figure): figure.value for key, figure in running.items()},
        "Loss [% of power]": 100 * (1 - analysis.efficiency),
    }


def comparison_table(stated: Analysis, other: Analysis) -> Table:
    def change(ours: float, theirs: float) -> str:
        return f"{100 * (ours / theirs - 1):+.1f} %" if theirs and ours + theirs < 1e99 else "–"

    ours, theirs = _figures(stated), _figures(other)
    both = [(name, value, theirs.get(name)) for name, value in ours.items() if value is not None]
    rows = [[name, shown(a), shown(b), change(a, b)] for name, a, b in both if b is not None]
    angles = f"{stated.drive_pressure_angle:.3g}° / {stated.coast_pressure_angle:.3g}°"
    header = ["", angles, f"symmetric {other.drive_pressure_angle:.3g}°", "change"]
    title = "Worst gear and mesh; figures below the safeties are of forward running"
    return Table(title, header, rows)
