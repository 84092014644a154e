"""REDUCE and COMBINE: Spark brings each key's rows together and sorts them, and one task streams through many keys."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from ..errors import UsqlError
from . import arrow
from .groups import Group, Span, grouped
from .interfaces import ICombiner, IReducer
from .rows import Cells, InputRow, IRow
from .schemas import Columns, ISchema
from .tasks import Results, cells_of, numbered, positions, run_task
from .values import held_as

# Names, each with "asc" or "desc".
Presort = Sequence[tuple[str, str]]

# The sides that a combiner's mode lets be empty.
_MAY_BE_EMPTY = {"Full": {"left", "right"}, "Left": {"right"}, "Right": {"left"}, "Inner": set()}


def reduce(
    df: DataFrame,
    make: Callable[[], IReducer],
    columns: Columns,
    *,
    types: Columns,
    on: Sequence[str] = (),
    presort: Presort = (),
    readonly: Mapping[str, str] | None = None,
    names: Mapping[str, str] | None = None,
    line: int = 0,
) -> DataFrame:
    """REDUCE, or without `on` REDUCE ALL. The other arguments are those of `process`."""
    seen, keys = positions(df, types, names, line), positions(df, on, names, line)
    order = _order(presort, [f"c{at}" for at in positions(df, [name for name, _ in presort], names, line)], line)
    sent = list(dict.fromkeys([*seen, *keys]))
    copied = [(list(columns).index(name), source) for name, source in (readonly or {}).items()]

    def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
        reducer, schema, results = make(), ISchema(types), Results(columns, read_only=readonly or ())
        output = results.output

        def reduced(spans: Iterator[Span]) -> Iterable[IRow]:
            if copied:
                first = next(spans)
                spans = chain([first], spans)
                for at, source in copied:
                    output.values[at] = InputRow(first[:2]).get(source)
            return reducer.reduce(Group(schema, spans), output)

        def open_batch(batch: arrow.Batch) -> Cells:
            return cells_of(schema, [batch.column(sent.index(at)) for at in seen])

        groups = grouped(batches, [sent.index(at) for at in keys], open_batch)
        return results.arrays(chain.from_iterable(map(reduced, groups)))

    rows = _gathered(numbered(df), [f"c{at}" for at in keys], order).select(*(f"c{at}" for at in sent or [0]))
    return run_task(rows, task, list(map(held_as, columns.values())), line).toDF(*columns)


class _Sides(NamedTuple):
    """A batch of the union of both rowsets. Within a key, the right rows come first."""

    left: Cells
    right: Cells
    is_left: list[bool]


def combine(
    left: DataFrame,
    right: DataFrame,
    make: Callable[[], ICombiner],
    columns: Columns,
    *,
    on: Sequence[tuple[str, str]],
    left_types: Columns,
    right_types: Columns,
    left_presort: Presort = (),
    right_presort: Presort = (),
    readonly: Mapping[str, tuple[str, str]] | None = None,
    line: int = 0,
) -> DataFrame:
    """COMBINE. `readonly` leads from a produced column to "left" or "right" and the key that it copies.

    The left rows of a key are streamed, and its right rows are held in memory.
    """
    left_keys, right_keys = [key for key, _ in on], [key for _, key in on]
    union = _side(left, "l", left_types, left_keys, left_presort, line).unionByName(
        _side(right, "r", right_types, right_keys, right_presort, line), allowMissingColumns=True
    )
    keys = [f"k{at}" for at in range(len(on))]
    order = [F.col("is_left")]
    for prefix, presort in (("l", left_presort), ("r", right_presort)):
        order += _order(presort, [f"{prefix}_order{at}" for at in range(len(presort))], line)
    sent = [*(f"l{at}" for at in range(len(left_types))), *(f"r{at}" for at in range(len(right_types)))]
    # Where a key's own side is empty, the other side has the same value.
    twins = {"left": dict(on), "right": dict(zip(right_keys, left_keys))}
    copied = [
        (list(columns).index(name), side, source, twins[side].get(source))
        for name, (side, source) in (readonly or {}).items()
    ]

    def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
        combiner, results = make(), Results(columns, read_only=readonly or ())
        left_schema, right_schema, output = ISchema(left_types), ISchema(right_types), results.output
        may_be_empty = _MAY_BE_EMPTY[combiner.mode]

        def combined(spans: Iterator[tuple[_Sides, int, int]]) -> Iterable[IRow]:
            lefts, rights = _cut(spans)
            if not (lefts or "left" in may_be_empty) or not (rights or "right" in may_be_empty):
                return ()
            for at, side, source, twin in copied:
                own, other = (lefts, rights) if side == "left" else (rights, lefts)
                cells, start, _ = (own or other)[0]
                name = source if own else twin
                output.values[at] = InputRow((cells, start)).get(name) if name else output.schema[at].default_value
            later_lefts = ((sides.left, start, stop) for sides, start, stop in spans)
            return combiner.combine(
                Group(left_schema, chain(lefts, later_lefts)), Group(right_schema, iter(rights)), output
            )

        def open_batch(batch: arrow.Batch) -> _Sides:
            arrays, middle = batch.columns, len(left_types)
            sides = cells_of(left_schema, arrays[:middle]), cells_of(right_schema, arrays[middle : len(sent)])
            return _Sides(*sides, arrow.to_list(arrays[-1]))

        groups = grouped(batches, range(len(sent), len(sent) + len(keys)), open_batch)
        return results.arrays(chain.from_iterable(map(combined, groups)))

    rows = _gathered(union, keys, order).select(*sent, *keys, "is_left")
    return run_task(rows, task, list(map(held_as, columns.values())), line).toDF(*columns)


def _cut(spans: Iterator[tuple[_Sides, int, int]]) -> tuple[list[Span], list[Span]]:
    """Reads a key's spans up to its first left one. Gives that, if any, and all the right ones."""
    rights = []
    for sides, start, stop in spans:
        middle = bisect_left(sides.is_left, True, start, stop)
        if start < middle:
            rights.append((sides.right, start, middle))
        if middle < stop:
            return [(sides.left, middle, stop)], rights
    return [], rights


def _side(df: DataFrame, prefix: str, types: Columns, keys: list[str], presort: Presort, line: int) -> DataFrame:
    parts = {prefix: list(types), "k": keys, f"{prefix}_order": [name for name, _ in presort]}
    renamed = [
        f"c{position} AS {start}{at}"
        for start, names in parts.items()
        for at, position in enumerate(positions(df, names, None, line))
    ]
    return numbered(df).selectExpr(*renamed, f"{prefix == 'l'} AS is_left")


def _order(presort: Presort, names: list[str], line: int) -> list[Column]:
    if any(direction not in ("asc", "desc") for _, direction in presort):
        raise UsqlError('ArgumentException: a column of presort is sorted "asc" or "desc"', line)
    return [F.desc(name) if direction == "desc" else F.asc(name) for name, (_, direction) in zip(names, presort)]


def _gathered(frame: DataFrame, keys: list[str], order: list[Column]) -> DataFrame:
    together = frame.repartition(*keys) if keys else frame.repartition(1)
    return together.sortWithinPartitions(*keys, *order) if keys or order else together
