"""Any value as text, and composite formats."""

from __future__ import annotations

import functools
import re
from decimal import Decimal
from typing import Any

from . import enum_names
from .boxes import get_type
from .errors import FormatException, given
from .number_format import format_number

_ITEM = re.compile(r"\{\{|\}\}|\{([0-9]+) *(?:, *(-?[0-9]+) *)?(?::((?:[^{}]|\{\{|\}\})*))?\}|[{}]")


def to_string(value: Any, format: str | None = None, provider: Any = None) -> str:
    """As concatenation and composite formats show a value, so null is empty."""
    kind: Any = type(value)
    if kind is str or value is None:
        return value or ""
    if kind is bool or (kind is int and not format) or isinstance(value, str):
        return str(value)
    if isinstance(value, (int, float, Decimal)):
        of = get_type(value)
        return (
            enum_names.to_string(of, int(value), format)
            if of.is_enum
            else format_number(value, of.key, format, provider)
        )
    if (format or provider) and _is_formattable(kind):
        return value.to_string(format, provider) or ""
    if kind.__str__ is object.__str__ or isinstance(value, (bytes, bytearray)):
        return str(get_type(value))
    return value.__str__() or ""


@functools.cache
def _is_formattable(kind: type) -> bool:
    code = getattr(getattr(kind, "to_string", None), "__code__", None)
    return code is not None and code.co_argcount == 3


@functools.lru_cache(maxsize=512)
def _parts(text: str) -> list[str | tuple[int, int, str | None]]:
    parts: list[str | tuple[int, int, str | None]] = []
    end = 0
    for item in _ITEM.finditer(text):
        if len(item[0]) == 1:
            raise FormatException("Input string was not in a correct format.")
        parts.append(text[end : item.start()])
        inner = item[3] and item[3].replace("{{", "{").replace("}}", "}")
        parts.append((int(item[1]), int(item[2] or 0), inner) if item[1] else item[0][0])
        end = item.end()
    return [*parts, text[end:]]


def format(format: str | None, *args: Any, provider: Any = None) -> str:
    """string.Format."""
    pieces = []
    for part in _parts(given(format, "format")):
        if isinstance(part, str):
            pieces.append(part)
            continue
        index, width, inner = part
        if index >= len(args):
            raise FormatException(
                "Index (zero based) must be greater than or equal to zero and less than the size of the argument list."
            )
        text = to_string(args[index], inner, provider)
        pieces.append(text.rjust(width) if width > 0 else text.ljust(-width))
    return "".join(pieces)
