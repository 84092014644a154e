"""System.BitConverter. `kind` is the C# keyword of a type."""

from __future__ import annotations

from typing import Any

from .binary_io import LAYOUTS, packed
from .errors import ArgumentException, bad_index, given


def get_bytes(kind: str, value: Any) -> bytearray:
    return get_bytes("ushort", ord(value)) if kind == "char" else bytearray(packed(kind, value))


def _part(data: bytearray, start_index: int, length: int) -> bytes:
    if not 0 <= start_index < len(given(data, "value")) or length < 0:
        raise bad_index("startIndex")
    if start_index + length > len(data):
        raise ArgumentException(
            "Destination array is not long enough to copy all the items in the collection. Check array index and length."
        )
    return bytes(data[start_index : start_index + length])


def read(kind: str, data: bytearray, start_index: int = 0) -> Any:
    if kind == "char":
        return chr(read("ushort", data, start_index))
    return LAYOUTS[kind].unpack(_part(data, start_index, LAYOUTS[kind].size))[0]


def to_string(data: bytearray, start_index: int = 0, length: int | None = None) -> str:
    if not given(data, "value") and not start_index and not length:
        return ""
    return _part(data, start_index, len(data) - start_index if length is None else length).hex("-").upper()
