"""Everything that can be computed for a loaded train, ready to be shown."""

from dataclasses import dataclass
from typing import Any

from asymgear.analysis.analyze import Analysis, analyze
from asymgear.design import Design
from asymgear.dynamics.results import Dynamics
from asymgear.dynamics.sweep import sweep_speeds
from asymgear.errors import DesignError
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
    pictures: dict[str, bytes]
    """Of the analysis: PNG images by title. Those of a stage begin with `tables.of_stage`."""
    sweep_tables: list[tables.Table]
    sweep_pictures: dict[str, bytes]
    warnings: list[str]
    methods: list[str]


def study(design: Design, progress: Progress, dpi: int = 100) -> Study:
    train, analysis = lay_out(design), analyze(design, part_of(progress, 0, 0.2))
    warnings, methods = list(analysis.warnings), list(analysis.methods)
    charts = ({WHOLE: whole_figure(train)} if design.stages else {}) | _charts(design, analysis)
    sweep, shown, swept = None, [], {}
    try:
        sweep = sweep_speeds(design, part_of(progress, 0.2, 0.6))
    except DesignError as error:
        warnings.append(str(error))
    else:
        shown, swept = dynamics_tables(train, sweep, analysis), plots.dynamics_charts(train, sweep)
        warnings += [text for text in sweep.warnings if not _is_among(text, analysis.warnings)]
        methods += sweep.methods
    pictures = _drawn(charts, part_of(progress, 0.6, 0.85), dpi)
    sweep_pictures = _drawn(swept, part_of(progress, 0.85, 1), dpi)
    warnings = list(dict.fromkeys(warnings))
    return Study(analysis, sweep, pictures, shown, sweep_pictures, warnings, methods)


def _is_among(warning: str, known: list[str]) -> bool:
    """The analysis names a mesh by its stage and direction, and the sweep does not."""
    return any(text.endswith(warning.split(": ", 1)[-1]) for text in known)


def _drawn(charts: dict[str, Any], progress: Progress, dpi: int) -> dict[str, bytes]:
    pictures = {}
    for count, (title, figure) in enumerate(charts.items()):
        progress(count / len(charts))
        pictures[title] = image(figure, "png", dpi)
    return pictures


def _charts(design: Design, analysis: Any) -> dict[str, Any]:
    charts = plots.analysis_charts(design, analysis)
    for number, stage in enumerate(each_stage(design, analysis), 1):
        charts |= {tables.of_stage(number, title): own for title, own in _charts(*stage).items()}
    return charts
