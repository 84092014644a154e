"""Extractors.Text, Extractors.Csv and Extractors.Tsv."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from pyspark.sql import DataFrame, SparkSession

from ..charsets import charset_named
from ..errors import UsqlError
from ..jobs import running_job
from .dialect import Dialect
from .fields import FIELDS, split_rows
from .inputs import find_inputs
from .rows import read_rows
from .values import typed_value


def extract_text(
    spark: SparkSession,
    path: str | Sequence[str],
    columns: Mapping[str, str],
    *,
    line: int = 0,
    delimiter: str = ",",
    skip_rows: int = 0,
    quoting: bool = True,
    silent: bool = False,
    null_escape: str | None = None,
    escape: str | None = None,
    row_delimiter: str | None = None,
    encoding: str = "utf-8",
    char_format: str = "uint16",
    empty_as_null: bool = False,
    lax_utf8: bool = False,
    file_properties: Mapping[str, str] | None = None,
) -> DataFrame:
    """Reads delimited text as U-SQL did. `columns` gives each name its U-SQL type, such as "int?".

    `path` is a file, a list of files or a file set such as "/logs/{Day:yyyy}/{*}.csv". Its virtual columns stand in
    `columns`, as do those that `file_properties` fills with a file's "uri", "length", "created" or "modified".
    """
    if len(delimiter) != 1 or (escape is not None and len(escape) != 1) or row_delimiter == "":
        raise UsqlError("ArgumentException: a delimiter or an escape character must be one character", line)
    if char_format not in ("uint16", "string") or skip_rows < 0:
        raise UsqlError('ArgumentException: char_format is "uint16" or "string", and skip_rows is at least 0', line)
    dialect = Dialect(
        delimiter=delimiter,
        skip_rows=skip_rows,
        quoting=quoting,
        silent=silent,
        null_escape=null_escape,
        # A quote that escapes a quote is what quoting does anyway.
        escape=None if quoting and escape == '"' else escape,
        row_delimiter=row_delimiter,
        charset=charset_named(encoding, line),
        char_format=char_format,
        empty_as_null=empty_as_null,
        lax_utf8=lax_utf8,
    )
    with running_job(spark) as job:
        inputs = find_inputs(job, path, columns, file_properties or {}, line)
        if not inputs.sources:
            return inputs.no_rows()
        values = {
            column: typed_value(f"{FIELDS}[{index}]", column, inputs.types[column], dialect, line)
            for index, column in enumerate(inputs.stored)
        }
        return inputs.finish(split_rows(read_rows(inputs, dialect), inputs, dialect), values)


extract_csv = partial(extract_text, delimiter=",")
extract_tsv = partial(extract_text, delimiter="\t")
