"""Load spectra in CSV files, in design files and from Python."""

import os
from dataclasses import astuple, replace
from pathlib import Path

import pytest
from hypothesis import given, strategies as st

from asymgear import DesignError, Load, LoadCase, format_design, load_design, parse_design
from asymgear.design.io.spectrum_csv import LARGEST_CSV, parse_spectrum, read_spectrum
from asymgear.design.spectrum import MOST_ROWS

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "spectrum.toml"
HEAD = EXAMPLE.read_text(encoding="utf-8").partition("spectrum =")[0]
ROWS = [(120.5, 1500, 2000), (-40, 900, 30)]


def triples(cases):
    return [astuple(case) for case in cases]


@pytest.mark.parametrize(
    "text",
    [
        "torque,speed,hours\n120.5,1500,2000\n-40,900,30",
        "torque,speed,hours\n[Nm],-,\n１２０．５,1500,2000\n-40,900,30",
        "h,rpm,Nm\n2000,1500,120.5\n30,900,-40",
        "120.5,1500,2000\n-40,-900,30\n",
        "Duty of the winch\n\n120,5;1500;2000\n-40;900;30",
        "torque speed hours\n120.5   1500  2000\n -40 900 30",
        "120.5 1500 2000\n-40 900 30",
        "# torque,speed,hours\n1.205e+02,1.500e+03,2e3\n# braking\n-40,900,30",
        "sep=;\r\nDrehmoment [Nm];Drehzahl [min⁻¹];Dauer [h]\r\n120,5;1.500;2.000\r\n−40;900;30",
        'Torque,Speed,Hours\n120.5,"1,500","2,000.00"\n(40),900,30\nTotal,,"2,030"',
        'torque,speed,hours\n"120,5",1500,2000\n-40,900,30\n,,2030',
        "torque\tspeed\thours\n120,5\t1\u202f500\t2'000\n–40\t900\t30\n\t\t\n",
        "Torque, speed and time,,,\n,,,\n,time,rpm,Input torque\n,2000,1500,120.5\n,30,900,-40",
        "No.;T;n;t\n;kNm;1/s;min\n1;0,1205;25;120000\n2;-0,04;15;1800\nSumme;0,0805;40;121800",
        "torque_Nmm,speed in rpm,Duration (s)\n120500,1500,7200000\n-40000,900,108000",
        "torque,speed,hours\n120.5 N·m,25 Hz,2000 h\n-0.04 kNm,900rpm,30:00:00\n,,0\n5,5,0",
        'torque,speed,hours,time (%),note\n120.5,1500,2000,98,"a, b\nc"\n-40,900,30,2\nBy the lab',
        '"Torque\n(Nm)",Speed n [rpm],Hours,Output torque\n120.5,1500,2000,1\n-40,900,30,2',
        "Test 12, 2024-01-05, rev 3\ntorque;speed;hours\n120.5;1500;2000\n-40;900;30",
    ],
)
def test_the_ways_in_which_a_table_is_saved(text):
    assert triples(parse_spectrum(text)) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding, tmp_path):
    text = "Couple (N·m);Vitesse (tr/min);Durée (h)\r\n120,5;1500;2000\r\n-40;900;30\r\n"
    (tmp_path / "duty.csv").write_bytes(text.encode(encoding))
    assert triples(read_spectrum(tmp_path / "duty.csv")) == ROWS


