"""Made-up values as text. They follow from a name, a type and a row number alone, so every run has the same."""

from __future__ import annotations

import re
import zlib
from typing import Literal

from ..datatypes import INTEGER_RANGES

# What strings hold. Scripts parse their strings, so text that suits the name is only the first try.
Flavour = Literal["plausible", "digits", "dates"]

# Which sample each row takes. Repeats make groups, and every column has each sample, so that any two join.
_ORDER = (0, 1, 2, 0, 3, 1)
ROW_COUNT = len(_ORDER)

_COUNTS = ("1", "2", "3", "4")
_AMOUNTS = ("12.5", "3.25", "40", "7.75")
_DAYS = ("2019-03-04", "2019-03-05", "2019-07-21", "2020-01-15")
_MOMENTS = ("2019-03-04T09:15:00", "2019-03-05T14:30:45", "2019-07-21T18:05:10", "2020-01-15T23:59:30")
_YEARS = ("2019", "2018", "2020", "2017")
_WORDS = ("amber", "birch", "cedar grove", "delta")
_GUIDS = tuple(f"{digit * 8}-{digit * 4}-4{digit * 3}-8{digit * 3}-{digit * 12}" for digit in "1a2b")
_TRUTHS = ("true", "false", "true", "true")

_BY_TYPE = {
    **dict.fromkeys(INTEGER_RANGES, _COUNTS),
    **dict.fromkeys(["float", "double", "decimal"], _AMOUNTS),
    "bool": _TRUTHS,
    "char": ("A", "B", "C", "D"),
    "Guid": _GUIDS,
    "DateTime": _MOMENTS,
    "byte[]": _WORDS,
}

_KEYS = "id ids key code no nr num number"
_STRINGS = {
    f"{_KEYS} count quantity qty age rank month day hour minute index size length duration": _COUNTS,
    "amount price cost total value score rate weight lat latitude lon lng longitude": _AMOUNTS,
    "year": _YEARS,
    "date dt dob since until start end": _DAYS,
    "time datetime timestamp ts at utc created modified updated": _MOMENTS,
    "guid uuid": _GUIDS,
    "flag enabled active": _TRUTHS,
    "name author user customer": ("Ada Park", "Bo Lindgren", "Cy Okafor", "Di Moreau"),
    "city town region": ("Lisbon", "Oslo", "Nairobi", "Osaka"),
    "country": ("PT", "NO", "KE", "JP"),
    "email mail": tuple(f"{name}@example.com" for name in ("ada", "bo", "cy", "di")),
    "url urls uri link": tuple(f"https://example.com/page/{number}" for number in _COUNTS),
    "path file filename folder dir input output in out": tuple(f"/made-up/{number}.csv" for number in _COUNTS),
    "json payload body properties": tuple(f'{{"id": {number}}}' for number in _COUNTS),
    "xml": tuple(f"<item><id>{number}</id></item>" for number in _COUNTS),
}
_STRINGS_BY_WORD = {word: samples for words, samples in _STRINGS.items() for word in words.split()}
_STRINGS_BY_FLAVOUR = {"digits": _COUNTS, "dates": _DAYS}


def sample(name: str, type_name: str, row: int, flavour: Flavour) -> str | None:
    """The text of a value of a scalar type, or None for a type that has no samples."""
    words = [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", name)] or [""]
    samples: tuple[str, ...] | None = _BY_TYPE.get(type_name)
    if type_name == "string":
        suited = next((_STRINGS_BY_WORD[word] for word in reversed(words) if word in _STRINGS_BY_WORD), _WORDS)
        # A date stays one: a script that parses one string as a number often parses another as a date.
        samples = suited if suited in (_DAYS, _MOMENTS) else _STRINGS_BY_FLAVOUR.get(flavour, suited)
    elif words[-1] == "year" and 2020 in INTEGER_RANGES.get(type_name, ()):
        samples = _YEARS
    # Keys go in step, so that a join on several of them finds rows. The first row goes in step for every column.
    shift = 0 if row == 0 or words[-1] in _KEYS.split() else zlib.crc32(" ".join(words).encode())
    place = row and 1 + (row - 1 + shift) % (ROW_COUNT - 1)
    return samples[_ORDER[place]] if samples else None
