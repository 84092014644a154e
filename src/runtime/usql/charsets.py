"""Between bytes and text in each encoding that U-SQL knew, as SQL where the JVM has the encoding."""

from __future__ import annotations

import base64
import functools
import re
from collections.abc import Callable
from typing import NamedTuple

from pyspark.sql import Column, SparkSession
from pyspark.sql import functions as F

from .errors import UsqlError
from .sql_text import regex, string


class Charset(NamedTuple):
    """`name` is U-SQL's and Python's. A `narrow` encoding spells line ends as ASCII does, and only so."""

    name: str
    java_name: str | None
    narrow: bool

    @property
    def is_code_page(self) -> bool:
        return self.name.startswith("windows-")

    def encode(self, text: str) -> bytes:
        """For headers and delimiters: rows are encoded by Spark."""
        if self.name == "utf-7":
            return _utf7_encoder()(text)
        return text.encode(self.name, "replace" if self.is_code_page else "strict")

    def line_separator_options(self, separator: str) -> dict[str, str]:
        """Options for Spark's text format. Latin-1 carries any bytes through them."""
        return {"lineSep": self.encode(separator).decode("latin-1"), "encoding": "ISO-8859-1"}


_CHARSETS = {
    charset.name: charset
    for charset in [
        Charset("utf-8", "UTF-8", narrow=True),
        Charset("ascii", "US-ASCII", narrow=True),
        Charset("iso-8859-1", "ISO-8859-1", narrow=True),
        *(Charset(f"windows-{page}", f"windows-{page}", narrow=True) for page in range(1250, 1259)),
        Charset("utf-16le", "UTF-16LE", narrow=False),
        Charset("utf-16be", "UTF-16BE", narrow=False),
        Charset("utf-32le", "UTF-32LE", narrow=False),
        Charset("utf-7", None, narrow=False),
    ]
}


def charset_named(name: str, line: int) -> Charset:
    if name.lower() not in _CHARSETS:
        raise UsqlError(f'NotSupportedException: the encoding "{name}" is none of {", ".join(_CHARSETS)}', line)
    return _CHARSETS[name.lower()]


def decoded(spark: SparkSession, charset: Charset, raw: str, on_bad_bytes: str | None) -> Column:
    """The text in the string column `raw`, which holds undecoded bytes. With no `on_bad_bytes` those become U+FFFD."""
    data = f"CAST({raw} AS BINARY)"
    if charset.java_name is None:
        return F.coalesce(
            F.udf(_utf7_decoder(), "string", useArrow=False)(F.expr(data)), F.expr(on_bad_bytes or "NULL")
        )
    text = f"decode({data}, '{charset.java_name}')"
    if on_bad_bytes is None:
        return F.expr(text)
    if charset.name == "utf-8":
        valid = f"encode({raw}, 'UTF-8') = {data}" if spark.version.startswith("3.") else f"is_valid_utf8({raw})"
        return F.expr(f"CASE WHEN {valid} THEN {raw} ELSE {on_bad_bytes} END")
    # Java's UTF-32 decoder drops a byte order mark, so only the other encodings give back the same bytes.
    mark = "X'FFFE0000'" if charset.name == "utf-32le" else "X''"
    encoded = f"encode({text}, '{charset.java_name}')"
    branches = [f"WHEN NOT contains({text}, '\\uFFFD') OR {data} IN ({encoded}, concat({mark}, {encoded})) THEN {text}"]
    if charset.is_code_page:
        latin1, characters = _windows_table(charset.name)
        as_latin1 = f"decode({data}, 'ISO-8859-1')"
        is_known = f"NOT regexp_like({as_latin1}, {_any_other(latin1)})"
        branches.append(f"WHEN {is_known} THEN translate({as_latin1}, {string(latin1)}, {string(characters)})")
    return F.expr(f"CASE {' '.join(branches)} ELSE {on_bad_bytes} END")


def encoded(charset: Charset, text: str, on_bad_character: str) -> Column:
    """The string column `text` as bytes, typed as a string so that Spark's text writer takes them."""
    if charset.name == "utf-8":
        return F.col(text)
    if charset.java_name is None:
        return F.udf(_utf7_encoder(), "binary", useArrow=False)(text).cast("string")
    data = f"encode({text}, '{charset.java_name}')"
    if not charset.narrow:
        return F.expr(data).cast("string")
    otherwise = on_bad_character
    if charset.is_code_page:
        # The release notes of 2018: a code page gets a question mark for a character that it lacks.
        latin1, characters = _windows_table(charset.name)
        marked = f"regexp_replace({text}, {_any_other(characters)}, '?')"
        otherwise = f"encode(translate({marked}, {string(characters)}, {string(latin1)}), 'ISO-8859-1')"
    is_whole = f"decode({data}, '{charset.java_name}') = {text}"
    return F.expr(f"CASE WHEN {is_whole} THEN {data} ELSE {otherwise} END").cast("string")


def _any_other(beyond_ascii: str) -> str:
    """The pattern, as SQL, of a character that is neither ASCII nor one of these."""
    return string("[^\\x00-\\x7F" + regex(beyond_ascii) + "]")


@functools.cache
def _windows_table(name: str) -> tuple[str, str]:
    """The upper half of a code page, as Latin-1 and as text. Unlike Java, Windows reads gaps below A0 as controls."""
    table = {
        chr(byte): bytes([byte]).decode(name, "ignore") or (chr(byte) if byte < 0xA0 else "")
        for byte in range(0x80, 0x100)
    }
    return "".join(byte for byte in table if table[byte]), "".join(table.values())


# The JVM has no UTF-7. These are local functions so that they reach the executors by value.
def _utf7_decoder() -> Callable[[bytes], str | None]:
    def decode(data: bytes) -> str | None:
        try:
            return data.decode("utf-7")
        except UnicodeDecodeError:
            return None

    return decode


def _utf7_encoder() -> Callable[[str], bytes]:
    # Unlike Python, .NET shifts the optional characters too, and always closes a run.
    def shift(run: re.Match[str]) -> str:
        digits = "" if run[0] == "+" else base64.b64encode(run[0].encode("utf-16be")).decode().rstrip("=")
        return f"+{digits}-"

    def encode(text: str) -> bytes:
        return re.sub(r"\+|[^A-Za-z0-9'(),./:? \t\r\n-]+", shift, text).encode("ascii")

    return encode
