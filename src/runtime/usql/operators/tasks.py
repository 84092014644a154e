"""What all operators share: a task that maps Arrow batches, and the rows that it gives."""

from __future__ import annotations

import gc
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from pyspark.sql import DataFrame

from .. import net
from ..errors import UsqlError
from . import arrow
from .failures import blamed_on
from .resources import among, deployed
from .rows import Cells, IRow, IUpdatableRow
from .schemas import Columns, ISchema, is_nullable
from .shipping import ship_modules
from .values import is_mutable, writer

Task = Callable[[Iterable[arrow.Batch]], Iterator[Sequence[arrow.Array]]]

_FIRST_BATCH_ROWS = 16
_MOST_BATCH_ROWS = 4096
_BATCH_BYTES = 16 << 20


def run_task(frame: DataFrame, task: Task, spark_types: Sequence[str], line: int) -> DataFrame:
    """Runs `task` on each partition. The columns of the result are c0, c1 and so on."""
    ship_modules(frame.sparkSession.sparkContext)
    resources = deployed()

    def usql_operator(batches: Iterable[arrow.Batch]) -> Iterator[arrow.Batch]:
        with among(resources), blamed_on(line), _fewer_collections():
            yield from map(arrow.to_batch, task(batches))

    return frame.mapInArrow(usql_operator, ", ".join(f"c{at} {each}" for at, each in enumerate(spark_types)))


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """Python would look for cycles among the rows of a batch many times over."""
    before = gc.get_threshold()
    gc.set_threshold(4 * _MOST_BATCH_ROWS)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def numbered(frame: DataFrame) -> DataFrame:
    """The frame with the names c0, c1 and so on, since the real ones may hold anything."""
    return frame.toDF(*(f"c{at}" for at in range(len(frame.columns))))


def positions(frame: DataFrame, columns: Iterable[str], names: Mapping[str, str] | None, line: int) -> list[int]:
    """Where `frame` has these columns. `names` gives the frame's name for one that it calls otherwise."""
    present = frame.columns
    wanted = [(names or {}).get(column, column) for column in columns]
    for name in wanted:
        if name not in present:
            raise UsqlError(f"ArgumentException: the rowset has no column {name}", line)
    return [present.index(name) for name in wanted]


def cells_of(schema: ISchema, arrays: Sequence[arrow.Array]) -> Cells:
    return Cells(schema, arrays, arrow.to_values)


class Results:
    """An operator's output row, and the way from the rows that it yields to Arrow arrays."""

    def __init__(
        self,
        columns: Columns,
        *,
        read_only: Collection[str] = (),
        copied: Mapping[str, str] | None = None,
        allows_nulls: bool = False,
    ) -> None:
        """The caller fills the `read_only` columns of the row. It adds those that are `copied` to the arrays."""
        self.output = IUpdatableRow(ISchema(columns, {*read_only, *(copied or {})}), copied)
        self._kept = [
            (at, name, f"{kind}?" if allows_nulls and not is_nullable(kind) else kind)
            for at, (name, kind) in enumerate(columns.items())
            if name not in (copied or {})
        ]
        self._mutable = [(at, writer(kind, f"The column {name}")) for at, name, kind in self._kept if is_mutable(kind)]
        self._size = _FIRST_BATCH_ROWS

    def arrays(self, rows: Iterable[IRow]) -> Iterator[list[arrow.Array]]:
        return (arrays for _, arrays in self.counted_arrays(rows))

    def counted_arrays(self, rows: Iterable[IRow]) -> Iterator[tuple[int, list[arrow.Array]]]:
        """Takes rows from `rows` only as it needs them, and gives all that it has taken each time."""
        own = {self.output.snapshot}
        source: Iterator[Any] = map(self._frozen, rows) if self._mutable else iter(rows)
        while chunk := list(islice(source, self._size)):
            values = list(zip(*(chunk if set(map(type, chunk)) == own else map(self._values_of, chunk))))
            arrays = [
                arrow.to_array(values[at], "byte[]" if is_mutable(kind) else kind, f"The column {name}")
                for at, name, kind in self._kept
            ]
            row_bytes = sum(array.nbytes for array in arrays) // len(chunk) + 1
            self._size = max(1, min(self._size * 4, _MOST_BATCH_ROWS, _BATCH_BYTES // row_bytes))
            yield len(chunk), arrays

    def _frozen(self, row: IRow) -> IRow:
        """The operator may change an array or an object of its own as soon as it goes on."""
        values = self._values_of(row)
        for at, write in self._mutable:
            values[at] = write(values[at])
        return self.output.snapshot(values)

    def _values_of(self, row: IRow) -> list[Any]:
        """An operator may also give a row of its input, if that has the columns to produce."""
        if isinstance(row, self.output.snapshot):
            return row[:]
        values = self.output.values[:]
        for at, name, _ in self._kept:
            if row.schema.index_of(name) < 0:
                raise net.InvalidOperationException(f"The operator gave a row that lacks the column {name}.")
            values[at] = row.get(name)
        return values
