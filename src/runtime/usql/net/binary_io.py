"""BinaryReader and BinaryWriter."""

from __future__ import annotations

import math
import struct
from decimal import Decimal
from typing import Any

from . import decimal_parts
from .encoding import Encoding
from .errors import (
    ArgumentException,
    ArgumentOutOfRangeException,
    EndOfStreamException,
    FormatException,
    IOException,
    ObjectDisposedException,
    given,
)
from .streams import MemoryStream, Stream
from .tuples import IDisposable

LAYOUTS = {
    kind: struct.Struct(f"<{code}")
    for kind, code in zip(
        ["bool", "sbyte", "byte", "short", "ushort", "int", "uint", "long", "ulong", "float", "double"], "?bBhHiIqQfd"
    )
}


def packed(kind: str, value: Any) -> bytes:
    """.NET's NaN has its sign bit set."""
    return LAYOUTS[kind].pack(math.copysign(value, -1) if math.isnan(value) else value)


class _OverStream(IDisposable):
    _needs = "can_read"

    def __init__(self, stream: Stream, encoding: Encoding = Encoding.utf8, leave_open: bool = False) -> None:
        self.base_stream, self._encoding = given(stream, "stream"), given(encoding, "encoding")
        self._leave_open = leave_open
        if not getattr(stream, self._needs):
            raise ArgumentException(f"Stream was not {'readable' if self._needs == 'can_read' else 'writable'}.")

    def close(self) -> None:
        if self._leave_open:
            self.base_stream.flush()
        else:
            self.base_stream.close()

    def dispose(self) -> None:
        self.close()


def _reading(kind: str) -> Any:
    return lambda self: LAYOUTS[kind].unpack(self._exactly(LAYOUTS[kind].size))[0]


class BinaryReader(_OverStream):
    def close(self) -> None:
        super().close()
        self.base_stream = MemoryStream()
        self.base_stream.close()

    def _exactly(self, count: int) -> bytes:
        data = self.base_stream.take_all(count)
        if len(data) < count:
            raise EndOfStreamException("Unable to read beyond the end of the stream.")
        return data

    read_boolean, read_sbyte, read_byte = map(_reading, ("bool", "sbyte", "byte"))
    read_int16, read_int32, read_int64 = map(_reading, ("short", "int", "long"))
    read_uint16, read_uint32, read_uint64 = map(_reading, ("ushort", "uint", "ulong"))
    read_single, read_double = map(_reading, ("float", "double"))

    def read_decimal(self) -> Decimal:
        try:
            return decimal_parts.from_bits(list(struct.unpack("<4i", self._exactly(16))))
        except ArgumentException as error:
            raise IOException(
                "Decimal byte array constructor requires an array of valid decimal bytes.", error
            ) from None

    def _check(self, count: int) -> None:
        if count < 0:
            raise ArgumentOutOfRangeException("count", "Non-negative number required.")
        if not self.base_stream.can_read:
            raise ObjectDisposedException(None, "Cannot access a closed file.")

    def read_bytes(self, count: int) -> bytearray:
        self._check(count)
        return bytearray(self.base_stream.take_all(count))

    def read_chars(self, count: int) -> list[str]:
        self._check(count)
        decode, text = self._encoding.decoder(), ""
        while len(text) < count and (data := self.base_stream.take(1)):
            text += decode(data, False)
        if len(text) > count:
            raise ArgumentException("The output char buffer is too small to contain the decoded characters.", "chars")
        return list(text)

    def read(self) -> int:
        return next(map(ord, self.read_chars(1)), -1)

    def read_char(self) -> str:
        unit = self.read()
        if unit < 0:
            raise EndOfStreamException("Unable to read beyond the end of the stream.")
        return chr(unit)

    def peek_char(self) -> int:
        self._check(0)
        if not self.base_stream.can_seek:
            return -1
        position, unit = self.base_stream.position, self.read()
        self.base_stream.position = position
        return unit

    def read_string(self) -> str:
        """After its length in bytes, seven bits at a time."""
        length = 0
        for shift in range(0, 35, 7):
            (byte,) = self._exactly(1)
            length |= (byte & 0x7F) << shift
            if byte < 0x80:
                return self._encoding.get_string(self._exactly(length))
        raise FormatException("Too many bytes in what should have been a 7 bit encoded Int32.")


class BinaryWriter(_OverStream):
    _needs = "can_write"

    def write(self, value: Any, kind: str) -> None:
        """`kind` is the C# type of the overload."""
        given(value, "value")
        if kind in LAYOUTS:
            data = packed(kind, value)
        elif kind == "decimal":
            data = struct.pack("<4i", *decimal_parts.get_bits(value))
        else:
            data = bytes(value) if kind == "byte[]" else self._encoding.encode("".join(value))
        if kind == "string":
            length = len(data)
            while length >= 0x80:
                self.base_stream.write_byte(length & 0x7F | 0x80)
                length >>= 7
            self.base_stream.write_byte(length)
        self.base_stream.put(data)

    def flush(self) -> None:
        self.base_stream.flush()
