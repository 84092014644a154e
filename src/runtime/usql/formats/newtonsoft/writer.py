"""JsonTextWriter."""

from __future__ import annotations

import io
import math
from typing import Any

from ... import net
from ..texts import NEW_LINE, Closeable
from ..values import INVARIANT, LOCAL, UNSPECIFIED, UTC
from . import tokenizer
from .reader import JsonTextReader
from .scalars import DATE, Fraction, JsonWriterException, Undefined, quoted, spelled, type_of_scalar

# DateTimeZoneHandling to a DateTimeKind. Local time is UTC, so only the Kind changes.
_ZONE_KINDS = {0: LOCAL, 1: UTC, 2: UNSPECIFIED}


def in_zone(value: Any, handling: int) -> Any:
    is_changed = isinstance(value, net.DateTime) and handling in _ZONE_KINDS
    return net.DateTime(value.ticks, kind=_ZONE_KINDS[handling]) if is_changed else value


class JsonTextWriter(Closeable):
    formatting = 0
    indentation = 2
    indent_char = " "
    quote_name = True
    close_output = True
    string_escape_handling = 0
    date_time_zone_handling = 3
    date_format_string: str | None = None

    def __init__(self, writer: Any) -> None:
        self._writer = writer
        # The closing bracket of each open container.
        self._open: list[str] = []
        self._is_first = True
        self._after_name = False

    def _lead(self) -> str:
        """What comes before a name, or before an array's item."""
        comma, self._is_first = "" if self._is_first else ",", False
        return comma + self._line()

    def _line(self) -> str:
        return NEW_LINE + self.indent_char * self.indentation * len(self._open) if self.formatting else ""

    def write_raw(self, json: str | None) -> None:
        self._writer.write(json or "")

    def write_raw_value(self, json: str | None) -> None:
        if self._after_name:
            lead, self._after_name = " " if self.formatting else "", False
        elif self._open[-1:] == ["}"]:
            raise JsonWriterException("A value without a property name would result in an invalid JSON object.")
        else:
            lead = self._lead() if self._open else ""
        self._writer.write(lead + (json or ""))

    def _start(self, brackets: str) -> None:
        self.write_raw_value(brackets[0])
        self._open.append(brackets[1])
        self._is_first = True

    def write_start_object(self) -> None:
        self._start("{}")

    def write_start_array(self) -> None:
        self._start("[]")

    def write_end(self) -> None:
        if not self._open:
            raise JsonWriterException("No token to close.")
        if self._after_name:
            self.write_null()
        bracket = self._open.pop()
        self._writer.write(bracket if self._is_first else self._line() + bracket)
        self._is_first = False

    def _end(self, bracket: str) -> None:
        while self._open[-1:] != [bracket]:
            self.write_end()
        self.write_end()

    def write_end_object(self) -> None:
        self._end("}")

    def write_end_array(self) -> None:
        self._end("]")

    def write_property_name(self, name: str, escape: bool = True) -> None:
        if self._after_name or self._open[-1:] == ["]"]:
            raise JsonWriterException("A property name here would result in an invalid JSON object.")
        text = quoted(name, self.string_escape_handling) if escape else f'"{name}"'
        self._writer.write(f"{self._lead() if self._open else ''}{text if self.quote_name else text[1:-1]}:")
        self._after_name = True

    def write_null(self) -> None:
        self.write_raw_value("null")

    def write_value(self, value: Any) -> None:
        value = in_zone(value, self.date_time_zone_handling)
        if self.date_format_string and type_of_scalar(value) == DATE:
            value = value.to_string(self.date_format_string, INVARIANT)
        text = spelled(value, self.string_escape_handling)
        self.write_raw_value(f'"{text}"' if isinstance(value, float) and not math.isfinite(value) else text)

    def write_data(self, data: Any) -> None:
        """Dicts, lists and scalars."""
        if isinstance(data, dict):
            self.write_start_object()
            for name, value in data.items():
                self.write_property_name(name)
                self.write_data(value)
            self.write_end()
        elif isinstance(data, list):
            self.write_start_array()
            for value in data:
                self.write_data(value)
            self.write_end()
        else:
            self.write_value(data)

    def write_token(self, token: int, value: Any = None) -> None:
        """`token` is a JsonToken."""
        if token in _STRUCTURE:
            _STRUCTURE[token](self)
        elif token == tokenizer.PROPERTY_NAME:
            self.write_property_name(value)
        elif token == tokenizer.COMMENT:
            raise net.Unsupported("A comment cannot be written to JSON.")
        else:
            self.write_value(Undefined() if token == tokenizer.UNDEFINED else value)

    def copy_token(self, source: JsonTextReader) -> None:
        """WriteToken(reader): the current token with all that is in it."""
        if source.token_type == tokenizer.PROPERTY_NAME:
            self.write_property_name(source.value)
            source.read_content()
        if source.token_type in (tokenizer.END_OBJECT, tokenizer.END_ARRAY):
            self.write_end()
        else:
            self.write_data(source.as_parsed(source.read_data(Fraction)))

    def flush(self) -> None:
        self._writer.flush()

    def close(self) -> None:
        while self._open:
            self.write_end()
        if self.close_output:
            self._writer.close()


_STRUCTURE = {
    tokenizer.START_OBJECT: JsonTextWriter.write_start_object,
    tokenizer.START_ARRAY: JsonTextWriter.write_start_array,
    tokenizer.END_OBJECT: JsonTextWriter.write_end_object,
    tokenizer.END_ARRAY: JsonTextWriter.write_end_array,
}


class JsonStringWriter(JsonTextWriter):
    def __init__(self, formatting: int) -> None:
        super().__init__(io.StringIO())
        self.formatting = formatting

    def __str__(self) -> str:
        return str(self._writer.getvalue())
