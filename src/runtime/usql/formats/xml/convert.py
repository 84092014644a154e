"""XmlConvert: values as XML Schema spells them."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import Any

from ... import net
from ..values import INVARIANT, SECOND, change_type, iso_text, round_trip
from .markup import is_local_name
from .scanner import SPACE

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_INFINITIES = {"INF": math.inf, "-INF": -math.inf}
_STYLES = net.NumberStyles
_NUMBER_STYLES = {
    **dict.fromkeys(("sbyte", "short", "int", "long"), _STYLES.Integer),
    **dict.fromkeys(("byte", "ushort", "uint", "ulong"), _STYLES.None_),
    **dict.fromkeys(("float", "double"), _STYLES.Float),
    "decimal": _STYLES.Integer | _STYLES.AllowDecimalPoint,
}
_DURATION = re.compile(
    r"(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d*\.?\d+)S)?)?", re.ASCII
)
_ENCODED = "_[xX]([0-9a-fA-F]{4})_"


class XmlConvert:
    @staticmethod
    def to_string(value: Any) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, float):
            return "-0" if str(float(value)) == "-0.0" else round_trip(value).replace("Infinity", "INF")
        if isinstance(value, net.DateTimeOffset):
            return iso_text(value).replace("+00:00", "Z")
        if isinstance(value, net.DateTime):
            return iso_text(value)
        return _duration_text(value.ticks) if isinstance(value, net.TimeSpan) else str(net.to_string(value))

    @staticmethod
    def parse(text: str, to: str) -> Any:
        if text is None:
            raise net.ArgumentNullException("s")
        if to in ("string", "char"):
            return change_type(text, to)
        text = text.strip(SPACE)
        if to in ("float", "double") and text in _INFINITIES:
            return _INFINITIES[text]
        if to in _NUMBER_STYLES:
            return net.parse(to, text, _NUMBER_STYLES[to], INVARIANT)
        if to == "DateTime":
            return net.DateTime.parse(text, INVARIANT, net.DateTimeStyles.RoundtripKind)
        if to not in ("bool", "TimeSpan"):
            return change_type(text, to)
        value = _BOOLEANS.get(text) if to == "bool" else _duration(text)
        if value is None:
            raise net.FormatException(f"The string '{text}' is not a valid {net.type_of(to).name} value.")
        return value

    @staticmethod
    def encode_local_name(name: str | None) -> str | None:
        def encoded(at: int, char: str) -> str:
            is_kept = is_local_name(f"a{char}" if at else char) and not re.match(_ENCODED, (name or "")[at:])
            return char if is_kept else f"_x{ord(char):04X}_"

        return name and "".join(encoded(at, char) for at, char in enumerate(name))

    @staticmethod
    def decode_name(name: str | None) -> str | None:
        return name and re.sub(_ENCODED, lambda found: chr(int(found[1], 16)), name)

    @staticmethod
    def is_xml_char(char: str) -> bool:
        return char in SPACE or " " <= char < "\ud800" or "\ue000" <= char <= "\ufffd"


def _duration(text: str) -> net.TimeSpan | None:
    found = _DURATION.fullmatch(text)
    if found is None:
        return None
    years, months, days, hours, minutes, seconds = (Decimal(part or 0) for part in found.groups()[1:])
    days += (years + months // 12) * 365 + months % 12 * 30
    ticks = int((((days * 24 + hours) * 60 + minutes) * 60 + seconds) * SECOND)
    return net.TimeSpan(-ticks if found[1] else ticks)


def _duration_text(ticks: int) -> str:
    minutes, rest = divmod(abs(ticks), 60 * SECOND)
    seconds = f"{Decimal(rest).scaleb(-7).normalize():f}S" if rest or not ticks else ""
    days, hours = divmod(minutes // 60, 24)
    time = "".join(f"{count}{unit}" for count, unit in ((hours, "H"), (minutes % 60, "M")) if count) + seconds
    return "-" * (ticks < 0) + "P" + (f"{days}D" if days else "") + (f"T{time}" if time else "")
