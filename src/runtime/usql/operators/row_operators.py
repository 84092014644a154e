"""PROCESS, and APPLY with an applier: operators that see one row at a time.

Columns that only pass through stay in Arrow, and never become Python values.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

from pyspark.sql import DataFrame

from . import arrow
from .interfaces import IApplier, IProcessor
from .rows import IRow, IUpdatableRow
from .schemas import Columns, ISchema
from .tasks import Results, cells_of, numbered, positions, run_task
from .values import held_as

# Gives the output rows for some input rows. Before each, it notes the position of its input row in the list.
_Step = Callable[[Iterator[IRow], IUpdatableRow, list[int]], Iterator[IRow]]


def process(
    df: DataFrame,
    make: Callable[[], IProcessor],
    columns: Columns,
    *,
    types: Columns,
    readonly: Mapping[str, str] | None = None,
    names: Mapping[str, str] | None = None,
    line: int = 0,
) -> DataFrame:
    """PROCESS. `types` has the columns that the processor sees, and `columns` those that it produces.

    `readonly` leads from a produced column to the one that it copies. `names` gives a column's name in `df`.
    """
    copied = dict(readonly or {})
    passed = positions(df, copied.values(), names, line)
    seen = positions(df, types, names, line)
    rows = _run(df, lambda: partial(_process, make()), columns, copied, types, seen, passed, line)
    order = [*copied, *(name for name in columns if name not in copied)]
    return rows.select(*(f"c{order.index(name)}" for name in columns)).toDF(*columns)


def apply(
    df: DataFrame,
    make: Callable[[], IApplier],
    columns: Columns,
    *,
    types: Columns,
    outer: bool = False,
    names: Mapping[str, str] | None = None,
    line: int = 0,
) -> DataFrame:
    """CROSS APPLY or OUTER APPLY: the columns of `df`, and then the `columns` that the applier produces."""
    passed = list(range(len(df.columns)))
    seen = positions(df, types, names, line)
    rows = _run(df, lambda: partial(_apply, make(), outer), columns, {}, types, seen, passed, line, outer=outer)
    return rows.toDF(*df.columns, *columns)


def _process(processor: IProcessor, rows: Iterator[IRow], output: IUpdatableRow, origins: list[int]) -> Iterator[IRow]:
    call, note = processor.process, origins.append
    for at, row in enumerate(rows):
        output.source = row
        result = call(row, output)
        if result is not None:
            note(at)
            yield result


def _apply(
    applier: IApplier, outer: bool, rows: Iterator[IRow], output: IUpdatableRow, origins: list[int]
) -> Iterator[IRow]:
    nulls = output.snapshot([None] * len(output.schema))
    for at, row in enumerate(rows):
        lacks_a_row = outer
        for result in applier.apply(row, output):
            lacks_a_row = False
            origins.append(at)
            yield result
        if lacks_a_row:
            origins.append(at)
            yield nulls


def _run(
    df: DataFrame,
    start: Callable[[], _Step],
    columns: Columns,
    copied: Mapping[str, str],
    types: Columns,
    seen: list[int],
    passed: list[int],
    line: int,
    *,
    outer: bool = False,
) -> DataFrame:
    """The columns of `df` at `passed`, and then those of `columns` that are not `copied`."""
    sent = list(dict.fromkeys([*seen, *passed]))

    def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
        step, schema, results = start(), ISchema(types), Results(columns, copied=copied, allows_nulls=outer)
        origins: list[int] = []
        for batch in batches:
            arrays = dict(zip(sent, batch.columns))
            rows = cells_of(schema, [arrays[at] for at in seen]).rows(0, batch.num_rows)
            for produced in results.arrays(step(rows, results.output, origins)):
                yield [*arrow.take([arrays[at] for at in passed], origins), *produced]
                origins.clear()

    fields = df.schema.fields
    spark_types = [fields[at].dataType.simpleString() for at in passed]
    spark_types += [held_as(kind) for name, kind in columns.items() if name not in copied]
    return run_task(numbered(df).select(*(f"c{at}" for at in sent or [0])), task, spark_types, line)
