"""What a speed sweep finds."""

from dataclasses import dataclass, field

from asymgear.dynamics.modes import Campbell, Mode
from asymgear.machine.cylindrical.phasing import Harmonic
from asymgear.results import Array, Hz, Kg, MPa, Newtons, Result, Rpm, Um


@dataclass(frozen=True)
class OperatingPoint(Result):
    """The steady motion at the design's speed, over one mesh cycle of the most loaded planet."""

    speed: Rpm[float]
    dynamic_factor: float
    settled: bool
    phase: Array
    transmission_error_um: Um[Array]
    static_transmission_error_um: Um[Array]
    mesh_force: Newtons[Array]
    tooth_load: Newtons[Array]
    """Of the most loaded pair, in N."""
    root_stress: MPa[tuple[float, ...]]
    spectrum_frequencies: Hz[Array]
    spectrum_um: Um[Array]


@dataclass(frozen=True)
class MeshSweep(Result):
    """Arrays follow the sweep's speeds, which are those of the design's input."""

    resonance_speeds: Rpm[list[float]]
    """The main one, and those of the mesh's second and third harmonics."""
    equivalent_mass: Kg[float]
    friction_law: str
    run_up: Array
    run_down: Array
    settled: list[bool]
    separation: list[bool]
    back_side_impact: list[bool]
    transmission_error_um: Um[Array]
    """Peak to peak."""
    root_stress: MPa[tuple[Array, ...]]
    operating_point: OperatingPoint
    gears: tuple[int, int]
    """Counted from 1."""
    contact_model: str = "slices"
    """Which teeth gave the stiffness: "3d" or "slices"."""
    planet_phases: list[float] = field(default_factory=list)
    """The lag of this mesh at each planet, in mesh cycles; without planets, its only lag."""


@dataclass(frozen=True)
class BearingSweep(Result):
    """The radial force on the bearings of one member, in N. Arrays follow the sweep's speeds."""

    name: str
    static_force: Newtons[float]
    highest_force: Newtons[Array]
    """The worse of run-up and run-down."""
    operating_force: Newtons[float]
    """The highest at the design's speed."""


@dataclass(frozen=True)
class Dynamics(Result):
    """What `sweep_speeds` returns. The dynamic factor is the worst of all meshes and both runs."""

    speeds: Rpm[Array]
    dynamic_factor: Array
    resonance_speed: Rpm[float]
    """The lowest main resonance."""
    meshes: list[MeshSweep]
    methods: list[str]
    warnings: list[str]
    natural_frequencies: Hz[list[float]]
    """In Hz, ascending, without the rigid turn."""
    modes: list[Mode]
    campbell: Campbell
    bearings: list[BearingSweep]
    phasing: list[Harmonic]
    """What each harmonic excites or cancels between planets. Meshes count through the train."""
