"""ISchema and IColumn."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import Any, Union

from .. import net
from ..datatypes import INTEGER_RANGES

# A U-SQL type as text, such as "int?", or the class of a user-defined type.
ColumnType = Union[str, type]
Columns = Mapping[str, ColumnType]
Key = Union[str, int]

_ZEROS: dict[ColumnType, object] = {
    **dict.fromkeys(INTEGER_RANGES, 0),
    "bool": False,
    "float": 0.0,
    "double": 0.0,
    "decimal": Decimal(0),
    "char": "\0",
    "Guid": "00000000-0000-0000-0000-000000000000",
    "DateTime": datetime(1, 1, 1),
}
# The types that Python cannot tell from the value.
_BOXED = {*INTEGER_RANGES, "float", "char"} - {"int"}


def type_name(kind: ColumnType) -> str:
    """The type without its question mark."""
    return kind.removesuffix("?") if isinstance(kind, str) else kind.__name__


def is_nullable(kind: ColumnType) -> bool:
    return kind not in _ZEROS


class IColumn:
    def __init__(self, name: str, kind: ColumnType, *, is_read_only: bool = False) -> None:
        self.name = name
        self.kind = kind
        self.is_read_only = is_read_only

    @cached_property
    def type(self) -> net.Type:
        return net.type_of(self.kind)

    @cached_property
    def default_value(self) -> Any:
        return None if is_nullable(self.kind) else self.boxed(net.from_spark(_ZEROS[self.kind], self.kind))

    def boxed(self, value: Any) -> Any:
        """A value of this column as an `object`."""
        return value if value is None or self._box is None else net.box(value, self._box)

    @cached_property
    def _box(self) -> net.Type | None:
        return net.type_of(type_name(self.kind)) if type_name(self.kind) in _BOXED else None


class ISchema:
    def __init__(self, columns: Columns, read_only: Collection[str] = ()) -> None:
        self._columns = [IColumn(name, kind, is_read_only=name in read_only) for name, kind in columns.items()]
        self._positions = {name: at for at, name in enumerate(columns)}

    def __len__(self) -> int:
        return len(self._columns)

    def __iter__(self) -> Iterator[IColumn]:
        return iter(self._columns)

    def __getitem__(self, key: Key) -> IColumn:
        return self._columns[self.position(key)]

    def index_of(self, name: str) -> int:
        return self._positions.get(name, -1)

    def position(self, key: Key, kind: str | None = None) -> int:
        """Where a column is. Throws unless it exists and, if `kind` is given, has that type, nullable or not."""
        at = key if isinstance(key, int) else self.index_of(key)
        if not 0 <= at < len(self._columns):
            names = ", ".join(self._positions)
            raise net.ArgumentException(f"The row has no column {key!r}. Its columns are: {names}.")
        column = self._columns[at]
        if kind is not None and type_name(kind) != type_name(column.kind):
            raise net.InvalidCastException(f"The column {column.name} is of type {type_name(column.kind)}, not {kind}.")
        return at
