"""Everything that can be computed for a loaded train, ready to be shown."""

from dataclasses import dataclass
from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.design import Design
from asymgear.dynamics.results import Dynamics
from asymgear.dynamics.sweep import sweep_speeds
from asymgear.errors import DesignError
from asymgear.findings import as_finding
from asymgear.layout import lay_out
from asymgear.report import plots
from asymgear.report.canvas import image
from asymgear.report.figures.pictures import whole_figure
from asymgear.report.tables import table as tables
from asymgear.report.tables.stages import each_stage
from asymgear.report.tables.vibration import dynamics_tables
from asymgear.results import Progress, part_of

WHOLE = "The whole train (gears that turn as one share a colour)"


@dataclass(frozen=True)
class Study:
    analysis: Analysis
    sweep: Dynamics | None
    """None where dynamics refuses the design; a warning says why."""
    pictures: dict[int, dict[str, bytes]]
    """Of the analysis: PNG images by the number of their stage, or 0, and by their title."""
    sweep_tables: list[tables.Table]
    sweep_pictures: dict[str, bytes]
    warnings: list[str]
    methods: list[str]


def study(design: Design, progress: Progress, dpi: int = 100) -> Study:
    train, analysis = lay_out(design), analyze(design, part_of(progress, 0, 0.2))
    warnings, methods = list(analysis.warnings), list(analysis.methods)
    stages = enumerate([(design, analysis), *each_stage(design, analysis)])
    charts = {number: plots.analysis_charts(*stage) for number, stage in stages}  # type: ignore[arg-type]
    if train.grouped:
        charts[0] = {WHOLE: whole_figure(train)}
    sweep, shown, swept = None, [], {}
    try:
        sweep = sweep_speeds(design, part_of(progress, 0.2, 0.6))
    except DesignError as error:
        warnings.append(error.finding)
    else:
        shown, swept = dynamics_tables(train, sweep, analysis), plots.dynamics_charts(train, sweep)
        # The analysis names a mesh by its stage and direction, and the sweep does not.
        known = {as_finding(text).body for text in warnings}
        warnings += [text for text in sweep.warnings if as_finding(text).body not in known]
        methods += sweep.methods
    share = 0.25 / len(charts)
    steps = {n: part_of(progress, 0.6 + n * share, 0.6 + (n + 1) * share) for n in charts}
    pictures = {n: _drawn(figures, steps[n], dpi) for n, figures in charts.items()}
    sweep_pictures = _drawn(swept, part_of(progress, 0.85, 1), dpi)
    warnings = list(dict.fromkeys(warnings))
    return Study(analysis, sweep, pictures, shown, sweep_pictures, warnings, methods)


def _drawn(charts: dict[str, Any], progress: Progress, dpi: int) -> dict[str, bytes]:
    pictures = {}
    for count, (title, figure) in enumerate(charts.items()):
        progress(count / len(charts))
        pictures[title] = image(figure, "png", dpi)
    return pictures
