"""Generated from zones.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native
from .guards import required
from .spans import span_hours, span_minutes
from .times import add_ticks, elapsed, parse_datetime


def at_offset(clock: Operand, ahead: Operand, line: int = 0) -> Column:
    """new DateTimeOffset(clock, ahead)."""
    return native(
        lambda clock, ahead: guard(
            (F.abs(ahead) > 504000000000) | (ahead % 600000000 != 0),
            "ArgumentException: an offset is whole minutes, up to 14 hours",
            F.struct(add_ticks(clock, -ahead, line).alias("utc"), ahead.cast("bigint").alias("offset")),
            line,
        ),
        clock,
        ahead,
        reused=[1],
    )


def wall_clock(moment: Operand) -> Column:
    """DateTimeOffset.DateTime."""
    return native(lambda moment: add_ticks(moment["utc"], moment["offset"]), moment, reused=[0])


def parse_offset_time(text: Operand, line: int = 0) -> Column:
    """DateTimeOffset.Parse. The offset is how far the text is from itself without its zone."""
    return native(
        lambda text: let(
            F.transform(
                F.array(
                    text,
                    F.regexp_replace(text, r"(?i)(:[0-9.]+\s*(?:[ap]m)?)\s*[+-][0-9]{1,2}:?(?:[0-9]{2})?\s*\z", "$1"),
                ),
                lambda spelling: parse_datetime(spelling, line),
            ),
            lambda moments: F.struct(moments[0].alias("utc"), elapsed(moments[0], moments[1]).alias("offset")),
        ),
        text,
        reused=[0],
    )


def format_offset(ahead: Operand, letters: Operand) -> Column:
    """The date formats z, zz and zzz, by their number of letters."""
    return native(
        lambda ahead, letters: F.concat(
            F.when(ahead < 0, "-").otherwise("+"),
            F.call_function(
                "format_string",
                F.when(letters == 1, "%d").when(letters == 2, "%02d").otherwise("%02d:%02d"),
                F.abs(span_hours(ahead)),
                F.abs(span_minutes(ahead)),
            ),
        ),
        ahead,
        letters,
        reused=[0, 1],
    )


def to_utc(clock: Operand, zone: Operand, line: int = 0) -> Column:
    """TimeZoneInfo.ConvertTimeToUtc. Of a time that occurs twice, .NET takes the second and Spark the first."""
    return native(
        lambda clock, zone: required(
            F.array_max(
                F.filter(
                    F.transform(
                        F.array(F.lit(0), F.lit(30), F.lit(60)),
                        lambda later: (
                            F.convert_timezone(zone, F.lit("UTC"), clock)
                            + F.make_dt_interval(F.lit(0), F.lit(0), later, F.lit(0))
                        ),
                    ),
                    lambda candidate: F.convert_timezone(F.lit("UTC"), zone, candidate) == clock,
                )
            ),
            "ArgumentException: that time does not exist in that time zone",
            line,
        ),
        clock,
        zone,
        reused=[0, 1],
    )
