"""The rating of a whole train. Two-element lists are in the order of the mesh's gears."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from asymgear.findings import as_finding
from asymgear.geometry import Flank, Mesh
from asymgear.machine import Machine
from asymgear.machine.cylindrical.backlash import BacklashLimits
from asymgear.machine.shaft_checks import check_shafts
from asymgear.rating import flank_rating, jamming, ranges, summary
from asymgear.rating.flank_rating import FlankRating, Pair
from asymgear.rating.iso6336 import face_slices
from asymgear.rating.loading import ElementsFor, Service, loadings
from asymgear.rating.modes import WEAR
from asymgear.rating.outcome import Verdict
from asymgear.rating.raters import check_all
from asymgear.rating.shafts import ShaftRating, shaft_ratings
from asymgear.rating.summary import GearData, PlanetaryData
from asymgear.rating.verdict import joint_verdict, stage_verdict
from asymgear.results import Degrees, Mm, Module, Result

Flanks = TypeVar("Flanks", bound=FlankRating)


@dataclass(frozen=True)
class MeshResult(Result, Generic[Flanks]):
    gears: tuple[int, int]
    center_distance: Mm[float]
    backlash: Mm[float | None]
    clearance: Mm[Pair]
    drive: Flanks
    coast: Flanks
    working_pitch_diameters: Mm[tuple[float | None, ...]] = ()
    """Of the circles that roll on each other. A rack has none."""
    backlash_limits: BacklashLimits | None = None
    """None where the design states neither allowances nor a `[housing]`."""


@dataclass(frozen=True, kw_only=True)
class Rating(Result, Generic[Flanks]):
    """What `rate` returns."""

    verdict: Verdict | None
    name: str
    kind: str
    module: Module[float | None]
    """A gearbox has this and the next three figures, its gears and its meshes only in `stages`."""
    drive_pressure_angle: Degrees[float | None]
    coast_pressure_angle: Degrees[float | None]
    asymmetry_factor: float | None
    ratio: float | None
    gears: list[GearData]
    meshes: list[MeshResult[Flanks]]
    planetary: PlanetaryData | None
    shafts: list[ShaftRating] = field(default_factory=list)
    """One for each `[gears.shaft]`, where there is a torque. A gearbox has them in `stages`."""
    methods: list[str] = field(default_factory=list)
    warnings: list[str]
    stages: Sequence["Rating[Flanks]"] = ()
    """Of a gearbox: what each stage gives alone, under the load that reaches it."""

    @property
    def each_stage(self) -> Sequence["Rating[Flanks]"]:
        """Its `stages`, or else itself."""
        return self.stages or [self]

    def lowest(self, key: str) -> float | None:
        """The lowest of a figure, such as `safety_root`, over all loaded flanks."""
        meshes = [mesh for stage in self.each_stage for mesh in stage.meshes]
        flanks = [flank for mesh in meshes for flank in (mesh.drive, mesh.coast) if flank.loaded]
        figures = (getattr(flank, key) for flank in flanks)
        values = (v for f in figures for v in (f if isinstance(f, tuple) else [f]))
        return min((value for value in values if value is not None), default=None)


def rate_machine(machine: Machine, elements: ElementsFor | None = None) -> Rating[FlankRating]:
    """`elements` gives what finite elements know of a flank pair, if anything."""
    return grouped(machine, [rate_stage(machine, n, elements) for n in range(len(machine.stages))])


def grouped(machine: Machine, stages: Sequence[Rating[Flanks]]) -> Rating[Flanks]:
    """The results of all stages as one. Where they have no names, there is one, and that is it."""
    if not machine.grouped:
        return stages[0]
    verdicts = [stage.verdict for stage in stages if stage.verdict]
    each = zip(machine.places, stages, strict=True)
    return Rating(
        verdict=joint_verdict(machine, verdicts) if verdicts else None,
        name=machine.design.name,
        kind=machine.design.kind,
        module=None,
        drive_pressure_angle=None,
        coast_pressure_angle=None,
        asymmetry_factor=None,
        ratio=summary.ratio(machine),
        gears=[],
        meshes=[],
        planetary=None,
        methods=list(dict.fromkeys(text for stage in stages for text in stage.methods)),
        warnings=[as_finding(text).of(place) for place, stage in each for text in stage.warnings],
        stages=list(stages),
    )


def rate_stage(machine: Machine, index: int, elements: ElementsFor | None) -> Rating[FlankRating]:
    check_shafts(machine)
    stage = machine.stages[index]
    design, warnings = stage.design, list[str]([*stage.warnings, *stage.notes])
    has_load = bool(stage.meshes and design.load.reference_torque)
    unscaled = loadings(machine, elements, stage=index) if has_load else []
    loaded = [loading.scaled(design, 1.0) for loading in unscaled]
    stated = [pair for pair in loaded if pair.loading.nominal.stated]
    idle = [pair for pair in loaded if not pair.loading.nominal.stated]
    service = Service(machine, index, stated)
    checked = check_all(service) if has_load else []
    shown = checked + (check_all(Service(machine, index, idle)) if idle else [])
    flanks = {}
    for pair in loaded:
        duty = pair.loading.nominal
        flanks[duty.mesh.index, duty.direction] = flank_rating.under_load(design, pair, shown)
        warnings += ranges.range_warnings(design, pair)

    def flank(mesh: Mesh, way: Flank) -> FlankRating:
        return flanks.get((mesh.index, way)) or flank_rating.unloaded(mesh, way)

    meshes = [
        MeshResult(
            mesh.numbers,
            mesh.center_distance,
            None if design.coast_relief else round(mesh.backlash, 9) + 0.0,
            (mesh.clearance(0), mesh.clearance(1)),
            flank(mesh, Flank.DRIVE),
            flank(mesh, Flank.COAST),
            working_pitch_diameters=summary.working_pitch_diameters(mesh),
            backlash_limits=jamming.limits(design, mesh, stated),
        )
        for mesh in stage.meshes
    ]
    worn = any(rated.check.mode == WEAR for rated in shown)
    sliced = [face_slices.applies(pair.loading.nominal) for pair in loaded]
    methods = ranges.methods(design, worn, sliced) if meshes else []
    methods += [jamming.METHOD] * any(mesh.backlash_limits for mesh in meshes)
    if not has_load:  # then there is no verdict to say so
        warnings += jamming.warnings(stage)
    return Rating(
        verdict=stage_verdict(service, checked) if has_load else None,
        name=design.name,
        kind=design.kind,
        module=design.module,
        drive_pressure_angle=design.drive_pressure_angle,
        coast_pressure_angle=stage.coast_pressure_angle,
        asymmetry_factor=summary.asymmetry_factor(stage),
        ratio=summary.ratio(stage),
        gears=summary.gear_data(stage),
        meshes=meshes,
        planetary=summary.planetary_data(stage),
        shafts=shaft_ratings(machine, index) if has_load else [],
        methods=methods,
        warnings=list(dict.fromkeys(warnings)),
    )