def test_milli_is_not_mega():
    cases = parse_spectrum("2 MNm,1,1\n2 mNm,1,1\n2 mnm,1,1\n1 lbf ft,1,1")
    assert [case.torque for case in cases] == pytest.approx([2e6, 2e-3, 2e-3, 1.355818])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("torque;speed;hours\n100;1.500;20", r'line 2: speed = "1.500".*write 1.5000 or 1500'),
        ('torque,speed,hours\n100,"1,500",20', "line 2.*decimals or thousands"),
        ("torque;speed;hours\n1,5;1.500;2.5", "line 2.*decimals or thousands"),
        ("torque,speed,hours\n12,5,1500,20", "line 2.*more cells"),
        ("torque,speed,hours,note\n1,2,3,\n12,5,1500,20,", "line 3.*more cells"),
        ("torque,speed,hours\n1,2,3\n4;5;6", "line 3"),
        ("torque,speed,hours\n1,2,3\n,5,6", 'line 3: torque = "" is no number'),
        ("torque,speed,hours\n1,2,3\n#REF!,5,6", "line 3: torque"),
        ("torque,speed,hours\n1,2,3\nnan,5,6", "line 3: torque"),
        ("torque,speed,hours\n1,2,-3", "line 2: hours = -3"),
        ("torque,speed,hours\n1,2,1:30", "line 2: hours"),
        ("torque,speed,hours\n1,2,3\n4,5,6\n5,7,9", "line 4 is the sum"),
        ('torque,speed,hours,note\n1,2,3,"a\n4,5,6,b\n', "line 2.*quote"),
        ("torque,speed,time (%)\n1,2,3", '"%" is no unit of hours'),
        ("torque (Nm),speed,hours\nkNm,rpm,h\n1,2,3", "keep one"),
        ("power,speed,hours\n1,2,3", "no column is called torque"),
        ("torque,Torque (Nm),speed,hours\n1,1,2,3", "could both be the torque"),
        ("a,b,c\n1,2,3", "line 1.*which column is which"),
        ("a b c\n1 2 3", "line 1.*which column is which"),
        ("1;2;3\n4,5,6", "line [12]"),
        ("100 Nm 20 rpm 5 h\n4,5,6", "line 1.*unlike"),
        ("1,2,3,4", "which column is which"),
        ("torque,speed,hours,direction\n1,2,3,forward\n1,2,3,reverse", "negative torque"),
        ("time,torque,speed\n" + "".join(f"{t},5,9\n" for t in range(9)), "recording"),
        ("torque,speed,hours\n0,2,3", "torque = 0"),
        ("torque,speed,hours\n1,0,3", "speed = 0"),
        ("torque,speed,hours\n", "no row"),
        ("", "no table"),
        pytest.param("1,2,3\n" * (MOST_ROWS + 1), "at most 10000 rows", id="long"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused(text, message):
    with pytest.raises(DesignError, match=message):
        parse_spectrum(text)


@given(st.text('torque speed hours 0123456789.,;\t\n"-e#()=\0', max_size=60), st.booleans())
def test_any_text_is_read_or_refused(text, headed):
    try:
        cases = parse_spectrum("torque,speed,hours\n" * headed + text)
    except DesignError:
        return
    assert cases


def test_files_that_are_no_spectrum(tmp_path):
    (tmp_path / "large").write_bytes(b"1" * (LARGEST_CSV + 1))
    (tmp_path / "book").write_bytes(b"PK\x03\x04")
    causes = {"large": "over 2 MB", "book": "save the sheet", "none": "none: ", ".": "a folder"}
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        causes |= {"pipe": "a pipe", os.devnull: "a device"}
    for name, cause in causes.items():
        with pytest.raises(DesignError, match=cause):
            parse_design(f'{HEAD}spectrum = "{name}"', tmp_path)


def test_the_file_is_beside_the_design_and_a_saved_design_needs_none(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    design = load_design(EXAMPLE)
    assert design.load.spectrum[-1] == LoadCase(torque=-120, speed=900, hours=980)
    assert parse_design(format_design(design)) == design
    monkeypatch.chdir(EXAMPLE.parent)
    assert parse_design(EXAMPLE.read_text(encoding="utf-8")) == design


def test_rows_in_the_design_file_take_units_without_quotes():
    row = "[[load.spectrum]]\nTorque = -0,04 kNm\nspeed = 15 Hz\nhours = {}\n"
    design = parse_design(HEAD + row.format("1800 min") * 600 + row.format(0))
    assert triples(design.load.spectrum) == [ROWS[1]] * 600
    with pytest.raises(DesignError, match="row 1: hours is missing"):
        parse_design(HEAD + "[[load.spectrum]]\ntorque = 1\nspeed = 1")


def test_the_longest_spectrum_loads_again(tmp_path):
    rows = [(-1.2345678901234567e-105, 1.2345678901234567e-105, 1.2345678901234567e-05)] * MOST_ROWS
    design = replace(load_design(EXAMPLE), load=Load(spectrum=rows))
    (tmp_path / "saved.toml").write_text(format_design(design), newline="\r\n")
    assert load_design(tmp_path / "saved.toml") == design


_ROW = st.tuples(st.floats(1e-3, 1e8), st.floats(1e-3, 1e6), st.floats(1e-9, 1e7))


@given(st.lists(_ROW, min_size=1, max_size=2), st.sampled_from([",.", ";,", "\t,", ";."]))
def test_numbers_keep_their_value_in_any_locale(rows, marks):
    lines = [marks[0].join(f"{v:.17e}".replace(".", marks[1]) for v in row) for row in rows]
    assert triples(parse_spectrum("\n".join(lines))) == rows


def test_from_python():
    load = Load(spectrum=[ROWS[0], {"torque": -40, "speed": -900, "hours": 30}, (1, 1, 0)])
    assert {load} == {Load(spectrum=ROWS)}
    for stated in {"coast_torque": 5}, {"coast_life": 5}:
        with pytest.raises(DesignError, match="negative torque"):
            Load(spectrum=ROWS, **stated)
    with pytest.raises(DesignError, match="takes rows"):
        Load(spectrum="duty.csv")
