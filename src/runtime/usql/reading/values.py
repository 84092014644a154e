"""From the text of a field to a value of its column's type."""

from __future__ import annotations

from ..datatypes import INTEGER_RANGES, ScalarType
from ..macros import expand
from ..sql_text import failure, shown, string
from .dialect import Dialect
from .inputs import FILE


def _narrowed(name: str, parse: str, spark_type: str) -> str:
    limits = INTEGER_RANGES[name]
    return f"CASE WHEN {parse} BETWEEN {limits[0]} AND {limits[-1]} THEN CAST({parse} AS {spark_type}) END"


_CODE = "usql.try_parse_int({0})"

# Each gives null for text that .NET refuses.
_PARSERS = {
    "bool": "usql.try_parse_bool({0})",
    "sbyte": "TRY_CAST(usql.try_parse_int({0}) AS TINYINT)",
    "byte": _narrowed("byte", "usql.try_parse_int({0})", "SMALLINT"),
    "short": "TRY_CAST(usql.try_parse_int({0}) AS SMALLINT)",
    "ushort": _narrowed("ushort", "usql.try_parse_int({0})", "INT"),
    "int": "usql.try_parse_int({0})",
    "uint": _narrowed("uint", "usql.try_parse_long({0})", "BIGINT"),
    "long": "usql.try_parse_long({0})",
    "ulong": _narrowed("ulong", "usql.try_parse_integer({0})", "DECIMAL(20,0)"),
    "float": "usql.try_parse_float({0})",
    "double": "usql.try_parse_double({0})",
    "decimal": "usql.try_parse_decimal({0})",
    "Guid": "usql.try_parse_guid({0})",
    "DateTime": "usql.try_parse_datetime({0})",
    "byte[]": "CASE WHEN length({0}) % 2 = 0 AND NOT regexp_like({0}, '[^0-9a-fA-F]') THEN unhex({0}) END",
}

_CHAR_PARSERS = {
    # Half of a surrogate pair cannot stand alone in a Spark string.
    "uint16": f"CASE WHEN {_CODE} BETWEEN 0 AND 65535 AND {_CODE} NOT BETWEEN 55296 AND 57343 "
    f"THEN decode(unhex(lpad(hex({_CODE}), 4, '0')), 'UTF-16BE') END",
    "string": "CASE WHEN length({0}) = 1 AND octet_length({0}) < 4 THEN {0} END",
}


def typed_value(field: str, column: str, kind: ScalarType, dialect: Dialect, line: int) -> str:
    """SQL for the value of `column`, from SQL for its text. Text that is no such value stops the job."""
    if dialect.null_escape is not None:
        field = f"nullif({field}, {string(dialect.null_escape)})"
    if kind.name == "string":
        return field
    parser = _CHAR_PARSERS[dialect.char_format] if kind.name == "char" else _PARSERS[kind.name]
    parsed = expand(parser.format(field))
    if not (kind.nullable and dialect.silent):
        text = field if kind.nullable else f"coalesce({field}, {string(dialect.null_escape or '')})"
        problem = string(f" is not a valid {kind.name}, for the column {column} of ")
        parsed = f"coalesce({parsed}, {failure(line, string('FormatException: '), shown(text), problem, FILE)})"
    return f"CASE WHEN {field} <> '' THEN {parsed} END" if kind.nullable else parsed
