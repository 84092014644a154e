"""Json.NET's single values: how they are spelled, which strings are dates, and what converts to what."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Any

from ... import net
from ..values import LOCAL, MINUTE, UTC, base64_text, change_type, iso_text, parse_iso, round_trip

# JTokenType
OBJECT, ARRAY, PROPERTY, INTEGER, FLOAT, STRING, BOOLEAN, NULL, UNDEFINED, DATE, BYTES = 1, 2, 4, *range(6, 13), 14
GUID, URI, TIME_SPAN = 15, 16, 17
TYPE_NAMES = (
    *("None", "Object", "Array", "Constructor", "Property", "Comment", "Integer", "Float", "String"),
    *("Boolean", "Null", "Undefined", "Date", "Raw", "Bytes", "Guid", "Uri", "TimeSpan"),
)
# DateParseHandling
NO_DATES, DATE_TIMES, DATE_TIME_OFFSETS = range(3)

_SHORT_ESCAPES = {"\b": "\\b", "\t": "\\t", "\n": "\\n", "\f": "\\f", "\r": "\\r"}
CONTROL_ESCAPES = {chr(code): f"\\u{code:04x}" for code in [*range(0x20), 0x85, 0x2028, 0x2029]} | _SHORT_ESCAPES
_ESCAPES = CONTROL_ESCAPES | {'"': '\\"', "\\": "\\\\"}
# By StringEscapeHandling: Default, EscapeNonAscii, EscapeHtml.
_ESCAPED = [re.compile(rf'[\x00-\x1f"\\\x85\u2028\u2029{more}]') for more in ("", r"\x80-\uffff", "<>&'")]
_MICROSOFT_DATE = re.compile(r"/Date\((-?[0-9]{1,15})(?:([+-][0-9]{2})([0-9]{2})?)?\)/")
_EPOCH_TICKS = 621_355_968_000_000_000
_NAME_IN_BRACKETS = re.compile(r"[. \[\]()]")

# The types besides the primitive ones that a single value converts to.
SCALAR_TYPES = {"string", "decimal", "DateTime", "DateTimeOffset", "TimeSpan", "Guid", "Uri", "byte[]"}
_NUMERIC = (INTEGER, FLOAT, STRING, BOOLEAN)
_CASTS_FROM = {
    "string": (*_NUMERIC, DATE, BYTES, GUID, URI, TIME_SPAN),
    "char": (INTEGER, FLOAT, STRING),
    "DateTime": (DATE, STRING),
    "DateTimeOffset": (DATE, STRING),
    "Guid": (GUID, STRING, BYTES),
    "TimeSpan": (TIME_SPAN, STRING),
    "Uri": (URI, STRING),
    "byte[]": (BYTES, STRING),
}
_TYPES = {net.DateTime: DATE, net.DateTimeOffset: DATE, net.Guid: GUID, net.Uri: URI, net.TimeSpan: TIME_SPAN}


class JsonException(net.Exception):
    pass


class JsonReaderException(JsonException):
    line_number = 0
    line_position = 0
    path = ""


class JsonWriterException(JsonException):
    pass


class JsonSerializationException(JsonException):
    pass


class Fraction(float):
    """A number with a point or an exponent, which keeps its text for a `decimal` or a `string` that is read from it."""

    def __init__(self, text: str) -> None:
        self.text = text


class Undefined:
    """JavaScript's `undefined`, as plain data."""


def type_of_scalar(value: Any) -> int | None:
    if value is None:
        return NULL
    if isinstance(value, (str, bool)):
        return STRING if isinstance(value, str) else BOOLEAN
    if isinstance(value, (int, float, Decimal)):
        return INTEGER if isinstance(value, int) else FLOAT
    if isinstance(value, (bytearray, Undefined)):
        return BYTES if isinstance(value, bytearray) else UNDEFINED
    return _TYPES.get(type(value))


def path_step(path: str, step: str | int) -> str:
    if isinstance(step, int):
        return f"{path}[{step}]"
    if _NAME_IN_BRACKETS.search(step):
        return f"{path}['{step}']"
    return f"{path}.{step}" if path else step


def dated(text: str, dates: int) -> Any:
    """The date that Json.NET takes a string for, or else the string."""
    if not dates:
        return text
    if text[10:11] == "T":
        return parse_iso(text, dates == DATE_TIME_OFFSETS) or text
    found = _MICROSOFT_DATE.fullmatch(text) if text[:1] == "/" else None
    if found is None:
        return text
    ticks = _EPOCH_TICKS + int(found[1]) * 10_000
    if dates == DATE_TIMES:
        return net.DateTime(ticks, kind=LOCAL if found[2] else UTC)
    minutes = int(found[2]) * 60 + int(found[2][0] + (found[3] or "0")) if found[2] else 0
    return net.DateTimeOffset(ticks + minutes * MINUTE, net.TimeSpan(minutes * MINUTE))


def quoted(text: str, escaping: int = 0) -> str:
    def escape(found: re.Match[str]) -> str:
        char = found[0]
        return f"\\u{ord(char):04x}" if char not in _ESCAPES or (char, escaping) == ('"', 2) else _ESCAPES[char]

    return f'"{_ESCAPED[escaping].sub(escape, text)}"'


def spelled(value: Any, escaping: int = 0) -> str:
    """JsonConvert.ToString."""
    kind = type_of_scalar(value)
    if kind == STRING:
        return quoted(value, escaping)
    if kind == INTEGER:
        return str(int(value))
    if kind == FLOAT:
        text = net.to_string(value) if isinstance(value, Decimal) else round_trip(value)
        return f"{text}.0" if text.lstrip("-").isdigit() else text
    if kind in (BOOLEAN, NULL, UNDEFINED):
        return str(value).lower() if kind == BOOLEAN else TYPE_NAMES[kind].lower()
    if kind is None:
        problem = f"Unsupported type: {net.get_type(value)}. Use the JsonSerializer class to get its JSON."
        raise JsonWriterException(problem)
    return quoted(iso_text(value) if kind == DATE else base64_text(value) if kind == BYTES else str(value))


def cast(value: Any, kind: int, to: str) -> Any:
    """The explicit conversion of a token of that kind to a type such as "int?"."""
    name = to.removesuffix("?")
    if kind in (NULL, UNDEFINED) and (name != to or name in ("string", "byte[]", "Uri")):
        return None
    if kind not in _CASTS_FROM.get(name, _NUMERIC):
        raise net.ArgumentException(f"Can not convert {TYPE_NAMES[kind]} to {net.type_of(name).name}.")
    if kind == BYTES and name == "string":
        return base64_text(value)
    return change_type(value, name)


def read_scalar(value: Any, name: str) -> Any:
    """What Json.NET reads when it knows the type to expect: no string becomes a date unasked, no digit is lost."""
    if isinstance(value, Fraction):
        value = value.text if name in ("string", "decimal", "int") else float(value)
        if name == "decimal":
            return net.parse(name, value, net.NumberStyles.Float)
    elif isinstance(value, bool) and name == "string":
        return str(value).lower()
    elif isinstance(value, str) and name != "string":
        if not value and name != "byte[]":
            return None
        value = dated(value, {"DateTime": DATE_TIMES, "DateTimeOffset": DATE_TIME_OFFSETS}.get(name, 0))
    return change_type(value, name)
