"""Generated from conversions.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native
from .guards import required
from .parse import (
    try_parse_bool,
    try_parse_decimal,
    try_parse_double,
    try_parse_float,
    try_parse_guid,
    try_parse_int,
    try_parse_long,
)


def only_between(value: Operand, lowest: Operand, highest: Operand) -> Column:
    """`value`, or null if it is outside the range."""
    return native(
        lambda value, lowest, highest: F.when((value >= lowest) & (value <= highest), value),
        value,
        lowest,
        highest,
        reused=[0],
    )


def ungrouped(text: Operand) -> Column:
    """A number without the commas that .NET allows after its first digit and before its point."""
    return native(lambda text: F.regexp_replace(text, r"(^\s*[+-]?[0-9]+|\G(?<=,)[0-9]+),+", "$1"), text)


def plain_number(text: Operand) -> Column:
    """The same, with a sign that trails it moved to the front, as decimal.Parse allows."""
    return native(lambda text: F.regexp_replace(ungrouped(text), r"^\s*([0-9.]+)\s*([+-])\s*\z", "$2$1"), text)


def parse_int(text: Operand, line: int = 0) -> Column:
    """int.Parse."""
    return native(
        lambda text: required(try_parse_int(text), "FormatException: the text is not a valid int", line), text
    )


def parse_long(text: Operand, line: int = 0) -> Column:
    """long.Parse."""
    return native(
        lambda text: required(try_parse_long(text), "FormatException: the text is not a valid long", line), text
    )


def parse_float(text: Operand, line: int = 0) -> Column:
    """float.Parse."""
    return native(
        lambda text: required(try_parse_float(ungrouped(text)), "FormatException: the text is not a valid float", line),
        text,
    )


def parse_double(text: Operand, line: int = 0) -> Column:
    """double.Parse."""
    return native(
        lambda text: required(
            try_parse_double(ungrouped(text)), "FormatException: the text is not a valid double", line
        ),
        text,
    )


def parse_decimal(text: Operand, line: int = 0) -> Column:
    """decimal.Parse."""
    return native(
        lambda text: required(
            try_parse_decimal(plain_number(text)), "FormatException: the text is not a valid decimal", line
        ),
        text,
    )


def parse_bool(text: Operand, line: int = 0) -> Column:
    """bool.Parse."""
    return native(
        lambda text: required(try_parse_bool(text), "FormatException: the text is neither True nor False", line), text
    )


def parse_guid(text: Operand, line: int = 0) -> Column:
    """Guid.Parse."""
    return native(
        lambda text: required(try_parse_guid(text), "FormatException: the text is not a valid Guid", line), text
    )


def try_parse_hex(text: Operand, most_digits: Operand) -> Column:
    """Parse with NumberStyles.HexNumber, as the bits of a long, or null where it throws."""
    return native(
        lambda text, most_digits: F.when(
            F.regexp_like(text, F.concat(F.lit(r"^\s*0*[0-9A-Fa-f]{1,"), most_digits.cast("string"), F.lit(r"}\s*\z"))),
            F.conv(F.regexp_replace(text, r"\s", ""), 16, -10).cast("bigint"),
        ),
        text,
        most_digits,
        reused=[0],
    )


def parse_digits(text: Operand, base: Operand, bits: Operand, line: int = 0) -> Column:
    """Convert.ToInt32(text, base) and its kin, as the bits of a long."""
    return native(
        lambda text, base, bits: let(
            F.call_function(
                "regexp_extract",
                F.lower(text),
                F.when(base == 16, r"^\+?(?:0x)?0*([0-9a-f]+)\z")
                .when(base == 8, r"^\+?0*([0-7]+)\z")
                .otherwise(r"^\+?0*([01]+)\z"),
                F.lit(1),
            ),
            lambda digits: guard(
                (digits == "")
                | (F.lower(F.call_function("conv", digits, base, base)) != digits)
                | (F.length(F.call_function("conv", digits, base, F.lit(2))) > bits),
                "FormatException: the text is not a number in that base, or is too large",
                F.call_function("conv", digits, base, F.lit(-10)).cast("bigint"),
                line,
            ),
        ),
        text,
        base,
        bits,
        reused=[1],
    )


def format_real(general: Operand, places: Operand, pattern: Operand) -> Column:
    """A float or double in a DecimalFormat pattern, from its general text. Like .NET, it rounds that text once more.
    The text of the largest double is rounded up, past what reads back as one."""
    return native(
        lambda general, places, pattern: (
            F.when(general.isin("NaN", "Infinity", "-Infinity"), general)
            .when(
                general.endswith("1.79769313486232E+308"),
                F.regexp_replace(
                    F.call_function(
                        "format_number", F.replace(general, F.lit("2E"), F.lit("1E")).cast("double"), pattern
                    ),
                    "(486,?23)1",
                    r"$1\2",
                ),
            )
            .when(
                F.abs(general.cast("double")) >= 1e38, F.call_function("format_number", general.cast("double"), pattern)
            )
            .when(
                F.abs(general.cast("double")) >= 1000000000000000.0,
                F.call_function("format_number", general.cast("decimal(38,0)"), pattern),
            )
            .otherwise(
                F.call_function(
                    "format_number", F.call_function("round", general.cast("decimal(38,22)"), places), pattern
                )
            )
        ),
        general,
        places,
        pattern,
        reused=[0, 2],
    )


def format_exponent(general: Operand, places: Operand, letter: Operand) -> Column:
    """The "E" format, from a number's general text."""
    return native(
        lambda general, places, letter: F.when(general.isin("NaN", "Infinity", "-Infinity"), general).otherwise(
            F.regexp_replace(
                F.call_function(
                    "format_string", F.concat(F.lit("%."), places.cast("string"), letter), general.cast("double")
                ),
                "([+-])([0-9]{2})$",
                r"$1\0$2",
            )
        ),
        general,
        places,
        letter,
        reused=[0],
    )
