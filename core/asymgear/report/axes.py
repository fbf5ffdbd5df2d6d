"""Axes in the units in force. Their data stay metric; their ticks and names are converted."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from asymgear.report import display
from asymgear.report.labels import Heading
from asymgear.report.units import INCH_UNITS, InchUnit, significant


class _RoundInInches(MaxNLocator):
    def __init__(self, unit: InchUnit, bins: int) -> None:
        super().__init__(bins, steps=[1, 2, 2.5, 5, 10])
        self.unit = unit

    def tick_values(self, vmin: float, vmax: float) -> Any:
        ticks = super().tick_values(self.unit.from_metric(vmin), self.unit.from_metric(vmax))
        return self.unit.to_metric(ticks)


def name_axis(axis: Any, name: str, unit: str = "") -> None:
    """An x or y axis."""
    axis.set_label_text(display.sentence(Heading(name, unit)))
    measured_in(unit, axis)


def colour_bar(figure: Figure, shading: Any, name: str, **options: Any) -> None:
    """Of a stress or a pressure."""
    name_axis(figure.colorbar(shading, **options).ax.yaxis, name, "MPa")


def measured_in(unit: str, *axes: Any) -> None:
    """State the unit of an x or y axis whose label does not show it."""
    for axis in axes:
        axis.set_gid(unit)


def convert(figure: Figure) -> None:
    """The ticks of a finished figure. Colour bars are axes too."""
    if display.system() == "metric":
        return
    for plot in figure.axes:
        for axis, bins in (plot.xaxis, 4), (plot.yaxis, 6):
            if unit := INCH_UNITS.get(axis.get_gid() or ""):
                axis.set_major_locator(_RoundInInches(unit, bins))
                axis.set_major_formatter(_formatter(unit))


def _formatter(unit: InchUnit) -> FuncFormatter:
    return FuncFormatter(lambda value, _: significant(unit.from_metric(value), 8).replace("-", "−"))
