"""ISchema and IColumn."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from functools import cache, cached_property
from typing import Any, Union

from .. import net

# A U-SQL type as text, such as "int?", or the class of a user-defined type.
ColumnType = Union[str, type]
Columns = Mapping[str, ColumnType]
Key = Union[str, int]


def type_name(kind: ColumnType) -> str:
    """The type without its question mark."""
    return kind.removesuffix("?") if isinstance(kind, str) else kind.__name__


@cache
def is_nullable(kind: ColumnType) -> bool:
    return not isinstance(kind, str) or net.type_of(kind).default() is None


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
        return self.boxed(self.type.default())

    def boxed(self, value: Any) -> Any:
        """A value of this column as an `object`."""
        return net.box(value, self.kind)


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
