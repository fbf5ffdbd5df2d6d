"""The dynamics paper's three pairs, with drive flanks of 20°, 30° and 35°.

The paper gives no torque; 40 N·m is what its stiffness and transmission error imply.
Usage: python examples/dynamics_comparison.py FOLDER
"""

import math
import sys
from pathlib import Path

import asymgear
from asymgear.report.canvas import new_figure, save_figure

ANGLES = 20, 30, 35


def design(drive_angle: float) -> asymgear.Design:
    """Its masses, 1.2 and 2.4 kg, are taken as those on the line of action."""
    gears = tuple(
        asymgear.Gear(
            teeth=teeth,
            face_width=25.4,
            inertia=mass * (1.5e-3 * teeth * math.cos(math.radians(drive_angle))) ** 2,
        )
        for teeth, mass in ((32, 1.2), (64, 2.4))
    )
    return asymgear.Design(
        module=3,
        drive_pressure_angle=drive_angle,
        coast_pressure_angle=20,
        gears=gears,
        load=asymgear.Load(torque=40, speed=1000),
        lubricant=asymgear.Lubricant(grade=100, temperature=40, friction_law="power-law"),
    )


if __name__ == "__main__":
    figure, (factor, error) = new_figure(1, 2, 3.5)
    for angle in ANGLES:
        sweep = asymgear.sweep_speeds(design(angle))
        point = sweep.meshes[0].operating_point
        print(
            f"{angle}°: resonance {sweep.resonance_speed:.0f} rpm, peak"
            f" {sweep.dynamic_factor.max():.2f}"
        )
        factor.plot(sweep.speeds, sweep.dynamic_factor, label=f"{angle}°/20°")
        error.plot(point.phase, point.static_transmission_error_um)
    factor.set(xlabel="Speed [rpm]", ylabel="Dynamic factor")
    error.set(xlabel="Mesh cycle", ylabel="Static transmission error [µm]")
    factor.legend()
    save_figure(figure, Path(sys.argv[1]) / "dynamics.png")
