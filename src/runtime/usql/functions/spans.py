"""Generated from spans.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, let, native


def span_days(span: Operand) -> Column:
    """TimeSpan.Days."""
    return native(lambda span: F.call_function("div", span, F.lit(864000000000)).cast("int"), span)


def total_days(span: Operand) -> Column:
    """TimeSpan.TotalDays. Like .NET, it multiplies by a reciprocal."""
    return native(lambda span: span * (F.lit(1.0) / 864000000000), span)


def span_hours(span: Operand) -> Column:
    """TimeSpan.Hours."""
    return native(lambda span: (F.call_function("div", span, F.lit(36000000000)) % 24).cast("int"), span)


def total_hours(span: Operand) -> Column:
    """TimeSpan.TotalHours. Like .NET, it multiplies by a reciprocal."""
    return native(lambda span: span * (F.lit(1.0) / 36000000000), span)


def span_minutes(span: Operand) -> Column:
    """TimeSpan.Minutes."""
    return native(lambda span: (F.call_function("div", span, F.lit(600000000)) % 60).cast("int"), span)


def total_minutes(span: Operand) -> Column:
    """TimeSpan.TotalMinutes. Like .NET, it multiplies by a reciprocal."""
    return native(lambda span: span * (F.lit(1.0) / 600000000), span)


def span_seconds(span: Operand) -> Column:
    """TimeSpan.Seconds."""
    return native(lambda span: (F.call_function("div", span, F.lit(10000000)) % 60).cast("int"), span)


def total_seconds(span: Operand) -> Column:
    """TimeSpan.TotalSeconds. Like .NET, it multiplies by a reciprocal."""
    return native(lambda span: span * (F.lit(1.0) / 10000000), span)


def span_milliseconds(span: Operand) -> Column:
    """TimeSpan.Milliseconds."""
    return native(lambda span: (F.call_function("div", span, F.lit(10000)) % 1000).cast("int"), span)


def total_milliseconds(span: Operand) -> Column:
    """TimeSpan.TotalMilliseconds. Like .NET, it multiplies by a reciprocal."""
    return native(
        lambda span: F.when(
            F.abs(span * (F.lit(1.0) / 10000)) > 922337203685477.0, F.signum(span) * 922337203685477.0
        ).otherwise(span * (F.lit(1.0) / 10000)),
        span,
        reused=[0],
    )


def format_span(span: Operand) -> Column:
    """TimeSpan.ToString()."""
    return native(
        lambda span: F.concat(
            F.when(span < 0, "-").otherwise(""),
            F.when(span_days(span) == 0, "").otherwise(F.concat(F.abs(span_days(span)).cast("string"), F.lit("."))),
            F.format_string(
                "%02d:%02d:%02d", F.abs(span_hours(span)), F.abs(span_minutes(span)), F.abs(span_seconds(span))
            ),
            F.when(span % 10000000 == 0, "").otherwise(F.format_string(".%07d", F.abs(span % 10000000))),
        ),
        span,
        reused=[0],
    )


def _span_part(digits: Operand) -> Column:
    """A number in a TimeSpan's text, or 0 where the text leaves it out."""
    return native(lambda digits: F.concat(F.lit("0"), digits).cast("bigint"), digits)


def try_parse_span(text: Operand) -> Column:
    """TimeSpan.Parse, or null where it throws. Three numbers with a first above 23 are days, hours and minutes."""
    return native(
        lambda text: let(
            F.split(
                F.regexp_replace(
                    F.regexp_replace(
                        F.regexp_replace(text, r"^\s*(-?[0-9]+)\s*\z", "$1.0:0"),
                        r"^\s*(-?0*(?:2[4-9]|[3-9][0-9]|[1-9][0-9]{2,})):([0-9]+:[0-9]+)\s*\z",
                        "$1.$2",
                    ),
                    F.concat(
                        F.lit(r"(?s)^\s*(-?)(?:0*([0-9]{1,7})[.:])??0*([01]?[0-9]|2[0-3]):0*([0-5]?[0-9])"),
                        F.lit(r"(?::0*([0-5]?[0-9])(?:\.([0-9]{1,7}))?)?\s*\z|^.+"),
                    ),
                    "$1|$2|$3|$4|$5|$6",
                ),
                r"\|",
            ),
            lambda parts: F.when(
                F.get(parts, 2) != "",
                F.when(parts[0] == "-", -1).otherwise(1)
                * (
                    _span_part(parts[1]) * 864000000000
                    + _span_part(parts[2]) * 36000000000
                    + _span_part(parts[3]) * F.lit(600000000).cast("bigint")
                    + _span_part(parts[4]) * F.lit(10000000).cast("bigint")
                    + _span_part(F.rpad(parts[5], 7, "0"))
                ),
            ),
        ),
        text,
    )
