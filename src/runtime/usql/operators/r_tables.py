"""Tables as bytes that base R reads and writes exactly, which text would not be.

A table is its numbers of columns and rows, the columns' names, their R types, and for each column its NA flags and its
values. Integers have four bytes and doubles eight, little-endian. Strings are their lengths, then all their UTF-8.
"""

from __future__ import annotations

import struct
from collections.abc import Mapping, Sequence
from typing import IO, Any

from ..errors import UsqlError
from . import arrow
from .schemas import ISchema, type_name

_R_TYPES = {
    "bool": "logical",
    **dict.fromkeys(["sbyte", "byte", "short", "ushort", "int"], "integer"),
    **dict.fromkeys(["uint", "long", "ulong", "float", "double", "decimal"], "double"),
    **dict.fromkeys(["string", "char", "Guid"], "character"),
}
_CODES = {"logical": "i", "integer": "i", "double": "d"}
# R has no 64-bit integers, and its smallest 32-bit one is NA.
_EXACT = {"int": 2**31 - 1, "long": 2**53, "ulong": 2**53}


def write_table(file: IO[bytes], schema: ISchema, table: Mapping[str, arrow.Array], count: int) -> None:
    kinds = [type_name(schema[name].kind) for name in table]
    for name, kind in zip(table, kinds):
        if kind not in _R_TYPES:
            raise UsqlError(f"NotSupportedException: R cannot take the column {name}, which is of type {kind}")
    _write(file, "i", [len(table), count])
    _write_strings(file, list(table))
    _write_strings(file, [_R_TYPES[kind] for kind in kinds])
    for (name, array), kind in zip(table.items(), kinds):
        values = arrow.to_list(array)
        if kind in _EXACT and any(value and abs(value) > _EXACT[kind] for value in values):
            raise UsqlError(f"OverflowException: the column {name} has a number that R cannot hold exactly")
        _write(file, "i", [value is None for value in values])
        if _R_TYPES[kind] == "character":
            _write_strings(file, [value or "" for value in values])
        else:
            _write(file, _CODES[_R_TYPES[kind]], [0 if value is None else value for value in values])


def read_table(file: IO[bytes]) -> tuple[dict[str, list[Any]], int]:
    """The columns, and the number of rows."""
    width, count = _read(file, "i", 2)
    table = {}
    for name, r_type in zip(read_strings(file, width), read_strings(file, width)):
        missing = _read(file, "i", count)
        values = read_strings(file, count) if r_type == "character" else _read(file, _CODES[r_type], count)
        typed = map(bool, values) if r_type == "logical" else values
        table[name] = [None if is_missing else value for is_missing, value in zip(missing, typed)]
    return table, count


def read_strings(file: IO[bytes], count: int) -> list[str]:
    return [file.read(length).decode(errors="replace") for length in _read(file, "i", count)]


def _read(file: IO[bytes], code: str, count: int) -> Sequence[Any]:
    layout = struct.Struct(f"<{count}{code}")
    return layout.unpack(file.read(layout.size))


def _write(file: IO[bytes], code: str, values: Sequence[Any]) -> None:
    file.write(struct.pack(f"<{len(values)}{code}", *values))


def _write_strings(file: IO[bytes], texts: Sequence[str]) -> None:
    encoded = [text.encode() for text in texts]
    _write(file, "i", list(map(len, encoded)))
    file.write(b"".join(encoded))
