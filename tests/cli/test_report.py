import dataclasses
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

from asymgear import Load, Material, analyze, write_report
from asymgear.report.labels import figures, label
from makers import changed, design, example, gear

NASTY = '</title><script>document.title="run"</script> $\\frac$ & "x"'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text, self.links = [], "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data + "\n"


def reported(stated, folder):
    quick = changed(stated, dynamics={"steps": 4}, contact={"model": "slices"})
    write_report(quick, folder / "report.html")
    return Page((folder / "report.html").read_text(encoding="utf-8"))


def test_the_report_is_complete_self_contained_and_keeps_text_as_text(tmp_path):
    page = reported(
        dataclasses.replace(example("pair").with_gear(0, name=NASTY), name=NASTY), tmp_path
    )
    order = [
        "Holds",
        "Required",
        "What would help most",
        "Not checked",
        "Assumed",
        "Drawing",
        "Gear data",
        "What did asymmetry buy?",
        "Figures",
        "Natural frequencies",
        "KV of the rating",
        "Bearing forces",
        "Campbell diagram (",
        "Mode shapes",
        "Methods",
        "Warnings",
    ]
    assert sorted(order, key=page.text.index) == order
    assert "script" not in page.tags and page.text.count(NASTY) >= 4
    assert page.tags.count("img") == 11 and all(
        link.startswith(("data:", "#")) for link in page.links
    )
    assert "Nominal Hertz stress, pitch point\nMPa\n648\n745\n" in page.text

    browser = shutil.which("chromium")
    if not browser:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
        " --disable-component-update --disable-sync"
    )
    flags += " --no-sandbox" * (os.geteuid() == 0)
    command = [
        browser,
        *flags.split(),
        f"--user-data-dir={tmp_path}/profile",
        f"--print-to-pdf={tmp_path}/report.pdf",
    ]
    subprocess.run(
        [*command, (tmp_path / "report.html").as_uri()],
        check=True,
        capture_output=True,
        timeout=120,
    )
    pdf = (tmp_path / "report.pdf").read_bytes()
    assert 5 <= len(re.findall(rb"/Type /Page\b", pdf)) <= 13 and pdf.count(b"/Subtype /Image") >= 7


@pytest.mark.parametrize(
    ("stated", "phrase"),
    [
        *(
            (example(name), "best symmetric")
            for name in ("planetary", "chain", "rack", "one-way", "printed-herringbone")
        ),
        (design(gear(20, rack=True)), "No verdict"),
        (design(20, 30), "No verdict"),
        (
            design(
                gear(20, addendum=0.5), gear(30, addendum=0.5), load=Load(torque=5, coast_torque=2)
            ),
            "continuous contact",
        ),
    ],
)
def test_every_kind_of_design_is_reported(stated, phrase, tmp_path, hasty):
    page = reported(stated, tmp_path)
    assert phrase in page.text and not re.search(r"\b(nan|inf)\b", page.text)


def test_an_incomplete_verdict_is_never_green(tmp_path, hasty):
    unknown = Material(kind="plastic", youngs_modulus=2500)
    reported(design(20, gear(30, material=unknown), torque=0.05), tmp_path)
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'class="verdict incomplete"' in html and not re.search(r'class="[^"]*holds', html)


def test_labels_carry_the_right_units():
    analysis = analyze(design(20, 40, torque=5))
    flank = analysis.meshes[0].drive
    every = figures(analysis.gears[0]) | figures(flank) | figures(flank.forces)
    units = {
        "tip_diameter": "mm",
        "contact_half_width_um": "µm",
        "speed": "rpm",
        "rolling_loss": "W",
        "loss_factor": "",
        "mesh_stiffness": "N/(mm·µm)",
        "radial": "N",
    }
    assert {key: label(key, every[key]).unit for key in units} == units
