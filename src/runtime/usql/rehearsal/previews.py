"""The first rows of a rowset, as text for a person."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from pyspark.sql import DataFrame
from pyspark.sql.types import DataType

from ..jobs import running_job
from ..macros import expand

_LONGEST_TEXT = 200
_FORMATS = {
    "boolean": "initcap(CAST({0} AS STRING))",
    "float": "usql.format_float({0})",
    "double": "usql.format_double({0})",
    "decimal": r"regexp_replace(format_string('%.18f', {0}), '\\.?0+$', '')",
    "binary": "concat('0x', hex({0}))",
}


@dataclass
class Preview:
    limit: int
    columns: list[str] = field(default_factory=list)
    rows: list[list[str | None]] = field(default_factory=list)
    more: bool = False


_wanted: ContextVar[Preview | None] = ContextVar("usql_preview", default=None)


def preview(df: DataFrame) -> None:
    """Hands the first rows of `df` to whoever asked for a preview, or else prints them."""
    wanted = _wanted.get()
    with running_job(df.sparkSession):
        fields = df.schema.fields
        # Plain names, since the real ones may hold anything.
        plain = df.toDF(*(f"c{at}" for at in range(len(fields))))
        texts = plain.selectExpr(*(_text(f"c{at}", each.dataType) for at, each in enumerate(fields)))
        if wanted is None:
            texts.toDF(*df.columns).show(truncate=False)
            return
        rows = [list(row) for row in texts.take(wanted.limit + 1)]
    wanted.columns, wanted.rows, wanted.more = df.columns, rows[: wanted.limit], len(rows) > wanted.limit


@contextmanager
def collecting(limit: int) -> Iterator[Preview]:
    """What `preview` is given in this block."""
    wanted = Preview(limit)
    token = _wanted.set(wanted)
    try:
        yield wanted
    finally:
        _wanted.reset(token)


def _text(value: str, data_type: DataType) -> str:
    text = expand(_FORMATS.get(data_type.typeName(), "CAST({0} AS STRING)").format(value))
    return f"CASE WHEN {value} IS NOT NULL THEN left({text}, {_LONGEST_TEXT}) END"
