"""Readers and writers of text."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from .builder import StringBuilder
from .encoding import Encoding, UTF8Encoding, UTF32Encoding
from .errors import ArgumentException, ObjectDisposedException, check_range, given
from .formatting import to_string
from .streams import CHUNK, Stream
from .tuples import IDisposable

_LINE_END = re.compile(r"\r\n?|\n")
#: UTF-32's mark begins with UTF-16's, so it is tried first.
_MARKED = (Encoding.utf8, Encoding.utf32, Encoding.unicode, Encoding.big_endian_unicode, UTF32Encoding(True))


class TextReader(IDisposable):
    """A subclass gives its text piece by piece, from `_more`."""

    _text, _at, _is_open = "", 0, True

    def _more(self) -> str:
        return ""

    def _fill(self) -> bool:
        if not self._is_open:
            raise ObjectDisposedException(None, "Cannot read from a closed TextReader.")
        if self._at == len(self._text):
            self._text, self._at = self._more(), 0
        return bool(self._text)

    def take(self, count: int) -> str:
        """So many characters, or all that are left if those are fewer."""
        pieces = []
        while (count > 0 or not self._is_open) and self._fill():
            pieces.append(self._text[self._at : self._at + count])
            self._at += len(pieces[-1])
            count -= len(pieces[-1])
        return "".join(pieces)

    def peek(self) -> int:
        return ord(self._text[self._at]) if self._fill() else -1

    def read(self, buffer: list[str] | None = None, index: int = 0, count: int | None = None) -> int:
        if count is None:
            unit = self.peek()
            self._at += unit >= 0
            return unit
        target = given(buffer, "buffer")
        check_range(len(target), index, count)
        text = self.take(count)
        target[index : index + len(text)] = text
        return len(text)

    def read_line(self) -> str | None:
        pieces = []
        while self._fill():
            end = _LINE_END.search(self._text, self._at)
            pieces.append(self._text[self._at : end.start() if end else None])
            self._at = end.end() if end else len(self._text)
            if end:
                if end[0] == "\r" and self.peek() == ord("\n"):
                    self._at += 1
                break
        return "".join(pieces) if pieces else None

    def read_to_end(self) -> str:
        return self.take(2**62)

    def close(self) -> None:
        self._is_open = False

    def dispose(self) -> None:
        self.close()


class StringReader(TextReader):
    def __init__(self, s: str) -> None:
        self._text = given(s, "s")


class StreamReader(TextReader):
    def __init__(
        self, stream: Stream, encoding: Encoding = Encoding.utf8, detect_encoding: bool = True, leave_open: bool = False
    ) -> None:
        self.base_stream, self.current_encoding = given(stream, "stream"), given(encoding, "encoding")
        if not stream.can_read:
            raise ArgumentException("Stream was not readable.")
        self._detects, self._leave_open = detect_encoding, leave_open
        self._decode: Callable[[bytes, bool], str] | None = None

    def _after_mark(self, data: bytes) -> bytes:
        """Skips a byte order mark, and takes its encoding if that is to be detected."""
        own = self.current_encoding
        if data[:1] in b"\xef\xff\xfe\0":
            for encoding in (own, *_MARKED) if self._detects else (own,):
                mark = encoding.get_preamble()
                if mark and data.startswith(mark):
                    self.current_encoding = encoding
                    return data[len(mark) :]
        return data

    def _more(self) -> str:
        start = b""
        if self._decode is None:
            start = self._after_mark(self.base_stream.take_all(4))
            self._decode = self.current_encoding.decoder()
        while data := start + self.base_stream.take(CHUNK):
            start = b""
            # .NET Framework drops a character that the end of the stream cuts short.
            if text := self._decode(data, False):
                return text
        return ""

    def read_to_end(self) -> str:
        if self._decode is not None or not self._is_open:
            return super().read_to_end()
        # Most extractors read each record so, with a new reader.
        data = self._after_mark(self.base_stream.take_all())
        if self.current_encoding.code_page == 65001 and data.isascii():
            return data.decode()
        return self.current_encoding.decoder()(data, False)

    @property
    def end_of_stream(self) -> bool:
        return not self._fill()

    def discard_buffered_data(self) -> None:
        self._text, self._at = "", 0
        self._decode = self._decode and self.current_encoding.decoder()

    def close(self) -> None:
        if not self._leave_open:
            self._is_open = False
            self.base_stream.close()


class TextWriter(IDisposable):
    """A subclass takes text through `put`."""

    new_line, _is_open = "\r\n", True

    def put(self, text: str) -> None:
        raise NotImplementedError

    def write(self, value: Any) -> None:
        if not self._is_open:
            raise ObjectDisposedException(None, "Cannot write to a closed TextWriter.")
        self.put(to_string(value))

    def write_line(self, value: Any = None) -> None:
        self.write(to_string(value) + self.new_line)

    def flush(self) -> None: ...

    def close(self) -> None:
        self._is_open = False

    def dispose(self) -> None:
        self.close()


class StringWriter(TextWriter):
    encoding = Encoding.unicode

    def __init__(self, builder: StringBuilder | None = None) -> None:
        self._builder = StringBuilder() if builder is None else builder

    def put(self, text: str) -> None:
        self._builder.append(text)

    def get_string_builder(self) -> StringBuilder:
        return self._builder

    def __str__(self) -> str:
        return str(self._builder)


class StreamWriter(TextWriter):
    """As in .NET, text reaches the stream when 1,024 characters have gathered or on a flush, and never otherwise."""

    def __init__(
        self,
        stream: Stream,
        encoding: Encoding = UTF8Encoding(is_strict=True),  # noqa: B008
        buffer_size: int = 1024,
        leave_open: bool = False,
    ) -> None:
        self.base_stream, self.encoding = given(stream, "stream"), given(encoding, "encoding")
        if not stream.can_write:
            raise ArgumentException("Stream was not writable.")
        self._preamble = b"" if stream.can_seek and stream.position > 0 else bytes(encoding.get_preamble())
        self._size, self._leave_open = max(buffer_size, 128), leave_open
        self._pending = self._half = ""
        self.auto_flush = False

    def put(self, text: str) -> None:
        self._pending += text
        if self.auto_flush:
            self._send(len(self._pending))
        elif len(self._pending) > self._size:
            self._send((len(self._pending) - 1) // self._size * self._size)

    def _send(self, count: int, is_last: bool = False) -> None:
        text, self._pending, self._half = self._half + self._pending[:count], self._pending[count:], ""
        if not is_last and "\ud800" <= text[-1:] <= "\udbff":
            text, self._half = text[:-1], text[-1]
        data, self._preamble = self._preamble + self.encoding.encode(text), b""
        if data:
            self.base_stream.put(data)

    def flush(self) -> None:
        self.write("")
        self._send(len(self._pending), is_last=True)
        self.base_stream.flush()

    def close(self) -> None:
        if self._is_open:
            self.flush()
            if not self._leave_open:
                super().close()
                self.base_stream.close()
