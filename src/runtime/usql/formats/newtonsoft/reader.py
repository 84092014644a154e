"""JsonTextReader: beyond single tokens, typed values and whole objects."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ... import net
from .scalars import (
    DATE_TIME_OFFSETS,
    DATE_TIMES,
    Fraction,
    Undefined,
    read_scalar,
)
from .tokenizer import (
    BOOLEAN,
    BYTES,
    COMMENT,
    DATE,
    END_ARRAY,
    END_OBJECT,
    FLOAT,
    INTEGER,
    NONE,
    NULL,
    PROPERTY_NAME,
    SEPARATOR,
    START_ARRAY,
    START_OBJECT,
    STRING,
    UNDEFINED,
    Tokenizer,
)

_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_DECODERS = {kind: json.JSONDecoder(parse_float=kind, strict=False) for kind in (float, Decimal, Fraction)}
# An error this close to the end of the buffer may only mean that a word was cut short.
_LONGEST_WORD = 16
_TOKEN_FOR = {"int": INTEGER, "double": FLOAT, "decimal": FLOAT, "string": STRING, "bool": BOOLEAN, "byte[]": BYTES}


class JsonTextReader(Tokenizer):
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
        self._found(END_ARRAY if self._steps.pop() == -1 else END_OBJECT, None, SEPARATOR)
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
