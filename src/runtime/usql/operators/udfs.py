"""The worker's half of a function or an aggregator, and the forms in which arguments reach it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import repeat, starmap
from typing import Any

from pyspark.sql import Column
from pyspark.sql import functions as F

from . import arrow
from .failures import describe
from .interfaces import IAggregate
from .resources import Resources, among
from .schemas import ColumnType, type_name
from .values import PLAIN, Converter, held_as, is_mutable, reader, writer

# An expression of an argument: SQL with `{}` in its place, and the same in the DSL.
Form = tuple[str, Callable[[Column], Column]]
AS_IT_IS: Form = ("{}", lambda value: value)

_NUMBERS = PLAIN - {"bool"}


def transport(kind: ColumnType) -> list[Form]:
    """The columns in which a scalar passes through pandas unharmed: a number apart from its nulls, a date as text."""
    name = type_name(kind)
    target = "STRING" if name == "DateTime" else held_as(kind)
    if name in _NUMBERS:
        number = f"coalesce(CAST({{}} AS {target}), CAST(0 AS {target}))"
        return [(number, lambda value: F.coalesce(value.cast(target), F.lit(0).cast(target))), ("isnull({})", F.isnull)]
    # A cast could make a null of a decimal that Spark holds with fewer places.
    return [AS_IT_IS if name == "decimal" else (f"CAST({{}} AS {target})", lambda value: value.cast(target))]


class Udf:
    """What a worker needs to run a function. Converters are made there, since a formatter is user code."""

    def __init__(
        self, call: Callable[..., Any], parameters: Sequence[ColumnType], result: ColumnType, resources: Resources
    ) -> None:
        self._call = call
        self._parameters = parameters
        self._result = result
        self._resources = resources

    @cached_property
    def _write(self) -> Converter:
        return writer(self._result, "The result")

    @cached_property
    def _readers(self) -> list[Converter]:
        return list(map(reader, self._parameters))

    def on_row(self, *arguments: Any) -> tuple[Any, str | None]:
        return self._attempt(lambda: self._call(*[read(each) for read, each in zip(self._readers, arguments)]))

    def on_group(self, rows: Sequence[Sequence[Any]]) -> tuple[Any, str | None]:
        def aggregate() -> Any:
            aggregator: IAggregate = self._call()
            aggregator.init()
            for row in zip(*map(map, self._readers, zip(*rows))):
                aggregator.accumulate(*row)
            return aggregator.terminate()

        return self._attempt(aggregate)

    def _attempt(self, compute: Callable[[], Any]) -> tuple[Any, str | None]:
        try:
            with among(self._resources):
                return self._write(compute()), None
        except Exception as error:  # noqa: BLE001 - Spark raises it if the value is used
            return None, describe(error)

    def on_batch(self, *series: Any) -> Any:
        import pandas as pd

        count, parts = len(series[0]), iter(series)
        errors: dict[int, str] = {}
        has_objects = not all(isinstance(kind, str) for kind in self._parameters)
        call = self._call_on_objects if has_objects else self._call
        with among(self._resources):
            columns = [self._received(parts, kind) for kind in self._parameters]
            results: Iterator[Any] = map(call, *columns) if columns else starmap(call, repeat((), count))
            array = None
            # The next call may change what this one gave, unless that is immutable.
            if not is_mutable(self._result):
                values = _collected(results, count, errors)
                array, results = arrow.as_they_are(values, self._result), iter(values)
            if array is None:
                array = arrow.from_list(_collected(map(self._write, results), count, errors), held_as(self._result))
        texts = list(map(errors.get, range(count))) if errors else None
        arrays = {
            "value": array,
            "error": arrow.from_list(texts, "STRING") if texts else arrow.repeated(None, count, "STRING"),
        }
        return pd.DataFrame({name: pd.arrays.ArrowExtensionArray(array) for name, array in arrays.items()})

    def _call_on_objects(self, *arguments: Any) -> Any:
        each = zip(self._parameters, self._readers, arguments)
        return self._call(*[value if isinstance(kind, str) else read(value) for kind, read, value in each])

    @staticmethod
    def _received(parts: Any, kind: ColumnType) -> Any:
        """Undoes `transport`."""
        import pyarrow as pa

        series, name = next(parts), type_name(kind)
        if name in _NUMBERS:
            return arrow.to_list(pa.array(series.to_numpy(), mask=next(parts).to_numpy()))
        if not isinstance(kind, str):
            # A formatter is user code, and what it throws belongs to one row.
            return series.tolist()
        array = pa.array(series, from_pandas=True)
        return arrow.to_values(array.cast(pa.timestamp("us")) if name == "DateTime" else array, kind)


def _collected(results: Iterator[Any], count: int, errors: dict[int, str]) -> list[Any]:
    """The results of a `map`, which goes on after an exception. A row that fails gets a null, and its first error."""
    values: list[Any] = []
    while len(values) < count:
        try:
            values.extend(results)
            if len(values) < count:
                raise StopIteration("the function raised it")
        except Exception as error:  # noqa: BLE001 - Spark raises it if the value is used
            errors.setdefault(len(values), describe(error))
            values.append(None)
    return values
