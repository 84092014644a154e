"""System.DateTime. Jobs ran in UTC, so local time is UTC under another Kind."""

from __future__ import annotations

import datetime
import math
import time
from typing import TYPE_CHECKING, Any, ClassVar, overload

from .date_format import DAY, HOUR, MAX_TICKS, MINUTE, SECOND, format_date, pattern_of
from .date_parse import Parsed, parse_date, parse_exact_date
from .enums import DateTimeKind as Kind
from .enums import DateTimeStyles as Styles
from .equality import Ordinal
from .errors import ArgumentException, ArgumentOutOfRangeException, FormatException, OverflowException, given
from .outs import Out, attempt
from .spans import MILLISECOND, TimeSpan

if TYPE_CHECKING:
    from typing_extensions import Self

UNIX_EPOCH = 621_355_968_000_000_000
_FILE_EPOCH = 504_911_232_000_000_000
_OLE_EPOCH = 599_264_352_000_000_000
_UNREPRESENTABLE = "The added or subtracted value results in an un-representable DateTime."


def ticks_of(year: int, month: int, day: int, hour: int = 0, minute: int = 0, second: int = 0, ms: int = 0) -> int:
    try:
        days = datetime.date(year, month, day).toordinal() - 1
    except ValueError:
        problem = "Year, Month, and Day parameters describe an un-representable DateTime."
        raise ArgumentOutOfRangeException(None, problem) from None
    if not (0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < 60):
        problem = "Hour, Minute, and Second parameters describe an un-representable DateTime."
        raise ArgumentOutOfRangeException(None, problem)
    if not 0 <= ms < 1000:
        raise ArgumentOutOfRangeException("millisecond", "Valid values are between 0 and 999, inclusive.")
    return days * DAY + hour * HOUR + minute * MINUTE + second * SECOND + ms * MILLISECOND


