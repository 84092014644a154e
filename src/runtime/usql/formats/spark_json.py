"""The sample library's JsonExtractor and JsonOutputter as Spark expressions, with no Python on the workers."""

from __future__ import annotations

import gzip
import re
from collections.abc import Mapping, Sequence

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import DataType, DecimalType

from ..datatypes import INTEGER_RANGES, ScalarType
from ..errors import UsqlError
from ..jobs import running_job
from ..macros import expand
from ..reading.inputs import FILE, Inputs, Source, find_inputs
from ..sql_text import failure, quoted_name, shown, string
from ..writing.destination import FileFormat, destination_of
from ..writing.values import DATE_TYPES, value_text

_SIMPLE_PATH = re.compile(r"(?:\$\.)?\w+(?:\.\w+|\[\*\])*")
_LENIENT = ("allowComments", "allowUnquotedFieldNames", "allowUnquotedControlChars")
_OPTIONS = "map(" + "".join(f"'{name}', 'true', " for name in _LENIENT) + "'columnNameOfCorruptRecord', 'usql bad')"

# SQL for a column's value, or for null if the text of the JSON value `{0}` is not one.
_PARSERS = {
    "string": "{0}",
    "bool": "coalesce(usql.try_parse_bool({0}), usql.try_parse_double({0}) <> 0)",
    "float": "usql.try_parse_float({0})",
    "double": "usql.try_parse_double({0})",
    "decimal": "try_cast({0} AS DECIMAL(38,18))",
    "DateTime": "usql.try_parse_datetime({0})",
    "Guid": "usql.try_parse_guid({0})",
}
_DEFAULTS = {"DateTime": "'0001-01-01 00:00:00'", "Guid": "'00000000-0000-0000-0000-000000000000'"}

_SHORT_ESCAPES = {"\b": "\\b", "\t": "\\t", "\n": "\\n", "\f": "\\f", "\r": "\\r"}
_ESCAPES = {chr(code): f"\\u{code:04x}" for code in [*range(0x20), 0x85, 0x2028, 0x2029]} | _SHORT_ESCAPES
# monotonically_increasing_id counts from a multiple of this in each partition.
_PARTITION_STRIDE = 2**33


def extract_json(
    spark: SparkSession,
    path: str | Sequence[str],
    columns: Mapping[str, str],
    row_path: str | None = None,
    *,
    line: int = 0,
    file_properties: Mapping[str, str] | None = None,
) -> DataFrame:
    """Reads a row from each outermost object of each file, or from each object that `row_path` leads to from one.

    `row_path` is made of names and `[*]`, such as "orders[*].buyer". The other arguments are those of `extract_text`.
    """
    if row_path and not _SIMPLE_PATH.fullmatch(row_path):
        raise UsqlError(f'NotSupportedException: the row path "{row_path}" is more than names and [*]', line)
    with running_job(spark) as job:
        inputs = find_inputs(job, path, columns, file_properties or {}, line)
        for column in inputs.stored:
            if inputs.types[column].name not in (*_PARSERS, *INTEGER_RANGES):
                raise UsqlError(f"NotSupportedException: Spark cannot read {column} as {columns[column]}", line)
        if not inputs.sources:
            return inputs.no_rows()
        values = _outermost_objects(inputs, inputs.union([_read(inputs, source) for source in inputs.sources]))
        for step in re.findall(r"\w+|\*", row_path or ""):
            values = _items(inputs, values) if step == "*" else _member(inputs, values, step)
        fields = _parsed(inputs, values.where("startswith(json, '{')"), dict.fromkeys(inputs.stored or ["_"], "STRING"))
        return inputs.finish(fields, {column: _typed(inputs, column) for column in inputs.stored})


def _read(inputs: Inputs, source: Source) -> DataFrame:
    scan = inputs.scan(source, inputs.job.spark.read.format("text").option("wholetext", "true"))
    return scan.selectExpr(r"regexp_replace(value, '^[\\uFEFF\\s]+', '') AS json", *inputs.file_columns(source))


def _parsed(inputs: Inputs, values: DataFrame, fields: Mapping[str, str]) -> DataFrame:
    """Replaces the object in the column `json` by `parsed`, a struct of `fields`."""
    schema = ", ".join(f"{quoted_name(name)} {kind}" for name, kind in {**fields, "usql bad": "STRING"}.items())
    refusal = failure(inputs.line, string("JsonReaderException: Spark cannot read the JSON in "), FILE)
    # As a generator, so that Spark neither parses again for each field nor prunes the check away.
    checked = f"x -> CASE WHEN x.`usql bad` IS NULL THEN x ELSE {refusal} END"
    parsed = f"explode(transform(array(from_json(json, {string(schema)}, {_OPTIONS})), {checked})) AS parsed"
    return values.selectExpr(parsed, *inputs.file_column_names)


def _outermost_objects(inputs: Inputs, files: DataFrame) -> DataFrame:
    # Spark would read the first value of a file and pass over the rest. Inside an object, the rest is an error.
    wrapped = files.where("json <> ''").withColumn("json", F.expr("""concat('{"root":', json, '\\n}')"""))
    roots = _member(inputs, wrapped, "root")
    listed = roots.withColumn(
        "json", F.expr("CASE WHEN startswith(json, '{') THEN concat('[', json, ']') ELSE json END")
    )
    refusal = failure(inputs.line, string("NotSupportedException: Spark cannot read the array of arrays in "), FILE)
    return _items(inputs, listed).where(f"CASE WHEN startswith(json, '[') THEN {refusal} ELSE TRUE END")


