"""System.IO.Compression."""

from __future__ import annotations

import io
import zipfile
import zlib

from .enums import CompressionMode, ZipArchiveMode
from .errors import InvalidDataException, NotSupportedException, Unsupported, given
from .streams import CHUNK, FileStream, Stream
from .tuples import IDisposable


class DeflateStream(Stream):
    _window = -zlib.MAX_WBITS

    def __init__(self, stream: Stream, mode: int, leave_open: bool = False) -> None:
        self.base_stream, self._leave_open = given(stream, "stream"), leave_open
        self.can_write = mode == CompressionMode.Compress
        self.can_read = not self.can_write
        self._inflater = zlib.decompressobj(self._window)
        self._deflater: zlib._Compress | None = None

    def take(self, count: int) -> bytes:
        """.NET Framework stops after the first member, and does not notice one that is cut short."""
        if not self.can_read:
            raise NotSupportedException("Reading from the compression stream is not supported.")
        data = b""
        while len(data) < count and not self._inflater.eof:
            packed = self._inflater.unconsumed_tail or self.base_stream.take(CHUNK)
            try:
                more = self._inflater.decompress(packed, count - len(data))
            except zlib.error:
                raise InvalidDataException from None
            if not packed and not more:
                break
            data += more
        return data

    def put(self, data: bytes) -> None:
        if not self.can_write:
            raise NotSupportedException("Writing to the compression stream is not supported.")
        if data:
            self._deflater = self._deflater or zlib.compressobj(wbits=self._window)
            self.base_stream.put(self._deflater.compress(data))

    def close(self) -> None:
        if self._deflater:
            self.base_stream.put(self._deflater.flush())
        self._deflater, self.can_read, self.can_write = None, False, False
        if not self._leave_open:
            self.base_stream.close()


class GZipStream(DeflateStream):
    _window = 16 + zlib.MAX_WBITS


class _SeekableFile(io.RawIOBase):
    def __init__(self, stream: Stream) -> None:
        self._stream = stream

    def read(self, size: int = -1) -> bytes:
        return self._stream.take_all(None if size < 0 else size)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._stream.seek(max(offset, -self._stream.length), whence)

    def seekable(self) -> bool:
        return True


class ZipArchiveEntry:
    def __init__(self, archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> None:
        self._archive, self._info = archive, info
        self.full_name, self.length, self.compressed_length = info.orig_filename, info.file_size, info.compress_size
        self.name = self.full_name.replace("\\", "/").rpartition("/")[2]

    def open(self) -> Stream:
        return FileStream(self._archive.open(self._info))

    def __str__(self) -> str:
        return self.full_name


class ZipArchive(IDisposable):
    def __init__(self, stream: Stream, mode: int = 0, leave_open: bool = False) -> None:
        if mode != ZipArchiveMode.Read:
            raise Unsupported("A ZipArchive can only be read.")
        self._stream, self._leave_open = given(stream, "stream"), leave_open
        try:
            archive = zipfile.ZipFile(_SeekableFile(stream) if stream.can_seek else io.BytesIO(stream.take_all()))
        except zipfile.BadZipFile:
            raise InvalidDataException("End of Central Directory record could not be found.") from None
        self.entries = [ZipArchiveEntry(archive, info) for info in archive.infolist()]

    def get_entry(self, name: str) -> ZipArchiveEntry | None:
        return next((entry for entry in self.entries if entry.full_name == name), None)

    def dispose(self) -> None:
        if not self._leave_open:
            self._stream.close()
