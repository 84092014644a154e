"""The values that name a partition, and the condition that finds its rows."""

from __future__ import annotations

import sys
import uuid
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from pyspark.sql import Column, SparkSession

from ..columns import Operand, portable
from ..datatypes import INTEGER_RANGES
from ..queries import value
from ..sql_text import quoted_name, string
from .definitions import Label, Table
from .names import refusal, shown

# For each type: the Python classes of its values, and their one spelling.
_SPELLINGS: dict[str, tuple[tuple[type, ...], Callable[[Any], str]]] = {
    **dict.fromkeys(INTEGER_RANGES, ((int, Decimal), lambda number: str(int(number)))),
    **dict.fromkeys(("float", "double"), ((int, float), lambda number: repr(number + 0.0))),
    **dict.fromkeys(("string", "char"), ((str,), str)),
    "decimal": ((int, Decimal), lambda number: format(Decimal(number), ".18f").rstrip("0").rstrip(".")),
    "bool": ((bool,), lambda truth: str(truth).lower()),
    "Guid": ((str, uuid.UUID), lambda guid: str(uuid.UUID(str(guid)))),
    "DateTime": ((datetime,), lambda moment: str(portable(moment)[0])),
    "byte[]": ((bytes, bytearray), lambda data: str(data.hex())),
}


def label_of(spark: SparkSession, table: Table, values: Sequence[Operand]) -> Label:
    if not table.partitioned_by:
        raise refusal(f"the table {shown(table.name)} is not partitioned")
    if len(values) != len(table.partitioned_by):
        columns = ", ".join(table.partitioned_by)
        raise refusal(f"a partition of {shown(table.name)} takes one value for each of: {columns}")
    constants = [value(spark, each) if isinstance(each, Column) else each for each in values]
    return tuple(_spelled(table, column, each) for column, each in zip(table.partitioned_by, constants))


def _spelled(table: Table, column: str, given: Any) -> str:
    kind = table.columns[column].removesuffix("?")
    classes, spell = _SPELLINGS.get(kind, ((), str))
    try:
        if isinstance(given, classes) and (kind not in INTEGER_RANGES or _is_within(given, INTEGER_RANGES[kind])):
            return spell(given)
    except ValueError:
        pass
    text = "null" if given is None else repr(given)
    raise refusal(f"{text} cannot name a partition of {shown(table.name)}, whose column {column} is {kind}")


def _is_within(number: Any, limits: range) -> bool:
    return bool(number == int(number) and int(number) in limits)


def described(table: Table, label: Label) -> str:
    return f"partition ({', '.join(label)}) of {shown(table.name)}"


def check_apart(table: Table, label: Label) -> None:
    """Windows and macOS would keep two partitions that differ only in case in one folder."""
    if sys.platform in ("win32", "darwin") and table.folder_columns:
        for other in table.partitions:
            if [text.lower() for text in other] == [text.lower() for text in label]:
                raise refusal(f"{described(table, label)} would share its folder with partition ({', '.join(other)})")


def literal(table: Table, column: str, text: str, spark_type: str) -> str:
    return f"unhex('{text}')" if table.columns[column] == "byte[]" else f"CAST({string(text)} AS {spark_type})"


def condition(table: Table, labels: Iterable[Label], type_of: Callable[[str], str], *, stored: bool = False) -> str:
    """SQL that holds for the rows of these partitions. For other rows it is false or null.

    In a `stored` table, Spark has turned the empty string of a partition into null.
    """

    def among(column: str, texts: list[str]) -> str:
        name = quoted_name(column)
        listed = f"{name} IN ({', '.join(literal(table, column, text, type_of(column)) for text in texts)})"
        return f"({listed} OR {name} IS NULL)" if stored and "" in texts else listed

    # One list for all the partitions that differ only in their last column.
    groups: dict[Label, list[str]] = {}
    for label in sorted(labels):
        groups.setdefault(label[:-1], []).append(label[-1])
    terms = [
        " AND ".join(map(among, table.partitioned_by, [*([text] for text in start), ends]))
        for start, ends in groups.items()
    ]
    return f"({' OR '.join(terms) or 'false'})"