def _member(inputs: Inputs, values: DataFrame, name: str) -> DataFrame:
    parsed = _parsed(inputs, values.where("startswith(json, '{')"), {name: "STRING"})
    return parsed.selectExpr(f"parsed.{quoted_name(name)} AS json", *inputs.file_column_names)


def _items(inputs: Inputs, values: DataFrame) -> DataFrame:
    items = f"explode(from_json(json, 'ARRAY<STRING>', {_OPTIONS})) AS json"
    return values.where("startswith(json, '[')").selectExpr(items, *inputs.file_column_names)


def _typed(inputs: Inputs, column: str) -> str:
    text, kind = f"parsed.{quoted_name(column)}", inputs.types[column]
    if kind.name == "string":
        return text
    value = expand(_PARSERS[kind.name].format(text)) if kind.name in _PARSERS else _integer(text, kind)
    default = "NULL" if kind.nullable else _DEFAULTS.get(kind.name, "0")
    problem = string(f" is not a valid {kind.name}, for the column {column} of ")
    refusal = failure(inputs.line, string("JsonSerializationException: "), shown(text), problem, FILE)
    return f"CASE WHEN {text} IS NULL THEN CAST({default} AS {kind.spark}) ELSE coalesce({value}, {refusal}) END"


def _integer(text: str, kind: ScalarType) -> str:
    limits = INTEGER_RANGES[kind.name]
    whole = f"bround(try_cast({text} AS DECIMAL(38,18)))"
    number = f"CASE {text} WHEN 'true' THEN 1 WHEN 'false' THEN 0 ELSE {whole} END"
    return f"CASE WHEN {number} BETWEEN {limits[0]} AND {limits[-1]} THEN CAST({number} AS {kind.spark}) END"


def output_json(df: DataFrame, path: str, *, types: Mapping[str, str] | None = None, line: int = 0) -> None:
    """Writes one JSON array with an object for each row, in their order. Nulls are left out.

    `types` is that of `output_text`; JSON spells a "char" and a "Guid" as it spells a string.
    """
    with running_job(df.sparkSession) as job:
        fields = df.schema.fields
        destination = destination_of(job, path, [field.name for field in fields], True, line)
        if destination.split_columns:
            raise UsqlError("NotSupportedException: output_json cannot write a file for each value of a column", line)
        members = [
            f"concat({_quoted(string(field.name))}, ':', {_json_text(f'c{at}', field.name, field.dataType, line)})"
            for at, field in enumerate(fields)
        ]
        # The closing brace is the writer's line end, and each row but a part's first starts with a comma.
        comma = F.when(F.monotonically_increasing_id() % _PARTITION_STRIDE == 0, "{").otherwise(",{")
        row = F.concat(comma, F.expr(f"concat_ws(',', {', '.join(members)})")).alias("value")

        def packed(text: bytes) -> bytes:
            return gzip.compress(text, mtime=0) if destination.is_gzip else text

        def join(parts: list[str], target: str) -> None:
            job.storage.join(packed(b","), [], f"{target}-comma")
            job.storage.join(packed(b"]"), [], f"{target}-end")
            pieces = [piece for part in parts for piece in (f"{target}-comma", part)][1:]
            job.storage.join(packed(b"[" if parts else b""), [*pieces, f"{target}-end"] if parts else [], target)

        options = {"lineSep": "}", "compression": "gzip" if destination.is_gzip else "none"}
        rows = df.toDF(*(f"c{at}" for at in range(len(fields)))).select(row)
        destination.write(rows, FileFormat("text", options, join, parts_are_whole=False))


def _json_text(value: str, column: str, data_type: DataType, line: int) -> str:
    """SQL for `value` as Json.NET writes it, which is null for a null."""
    name = data_type.typeName()
    if name == "string":
        return _quoted(value)
    if name == "boolean":
        return f"CAST({value} AS STRING)"
    if name == "binary":
        return f"""concat('"', translate(base64({value}), '\\r\\n', ''), '"')"""
    text = value_text(value, column, data_type, "yyyy-MM-dd'T'HH:mm:ss.SSSSSS", line)
    if name in DATE_TYPES:
        return f"""concat('"', regexp_replace({text}, '[.]?0*$', ''), '"')"""
    if name in ("float", "double") or (isinstance(data_type, DecimalType) and data_type.scale):
        with_point = f"regexp_replace({text}, '^-?[0-9]+$', {string('$0.0')})"
        return f"""regexp_replace({with_point}, '^-?[NI].*', {string('"$0"')})"""
    return text


def _quoted(text: str) -> str:
    plain = rf"""replace(replace({text}, '\\', '\\\\'), '"', '\\"')"""
    pairs = ", ".join(f"array({string(old)}, {string(new)})" for old, new in _ESCAPES.items())
    escaped = f"aggregate(array({pairs}), {plain}, (text, pair) -> replace(text, pair[0], pair[1]))"
    is_special = rf"regexp_like({text}, r'[\x00-\x1F\x85\u2028\u2029]')"
    return f"""concat('"', CASE WHEN {is_special} THEN {escaped} ELSE {plain} END, '"')"""
