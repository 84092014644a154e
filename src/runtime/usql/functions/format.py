"""Generated from format.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from decimal import Decimal

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, native, through_sql


def format_double(value: Operand) -> Column:
    """double.ToString("R"), which the outputters use: 15 digits if they read back as the same number, else 17."""
    return through_sql("usql.format_double(_value)", value)


def format_float(value: Operand) -> Column:
    """float.ToString("R"), which the outputters use: 7 digits if they read back as the same number, else 9."""
    return through_sql("usql.format_float(_value)", value)


def double_to_string(value: Operand) -> Column:
    """double.ToString(): 15 digits."""
    return through_sql("usql.double_to_string(_value)", value)


def float_to_string(value: Operand) -> Column:
    """float.ToString(): 7 digits."""
    return through_sql("usql.float_to_string(_value)", value)


def format_decimal(value: Operand) -> Column:
    """A decimal without trailing zeros. Spark would print one below 0.000001 with an exponent, so that is printed plus one."""
    return native(
        lambda value: F.regexp_replace(
            F.when(
                F.abs(value) < Decimal("0.000001"),
                F.concat(
                    F.when(value < 0, "-0").otherwise("0"),
                    F.substr((F.abs(value).cast("decimal(29,28)") + Decimal(1)).cast("string"), F.lit(2)),
                ),
            ).otherwise(value.cast("string")),
            r"\.0*\z|(\.[0-9]*[1-9])0+\z",
            "$1",
        ),
        value,
        reused=[0],
    )
