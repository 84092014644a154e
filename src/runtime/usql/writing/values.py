"""From a value to its text, before any quoting."""

from __future__ import annotations

from pyspark.sql.types import DataType, DecimalType

from ..errors import UsqlError
from ..macros import expand
from ..sql_text import string

# .NET's "O". Spark keeps microseconds, so the seventh digit is always 0.
ROUND_TRIP_DATE = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS'0'"
DATE_TYPES = ("timestamp_ntz", "timestamp", "date")

_AS_TEXT = "CAST({0} AS STRING)"
_FORMATS = {
    **dict.fromkeys(["string", "varchar", "char", "byte", "short", "integer", "long", "void"], _AS_TEXT),
    "boolean": "CASE WHEN {0} THEN 'True' WHEN NOT {0} THEN 'False' END",
    "float": "usql.format_float({0})",
    "double": "usql.format_double({0})",
    "decimal": "usql.format_decimal({0})",
    "binary": "hex({0})",
}


def value_text(value: str, column: str, data_type: DataType, date_format: str, line: int) -> str:
    """SQL for the text of `value`, which is null for a null."""
    name = data_type.typeName()
    if name in DATE_TYPES:
        return f"date_format({value}, {string(date_format)})"
    if isinstance(data_type, DecimalType) and data_type.scale == 0:
        return _AS_TEXT.format(value)
    if name not in _FORMATS:
        raise unwritable(column, data_type, line)
    return expand(_FORMATS[name].format(value))


def unwritable(column: str, data_type: DataType, line: int) -> UsqlError:
    problem = f"the built-in outputters cannot write {column}, which is {data_type.simpleString()}"
    return UsqlError(f"NotSupportedException: {problem}", line)
