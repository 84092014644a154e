"""From files to decoded rows of text, without the rows that `skip_rows` drops.

Spark's text reader tells no row its place in its file, so there are two ways to read:

- Streaming, for a file of any size. Its rows are counted as they pass, so a file with rows to skip needs its own scan.
- Whole, for small files. Any number of them share one scan, and each is cut into rows by a regular expression.
"""

from __future__ import annotations

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from ..charsets import decoded
from ..sql_text import failure, regex, shown, string
from .dialect import Dialect
from .file_sets import InputFile
from .inputs import FILE, Inputs, Source, is_gzip

ROW = "row"

_LARGEST_WHOLE_FILE = 8 << 20
_ASSUMED_GZIP_RATIO = 8
# Past this many large files, planning a scan for each costs more than reading their paths in every row.
_MOST_SEPARATE_SCANS = 64
# monotonically_increasing_id keeps the number of a row within its partition in these bits.
_ROW_NUMBER_BITS = 2**33 - 1


def read_rows(inputs: Inputs, dialect: Dialect) -> DataFrame:
    """One row for each row of the files: its text in ROW, beside the file's columns."""
    frames = []
    for source in inputs.sources:
        small, large = source.partition(_is_small)
        if len(source.files) == 1 and _reader_finds_rows(dialect):
            small, large = Source([], None), source
        if small.files:
            frames.append(_read_whole(inputs, small, dialect))
        share_a_scan = dialect.skip_rows == 0 and len(large.files) > _MOST_SEPARATE_SCANS
        frames += [_stream(inputs, each, dialect) for each in ([large] if share_a_scan else large.one_by_one())]
    return inputs.union(frames)


def _is_small(file: InputFile) -> bool:
    return file.entry.length * (_ASSUMED_GZIP_RATIO if is_gzip(file) else 1) <= _LARGEST_WHOLE_FILE


def _reader_finds_rows(dialect: Dialect) -> bool:
    """Whether the bytes alone show where a row ends."""
    return dialect.charset.narrow and dialect.escape is None


def _read_whole(inputs: Inputs, source: Source, dialect: Dialect) -> DataFrame:
    scan = inputs.scan(source, inputs.job.spark.read.format("text").option("wholetext", "true"))
    texts = _decode(inputs, scan.selectExpr("value", *inputs.file_columns(source)), dialect, quote_row=False)
    rows = f"posexplode(regexp_extract_all({ROW}, {string(_row_pattern(dialect))})) AS (position, {ROW})"
    kept = texts.selectExpr(rows, *inputs.file_column_names).where(f"position >= {dialect.skip_rows}")
    return kept.select(ROW, *inputs.file_column_names)


def _stream(inputs: Inputs, source: Source, dialect: Dialect) -> DataFrame:
    reader = inputs.job.spark.read.format("text")
    separator = dialect.row_delimiter or (None if dialect.charset.narrow else "\n")
    if separator is not None:
        reader = reader.options(**dialect.charset.line_separator_options(separator))
    # For one file the other columns are constants. They are added last, where a filter on them can see that.
    file_columns = inputs.file_columns(source)
    early, late = (
        (file_columns, inputs.file_column_names) if len(source.files) > 1 else (file_columns[:1], file_columns)
    )
    block = ["_metadata.file_block_start AS block"] if dialect.skip_rows else []
    lines = inputs.scan(source, reader).selectExpr("value", *early, *block)
    rows = _decode(inputs, lines, dialect, quote_row=dialect.charset.narrow)
    if separator is not None and not dialect.charset.narrow:
        # The reader cut at line feeds only; carriage returns and the byte order mark show once the text is decoded.
        pieces = f"regexp_extract_all(concat({ROW}, {string(separator)}), {string(_row_pattern(dialect))})"
        rows = rows.selectExpr(f"explode({pieces}) AS {ROW}", *(name for name in rows.columns if name != ROW))
    if dialect.skip_rows:
        rows = _skip(rows, dialect.skip_rows, source.files[0])
    return rows.selectExpr(_refuse_escaped_row_end(dialect, inputs.line), *late)


def _decode(inputs: Inputs, scanned: DataFrame, dialect: Dialect, *, quote_row: bool) -> DataFrame:
    message = [string(f"DecoderFallbackException: bytes that are not {dialect.charset.name} in "), FILE]
    if quote_row:
        message += ["', in the row '", shown("decode(CAST(value AS BINARY), 'UTF-8')")]
    lax = dialect.lax_utf8 and dialect.charset.name == "utf-8"
    text = decoded(inputs.job.spark, dialect.charset, "value", None if lax else failure(inputs.line, *message))
    return scanned.withColumn(ROW, text).drop("value")


def _skip(rows: DataFrame, count: int, file: InputFile) -> DataFrame:
    numbered = rows.withColumn("position", F.expr(f"monotonically_increasing_id() & {_ROW_NUMBER_BITS}"))
    block, position = 0, count - 1
    if count > 1 and not is_gzip(file):
        # The rows to skip may reach past the first block of a split file: look where the last of them is.
        skipped = numbered.select("block", "position").take(count)
        block, position = skipped[-1] if skipped else (block, position)
    is_skipped = f"block < {block} OR block = {block} AND position <= {position}"
    # Looking at a skipped row checks its bytes too.
    return numbered.where(f"CASE WHEN {is_skipped} THEN octet_length({ROW}) < 0 ELSE TRUE END")


def _row_pattern(dialect: Dialect) -> str:
    """Matches a row and its end, and captures the row. Every repeat is possessive, so Java needs no stack for it."""
    starts = regex(dialect.row_delimiter[0] if dialect.row_delimiter else "\r\n")
    end = regex(dialect.row_delimiter) if dialect.row_delimiter else r"\r\n?|\n"
    escape = regex(dialect.escape or "")
    pieces = [f"[^{starts}{escape}]++", *([f"{escape}.?"] if escape else []), f"(?!{end})[{starts}]"]
    return rf"(?s)(?:\A\uFEFF)?+(?!\z)((?:{'|'.join(pieces)})*+)(?:{end}|\z)"


def _refuse_escaped_row_end(dialect: Dialect, line: int) -> str:
    if dialect.escape is None:
        return ROW
    escape = regex(dialect.escape)
    odd_run = string(rf"(?<!{escape}){escape}(?:{escape}{escape})*+\z")
    message = (
        f"NotSupportedException: an escaped row delimiter is read only in files up to {_LARGEST_WHOLE_FILE >> 20} MB: "
    )
    refusal = failure(line, string(message), FILE, "', in the row '", shown(ROW))
    is_escaped = f"endswith({ROW}, {string(dialect.escape)}) AND regexp_like({ROW}, {odd_run})"
    return f"CASE WHEN {is_escaped} THEN {refusal} ELSE {ROW} END AS {ROW}"
