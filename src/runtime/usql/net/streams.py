"""Streams of bytes."""

from __future__ import annotations

import io
from typing import Any, NoReturn

from .encoding import part_of
from .errors import (
    ArgumentOutOfRangeException,
    IOException,
    NotSupportedException,
    ObjectDisposedException,
    check_range,
    given,
)
from .tuples import IDisposable

CHUNK = 1 << 16


class Stream(IDisposable):
    """A subclass overrides .NET's `read` and `write`, or else `take` and `put`, which deal in Python's bytes."""

    can_read = can_write = can_seek = False

    def read(self, buffer: bytearray, offset: int, count: int) -> int:
        check_range(len(given(buffer, "buffer")), offset, count)
        data = self.take(count)
        buffer[offset : offset + len(data)] = data
        return len(data)

    def take(self, count: int) -> bytes:
        """Up to so many bytes, and none only at the end."""
        if type(self).read is Stream.read:
            raise NotSupportedException("Stream does not support reading.")
        buffer = bytearray(count)
        return bytes(buffer[: self.read(buffer, 0, count)])

    def take_all(self, count: int | None = None) -> bytes:
        """So many bytes, or all that are left if those are fewer."""
        data = bytearray()
        while len(data) != count and (piece := self.take(CHUNK if count is None else min(count - len(data), CHUNK))):
            data += piece
        return bytes(data)

    def write(self, buffer: bytearray, offset: int, count: int) -> None:
        self.put(bytes(part_of(buffer, offset, count)))

    def put(self, data: bytes) -> None:
        if type(self).write is Stream.write:
            raise NotSupportedException("Stream does not support writing.")
        self.write(bytearray(data), 0, len(data))

    def read_byte(self) -> int:
        data = self.take(1)
        return data[0] if data else -1

    def write_byte(self, value: int) -> None:
        self.put(bytes([value]))

    def copy_to(self, destination: Stream) -> None:
        given(destination, "destination")
        while data := self.take(CHUNK):
            destination.put(data)

    @property
    def length(self) -> int:
        raise NotSupportedException

    @property
    def position(self) -> int:
        return self.seek(0, io.SEEK_CUR)

    @position.setter
    def position(self, value: int) -> None:
        if value < 0:
            raise ArgumentOutOfRangeException("value", "Non-negative number required.")
        self.seek(value, io.SEEK_SET)

    def seek(self, offset: int, origin: int) -> int:
        raise NotSupportedException("Stream does not support seeking.")

    def set_length(self, value: int) -> None:
        raise NotSupportedException

    def flush(self) -> None: ...

    def close(self) -> None: ...

    def dispose(self) -> None:
        self.close()


class FileStream(Stream):
    """Over any binary file object of Python's. With `keep_open`, closing it only flushes."""

    _is_open, _keep_open = True, False

    def __init__(self, file: Any, keep_open: bool = False) -> None:
        self._file, self._keep_open = file, keep_open
        self.can_read, self.can_write, self.can_seek = file.readable(), file.writable(), file.seekable()

    def _refuse(self, doing: str) -> NoReturn:
        if not self._is_open:
            raise ObjectDisposedException(None, "Cannot access a closed Stream.")
        raise NotSupportedException(f"Stream does not support {doing}.")

    def take(self, count: int) -> bytes:
        return bytes(self._file.read(count)) if self.can_read else self._refuse("reading")

    def take_all(self, count: int | None = None) -> bytes:
        return self.take(-1) if count is None else super().take_all(count)

    def put(self, data: bytes) -> None:
        if not self.can_write:
            self._refuse("writing")
        self._file.write(data)

    @property
    def length(self) -> int:
        position, end = self.position, self._file.seek(0, io.SEEK_END)
        self._file.seek(position)
        return int(end)

    def seek(self, offset: int, origin: int) -> int:
        if not self.can_seek:
            self._refuse("seeking")
        target = offset + (self.length if origin == io.SEEK_END else self._file.tell() if origin == io.SEEK_CUR else 0)
        if target < 0:
            raise IOException("An attempt was made to move the position before the beginning of the stream.")
        self._file.seek(target)
        return int(target)

    def set_length(self, value: int) -> None:
        if value < 0:
            raise ArgumentOutOfRangeException("value", "Non-negative number required.")
        if not self.can_write:
            raise NotSupportedException("Stream does not support writing.")
        position, length = self.position, self.seek(0, io.SEEK_END)
        self.put(bytes(max(value - length, 0)))
        self._file.truncate(value)
        self._file.seek(min(position, value))

    def flush(self) -> None:
        if self.can_write:
            self._file.flush()

    def close(self) -> None:
        self.flush()
        if not self._keep_open:
            self._is_open = self.can_read = self.can_write = self.can_seek = False
            self._file.close()


class MemoryStream(FileStream):
    """One that is made over an array cannot grow, and writes through to the array."""

    can_read = can_seek = True

    def __init__(self, buffer: Any = ..., index: int = 0, count: int | None = None, writable: bool = True) -> None:
        self._array, self._start, self.can_write = None if buffer is ... else buffer, index, writable
        data = (
            b""
            if buffer is ...
            else buffer
            if type(buffer) is bytes and count is None
            else part_of(buffer, index, count)
        )
        self._file = io.BytesIO(bytes(data))

    def put(self, data: bytes) -> None:
        if self._array is not None and self.can_write:
            if self.position + len(data) > self.length:
                raise NotSupportedException("Memory stream is not expandable.")
            if isinstance(self._array, bytearray):
                start = self._start + self.position
                self._array[start : start + len(data)] = data
        super().put(data)

    def to_array(self) -> bytearray:
        return bytearray(self._file.getvalue())

    def write_to(self, stream: Stream) -> None:
        given(stream, "stream").put(self._file.getvalue() if self._is_open else self._refuse("reading"))

    def close(self) -> None:
        """The bytes can still be had."""
        self._is_open = self.can_read = self.can_write = self.can_seek = False
