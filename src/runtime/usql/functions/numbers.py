"""Generated from numbers.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from decimal import Decimal

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, native
from .format import double_to_string, float_to_string
from .guards import divisor, within


def div_long(a: Operand, b: Operand, line: int = 0) -> Column:
    """Division of longs, which drops the fraction."""
    return native(
        lambda a, b: guard(
            (b == -1) & (a == F.lit(-9223372036854775807) - 1),
            "OverflowException: the quotient does not fit its type",
            F.call_function("div", a, divisor(b, line)),
            line,
        ),
        a,
        b,
        reused=[0, 1],
    )


def div(a: Operand, b: Operand, line: int = 0) -> Column:
    """Division of ints, which drops the fraction."""
    return native(
        lambda a, b: guard(
            (b == -1) & (a == -2147483648),
            "OverflowException: the quotient does not fit its type",
            F.call_function("div", a, divisor(b, line)).cast("int"),
            line,
        ),
        a,
        b,
        reused=[0, 1],
    )


def checked_add(a: Operand, b: Operand, line: int = 0) -> Column:
    """The sum of two longs, which must fit."""
    return native(
        lambda a, b: guard(
            a.bitwiseXOR(a + b).bitwiseAND(b.bitwiseXOR(a + b)) < 0,
            "OverflowException: the sum does not fit its type",
            a + b,
            line,
        ),
        a,
        b,
        reused=[0, 1],
    )


def checked_subtract(a: Operand, b: Operand, line: int = 0) -> Column:
    """The difference of two longs, which must fit."""
    return native(
        lambda a, b: guard(
            a.bitwiseXOR(b).bitwiseAND(a.bitwiseXOR(a - b)) < 0,
            "OverflowException: the difference does not fit its type",
            a - b,
            line,
        ),
        a,
        b,
        reused=[0, 1],
    )


def abs_int(value: Operand, line: int = 0) -> Column:
    """Math.Abs of an int, which has no answer for the lowest one."""
    return native(
        lambda value: guard(
            value == -2147483648, "OverflowException: the lowest int has no absolute value", F.abs(value), line
        ),
        value,
        reused=[0],
    )


def abs_long(value: Operand, line: int = 0) -> Column:
    """Math.Abs of a long, which has no answer for the lowest one."""
    return native(
        lambda value: guard(
            F.abs(value) < 0, "OverflowException: the lowest long has no absolute value", F.abs(value), line
        ),
        value,
        reused=[0],
    )


def checked_int(value: Operand, line: int = 0) -> Column:
    """A whole number of any type as an int, which it must fit."""
    return native(lambda value: within(value, -2147483648, 2147483648, line).cast("int"), value)


def checked_long(value: Operand, line: int = 0) -> Column:
    """A whole number of any type as a long, which it must fit."""
    return native(
        lambda value: within(value, Decimal(-9223372036854775808), Decimal(9223372036854775808), line).cast("bigint"),
        value,
    )


def truncate_decimal(value: Operand) -> Column:
    """Math.Truncate of a decimal."""
    return native(lambda value: (value - value % 1).cast("decimal(20,0)"), value, reused=[0])


def to_uint(value: Operand) -> Column:
    """The low 32 bits, without a sign."""
    return native(lambda value: value.bitwiseAND(4294967295), value)


def to_ulong(value: Operand) -> Column:
    """The 64 bits of a long, without a sign."""
    return native(
        lambda value: F.pmod(value.cast("decimal(21,0)"), F.lit(Decimal(18446744073709551616))).cast("decimal(20,0)"),
        value,
    )


def divide_double(a: Operand, b: Operand) -> Column:
    """Division of doubles, which gives an infinity or NaN for zero."""
    return native(lambda a, b: F.when(b == 0, a * F.pow(b, F.lit(-1))).otherwise(a / b), a, b, reused=[0, 1])


def remainder(a: Operand, b: Operand) -> Column:
    """The remainder of doubles, which is NaN for zero."""
    return native(lambda a, b: F.when(b == 0, a * F.lit("NaN").cast("double")).otherwise(a % b), a, b, reused=[0, 1])


def unless_nan(value: Operand) -> Column:
    """Null for NaN. Both come first in .NET's sort order."""
    return native(lambda value: F.when(~F.isnan(value), value), value, reused=[0])


def min(a: Operand, b: Operand) -> Column:
    """Math.Min of floats or doubles, which is NaN if either is."""
    return native(lambda a, b: F.when((a < b) & ~F.isnan(b) | F.isnan(a), a).otherwise(b), a, b, reused=[0, 1])


def floor(value: Operand) -> Column:
    """Math.Floor of a double, which stays a double."""
    return native(
        lambda value: F.when(F.rint(value) > value, F.rint(value) - 1).otherwise(F.rint(value)), value, reused=[0]
    )


def ceiling(value: Operand) -> Column:
    """Math.Ceiling of a double, which stays a double."""
    return native(lambda value: -floor(-value), value)


def truncate(value: Operand) -> Column:
    """Math.Truncate of a double."""
    return native(lambda value: F.signum(value) * floor(F.abs(value)), value, reused=[0])


