"""From a row of text to its fields, unquoted and unescaped."""

from __future__ import annotations

from pyspark.sql import DataFrame

from ..macros import expand
from ..sql_text import failure, regex, shown, string
from .dialect import Dialect
from .inputs import FILE, Inputs
from .rows import ROW

FIELDS = "fields"


def split_rows(rows: DataFrame, inputs: Inputs, dialect: Dialect) -> DataFrame:
    """Replaces ROW by FIELDS, an array with one string for each stored column.

    Both steps are generators because Spark moves no filter into or past one: the row is split once however many
    filters follow, and its fields are counted even if a filter would drop it or no column is used.
    """
    carried = inputs.file_column_names
    count = len(inputs.stored)
    if count == 0:
        return rows.where(f"octet_length({ROW}) >= 0")
    split = rows.selectExpr(f"explode(array({_fields(dialect)})) AS {FIELDS}", ROW, *carried)
    if dialect.silent:
        return split.where(f"size({FIELDS}) = {count}")
    message = string(f"FormatException: expected {count} fields but found ")
    refusal = failure(inputs.line, message, f"size({FIELDS})", "' in '", FILE, "', in the row '", shown(ROW))
    checked = f"CASE WHEN size({FIELDS}) = {count} THEN {FIELDS} ELSE {refusal} END"
    return split.selectExpr(f"explode(array({checked})) AS {FIELDS}", *carried)


def _fields(dialect: Dialect) -> str:
    plain = f"split({ROW}, {string(regex(dialect.delimiter))})"
    if dialect.escape is not None or (dialect.empty_as_null and dialect.quoting):
        return _field_by_field(dialect, plain)
    if not dialect.quoting:
        return plain
    # Most quotes protect nothing, and dropping them is three times as fast as reading them.
    delimiter = regex(dialect.delimiter)
    idle_quotes = string(rf'\A(?:[^"]*+(?<![^{delimiter}])"[^"{delimiter}]*+"(?![^{delimiter}]))*+[^"]*+\z')
    return f"""CASE WHEN NOT contains({ROW}, '"') THEN {plain}
        WHEN regexp_like({ROW}, {idle_quotes}) THEN split(replace({ROW}, '"', ''), {string(delimiter)})
        ELSE {_unquote_row(dialect)} END"""


def _unquote_row(dialect: Dialect) -> str:
    """Splits a row with quotes without a lambda, which would turn off Spark's code generation.

    The row delimiter cannot occur in a row, so it takes the place of the delimiters outside quotes. The pass that drops
    the quotes also cuts at each doubled quote; those cuts alone are followed by a quote, and are mended.
    """
    cut = dialect.row_delimiter or "\n"
    delimiter = regex(dialect.delimiter)
    pattern = string(rf'{delimiter}(?:"([^"]*+)"?)?|\G("[^"]*+)"?')
    replacement = string("".join(f"\\{char}" for char in cut) + "$1$2")
    cut_row = f"regexp_replace(concat({string(dialect.delimiter)}, {ROW}), {pattern}, {replacement})"
    mended = f"""replace({cut_row}, {string(cut + '"')}, '"')"""
    return f"split(substring({mended}, {len(cut) + 1}), {string(regex(cut))})"


def _field_by_field(dialect: Dialect, plain: str) -> str:
    delimiter, escape = regex(dialect.delimiter), regex(dialect.escape or "")
    quoted = '(?:"(?:[^"]++|"")*+"?)?' if dialect.quoting else ""
    bare = f"(?:[^{delimiter}{escape}]++|{escape}.?)*+" if escape else f"[^{delimiter}]*+"
    pattern = string(f"(?s){delimiter}({quoted}{bare})")
    special = ['"'] * dialect.quoting + ([dialect.escape] if dialect.escape else [])
    is_special = " OR ".join(f"contains({ROW}, {string(char)})" for char in special)
    matches = f"regexp_extract_all(concat({string(dialect.delimiter)}, {ROW}), {pattern})"
    nulls = [dialect.null_escape, "" if dialect.empty_as_null and dialect.quoting else None]
    is_null = " OR ".join(f"raw = {string(text)}" for text in nulls if text is not None) or "FALSE"
    text = _unescape(_unquote("raw") if dialect.quoting else "raw", dialect.escape)
    tokens = f"CASE WHEN {is_special} THEN {matches} ELSE {plain} END"
    return expand(f"transform({tokens}, raw -> CASE WHEN {is_null} THEN NULL ELSE {text} END)")


def _unquote(field: str) -> str:
    parts = string('(?s)"((?:[^"]++|"")*+)"?(.*)')
    inside, after = f"regexp_extract({field}, {parts}, 1)", f"regexp_extract({field}, {parts}, 2)"
    return f"""CASE WHEN startswith({field}, '"') THEN concat(replace({inside}, '""', '"'), {after}) ELSE {field} END"""


def _unescape(field: str, escape: str | None) -> str:
    if escape is None:
        return field
    piece = "piece"
    for escaped, meaning in [(escape + "n", "\n"), (escape + "r", "\r"), (escape, "")]:
        piece = f"replace({piece}, {string(escaped)}, {string(meaning)})"
    pieces = f"split(text, {string(regex(escape * 2))})"
    unescaped = f"array_join(transform({pieces}, piece -> {piece}), {string(escape)})"
    return f"usql.let({field}, text -> CASE WHEN contains(text, {string(escape)}) THEN {unescaped} ELSE text END)"
