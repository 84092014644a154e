"""Between U-SQL's column types and those in which a table or a server holds them. No value changes silently."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from pyspark.sql import DataFrame

from ..datatypes import SPARK_TYPES, spark_type
from ..errors import UsqlError
from ..sql_text import failure, quoted_name, string
from .names import refusal

_WIDENING = ("tinyint", "smallint", "int", "bigint", "decimal(20,0)", "decimal(38,18)")
_NUMBER = re.compile(r"\b(?:(?:tiny|small|big)?int\b|float|double|decimal\(\d+,\d+\))")
_SCALAR = re.compile(r"\w+(?:\(.*?\))?")
_MOMENT = re.compile(r"\b(?:date|timestamp|timestamp_ntz)\b")
_USQL_TYPES = {
    **{SPARK_TYPES[name].lower(): f"{name}?" for name in ("bool", "sbyte", "short", "int", "long", "float", "double")},
    **dict.fromkeys(("date", "timestamp", "timestamp_ntz"), "DateTime?"),
    "decimal(20,0)": "ulong?",
    "string": "string",
    "binary": "byte[]",
}
_DEFAULTS = {"bool": "false", "char": "\0", "Guid": "00000000-0000-0000-0000-000000000000", "DateTime": "0001-01-01"}


def check_types(columns: Mapping[str, str]) -> None:
    for column, spelling in columns.items():
        try:
            spark_type(spelling)
        except KeyError:
            raise UsqlError(f"NotSupportedException: a table cannot hold {column} as {spelling}") from None


def is_nullable(spelling: str) -> bool:
    return spelling not in SPARK_TYPES or spelling in ("string", "byte[]")


def default_value(spelling: str) -> str:
    """SQL for C#'s default(T)."""
    text = "NULL" if is_nullable(spelling) else string(_DEFAULTS.get(spelling, "0"))
    return f"CAST({text} AS {spark_type(spelling)})"


def inferred_type(held: str) -> str | None:
    """The U-SQL type for one of Spark's, if there is any."""
    collection = re.fullmatch(r"array<(.+)>|map<(\w+(?:\(.*?\))?),(.+)>", held)
    if collection is None:
        return _USQL_TYPES.get(held, "decimal?" if held.startswith("decimal") else None)
    parts = [inferred_type(part) for part in collection.groups() if part]
    return None if None in parts else f"SQL.{held.partition('<')[0].upper()}<{', '.join(map(str, parts))}>"


def types_of(rows: DataFrame) -> dict[str, str]:
    return {each.name: each.dataType.simpleString() for each in rows.schema.fields}


def converted(value: str, source: str, target: str, what: str, line: int) -> str:
    """SQL for `value` in the Spark type `target`. It fails on a value that does not fit."""
    source, target = (each.lower().replace(" ", "") for each in (source, target))
    if source == target:
        return value
    if not re.fullmatch(_family(source).replace("void", ".+"), _family(target)):
        raise refusal(f"{what} is {target} in Spark, and cannot take {source}")
    result = f"CAST({value} AS {target})"
    if source == "void" or all(map(_widens, _SCALAR.findall(source), _SCALAR.findall(target))):
        return result
    if "<" in target:
        raise refusal(f"{what} is {target} in Spark, and cannot take {source}")
    fits = f"{result} IS NOT NULL" if target == _WIDENING[-1] else f"CAST({result} AS {source}) = {value}"
    problem = failure(line, string("OverflowException: "), f"CAST({value} AS STRING)", string(f" does not fit {what}"))
    return f"CASE WHEN {value} IS NULL OR {fits} THEN {result} ELSE {problem} END"


def _widens(source: str, target: str) -> bool:
    """Whether C# converts every value implicitly."""
    if source in _WIDENING and target in _WIDENING:
        return _WIDENING.index(source) <= _WIDENING.index(target)
    is_real = target in ("float", "double") and source != "double"
    return is_real or source in (target, "void") or target.startswith("timestamp")


def _family(held: str) -> str:
    return _MOMENT.sub("moment", _NUMBER.sub("number", held))


def picked(rows: DataFrame, columns: Mapping[str, str], source: str, line: int) -> DataFrame:
    """The `columns` of rows that another program has written. A name may differ in case, as it does to Hive."""
    held = types_of(rows)
    values = []
    for column, spelling in columns.items():
        found = _matching(column, list(held), source)
        value = converted(quoted_name(found), held[found], spark_type(spelling), f"{column} of {source}", line)
        value = f"lower({value})" if spelling.removesuffix("?") == "Guid" else value
        values.append(f"{value} AS {quoted_name(column)}")
    return rows.selectExpr(*values)


def _matching(column: str, present: Sequence[str], source: str) -> str:
    alike = [column] if column in present else [each for each in present if each.lower() == column.lower()]
    if len(alike) != 1:
        raise refusal(f"{source} has no column {column} (it has: {', '.join(present)})")
    return alike[0]
