"""Searching for the smallest reducer that carries a duty, among asymmetric and symmetric teeth."""

import math
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from asymgear.design import Design, parse_design
from asymgear.errors import DesignError
from asymgear.files import PathLike
from asymgear.findings import Finding, Key, listed
from asymgear.results import (
    DETAIL,
    Degrees,
    Mm,
    Module,
    Nm,
    Percent,
    Progress,
    Result,
    Um,
    no_progress,
)
from asymgear.synthesis.search.cluster import cluster
from asymgear.synthesis.search.family import ROUNDS, Run, made_asymmetric, search_stage
from asymgear.synthesis.search.outline import Outline
from asymgear.synthesis.search.plan import Plan, plans
from asymgear.synthesis.search.space import SearchRequest, check_ratable
from asymgear.synthesis.search.stage import Stage, ratio_of
from asymgear.synthesis.search.steps import Point, finish
from asymgear.synthesis.search.tasks import Journal, Task, local_cores, run_tasks

_MOST_PLANS = 3
"""If a plan leads to no design, the next is tried."""
_KEPT_ON_THE_WAY = 2
"""Of a stage that is not the last."""


@dataclass(frozen=True)
class CandidateStage(Result):
    """One stage of a row. The teeth of a planetary stage are those of sun, planet and ring."""

    kind: str
    ratio: float
    module: Module[float]
    teeth: tuple[int, ...]
    pressure_angles: Degrees[tuple[Any, ...]]
    face_width: Mm[float]


@dataclass(frozen=True)
class Candidate(Result):
    """One row. Safeties are the lowest of the loaded flanks; the volume is in cm³.

    The figures of teeth and mesh are those of the last stage, which carries the most.
    """

    rank: int
    symmetric: bool
    module: Module[float]
    teeth: tuple[int, ...]
    pressure_angles: Degrees[tuple[Any, ...]]
    profile_shifts: tuple[float | None, ...]
    face_width: Mm[float]
    center_distance: Mm[float]
    volume: Annotated[float, "cm³"]
    safety_contact: float | None
    safety_root: float | None
    efficiency: float
    transmission_error_um: Um[float]
    design: Design = field(metadata=DETAIL)
    tip_relief_um: Um[float] = 0.0
    torque_capacity: Nm[float | None] = None
    limit: str | None = None
    """The way to fail that has the least reserve."""
    ratio: float | None = None
    """Input speed over output speed, whichever way the output turns."""
    outer_size: Mm[tuple[float, ...]] = ()
    """Length, height and depth of all gears and carriers, in mm."""
    stages: tuple[CandidateStage, ...] = ()


@dataclass(frozen=True)
class Ranking(Result):
    """What `search` returns, smallest first."""

    candidates: list[Candidate]
    volume_saving: Percent[float | None]
    """What asymmetric teeth save over the best symmetric design, in percent."""
    screened: int


class _Work:
    """Runs rounds of tasks, and reports how far the rounds that are expected have come."""

    def __init__(self, runner: Any, journal: Journal, progress: Progress) -> None:
        self.runner, self.journal, self.progress = runner, journal, progress
        self.done, self.left, self.screened = 0.0, 40, 0

    def run(self, tasks: list[Task]) -> list[Any]:
        share = (1 - self.done) / (self.left + 1) / max(len(tasks), 1)
        self.left = max(self.left - 1, 1)

        def finished() -> None:
            self.done += share
            self.progress(self.done)

        return run_tasks(tasks, self.runner, self.journal, finished)


def search(
    request: SearchRequest,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    journal: PathLike | None = None,
    progress: Progress = no_progress,
) -> Ranking:
    """Choose the stages, screen and refine their forms, and size the best by the full analysis.

    It runs on `workers` local processes, by default one a core, or on a dask `scheduler`.
    With a `journal` file, a search that was interrupted goes on where it stopped.
    """
    check_ratable(request)
    if workers is not None and not 1 <= workers <= 1024:
        raise DesignError(f"workers = {workers} cannot be used; give 1 to 1024")
    rows: list[dict[str, Any]] = []
    with cluster(scheduler) if scheduler else local_cores(workers) as runner:
        work = _Work(runner, Journal(journal), progress)
        for plan in plans(request, work.run)[:_MOST_PLANS]:
            work.left = 2 * ROUNDS * len(plan.kinds)
            if rows := _both_families(request, plan, work):
                break
    if not rows:
        raise DesignError(_nothing_found(request))
    progress(1.0)
    rows.sort(key=lambda row: row["volume"])
    candidates = [_candidate(rank, row) for rank, row in enumerate(rows, 1)]
    smallest = {c.symmetric: c.volume for c in reversed(candidates)}
    saving = 100 * (1 - candidates[0].volume / smallest[True]) if True in smallest else None
    return Ranking(candidates, saving, work.screened)


