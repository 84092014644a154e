"""Generated from parse.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from decimal import Decimal

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, let, native, try_cast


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


def _split_time_from_date(text: Operand) -> Column:
    """Rewrites lower-case text as `date|hour|minute|second|fraction|a or p|zone sign|zone hours|zone minutes|weekday`,
    with single spaces between the words and numbers of the date, and a # where the time stood."""
    return native(
        lambda text: F.regexp_replace(
            F.regexp_replace(
                F.regexp_replace(
                    text,
                    r"(?s)\A(.*?)(?:(?:(?<=[0-9]{4}[-/. ][0-9]{1,2}[-/. ][0-9]{1,2})t(?!.*[ap]m)|(?<![0-9:t]))([0-9]{1,2})(?=\s*(?::|[ap]m\b))(?:\s*:\s*([0-9]{1,2})(?:\s*:\s*([0-9]{1,2})(?:\.([0-9]+))?)?)?\s*(?:([ap])m\b)?(?:\s*(?=[+-])|\s*(?:z|gmt)\b(?!\s*[+-]))?|(?<![a-z])(?:z|gmt)\s*\z|(?=[+-][0-9]{2}:[0-9]{2}\s*\z)|\z)(?:([+-])([0-9]{1,2}):?([0-9]{2})?(?![0-9]))?(.*)\z",
                    "$1#$10|$2|$3|$4|$5|$6|$7|$8|$9|",
                ),
                r"(?s)\A([^|]*?)\b(?=(sun|mon|tue|wed|thu|fri|sat))(?:(?:sun|mon|fri)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?)\b(.*)",
                "$1$3$2",
            ),
            r"(?:[\s,]*[./-][\s,]*|[\s,]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9]))(?=(?:[^|]*\|){9})",
            " ",
        ),
        text,
    )


def _order_date(text: Operand) -> Column:
    """Rewrites the date at the start of such text as `year|month|day`. A part that is left out stays empty."""
    return native(
        lambda text: F.regexp_replace(
            F.regexp_replace(
                text,
                r"\A *#? *(?:([0-9]{3,4}) ([0-9]{1,2}|[a-z]+)(?: ([0-9]{1,2}))?|([0-9]{1,2}|[a-z]+) ([0-9]{3,4})(?: ([0-9]{1,2}))?|(3[2-9]|[4-9][0-9]|00?) ([a-z]+) ([0-9]{1,2})|([0-9]{1,2}) ([a-z]+)(?: ([0-9]{1,4}))?|([a-z]+) (3[2-9]|[4-9][0-9]) ([0-9]{1,2})|([0-9]{1,2}|[a-z]+) ([0-9]{1,2})(?: ([0-9]{1,4}))?|([0-9]{3,4}) ([0-9]{1,2}) ([a-z]+)|(?=\|[0-9])) *#? *\|",
                "$1$5$7$12$14$18$19|$2$4$8$11$13$16$21|$3$6$9$10$15$17$20|",
            ),
            r"\|(?=(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\|",
            "|:$1|",
        ),
        text,
    )


def _part_or(digits: Operand, otherwise: Operand) -> Column:
    """A number in the parts of a date, or `otherwise` where the text leaves it out."""
    return native(
        lambda digits, otherwise: F.when(digits == "", otherwise).otherwise(try_cast(digits, "int")),
        digits,
        otherwise,
        reused=[0],
    )


def _date_of_parts(parts: Operand) -> Column:
    """The date in the parts of a text. Years of two digits end in 2029, and a missing year or date is today's."""
    return native(
        lambda parts: F.when(parts[1] == "", F.current_date()).otherwise(
            try_cast(
                F.concat_ws(
                    "-",
                    F.when(parts[0] == "", F.year(F.current_date()).cast("string"))
                    .when(F.length(parts[0]) <= 2, ((parts[0].cast("int") + 70) % 100 + 1930).cast("string"))
                    .otherwise(F.lpad(parts[0], 4, "0")),
                    F.when(
                        parts[1].startswith(":"),
                        F.call_function(
                            "div",
                            F.call_function(
                                "instr", F.lit(":jan:feb:mar:apr:may:jun:jul:aug:sep:oct:nov:dec"), parts[1]
                            )
                            + 3,
                            F.lit(4),
                        ).cast("string"),
                    ).otherwise(parts[1]),
                    F.when(parts[2] == "", "1").otherwise(parts[2]),
                ),
                "date",
            )
        ),
        parts,
        reused=[0],
    )


