"""JsonTextReader: JSON, and the JavaScript that Json.NET lets pass, a token at a time."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ... import net
from ..texts import Closeable, chunks_of
from ..values import INVARIANT
from .scalars import (
    DATE_TIME_OFFSETS,
    DATE_TIMES,
    Fraction,
    JsonReaderException,
    Undefined,
    dated,
    path_step,
    read_scalar,
)

# JsonToken
NONE, START_OBJECT, START_ARRAY, PROPERTY_NAME, COMMENT = 0, 1, 2, 4, 5
INTEGER, FLOAT, STRING, BOOLEAN, NULL, UNDEFINED, END_OBJECT, END_ARRAY, DATE, BYTES = *range(7, 15), 16, 17

_TOKEN = re.compile(
    r"""[\s\0]*(?:(?P<string>"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*')|(?P<word>[\w$.+-]+)"""
    r"""|(?P<comment>/\*.*?\*/|//[^\r\n]*)|(?P<sign>[^"'/\s\0]|/(?!\*))|(?P<unfinished>.*))""",
    re.DOTALL,
)
_COLON = re.compile(r"\s*(.?)", re.DOTALL)
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)", re.DOTALL)
_ESCAPED = dict(zip("btnfr\\\"'/", "\b\t\n\f\r\\\"'/"))
_LONE_SURROGATE = re.compile("[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_NUMBER = re.compile(
    r"(?P<integer>-?[0-9]+)|(?P<hex>0[xX][0-9a-fA-F]+)|-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|NaN|-?Infinity"
)
_WORDS = {"true": (BOOLEAN, True), "false": (BOOLEAN, False), "null": (NULL, None), "undefined": (UNDEFINED, None)}
_DECODERS = {kind: json.JSONDecoder(parse_float=kind, strict=False) for kind in (float, Decimal, Fraction)}
# An error this close to the end of the buffer may only mean that a word was cut short.
_LONGEST_WORD = 16

# What may come next.
_VALUE, _NAME, _SEPARATOR = range(3)


