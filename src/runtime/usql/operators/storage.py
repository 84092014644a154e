"""The calls to Hadoop's FileSystem that only user code needs."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from ..storage import Storage


class OperatorStorage(Storage):
    def download(self, path: str, target: Path) -> None:
        local = self._path(self._jvm.java.io.File(str(target)).toURI())
        self._system(path).copyToLocalFile(False, self._path(path), local, True)

    def join_chunks(self, parts: Sequence[str], chunk_bytes: int, target: str) -> None:
        """Joins text files whose rows are `chunk_bytes` long, but for each file's last, and drops the row ends."""
        system = self._system(target)
        copy = self._jvm.org.apache.commons.io.IOUtils.copyLarge
        with closing(system.create(self._path(target), False)) as output:
            for part in parts:
                length = system.getFileStatus(self._path(part)).getLen()
                with closing(system.open(self._path(part))) as source:
                    for start in range(0, length, chunk_bytes + 1):
                        copy(source, output, 0, min(chunk_bytes, length - start - 1))
                        source.read()
