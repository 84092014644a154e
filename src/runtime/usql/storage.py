"""Every call to Hadoop's FileSystem. The bytes of outputs move inside the JVM, never through Python."""

from __future__ import annotations

import re
import time
import uuid
from collections.abc import Sequence
from contextlib import closing
from datetime import datetime, timedelta
from typing import Any, NamedTuple, cast

from py4j.protocol import Py4JJavaError  # type: ignore[import-untyped]
from pyspark.sql import SparkSession

_COPY_BUFFER_BYTES = 1 << 20
_PARQUET_ROW_GROUP_BYTES = 128 << 20
_SECONDS_FOR_TASKS_TO_END = 5
_SCHEME_AND_HOST = re.compile(r"^([^/]*:(?://[^/]*)?)?.*", re.DOTALL)


class Entry(NamedTuple):
    """A file or folder. `path` is qualified, and not URL-escaped."""

    path: str
    is_folder: bool
    length: int
    modified: datetime

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]


class Storage:
    """The file systems that a session can reach."""

    def __init__(self, spark: SparkSession) -> None:
        self._spark = spark
        self._jvm = cast(Any, spark._jvm)
        self._hadoop = self._jvm.org.apache.hadoop
        self._path = self._hadoop.fs.Path
        self._configuration = spark._jsparkSession.sessionState().newHadoopConf()
        self._systems: dict[str, Any] = {}

    def qualified(self, path: str) -> str:
        return str(self._system(path).makeQualified(self._path(path)).toString())

    def parent(self, path: str) -> str | None:
        parent = self._path(path).getParent()
        return None if parent is None else str(parent.toString())

    def entry(self, path: str) -> Entry | None:
        try:
            return _entry(self._system(path).getFileStatus(self._path(path)))
        except Py4JJavaError as error:
            if error.java_exception.getClass().getSimpleName() == "FileNotFoundException":
                return None
            raise

    def children(self, folder: str) -> list[Entry]:
        """What `folder` holds, by name."""
        entries = sorted(_entry(status) for status in self._system(folder).listStatus(self._path(folder)))
        checksums = {_checksum_of(entry.path) for entry in entries}
        return [entry for entry in entries if entry.path not in checksums]

    def read(self, path: str) -> bytes:
        """All of a small file."""
        content = self._jvm.java.io.ByteArrayOutputStream()
        with closing(self._system(path).open(self._path(path))) as source:
            self._hadoop.io.IOUtils.copyBytes(source, content, _COPY_BUFFER_BYTES, False)
        return bytes(content.toByteArray())

    def make_folder(self, path: str) -> None:
        if not self._system(path).mkdirs(self._path(path)):
            raise OSError(f"cannot create the folder {path}")

    def move(self, source: str, target: str) -> None:
        if not self._system(source).rename(self._path(source), self._path(target)):
            raise OSError(f"cannot move {source} to {target}")

    def delete(self, path: str) -> None:
        self._system(path).delete(self._path(path), True)

    def drop_checksum(self, path: str) -> None:
        """Removes the checksum of the file that `path` replaced, which would make Spark refuse the new one."""
        checksum = _checksum_of(path)
        if checksum is not None:
            self.delete(checksum)

    def join(self, header: bytes, parts: Sequence[str], target: str) -> None:
        """Writes `header` and then each part to `target`."""
        system = self._system(target)
        with closing(system.create(self._path(target), False)) as output:
            output.write(bytearray(header))
            for part in parts:
                with closing(system.open(self._path(part))) as source:
                    self._hadoop.io.IOUtils.copyBytes(source, output, _COPY_BUFFER_BYTES, False)

    def join_parquet(self, parts: Sequence[str], target: str) -> None:
        """Copies the row groups of each part to `target`, without decoding them."""
        parquet = self._jvm.org.apache.parquet.hadoop
        sources = [parquet.util.HadoopInputFile.fromPath(self._path(part), self._configuration) for part in parts]
        with closing(parquet.ParquetFileReader.open(sources[0])) as reader:
            footer = reader.getFileMetaData()
        output = parquet.util.HadoopOutputFile.fromPath(self._path(target), self._configuration)
        mode = getattr(parquet, "ParquetFileWriter$Mode").CREATE
        writer = parquet.ParquetFileWriter(output, footer.getSchema(), mode, _PARQUET_ROW_GROUP_BYTES, 0)
        writer.start()
        for source in sources:
            writer.appendFile(source)
        writer.end(footer.getKeyValueMetaData())

    def alias(self, path: str, name: str) -> tuple[str, dict[str, str]]:
        """Another path for a file, ending in `name`, and the reader options that make it valid. Nothing is copied."""
        table = f"usql{uuid.uuid4().hex}"
        link = str(self._path(path).toUri().toString())
        return f"viewfs://{table}/{name}", {f"fs.viewfs.mounttable.{table}.link./{name}": link}

    def wait_for_writers(self) -> None:
        """Spark reports a failure while the other tasks are still being stopped, and they may yet create folders."""
        tracker = self._spark._jsparkSession.sparkContext().statusTracker()
        deadline = time.monotonic() + _SECONDS_FOR_TASKS_TO_END
        while time.monotonic() < deadline and any(each.numRunningTasks() for each in tracker.getExecutorInfos()):
            time.sleep(0.05)

    def _system(self, path: str) -> Any:
        key = _SCHEME_AND_HOST.sub(r"\1", path)
        if key not in self._systems:
            system = self._path(path).getFileSystem(self._configuration)
            # The plain local file system leaves no checksum files beside the outputs.
            is_checksummed = self._hadoop.fs.ChecksumFileSystem._java_lang_class.isInstance(system)
            self._systems[key] = system.getRawFileSystem() if is_checksummed else system
        return self._systems[key]


def _checksum_of(path: str) -> str | None:
    """Where Hadoop keeps the checksum of a local file."""
    folder, _, name = path.rpartition("/")
    return f"{folder}/.{name}.crc" if path.startswith("file:") else None


def _entry(status: Any) -> Entry:
    modified = datetime(1970, 1, 1) + timedelta(milliseconds=status.getModificationTime())
    return Entry(status.getPath().toString(), status.isDirectory(), status.getLen(), modified)