class JsonTextReader(Closeable):
    """Reads from a TextReader, or from a string."""

    date_parse_handling = DATE_TIMES
    # FloatParseHandling: Double or Decimal.
    float_parse_handling = 0
    support_multiple_content = False
    close_input = True

    def __init__(self, reader: Any) -> None:
        if reader is None:
            raise net.ArgumentNullException("reader")
        self._reader = reader
        self._chunks = None if isinstance(reader, str) else chunks_of(reader)
        self._text, self._at = reader if isinstance(reader, str) else "", 0
        self._lines_dropped = self._column_dropped = 0
        self.date_format_string: str | None = None
        self.token_type = NONE
        # The current value. A string that is a date is still a string here.
        self._raw: Any = None
        self._value: Any = None
        self._expected = _VALUE
        # For each open object the name last read, and for each open array the index.
        self._steps: list[Any] = []

    @property
    def value(self) -> Any:
        return net.box(self._value, "long") if self.token_type == INTEGER else self._value

    @property
    def value_type(self) -> Any:
        return None if self._value is None else net.get_type(self.value)

    @property
    def depth(self) -> int:
        return len(self._steps) - (self.token_type in (START_OBJECT, START_ARRAY))

    @property
    def path(self) -> str:
        path = ""
        for step in self._steps:
            path = path if step in (None, -1) else path_step(path, step)
        return path

    @property
    def line_number(self) -> int:
        return self._lines_dropped + self._text.count("\n", 0, self._at) + 1

    @property
    def line_position(self) -> int:
        line_end = self._text.rfind("\n", 0, self._at)
        return self._at - line_end - 1 + (self._column_dropped if line_end < 0 else 0)

    def close(self) -> None:
        if self.close_input and not isinstance(self._reader, str):
            self._reader.close()

    def error(self, message: str) -> JsonReaderException:
        line, position = self.line_number, self.line_position
        error = JsonReaderException(f"{message} Path '{self.path}', line {line}, position {position}.")
        error.path, error.line_number, error.line_position = self.path, line, position
        return error

    def _read_more(self, keep: int = 0) -> bool:
        """At least doubles what is unread, so that a long value is not scanned again for each chunk."""
        if self._chunks is None:
            return False
        self._lines_dropped, self._column_dropped = self.line_number - 1, self.line_position - keep
        pieces = [self._text[self._at - keep :]]
        wanted = len(pieces[0])
        for chunk in self._chunks:
            pieces.append(chunk)
            wanted -= len(chunk)
            if wanted < 0:
                break
        else:
            self._chunks = None
        self._text, self._at = "".join(pieces), keep
        return True

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str]:
        while True:
            found = pattern.match(self._text, self._at)
            assert found is not None
            if found.end() < len(self._text) or not self._read_more():
                self._at = found.end()
                return found

    def _found(self, token_type: int, value: Any, expected: int) -> bool:
        self.token_type, self._raw, self._value, self._expected = token_type, value, value, expected
        return True

    def read(self) -> bool:
        while True:
            token = self._match(_TOKEN)
            group = token.lastgroup or ""
            text, steps = token[group], self._steps
            if group == "unfinished":
                if text:
                    raise self.error("Unterminated string or comment.")
                return not self._found(NONE, None, self._expected)
            if group == "comment":
                return self._found(COMMENT, text[2:-2] if text[1] == "*" else text[2:], self._expected)
            if steps and text == ("]" if isinstance(steps[-1], int) else "}"):
                if text == "}" and self._expected == _VALUE:
                    raise self.error("Unexpected character encountered while parsing value: }.")
                steps.pop()
                return self._found(END_ARRAY if text == "]" else END_OBJECT, None, _SEPARATOR)
            if self._expected == _NAME:
                return self._name(group, text)
            if self._expected == _VALUE or (not steps and self.support_multiple_content and text != ","):
                return self._start_value(group, text)
            if not steps and not self.support_multiple_content:
                raise self.error(f"Additional text encountered after finished reading JSON content: {text[0]}.")
            if text != ",":
                raise self.error(f"After parsing a value an unexpected character was encountered: {text[0]}.")
            self._expected = _NAME if steps and not isinstance(steps[-1], int) else _VALUE

    def _name(self, group: str, text: str) -> bool:
        if group != "string" and not re.fullmatch(r"[\w$]+", text):
            raise self.error(f"Invalid property identifier character: {text[0]}.")
        name, after = self._string(text) if group == "string" else text, self._match(_COLON)[1]
        if after != ":":
            raise self.error(f"Invalid character after parsing property name. Expected ':' but got: {after}.")
        self._steps[-1] = name
        return self._found(PROPERTY_NAME, name, _VALUE)

    def _start_value(self, group: str, text: str) -> bool:
        if self._steps and isinstance(self._steps[-1], int):
            self._steps[-1] += 1
        if group == "string":
            self._found(STRING, self._string(text), _SEPARATOR)
            self._value = self._dated(self._raw, self.date_parse_handling)
            self.token_type = STRING if self._value is self._raw else DATE
            return True
        if text in ("{", "["):
            self._steps.append(None if text == "{" else -1)
            return self._found(START_OBJECT, None, _NAME) if text == "{" else self._found(START_ARRAY, None, _VALUE)
        if text == ",":
            self._at -= 1
            return self._found(UNDEFINED, None, _SEPARATOR)
        if text in _WORDS:
            return self._found(*_WORDS[text], _SEPARATOR)
        number = _NUMBER.fullmatch(text)
        if number is None or re.fullmatch("0[0-9]*[89][0-9]*", text):
            raise self.error(f"Unexpected character encountered while parsing value: {text[0]}.")
        if number.lastgroup:
            return self._found(INTEGER, int(text, 16 if number["hex"] else 8 if text[0] == "0" else 10), _SEPARATOR)
        self._found(FLOAT, Fraction(text), _SEPARATOR)
        self._value = Decimal(text) if self.float_parse_handling else float(text)
        return True

    def _dated(self, text: str, dates: int) -> Any:
        value = dated(text, dates)
        if value is text and dates and self.date_format_string:
            try:
                kind: Any = net.DateTime if dates == DATE_TIMES else net.DateTimeOffset
                return kind.parse_exact(text, self.date_format_string, INVARIANT, net.DateTimeStyles.RoundtripKind)
            except net.FormatException:
                pass
        return value

    def _string(self, text: str) -> str:
        def unescaped(escape: re.Match[str]) -> str:
            if len(escape[1]) == 1 and escape[1] not in _ESCAPED:
                raise self.error(f"Bad JSON escape sequence: {escape[0]}.")
            return _ESCAPED.get(escape[1]) or chr(int(escape[1][1:], 16))

        return _LONE_SURROGATE.sub("\ufffd", _ESCAPE.sub(unescaped, text[1:-1])) if "\\" in text else text[1:-1]

    def read_content(self) -> bool:
        """Reads past comments."""
        while self.read() and self.token_type == COMMENT:
            pass
        return self.token_type != NONE

    def skip(self) -> None:
        if self.token_type == PROPERTY_NAME:
            self.read()
        if self.token_type in (START_OBJECT, START_ARRAY) and self._decoded(float) is None:
            depth = self.depth
            while self.read() and self.depth > depth:
                pass

    def read_as(self, name: str) -> Any:
        """ReadAsInt32 and its kin. Null at the end of an array."""
        if not self.read_content() or self.token_type in (NULL, UNDEFINED, END_ARRAY):
            return None
        if self.token_type in (START_OBJECT, START_ARRAY, PROPERTY_NAME, END_OBJECT):
            raise self.error(f"Error reading {name}. Unexpected token.")
        try:
            self._value = self.converted(self._raw, name)
        except net.SystemException:
            raise self.error(f"Could not convert to {name}: {self._raw}.") from None
        self.token_type = NULL if self._value is None else _TOKEN_FOR.get(name, DATE)
        return self._value

    def converted(self, raw: Any, name: str) -> Any:
        if self.date_format_string and name.startswith("DateTime") and isinstance(raw, str):
            raw = self._dated(raw, DATE_TIMES if name == "DateTime" else DATE_TIME_OFFSETS)
        return read_scalar(raw, name)

    def as_parsed(self, data: Any) -> Any:
        """Data from `read_data`, with its dates and fractions as `read` gives them."""
        if isinstance(data, dict):
            return {name: self.as_parsed(value) for name, value in data.items()}
        if isinstance(data, list):
            return [self.as_parsed(item) for item in data]
        if isinstance(data, Fraction):
            return Decimal(data.text) if self.float_parse_handling else float(data)
        return self._dated(data, self.date_parse_handling) if type(data) is str else data

    def read_data(self, fractions: Callable[[str], Any]) -> Any:
        """The value that starts at the current token, as dicts, lists and scalars. Dates are still strings."""
        if self.token_type in (NONE, COMMENT) and not self.read_content():
            raise self.error("Error reading JToken from JsonReader.")
        decoded = self._decoded(fractions) if self.token_type in (START_OBJECT, START_ARRAY) else None
        return self._data(fractions) if decoded is None else decoded

    def _decoded(self, fractions: Any) -> Any:
        """The same by Python's own parser, or None where that would differ."""
        while True:
            try:
                data, end = _DECODERS[fractions].raw_decode(self._text, self._at - 1)
                break
            except json.JSONDecodeError as error:
                is_cut = error.pos > len(self._text) - _LONGEST_WORD or error.msg.startswith("Unterminated")
                if not is_cut or not self._read_more(keep=1):
                    return None
        if _ESCAPED_SURROGATE.search(self._text, self._at, end):
            return None
        self._at = end
        self._found(END_ARRAY if self._steps.pop() == -1 else END_OBJECT, None, _SEPARATOR)
        return data

    def _data(self, fractions: Callable[[str], Any]) -> Any:
        def advance() -> int:
            if not self.read_content():
                raise self.error("Unexpected end of content while loading JSON.")
            return self.token_type

        if self.token_type == START_ARRAY:
            return [self._data(fractions) for _ in iter(advance, END_ARRAY)]
        if self.token_type == START_OBJECT:
            members = {}
            for _ in iter(advance, END_OBJECT):
                name, _ = self._raw, advance()
                members[name] = self._data(fractions)
            return members
        if self.token_type in (END_ARRAY, END_OBJECT, PROPERTY_NAME):
            raise self.error("Error reading JToken from JsonReader. Unexpected token.")
        if self.token_type == FLOAT and isinstance(self._raw, Fraction):
            return fractions(self._raw.text)
        return Undefined() if self.token_type == UNDEFINED else self._raw


_TOKEN_FOR = {"int": INTEGER, "double": FLOAT, "decimal": FLOAT, "string": STRING, "bool": BOOLEAN, "byte[]": BYTES}
