"""System.TimeZoneInfo, on the IANA database."""

from __future__ import annotations

import datetime
import zoneinfo
from typing import Any

from .date_format import DAY, HOUR, MAX_TICKS, MINUTE
from .dates import DateTime
from .enums import DateTimeKind as Kind
from .errors import ArgumentException, Unsupported, given
from .offsets import DateTimeOffset
from .spans import TimeSpan
from .tables import WINDOWS_ZONES

_FIRST_MOMENT = datetime.datetime(1, 1, 1, tzinfo=datetime.timezone.utc)


def _moment(ticks: int) -> datetime.datetime:
    """Kept a day within the calendar, so that it exists in every zone."""
    return _FIRST_MOMENT + datetime.timedelta(microseconds=max(DAY, min(ticks, MAX_TICKS - DAY)) // 10)


def _offset(moment: datetime.datetime) -> int:
    return round((moment.utcoffset() or datetime.timedelta()).total_seconds() / 60) * MINUTE


class TimeZoneInfo:
    """The local zone is UTC, but its times have the Kind Local."""

    def __init__(self, id: str = "UTC", kind: int = Kind.Utc) -> None:
        name = WINDOWS_ZONES.get(given(id, "id").lower())
        if name is None:
            raise Unsupported(f'The Windows time zone "{id}" is not in the table of zones.')
        self.id, self._kind = id, kind if name == "UTC" else Kind.Unspecified
        try:
            self._zone = datetime.timezone.utc if name == "UTC" else zoneinfo.ZoneInfo(name)
        except zoneinfo.ZoneInfoNotFoundError:
            raise Unsupported(f'The time zone "{id}" needs the Python package tzdata on the workers.') from None

    def _readings(self, time: DateTime | DateTimeOffset) -> list[datetime.datetime]:
        """A wall-clock time by the rules before a change and after it, which differ if it is skipped or repeated."""
        if isinstance(time, DateTimeOffset) or time.kind != Kind.Unspecified:
            return [
                _moment(time.utc_ticks if isinstance(time, DateTimeOffset) else time.ticks).astimezone(self._zone)
            ] * 2
        return [_moment(time.ticks).replace(tzinfo=self._zone, fold=fold) for fold in (0, 1)]

    def get_utc_offset(self, time: DateTime | DateTimeOffset) -> TimeSpan:
        """In doubt, .NET takes standard time."""
        return TimeSpan(min(map(_offset, self._readings(time))))

    def is_invalid_time(self, time: DateTime) -> bool:
        before, after = map(_offset, self._readings(time))
        return before < after

    def is_ambiguous_time(self, time: DateTime | DateTimeOffset) -> bool:
        before, after = map(_offset, self._readings(DateTime(self.convert(time).ticks) if _is_absolute(time) else time))
        return before > after

    def is_daylight_saving_time(self, time: DateTime | DateTimeOffset) -> bool:
        return self.get_utc_offset(time).ticks - self._standard_offset(time.year) >= HOUR // 2

    def _standard_offset(self, year: int) -> int:
        return min(self.get_utc_offset(DateTime(year, month, 15)).ticks for month in (1, 7))

    @property
    def base_utc_offset(self) -> TimeSpan:
        return TimeSpan(self._standard_offset(DateTime.now().year))

    def to_utc(self, time: DateTime) -> DateTime:
        if time.kind not in (Kind.Unspecified, self._kind):
            raise ArgumentException(
                "The conversion could not be completed because the supplied DateTime did not have the Kind property set"
                " correctly.",
                "sourceTimeZone",
            )
        if self.is_invalid_time(time):
            raise ArgumentException("The supplied DateTime represents an invalid time.", "dateTime")
        return DateTime(max(0, min(time.ticks - self.get_utc_offset(time).ticks, MAX_TICKS)), Kind.Utc)

    def convert(self, time: Any, source: TimeZoneInfo | None = None) -> Any:
        """A DateTime or a DateTimeOffset, in this zone."""
        if isinstance(time, DateTimeOffset):
            return time.to_offset(self.get_utc_offset(time))
        utc = source.to_utc(time) if source else time.to_universal_time()
        return DateTime(max(0, min(utc.ticks + self.get_utc_offset(utc).ticks, MAX_TICKS)), self._kind)

    def equals(self, other: object) -> bool:
        return isinstance(other, TimeZoneInfo) and other.id.lower() == self.id.lower()


def _is_absolute(time: DateTime | DateTimeOffset) -> bool:
    return isinstance(time, DateTimeOffset) or time.kind != Kind.Unspecified
