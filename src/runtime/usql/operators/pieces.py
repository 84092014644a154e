"""What an extractor reads: a file, or a piece of a large one."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import cached_property
from itertools import chain
from typing import IO, Any

from .. import net
from .interfaces import IUnstructuredReader

_BLOCK_BYTES = 1 << 20
_LINE_FEED = b"\n"


class Piece(IUnstructuredReader):
    """The records of a file that start from `first` and before `last`, or before its end if that is None.

    The stream of a piece, which knows no delimiter, holds whole lines.
    """

    def __init__(self, open_file: Callable[[], IO[bytes]], first: int, last: int | None, files: ExitStack) -> None:
        self._open: Callable[[], IO[bytes]] = lambda: files.enter_context(open_file())
        self._first = first
        self._last = last

    @cached_property
    def base_stream(self) -> net.Stream:
        return net.FileStream(self._window(_LINE_FEED), keep_open=True)

    @cached_property
    def start(self) -> int:
        return _record_start(self._open(), self._first, _LINE_FEED)

    @cached_property
    def length(self) -> int:
        return self._window(_LINE_FEED).seek(0, io.SEEK_END)

    def split(self, delimiter: Iterable[int] | None = None) -> Iterator[net.Stream]:
        end = bytes(delimiter or ())
        return map(net.MemoryStream, chain.from_iterable(_records(self._window(end or _LINE_FEED), end)))

    def _window(self, delimiter: bytes) -> IO[bytes]:
        file = self._open()
        if self._first == 0 and self._last is None:
            return file
        stop = file.seek(0, io.SEEK_END) if self._last is None else _record_start(file, self._last, delimiter)
        return io.BufferedReader(_Window(file, _record_start(file, self._first, delimiter), stop))


def _records(file: IO[bytes], delimiter: bytes) -> Iterator[list[bytes]]:
    """The records, a block at a time. Nothing follows the last delimiter."""
    rest = b""
    while block := file.read(max(_BLOCK_BYTES, len(rest))):
        data = rest + block
        if delimiter:
            records = data.split(delimiter)
            rest = records.pop()
        else:
            # A carriage return at the very end may have its line feed in the next block.
            cut = max(data.rfind(b"\n"), data.rfind(b"\r", 0, -1)) + 1
            records, rest = data[:cut].splitlines(), data[cut:]
        yield records
    if rest:
        yield [rest] if delimiter else rest.splitlines()


def _record_start(file: IO[bytes], offset: int, delimiter: bytes) -> int:
    """Where the first record starts that does not start before `offset`."""
    if offset == 0:
        return 0
    position = file.seek(max(0, offset - len(delimiter)))
    record = next(chain.from_iterable(_records(file, delimiter)), b"")
    return min(position + len(record) + len(delimiter), file.seek(0, io.SEEK_END))


class _Window(io.RawIOBase):
    def __init__(self, file: IO[bytes], start: int, stop: int) -> None:
        self._file = file
        self._start = start
        self._length = stop - start
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + (0, self._position, self._length)[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        self._file.seek(self._start + self._position)
        data = self._file.read(max(0, min(len(buffer), self._length - self._position)))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)
