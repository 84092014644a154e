"""Dates from text: in any usual layout, or in exactly the layout of a format."""

from __future__ import annotations

import datetime
import functools
import re
from typing import Any, NamedTuple

from .culture import DAYS, MONTHS
from .date_format import DAY, HOUR, MAX_TICKS, MINUTE, SECOND, pattern_of, pieces_of
from .enums import DateTimeStyles as Styles
from .errors import FormatException
from .unicode import WHITE_SPACE


class Parsed(NamedTuple):
    """A wall-clock time, the offset that the text gave, and whether it gave it as Z or GMT."""

    ticks: int
    offset: int | None
    is_utc: bool


def _malformed() -> FormatException:
    return FormatException("String was not recognized as a valid DateTime.")


_MONTHS = {name[:length].lower(): number for number, name in enumerate(MONTHS, 1) for length in (3, None)}
_DAYS = {name[:length].lower(): number for number, name in enumerate(DAYS) for length in (3, None)}
_ZONE = r"z|gmt|[-+][0-9]{1,2}(?::?[0-9]{2})?"
_TIME = re.compile(
    r"(?:(?P<iso>(?<=[0-9])t)|(?<![0-9:+]))(?P<H>[0-9]{1,2})(?=\s*(?::|[ap]m\b))"
    r"(?:\s*:\s*(?P<m>[0-9]{1,2})(?![0-9])(?:\s*:\s*(?P<s>[0-9]{1,2})(?![0-9])(?:\.(?P<f>[0-9]+))?)?)?"
    rf"(?:\s*(?P<t>[ap])m(?![a-z]))?(?:\s*(?P<z>{_ZONE})(?![0-9a-z]))?"
)
#: Most dates are written so, and need no search.
_ISO = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)(?:[T ](?P<H>\d\d):(?P<m>\d\d):(?P<s>\d\d)(?:\.(?P<f>\d+))?(?P<z>Z)?)?", re.ASCII
)
_PART = re.compile(f"[0-9]+|{'|'.join(name for name in _MONTHS if len(name) == 3)}")
_LAST_ZONE = re.compile(rf"(?:(?<![a-z])|(?=[-+]))(?:{_ZONE})\s*$")


def _year(digits: str) -> int:
    """Two digits mean a year from 1930 to 2029."""
    return int(digits) if len(digits) > 2 else (int(digits) + 70) % 100 + 1930


def _offset(text: str) -> int:
    if text.lower() in ("z", "gmt"):
        return 0
    digits = text[1:].replace(":", "")
    hours, minutes = (int(digits), 0) if len(digits) <= 2 else divmod(int(digits), 100)
    if minutes > 59 or hours * 60 + minutes > 14 * 60:
        raise FormatException("The time zone offset must be within plus or minus 14 hours.")
    return (hours * HOUR + minutes * MINUTE) * (-1 if text[0] == "-" else 1)


def _day(date: dict[str, int], styles: int) -> datetime.date:
    if "y" not in date:
        today = datetime.datetime.now(datetime.timezone.utc).date()
        if "M" not in date and "d" not in date:
            return datetime.date.min if styles & Styles.NoCurrentDateDefault else today
        date = {**date, "y": today.year}
    return datetime.date(date["y"], date.get("M", 1), date.get("d", 1))


def _assemble(date: dict[str, int], time: dict[str, Any], styles: int) -> Parsed:
    hour, minute, second = (int(time.get(letter) or 0) for letter in "Hms")
    half = (time.get("t") or "").lower()[:1]
    if (half == "a" and hour > 12) or hour > 23 or minute > 59 or second > 59:
        raise _malformed()
    hour = {"a": hour % 12, "p": hour % 12 + 12}.get(half, hour)
    try:
        day = _day(date, styles)
    except (ValueError, OverflowError):
        raise _malformed() from None
    if date.get("weekday", day.isoweekday()) % 7 != day.isoweekday() % 7:
        raise FormatException("String was not recognized as a valid DateTime because the day of week was incorrect.")
    ticks = (day.toordinal() - 1) * DAY + hour * HOUR + minute * MINUTE + second * SECOND
    ticks += round(float(f"0.{time.get('f') or 0}") * SECOND)
    if ticks > MAX_TICKS:
        raise _malformed()
    zone = time.get("z")
    return Parsed(ticks, _offset(zone) if zone else None, bool(zone) and str(zone)[0] not in "+-")


def _date_fields(numbers: list[str], month: int | None) -> dict[str, int]:
    """A number of three digits or more is the year. The others go in the order of en-US."""
    years = [number for number in numbers if len(number) > 2]
    rest = [number for number in numbers if len(number) <= 2]
    count = len(numbers) + (month is not None)
    if len(years) > 1 or count not in (2, 3) or (len(numbers) == 3 and numbers[1] in years):
        raise _malformed()
    fields = {"M": int(rest.pop(0)) if month is None else month}
    if not years and count == 3:
        years = [rest.pop(0 if month and int(rest[0]) > 31 else -1)]
    return {**fields, **dict(zip("y", map(_year, years))), **dict(zip("d", map(int, rest)))}


