"""Rows that stand in for an input."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pyspark.sql import DataFrame, SparkSession

from ..datatypes import spark_type
from ..sql_text import quoted_name, string
from .attempt import Attempt, current_attempt
from .samples import ROW_COUNT, Flavour, sample

_COLLECTION = re.compile(r"SQL\.(ARRAY|MAP)<(.*)>")


def made_up_rows(spark: SparkSession, columns: Mapping[str, str]) -> DataFrame:
    """A few rows for `columns`, which gives each name its U-SQL type. A type that Spark lacks is a binary null."""
    attempt = current_attempt() or Attempt()
    attempt.made_up_rows = True
    values = []
    for name, spelling in columns.items():
        cells = ", ".join(_cell(name, spelling.strip(), row, attempt.rows or "plausible") for row in range(ROW_COUNT))
        values.append(f"CAST(get(array({cells}), CAST(id AS INT)) AS {_held_as(spelling)}) AS {quoted_name(name)}")
    # Spark would work out a query over VALUES, or over what it knows to be empty, without planning it.
    kept = "id >= 0" if attempt.rows else "id < 0"
    return spark.sql(f"SELECT {', '.join(values)} FROM range(0, {ROW_COUNT}, 1, 1) WHERE {kept}")


def _held_as(spelling: str) -> str:
    try:
        return spark_type(spelling)
    except KeyError:
        return "BINARY"


def _cell(name: str, spelling: str, row: int, flavour: Flavour) -> str:
    collection = _COLLECTION.fullmatch(spelling)
    if collection and _held_as(spelling) != "BINARY":
        # The first and the second row never have the same sample, so they can be the keys of a map.
        parts = collection[2].split(",", 1) if collection[1] == "MAP" else [collection[2]]
        rows = (0, 1) if collection[1] == "MAP" else (row, (row + 1) % (ROW_COUNT - 1))
        label = "id" if len(parts) > 1 else name
        # Spark does not cast the keys of a whole map.
        items = [
            f"CAST({_cell(label, part.strip(), at, flavour)} AS {_held_as(part.strip())})"
            for at in rows
            for part in parts
        ]
        return f"{collection[1].lower()}({', '.join(items)})"
    is_null = flavour == "plausible" and spelling.endswith("?") and row == ROW_COUNT - 1
    text = None if is_null else sample(name, spelling.removesuffix("?"), row, flavour)
    return "NULL" if text is None else string(text)