class WallClock(Ordinal):
    """What DateTime and DateTimeOffset share."""

    __slots__ = ("ticks",)
    ticks: int

    def _at(self, ticks: int) -> Self:
        raise NotImplementedError

    @property
    def _date(self) -> datetime.date:
        return datetime.date.fromordinal(self.ticks // DAY + 1)

    year = property(lambda self: self._date.year)
    month = property(lambda self: self._date.month)
    day = property(lambda self: self._date.day)
    hour = property(lambda self: self.ticks // HOUR % 24)
    minute = property(lambda self: self.ticks // MINUTE % 60)
    second = property(lambda self: self.ticks // SECOND % 60)
    millisecond = property(lambda self: self.ticks // MILLISECOND % 1000)
    day_of_week = property(lambda self: (self.ticks // DAY + 1) % 7)
    day_of_year = property(lambda self: self._date.timetuple().tm_yday)
    time_of_day = property(lambda self: TimeSpan(self.ticks % DAY))

    def add_ticks(self, value: int) -> Self:
        if not 0 <= self.ticks + value <= MAX_TICKS:
            raise ArgumentOutOfRangeException("value", _UNREPRESENTABLE)
        return self._at(self.ticks + value)

    def _add(self, value: float, unit: int) -> Self:
        """To the nearest millisecond."""
        milliseconds = value * (unit // MILLISECOND) + (0.5 if value >= 0 else -0.5)
        if not abs(milliseconds) < MAX_TICKS // MILLISECOND + 1:
            raise ArgumentOutOfRangeException("value", "Value to add was out of range.")
        return self.add_ticks(int(milliseconds) * MILLISECOND)

    def add_days(self, value: float) -> Self:
        return self._add(value, DAY)

    def add_hours(self, value: float) -> Self:
        return self._add(value, HOUR)

    def add_minutes(self, value: float) -> Self:
        return self._add(value, MINUTE)

    def add_seconds(self, value: float) -> Self:
        return self._add(value, SECOND)

    def add_milliseconds(self, value: float) -> Self:
        return self._add(value, MILLISECOND)

    def add_months(self, months: int) -> Self:
        date = self._date
        year, month = divmod(date.year * 12 + date.month - 1 + months, 12)
        if not 1 <= year <= 9999:
            raise ArgumentOutOfRangeException("months", _UNREPRESENTABLE)
        day = min(date.day, DateTime.days_in_month(year, month + 1))
        return self._at(ticks_of(year, month + 1, day) + self.ticks % DAY)

    def add_years(self, years: int) -> Self:
        return self.add_months(years * 12)

    def __add__(self, span: TimeSpan) -> Self:
        return self.add_ticks(span.ticks)

    @overload
    def __sub__(self, other: TimeSpan) -> Self: ...
    @overload
    def __sub__(self, other: WallClock) -> TimeSpan: ...
    def __sub__(self, other: TimeSpan | WallClock) -> Any:
        return self.add_ticks(-other.ticks) if isinstance(other, TimeSpan) else TimeSpan(self._rank - other._rank)


class DateTime(WallClock):
    """From ticks and a kind, or from a year, a month and a day, then the time of day and milliseconds."""

    __slots__ = ("kind",)
    min_value: ClassVar[DateTime]
    max_value: ClassVar[DateTime]

    def __init__(self, *parts: int, kind: int = Kind.Unspecified) -> None:
        self.ticks = ticks_of(*parts) if len(parts) > 2 else parts[0] if parts else 0
        self.kind = parts[1] if len(parts) == 2 else kind
        if not 0 <= self.ticks <= MAX_TICKS:
            problem = "Ticks must be between DateTime.MinValue.Ticks and DateTime.MaxValue.Ticks."
            raise ArgumentOutOfRangeException("ticks", problem)

    def _at(self, ticks: int) -> DateTime:
        return DateTime(ticks, self.kind)

    @property
    def _rank(self) -> int:
        return self.ticks

    @property
    def date(self) -> DateTime:
        return self._at(self.ticks - self.ticks % DAY)

    @staticmethod
    def now(kind: int = Kind.Local) -> DateTime:
        return DateTime(UNIX_EPOCH + time.time_ns() // 100, kind)

    @staticmethod
    def days_in_month(year: int, month: int) -> int:
        first = ticks_of(year, month, 1)
        return 31 if month == 12 else (ticks_of(year, month + 1, 1) - first) // DAY

    @staticmethod
    def is_leap_year(year: int) -> bool:
        return DateTime.days_in_month(year, 2) == 29

    def to_universal_time(self) -> DateTime:
        return DateTime(self.ticks, Kind.Utc)

    def to_local_time(self) -> DateTime:
        return DateTime(self.ticks, Kind.Local)

    def to_binary(self) -> int:
        return self.ticks + (0, 2**62, -(2**63))[self.kind]

    @staticmethod
    def from_binary(data: int) -> DateTime:
        ticks, kind = data % 2**62, min(data >> 62 & 3, Kind.Local)
        if kind == Kind.Local and ticks > 2**62 - DAY:
            ticks += DAY - 2**62
        if ticks > MAX_TICKS:
            raise ArgumentException("The binary data must result in a DateTime with ticks in range.", "dateData")
        return DateTime(ticks, kind)

    def to_file_time(self) -> int:
        if self.ticks < _FILE_EPOCH:
            raise ArgumentOutOfRangeException(None, "Not a valid Win32 FileTime.")
        return self.ticks - _FILE_EPOCH

    @staticmethod
    def from_file_time(value: int, kind: int = Kind.Local) -> DateTime:
        if value < 0:
            raise ArgumentOutOfRangeException("fileTime", "Not a valid Win32 FileTime.")
        return DateTime(value + _FILE_EPOCH, kind)

    def to_oa_date(self) -> float:
        """Before 1899-12-30 the days count down, but the time of day still counts up."""
        ticks = self.ticks + _OLE_EPOCH if self.ticks < DAY else self.ticks
        if ticks < ticks_of(100, 1, 1):
            raise OverflowException("Not a legal OleAut date.")
        days, rest = divmod(ticks - _OLE_EPOCH, DAY)
        return (days * DAY // MILLISECOND + rest // MILLISECOND * (-1 if days < 0 else 1)) / (DAY // MILLISECOND)

    @staticmethod
    def from_oa_date(value: float) -> DateTime:
        if not -657435.0 < value < 2958466.0:
            raise ArgumentException("Not a legal OleAut date.")
        days, rest = divmod(int(abs(value) * (DAY // MILLISECOND) + 0.5) * MILLISECOND, DAY)
        return DateTime(_OLE_EPOCH + int(math.copysign(days, value)) * DAY + rest)

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, format: str | None = None, provider: Any = None) -> str:
        return format_date(self.ticks, pattern_of(format or "G", provider), self.kind)

    @staticmethod
    def parse(s: str | None, provider: Any = None, styles: int = 0) -> DateTime:
        return _settled(parse_date(given(s, "s"), styles), styles)

    @staticmethod
    def parse_exact(s: str | None, format: str | list[str], provider: Any = None, styles: int = 0) -> DateTime:
        return _settled(parse_exact_date(given(s, "s"), given(format, "format"), provider, styles), styles)

    @staticmethod
    def try_parse(s: str | None, result: Out, styles: int = 0) -> bool:
        return attempt(lambda: DateTime.parse(s, None, styles), result, DateTime.min_value)

    @staticmethod
    def try_parse_exact(s: str | None, format: str | list[str], provider: Any, styles: int, result: Out) -> bool:
        return attempt(lambda: DateTime.parse_exact(s, format, provider, styles), result, DateTime.min_value)


def _settled(parsed: Parsed, styles: int) -> DateTime:
    if parsed.offset is None and not styles & (Styles.AssumeLocal | Styles.AssumeUniversal):
        return DateTime(parsed.ticks)
    ticks = parsed.ticks - (parsed.offset or 0)
    if ticks > MAX_TICKS:
        raise FormatException("The DateTime represented by the string is out of range.")
    is_utc = styles & Styles.AdjustToUniversal or (styles & Styles.RoundtripKind and parsed.is_utc)
    return DateTime(ticks + DAY if ticks < 0 else ticks, Kind.Utc if is_utc else Kind.Local)


DateTime.min_value, DateTime.max_value = DateTime(0), DateTime(MAX_TICKS)


def week_of_year(time: DateTime, rule: int, first_day: int) -> int:
    """Calendar.GetWeekOfYear. The first week has at least 1, 7 or 4 days, by `rule`, and earlier days are last year's."""
    day = time.day_of_year - 1
    while True:
        lead = (time.day_of_week - day - first_day) % 7
        start = -lead if 7 - lead >= (1, 7, 4)[rule] else 7 - lead
        if day >= start:
            return int((day - start) // 7 + 1)
        time = DateTime(time.year - 1, 12, 31) if time.year > 1 else DateTime(400, 12, 31)
        day = time.day_of_year - 1
