"""Generated from parse.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, native, through_sql, try_cast


def _has_bare_ends(text: Operand) -> Column:
    """Whether text starts and ends as a number does. A regular expression costs more than the cast that it guards, so the
    common spellings are told without one."""
    return native(
        lambda text: (text >= "+") & (text < ":") & F.lit("0123456789").contains(F.substr(text, F.lit(-1))),
        text,
        reused=[0],
    )


def _is_bare_fraction(text: Operand) -> Column:
    """Whether a cast of text, if it succeeds, reads just a sign, digits and a point."""
    return native(
        lambda text: (
            _has_bare_ends(text)
            & (F.octet_length(text) == F.length(text))
            & (F.octet_length(text) <= 38)
            & ~(text.contains("e") | text.contains("E") | text.contains("p") | text.contains("P"))
        ),
        text,
        reused=[0],
    )


def _is_integer(text: Operand) -> Column:
    """Whether text is an integer as .NET spells it. Spark's casts also take control characters around the digits."""
    return native(lambda text: F.regexp_like(text, F.lit(r"\A\s*[+-]?[0-9]+\s*\x00*\z")), text)


def try_parse_int(text: Operand) -> Column:
    """int.Parse, or null where it throws."""
    return native(
        lambda text: F.when(_has_bare_ends(text) | _is_integer(text), try_cast(text, "int")), text, reused=[0]
    )


def try_parse_long(text: Operand) -> Column:
    """long.Parse, or null where it throws."""
    return native(
        lambda text: F.when(_has_bare_ends(text) | _is_integer(text), try_cast(text, "bigint")), text, reused=[0]
    )


def try_parse_integer(text: Operand) -> Column:
    """An integer of up to 20 digits, which covers long and ulong, or null for any other text."""
    return native(lambda text: F.when(_is_integer(text), try_cast(text, "decimal(20,0)")), text, reused=[0])


def try_parse_decimal(text: Operand) -> Column:
    """decimal.Parse without group separators, or null where it throws or the value has more than 20 whole digits."""
    return native(
        lambda text: F.when(
            _is_bare_fraction(text) | F.regexp_like(text, F.lit(r"\A\s*[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)\s*\x00*\z")),
            try_cast(text, "decimal(38,18)"),
        ),
        text,
        reused=[0],
    )


def _try_parse_real(text: Operand, overflow: Operand) -> Column:
    """A number below `overflow` in size, NaN or an infinity, as a double. Adding zero turns -0 into 0, as in .NET Framework."""
    return native(
        lambda text, overflow: F.when(
            _is_bare_fraction(text)
            | F.regexp_like(text, F.lit(r"\A\s*(?:NaN|-?Infinity)\s*\z"))
            | F.regexp_like(text, F.lit(r"\A\s*[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?\s*\x00*\z"))
            & (F.abs(try_cast(text, "double")) < overflow),
            try_cast(text, "double") + 0.0,
        ),
        text,
        overflow,
        reused=[0],
    )


def try_parse_double(text: Operand) -> Column:
    """double.Parse without group separators, or null where it throws."""
    return native(lambda text: _try_parse_real(text, F.lit("Infinity").cast("double")), text)


def try_parse_float(text: Operand) -> Column:
    """float.Parse without group separators, or null where it throws. Like .NET Framework, it rounds by way of a double."""
    return native(lambda text: _try_parse_real(text, 3.4028235677973366e38).cast("float"), text)


def try_parse_bool(text: Operand) -> Column:
    """bool.Parse, or null where it throws."""
    return native(
        lambda text: (
            F.when(text.isin("True", "true"), True)
            .when(text.isin("False", "false"), False)
            .when(
                F.regexp_like(text, F.lit(r"(?i)\A[\s\x00\x85\p{Z}]*(?:true|false)[\s\x00\x85\p{Z}]*\z")),
                F.lower(text).contains("t"),
            )
        ),
        text,
        reused=[0],
    )


def try_parse_guid(text: Operand) -> Column:
    """Guid.Parse as lower-case text with dashes, or null where it throws."""
    return native(
        lambda text: F.when(
            F.regexp_like(text, F.lit(r"\A\p{XDigit}{8}(?:-\p{XDigit}{4}){3}-\p{XDigit}{12}\z")), F.lower(text)
        ).when(
            F.regexp_like(
                text,
                F.lit(
                    r"\A\s*(?:\p{XDigit}{32}|(?=[^{(]*[^})\s]\s*\z|\{.*\}|\(.*\))[{(]?\p{XDigit}{8}(?:-\p{XDigit}{4}){3}-\p{XDigit}{12}[})]?)\s*\z"
                ),
            ),
            F.regexp_replace(
                F.regexp_replace(F.lower(text), "[^0-9a-f]", ""), "(.{8})(.{4})(.{4})(.{4})(.{12})", "$1-$2-$3-$4-$5"
            ),
        ),
        text,
        reused=[0],
    )


def try_parse_datetime(text: Operand) -> Column:
    """DateTime.Parse in en-US, or null where it throws. A time with Z, GMT or an offset becomes UTC."""
    return through_sql("usql.try_parse_datetime(_value)", text)
