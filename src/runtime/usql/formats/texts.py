"""Where the readers take their text from, and where the writers put it."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import Any

from .. import net

NEW_LINE = "\r\n"
_CHUNK = 1 << 16


class Closeable(net.IDisposable):
    def close(self) -> None:
        raise NotImplementedError

    def dispose(self) -> None:
        self.close()


def chunks_of(reader: net.TextReader) -> Iterator[str]:
    return iter(lambda: reader.take(_CHUNK), "")


def blocks_of(stream: net.Stream) -> Iterator[bytes]:
    return iter(lambda: stream.take(_CHUNK), b"")


class TextSink:
    """Over a Stream, a TextWriter, a StringBuilder or Python's StringIO. `encoding` is for a Stream."""

    def __init__(self, target: Any, encoding: net.Encoding | None = None) -> None:
        if target is None:
            raise net.ArgumentNullException("output")
        if isinstance(target, net.Stream):
            target = net.StreamWriter(target, encoding or net.UTF8Encoding())
        else:
            target = net.StringWriter(target) if isinstance(target, net.StringBuilder) else target
            encoding = None if isinstance(target, io.StringIO) else target.encoding
        self._writer = target
        self.encoding_name = encoding.web_name if encoding else None
        self.write, self.flush = target.write, target.flush

    def close(self, closes_target: bool) -> None:
        self._writer.close() if closes_target else self.flush()