Chain = list[tuple[Stage, list[Point]]]
"""Each stage with its finished designs. The first of each is what the next stage follows."""


def _both_families(request: SearchRequest, plan: Plan, work: _Work) -> list[dict[str, Any]]:
    """Asymmetric teeth start from the symmetric winner, which is one of them."""
    symmetric = _chain(request, plan, work, None)
    asymmetric = _chain(request, plan, work, symmetric)
    chains = (c[-1][1] if len(c) == len(plan.kinds) else [] for c in (symmetric, asymmetric))
    even, uneven = ([point["row"] for point in points] for points in chains)
    if even and min((row["volume"] for row in uneven), default=math.inf) >= even[0]["volume"]:
        uneven = [*_from_winner(symmetric, work.run), *uneven][: request.keep]
    return even + uneven


def _chain(request: SearchRequest, plan: Plan, work: _Work, symmetric: Chain | None) -> Chain:
    """Stage by stage, so that each meets the true torque and the ratio and space that are left."""
    chain: Chain = []
    for index, kind in enumerate(plan.kinds):
        won = [points[0] for _, points in chain]
        before = math.prod(ratio_of(point["teeth"]) for point in won)
        ratio = math.prod(plan.ratios[: index + 1]) / before
        outlines = tuple(Outline(*point["outline"]) for point in won)
        rest = (plan.spaces[index], plan.kinds[index + 1 :])
        stage = Stage(request, kind, ratio, before, outlines, *rest)
        keep = _KEPT_ON_THE_WAY if stage.later else request.keep
        winner = symmetric[index][1][0] if symmetric and index < len(symmetric) else None
        earlier = [point["design"] for point in won]
        work.screened += request.samples
        points = search_stage(stage, work.run, earlier, keep, symmetric is None, winner)
        if not points and stage.space != plan.spaces[-1]:  # its share was only an estimate
            stage = replace(stage, space=plan.spaces[-1])
            points = search_stage(stage, work.run, earlier, keep, symmetric is None, winner)
        if not points:
            break
        chain.append((stage, points))
    return chain


def _from_winner(symmetric: Chain, run: Run) -> list[dict[str, Any]]:
    """The symmetric winner's own teeth and modules, with the coast angle set free."""
    won: list[Point] = []
    for stage, (winner, *_) in symmetric:
        stage = replace(stage, earlier=tuple(Outline(*point["outline"]) for point in won))
        designs = [point["design"] for point in won]
        (finished,) = run([(finish, stage, made_asymmetric(winner), designs)])
        if finished is None:
            return []
        won.append(finished)
    return [won[-1]["row"]]


def _nothing_found(request: SearchRequest) -> str:
    names = "max_length", "max_height", "max_depth", "max_center_distance", "max_face_width"
    raised = listed([*(Key(name) for name in names if getattr(request, name)), "tolerance"])
    other = "" if request.layout == "any" else Finding(' try {layout="any"},')
    return Finding(
        "no design carries this duty; raise {} or samples,{} lower the reserve or the temperature,"
        " or use a stronger material or an oil of a higher {scuffing_stage}",
        raised,
        other,
    )


def _candidate(rank: int, row: dict[str, Any]) -> Candidate:
    design = parse_design(row["design"])
    parts = design.stages or (design,)
    stages, last = tuple(map(_described, parts)), parts[-1]
    figures: dict[str, Any] = row | {"design": design, "outer_size": tuple(row["outer_size"])}
    return Candidate(
        rank=rank,
        symmetric=all(part.coast_pressure_angle is None for part in parts),
        module=last.module,
        teeth=stages[-1].teeth,
        pressure_angles=stages[-1].pressure_angles,
        profile_shifts=tuple(gear.profile_shift for gear in last.gears),
        face_width=stages[-1].face_width,
        tip_relief_um=last.gears[0].tip_relief_um,
        stages=stages,
        **figures,
    )


def _described(design: Design) -> CandidateStage:
    teeth, drive = [gear.teeth for gear in design.gears], design.drive_pressure_angle
    angles = drive, design.coast_pressure_angle or drive
    width = design.gears[0].face_width
    return CandidateStage(design.kind, ratio_of(teeth), design.module, tuple(teeth), angles, width)
