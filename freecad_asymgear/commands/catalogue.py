"""Every command, by toolbar."""

from functools import partial

from freecad_asymgear.commands import animate, drawing, files, mend, parts
from freecad_asymgear.commands.base import Command
from freecad_asymgear.commands.create import create
from freecad_asymgear.support import noop
from freecad_asymgear.window import ANY, TRAINS


def _open_tool(key: str) -> None:
    from freecad_asymgear.panels.tools import (
        helpers,  # these load the whole engine
        studies,  # these load the whole engine
    )
    from freecad_asymgear.panels.tools.dialog import open_dialog

    open_dialog((helpers.TOOLS | studies.TOOLS)[key])


def _new(key: str, text: str, tooltip: str) -> Command:
    return Command(key, text, tooltip, partial(create, key))


def _tool(key: str, text: str, tooltip: str, needs: tuple[str, ...] = ()) -> Command:
    return Command(key, text, tooltip, partial(_open_tool, key), needs, figures=True)


GROUPS = {
    noop("Gears"): [
        _new("pair", noop("Pair"), noop("Two gears in mesh: external, internal or with a rack")),
        _new("chain", noop("Chain"), noop("Three or more gears in a row, with idlers")),
        _new("planetary", noop("Planetary set"), noop("Sun, planets, ring and carrier")),
        _new(
            "stepped-planetary",
            noop("Stepped planets"),
            noop("A planetary set with two gears on each planet, for a higher ratio"),
        ),
        _new(
            "split-ring",
            noop("Split ring"),
            noop("A Wolfrom set: one ring is held and the other turns, for a very high ratio"),
        ),
        _new("gearbox", noop("Gearbox"), noop("Several stages in series, of any kind")),
        _new(
            "gear", noop("Gear"), noop("One external gear; it is added to the active Body, if any")
        ),
        _new(
            "ring", noop("Ring"), noop("One internal gear; it is added to the active Body, if any")
        ),
        _new("rack", noop("Rack"), noop("One rack; it is added to the active Body, if any")),
        Command(
            "subtractive",
            noop("Subtractive gear"),
            noop("Cut a gear out of the active Body"),
            partial(create, "gear", "subtractive"),
        ),
        Command(
            "profile",
            noop("Gear profile"),
            noop("A flat outline that Pad and Pocket accept"),
            partial(create, "gear", "profile"),
        ),
        *parts.COMMANDS,
    ],
    noop("Gear design"): [
        Command(
            "mend",
            noop("Mend"),
            noop("The smallest change that makes the gears mesh well"),
            mend.mend,
            ANY,
        ),
        _tool("search", noop("Search…"), noop("The smallest reducer for a torque and a ratio")),
        _tool(
            "asymmetry",
            noop("Choose the asymmetry…"),
            noop("The second pressure angle, from the duty"),
        ),
        _tool(
            "tooth_counts", noop("Find planetary teeth…"), noop("Sets that assemble, from a ratio")
        ),
        _tool("direct", noop("Direct design…"), noop("Click a point in the area of existence")),
        _tool(
            "balance",
            noop("Balance the roots…"),
            noop("The shift that equalises root stress"),
            TRAINS,
        ),
        _tool(
            "relief",
            noop("Shape the flanks…"),
            noop("The modifications with the least peak pressure and transmission error"),
            TRAINS,
        ),
        _tool(
            "optimize",
            noop("Optimise the roots…"),
            noop("The root shape with the least stress"),
            TRAINS,
        ),
    ],
    noop("Gear analysis"): [
        _tool(
            "analyze",
            noop("Analyse…"),
            noop("Stress, stiffness, film, wear, losses and dynamics"),
            TRAINS,
        ),
        _tool("report", noop("Report…"), noop("Everything as one HTML file"), ANY),
        _tool(
            "workshop", noop("Workshop data…"), noop("Measurement over pins, span and cutter"), ANY
        ),
        Command(
            "drawing",
            noop("Drawing"),
            noop("A TechDraw page for the selected gear, or for each gear of a train"),
            drawing.drawing,
            ANY,
            figures=True,
        ),
        Command("animate", noop("Play or pause"), noop("Turn the gears"), animate.toggle, TRAINS),
        Command(
            "import",
            noop("Import a design…"),
            noop("Make features from a design file"),
            files.import_design,
        ),
        Command(
            "export",
            noop("Export the design…"),
            noop("Write a design file"),
            files.export_design,
            ANY,
        ),
        Command(
            "step",
            noop("Export STEP…"),
            noop("Checked STEP files of each gear and the assembly"),
            files.export_step,
            ANY,
        ),
        Command(
            "export_parts",
            noop("Export parts…"),
            noop("All parts as STEP, STL, 3MF, DXF or SVG, and their drawings as PDF"),
            files.export_parts,
            ANY,
        ),
    ],
}
