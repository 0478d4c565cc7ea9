"""The one place where users' files become text, however they were saved."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, cast

from almanac.errors import InputError

MEGABYTE = 1_000_000
_MOST_LINES = 4_000_000
_LONGEST_LINE = 50 * MEGABYTE  # JSON comes as a single line
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_DOCUMENTS = {
    b"PK\x03\x04": "a zip, Word or Excel file",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file",
    b"{\\rt": "rich text",
}
# Characters that XML forbids, and those that have no place in a name.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("almanac-windows-1252", _as_windows_1252)


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    return "utf-16-be" if start[::2].count(0) > len(start) / 4 else "utf-8-sig"


def read_lines(path: Path, most_bytes: int, label: str | None = None) -> Iterator[str]:
    """Lines ending in a bare line feed, streamed. The file may be gzipped; the limit holds after unpacking."""
    label = label or str(path)
    too_large = InputError(f"{label}: larger than the limit of {most_bytes / MEGABYTE:g} MB. Use a smaller file.")
    try:
        if path.stat().st_size > most_bytes:
            raise too_large
        with path.open("rb") as packed:
            raw = gzip.GzipFile(fileobj=packed) if packed.peek(2)[:2] == b"\x1f\x8b" else packed
            start = raw.peek(200)[:200]
            if start[:4] in _DOCUMENTS:
                raise InputError(f"{label}: this is {_DOCUMENTS[start[:4]]}. Unpack it, or save it as plain text.")
            with io.TextIOWrapper(cast(IO[bytes], raw), _encoding(start), "almanac-windows-1252") as text:
                size = 0
                for _ in range(_MOST_LINES):
                    line = text.readline(_LONGEST_LINE)
                    size += len(line)
                    if not line:
                        return
                    if size > most_bytes:
                        raise too_large
                    if len(line) == _LONGEST_LINE:
                        raise InputError(f"{label}: a line is over the limit of 50 MB. Use a smaller file.")
                    yield line if line.isascii() else line.replace("\ufeff", "")
                raise InputError(f"{label}: longer than the limit of {_MOST_LINES:,} lines. Use a smaller file.")
    except FileNotFoundError:
        raise InputError(f"{label}: there is no such file. Check its name and folder.") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{label}: the gzip file is damaged or cut short. Download it again.") from None
    except OSError as error:
        raise InputError(f"{label}: cannot be read ({error.strerror}). Check the path and its permissions.") from None


def read_text(path: Path, most_bytes: int = MEGABYTE) -> str:
    return "".join(read_lines(path, most_bytes)).rstrip("\x1a")


def one_line(text: str) -> str:
    """A name fit to print anywhere: no line breaks and no control characters."""
    return unicodedata.normalize("NFC", " ".join(_UNPRINTABLE.sub("", " ".join(text.split())).split()))


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def plain_minus(text: str) -> str:
    return re.sub("[−–—‐‑]", "-", text)
