"""The answer of `suggest_relief` as tables: before and after, and what to grind."""

from typing import TYPE_CHECKING

from asymgear.report.labels import shown
from asymgear.report.tables.table import Table, side_by_side

if TYPE_CHECKING:
    from asymgear.synthesis.relief.result import Direction, Relief

RUNNING = {"drive": "Forward running", "coast": "Reverse running"}


def relief_tables(result: "Relief") -> list[Table]:
    return [*map(_before_and_after, result.directions), *_modifications(result)]


def _before_and_after(direction: "Direction") -> Table:
    def row(name: str, torque: float | str, before: float, after: float, digits: int) -> list[str]:
        change = f"{round(100 * (after / before - 1)):+d} %" if before else "–"
        return [name, shown(torque), shown(before, digits), shown(after, digits), change]

    rows = [
        row(
            "Peak pressure [MPa]", at.torque, at.contact_pressure_before, at.contact_pressure_max, 4
        )
        for at in direction.torques
    ]
    limits = f"helix ±{direction.helix_tolerance_um:.0f} µm"
    limits += f", profile ±{direction.profile_tolerance_um:.0f} µm"
    worst = direction.worst_pressure_before, direction.worst_pressure
    torque: float | str = "any" if direction.torques[1:] else direction.torques[0].torque
    rows.append(row(f"The same at worst: {limits} [MPa]", torque, *worst, 4))
    name = "Transmission error, peak to peak [µm]"
    rows += [
        row(name, at.torque, at.transmission_error_before_um, at.transmission_error_um, 3)
        for at in direction.torques
    ]
    first, highest = direction.contacts[0].duty.mesh.first + 1, direction.torques[0].torque
    stresses = zip(direction.root_stress_before, direction.root_stress_fe, strict=True)
    rows += [
        row(f"Root stress of gear {gear} [MPa]", highest, *both, 3)
        for gear, both in enumerate(stresses, first)
    ]
    title = f"{RUNNING[direction.direction]}, without K factors (torques on the mesh's first gear)"
    return Table(title, ["", "Torque [N·m]", "Before", "After", "Change"], rows)


def _modifications(result: "Relief") -> list[Table]:
    columns = {
        f"Gear {own.gear}, {own.flank} flank": {
            key: value or None for key, value in vars(own.modification).items()
        }
        for own in result.modifications
        if own.modification.depths
    }
    title = f"Modifications (tip and root reliefs are {result.tip_relief_shape})"
    return [side_by_side(title, columns)] if columns else []
