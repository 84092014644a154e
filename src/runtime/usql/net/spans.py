"""System.TimeSpan."""

from __future__ import annotations

import math
import re
from typing import Any, ClassVar

from .date_format import DAY, HOUR, MALFORMED, MINUTE, SECOND, pieces_of
from .equality import Ordinal
from .errors import ArgumentException, ArgumentOutOfRangeException, FormatException, OverflowException, given
from .outs import Out, attempt
from .unicode import WHITE_SPACE

MILLISECOND = 10_000
_TOO_LONG = "TimeSpan overflowed because the duration is too long."
_MALFORMED = "String was not recognized as a valid TimeSpan."
_UNITS = {"d": DAY, "h": HOUR, "m": MINUTE, "s": SECOND}
_LIMITS = {"d": 10675200, "h": 24, "m": 60, "s": 60}
#: The layouts that Parse takes, by their separators. The first whose numbers are in range wins.
_LAYOUTS = {
    "": ["d"],
    ":": ["hm"],
    "::": ["hms", "dhm"],
    ".:": ["dhm"],
    "::.": ["hmsf"],
    ".::": ["dhms"],
    ":::": ["dhms"],
    ".::.": ["dhmsf"],
    ":::.": ["dhmsf"],
}


class TimeSpan(Ordinal):
    """From ticks; from hours, minutes and seconds; or from days, those three and milliseconds."""

    __slots__ = ("ticks",)
    zero: ClassVar[TimeSpan]
    min_value: ClassVar[TimeSpan]
    max_value: ClassVar[TimeSpan]

    def __init__(self, *parts: int) -> None:
        if len(parts) == 1:
            self.ticks = parts[0]
            return
        units = (DAY, HOUR, MINUTE, SECOND, MILLISECOND)[len(parts) == 3 :]
        self.ticks = sum(part * unit for part, unit in zip(parts, units))
        if abs(self.ticks) >= 2**63:
            raise ArgumentOutOfRangeException(None, _TOO_LONG)

    @property
    def _rank(self) -> int:
        return self.ticks

    def _part(self, unit: int, limit: int) -> int:
        return abs(self.ticks) // unit % limit * (-1 if self.ticks < 0 else 1)

    days = property(lambda self: self._part(DAY, 2**31))
    hours = property(lambda self: self._part(HOUR, 24))
    minutes = property(lambda self: self._part(MINUTE, 60))
    seconds = property(lambda self: self._part(SECOND, 60))
    milliseconds = property(lambda self: self._part(MILLISECOND, 1000))
    # .NET Framework multiplies by a reciprocal, which shows in the last digit.
    total_days = property(lambda self: self.ticks * (1.0 / DAY))
    total_hours = property(lambda self: self.ticks * (1.0 / HOUR))
    total_minutes = property(lambda self: self.ticks * (1.0 / MINUTE))
    total_seconds = property(lambda self: self.ticks * (1.0 / SECOND))

    @property
    def total_milliseconds(self) -> float:
        return max(-922337203685477.0, min(self.ticks * (1.0 / MILLISECOND), 922337203685477.0))

    @staticmethod
    def _interval(value: float, unit: int) -> TimeSpan:
        """To the nearest millisecond."""
        if math.isnan(value):
            raise ArgumentException("TimeSpan does not accept floating point Not-a-Number values.")
        milliseconds = value * (unit // MILLISECOND) + (0.5 if value >= 0 else -0.5)
        if abs(milliseconds) > 2**63 // MILLISECOND:
            raise OverflowException(_TOO_LONG)
        return TimeSpan(int(milliseconds) * MILLISECOND)

    @staticmethod
    def from_days(value: float) -> TimeSpan:
        return TimeSpan._interval(value, DAY)

    @staticmethod
    def from_hours(value: float) -> TimeSpan:
        return TimeSpan._interval(value, HOUR)

    @staticmethod
    def from_minutes(value: float) -> TimeSpan:
        return TimeSpan._interval(value, MINUTE)

    @staticmethod
    def from_seconds(value: float) -> TimeSpan:
        return TimeSpan._interval(value, SECOND)

    @staticmethod
    def from_milliseconds(value: float) -> TimeSpan:
        return TimeSpan._interval(value, MILLISECOND)

    def __add__(self, other: TimeSpan) -> TimeSpan:
        return _checked(self.ticks + other.ticks)

    def __sub__(self, other: TimeSpan) -> TimeSpan:
        return _checked(self.ticks - other.ticks)

    def __neg__(self) -> TimeSpan:
        return _checked(-self.ticks)

    def duration(self) -> TimeSpan:
        return _checked(abs(self.ticks))

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, format: str | None = None, provider: Any = None) -> str:
        parts = {letter: abs(self.ticks) // unit % _LIMITS[letter] for letter, unit in _UNITS.items()}
        fraction = f"{abs(self.ticks) % SECOND:07}"
        if format and len(format) > 1:
            return "".join(
                letter
                if count < 0
                else str(parts[letter]).zfill(count)
                if letter in parts
                else fraction[:count].rstrip("0" if letter == "F" else "")
                for letter, count in _custom_pieces(format)
            )
        sign, days, hours = "-" if self.ticks < 0 else "", parts["d"], parts["h"]
        rest = f"{parts['m']:02}:{parts['s']:02}"
        if format == "G":
            return f"{sign}{days}:{hours:02}:{rest}.{fraction}"
        if format == "g":
            return f"{sign}{f'{days}:' if days else ''}{hours}:{rest}" + f".{fraction}".rstrip("0").rstrip(".")
        if format and format not in "ctT":
            raise FormatException(MALFORMED)
        return f"{sign}{f'{days}.' if days else ''}{hours:02}:{rest}" + (f".{fraction}" if int(fraction) else "")

    @staticmethod
    def parse(s: str | None) -> TimeSpan:
        text = given(s, "input").strip(WHITE_SPACE)
        layouts = _LAYOUTS.get(re.sub("[0-9]", "", text.removeprefix("-")))
        if layouts is None or not re.fullmatch(r"-?[0-9]+(?:[.:][0-9]+)*", text):
            raise FormatException(_MALFORMED)
        for layout in layouts:
            ticks = _ticks_of(dict(zip(layout, re.findall("[0-9]+", text))))
            if ticks is not None:
                return _checked(-ticks if text[0] == "-" else ticks)
        raise OverflowException(
            "The TimeSpan could not be parsed because at least one of the numeric components is out of range or contains"
            " too many digits."
        )

    @staticmethod
    def parse_exact(s: str | None, format: str) -> TimeSpan:
        text = given(s, "input")
        if len(given(format, "format")) <= 1:
            layout = _STANDARD_LAYOUTS.get(format)
            if layout is None or not re.fullmatch(layout, text.strip(WHITE_SPACE)):
                raise FormatException(_MALFORMED)
            if format in "ctT" and re.match(r"\s*-?(?:2[4-9]|[3-9]\d|[1-9]\d\d+):", text):
                raise OverflowException(_TOO_LONG)
            return TimeSpan.parse(text)
        pieces = _custom_pieces(format)
        found = re.fullmatch("".join(_field(letter, count) for letter, count in pieces), text)
        if found is None:
            raise FormatException(MALFORMED)
        ticks = _ticks_of(dict(zip((letter.lower() for letter, count in pieces if count > 0), found.groups())))
        if ticks is None:
            raise OverflowException(_TOO_LONG)
        return _checked(ticks)

    @staticmethod
    def try_parse(s: str | None, result: Out) -> bool:
        return attempt(lambda: TimeSpan.parse(s), result, TimeSpan.zero)

    @staticmethod
    def try_parse_exact(s: str | None, format: str, result: Out) -> bool:
        return attempt(lambda: TimeSpan.parse_exact(s, format), result, TimeSpan.zero)


_STANDARD_LAYOUTS = {
    **dict.fromkeys("ctT", r"-?(?:\d+|(?:\d+\.)?\d+:\d+(?::\d+(?:\.\d+)?)?)"),
    "g": r"-?\d+(?::\d+(?:(?::\d+){1,2}(?:\.\d+)?)?)?",
    "G": r"-?\d+(?::\d+){3}\.\d+",
}


def _checked(ticks: int) -> TimeSpan:
    if not -(2**63) <= ticks < 2**63:
        raise OverflowException(_TOO_LONG)
    return TimeSpan(ticks)


def _custom_pieces(format: str) -> list[tuple[str, int]]:
    pieces = pieces_of(format)
    most = {"d": 8, "h": 2, "m": 2, "s": 2, "f": 7, "F": 7}
    if any(count == 0 or count > most.get(letter, 0) for letter, count in pieces):
        raise FormatException(MALFORMED)
    return pieces


def _field(letter: str, count: int) -> str:
    if count < 0:
        return re.escape(letter)
    most = count if count > 1 or letter in "fF" else 8 if letter == "d" else 2
    return f"([0-9]{{{0 if letter == 'F' else count},{most}}})"


def _ticks_of(fields: dict[str, str]) -> int | None:
    fraction = fields.pop("f", "")
    if len(fraction) > 7 or any(int(digits) >= _LIMITS[letter] for letter, digits in fields.items()):
        return None
    return sum(int(digits) * _UNITS[letter] for letter, digits in fields.items()) + int(fraction.ljust(7, "0"))


TimeSpan.zero, TimeSpan.min_value, TimeSpan.max_value = TimeSpan(0), TimeSpan(-(2**63)), TimeSpan(2**63 - 1)
