"""IRow, IUpdatableRow and IRowset.

`get` and `set` run several times for each row, so they remember the columns and types that they have checked. Rows
are made without a call of Python's, which would cost as much as a simple operator's own work.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import repeat
from typing import Any, ClassVar, Optional

from .. import net
from .schemas import ColumnType, ISchema, Key, is_nullable

_Positions = dict[Optional[str], dict[Key, int]]


class IRow:
    __slots__ = ()

    @property
    def schema(self) -> ISchema:
        raise NotImplementedError

    def get(self, column: Key, kind: str | None = None) -> Any:
        """A column's value, by name or position. `kind` must be the column's type; without it, the value is boxed."""
        raise NotImplementedError

    def as_updatable(self) -> IUpdatableRow:
        row = IUpdatableRow(self.schema)
        row.values[:] = [self.get(at) for at in range(len(self.schema))]
        return row


class Cells:
    """Input rows, held as an Arrow array for each column. A column is converted when it is first read."""

    def __init__(self, schema: ISchema, arrays: Sequence[Any], convert: Callable[[Any, ColumnType], list[Any]]) -> None:
        self.schema = schema
        self.arrays = arrays
        self._convert = convert
        self.checked: dict[str | None, dict[Key, Sequence[Any]]] = defaultdict(dict)
        self._loaded: dict[int, Sequence[Any]] = {}

    def read(self, key: Key, kind: str | None, row: int) -> Any:
        at = self.schema.position(key, kind)
        if at not in self._loaded:
            self._loaded[at] = self._convert(self.arrays[at], self.schema[at].kind)
        values = self._loaded[at] if kind else list(map(self.schema[at].boxed, self._loaded[at]))
        if kind is None or is_nullable(kind) or not self.arrays[at].null_count:
            self.checked[kind][key] = values
        elif values[row] is None:
            raise net.NullReferenceException(f"The column {self.schema[at].name} is null, which no {kind} can be.")
        return values[row]

    def rows(self, start: int, stop: int) -> Iterator[IRow]:
        return map(InputRow, zip(repeat(self), range(start, stop)))


class InputRow(tuple[Cells, int], IRow):
    __slots__ = ()

    @property
    def schema(self) -> ISchema:
        return self[0].schema

    def get(self, column: Key, kind: str | None = None) -> Any:
        try:
            return self[0].checked[kind][column][self[1]]
        except KeyError:
            return self[0].read(column, kind, self[1])


class IUpdatableRow:
    """The one buffer of an operator: a column keeps its value from one row to the next.

    `copied` leads from each READONLY column to the column of `source` that holds its value.
    """

    __slots__ = ("_copied", "_writable", "as_read_only", "schema", "snapshot", "source", "values")

    def __init__(self, schema: ISchema, copied: Mapping[str, str] | None = None) -> None:
        self.schema = schema
        self.values = [column.default_value for column in schema]
        self.snapshot: type[OutputRow] = type("OutputRow", (OutputRow,), {"__slots__": (), "buffer": self})
        self.as_read_only: Callable[[], IRow] = partial(self.snapshot, self.values)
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

    def read(self, values: Sequence[Any], key: Key, kind: str | None) -> Any:
        at = self.schema.position(key, kind)
        column = self.schema[at]
        if self.source is not None and column.name in self._copied:
            return self.source.get(self._copied[column.name], kind)
        return values[at] if kind else column.boxed(values[at])


class OutputRow(list[Any], IRow):
    """The values of a snapshot. Each buffer has a subclass of its own."""

    __slots__ = ()
    buffer: ClassVar[IUpdatableRow]

    @property
    def schema(self) -> ISchema:
        return self.buffer.schema

    def get(self, column: Key, kind: str | None = None) -> Any:
        return self.buffer.read(self, column, kind)


class IRowset:
    """The rows of one group. They are streamed, so they can be enumerated once."""

    __slots__ = ()
    schema: ISchema

    @property
    def rows(self) -> Iterator[IRow]:
        raise NotImplementedError
