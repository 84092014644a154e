"""Generated from binary.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native


def from_bytes(data: Operand) -> Column:
    """The bytes of a byte[], as numbers."""
    return native(
        lambda data: F.transform(
            F.call_function("regexp_extract_all", F.hex(data), F.lit(".."), F.lit(0)),
            lambda pair: F.conv(pair, 16, 10).cast("smallint"),
        ),
        data,
    )


def to_bytes(numbers: Operand) -> Column:
    """A byte[] of these numbers."""
    return native(
        lambda numbers: F.unhex(F.array_join(F.transform(numbers, lambda number: F.lpad(F.hex(number), 2, "0")), "")),
        numbers,
    )


def _other_endian(digits: Operand) -> Column:
    """Hexadecimal digits with their bytes in the opposite order."""
    return native(lambda digits: F.regexp_replace(F.reverse(digits), "(.)(.)", "$2$1"), digits)


def integer_bytes(value: Operand, width: Operand) -> Column:
    """BitConverter.GetBytes of an integer."""
    return native(
        lambda value, width: F.unhex(
            F.substr(_other_endian(F.lpad(F.hex(value.cast("bigint")), 16, "0")), F.lit(1), width * 2)
        ),
        value,
        width,
    )


def integer_at(data: Operand, start: Operand, width: Operand, line: int = 0) -> Column:
    """BitConverter.ToInt32 and its kin, as the bits of a long."""
    return native(
        lambda data, start, width: guard(
            (start < 0) | (start > F.octet_length(data) - width),
            "ArgumentOutOfRangeException: the position is outside the bytes",
            F.conv(_other_endian(F.hex(F.substr(data, start + 1, width))), 16, -10).cast("bigint"),
            line,
        ),
        data,
        start,
        width,
        reused=[0, 1, 2],
    )


def byte_at(data: Operand, place: Operand, line: int = 0) -> Column:
    """One byte of a byte[]."""
    return native(lambda data, place: integer_at(data, place, 1, line).cast("smallint"), data, place)


def ascii_bytes(text: Operand) -> Column:
    """Encoding.ASCII.GetBytes, which writes a question mark for each UTF-16 unit that ASCII lacks."""
    return native(
        lambda text: F.encode(
            F.regexp_replace(F.regexp_replace(text, r"[^\x00-\uFFFF]", "??"), r"[^\x00-\x7F]", "?"), "UTF-8"
        ),
        text,
    )


def from_base64(text: Operand, line: int = 0) -> Column:
    """Convert.FromBase64String, which is stricter than Spark."""
    return native(
        lambda text: let(
            F.regexp_replace(text, r"[ \t\r\n]", ""),
            lambda bare: guard(
                (F.length(bare) % 4 != 0) | ~F.regexp_like(bare, F.lit(r"^[A-Za-z0-9+/]*={0,2}\z")),
                "FormatException: the text is not valid Base64",
                F.unbase64(bare),
                line,
            ),
        ),
        text,
    )


def swap_guid_fields(digits: Operand) -> Column:
    """The digits of a Guid's text as those of its bytes, or back: the first three fields are little-endian."""
    return native(
        lambda digits: F.regexp_replace(digits, "^(..)(..)(..)(..)(..)(..)(..)(..)", "$4$3$2$1$6$5$8$7"), digits
    )


def guid_from_bytes(data: Operand, line: int = 0) -> Column:
    """new Guid(bytes)."""
    return native(
        lambda data: guard(
            F.octet_length(data) != 16,
            "ArgumentException: a Guid has 16 bytes",
            F.regexp_replace(swap_guid_fields(F.lower(F.hex(data))), "^(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"),
            line,
        ),
        data,
        reused=[0],
    )
