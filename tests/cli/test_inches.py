"""`--units inch`: nothing metric is left, the figures are right, and advice can be typed in."""

import dataclasses
import html
import pickle
import re
import sys

import pytest
from hypothesis import given, strategies as st
from matplotlib.text import Text

import asymgear
from asymgear import cli, results
from asymgear.cli.app import application
from asymgear.findings import Change, Finding, Quantity, Term
from asymgear.report import canvas, display
from asymgear.report.axes import colour_bar, convert, name_axis
from asymgear.report.labels import Heading, shown
from asymgear.report.sentences import in_inches
from asymgear.report.tables.table import Table, listing
from asymgear.report.units import INCH_UNITS, converted
from makers import REPO, changed, design, example, gear

METRIC = re.compile(r"(?<![A-Za-z_])(?:[cmµ]m|k?N|[MG]Pa|°C|m/s|k?W|kg)(?![^\W\d²³])|\[K\]|\d K\b")
ALLOWED = re.compile(r'"[-\d.]+ [^"]+"|[Mm]odule[a-z ]*\s+\[?mm')


def metric_in(text):
    text = ALLOWED.sub("", text)
    return [text[max(m.start() - 40, 0) : m.end()] for m in METRIC.finditer(text)]


@pytest.fixture
def run(monkeypatch, capfd, tmp_path):
    monkeypatch.chdir(tmp_path)

    def call(line):
        words = [str(REPO / "examples" / w[1:]) if w[0] == "@" else w for w in line.split()]
        monkeypatch.setattr(sys, "argv", ["asymgear", *words])
        with pytest.raises(SystemExit):
            cli.main()
        return "".join(capfd.readouterr())

    return call


@pytest.mark.parametrize(
    ("unit", "name", "size"),
    [  # NIST Special Publication 811, appendix B
        ("mm", "in", 25.4),
        ("µm", "µin", 0.0254),
        ("N", "lbf", 4.448222),
        ("N·m", "lbf·in", 0.1129848),
        ("N/mm", "lbf/in", 0.1751268),
        ("MPa", "psi", 6.894757e-3),
        ("W", "hp", 745.6999),
        ("m/s", "ft/min", 5.08e-3),
        ("kg", "lb", 0.4535924),
        ("cm³", "in³", 16.38706),
        ("kg·m²", "lb·in²", 2.926397e-4),
        ("kg/m³", "lb/ft³", 16.01846),
    ],
)
def test_the_factors_are_the_published_ones(unit, name, size):
    assert converted(size, unit, "inch") == (pytest.approx(1, rel=1e-6), name)
    assert converted(size, unit, "metric") == (size, unit)


def test_a_temperature_has_a_zero_and_a_rise_has_none():
    assert in_inches(Finding("{:.0f °C}", 100)) == "212 °F"
    assert in_inches(Finding("{:.0f K}", 100)) == "180 Δ°F"


def test_every_unit_of_a_result_has_an_inch_unit_or_a_shared_one():
    units = {getattr(kind, "__metadata__", [""])[0] for kind in vars(results).values()}
    assert units - {*INCH_UNITS} == {"", "°", "rpm", "Hz", "h", "%", "% of baseline"}


@pytest.mark.parametrize(
    ("finding", "metric", "inch"),
    [
        (
            Finding("between {:g}", Quantity((3, 5), "mm", between=" and ")),
            "between 3 and 5 mm",
            "between 0.118 and 0.197 in",
        ),
        (
            Finding("between {:g (mm)} and {:g mm}", 3, 5),
            "between 3 and 5 mm",
            "between 0.118 in and 0.197 in",
        ),
        (
            Finding("{:g N·m} for {:g h}", 100, 20),
            "100 N·m for 20 h",
            "885 lbf·in for 20 h",
        ),
        (Finding("from {:g °C}", (-40, 100)), "from -40 to 100 °C", "from -40 to 212 °F"),
        (
            Finding("{} {:g}", Term("module", "pitch"), Quantity((3, 11), "mm", module=True)),
            "module 3 to 11 mm",
            "pitch 2.309 to 8.467",
        ),
        (
            Change("temperature", 45, table="lubricant").text,
            "temperature = 45 in [lubricant]",
            'temperature = "45 °C" (113 °F) in [lubricant]',
        ),
        (
            Change("face_width", [25.4, 50.8]).text,
            "face_width = 25.4 / 50.8",
            'face_width = "25.4 mm" / "50.8 mm" (1 / 2 in)',
        ),
        (Finding("{addendum=1.2} on {}", "5 mm"), *["addendum = 1.2 on 5 mm"] * 2),
    ],
)
def test_a_finding_is_said_in_either_system(finding, metric, inch):
    assert (finding, in_inches(finding)) == (metric, inch)
    assert in_inches(pickle.loads(pickle.dumps(finding))) == inch


@given(st.floats(0.5, 200).map(lambda width: float(f"{width:.4g}")))
def test_an_offered_value_can_be_typed_in(width):
    offer = in_inches(Finding("{face_width=:g}.", width)).partition(" (")[0]
    text = f'kind = "gear"\nmodule = 1\ndrive_pressure_angle = 20\n[[gears]]\nteeth = 30\n{offer}'
    assert asymgear.parse_design(text).gears[0].face_width == width


def test_tables_convert_the_value_and_not_its_rounded_text():
    row = [Heading("σ", "MPa"), shown(1.0), shown(1.04, 2), "+3 %"]
    table = Table("", ["", Heading("Torque", "N·m"), "", ""], [row])
    sizes = {"module": Quantity(2.0, "mm", module=True), "face_width": Quantity(12.7, "mm")}
    with display.shown_in("inch"):
        assert display.table(table).rows == [["σ [psi]", "8.851", "150", "+3 %"]]
        wide = display.table(listing("", [sizes]))
    assert wide.header == ["Module [mm]", "Diametral pitch [1/in]", "Face width [in]"]
    assert wide.rows == [["2", "12.7", "0.5"]]
    assert display.table(table) is table


