"""Translated functions and aggregators as Spark UDFs.

Spark computes a Python UDF for every row, even under a condition that rules the row out. So the UDF gives a value or
an error, and a native expression raises the error where the value is used.
"""

from __future__ import annotations

import uuid
from collections.abc import Callable, Sequence
from typing import Any, cast

from pyspark import SparkContext
from pyspark.sql import Column, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.pandas.functions import pandas_udf

from ..columns import Operand, lit, python_functions
from ..errors import origin
from ..macros import PYTHON_CALL
from ..sql_text import failure
from .interfaces import IAggregate
from .resources import deployed
from .schemas import ColumnType
from .shipping import ship_modules
from .udfs import AS_IT_IS, Form, Udf, transport
from .values import held_as, is_scalar


class _Callable:
    def __init__(self, call: Callable[..., Any], parameters: Sequence[ColumnType], result: ColumnType) -> None:
        self._call = call
        self._parameters = list(parameters)
        self._result = result
        self._name = f"{PYTHON_CALL}_{uuid.uuid4().hex[:12]}"
        python_functions.add(self._name)

    def _udf(self, method: str, *, batched: bool = False) -> Any:
        ship_modules(SparkContext.getOrCreate())
        run = getattr(Udf(self._call, self._parameters, self._result, deployed()), method)

        def udf(*arguments):  # type: ignore[no-untyped-def]  # PySpark would take annotations for the kind of UDF.
            return run(*arguments)

        udf.__name__ = self._name
        outcome = f"STRUCT<value: {held_as(self._result)}, error: STRING>"
        return cast(Any, pandas_udf)(udf, outcome) if batched else F.udf(udf, outcome, useArrow=False)

    def _check(self, arguments: Sequence[object]) -> None:
        if len(arguments) != len(self._parameters):
            raise TypeError(f"the function takes {len(self._parameters)} arguments, but was given {len(arguments)}")

    def _value_sql(self, spark: SparkSession, udf: Any, arguments: Sequence[str], line: int) -> str:
        spark.udf.register(self._name, udf)
        outcome = f"{self._name}({', '.join(arguments)})"
        return f"CASE WHEN {outcome}.error IS NULL THEN {outcome}.value ELSE {failure(line, f'{outcome}.error')} END"

    @staticmethod
    def _value(outcome: Column, line: int) -> Column:
        raised = F.raise_error(F.concat(F.lit(origin(line)), outcome["error"]))
        return F.when(outcome["error"].isNull(), outcome["value"]).otherwise(raised)


class Function(_Callable):
    """A function of `net` values, to call on Columns or in SQL."""

    def __call__(self, *arguments: Operand, line: int = 0) -> Column:
        self._check(arguments)
        sent = [form(lit(each)) for each, forms in zip(arguments, self._forms) for _, form in forms]
        return self._value(self._scalar_udf()(*sent or [F.lit(0)]), line)

    def sql(self, spark: SparkSession, arguments: Sequence[str], line: int = 0) -> str:
        """Registers the function, and gives the SQL that calls it."""
        self._check(arguments)
        sent = [form.format(each) for each, forms in zip(arguments, self._forms) for form, _ in forms]
        return self._value_sql(spark, self._scalar_udf(), sent or ["0"], line)

    @property
    def _is_batched(self) -> bool:
        """pandas would change the values inside a collection, so those are pickled row by row."""
        return all(is_scalar(kind) or not isinstance(kind, str) for kind in [*self._parameters, self._result])

    @property
    def _forms(self) -> list[list[Form]]:
        return [transport(kind) if self._is_batched else [AS_IT_IS] for kind in self._parameters]

    def _scalar_udf(self) -> Any:
        return self._udf("on_batch", batched=True) if self._is_batched else self._udf("on_row")


class Aggregator(_Callable):
    """AGG<C>. An IAggregate cannot merge parts, so Spark collects each group's arguments, as it may beside any SUM."""

    def __call__(self, *arguments: Operand, distinct: bool = False, line: int = 0) -> Column:
        self._check(arguments)
        # A struct keeps the nulls that collect_list would drop.
        row = F.struct(*(lit(each).alias(f"col{at}") for at, each in enumerate(arguments)))
        return self._value(self._udf("on_group")(F.collect_set(row) if distinct else F.collect_list(row)), line)

    def sql(self, spark: SparkSession, arguments: Sequence[str], line: int = 0, *, distinct: bool = False) -> str:
        """Registers the aggregator, and gives the SQL that calls it."""
        self._check(arguments)
        row = ", ".join(f"'col{at}', {each}" for at, each in enumerate(arguments))
        rows = f"{'collect_set' if distinct else 'collect_list'}(named_struct({row}))"
        return self._value_sql(spark, self._udf("on_group"), [rows], line)


def function(call: Callable[..., Any], parameters: Sequence[ColumnType], result: ColumnType) -> Function:
    """`call` as a function of columns with these U-SQL types. It needs no session until it is called."""
    return Function(call, parameters, result)


def aggregator(make: Callable[[], IAggregate], parameters: Sequence[ColumnType], result: ColumnType) -> Aggregator:
    """The aggregate of columns with these U-SQL types that an IAggregate computes. `make` gives one for each group."""
    return Aggregator(make, parameters, result)
