"""From the bytes of a design file, however an editor saved them, to TOML tables."""

import codecs
import json
import re
import tomllib
from contextlib import suppress
from typing import Any

from asymgear.errors import DesignError, refuse

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HEADER = re.compile(r"^[ \t]*\[\[?[ \t]*[A-Za-z][\w. ]*\]\]?", re.MULTILINE)
_BARE_VALUE = re.compile(r"(\s*[\w.-]+\s*=)\s*([^\s\"'\[{#][^#]*?)\s*(#.*)?")
_MOST_REPAIRS = 500


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16 or UTF-32, with or without a mark, or else from Windows-1252."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def tables(text: str) -> dict[str, Any]:
    """Parse TOML. A value left without quotes, such as `2,5`, `30°` or `True`, is read as text."""
    text = _HEADER.sub(lambda header: header[0].lower(), re.sub(r"\r+\n?", "\n", text))
    lines = text.lstrip("\ufeff").rstrip("\x1a").split("\n")
    for attempt in range(_MOST_REPAIRS):
        if attempt == 1 and '"""' not in text and "'''" not in text:
            lines = [_repaired_alone(line) for line in lines]  # a spectrum may have thousands
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            place = re.search(r"at line (\d+)", str(error))
            index = int(place[1]) - 1 if place else len(lines) - 1
            repaired = _repaired(lines[index])
            if repaired == lines[index]:
                raise DesignError(_syntax_advice(error, index + 1, lines[index])) from None
            lines[index] = repaired
        except (RecursionError, ValueError):
            break
    raise refuse("this is not a design file; write lines such as {module=2}")


def _repaired_alone(line: str) -> str:
    """A `key = value` line, repaired if it needs that. Only a long string could hide one."""
    if _BARE_VALUE.fullmatch(line):
        for form in line, _repaired(line), _repaired(_repaired(line)):
            with suppress(ValueError):
                tomllib.loads(form)
                return form
    return line


def _repaired(line: str) -> str:
    plain = re.sub(r"[^\S\t]|\u200b", " ", line)
    if plain == line and (bare := _BARE_VALUE.fullmatch(line)):
        value = bare[2].strip("“”„‘’")
        return f"{bare[1]} {json.dumps(value, ensure_ascii=False)}"
    return plain


def _syntax_advice(error: Exception, number: int, line: str) -> str:
    shown = "".join(c for c in line.strip()[:80] if c.isprintable())
    cause = str(error).split(" (at ")[0]
    if re.search(r"\d,\d", line):
        advice = "write a decimal point, not a decimal comma"
    elif "overwrite" in cause or "twice" in cause:
        advice = "state each key once, and start each gear with [[gears]]"
    else:
        advice = "write key = value, with text in straight quotes"
    return f"line {number} ({shown}) is not valid TOML: {cause}; {advice}"