def test_ticks_are_round_inches_at_their_metric_places():
    figure, (axis,) = canvas.new_figure()
    shading = axis.pcolormesh([0, 101.6], [0, 1], [[0]], vmin=0, vmax=700)
    with display.shown_in("inch"):
        name_axis(axis.xaxis, "Along", "mm")
        colour_bar(figure, shading, "Stress")
        bar = figure.axes[-1]
        canvas.image(figure)
    assert (axis.get_xlabel(), bar.get_ylabel()) == ("Along [in]", "Stress [psi]")
    for ticks, size in (axis.get_xticklabels(), 25.4), (bar.get_yticklabels(), 6.894757e-3):
        places = [max(tick.get_position(), key=lambda v: v not in (0, 1)) for tick in ticks[1:]]
        assert places == pytest.approx([size * float(tick.get_text()) for tick in ticks[1:]])
    assert [tick.get_text() for tick in axis.get_xticklabels()][:3] == ["0", "1", "2"]


def test_every_command_has_the_option():
    app = application([])
    commands = app.registered_commands + app.registered_groups[0].typer_instance.registered_commands
    assert all("units" in command.callback.__annotations__ for command in commands)


@pytest.mark.parametrize(
    "line",
    [
        "rate @overhung.toml --details",
        "rate @printed-herringbone.toml --details",
        "rate @split-ring.toml --details",
        "measure @pair.toml",
        "direct --teeth 30 40 --asymmetry-factor 1.1 --contact-ratio 1.4",
    ],
)
def test_commands_print_nothing_metric(run, line):
    assert metric_in(run(line))
    printed = run(f"{line} --units inch")
    assert re.search(r"\bin\]|  in  ", printed) and not metric_in(printed)


def test_tolerances_backlash_and_agma_are_shown(run):
    gears = [gear(teeth, 20, thickness_tolerance="cd25") for teeth in (20, 40)]
    housing = asymgear.Housing(material="aluminium", center_distance_tolerance="js7")
    stated = design(*gears, module=2.54, torque=30, housing=housing)
    asymgear.save_design(changed(stated, rating={"standard": "agma"}), "shop.toml")
    printed = run("rate shop.toml --details --units inch") + run("measure shop.toml --units inch")
    assert not metric_in(printed)
    for row in (
        r"Pnd +Normal diametral pitch +1/in +10\n",
        r"dw +Working pitch diameters +in +2.0000 / 4.0000",
        r"Backlash when running, least / most +in +0.00",
        r"ZE +Elastic coefficient +√psi +22\d\d",
        r"Over pins, least / most \[in\] +2\.",
        r"Runout FrT \[µin\]",
    ):
        assert re.search(row, printed), row


def test_json_stays_metric(run):
    assert run("rate @pair.toml --json --units inch") == run("rate @pair.toml --json")


def test_a_cutters_addendum_is_a_length(run):
    assert re.search(r"Addendum \[in\] +0.1476", run("measure @pair.toml --units inch"))


@pytest.mark.parametrize("name", ["20 mm pinion", '1/2" bore', "load [N]", "torque = 5"])
def test_a_users_name_is_not_converted(run, name):
    asymgear.save_design(design(gear(17, name=name), gear(40), torque=5), "own.toml")
    metric, inch = run("rate own.toml --details"), run("rate own.toml --details --units inch")
    assert inch.count(name) == metric.count(name) > 3
    assert not metric_in(inch.replace(name, ""))


def test_a_refusal_keeps_its_metric_values(run):
    asymgear.save_design(
        design(gear(20, shift=0), gear(40, shift=0), center_distance=29), "tight.toml"
    )
    metric, inch = run("rate tight.toml"), run("rate tight.toml --units inch")
    assert re.search(r' mm"? \([\d.]+ in\)', inch)
    assert re.sub(r' \([\d.]+ in\)|"| mm', "", inch) == re.sub(r'"| mm', "", metric)


def test_unknown_units_are_refused(tmp_path):
    with pytest.raises(asymgear.DesignError, match='"inch"'):
        asymgear.write_report(design(20), tmp_path / "r.html", units="imperial")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_gearboxs_report_has_no_metric_unit(tmp_path, monkeypatch, hasty):
    """Figures are read as text and not drawn, which would take most of the time."""
    words = []

    def read(figure):
        convert(figure)
        words.extend(text.get_text() for text in figure.findobj(Text))
        figure.clear()

    monkeypatch.setattr(canvas, "convert", read)
    stated = changed(
        example("two-stage"), lubricant={"micropitting_stage": 10}, dynamics={"steps": 4}
    )
    stated = dataclasses.replace(stated, name="The 90 mm box")
    result = asymgear.write_report(stated, tmp_path / "r.html", units="inch")
    page = (tmp_path / "r.html").read_text("utf-8")
    text = html.unescape(re.sub(r"(?s)<(pre|style)>.*?</\1>|<[^>]*>", " ", page))
    assert text.count("The 90 mm box") == 2
    assert not metric_in("\n".join([text.replace("The 90 mm box", ""), *words]))
    assert {"Contact pressure [psi]", "Loss of one pair [hp]"} <= set(words)
    capacity = re.search(r"can carry ([\d.]+) lbf·in", text)[1]
    assert float(capacity) * 0.1129848 == pytest.approx(result.verdict.torque_capacity, rel=1e-3)
    assert text.count(capacity) > 1, "the table of stages gives the same figure"
    assert html.escape(asymgear.format_design(stated)) in page
