"""The two cultures that this library has: en-US, in which jobs ran, and the invariant culture."""

from __future__ import annotations

from typing import Any, ClassVar

from .errors import ArgumentOutOfRangeException, Unsupported, given

MONTHS = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]
DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"]


def _date_patterns(short_date: str, long_date: str, short_time: str, long_time: str, **others: str) -> dict[str, str]:
    return {
        "d": short_date,
        "D": long_date,
        "t": short_time,
        "T": long_time,
        "f": f"{long_date} {short_time}",
        "g": f"{short_date} {short_time}",
        "G": f"{short_date} {long_time}",
        "s": "yyyy'-'MM'-'dd'T'HH':'mm':'ss",
        "u": "yyyy'-'MM'-'dd HH':'mm':'ss'Z'",
        **dict.fromkeys("FU", f"{long_date} {long_time}"),
        **dict.fromkeys("mM", others["month"]),
        **dict.fromkeys("yY", others["year"]),
        **dict.fromkeys("oO", "yyyy'-'MM'-'dd'T'HH':'mm':'ss.fffffffK"),
        **dict.fromkeys("rR", "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'"),
    }


_INVARIANT = _date_patterns("MM/dd/yyyy", "dddd, dd MMMM yyyy", "HH:mm", "HH:mm:ss", month="MMMM dd", year="yyyy MMMM")
_EN_US = _date_patterns("M/d/yyyy", "dddd, MMMM d, yyyy", "h:mm tt", "h:mm:ss tt", month="MMMM d", year="MMMM yyyy")


class CultureInfo:
    """It is its own NumberFormatInfo and DateTimeFormatInfo too."""

    invariant_culture: ClassVar[CultureInfo]
    current_culture: ClassVar[CultureInfo]

    def __init__(self, name: str) -> None:
        if given(name, "name").lower() not in ("", "en-us"):
            raise Unsupported(f"The culture {name} is not supported: only en-US and the invariant culture are.")
        self.name = name and "en-US"
        self.currency_symbol = "$" if name else "\xa4"
        self.date_patterns = _EN_US if name else _INVARIANT

    def get_month_name(self, month: int) -> str:
        return _item([*MONTHS, ""], month - 1)

    def get_day_name(self, day: int) -> str:
        return _item(DAYS, day)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CultureInfo) and other.name == self.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __str__(self) -> str:
        return self.name


def _item(names: list[str], at: int) -> str:
    if not 0 <= at < len(names):
        raise ArgumentOutOfRangeException
    return names[at]


CultureInfo.invariant_culture = CultureInfo("")
CultureInfo.current_culture = CultureInfo("en-US")


def culture_of(provider: Any) -> CultureInfo:
    if provider is None:
        return CultureInfo.current_culture
    if not isinstance(provider, CultureInfo):
        raise Unsupported("A format provider that is not a culture is not supported.")
    return provider
