"""Single values in the invariant culture, as both JSON and XML spell them."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from .. import net
from ..datatypes import INTEGER_RANGES

# DateTimeKind
UNSPECIFIED, UTC, LOCAL = range(3)
SECOND = 10_000_000
MINUTE = 60 * SECOND
INVARIANT = net.CultureInfo.invariant_culture

_ZONES = {UNSPECIFIED: "", UTC: "Z", LOCAL: "+00:00"}
_REALS = ("float", "double")
_ISO = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d{1,7}))?(?:([Zz])|([+-])(\d\d):?(\d\d)?)?", re.ASCII
)
_PARSERS: dict[str, Callable[[str], Any]] = {
    "DateTimeOffset": lambda text: net.DateTimeOffset.parse(text, INVARIANT),
    "TimeSpan": net.TimeSpan.parse,
    "Guid": net.Guid,
    "Uri": net.Uri,
    "byte[]": net.Convert.from_base64_string,
}


def round_trip(value: float) -> str:
    """.NET's "R". Most doubles need no exponent, and then Python's own formats spell them the same, and faster."""
    if type(value) is float and 1e-4 <= abs(value) < 1e14:
        text = f"{value:.15g}"
        return text if float(text) == value else f"{value:.17g}"
    return net.to_string(value, "R", INVARIANT)


def iso_text(value: net.DateTime | net.DateTimeOffset) -> str:
    seconds, fraction = divmod(value.ticks, SECOND)
    text = (datetime.min + timedelta(seconds=seconds)).isoformat() + f".{fraction:07}".rstrip("0").rstrip(".")
    return text + (_ZONES[value.kind] if isinstance(value, net.DateTime) else value.to_string("zzz"))


def base64_text(data: bytes | bytearray) -> str:
    return base64.b64encode(data).decode()


def parse_iso(text: str, keeps_offset: bool) -> net.DateTime | net.DateTimeOffset | None:
    """Without `keeps_offset`, a time with an offset becomes local time, which is UTC."""
    found = _ISO.fullmatch(text)
    if found is None:
        return None
    fraction, zulu, sign, hours, minutes = found.groups()[6:]
    offset = (int(sign + hours) * 60 + int(sign + (minutes or "0"))) * MINUTE if sign else 0
    try:
        ticks = net.DateTime(*map(int, found.groups()[:6])).ticks + int((fraction or "").ljust(7, "0"))
        if keeps_offset:
            return net.DateTimeOffset(ticks, net.TimeSpan(offset))
    except net.ArgumentException:
        return None
    ticks = min(max(ticks - offset, 0), net.DateTime.max_value.ticks)
    return net.DateTime(ticks, kind=LOCAL if sign else UTC if zulu else UNSPECIFIED)


def change_type(value: Any, name: str) -> Any:
    """Convert.ChangeType, and also the types that Json.NET makes from a string. The result is not boxed."""
    if type(value) is int:
        if value in INTEGER_RANGES.get(name, ()):
            return value
        # JSON's integers have no limit.
        value = (
            net.box(value, "long")
            if value in INTEGER_RANGES["long"]
            else float(value)
            if name in _REALS
            else Decimal(value)
        )
    elif (type(value), name) in ((float, "double"), (bool, "bool")):
        return value
    if isinstance(value, str) and name in _PARSERS:
        return _PARSERS[name](value)
    if name == "string":
        return str(net.to_string(value, None, INVARIANT))
    if isinstance(value, net.DateTimeOffset) and name == "DateTime":
        return value.date_time
    if isinstance(value, net.DateTime) and name == "DateTimeOffset":
        return net.DateTimeOffset(value)
    to = net.type_of(name)
    return net.unbox(value if net.get_type(value) is to else net.Convert.change_type(value, to, INVARIANT), to)
