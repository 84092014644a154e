"""System.DateTimeOffset."""

from __future__ import annotations

from typing import Any, ClassVar

from .date_format import DAY, HOUR, MALFORMED, MAX_TICKS, MINUTE, SECOND, format_date, pattern_of
from .date_parse import Parsed, parse_date, parse_exact_date
from .dates import UNIX_EPOCH, DateTime, WallClock, ticks_of
from .enums import DateTimeKind as Kind
from .enums import DateTimeStyles as Styles
from .errors import ArgumentException, ArgumentOutOfRangeException, FormatException, given
from .outs import Out, attempt
from .spans import MILLISECOND, TimeSpan


class DateTimeOffset(WallClock):
    """From a DateTime, ticks or the parts of a date, and then the offset."""

    __slots__ = ("offset",)
    min_value: ClassVar[DateTimeOffset]
    max_value: ClassVar[DateTimeOffset]

    def __init__(self, *parts: Any) -> None:
        self.offset: TimeSpan = parts[-1] if len(parts) > 1 else TimeSpan.zero
        first = parts[0] if parts else 0
        time = first if isinstance(first, DateTime) else DateTime(ticks_of(*parts[:-1]) if len(parts) > 2 else first)
        self.ticks = time.ticks
        if time.kind and self.offset.ticks:
            raise ArgumentException(
                "The UTC Offset of the dateTime parameter does not match the offset argument.", "offset"
            )
        if self.offset.ticks % MINUTE:
            raise ArgumentException("Offset must be specified in whole minutes.", "offset")
        if abs(self.offset.ticks) > 14 * HOUR:
            raise ArgumentOutOfRangeException("offset", "Offset must be within plus or minus 14 hours.")
        if not 0 <= self.utc_ticks <= MAX_TICKS:
            problem = "The UTC time represented when the offset is applied must be between year 0 and 10,000."
            raise ArgumentOutOfRangeException("offset", problem)

    def _at(self, ticks: int) -> DateTimeOffset:
        return DateTimeOffset(ticks, self.offset)

    @property
    def utc_ticks(self) -> int:
        return self.ticks - self.offset.ticks

    @property
    def _rank(self) -> int:
        return self.utc_ticks

    date = property(lambda self: DateTime(self.ticks - self.ticks % DAY))
    date_time = property(lambda self: DateTime(self.ticks))
    utc_date_time = property(lambda self: DateTime(self.utc_ticks, Kind.Utc))
    local_date_time = property(lambda self: DateTime(self.utc_ticks, Kind.Local))

    def to_offset(self, offset: TimeSpan) -> DateTimeOffset:
        return DateTimeOffset(self.utc_ticks + offset.ticks, offset)

    def to_unix_time_seconds(self) -> int:
        return (self.utc_ticks - UNIX_EPOCH) // SECOND

    def to_unix_time_milliseconds(self) -> int:
        return (self.utc_ticks - UNIX_EPOCH) // MILLISECOND

    @staticmethod
    def from_unix_time_seconds(seconds: int) -> DateTimeOffset:
        return DateTimeOffset(UNIX_EPOCH + seconds * SECOND)

    @staticmethod
    def from_unix_time_milliseconds(milliseconds: int) -> DateTimeOffset:
        return DateTimeOffset(UNIX_EPOCH + milliseconds * MILLISECOND)

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, format: str | None = None, provider: Any = None) -> str:
        if format == "U":
            raise FormatException(MALFORMED)
        pattern = pattern_of(format, provider) if format else f"{pattern_of('G', provider)} zzz"
        return format_date(self.utc_ticks if format in ("r", "R", "u") else self.ticks, pattern, 0, self.offset.ticks)

    @staticmethod
    def parse(s: str | None, provider: Any = None, styles: int = 0) -> DateTimeOffset:
        return _settled(parse_date(given(s, "input"), styles), styles)

    @staticmethod
    def parse_exact(s: str | None, format: str | list[str], provider: Any = None, styles: int = 0) -> DateTimeOffset:
        return _settled(parse_exact_date(given(s, "input"), given(format, "format"), provider, styles), styles)

    @staticmethod
    def try_parse(s: str | None, result: Out, styles: int = 0) -> bool:
        return attempt(lambda: DateTimeOffset.parse(s, None, styles), result, DateTimeOffset.min_value)

    @staticmethod
    def try_parse_exact(s: str | None, format: str | list[str], provider: Any, styles: int, result: Out) -> bool:
        return attempt(
            lambda: DateTimeOffset.parse_exact(s, format, provider, styles), result, DateTimeOffset.min_value
        )


def _settled(parsed: Parsed, styles: int) -> DateTimeOffset:
    if not 0 <= parsed.ticks - (parsed.offset or 0) <= MAX_TICKS:
        raise FormatException("The UTC representation of the date falls outside the year range 1-9999.")
    time = DateTimeOffset(parsed.ticks, TimeSpan(parsed.offset or 0))
    return time.to_offset(TimeSpan.zero) if styles & Styles.AdjustToUniversal else time


DateTimeOffset.min_value, DateTimeOffset.max_value = DateTimeOffset(0), DateTimeOffset(MAX_TICKS)
