"""Whole columns on their way between Arrow and translated C#.

Nothing here goes through pandas, which rounds a long beside a null, takes NaN for null and may refuse year 1.
pyarrow is imported where it is used, so that a job without user code runs without it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from .schemas import ColumnType, is_nullable, type_name
from .values import PLAIN, held_as, reader, writer

Array = Any
Batch = Any

# Arrow itself refuses whatever does not fit these, and a string that holds surrogates.
_CHECKED_BY_ARROW = {"bool", "sbyte", "short", "int", "long", "float", "double", "string"}
_ARROW_NAMES = {
    "BOOLEAN": "bool",
    "TINYINT": "int8",
    "SMALLINT": "int16",
    "INT": "int32",
    "BIGINT": "int64",
    "FLOAT": "float32",
    "DOUBLE": "float64",
    "STRING": "string",
    "BINARY": "binary",
    "TIMESTAMP_NTZ": "timestamp[us]",
}
_COMPOUND = re.compile(r"DECIMAL\((\d+),(\d+)\)|ARRAY<(.*)>|MAP<(.*?), (.*)>")


def arrow_type(spark_type: str) -> Any:
    import pyarrow as pa

    compound = _COMPOUND.fullmatch(spark_type)
    if compound is None:
        return pa.type_for_alias(_ARROW_NAMES[spark_type])
    precision, scale, element, key, value = compound.groups()
    if precision:
        return pa.decimal128(int(precision), int(scale))
    return pa.list_(pa.field("element", arrow_type(element))) if element else pa.map_(*map(arrow_type, (key, value)))


def to_values(array: Array, kind: ColumnType) -> list[Any]:
    """The values of `net` that an array holds."""
    import pyarrow.compute as pc

    values, name = to_list(array), type_name(kind)
    if name in PLAIN or array.null_count == len(array):
        return values
    if name == "string" and pc.all(pc.string_is_ascii(array)).as_py():
        return values
    return list(map(reader(kind), values))


def to_list(array: Array) -> list[Any]:
    """The values as `collect` gives them. NumPy makes them many times faster than `to_pylist`."""
    import pyarrow as pa

    if pa.types.is_list(array.type) or pa.types.is_map(array.type):
        return _collections(array)
    if array.null_count == len(array):
        return [None] * len(array)
    if not (array.null_count and (pa.types.is_integer(array.type) or pa.types.is_floating(array.type))):
        return list(array.to_numpy(zero_copy_only=False).tolist())
    values: list[Any] = array.fill_null(0).to_numpy().tolist()
    for at in _true_positions(array.is_null()):
        values[at] = None
    return values


def _collections(array: Array) -> list[Any]:
    import pyarrow as pa

    offsets = array.offsets.to_pylist()
    spans = list(map(slice, offsets, offsets[1:]))
    collections: list[Any]
    if pa.types.is_map(array.type):
        keys, items = to_list(array.keys), to_list(array.items)
        collections = [dict(zip(keys[span], items[span])) for span in spans]
    else:
        elements = to_list(array.values)
        collections = [elements[span] for span in spans]
    for at in _true_positions(array.is_null()):
        collections[at] = None
    return collections


def to_array(values: Sequence[Any], kind: ColumnType, what: str) -> Array:
    """An array of values of `net`. `what` names them in messages."""
    array = as_they_are(values, kind)
    return from_list(list(map(writer(kind, what), values)), held_as(kind)) if array is None else array


def as_they_are(values: Sequence[Any], kind: ColumnType) -> Array | None:
    """The array, unless a value needs converting or does not fit."""
    import pyarrow as pa

    if type_name(kind) in _CHECKED_BY_ARROW:
        with suppress(ValueError, TypeError, OverflowError):
            array = pa.array(values, arrow_type(held_as(kind)))
            if is_nullable(kind) or not array.null_count:
                return array
    return None


def from_list(values: Sequence[Any], spark_type: str) -> Array:
    import pyarrow as pa

    return pa.array(list(map(_with_pairs, values)) if "MAP<" in spark_type else values, arrow_type(spark_type))


def _with_pairs(value: Any) -> Any:
    """Older versions of pyarrow take a map only as a list of pairs."""
    if isinstance(value, dict):
        return [(key, _with_pairs(item)) for key, item in value.items()]
    return list(map(_with_pairs, value)) if isinstance(value, list) else value


def repeated(value: object, count: int, spark_type: str) -> Array:
    import pyarrow as pa

    kind = arrow_type(spark_type)
    return pa.nulls(count, kind) if value is None else pa.repeat(pa.scalar(value, kind), count)


def to_batch(arrays: Sequence[Array]) -> Batch:
    import pyarrow as pa

    return pa.RecordBatch.from_arrays(list(arrays), [f"c{at}" for at in range(len(arrays))])


def take(arrays: Iterable[Array], positions: Sequence[int]) -> list[Array]:
    indices = from_list(positions, "INT")
    return [array.take(indices) for array in arrays]


def runs(batches: Iterable[Batch], keys: Sequence[int]) -> Iterator[tuple[Batch, list[int], bool]]:
    """Each batch, where its runs of equal keys begin and the last ends, and whether the first began earlier."""
    last: list[Array] | None = None
    for batch in batches:
        if not batch.num_rows:
            continue
        columns = [batch.column(at) for at in keys]
        changes = _changes([column[:-1] for column in columns], [column[1:] for column in columns])
        goes_on = last is not None and not _changes(last, [column[:1] for column in columns])
        last = [column[-1:] for column in columns]
        yield batch, [0, *(at + 1 for at in changes), batch.num_rows], goes_on


def _changes(before: Sequence[Array], after: Sequence[Array]) -> list[int]:
    """Where two lists of columns differ. As in GROUP BY, null equals null and NaN equals NaN."""
    import pyarrow as pa
    import pyarrow.compute as pc

    changed = None
    for old, new in zip(before, after):
        if pa.types.is_null(old.type):
            continue
        differs = pc.not_equal(old, new)
        if pa.types.is_floating(old.type):
            differs = pc.and_not(differs, pc.and_(pc.is_nan(old), pc.is_nan(new)))
        differs = pc.coalesce(differs, pc.xor(old.is_null(), new.is_null()))
        changed = differs if changed is None else pc.or_(changed, differs)
    return [] if changed is None else _true_positions(changed)


def _true_positions(flags: Array) -> list[int]:
    return list(flags.to_numpy(zero_copy_only=False).nonzero()[0].tolist())