def _time_of_parts(parts: Operand) -> Column:
    """The time from midnight in the parts of a text, less its zone's offset."""
    return native(
        lambda parts: F.make_dt_interval(
            F.lit(0),
            F.when(parts[7] == "", _part_or(parts[3], 0)).otherwise(
                parts[3].cast("int") % 12 + 12 * F.instr(parts[7], "p")
            ),
            _part_or(parts[4], 0)
            - F.concat(parts[8], F.lit("1")).cast("int") * (60 * _part_or(parts[9], 0) + _part_or(parts[10], 0)),
            _part_or(parts[5], 0)
            + F.call_function(
                "div", F.concat(F.lit("0"), F.rpad(parts[6], 8, "0")).cast("bigint") + 5, F.lit(100)
            ).cast("decimal(7,0)")
            * Decimal("0.000001"),
        ),
        parts,
        reused=[0],
    )


def _try_parse_any_datetime(text: Operand) -> Column:
    """DateTime.Parse for any spelling. The pattern refuses a time after part of a date, and holds the ranges of the hour,
    minute, second and zone."""
    return native(
        lambda text: let(
            F.split(
                F.regexp_extract(
                    _order_date(_split_time_from_date(F.replace(F.lower(text), F.lit("|"), F.lit("?")))),
                    r"\A(?!0000?\||(?:\|[^|]+\|[^|]*|[^|]+\|[^|]+\|)\|[0-9])[0-9]*\|(?:[0-9]*|:[a-z]+)\|[0-9]*\|(?!(?:1[3-9]|2[0-9])(?:\|[0-9]*){3}\|a)(?:[01]?[0-9]|2[0-3])?(?:\|(?:[0-5]?[0-9])?){2}\|[0-9]*\|[ap]?\|[+-]?\|(?:0?[0-9]|1[0-3]|14(?!\|0?[1-9]))?\|(?:[0-5][0-9])?\|[a-z]*\z",
                    0,
                ),
                r"\|",
            ),
            lambda parts: F.when(
                F.size(parts) == 12,
                let(
                    _date_of_parts(parts),
                    lambda midnight: F.when(
                        parts[11].isin("", F.lower(F.date_format(midnight, "E"))),
                        let(
                            midnight.cast("timestamp_ntz") + _time_of_parts(parts),
                            lambda moment: F.when((F.year(moment) >= 1) & (F.year(moment) <= 9999), moment),
                        ),
                    ),
                ),
            ),
        ),
        text,
    )


def _is_iso_datetime(text: Operand) -> Column:
    """Whether a cast of text, if it succeeds, reads yyyy-MM-dd or yyyy-MM-dd HH:mm:ss, with at most a fraction and a Z."""
    return native(
        lambda text: (
            (text >= "0001")
            & (text < ":")
            & (F.substr(text, F.lit(5), F.lit(1)) == "-")
            & F.when(F.octet_length(text) == 10, F.substr(text, F.lit(8), F.lit(1)) == "-").otherwise(
                (F.substr(text, F.lit(14), F.lit(1)) == ":")
                & (F.substr(text, F.lit(17), F.lit(1)) == ":")
                & (
                    (F.octet_length(text) == 19)
                    | F.regexp_like(F.substr(text, F.lit(20)), F.lit(r"\A(?:\.[0-9]{1,7})?Z?\z"))
                )
            )
        ),
        text,
        reused=[0],
    )


def try_parse_datetime(text: Operand) -> Column:
    """DateTime.Parse in en-US, or null where it throws. A time with Z, GMT or an offset becomes UTC."""
    return native(
        lambda text: (
            F.when(_is_iso_datetime(text), try_cast(text, "timestamp_ntz"))
            .when(
                F.regexp_like(
                    text,
                    F.lit(r"\A[0-9]{1,2}/[0-9]{1,2}/[1-9][0-9]{3}(?: (?:0?[1-9]|1[0-2]):[0-9]{2}:[0-9]{2} [AP]M)?\z"),
                ),
                F.try_to_timestamp(text, F.lit("M/d/yyyy[ h:mm:ss a]")).cast("timestamp_ntz"),
            )
            .otherwise(_try_parse_any_datetime(text))
        ),
        text,
        reused=[0],
    )
