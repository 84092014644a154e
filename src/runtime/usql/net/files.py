"""System.IO.File. A job's deployed resources are in the worker's current directory."""

from __future__ import annotations

import builtins
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .encoding import Encoding, UTF8Encoding
from .enums import FileAccess, FileMode
from .errors import (
    ArgumentException,
    DirectoryNotFoundException,
    FileNotFoundException,
    IOException,
    UnauthorizedAccessException,
    given,
)
from .language import iterator
from .streams import FileStream
from .text_io import StreamReader, StreamWriter
from .unicode import from_units

_FLAGS = {
    FileMode.CreateNew: os.O_CREAT | os.O_EXCL,
    FileMode.Create: os.O_CREAT | os.O_TRUNC,
    FileMode.Open: 0,
    FileMode.OpenOrCreate: os.O_CREAT,
    FileMode.Truncate: os.O_TRUNC,
    FileMode.Append: os.O_CREAT,
}
_ACCESS = {
    FileAccess.Read: (os.O_RDONLY, "rb"),
    FileAccess.Write: (os.O_WRONLY, "wb"),
    FileAccess.ReadWrite: (os.O_RDWR, "r+b"),
}
_UNMARKED = UTF8Encoding(is_strict=True)


def _located(path: str) -> Path:
    """Windows takes either slash, and ignores case."""
    if not given(path, "path").strip():
        raise ArgumentException("Empty path name is not legal.")
    found = Path()
    for part in Path(from_units(path).replace("\\", "/")).parts:
        others = found.iterdir() if found.is_dir() and not (found / part).exists() else ()
        found = next((other for other in others if other.name.lower() == part.lower()), found / part)
    return found


def exists(path: str | None) -> bool:
    return bool(path and path.strip()) and os.path.isfile(_located(path or ""))


def directory_exists(path: str | None) -> bool:
    return bool(path and path.strip()) and os.path.isdir(_located(path or ""))


def current_directory() -> str:
    return os.getcwd()


def open(path: str, mode: int = FileMode.Open, access: int = FileAccess.ReadWrite) -> FileStream:
    file, (flags, letters) = _located(path), _ACCESS[access]
    try:
        descriptor = os.open(file, flags | _FLAGS[mode] | getattr(os, "O_BINARY", 0), 0o666)
        stream = FileStream(builtins.open(descriptor, letters))  # noqa: SIM115
    except (FileNotFoundError, NotADirectoryError):
        if not file.parent.is_dir():
            raise DirectoryNotFoundException(f"Could not find a part of the path '{file.absolute()}'.") from None
        raise FileNotFoundException(f"Could not find file '{file.absolute()}'.", str(file.absolute())) from None
    except (PermissionError, IsADirectoryError):
        raise UnauthorizedAccessException(f"Access to the path '{file.absolute()}' is denied.") from None
    except OSError as error:
        raise IOException(f"{error.strerror}: '{file.absolute()}'.") from None
    stream.seek(0, os.SEEK_END if mode == FileMode.Append else os.SEEK_SET)
    return stream


def open_read(path: str) -> FileStream:
    return open(path, FileMode.Open, FileAccess.Read)


def open_text(path: str, encoding: Encoding = Encoding.utf8, detect_encoding: bool = True) -> StreamReader:
    return StreamReader(open_read(path), encoding, detect_encoding)


def create_text(path: str, append: bool = False, encoding: Encoding = _UNMARKED) -> StreamWriter:
    return StreamWriter(open(path, FileMode.Append if append else FileMode.Create, FileAccess.Write), encoding)


def read_all_bytes(path: str) -> bytearray:
    with open_read(path) as stream:
        return bytearray(stream.take_all())


def read_all_text(path: str, encoding: Encoding = Encoding.utf8) -> str:
    with open_text(path, encoding) as reader:
        return reader.read_to_end()


@iterator
def read_lines(path: str, encoding: Encoding = Encoding.utf8) -> Iterator[str]:
    with open_text(path, encoding) as reader:
        yield from iter(reader.read_line, None)


def read_all_lines(path: str, encoding: Encoding = Encoding.utf8) -> list[str]:
    return list(read_lines(path, encoding))


def write_all_bytes(path: str, data: bytearray) -> None:
    with open(path, FileMode.Create) as stream:
        stream.put(bytes(given(data, "bytes")))


def write_all_text(path: str, contents: str | None, encoding: Encoding = _UNMARKED, append: bool = False) -> None:
    with create_text(path, append, encoding) as writer:
        writer.write(contents)


def write_all_lines(path: str, contents: Iterable[str | None], encoding: Encoding = _UNMARKED) -> None:
    write_all_text(path, "".join(f"{line or ''}\r\n" for line in given(contents, "contents")), encoding)


def delete(path: str) -> None:
    _located(path).unlink(missing_ok=True)
