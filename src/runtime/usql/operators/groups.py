"""Groups of rows, cut from a stream of sorted batches. A group of any size needs no more memory than a batch."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, groupby, starmap
from operator import itemgetter
from typing import TypeVar

from . import arrow
from .rows import Cells, IRow, IRowset
from .schemas import ISchema

Opened = TypeVar("Opened")
# The rows of one batch from a start up to a stop.
Span = tuple[Cells, int, int]


class Group(IRowset):
    __slots__ = ("_spans", "schema")

    def __init__(self, schema: ISchema, spans: Iterator[Span]) -> None:
        self.schema = schema
        self._spans = spans

    @property
    def rows(self) -> Iterator[IRow]:
        return chain.from_iterable(starmap(Cells.rows, self._spans))

    def arrays(self) -> list[list[arrow.Array]]:
        """The pieces of each column, in place of `rows`."""
        spans = list(self._spans)
        return [[cells.arrays[at][start:stop] for cells, start, stop in spans] for at in range(len(self.schema))]


def grouped(
    batches: Iterable[arrow.Batch], keys: Sequence[int], open_batch: Callable[[arrow.Batch], Opened]
) -> Iterator[Iterator[tuple[Opened, int, int]]]:
    """For each run of equal keys, its spans. What is left unread of one is skipped when the next is taken."""

    def numbered_spans() -> Iterator[tuple[int, tuple[Opened, int, int]]]:
        number = 0
        for batch, bounds, goes_on in arrow.runs(batches, keys):
            opened = open_batch(batch)
            number -= goes_on
            for start, stop in zip(bounds, bounds[1:]):
                number += 1
                yield number, (opened, start, stop)

    span = itemgetter(1)
    return (map(span, spans) for _, spans in groupby(numbered_spans(), itemgetter(0)))
