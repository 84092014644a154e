"""Generated from format.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from decimal import Decimal

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, let, native


def _upper_half(number: Operand) -> Column:
    """The upper 26 bits of a double, so that products of halves are exact."""
    return native(lambda number: 134217729.0 * number - (134217729.0 * number - number), number, reused=[0])


def _product_error(a: Operand, b: Operand) -> Column:
    """What rounding drops from `a * b`, by Dekker's method."""
    return native(
        lambda a, b: let(
            F.array(_upper_half(a), _upper_half(b)),
            lambda halves: (
                halves[0] * halves[1]
                - a * b
                + halves[0] * (b - halves[1])
                + (a - halves[0]) * halves[1]
                + (a - halves[0]) * (b - halves[1])
            ),
        ),
        a,
        b,
        reused=[0, 1],
    )


def _scaled_integer(magnitude: Operand, places: Operand) -> Column:
    """`magnitude` times 10 to the `places`, rounded to an integer. Spark knows a double's digits only as far as they tell it
    from its neighbours, and .NET prints more. So this multiplies in pairs of doubles, by factors that are exact (powers
    of 5 up to the 22nd) or whose error is known (0.2)."""
    return native(
        lambda magnitude, places: F.aggregate(
            F.when(places < 0, F.array_repeat(F.lit(0.2), -places)).otherwise(
                F.concat(
                    F.array_repeat(F.lit(2384185791015625.0), F.call_function("div", places, F.lit(22)).cast("int")),
                    F.array(F.pow(F.lit(5.0), places % 22)),
                )
            ),
            F.array(magnitude * F.pow(F.lit(2.0), places), F.lit(0.0)),
            lambda pair, factor: F.array(
                pair[0] * factor,
                pair[1] * factor
                + _product_error(pair[0], factor)
                + F.when(factor < 1.0, pair[0] * -1.1102230246251566e-17).otherwise(0.0),
            ),
            lambda pair: F.floor(pair[0]) + F.floor(pair[0] - F.floor(pair[0]) + pair[1] + 0.5),
        ),
        magnitude,
        places,
        reused=[1],
    )


def _decimal_exponent(magnitude: Operand) -> Column:
    """The power of ten of a number's first digit. log10 alone rounds up just below a power of ten."""
    return native(
        lambda magnitude: F.substring_index(F.format_string("%.17e", magnitude), "e", -1).cast("int"), magnitude
    )


def _general_layout(digits: Operand, whole: Operand, most_digits: Operand) -> Column:
    """.NET's "G" layout for `digits` (no trailing zeros) of which `whole` stand before the point."""
    return native(
        lambda digits, whole, most_digits: (
            F.when(
                (whole > most_digits) | (whole < -3),
                F.concat(F.regexp_replace(digits, "^(.)(?=.)", "$1."), F.format_string("E%+03d", whole - 1)),
            )
            .when(whole <= 0, F.concat(F.lit("0."), F.call_function("repeat", F.lit("0"), -whole), digits))
            .when(whole >= F.length(digits), F.call_function("rpad", digits, whole, F.lit("0")))
            .otherwise(F.concat(F.substr(digits, F.lit(1), whole), F.lit("."), F.substr(digits, whole + 1)))
        ),
        digits,
        whole,
        most_digits,
        reused=[0, 1],
    )


def _general_format(number: Operand, most_digits: Operand) -> Column:
    """ToString("G" + most_digits) of a finite number other than zero."""
    return native(
        lambda number, most_digits: let(
            most_digits - 1 - _decimal_exponent(F.abs(number)),
            lambda places: let(
                _scaled_integer(F.abs(number), places).cast("string"),
                lambda digits: F.concat(
                    F.when(number < 0.0, "-").otherwise(""),
                    _general_layout(F.regexp_replace(digits, "0+$", ""), F.length(digits) - places, most_digits),
                ),
            ),
        ),
        number,
        most_digits,
        reused=[0, 1],
    )


def _short_format(number: Operand, most_digits: Operand) -> Column:
    """The text of a float or double where Spark's own is .NET's too, with at most `most_digits` digits; else null."""
    return native(
        lambda number, most_digits: F.when(
            (number == F.rint(number)) & (F.abs(number) < F.pow(F.lit(10.0), most_digits)),
            number.cast("bigint").cast("string"),
        ).when(
            (F.abs(number) >= 0.001)
            & (F.abs(number) < 10000000.0)
            & (F.length(F.abs(number).cast("string")) <= most_digits + 1)
            | (F.abs(number) > 1.7976931348623157e308),
            number.cast("string"),
        ),
        number,
        most_digits,
        reused=[0, 1],
    )


def format_double(value: Operand) -> Column:
    """double.ToString("R"), which the outputters use: 15 digits if they read back as the same number, else 17."""
    return native(
        lambda value: F.coalesce(
            _short_format(value, 15),
            F.aggregate(
                F.array(F.lit(15), F.lit(17)),
                F.lit(None).cast("string"),
                lambda shorter, digits: F.when(value.isNull() | (shorter.cast("double") == value), shorter).otherwise(
                    _general_format(value, digits)
                ),
            ),
        ),
        value,
        reused=[0],
    )


def format_float(value: Operand) -> Column:
    """float.ToString("R"), which the outputters use: 7 digits if they read back as the same number, else 9."""
    return native(
        lambda value: F.coalesce(
            _short_format(value, 7),
            F.aggregate(
                F.array(F.lit(7), F.lit(9)),
                F.lit(None).cast("string"),
                lambda shorter, digits: F.when(
                    value.isNull() | (shorter.cast("double").cast("float") == value), shorter
                ).otherwise(_general_format(value.cast("double"), digits)),
            ),
        ),
        value,
        reused=[0],
    )


def double_to_string(value: Operand) -> Column:
    """double.ToString(): 15 digits."""
    return native(
        lambda value: F.coalesce(_short_format(value, 15), F.when(value.isNotNull(), _general_format(value, 15))),
        value,
        reused=[0],
    )


def float_to_string(value: Operand) -> Column:
    """float.ToString(): 7 digits."""
    return native(
        lambda value: F.coalesce(
            _short_format(value, 7), F.when(value.isNotNull(), _general_format(value.cast("double"), 7))
        ),
        value,
        reused=[0],
    )


def format_decimal(value: Operand) -> Column:
    """A decimal without trailing zeros. Spark would print one below 0.000001 with an exponent, so that is printed plus one."""
    return native(
        lambda value: F.regexp_replace(
            F.when(
                F.abs(value) < Decimal("0.000001"),
                F.concat(
                    F.when(value < 0, "-0").otherwise("0"),
                    F.substr((F.abs(value).cast("decimal(29,28)") + Decimal("1")).cast("string"), F.lit(2)),
                ),
            ).otherwise(value.cast("string")),
            r"\.0*\z|(\.[0-9]*[1-9])0+\z",
            "$1",
        ),
        value,
        reused=[0],
    )
