"""Rowsets that a script lists itself."""

from __future__ import annotations

from collections.abc import Sequence

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from .columns import Operand, lit


def values(spark: SparkSession, names: Sequence[str], rows: Sequence[Sequence[Operand]]) -> DataFrame:
    """VALUES. Unlike createDataFrame, it takes Columns too, and starts no Python worker."""
    structs = [F.struct(*[lit(cell).alias(name) for name, cell in zip(names, row)]) for row in rows]
    return spark.sql("VALUES (0)").select(F.inline(F.array(*structs)))