def parse_date(text: str, styles: int) -> Parsed:
    if iso := _ISO.fullmatch(text):
        return _assemble({"y": int(iso[1]), "M": int(iso[2]), "d": int(iso[3])}, iso.groupdict(), styles)
    rest = text.strip(WHITE_SPACE).rstrip("\0").lower()
    rest = rest[1:-1] if len(rest) > 1 and rest[0] == rest[-1] == "#" else rest
    found = _TIME.search(rest)
    time = found.groupdict() if found else {}
    if found:
        rest = f"{rest[: found.start()]} {rest[found.end() :]}"
    zone = _LAST_ZONE.search(rest)
    # After anything but a whole date, a hyphen and a number are the date's next part.
    if zone and not time.get("z") and (zone[0][0] != "-" or len(_PART.findall(rest[: zone.start()])) >= 3):
        rest, time["z"] = rest[: zone.start()], zone[0].strip()
    if time.get("iso") and (time["z"] == "gmt" or not re.fullmatch(r"[0-9]{3,}(?:[-/.][0-9]+){2}\s*", rest)):
        raise _malformed()
    if re.search(r"[^0-9a-z\s,./-]|[-/]\s*(?:[-/]|$)|^\s*[-/]", rest):
        raise _malformed()
    words, numbers = re.findall("[a-z]+", rest), re.findall("[0-9]+", rest)
    months, days = (
        [_MONTHS[word] for word in words if word in _MONTHS],
        [_DAYS[word] for word in words if word in _DAYS],
    )
    if len(months) > 1 or len(days) > 1 or len(months) + len(days) < len(words) or any(len(n) > 8 for n in numbers):
        raise _malformed()
    date = {} if found and not numbers and not months else _date_fields(numbers, months[0] if months else None)
    if found and date and "d" not in date and found.start() > 0:
        raise _malformed()
    return _assemble({**date, "weekday": days[0]} if days else date, time, styles)


def _field(letter: str, count: int) -> str:
    if letter in "dM" and count > 2:
        return "|".join(name[:3] if count == 3 else name for name in (DAYS if letter == "d" else MONTHS))
    if letter in "dMHhms":
        return "[0-9]{2}" if count > 1 else "[0-9]{2}|[0-9](?![0-9])"
    return {
        "y": f"[0-9]{{{count}}}" if count > 1 else "[0-9]{2}|[0-9](?![0-9])",
        "f": f"[0-9]{{{count}}}",
        "F": f"[0-9]{{0,{count}}}",
        "t": "am|pm" if count > 1 else "a|p",
        "z": ("[-+][0-9]{1,2}", "[-+][0-9]{2}", "[-+][0-9]{1,2}:?[0-9]{2}")[min(count, 3) - 1],
        "K": "z|[-+][0-9]{1,2}:?[0-9]{2}|(?![-+zZ])",
        "g": r"a\.d\.|ad",
    }[letter]


@functools.lru_cache(maxsize=256)
def _exact_pattern(pattern: str, styles: int) -> tuple[re.Pattern[str], list[tuple[str, int]]]:
    gap = r"\s*" if styles & Styles.AllowInnerWhite else ""
    pattern = pattern.lstrip() if styles & Styles.AllowLeadingWhite else pattern
    pieces = pieces_of(pattern.rstrip() if styles & Styles.AllowTrailingWhite else pattern)
    parts: list[str] = []
    fields = []
    for at, (letter, count) in enumerate(pieces):
        if count > 0:
            # Where the point before F is left out, so are the digits.
            field = _field(letter, count)
            parts.append(rf"((?<=\.){field}|)" if parts[-1:] == [r"\.?"] else f"((?i:{field}))")
            fields.append((letter, count))
        elif (letter, count) == ("Z", 0):
            parts.append("(Z|GMT)")
            fields.append(("K", 1))
        elif letter == "." and pieces[at + 1 : at + 2] and pieces[at + 1][0] == "F":
            parts.append(r"\.?")
        else:
            parts.append(re.escape(letter).replace("\\ ", gap or " "))
    return re.compile(gap + gap.join(parts)), fields


def _parse_one(text: str, format: str, provider: Any, styles: int) -> Parsed:
    text = text.lstrip(WHITE_SPACE) if styles & Styles.AllowLeadingWhite else text
    pattern, fields = _exact_pattern(pattern_of(format, provider), styles)
    found = pattern.fullmatch(text.rstrip(WHITE_SPACE) if styles & Styles.AllowTrailingWhite else text)
    if found is None:
        raise _malformed()
    seen: dict[str, Any] = {}
    for (letter, count), written in zip(fields, found.groups()):
        value: Any = written
        if letter == "d" and count > 2:
            letter, value = "weekday", _DAYS[written.lower()]
        elif letter in "yMdHhms":
            value = _year(written) if letter == "y" else _MONTHS.get(written.lower()) or int(written)
        if written and seen.setdefault({"F": "f", "K": "z"}.get(letter, letter), value) != value:
            raise _malformed()
    if "h" in seen:
        if seen["h"] > 12 or seen.get("H", seen["h"]) != seen["h"]:
            raise _malformed()
        seen = {"t": "a", **seen, "H": seen["h"]}
    elif "t" in seen and (seen.get("H", 0) < 12) != (seen["t"][0] in "aA"):
        raise _malformed()
    if format == "U":
        seen["z"] = "Z"
    return _assemble({key: seen[key] for key in ("y", "M", "d", "weekday") if key in seen}, seen, styles)


def parse_exact_date(text: str, formats: str | list[str], provider: Any, styles: int) -> Parsed:
    for format in [formats] if isinstance(formats, str) else formats:
        if not format:
            raise FormatException("Format specifier was invalid.")
        try:
            if text:
                return _parse_one(text, format, provider, styles)
        except FormatException:
            continue
    raise _malformed()
