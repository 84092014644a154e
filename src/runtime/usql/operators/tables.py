"""What Python and R share: a group goes in as a whole table, and a table comes back."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, cast

from ..datatypes import INTEGER_RANGES
from ..errors import UsqlError
from . import arrow
from .groups import Group
from .rows import IRow, IRowset, IUpdatableRow
from .schemas import IColumn, type_name
from .values import PLAIN, held_as, reader

_CLASSES: dict[str, tuple[type, ...]] = {
    "bool": (bool,),
    "DateTime": (datetime,),
    "byte[]": (bytes, bytearray),
    **dict.fromkeys(["string", "char", "Guid"], (str,)),
}


def table_of(rowset: IRowset) -> dict[str, arrow.Array]:
    import pyarrow as pa

    pieces = cast(Group, rowset).arrays()
    return {
        column.name: pa.concat_arrays(arrays) if arrays else arrow.from_list([], held_as(column.kind))
        for column, arrays in zip(rowset.schema, pieces)
    }


def rows_of(table: Mapping[str, Sequence[Any]], count: int, output: IUpdatableRow, source: str) -> Iterator[IRow]:
    """The rows of a table whose columns are found by name. `source` names it in messages."""
    columns: list[Sequence[Any]] = []
    for column, kept in zip(output.schema, output.values):
        if column.is_read_only or not count:
            columns.append([kept] * count)
        elif column.name in table:
            columns.append(_converted(table[column.name], column, source))
        else:
            raise UsqlError(f"ArgumentException: {source} has no column {column.name}. It has: {', '.join(table)}")
    return map(output.snapshot, zip(*columns))


def _converted(values: Sequence[Any], column: IColumn, source: str) -> list[Any]:
    name = type_name(column.kind)
    convert: Callable[[Any], Any] = _whole if name in INTEGER_RANGES else _NUMBERS.get(name, lambda value: value)
    classes = _CLASSES.get(name, (int, float, Decimal) if name in INTEGER_RANGES or name in _NUMBERS else (object,))
    try:
        if not all(issubclass(each, (*classes, type(None))) for each in set(map(type, values))):
            raise ValueError(next(each for each in values if each is not None and not isinstance(each, classes)))
        converted = [None if value is None else convert(value) for value in values]
    except ValueError as error:
        problem = f"the column {column.name} is of type {name}, but {source} has {error.args[0]!r} in it"
        raise UsqlError(f"InvalidCastException: {problem}") from None
    return converted if name in PLAIN else list(map(reader(column.kind), converted))


def _whole(value: Any) -> int:
    """Both languages hold whole numbers as doubles at the least cause."""
    if value % 1 != 0:
        raise ValueError(value)
    return int(value)


_NUMBERS: dict[str, Callable[[Any], Any]] = {"float": float, "double": float, "decimal": lambda n: Decimal(str(n))}
