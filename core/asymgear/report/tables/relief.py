"""The answer of `suggest_relief` as tables: before and after, and what to grind."""

from dataclasses import replace

from asymgear.findings import Finding
from asymgear.report.labels import Heading, figures, shown
from asymgear.report.tables.table import Table, side_by_side
from asymgear.synthesis.relief.result import Direction, Relief

RUNNING = {"drive": "Forward running", "coast": "Reverse running"}


def relief_tables(result: Relief) -> list[Table]:
    return [*map(_before_and_after, result.directions), *_modifications(result)]


def _before_and_after(direction: Direction) -> Table:
    def row(name: str, torque: float | str, before: float, after: float, digits: int) -> list[str]:
        change = f"{round(100 * (after / before - 1)):+d} %" if before else "–"
        return [name, shown(torque), shown(before, digits), shown(after, digits), change]

    name = Heading("Peak pressure", "MPa")
    rows = [
        row(name, at.torque, at.contact_pressure_before, at.contact_pressure_max, 4)
        for at in direction.torques
    ]
    limits = direction.helix_tolerance_um, direction.profile_tolerance_um
    at_worst = Finding("The same at worst: helix ±{:.0f µm}, profile ±{:.0f µm}", *limits)
    worst = direction.worst_pressure_before, direction.worst_pressure
    torque: float | str = "any" if direction.torques[1:] else direction.torques[0].torque
    rows.append(row(Heading(at_worst, "MPa"), torque, *worst, 4))
    name = Heading("Transmission error, peak to peak", "µm")
    rows += [
        row(name, at.torque, at.transmission_error_before_um, at.transmission_error_um, 3)
        for at in direction.torques
    ]
    gears, highest = direction.contacts[0].duty.mesh.numbers, direction.torques[0].torque
    stresses = zip(direction.root_stress_before, direction.root_stress_fe, strict=True)
    rows += [
        row(Heading(f"Root stress of gear {gear}", "MPa"), highest, *both, 3)
        for gear, both in zip(gears, stresses, strict=True)
    ]
    title = f"{RUNNING[direction.direction]}, without K factors (torques on the mesh's first gear)"
    return Table(title, ["", Heading("Torque", "N·m"), "Before", "After", "Change"], rows)


def _modifications(result: Relief) -> list[Table]:
    sides = [side for side in result.modifications if side.modification.depths]
    stated = {f"Gear {s.gear}, {s.flank} flank": figures(s.modification).items() for s in sides}
    columns = {
        name: {key: replace(figure, value=figure.value or None) for key, figure in items}
        for name, items in stated.items()
    }
    title = f"Modifications (tip and root reliefs are {result.tip_relief_shape})"
    return [side_by_side(title, columns)] if columns else []
