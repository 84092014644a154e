"""One value on its way between Spark, as `collect` gives it, and translated C#."""

from __future__ import annotations

import io
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from .. import net
from ..datatypes import INTEGER_RANGES, SPARK_TYPES
from .interfaces import IColumnReader, IColumnWriter, ISerializationContext
from .schemas import ColumnType, is_nullable, type_name

Converter = Callable[[Any], Any]

# Spark and `net` hold these in the same Python values.
PLAIN = {*INTEGER_RANGES, "bool", "float", "double"} - {"ulong"}

_CLASSES: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(INTEGER_RANGES, (int,)),
    **dict.fromkeys(["float", "double"], (float, int)),
    **dict.fromkeys(["string", "char"], (str,)),
    "bool": (bool,),
    "decimal": (Decimal,),
    "DateTime": (net.DateTime,),
    "Guid": (net.Guid,),
    "byte[]": (bytearray, bytes),
}
_SPARK_TYPES = {**SPARK_TYPES, "TimeSpan": "BIGINT", "DateTimeOffset": "STRUCT<utc: TIMESTAMP_NTZ, offset: BIGINT>"}


def held_as(kind: ColumnType) -> str:
    """The Spark type of a column, or of a value within an expression, such as a TimeSpan or a List."""
    if not isinstance(kind, str):
        return "BINARY"
    of = net.type_of(kind).plain
    if of.spelling in _SPARK_TYPES or not of.args:
        return _SPARK_TYPES[of.spelling]
    parts = [held_as(each.spelling) for each in of.args]
    if of.key == "KeyValuePair":
        return "STRUCT<key: {}, value: {}>".format(*parts)
    if of.key == "Tuple":
        return f"STRUCT<{', '.join(f'item{at}: {part}' for at, part in enumerate(parts, 1))}>"
    return f"{'MAP' if parts[1:] else 'ARRAY'}<{', '.join(parts)}>"


def is_scalar(kind: ColumnType) -> bool:
    """Whether it is one of U-SQL's own simple types."""
    return isinstance(kind, str) and type_name(kind) in SPARK_TYPES


def is_mutable(kind: ColumnType) -> bool:
    return held_as(kind) == "BINARY"


def reader(kind: ColumnType) -> Converter:
    return net.reader(kind) if isinstance(kind, str) else _deserializer(kind)


def writer(kind: ColumnType, what: str) -> Converter:
    """Throws where Spark would make a null or another value of one that does not fit. `what` names it in messages."""
    name, may_be_null = type_name(kind), is_nullable(kind)
    classes = _CLASSES.get(name, (object,)) if isinstance(kind, str) else (kind,)
    write = _unchecked_writer(kind, what)

    def checked(value: Any) -> Any:
        if isinstance(value, classes):
            return write(value)
        if value is not None:
            raise net.InvalidCastException(f"{what} is of type {name}, and cannot hold a {type(value).__name__}.")
        if not may_be_null:
            raise net.NullReferenceException(f"{what} is of type {name}, and cannot be null.")
        return None

    return checked


def _unchecked_writer(kind: ColumnType, what: str) -> Converter:
    if not isinstance(kind, str):
        return _serializer(kind)
    name = type_name(kind)
    if name not in INTEGER_RANGES:
        return float if name in ("float", "double") else net.writer(kind)
    low, high, write = INTEGER_RANGES[name].start, INTEGER_RANGES[name].stop, Decimal if name == "ulong" else int

    def within(value: int) -> Any:
        if low <= value < high:
            return write(value)
        raise net.OverflowException(f"{what} is of type {name}, and cannot hold {value}.")

    return within


def _serializer(kind: Any) -> Converter:
    formatter = kind._formatter_()

    def serialize(instance: Any) -> bytes:
        file = io.BytesIO()
        formatter.serialize(instance, IColumnWriter(net.FileStream(file, keep_open=True)), ISerializationContext())
        return file.getvalue()

    return serialize


def _deserializer(kind: Any) -> Converter:
    formatter = kind._formatter_()

    def deserialize(data: bytes | None) -> Any:
        if data is None:
            return None
        return formatter.deserialize(IColumnReader(net.MemoryStream(data, writable=False)), ISerializationContext())

    return deserialize
