"""Sets of UTF-16 code units, each held as the bits of an integer."""

from __future__ import annotations

import functools
import itertools
import re
import unicodedata

from .errors import ArgumentException, Unsupported
from .unicode import WHITE_SPACE, to_lower, to_upper

ALL = (1 << 0x10000) - 1
ASCII = (1 << 0x80) - 1

_BLOCKS = {
    "IsBasicLatin": (0x0000, 0x007F),
    "IsLatin-1Supplement": (0x0080, 0x00FF),
    "IsLatinExtended-A": (0x0100, 0x017F),
    "IsLatinExtended-B": (0x0180, 0x024F),
    "IsCombiningDiacriticalMarks": (0x0300, 0x036F),
    "IsGreek": (0x0370, 0x03FF),
    "IsGreekandCoptic": (0x0370, 0x03FF),
    "IsCyrillic": (0x0400, 0x04FF),
    "IsHebrew": (0x0590, 0x05FF),
    "IsArabic": (0x0600, 0x06FF),
    "IsDevanagari": (0x0900, 0x097F),
    "IsThai": (0x0E00, 0x0E7F),
    "IsGeneralPunctuation": (0x2000, 0x206F),
    "IsCurrencySymbols": (0x20A0, 0x20CF),
    "IsHiragana": (0x3040, 0x309F),
    "IsKatakana": (0x30A0, 0x30FF),
    "IsCJKUnifiedIdeographs": (0x4E00, 0x9FFF),
    "IsHangulSyllables": (0xAC00, 0xD7AF),
    "IsHighSurrogates": (0xD800, 0xDB7F),
    "IsLowSurrogates": (0xDC00, 0xDFFF),
}


def between(low: int, high: int) -> int:
    return (2 << high) - (1 << low)


def of_units(units: str) -> int:
    return sum(1 << ord(unit) for unit in set(units))


def ranges(units: int) -> list[range]:
    return [range(*run.span()) for run in re.finditer("1+", f"{units:b}"[::-1])]


@functools.cache
def _categories() -> dict[str, int]:
    found: dict[str, int] = {}
    end = 0
    for name, run in itertools.groupby(map(unicodedata.category, map(chr, range(0x10000)))):
        start, end = end, end + len(list(run))
        found[name] = found.get(name, 0) | between(start, end - 1)
    return found


@functools.cache
def named(name: str) -> int:
    """`\\p{name}`."""
    if name in _BLOCKS:
        return between(*_BLOCKS[name])
    if name.startswith("Is"):
        raise Unsupported(f"The Unicode block {name} is not supported in a regular expression.")
    units = sum(units for category, units in _categories().items() if name in (category, category[0]))
    if not units:
        raise ArgumentException(f"Unknown property '{name}'.")
    return units


@functools.cache
def shorthand(letter: str, is_ecma_script: bool = False) -> int:
    """`\\d`, `\\w`, `\\s` and their opposites."""
    if letter.isupper():
        return ALL ^ shorthand(letter.lower(), is_ecma_script)
    if letter == "s":
        return of_units("\t\n\v\f\r " if is_ecma_script else WHITE_SPACE)
    units = named("Nd") if letter == "d" else named("L") | named("Mn") | named("Nd") | named("Pc")
    return units & ASCII if is_ecma_script else units


@functools.lru_cache(maxsize=1024)
def in_any_case(units: int) -> int:
    text = "".join(chr(unit) for run in ranges(units) for unit in run)
    return units | of_units("".join(set(to_lower(text, True) + to_upper(text, True)) - set(text)))


@functools.lru_cache(maxsize=1024)
def spelled(units: int) -> str:
    """As Python's `re` reads it."""
    runs = "".join(f"\\u{run[0]:04x}" + (f"-\\u{run[-1]:04x}" if len(run) > 1 else "") for run in ranges(units))
    return f"[{runs}]" if runs else r"[^\s\S]"
