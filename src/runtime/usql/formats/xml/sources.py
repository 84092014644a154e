"""The text of an XML document, from a string, a TextReader, or a Stream in the encoding that it declares."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from ... import net
from ..texts import blocks_of, chunks_of
from .scanner import XmlException

# By how a file starts: with a byte order mark, or with `<`.
_STARTS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0\0\0": "utf-32-le",
    b"\0\0\0<": "utf-32-be",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
}
_DECLARED = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)""")
_HEAD_SIZE = 256


def text_of(source: Any) -> Iterator[str]:
    """A string names a file, as it does for .NET. No address is ever fetched."""
    if source is None:
        raise net.ArgumentNullException("input")
    if isinstance(source, str):
        return _decoded(iter([bytes(net.File.read_all_bytes(source))]))
    return _decoded(blocks_of(source)) if isinstance(source, net.Stream) else chunks_of(source)


def _decoded(blocks: Iterator[bytes]) -> Iterator[str]:
    head = b""
    while len(head) < _HEAD_SIZE and (block := next(blocks, b"")):
        head += block
    decoder = codecs.getincrementaldecoder(_encoding(head))()
    try:
        for block in chain([head], blocks):
            yield net.to_units(decoder.decode(block))
        decoder.decode(b"", final=True)
    except UnicodeError:
        raise XmlException("Invalid character in the given encoding.") from None


def _encoding(head: bytes) -> str:
    marked = next((name for start, name in _STARTS.items() if head.startswith(start)), None)
    declared = _DECLARED.match(head)
    if marked or not declared:
        return marked or "utf-8"
    name = declared[1].decode("latin-1")
    try:
        is_like_ascii = b"<a>".decode(name, "replace") == "<a>"
    except (LookupError, ValueError):
        raise XmlException(f"System does not support '{name}' encoding.") from None
    if not is_like_ascii:
        raise XmlException("There is no Unicode byte order mark. Cannot switch to Unicode.")
    return name
