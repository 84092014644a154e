"""Building blocks for helpers in the DataFrame DSL: the twin of the SQL macro expander."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from typing import Any, Union

from pyspark.errors import AnalysisException
from pyspark.sql import Column
from pyspark.sql import functions as F

from .errors import origin
from .macros import LONG_EXPRESSION, PYTHON_CALL, expand

Operand = Union[
    Column, None, bool, int, float, Decimal, str, bytes, datetime, date, timedelta, Sequence[Any], Mapping[Any, Any]
]

# The names of the Python functions that this process has made. Until there is one, no Column needs to be searched.
python_functions: set[str] = set()


def let(value: Column, body: Callable[[Column], Column]) -> Column:
    """`body(value)`, with `value` computed once and standing once in the plan."""
    return F.transform(F.array(value), lambda named: body(named))[0]


def lit(value: Operand) -> Column:
    """`value` as a Column, the same on every Spark version and in every time zone."""
    if isinstance(value, Column):
        return value
    if isinstance(value, Mapping):
        return F.create_map(*[lit(part) for entry in value.items() for part in entry])
    if isinstance(value, (list, tuple)):
        return F.array(*[lit(element) for element in value])
    plain, spark_type = portable(value)
    return F.lit(plain) if spark_type is None else F.lit(plain).cast(spark_type)


def native(body: Callable[..., Column], *arguments: Operand, reused: Sequence[int] = ()) -> Column:
    """Calls `body` with Columns. Long arguments at the `reused` positions are computed once."""
    columns = [lit(argument) for argument in arguments]
    given = [at for at, argument in enumerate(arguments) if isinstance(argument, Column)]
    texts = {at: _text_of(columns[at]) for at in given if at in reused or python_functions}
    python = [at for at, text in texts.items() if text is None or PYTHON_CALL in text][:1]
    long = [at for at, text in texts.items() if at in reused and (text is None or len(text) > LONG_EXPRESSION)]

    def bind(bound: list[Column], positions: list[int]) -> Column:
        if not positions:
            return body(*bound)
        at = positions[0]
        return let(bound[at], lambda named: bind([*bound[:at], named, *bound[at + 1 :]], positions[1:]))

    return bind(columns, list(dict.fromkeys([*python, *long])))


def _text_of(column: Column) -> str | None:
    try:
        return str(column)
    except AnalysisException:  # Spark 3.5 cannot print some calls before it has resolved them.
        return None


def portable(value: object) -> tuple[object, str | None]:
    """A scalar in a form that reaches the JVM unchanged, and the Spark type to cast it to there, if any."""
    if isinstance(value, datetime):
        naive = value.astimezone(timezone.utc).replace(tzinfo=None) if value.tzinfo else value
        return naive.isoformat(), "TIMESTAMP_NTZ"
    if isinstance(value, date):
        return value.isoformat(), "DATE"
    if isinstance(value, int) and not -(2**63) <= value < 2**63:
        return str(value), f"DECIMAL({max(20, len(str(abs(value))))},0)"
    if isinstance(value, Decimal):
        digits = format(value, "f")
        whole, _, fraction = digits.lstrip("-").partition(".")
        return digits, f"DECIMAL({max(1, len(whole.lstrip('0')) + len(fraction))},{len(fraction)})"
    if isinstance(value, (bytes, bytearray)):
        return bytearray(value), None
    return value, None


def through_sql(expression: str, value: Operand) -> Column:
    """A SQL expression of `_value`, which a lambda carries to the Column."""
    return F.call_function("transform", F.array(lit(value)), F.expr(f"_value -> {expand(expression)}"))[0]


def try_cast(value: Column, spark_type: str) -> Column:
    """TRY_CAST, which Spark 3.5 has only in SQL text."""
    if hasattr(Column, "try_cast"):
        return value.try_cast(spark_type)
    return through_sql(f"TRY_CAST(_value AS {spark_type})", value)


def guard(failed: Operand, message: Operand, value: Operand, line: int) -> Column:
    """Stops the job with a .NET exception when `failed` holds, and is `value` otherwise. Line 0 turns the check off."""
    if line == 0:
        return lit(value)
    start = origin(line)
    text = F.lit(start + message) if isinstance(message, str) else F.concat(F.lit(start), lit(message))
    return F.when(lit(failed), F.raise_error(text)).otherwise(lit(value))
