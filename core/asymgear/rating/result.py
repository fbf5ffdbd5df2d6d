"""The rating of a whole train. Two-element lists are in the order of the mesh's gears."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.flank import Flank
from asymgear.loads.cases import reference_torque
from asymgear.loads.shafts.checks import check_shafts
from asymgear.machine.cylindrical.backlash import BacklashLimits
from asymgear.machine.model import Train
from asymgear.rating import flank_rating, jamming, ranges, summary
from asymgear.rating.checks import findings
from asymgear.rating.flank_rating import FlankRating, Pair
from asymgear.rating.iso6336 import face_slices
from asymgear.rating.loading import ElementsFor, loadings
from asymgear.rating.modes import WEAR
from asymgear.rating.outcome import Verdict
from asymgear.rating.shafts import ShaftRating, shaft_ratings
from asymgear.rating.summary import GearData, PlanetaryData
from asymgear.rating.verdict import verdict
from asymgear.results import Result

Flanks = TypeVar("Flanks", bound=FlankRating)


@dataclass(frozen=True)
class MeshResult(Result, Generic[Flanks]):
    gears: tuple[int, int]
    center_distance: float
    backlash: float | None
    clearance: Pair
    drive: Flanks
    coast: Flanks
    working_pitch_diameters: tuple[float | None, ...] = ()
    """Of the circles that roll on each other. A rack has none."""
    backlash_limits: BacklashLimits | None = None
    """None where the design states neither allowances nor a `[housing]`."""


@dataclass(frozen=True, kw_only=True)
class Rating(Result, Generic[Flanks]):
    """What `rate` returns."""

    verdict: Verdict | None
    name: str
    kind: str
    module: float | None
    """A gearbox has this and the next three figures, its gears and its meshes only in `stages`."""
    drive_pressure_angle: float | None
    coast_pressure_angle: float | None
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

    def lowest(self, key: str) -> float | None:
        """The lowest of a figure, such as `safety_root`, over all loaded flanks."""
        meshes = [mesh for stage in self.stages or [self] for mesh in stage.meshes]
        flanks = [flank for mesh in meshes for flank in (mesh.drive, mesh.coast) if flank.loaded]
        figures = (getattr(flank, key) for flank in flanks)
        values = (v for f in figures for v in (f if isinstance(f, tuple) else [f]))
        return min((value for value in values if value is not None), default=None)


def rate_train(train: Train, elements: ElementsFor | None = None) -> Rating[FlankRating]:
    """Of one stage. `elements` gives what finite elements know of a flank pair, if anything."""
    check_shafts(train)
    design, warnings = train.design, [*train.warnings, *train.notes]
    has_load = bool(train.meshes and reference_torque(design.load))
    loaded = [own.scaled(design, 1.0) for own in loadings(train, elements)] if has_load else []
    stated = [own for own in loaded if own.loading.nominal.stated]
    found = findings(design, stated)
    shown = found + findings(design, [own for own in loaded if not own.loading.nominal.stated])
    flanks = {}
    for own in loaded:
        duty = own.loading.nominal
        flanks[duty.mesh.index, duty.direction] = flank_rating.under_load(design, own, shown)
        warnings += ranges.range_warnings(design, own)

    def flank(mesh: Mesh, way: Flank) -> FlankRating:
        return flanks.get((mesh.index, way)) or flank_rating.unloaded(mesh, way)

    meshes = [
        MeshResult(
            (mesh.first + 1, mesh.first + 2),
            mesh.center_distance,
            None if design.coast_relief else round(mesh.backlash, 9) + 0.0,
            (mesh.clearance(0), mesh.clearance(1)),
            flank(mesh, Flank.DRIVE),
            flank(mesh, Flank.COAST),
            working_pitch_diameters=summary.working_pitch_diameters(mesh),
            backlash_limits=jamming.limits(design, mesh, stated),
        )
        for mesh in train.meshes
    ]
    worn = any(finding.check.mode == WEAR for finding in shown)
    sliced = [face_slices.applies(own.loading.nominal) for own in loaded]
    methods = ranges.methods(design, worn, sliced) if meshes else []
    methods += [jamming.METHOD] * any(mesh.backlash_limits for mesh in meshes)
    if not has_load:  # then there is no verdict to say so
        warnings += jamming.warnings(train)
    return Rating(
        verdict=verdict(train, stated, found) if has_load else None,
        name=design.name,
        kind=design.kind,
        module=design.module,
        drive_pressure_angle=design.drive_pressure_angle,
        coast_pressure_angle=train.coast_pressure_angle,
        asymmetry_factor=summary.asymmetry_factor(train),
        ratio=summary.ratio(train),
        gears=summary.gear_data(train),
        meshes=meshes,
        planetary=summary.planetary_data(train),
        shafts=shaft_ratings(train) if has_load else [],
        methods=methods,
        warnings=list(dict.fromkeys(warnings)),
    )
