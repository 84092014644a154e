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
from .operators import Aggregator, Function
from .sql_tokens import COMMENT, QUOTED_NAME, STRING, Group, Node, parse

# A colon after a name belongs to a cast or to a struct type.
_REFERENCE = re.compile(
    rf"{STRING}|{QUOTED_NAME}|{COMMENT}|\w+|\{{(?P<frame>\w+)\}}|(?<![\w:`]):(?P<parameter>\w+)", re.DOTALL
)


_UDF_CALL = re.compile(rf"{STRING}|{QUOTED_NAME}|{COMMENT}|\busql\.udf\.(?P<udf>\w+)", re.DOTALL)


def sql(spark: SparkSession, text: str, /, **values: DataFrame | Operand | Function | Aggregator) -> DataFrame:
    """Runs a query in which `{name}` is a DataFrame, `:name` a value or a function, and `usql.name(...)` a helper."""
    arguments: dict[str, Any] = {}
    spellings: dict[str, str] = {}
    functions = {name: given for name, given in values.items() if isinstance(given, (Function, Aggregator))}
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
                if name not in values or name in functions or isinstance(given, DataFrame) != bool(found["frame"]):
                    kind = "DataFrame" if found["frame"] else "value"
                    raise ValueError(f"the query uses {found[0]}, but was given no {kind} of that name")
                spellings[found[0]] = view_of(given) if isinstance(given, DataFrame) else _marker(given, arguments)
            return spellings[found[0]]

        called = _with_calls(spark, parse(text), functions) if functions else text
        return spark.sql(_REFERENCE.sub(replace, expand(_with_udfs(spark, called))), args=arguments)


def value(spark: SparkSession, column: Operand) -> Any:
    """The Python value of a constant Column."""
    with running_job(spark):
        return _plain(spark.sql("VALUES (0)").select(lit(column).alias("value")).collect()[0][0])


def _with_calls(spark: SparkSession, nodes: list[Node], functions: Mapping[str, Function | Aggregator]) -> str:
    """The text of `nodes`, with each `:name(argument, line => 12)` as a call of that function."""
    parts: list[str] = []
    for node in nodes:
        if not isinstance(node, Group):
            parts.append(node)
            continue
        items = [_with_calls(spark, item, functions) for item in node.items]
        function = functions.get(parts[-1]) if node.opener == "(" and parts[-2:-1] == [":"] else None
        parts[len(parts) - (2 if function else 0) :] = [
            _call(spark, function, items) if function else node.enclose(items)
        ]
    return "".join(parts)


def _call(spark: SparkSession, function: Function | Aggregator, items: list[str]) -> str:
    arguments = [item.strip() for item in items if item.strip()]
    line = int(arguments.pop().partition("=>")[2]) if arguments and re.match(r"line\s*=>", arguments[-1]) else 0
    if isinstance(function, Aggregator) and re.match(r"DISTINCT\s", arguments[0]):
        return function.sql(spark, [arguments[0][len("DISTINCT") :], *arguments[1:]], line, distinct=True)
    return function.sql(spark, arguments, line)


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
