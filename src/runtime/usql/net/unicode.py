"""UTF-16 code units, and .NET's case mapping, which is one unit for one."""

from __future__ import annotations

import functools
import re

WHITE_SPACE = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))

_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def _pair(found: re.Match[str]) -> str:
    high, low = divmod(ord(found[0]) - 0x10000, 0x400)
    return chr(0xD800 + high) + chr(0xDC00 + low)


def to_units(text: str) -> str:
    """Splits each character beyond U+FFFF into its surrogates."""
    return text if text.isascii() else _ASTRAL.sub(_pair, text)


def from_units(text: str, errors: str = "replace") -> str:
    """Joins surrogates. One that stands alone becomes U+FFFD, as in .NET's UTF-8."""
    if text.isascii() or not _SURROGATE.search(text):
        return text
    return text.encode("utf-16le", "surrogatepass").decode("utf-16le", errors)


@functools.cache
def _changed(unit: str, upper: bool, invariant: bool) -> str:
    if unit in "\u0130\u0131":
        return unit if invariant or upper == (unit == "\u0130") else "I" if upper else "i"
    if "\u1f80" <= unit <= "\u1ffc" and len(unit.upper()) > 1 and len(unit.title()) == 1:
        # Python's capital for a letter with an iota below is two letters.
        return unit.title() if upper else unit.lower()
    other = unit.upper() if upper else unit.lower()
    # Windows maps only letters that map back: not the micro sign, the long s or the Kelvin sign.
    return other if len(other) == 1 and (other.lower() if upper else other.upper()) == unit or unit == "ς" else unit


def to_upper(text: str, invariant: bool = False) -> str:
    return text.upper() if text.isascii() else "".join([_changed(unit, True, invariant) for unit in text])


def to_lower(text: str, invariant: bool = False) -> str:
    return text.lower() if text.isascii() else "".join([_changed(unit, False, invariant) for unit in text])
