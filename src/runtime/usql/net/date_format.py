"""Dates as text, by standard and custom format strings."""

from __future__ import annotations

import datetime
import functools
import re
from typing import Any

from .culture import DAYS, MONTHS, culture_of
from .errors import FormatException

SECOND = 10_000_000
MINUTE, HOUR, DAY = 60 * SECOND, 3600 * SECOND, 86400 * SECOND
MAX_TICKS = 3_155_378_975_999_999_999

MALFORMED = "Input string was not in a correct format."
_PIECE = re.compile(
    r"""(%)?(?:([dfFghHmMstyz])((?(1)|\2*))|(K)|(['"])((?:\\.|(?!\5)[^\\])*)\5|\\(.)|([^'"%\\]))|.""", re.DOTALL
)


@functools.lru_cache(maxsize=256)
def pieces_of(pattern: str) -> list[tuple[str, int]]:
    """Each field's letter and count. Literal text has the count 0, and -1 if it was quoted or escaped."""
    pieces = []
    for found in _PIECE.finditer(pattern):
        _, letter, more, kind, quote, quoted, escaped, plain = found.groups()
        if letter or kind:
            pieces.append((letter or kind, 1 + len(more or "")))
        elif quote or escaped:
            pieces.append((escaped or re.sub(r"(?s)\\(.)", r"\1", quoted), -1))
        elif plain:
            pieces.append((plain, 0))
        else:
            raise FormatException(MALFORMED)
        if letter and letter in "fF" and len(more) >= 7:
            raise FormatException(MALFORMED)
    return pieces


def pattern_of(format: str, provider: Any) -> str:
    if len(format) > 1:
        return format
    patterns = culture_of(provider).date_patterns
    if format not in patterns:
        raise FormatException(MALFORMED)
    return patterns[format]


def _offset_text(offset: int, count: int) -> str:
    hours, minutes = divmod(abs(offset) // MINUTE, 60)
    return f"{'-' if offset < 0 else '+'}{hours:0{min(count, 2)}}" + (f":{minutes:02}" if count > 2 else "")


def format_date(ticks: int, pattern: str, kind: int = 0, offset: int | None = None) -> str:
    """`offset` is that of a DateTimeOffset. Jobs ran in UTC, so a DateTime's is zero."""
    date = datetime.date.fromordinal(ticks // DAY + 1)
    hour = ticks // HOUR % 24
    numbers = {"d": date.day, "M": date.month, "H": hour, "h": hour % 12 or 12}
    numbers.update(m=ticks // MINUTE % 60, s=ticks // SECOND % 60)
    text = ""
    for letter, count in pieces_of(pattern):
        if count <= 0:
            text += letter
        elif letter in "dM" and count > 2:
            name = DAYS[date.isoweekday() % 7] if letter == "d" else MONTHS[date.month - 1]
            text += name[:3] if count == 3 else name
        elif letter in numbers:
            text += str(numbers[letter]).zfill(min(count, 2))
        elif letter == "y":
            text += str(date.year % 100 if count <= 2 else date.year).zfill(count)
        elif letter in "fF":
            digits = f"{ticks % SECOND:07}"[:count].rstrip("0" if letter == "F" else "")
            text = text + digits if digits else text.removesuffix(".")
        elif letter == "t":
            text += ("AM" if hour < 12 else "PM")[:count]
        elif letter == "z":
            text += _offset_text(offset or 0, count)
        elif letter == "K":
            text += ("", "Z", "+00:00")[kind] if offset is None else _offset_text(offset, 3)
        else:
            text += "A.D."
    return text
