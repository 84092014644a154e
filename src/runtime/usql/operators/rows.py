"""IRow, IUpdatableRow and IRowset.

`get` and `set` run several times for each row, so they remember the columns and types that they have checked.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, Optional

from .. import net
from .schemas import ColumnType, ISchema, Key

_Positions = dict[Optional[str], dict[Key, int]]


class IRow:
    __slots__ = ()
    # What the row is a snapshot of.
    buffer: IUpdatableRow | None = None

    @property
    def schema(self) -> ISchema:
        raise NotImplementedError

    def get(self, column: Key, kind: str | None = None) -> Any:
        """A column's value, by name or position. `kind` must be the column's type; without it, the value is boxed."""
        raise NotImplementedError

    def as_updatable(self) -> IUpdatableRow:
        row = IUpdatableRow(self.schema)
        row.values = [self.get(at) for at in range(len(self.schema))]
        return row


class Cells:
    """Input rows, held as an Arrow array for each column. A column is converted when it is first read."""

    def __init__(self, schema: ISchema, arrays: Sequence[Any], convert: Callable[[Any, ColumnType], list[Any]]) -> None:
        self.schema = schema
        self.arrays = arrays
        self._convert = convert
        self.checked: dict[str | None, dict[Key, Sequence[Any]]] = defaultdict(dict)
        self._loaded: dict[int, Sequence[Any]] = {}

    def column(self, key: Key, kind: str | None) -> Sequence[Any]:
        at = self.schema.position(key, kind)
        if at not in self._loaded:
            self._loaded[at] = self._convert(self.arrays[at], self.schema[at].kind)
        values = self._loaded[at] if kind else list(map(self.schema[at].boxed, self._loaded[at]))
        self.checked[kind][key] = values
        return values

    def rows(self, start: int, stop: int) -> Iterator[IRow]:
        return map(InputRow, repeat(self), range(start, stop))


class InputRow(IRow):
    __slots__ = ("_at", "_cells")

    def __init__(self, cells: Cells, at: int) -> None:
        self._cells = cells
        self._at = at

    @property
    def schema(self) -> ISchema:
        return self._cells.schema

    def get(self, column: Key, kind: str | None = None) -> Any:
        try:
            return self._cells.checked[kind][column][self._at]
        except KeyError:
            return self._cells.column(column, kind)[self._at]


class IUpdatableRow:
    """The one buffer of an operator: a column keeps its value from one row to the next.

    `copied` leads from each READONLY column to the column of `source` that holds its value.
    """

    __slots__ = ("_copied", "_writable", "schema", "source", "values")

    def __init__(self, schema: ISchema, copied: Mapping[str, str] | None = None) -> None:
        self.schema = schema
        self.values = [column.default_value for column in schema]
        self.source: IRow | None = None
        self._copied = copied or {}
        self._writable: _Positions = defaultdict(dict)

    def get(self, column: Key, kind: str | None = None) -> Any:
        return self.read(self.values, column, kind)

    def set(self, column: Key, value: Any, kind: str | None = None) -> None:
        try:
            self.values[self._writable[kind][column]] = value
        except KeyError:
            at = self.schema.position(column, kind)
            if self.schema[at].is_read_only:
                raise net.InvalidOperationException(f"The column {self.schema[at].name} is READONLY.") from None
            self._writable[kind][column] = at
            self.values[at] = value

    def as_read_only(self) -> IRow:
        return OutputRow(self, self.values[:])

    def read(self, values: Sequence[Any], key: Key, kind: str | None) -> Any:
        at = self.schema.position(key, kind)
        column = self.schema[at]
        if self.source is not None and column.name in self._copied:
            return self.source.get(self._copied[column.name], kind)
        return values[at] if kind else column.boxed(values[at])


class OutputRow(IRow):
    __slots__ = ("buffer", "values")
    buffer: IUpdatableRow

    def __init__(self, buffer: IUpdatableRow, values: list[Any]) -> None:
        self.buffer = buffer
        self.values = values

    @property
    def schema(self) -> ISchema:
        return self.buffer.schema

    def get(self, column: Key, kind: str | None = None) -> Any:
        return self.buffer.read(self.values, column, kind)


class IRowset:
    """The rows of one group. They are streamed, so they can be enumerated once."""

    __slots__ = ()
    schema: ISchema

    @property
    def rows(self) -> Iterator[IRow]:
        raise NotImplementedError
