"""Prabhu Sekar's (2020) two direct designs, of contact ratio 1.8 and 2.2, side by side.

Usage: python examples/wear_comparison.py FOLDER
"""

import dataclasses
import math
import sys
from pathlib import Path

import asymgear
from asymgear.report.canvas import save_figure
from asymgear.report.plots import PLOTS, curve_figure


def request(contact_ratio: float) -> asymgear.DirectRequest:
    return asymgear.DirectRequest(
        teeth=(80, 80), asymmetry_factor=1.1, contact_ratio=contact_ratio, face_width=1
    )


def design(contact_ratio: float) -> asymgear.Design:
    """10 N along the line of action at 150 rpm, on flanks with 0.1 µm of combined RMS roughness."""
    found = asymgear.direct_design(request(contact_ratio)).design
    surface = {
        "material": asymgear.Material(youngs_modulus=210000),
        "flank_roughness_um": 0.1 / 1.25 / 2**0.5,
    }
    base_radius = 40 * math.cos(math.radians(found.drive_pressure_angle))
    return dataclasses.replace(
        found.with_gear(0, **surface).with_gear(1, **surface),
        load=asymgear.Load(torque=10 * base_radius / 1000, speed=150),
        lubricant=asymgear.Lubricant(viscosity=6.5, pressure_viscosity=12.773, friction_law="xu"),
        wear=asymgear.WearOptions(cycles=2000),
    )


if __name__ == "__main__":
    flanks = {f"ε {ratio}": asymgear.analyze(design(ratio)).meshes[0].drive for ratio in (1.8, 2.2)}
    for name, flank in flanks.items():
        print(f"{name}: share {flank.load_share_max:.3f}, wear {flank.wear.depth_um[0]:.4f} µm")
    for title in PLOTS:
        save_figure(
            curve_figure(title, flanks), Path(sys.argv[1]) / f"{title.split()[0].lower()}.png"
        )