def round_away(value: Operand) -> Column:
    """Math.Round with MidpointRounding.AwayFromZero."""
    return native(
        lambda value: F.when(F.abs(value % 1) == 0.5, value + F.signum(value) / 2).otherwise(F.rint(value)),
        value,
        reused=[0],
    )


def _unscaled(value: Operand, rounded: Operand, digits: Operand, line: int) -> Column:
    """What Math.Round makes of a value that it has scaled and rounded."""
    return native(
        lambda value, rounded, digits: guard(
            (digits < 0) | (digits > 15),
            "ArgumentOutOfRangeException: a double is rounded to between 0 and 15 digits",
            F.when(F.abs(value) < 10000000000000000.0, rounded / F.pow(F.lit(10), digits)).otherwise(value),
            line,
        ),
        value,
        rounded,
        digits,
        reused=[0, 2],
    )


def round_to(value: Operand, digits: Operand, line: int = 0) -> Column:
    """Math.Round(value, digits), which scales in binary and sends halves to the even neighbour."""
    return native(
        lambda value, digits: _unscaled(value, F.rint(value * F.pow(F.lit(10), digits)), digits, line),
        value,
        digits,
        reused=[0, 1],
    )


def round_away_to(value: Operand, digits: Operand, line: int = 0) -> Column:
    """Math.Round(value, digits, MidpointRounding.AwayFromZero)."""
    return native(
        lambda value, digits: _unscaled(value, round_away(value * F.pow(F.lit(10), digits)), digits, line),
        value,
        digits,
        reused=[0, 1],
    )


def _logarithm(value: Operand, answer: Operand) -> Column:
    """A logarithm, with IEEE's answers where Spark's is null."""
    return native(
        lambda value, answer: (
            F.when(value == 0, F.lit("-Infinity").cast("double"))
            .when(value < 0, F.lit("NaN").cast("double"))
            .otherwise(answer)
        ),
        value,
        answer,
        reused=[0],
    )


def log(value: Operand) -> Column:
    """Math.Log."""
    return native(lambda value: _logarithm(value, F.ln(value)), value, reused=[0])


def log10(value: Operand) -> Column:
    """Math.Log10."""
    return native(lambda value: _logarithm(value, F.log10(value)), value, reused=[0])


def log_base(value: Operand, base: Operand) -> Column:
    """Math.Log(value, base)."""
    return native(
        lambda value, base: F.when(
            (base == 1) | (value != 1) & ((base == 0) | (base == F.lit("Infinity").cast("double"))),
            F.lit("NaN").cast("double"),
        ).otherwise(log(value) / log(base)),
        value,
        base,
        reused=[0, 1],
    )


def double_to_int(value: Operand) -> Column:
    """(int) of a double. What does not fit becomes int.MinValue, as on the processors that U-SQL ran on."""
    return native(
        lambda value: F.when(value >= 2147483648.0, -2147483648).otherwise(value.cast("int")), value, reused=[0]
    )


def double_to_long(value: Operand) -> Column:
    """(long) of a double. What does not fit becomes long.MinValue."""
    return native(
        lambda value: F.when(value >= 9223372036854776000.0, F.lit(-9223372036854775807) - 1).otherwise(
            value.cast("bigint")
        ),
        value,
        reused=[0],
    )


def double_to_ulong(value: Operand) -> Column:
    """(ulong) of a double. NaN takes the first branch, and so gives 0 as in .NET."""
    return native(
        lambda value: to_ulong(
            F.when(
                value >= 9223372036854776000.0, double_to_long(value - 9223372036854776000.0) + 9223372036854775807 + 1
            ).otherwise(double_to_long(value))
        ),
        value,
        reused=[0],
    )


def _fitted(result: Operand, has_operands: Operand, line: int) -> Column:
    """A decimal result, which is null in Spark when it does not fit."""
    return native(
        lambda result, has_operands: F.coalesce(
            result.cast("decimal(38,18)"),
            guard(has_operands, "OverflowException: a decimal has more than 20 digits before the point", None, line),
        ),
        result,
        has_operands,
    )


def _fraction(value: Operand) -> Column:
    """The part of a decimal after the point."""
    return native(lambda value: (value % 1).cast("decimal(18,18)"), value)


def multiply(a: Operand, b: Operand) -> Column:
    """The product of two decimals, to 18 places. Spark's own product has no room for both ends, so this one is made in parts."""
    return native(
        lambda a, b: (
            a.cast("decimal(38,18)") * truncate_decimal(b)
            + truncate_decimal(a) * _fraction(b)
            + (_fraction(a) * _fraction(b)).cast("decimal(38,18)")
        ),
        a,
        b,
        reused=[0, 1],
    )


def divide(a: Operand, b: Operand, line: int = 0) -> Column:
    """The quotient of two decimals, to 18 places."""
    return native(lambda a, b: a.cast("decimal(38,18)") / divisor(b, line).cast("decimal(38,18)"), a, b)


def double_to_decimal(value: Operand, line: int = 0) -> Column:
    """(decimal) of a double, which keeps 15 digits."""
    return native(lambda value: _fitted(double_to_string(value), value.isNotNull(), line), value, reused=[0])


def float_to_decimal(value: Operand, line: int = 0) -> Column:
    """(decimal) of a float, which keeps 7 digits."""
    return native(lambda value: _fitted(float_to_string(value), value.isNotNull(), line), value, reused=[0])
