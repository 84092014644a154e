"""Outputters.Parquet."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pyspark.sql import DataFrame
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DecimalType, MapType, StructField, StructType

from ..errors import UsqlError
from ..jobs import running_job
from ..sql_text import failure, string
from .destination import FileFormat, destination_of
from .values import DATE_TYPES, ROUND_TRIP_DATE, unwritable, value_text

_COLUMN_OPTION = re.compile(
    r"(?P<index>\d+)(?::(?P<precision>\d+))?(?:\.(?P<scale>\d+))?(?::(?P<unit>micro|milli|days))?"
    r"(?:~(?P<codec>uncompressed|snappy|brotli|gzip))?"
)
_DEFAULT_PRECISION, _DEFAULT_SCALE = 28, 8
_DATE_UNITS = {
    "micro": "CAST({0} AS TIMESTAMP_NTZ)",
    "milli": "CAST(date_trunc('MILLISECOND', {0}) AS TIMESTAMP_NTZ)",
    "days": "CAST({0} AS DATE)",
}
# Spark ships no Brotli.
_CODECS = {"uncompressed": "uncompressed", "snappy": "snappy", "gzip": "gzip", "brotli": "gzip"}


def output_parquet(
    df: DataFrame,
    path: str,
    *,
    line: int = 0,
    types: Mapping[str, str] | None = None,
    single_file: bool = True,
    column_options: str | None = None,
) -> None:
    """Writes one Parquet file at `path`. The other arguments are those of `output_text`.

    `column_options` is U-SQL's, such as "2:10.2,3:days~gzip". Columns of `types` "char" and "Guid" are written as strings.
    """
    with running_job(df.sparkSession) as job:
        fields = df.schema.fields
        destination = destination_of(job, path, [field.name for field in fields], single_file, line)
        options = _parse_options(column_options, fields, line)
        position = {field.name: at for at, field in enumerate(fields)}

        def text(name: str) -> str:
            return value_text(f"c{position[name]}", name, fields[position[name]].dataType, ROUND_TRIP_DATE, line)

        values = [
            F.expr(_stored(f"c{at}", field, options.get(at, {}), line)).alias(field.name)
            for at, field in enumerate(fields)
            if field.name not in destination.split_columns
        ]
        file = destination.file_column(text, lambda name: f"c{position[name]}")
        rows = df.toDF(*(f"c{at}" for at in range(len(fields)))).select(*values, *file)
        codec = next((option["codec"] for option in options.values() if "codec" in option), "snappy")
        file_format = FileFormat("parquet", {"compression": _CODECS[codec]}, job.storage.join_parquet, True)
        destination.record(df, None)
        destination.write(rows, file_format)


def _parse_options(text: str | None, fields: list[StructField], line: int) -> dict[int, dict[str, str]]:
    options = {}
    for spelling in filter(None, (text or "").replace(" ", "").split(",")):
        found = _COLUMN_OPTION.fullmatch(spelling)
        option = {key: value for key, value in found.groupdict().items() if value} if found else {}
        if not option or int(option["index"]) >= len(fields) or not _applies(option, fields[int(option["index"])]):
            raise UsqlError(f'ArgumentException: the column option "{spelling}" does not fit the rowset', line)
        options[int(option["index"])] = option
    return options


def _applies(option: Mapping[str, str], field: StructField) -> bool:
    precision, scale = _precision_and_scale(option)
    if "precision" in option or "scale" in option:
        return isinstance(field.dataType, DecimalType) and max(1, scale) <= precision <= _DEFAULT_PRECISION
    return "unit" not in option or field.dataType.typeName() in DATE_TYPES


def _precision_and_scale(option: Mapping[str, str]) -> tuple[int, int]:
    precision = int(option.get("precision", _DEFAULT_PRECISION))
    return precision, int(option.get("scale", min(precision, _DEFAULT_SCALE)))


def _stored(value: str, field: StructField, option: Mapping[str, str], line: int) -> str:
    data_type = field.dataType
    if isinstance(data_type, (ArrayType, MapType, StructType)):
        raise unwritable(field.name, data_type, line)
    if data_type.typeName() in DATE_TYPES:
        return _DATE_UNITS[option.get("unit", "micro")].format(value)
    # decimal(20,0) is a ulong, which stays whole.
    if isinstance(data_type, DecimalType) and data_type != DecimalType(20, 0):
        target = "DECIMAL({},{})".format(*_precision_and_scale(option))
        problem = string(f" does not fit {target.lower()}, for the column {field.name}")
        refusal = failure(line, string("OverflowException: "), f"CAST({value} AS STRING)", problem)
        return f"CASE WHEN {value} IS NOT NULL THEN coalesce(TRY_CAST({value} AS {target}), {refusal}) END"
    return f"CAST({value} AS STRING)" if data_type.typeName() == "void" else value
