"""System.Convert. A `char` or a `float` must be boxed."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from .boxes import box, get_type, unbox
from .dates import DateTime
from .decimal_parts import to_double as decimal_to_double
from .encoding import part_of
from .errors import (
    ArgumentException,
    ArgumentOutOfRangeException,
    FormatException,
    InvalidCastException,
    OverflowException,
    given,
)
from .formatting import to_string as as_text
from .language import decimal_of, single
from .names import BITS, INTEGERS
from .number_parse import from_bits, parse, parse_bool, parse_char, too_large
from .reflection import Type, type_of

_PARSERS: dict[str, Callable[[str], Any]] = {"bool": parse_bool, "char": parse_char, "DateTime": DateTime.parse}
_BASE64 = re.compile(r"(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?")


def _integer(value: Any, kind: str) -> int:
    if not math.isfinite(value) or round(value) not in INTEGERS["ushort" if kind == "char" else kind]:
        raise too_large(kind)
    whole: int = round(value)
    return whole


def _convert(value: Any, kind: str, provider: Any = None) -> Any:
    if value is None:
        return type_of(kind).default()
    if type(value) is str:
        return _PARSERS[kind](value) if kind in _PARSERS else parse(kind, value, None, provider)
    of = get_type(value)
    source = "long" if of.is_enum else of.key
    if source == kind and kind not in BITS:
        return unbox(value, of)
    if not isinstance(value, (int, float, str, Decimal, DateTime)):
        raise InvalidCastException(f"Unable to cast object of type '{of}' to type 'System.IConvertible'.")
    if "DateTime" in (source, kind) or ("char" in (source, kind) and source not in BITS and kind not in BITS):
        raise InvalidCastException(f"Invalid cast from '{of.name}' to '{type_of(kind).name}'.")
    number: Any = ord(value) if isinstance(value, str) else value
    if kind in BITS:
        return _integer(number, kind)
    if kind == "char":
        return chr(_integer(number, kind))
    if kind == "bool":
        return bool(number)
    if kind == "decimal":
        return Decimal(int(number)) if isinstance(number, int) else decimal_of(number, 7 if source == "float" else 15)
    real = decimal_to_double(number) if source == "decimal" else float(number)
    return single(real) if kind == "float" else real


def _to(kind: str) -> Callable[..., Any]:
    return lambda value, provider=None: _convert(value, kind, provider)


to_sbyte, to_int16, to_int32, to_int64 = map(_to, ("sbyte", "short", "int", "long"))
to_byte, to_uint16, to_uint32, to_uint64 = map(_to, ("byte", "ushort", "uint", "ulong"))
to_single, to_double, to_decimal = map(_to, ("float", "double", "decimal"))
to_boolean, to_char, to_date_time = map(_to, ("bool", "char", "DateTime"))


def change_type(value: Any, to: Type, provider: Any = None) -> Any:
    if value is None:
        if given(to, "conversionType").is_value_type:
            raise InvalidCastException("Null object cannot be converted to a value type.")
        return None
    of = get_type(value)
    if of is given(to, "conversionType") or (to.key == "object" and of.type_code > 1):
        return value
    if of.type_code == 1:
        raise InvalidCastException("Object must implement IConvertible.")
    if to.type_code == 1 or to.is_enum:
        raise InvalidCastException(f"Invalid cast from '{of}' to '{to}'.")
    return as_text(value, None, provider) if to.key == "string" else box(_convert(value, to.key, provider), to)


def _check_base(base: int) -> None:
    if base not in (2, 8, 10, 16):
        raise ArgumentException("Invalid Base.")


def from_base(kind: str, value: str | None, base: int) -> int:
    _check_base(base)
    if value is None:
        return 0
    if not value:
        raise ArgumentOutOfRangeException(
            None, "Index was out of range. Must be non-negative and less than the size of the collection."
        )
    if value[0] == "-" and base != 10:
        raise ArgumentException("String cannot contain a minus sign if the base is not 10.")
    if value[0] == "-" and INTEGERS[kind].start == 0:
        raise OverflowException("The string was being parsed as an unsigned number and could not have a negative sign.")
    found = re.match(f"[-+]?{'(?:0x)?' * (base == 16)}[{'0123456789abcdef'[:base]}]+", value, re.IGNORECASE)
    if found is None:
        raise FormatException("Could not find any recognizable digits.")
    number = _integer(int(found[0][:300]), kind) if base == 10 else from_bits(int(found[0], base), kind)
    if found.end() < len(value):
        raise FormatException("Additional non-parsable characters are at the end of the string.")
    return number


def to_base(kind: str, value: int, base: int) -> str:
    _check_base(base)
    return str(value) if base == 10 else f"{value % 2 ** BITS[kind]:{ {2: 'b', 8: 'o', 16: 'x'}[base] }}"


def to_base64_string(data: bytearray, offset: int = 0, length: int | None = None) -> str:
    return base64.b64encode(bytes(part_of(data, offset, length, "inArray"))).decode()


def from_base64_string(s: str) -> bytearray:
    text = re.sub("[ \t\r\n]", "", given(s, "s"))
    if not _BASE64.fullmatch(text):
        raise FormatException(
            "The input is not a valid Base-64 string as it contains a non-base 64 character, more than two padding"
            " characters, or an illegal character among the padding characters. "
        )
    return bytearray(base64.b64decode(text))
