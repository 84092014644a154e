"""The few .NET members that Spark cannot compute natively. A Python UDF runs on every row, so none of them may throw."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from typing import Any

from pyspark.sql import Column
from pyspark.sql import functions as F
from pyspark.sql.types import StringType

from .columns import Operand, lit


def _normalize() -> Callable[..., Column]:
    # Nested, so that it is pickled by value: executors do not have this package.
    def normalized(text: str | None, form: Any) -> str | None:
        return None if text is None else unicodedata.normalize(form, text)

    return F.udf(normalized, StringType())


# SQL calls these as `usql.udf.name(...)`.
FUNCTIONS = {"normalize": _normalize}


def normalize(text: Operand, form: Operand) -> Column:
    """string.Normalize."""
    return _normalize()(lit(text), lit(form))
