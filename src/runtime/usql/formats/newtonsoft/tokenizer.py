"""JSON, and the JavaScript that Json.NET lets pass, a token at a time."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Any

from ... import net
from ..texts import Closeable, chunks_of
from ..values import INVARIANT
from .scalars import (
    DATE_TIMES,
    Fraction,
    JsonReaderException,
    dated,
    path_step,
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
_NUMBER = re.compile(
    r"(?P<integer>-?[0-9]+)|(?P<hex>0[xX][0-9a-fA-F]+)|-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|NaN|-?Infinity"
)
_WORDS = {"true": (BOOLEAN, True), "false": (BOOLEAN, False), "null": (NULL, None), "undefined": (UNDEFINED, None)}

# What may come next.
VALUE, NAME, SEPARATOR = range(3)


class Tokenizer(Closeable):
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
        self._expected = VALUE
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
                if text == "}" and self._expected == VALUE:
                    raise self.error("Unexpected character encountered while parsing value: }.")
                steps.pop()
                return self._found(END_ARRAY if text == "]" else END_OBJECT, None, SEPARATOR)
            if self._expected == NAME:
                return self._name(group, text)
            if self._expected == VALUE or (not steps and self.support_multiple_content and text != ","):
                return self._start_value(group, text)
            if not steps and not self.support_multiple_content:
                raise self.error(f"Additional text encountered after finished reading JSON content: {text[0]}.")
            if text != ",":
                raise self.error(f"After parsing a value an unexpected character was encountered: {text[0]}.")
            self._expected = NAME if steps and not isinstance(steps[-1], int) else VALUE

    def _name(self, group: str, text: str) -> bool:
        if group != "string" and not re.fullmatch(r"[\w$]+", text):
            raise self.error(f"Invalid property identifier character: {text[0]}.")
        name, after = self._string(text) if group == "string" else text, self._match(_COLON)[1]
        if after != ":":
            raise self.error(f"Invalid character after parsing property name. Expected ':' but got: {after}.")
        self._steps[-1] = name
        return self._found(PROPERTY_NAME, name, VALUE)

    def _start_value(self, group: str, text: str) -> bool:
        if self._steps and isinstance(self._steps[-1], int):
            self._steps[-1] += 1
        if group == "string":
            self._found(STRING, self._string(text), SEPARATOR)
            self._value = self._dated(self._raw, self.date_parse_handling)
            self.token_type = STRING if self._value is self._raw else DATE
            return True
        if text in ("{", "["):
            self._steps.append(None if text == "{" else -1)
            return self._found(START_OBJECT, None, NAME) if text == "{" else self._found(START_ARRAY, None, VALUE)
        if text == ",":
            self._at -= 1
            return self._found(UNDEFINED, None, SEPARATOR)
        if text in _WORDS:
            return self._found(*_WORDS[text], SEPARATOR)
        number = _NUMBER.fullmatch(text)
        if number is None or re.fullmatch("0[0-9]*[89][0-9]*", text):
            raise self.error(f"Unexpected character encountered while parsing value: {text[0]}.")
        if number.lastgroup:
            return self._found(INTEGER, int(text, 16 if number["hex"] else 8 if text[0] == "0" else 10), SEPARATOR)
        self._found(FLOAT, Fraction(text), SEPARATOR)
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
