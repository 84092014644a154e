"""The static members of System.Enum."""

from __future__ import annotations

import functools
import re
from typing import Any

from .boxes import box, get_type
from .errors import ArgumentException, FormatException, given
from .number_format import format_number
from .number_parse import parse as parse_number
from .outs import Out, attempt
from .reflection import Type, type_of
from .unicode import WHITE_SPACE


@functools.cache
def _members(of: Type) -> dict[str, int]:
    """In the order of their values, taken as unsigned."""
    if not given(of, "enumType").is_enum:
        raise ArgumentException("Type provided must be an Enum.", "enumType")
    found = [
        (name, value) for name, value in vars(of.cls).items() if type(value) is int and not re.match("_.*_$", name)
    ]
    return {re.sub(r"(?<=[a-z])_$", "", name): value for name, value in sorted(found, key=lambda pair: pair[1] % 2**64)}


def get_names(of: Type) -> list[str]:
    return list(_members(of))


def get_values(of: Type) -> list[Any]:
    return [box(value, of) for value in _members(of).values()]


def get_name(of: Type, value: int) -> str | None:
    return next((name for name, number in _members(of).items() if number == given(value, "value")), None)


def is_defined(of: Type, value: Any) -> bool:
    if get_type(given(value, "value")) not in (of, type_of("string"), type_of(getattr(of.cls, "_underlying_", "int"))):
        raise ArgumentException("Enum underlying type and the object must be same type or object must be a String.")
    return value in _members(of) if isinstance(value, str) else get_name(of, value) is not None


def to_string(of: Type, value: int, format: str | None = None) -> str:
    letter, underlying = (format or "G").upper(), of.cls._underlying_
    if letter not in ("G", "F", "D", "X"):
        raise FormatException('Format String can be only "G", "g", "X", "x", "F", "f", "D" or "d".')
    if letter == "X":
        return format_number(value, underlying, f"X{len(format_number(-1, underlying, 'X'))}")
    name = None if letter == "D" else get_name(of, value)
    if name or letter == "D" or not (letter == "F" or of.cls._flags_):
        return name or str(int(value))
    names: list[str] = []
    rest = int(value)
    for flag, number in reversed(_members(of).items()):
        if number and rest & number == number:
            names.insert(0, flag)
            rest -= number
    return ", ".join(names) if names and not rest else str(int(value))


def parse(of: Type, value: str | None, ignore_case: bool = False) -> Any:
    text = given(value, "value").strip(WHITE_SPACE)
    if not text:
        raise ArgumentException("Must specify valid information for parsing in the string.")
    if re.fullmatch(r"[-+]?[0-9]+", text):
        return box(parse_number(of.cls._underlying_, text), of)
    spelt = str.lower if ignore_case else str
    numbers = {spelt(name): number for name, number in reversed(_members(of).items())}
    total = 0
    for name in text.split(","):
        number = numbers.get(spelt(name.strip(WHITE_SPACE)))
        if number is None:
            raise ArgumentException(f"Requested value '{text}' was not found.")
        total |= number
    return box(total, of)


def try_parse(of: Type, value: str | None, result: Out, ignore_case: bool = False) -> bool:
    _members(of)
    return attempt(lambda: int(parse(of, value, ignore_case)), result, 0)
