"""The static members of System.Char."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable

from .errors import ArgumentException, ArgumentOutOfRangeException, given
from .unicode import WHITE_SPACE, from_units, to_units

#: In the order of the enum UnicodeCategory.
_CATEGORIES = [
    "Lu",
    "Ll",
    "Lt",
    "Lm",
    "Lo",
    "Mn",
    "Mc",
    "Me",
    "Nd",
    "Nl",
    "No",
    "Zs",
    "Zl",
    "Zp",
    "Cc",
    "Cf",
    "Cs",
    "Co",
    "Pc",
    "Pd",
    "Ps",
    "Pe",
    "Pi",
    "Pf",
    "Po",
    "Sm",
    "Sc",
    "Sk",
    "So",
    "Cn",
]
#: System.Char has a table of its own for Latin-1, from an older Unicode.
_LATIN1 = {"\xa7": "So", "\xaa": "Ll", "\xad": "Pd", "\xb6": "So", "\xba": "Ll"}


def _category(c: str) -> str:
    return _LATIN1.get(c) or unicodedata.category(c)


def _is(*categories: str) -> Callable[[str], bool]:
    return lambda c: _category(c).startswith(categories)


is_letter, is_upper, is_lower, is_letter_or_digit = _is("L"), _is("Lu"), _is("Ll"), _is("L", "Nd")
is_digit, is_number, is_punctuation, is_symbol = _is("Nd"), _is("N"), _is("P"), _is("S")
is_separator, is_control, is_surrogate = _is("Z"), _is("Cc"), _is("Cs")


def is_white_space(c: str) -> bool:
    return c in WHITE_SPACE


def is_high_surrogate(c: str) -> bool:
    return "\ud800" <= c <= "\udbff"


def is_low_surrogate(c: str) -> bool:
    return "\udc00" <= c <= "\udfff"


def is_surrogate_pair(high: str, low: str) -> bool:
    return is_high_surrogate(high) and is_low_surrogate(low)


def at(s: str, index: int) -> str:
    if not 0 <= index < len(given(s, "s")):
        raise ArgumentOutOfRangeException("index")
    return s[index]


def get_unicode_category(c: str) -> int:
    return _CATEGORIES.index(_category(c))


def current_category(c: str) -> int:
    """CharUnicodeInfo's."""
    return _CATEGORIES.index(unicodedata.category(c))


def get_numeric_value(c: str) -> float:
    return -1.0 if is_letter(c) else unicodedata.numeric(c, -1.0)


def convert_from_utf32(code: int) -> str:
    if not 0 <= code <= 0x10FFFF or is_surrogate(chr(code)):
        raise ArgumentOutOfRangeException("utf32")
    return to_units(chr(code))


def join_surrogates(high: str, low: str) -> int:
    if not is_surrogate_pair(high, low):
        raise ArgumentOutOfRangeException("lowSurrogate" if is_high_surrogate(high) else "highSurrogate")
    return ord(from_units(high + low))


def convert_to_utf32(s: str, index: int) -> int:
    unit = at(s, index)
    if not is_surrogate(unit):
        return ord(unit)
    if not is_surrogate_pair(unit, s[index + 1 : index + 2]):
        raise ArgumentException("Found a surrogate char that is not half of a pair.", "s")
    return ord(from_units(s[index : index + 2]))
