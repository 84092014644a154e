"""Between the values that PySpark gives and takes, and those of translated code."""

from __future__ import annotations

import datetime
import decimal
import functools
from collections.abc import Callable
from typing import Any

from . import decimal_parts
from .dates import DateTime
from .dictionaries import Dictionary, SqlArray, SqlMap
from .errors import Unsupported
from .guid import Guid
from .offsets import DateTimeOffset
from .reflection import Type, type_of
from .sets import HashSet
from .spans import TimeSpan
from .tuples import KeyValuePair, Tuple
from .unicode import from_units, to_units

Converter = Callable[[Any], Any]

_MICROSECOND = datetime.timedelta(microseconds=1)
_FIRST_MOMENT = datetime.datetime(1, 1, 1)
_SPARK_SCALE = decimal.Decimal("1e-18")


def _unchanged(value: Any) -> Any:
    return value


def _read_time(value: datetime.datetime) -> DateTime:
    return DateTime((value - _FIRST_MOMENT) // _MICROSECOND * 10)


def _write_time(value: DateTime) -> datetime.datetime:
    return _FIRST_MOMENT + _MICROSECOND * (value.ticks // 10)


def _write_decimal(value: decimal.Decimal) -> decimal.Decimal:
    if value and value.adjusted() >= 20:
        raise Unsupported(f"The decimal {value} has more than the 20 whole digits that a Spark column holds.")
    return value.quantize(_SPARK_SCALE, decimal.ROUND_HALF_UP, decimal_parts.EXACT)


def _fields(struct: Any) -> Any:
    """Arrow gives a struct as a dict."""
    return struct.values() if isinstance(struct, dict) else struct


def _read_offset_time(value: Any) -> DateTimeOffset:
    utc, offset = _fields(value)
    return DateTimeOffset(_read_time(utc)).to_offset(TimeSpan(offset))


#: How to read each type, and how to write it.
_SCALARS: dict[str, tuple[Converter, Converter]] = {
    **dict.fromkeys(("string", "char"), (to_units, from_units)),
    "ulong": (int, decimal.Decimal),
    "decimal": (decimal_parts.trimmed, _write_decimal),
    "byte[]": (bytearray, bytes),
    "Guid": (Guid, str),
    "DateTime": (_read_time, _write_time),
    "TimeSpan": (TimeSpan, lambda value: value.ticks),
    "DateTimeOffset": (_read_offset_time, lambda value: (_write_time(value.utc_date_time), value.offset.ticks)),
}


def _typed(value: Any, of: Type) -> Any:
    if isinstance(value, (SqlArray, SqlMap)):
        value._type_ = of
    return value


def _pairs(of: Type) -> tuple[Converter, Converter]:
    (read_key, read_value), (write_key, write_value) = map(reader, of.args), map(writer, of.args)

    def read_pair(pair: Any) -> KeyValuePair[Any, Any]:
        key, value = _fields(pair)
        return KeyValuePair(read_key(key), read_value(value))

    def write_pair(pair: KeyValuePair[Any, Any]) -> tuple[Any, Any]:
        return write_key(pair.key), write_value(pair.value)

    def read_map(pairs: Any) -> Any:
        return _typed((of.cls or Dictionary)(map(read_pair, pairs.items() if isinstance(pairs, dict) else pairs)), of)

    return (
        (read_pair, write_pair) if of.key == "KeyValuePair" else (read_map, lambda pairs: dict(map(write_pair, pairs)))
    )


def _tuples(of: Type) -> tuple[Converter, Converter]:
    readers, writers = list(map(reader, of.args)), list(map(writer, of.args))
    return (
        lambda struct: Tuple(*(read(item) for read, item in zip(readers, _fields(struct)))),
        lambda value: tuple(write(item) for write, item in zip(writers, value.items)),
    )


def _converters(of: Type) -> tuple[Converter, Converter] | None:
    if of.spelling in _SCALARS:
        return _SCALARS[of.spelling]
    if of.key == "Tuple":
        return _tuples(of)
    if len(of.args) == 2:
        return _pairs(of)
    if len(of.args) == 1:
        read, write = reader(of.args[0]), writer(of.args[0])
        make = {"SQL.ARRAY": SqlArray, "HashSet": HashSet}.get(of.key, list)
        return lambda items: _typed(make(map(read, items)), of), lambda items: [write(item) for item in items]
    return None


def _converter(usql_type: Any, direction: int) -> Converter:
    converters = _converters(type_of(usql_type).plain)
    if converters is None:
        return _unchanged
    convert = converters[direction]
    return lambda value: None if value is None else convert(value)


@functools.cache
def reader(usql_type: Any) -> Converter:
    """From Spark's values. `usql_type` is whatever `type_of` takes."""
    return _converter(usql_type, 0)


@functools.cache
def writer(usql_type: Any) -> Converter:
    """To Spark's values, from plain or boxed ones."""
    of = type_of(usql_type).plain
    native = int if of.is_enum else type(of.default())
    if native in (int, float, str) and of.key != "ulong":
        convert = _converter(of, 1)
        return lambda value: None if value is None else convert(native(value))
    return _converter(of, 1)


def from_spark(value: Any, usql_type: Any) -> Any:
    return reader(usql_type)(value)


def to_spark(value: Any, usql_type: Any) -> Any:
    return writer(usql_type)(value)
