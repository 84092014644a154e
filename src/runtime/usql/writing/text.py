"""Outputters.Text, Outputters.Csv and Outputters.Tsv."""

from __future__ import annotations

import gzip
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from ..charsets import Charset, charset_named, encoded
from ..errors import UsqlError
from ..jobs import running_job
from ..sql_text import failure, shown, string
from .destination import Destination, FileFormat, destination_of
from .values import DATE_TYPES, ROUND_TRIP_DATE, value_text

_ESCAPE_LETTERS = {"\n": "n", "\r": "r"}
# monotonically_increasing_id counts from a multiple of this in each partition.
_PARTITION_STRIDE = 2**33


@dataclass(frozen=True)
class _Quoting:
    """How strings are protected: the same steps serve SQL, for rows, and Python, for the header."""

    quote: str
    replacements: list[tuple[str, str]]

    def sql(self, text: str) -> str:
        for old, new in self.replacements:
            text = f"replace({text}, {string(old)}, {string(new)})"
        return f"concat({string(self.quote)}, {text}, {string(self.quote)})" if self.quote else text

    def apply(self, text: str) -> str:
        for old, new in self.replacements:
            text = text.replace(old, new)
        return self.quote + text + self.quote


def output_text(
    df: DataFrame,
    path: str,
    *,
    line: int = 0,
    delimiter: str = ",",
    types: Mapping[str, str] | None = None,
    header: bool = False,
    quoting: bool = True,
    null_escape: str | None = None,
    escape: str | None = None,
    row_delimiter: str | None = "\r\n",
    encoding: str = "utf-8",
    char_format: str = "uint16",
    date_format: str | Callable[[Column], Column] | None = None,
    single_file: bool = True,
) -> None:
    """Writes delimited text as U-SQL did: one file at `path`, with the rows in their order.

    `types` names the columns that are "char" or "Guid". `date_format` is a Spark pattern, or a function that formats a
    Column. `{Column}` in the path writes a file for each value. `single_file=False` writes a folder of parts.
    """
    row_end = row_delimiter or "\r\n"
    charset = charset_named(encoding, line)
    protect = _quoting(quoting, escape, delimiter, row_end)
    with running_job(df.sparkSession) as job:
        fields = df.schema.fields
        destination = destination_of(job, path, [field.name for field in fields], single_file, line)
        # Plain names, since the real ones may hold anything.
        frame = df.toDF(*(f"c{at}" for at in range(len(fields))))
        kept = [at for at, field in enumerate(fields) if field.name not in destination.split_columns]
        dates = [at for at in kept if fields[at].dataType.typeName() in DATE_TYPES]
        if callable(date_format):
            frame = frame.withColumns({f"text{at}": date_format(F.col(f"c{at}")) for at in dates})

        def text(at: int) -> str:
            pattern = date_format if isinstance(date_format, str) else ROUND_TRIP_DATE
            return value_text(f"c{at}", fields[at].name, fields[at].dataType, pattern, line)

        def cell(at: int) -> str:
            kind = (types or {}).get(fields[at].name, "").removesuffix("?")
            if kind == "char" and char_format != "string":
                return f"CAST(ascii(c{at}) AS STRING)"
            if callable(date_format) and at in dates:
                return f"CASE WHEN c{at} IS NOT NULL THEN text{at} END"
            return protect.sql(text(at)) if fields[at].dataType.typeName() == "string" and kind != "Guid" else text(at)

        cells = [f"coalesce({cell(at)}, {string(null_escape or '')})" for at in kept]
        row = F.expr(f"concat_ws({', '.join([string(delimiter), *cells])})").alias("value")
        position = {field.name: at for at, field in enumerate(fields)}
        file = destination.file_column(lambda name: text(position[name]), lambda name: f"c{position[name]}")
        heading = delimiter.join(protect.apply(fields[at].name) for at in kept) + row_end if header else ""
        options = {"quoting": quoting, "escape": escape, "row_delimiter": row_delimiter, "encoding": encoding}
        destination.record(df, {"delimiter": delimiter, "skip_rows": int(header), **options})
        _write(frame.select(row, *file), destination, heading, row_end, charset)


output_csv = partial(output_text, delimiter=",")
output_tsv = partial(output_text, delimiter="\t")


def _quoting(quoting: bool, escape: str | None, delimiter: str, row_end: str) -> _Quoting:
    replacements = []
    if escape is not None and not (quoting and escape == '"'):
        # Quotes protect the delimiter already. The escape character goes first, or it would be doubled again.
        special = dict.fromkeys(escape + ("" if quoting else delimiter) + row_end)
        replacements = [(char, escape + _ESCAPE_LETTERS.get(char, char)) for char in special]
    return _Quoting('"', [*replacements, ('"', '""')]) if quoting else _Quoting("", replacements)


def _write(rows: DataFrame, destination: Destination, heading: str, row_end: str, charset: Charset) -> None:
    problem = f"EncoderFallbackException: {charset.name} cannot hold a character of "
    try:
        header = charset.encode(heading)
        options = {**charset.line_separator_options(row_end), "compression": "gzip" if destination.is_gzip else "none"}
    except UnicodeEncodeError as error:
        raise UsqlError(f"{problem}{error.object!r}", destination.line) from None
    # Where each part stays a file, its own task writes the header, and no part has to be copied.
    parts_have_header = bool(heading) and destination.keeps_parts and not destination.split_columns
    if parts_have_header:
        is_first = F.monotonically_increasing_id() % _PARTITION_STRIDE == 0
        rows = rows.withColumn("value", F.concat(F.when(is_first, heading).otherwise(""), "value"))
    rows = rows.withColumn(
        "value", encoded(charset, "value", failure(destination.line, string(problem), shown("value")))
    )

    def join(parts: list[str], target: str) -> None:
        # Gzip files that follow each other are one gzip file, and even an empty one has a few bytes.
        start = gzip.compress(header, mtime=0) if destination.is_gzip and (header or not parts) else header
        destination.job.storage.join(start, parts, target)

    destination.write(rows, FileFormat("text", options, join, parts_are_whole=parts_have_header or not heading))
