"""Extractors.Parquet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from py4j.protocol import Py4JJavaError  # type: ignore[import-untyped]
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import StructType

from ..datatypes import INTEGER_RANGES, ScalarType
from ..errors import UsqlError, explain
from ..jobs import running_job
from ..sql_text import failure, quoted_name, string
from .inputs import FILE, Inputs, Source, find_inputs

# The Spark types, as it reads them from Parquet, that can fill a column of each U-SQL type.
_READABLE = {
    **dict.fromkeys(INTEGER_RANGES, ("byte", "short", "integer", "long", "decimal")),
    "bool": ("boolean",),
    "float": ("float",),
    "double": ("float", "double"),
    "decimal": ("decimal",),
    "DateTime": ("date", "timestamp", "timestamp_ntz"),
    "string": ("string", "binary"),
    "byte[]": ("string", "binary"),
}

# Up to this many files are each read by their own schema.
_MOST_SEPARATE_SCHEMAS = 32


def extract_parquet(
    spark: SparkSession,
    path: str | Sequence[str],
    columns: Mapping[str, str],
    *,
    line: int = 0,
    file_properties: Mapping[str, str] | None = None,
) -> DataFrame:
    """Reads the named columns of Parquet files. The arguments are those of `extract_text`."""
    with running_job(spark) as job:
        inputs = find_inputs(job, path, columns, file_properties or {}, line)
        if not inputs.sources:
            return inputs.no_rows()
        sources = [
            each
            for source in inputs.sources
            for each in (source.one_by_one() if len(source.files) <= _MOST_SEPARATE_SCHEMAS else [source])
        ]
        return inputs.finish(inputs.union([_read(inputs, source) for source in sources]), {})


def _read(inputs: Inputs, source: Source) -> DataFrame:
    schema, problem = _schema(inputs, source)
    if problem is not None:
        return _failing_when_read(inputs, source, problem)
    stored = [schema[column] for column in inputs.stored]
    scan = inputs.scan(source, inputs.job.spark.read.format("parquet").schema(StructType(stored or schema.fields)))
    raw = [f"{quoted_name(column)} AS {inputs.column_name(column)}" for column in inputs.stored]
    values = [_value(inputs, field.name, field.dataType.typeName()) for field in stored]
    return scan.selectExpr(*raw, *inputs.file_columns(source)).selectExpr(*values, *inputs.file_column_names)


def _failing_when_read(inputs: Inputs, source: Source, problem: str) -> DataFrame:
    """Stands for a broken file that a filter on the virtual columns may yet rule out."""
    refusal = failure(inputs.line, string(f"FormatException: {problem}, in {source.files[0].entry.path}"))
    failing = inputs.job.spark.range(1).selectExpr(f"explode(CASE WHEN id = 0 THEN {refusal} ELSE array(id) END) AS id")
    # Not plain nulls, or a filter on a stored column would drop the file unread.
    values = [
        f"CASE WHEN id = 0 THEN CAST({refusal} AS {inputs.types[column].spark}) END AS {inputs.column_name(column)}"
        for column in inputs.stored
    ]
    return failing.selectExpr(*values, *inputs.file_columns(source))


def _schema(inputs: Inputs, source: Source) -> tuple[StructType, str | None]:
    """The schema of the first file that has the columns, or what is wrong with the last file tried."""
    schema, problem = StructType(), None
    for each in source.one_by_one():
        try:
            schema = inputs.scan(each, inputs.job.spark.read.format("parquet")).schema
            problem = _mismatch(schema, inputs)
        except (Py4JJavaError, PySparkException) as error:
            problem = f"the file is not Parquet ({explain(error)[1]})"
        if problem is None:
            break
    if problem is not None and (len(source.files) > 1 or not inputs.computed):
        raise UsqlError(f"FormatException: {problem}, in {source.files[-1].entry.path}", inputs.line)
    return schema, problem


def _mismatch(schema: StructType, inputs: Inputs) -> str | None:
    for column in inputs.stored:
        if column not in schema.names:
            return f"there is no column {column}"
        found, wanted = schema[column].dataType, inputs.types[column].name
        if found.typeName() not in _READABLE.get(wanted, ()):
            return f"the column {column} holds {found.simpleString()}, not {wanted}"
    return None


def _value(inputs: Inputs, column: str, found: str) -> str:
    name, kind = inputs.column_name(column), inputs.types[column]
    value = f"CAST({name} AS {kind.spark})"
    branches = []
    if not kind.nullable:
        message = string(f"FormatException: a null is not a valid {kind.name}, for the column {column} of ")
        branches.append(f"WHEN {name} IS NULL THEN {failure(inputs.line, message, FILE)}")
    misfit = _misfit(name, value, kind, found)
    if misfit is not None:
        text = f"hex({name})" if found == "binary" else f"CAST({name} AS STRING)"
        message = string(f" is not a valid {kind.name}, for the column {column} of ")
        branches.append(
            f"WHEN {misfit} THEN {failure(inputs.line, string('OverflowException: '), text, message, FILE)}"
        )
    return f"CASE {' '.join(branches)} ELSE {value} END AS {name}" if branches else f"{value} AS {name}"


def _misfit(stored: str, value: str, kind: ScalarType, found: str) -> str | None:
    """A condition for stored values that the column cannot hold, if there are any."""
    if kind.name in INTEGER_RANGES and (kind.name, found) not in {("int", "integer"), ("long", "long")}:
        limits = INTEGER_RANGES[kind.name]
        return f"{stored} NOT BETWEEN {limits[0]} AND {limits[-1]} OR {stored} <> {value}"
    if kind.name == "decimal":
        return f"{stored} IS NOT NULL AND {value} IS NULL"
    if kind.name == "string" and found == "binary":
        return f"encode(decode({stored}, 'UTF-8'), 'UTF-8') <> {stored}"
    return None
