"""Generated from guards.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from collections.abc import Callable

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native


def required(value: Operand, message: Operand, line: int) -> Column:
    """`value`, but a null stops the job with `message`."""
    return native(lambda value, message: F.coalesce(value, guard(True, message, None, line)), value, message)


def not_null(value: Operand, line: int = 0) -> Column:
    """A value that C# needs: a null stops the job."""
    return native(
        lambda value: required(value, "NullReferenceException: a value that must be there is null", line), value
    )


def divisor(value: Operand, line: int = 0) -> Column:
    """A divisor: zero stops the job."""
    return native(
        lambda value: guard(value == 0, "DivideByZeroException: the divisor is zero", value, line), value, reused=[0]
    )


def within(value: Operand, lowest: Operand, beyond: Operand, line: int = 0) -> Column:
    """A value from `lowest` up to, but not including, `beyond`: any other stops the job."""
    return native(
        lambda value, lowest, beyond: guard(
            (value < lowest) | (value >= beyond), "OverflowException: the value does not fit its type", value, line
        ),
        value,
        lowest,
        beyond,
        reused=[0],
    )


def loop(start: Operand, step: Callable[[Column], Column], line: int = 0) -> Column:
    """The state after `step` has run until it gives null. Spark has no open loop, so this is three nested rounds of a
    hundred, each of which is skipped once the loop has ended."""
    return native(
        lambda start: let(
            F.aggregate(
                F.sequence(F.lit(1), F.lit(100)),
                F.struct(start.alias("state"), F.lit(True).alias("going")),
                lambda a, i: F.when(
                    a["going"],
                    F.aggregate(
                        F.sequence(F.lit(1), F.lit(100)),
                        a,
                        lambda b, j: F.when(
                            b["going"],
                            F.aggregate(
                                F.sequence(F.lit(1), F.lit(100)),
                                b,
                                lambda c, k: F.when(
                                    c["going"],
                                    let(
                                        let(c["state"], step),
                                        lambda later: F.struct(
                                            F.coalesce(later, c["state"]).alias("state"),
                                            later.isNotNull().alias("going"),
                                        ),
                                    ),
                                ).otherwise(c),
                            ),
                        ).otherwise(b),
                    ),
                ).otherwise(a),
            ),
            lambda ended: guard(ended["going"], "a loop has run a million times without ending", ended["state"], line),
        ),
        start,
    )
