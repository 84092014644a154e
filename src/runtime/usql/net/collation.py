"""The order of text in en-US on Windows: exact for ASCII, and close for other Latin letters."""

from __future__ import annotations

import functools
import unicodedata
from typing import Any

_SYMBOLS = ' \xa0\t\n\v\f\r!"#$%&()*,./:;?@[\\]^_`{|}~+<=>'
#: A word sort passes over these, and looks at them only to break a tie.
_PASSED_OVER = "".join(map(chr, [*range(1, 9), *range(14, 32), 127])) + "'-\xad\u2010\u2011\u2012\u2013\u2014"
_EXPANSIONS = {"ß": "ss", "æ": "ae", "œ": "oe", "þ": "th"}
_STROKED = {"ø": "o", "đ": "d", "ð": "d", "ł": "l", "ı": "i"}
_ACCENTS = "\u0301\u0300\u0307\u0302\u0308\u030c\u0306\u0304\u0303\u030a\u0328\u0327"
_OTHER_SYMBOLS, _DIGITS, _LETTERS = 0x100, 0x20000, 0x40000


@functools.cache
def _weights(unit: str) -> tuple[tuple[int, int, bool], ...]:
    """For each letter that the unit stands for: its place in the alphabet, its accent, and whether it is a capital."""
    small, is_capital = unit.lower(), unit.isupper()
    if unit in _SYMBOLS:
        return ((_SYMBOLS.index(unit), 0, False),)
    if small in _EXPANSIONS:
        return tuple((_LETTERS + ord(letter), 0, is_capital) for letter in _EXPANSIONS[small])
    base, *marks = list(_STROKED[small] + "\u0338" if small in _STROKED else unicodedata.normalize("NFD", small))
    if not all(map(unicodedata.combining, marks)):
        base, marks = small[0], []
    accent = sum(_ACCENTS.find(mark) + 1 or ord(mark) for mark in marks)
    group = _DIGITS if base.isdecimal() else _LETTERS if unicodedata.category(base)[0] in "LC" else _OTHER_SYMBOLS
    return ((group + ord(base), accent, is_capital),)


@functools.lru_cache(maxsize=4096)
def sort_key(text: str, ignore_case: bool = False) -> tuple[Any, ...]:
    weights: list[tuple[int, int, bool]] = []
    passed: list[tuple[int, int]] = []
    for unit in unicodedata.normalize("NFC", text):
        if unit in _PASSED_OVER:
            passed.append((len(weights), _PASSED_OVER.index(unit)))
        elif unit != "\0" and unicodedata.category(unit) != "Cf":
            weights += _weights(unit)
    letters, accents, capitals = zip(*weights) if weights else ((), (), ())
    return letters, accents, () if ignore_case else capitals, tuple(passed)
