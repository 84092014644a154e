"""Generated from times.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from decimal import Decimal

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, native
from .conversions import only_between
from .guards import required, within
from .parse import try_parse_datetime


def ticks(moment: Operand) -> Column:
    """DateTime.Ticks."""
    return native(lambda moment: F.unix_micros(moment.cast("timestamp")) * 10 + 621355968000000000, moment)


def from_ticks(total: Operand, line: int = 0) -> Column:
    """new DateTime(ticks), to the microsecond."""
    return native(
        lambda total: guard(
            (total < 0) | (total > 3155378975999999999),
            "ArgumentOutOfRangeException: the date is outside the years 1 to 9999",
            F.timestamp_micros(F.call_function("div", total, F.lit(10)) - 62135596800000000).cast("timestamp_ntz"),
            line,
        ),
        total,
        reused=[0],
    )


def from_unix_time(units: Operand, unit_ticks: Operand, line: int = 0) -> Column:
    """The moment that lies `units` of `unit_ticks` after the start of 1970."""
    return native(
        lambda units, unit_ticks: from_ticks(
            F.when(F.abs(units * 1.0 * unit_ticks) > 4000000000000000000.0, F.lit(-1).cast("bigint")).otherwise(
                units * unit_ticks + 621355968000000000
            ),
            line,
        ),
        units,
        unit_ticks,
        reused=[0, 1],
    )


def make_datetime(
    years: Operand,
    months: Operand,
    days: Operand,
    hours: Operand = 0,
    minutes: Operand = 0,
    seconds: Operand = 0,
    milliseconds: Operand = 0,
    line: int = 0,
) -> Column:
    """new DateTime(year, month, day, ...)."""
    return native(
        lambda years, months, days, hours, minutes, seconds, milliseconds: required(
            F.when(
                (years >= 1)
                & (years <= 9999)
                & ((seconds >= 0) & (seconds <= 59))
                & ((milliseconds >= 0) & (milliseconds <= 999)),
                F.make_timestamp_ntz(years, months, days, hours, minutes, seconds + milliseconds * Decimal("0.001")),
            ),
            "ArgumentOutOfRangeException: there is no such date or time",
            line,
        ),
        years,
        months,
        days,
        hours,
        minutes,
        seconds,
        milliseconds,
        reused=[0, 5, 6],
    )


def midnight(moment: Operand) -> Column:
    """DateTime.Date."""
    return native(lambda moment: moment.cast("date").cast("timestamp_ntz"), moment)


def millisecond(moment: Operand) -> Column:
    """DateTime.Millisecond."""
    return native(lambda moment: (F.call_function("div", ticks(moment), F.lit(10000)) % 1000).cast("int"), moment)


def day_name(number: Operand) -> Column:
    """DayOfWeek.ToString()."""
    return native(
        lambda number: F.coalesce(
            F.get(
                F.array(
                    F.lit("Sunday"),
                    F.lit("Monday"),
                    F.lit("Tuesday"),
                    F.lit("Wednesday"),
                    F.lit("Thursday"),
                    F.lit("Friday"),
                    F.lit("Saturday"),
                ),
                number,
            ),
            number.cast("string"),
        ),
        number,
        reused=[0],
    )


def elapsed(since: Operand, until: Operand) -> Column:
    """The TimeSpan from one moment to another, in ticks."""
    return native(lambda since, until: ticks(until) - ticks(since), since, until)


def add_ticks(moment: Operand, span: Operand, line: int = 0) -> Column:
    """DateTime.AddTicks, and adding a TimeSpan."""
    return native(lambda moment, span: from_ticks(ticks(moment) + span, line), moment, span)


def span_of(amount: Operand, unit_milliseconds: Operand, line: int = 0) -> Column:
    """TimeSpan.FromDays and its kin, which round to whole milliseconds."""
    return native(
        lambda amount, unit_milliseconds: guard(
            F.abs(amount * 1.0 * unit_milliseconds) > 922337203685476.5,
            "OverflowException: the TimeSpan is too long",
            (amount * 1.0 * unit_milliseconds + F.signum(amount) / 2).cast("bigint") * 10000,
            line,
        ),
        amount,
        unit_milliseconds,
        reused=[0, 1],
    )


def add_days(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddDays."""
    return native(lambda moment, amount: add_ticks(moment, span_of(amount, 86400000, line), line), moment, amount)


def add_hours(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddHours."""
    return native(lambda moment, amount: add_ticks(moment, span_of(amount, 3600000, line), line), moment, amount)


def add_minutes(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddMinutes."""
    return native(lambda moment, amount: add_ticks(moment, span_of(amount, 60000, line), line), moment, amount)


def add_seconds(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddSeconds."""
    return native(lambda moment, amount: add_ticks(moment, span_of(amount, 1000, line), line), moment, amount)


def add_milliseconds(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddMilliseconds."""
    return native(lambda moment, amount: add_ticks(moment, span_of(amount, 1, line), line), moment, amount)


def add_months(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddMonths, which keeps the time of day."""
    return native(
        lambda moment, amount: guard(
            ~(
                (F.year(moment) * F.lit(12).cast("bigint") + F.month(moment) + amount >= 13)
                & (F.year(moment) * F.lit(12).cast("bigint") + F.month(moment) + amount <= 120000)
            ),
            "ArgumentOutOfRangeException: the date is outside the years 1 to 9999",
            moment + F.make_ym_interval(F.lit(0), amount.cast("int")),
            line,
        ),
        moment,
        amount,
        reused=[0, 1],
    )


def add_years(moment: Operand, amount: Operand, line: int = 0) -> Column:
    """DateTime.AddYears."""
    return native(lambda moment, amount: add_months(moment, amount * F.lit(12).cast("bigint"), line), moment, amount)


def parse_datetime(text: Operand, line: int = 0) -> Column:
    """DateTime.Parse in en-US."""
    return native(
        lambda text: required(try_parse_datetime(text), "FormatException: the text is not a valid DateTime", line), text
    )


def try_parse_exact(text: Operand, pattern: Operand) -> Column:
    """A text in a Spark datetime pattern, or null where it is not."""
    return native(
        lambda text, pattern: only_between(
            F.try_to_timestamp(text, pattern).cast("timestamp_ntz"),
            F.lit("0001-01-01").cast("timestamp_ntz"),
            F.lit("9999-12-31 23:59:59.999999").cast("timestamp_ntz"),
        ),
        text,
        pattern,
    )


def before_2030(moment: Operand) -> Column:
    """A date whose year had two digits. Spark's end in 2099, and .NET's in 2029."""
    return native(
        lambda moment: F.when(F.year(moment) > 2029, moment + F.make_ym_interval(F.lit(-100), F.lit(0))).otherwise(
            moment
        ),
        moment,
        reused=[0],
    )


def make_span(
    days: Operand, hours: Operand, minutes: Operand, seconds: Operand, milliseconds: Operand, line: int = 0
) -> Column:
    """new TimeSpan(days, hours, minutes, seconds, milliseconds)."""
    return native(
        lambda days, hours, minutes, seconds, milliseconds: (
            within(
                (((days * F.lit(24).cast("bigint") + hours) * 60 + minutes) * 60 + seconds) * 1000 + milliseconds,
                -922337203685477,
                922337203685478,
                line,
            )
            * 10000
        ),
        days,
        hours,
        minutes,
        seconds,
        milliseconds,
    )
