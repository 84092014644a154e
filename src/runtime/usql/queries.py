"""Running SQL text over DataFrames and Python values."""

from __future__ import annotations

import re
import uuid
from collections.abc import Mapping
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from . import udf
from .columns import Operand, lit, portable
from .jobs import running_job
from .macros import expand
from .sql_tokens import COMMENT, QUOTED_NAME, STRING

# A colon after a name belongs to a cast or to a struct type.
_REFERENCE = re.compile(
    rf"{STRING}|{QUOTED_NAME}|{COMMENT}|\w+|\{{(?P<frame>\w+)\}}|(?<![\w:`]):(?P<parameter>\w+)", re.DOTALL
)


_UDF_CALL = re.compile(rf"{STRING}|{QUOTED_NAME}|{COMMENT}|\busql\.udf\.(?P<udf>\w+)", re.DOTALL)


def sql(spark: SparkSession, text: str, /, **values: DataFrame | Operand) -> DataFrame:
    """Runs a query in which `{name}` is a DataFrame, `:name` a value and `usql.name(...)` a helper."""
    arguments: dict[str, Any] = {}
    spellings: dict[str, str] = {}
    with running_job(spark) as job:

        def view_of(frame: DataFrame) -> str:
            view = f"usql_{uuid.uuid4().hex}"
            frame.createTempView(view)
            # Not sooner: dropping a view also drops the cache of the frame behind it.
            job.at_end.callback(spark.catalog.dropTempView, view)
            return view

        def replace(found: re.Match[str]) -> str:
            name = found["frame"] or found["parameter"]
            if name is None:
                return found[0]
            if found[0] not in spellings:
                given = values.get(name)
                if name not in values or isinstance(given, DataFrame) != bool(found["frame"]):
                    kind = "DataFrame" if found["frame"] else "value"
                    raise ValueError(f"the query uses {found[0]}, but was given no {kind} of that name")
                spellings[found[0]] = view_of(given) if isinstance(given, DataFrame) else _marker(given, arguments)
            return spellings[found[0]]

        return spark.sql(_REFERENCE.sub(replace, expand(_with_udfs(spark, text))), args=arguments)


def value(spark: SparkSession, column: Operand) -> Any:
    """The Python value of a constant Column."""
    with running_job(spark):
        return _plain(spark.sql("VALUES (0)").select(lit(column).alias("value")).collect()[0][0])


def _with_udfs(spark: SparkSession, text: str) -> str:
    """`text` with each `usql.udf.name` registered, and called by its name in the session."""

    def register(found: re.Match[str]) -> str:
        name = found["udf"]
        if name is None:
            return found[0]
        spark.udf.register(f"usql_{name}", udf.FUNCTIONS[name]())
        return f"usql_{name}"

    return _UDF_CALL.sub(register, text)


def _marker(given: object, arguments: dict[str, Any]) -> str:
    """SQL that stands for `given`. Spark 3.5 binds only simple literals, so others are built from those."""
    if isinstance(given, Mapping):
        return f"map({', '.join(_marker(part, arguments) for entry in given.items() for part in entry)})"
    if isinstance(given, (list, tuple)):
        return f"array({', '.join(_marker(element, arguments) for element in given)})"
    name = f"p{len(arguments)}"
    arguments[name], spark_type = portable(given)
    return f":{name}" if spark_type is None else f"CAST(:{name} AS {spark_type})"


def _plain(collected: Any) -> Any:
    """Spark 3.5 collects binary values as bytearray."""
    if isinstance(collected, bytearray):
        return bytes(collected)
    if isinstance(collected, list):
        return [_plain(element) for element in collected]
    if isinstance(collected, dict):
        return {key: _plain(element) for key, element in collected.items()}
    return collected
