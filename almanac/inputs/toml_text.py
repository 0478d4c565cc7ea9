"""TOML, forgiving the slips whose meaning is plain."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from almanac.errors import InputError
from almanac.inputs.text import MEGABYTE, plain_minus, read_text

_MOST_BYTES = 5 * MEGABYTE
_COORDINATE_LINE = re.compile(r"(\s*(?:latitude|longitude)\s*=\s*)([^#]+?)\s*(?:#.*)?")


def _parses(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _mended(line: str) -> str:
    """Quote a coordinate's ′ and ″, and undo a word processor's quotes and spaces, where that is all that is wrong."""
    coordinate = _COORDINATE_LINE.fullmatch(line)
    if (line.isascii() and not coordinate) or _parses(line):
        return line
    if coordinate:
        return " ".join(coordinate[1].split()) + json.dumps(coordinate[2].strip("\"'“”„‘’"), ensure_ascii=False)
    straight = re.sub("[“”„]", '"', re.sub("[\u00a0\u202f]", " ", line))
    attempts = (straight, re.sub("[‘’]", "'", straight), plain_minus(straight))
    return next((attempt for attempt in attempts if _parses(attempt)), line)


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, _MOST_BYTES)
    lines = text.split("\n")
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads("\n".join(map(_mended, lines)))
    except RecursionError:
        raise InputError(
            f"{path}: brackets are nested too deeply for a config. Check that it is the right file."
        ) from None
    except ValueError as error:
        cause, _, place = str(error).partition(" (at ")
        number = int(found[1]) if (found := re.search(r"line (\d+)", place)) else len(text.rstrip().split("\n"))
        line = lines[number - 1].strip()[:100]
        if "\\" in line:
            remedy = "Write paths with / in place of \\."
        elif "twice" in cause or "overwrite" in cause:
            remedy = "A key may appear only once; each site starts with [[sites]], in double brackets."
        else:
            remedy = 'Lines look like name = "text in quotes" or latitude = 51.5, with a point for decimals.'
        raise InputError(f"{path}, line {number}: {cause.lower()} in `{line}`. {remedy}") from None
