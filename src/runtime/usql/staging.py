"""Outputs wait in a staging folder, and take their places together once the job has succeeded."""

from __future__ import annotations

import itertools
import re
import tempfile
import uuid
from pathlib import Path
from typing import NamedTuple

from .errors import UsqlError, explain
from .storage import Storage

# The start of the names of the library's own folders, which no file set looks into.
OWN_PREFIX = "_usql-"
_SPARK_PART = re.compile(r"part-.*|_SUCCESS|_(committed|started)_.*|\..*\.crc")


class _Output(NamedTuple):
    staged: str
    line: int


class Staging:
    """The outputs of one job."""

    def __init__(self, storage: Storage, protected: str | None = None, *, keeps_nothing: bool = False) -> None:
        self._keeps_nothing = keeps_nothing
        self._storage = storage
        self._protected = protected and storage.qualified(protected).rstrip("/") + "/"
        self._name = f"{OWN_PREFIX}staging-{uuid.uuid4().hex}"
        self._numbers = itertools.count()
        self._folders: set[str] = set()
        self._outputs: dict[str, _Output] = {}

    @property
    def targets(self) -> dict[str, int]:
        """Where the outputs go, each with its U-SQL line."""
        return {target: output.line for target, output in self._outputs.items()}

    def scratch(self, near: str, line: int = 0) -> str:
        """An unused path from which a rename reaches `near`. It lies in a folder that exists already."""
        if self._keeps_nothing:
            near = "file:/" + Path(tempfile.gettempdir(), "output").as_posix().lstrip("/")
        folder = f"{self._existing_folder(self._storage.qualified(near), line).rstrip('/')}/{self._name}"
        if folder not in self._folders:
            self._storage.make_folder(folder)
            self._folders.add(folder)
        return f"{folder}/{next(self._numbers)}"

    def add(self, staged: str, target: str, line: int) -> None:
        """Has the file or folder `staged`, which lies at or below a scratch path, become `target` at the end."""
        target = self._storage.qualified(target)
        if target in self._outputs:
            raise UsqlError(f"IOException: the job writes {target} twice", line)
        if self._protected and f"{target}/".startswith(self._protected):
            raise UsqlError(f"UnauthorizedAccessException: writing {target} would change the archived output", line)
        existing = self._storage.entry(target)
        if existing and existing.is_folder and not self._holds_only_parts(target):
            raise UsqlError(f"IOException: cannot write {target}, which is a folder that holds other files", line)
        self._outputs[target] = _Output(staged, line)

    def commit(self) -> None:
        """Moves every output into place. If one move fails, the earlier ones are undone."""
        if self._keeps_nothing:
            return
        moves: list[tuple[str, str]] = []
        new_folders: list[str] = []
        try:
            for target, output in self._outputs.items():
                try:
                    self._place(output.staged, target, moves, new_folders)
                except Exception as error:
                    raise UsqlError(f"IOException: cannot write {target}: {explain(error)[1]}", output.line) from error
        except BaseException:
            # Should undoing fail too, the staging folders hold the only copy of the old files: keep them.
            folders, self._folders = self._folders, set()
            for source, destination in reversed(moves):
                self._storage.move(destination, source)
            for folder in reversed(new_folders):
                if self._storage.entry(folder) and not self._storage.children(folder):
                    self._storage.delete(folder)
            self._folders = folders
            raise
        for target in self._outputs:
            self._storage.drop_checksum(target)

    def clean_up(self, *, failed: bool) -> None:
        if failed and self._folders:
            self._storage.wait_for_writers()
        for folder in self._folders:
            self._storage.delete(folder)

    def _place(self, staged: str, target: str, moves: list[tuple[str, str]], new_folders: list[str]) -> None:
        for folder in reversed(self._missing_folders(target)):
            self._storage.make_folder(folder)
            new_folders.append(folder)
        replaced = [(target, f"{staged}.replaced")] if self._storage.entry(target) else []
        for source, destination in [*replaced, (staged, target)]:
            self._storage.move(source, destination)
            moves.append((source, destination))

    def _missing_folders(self, path: str) -> list[str]:
        """The folders above `path` that do not exist, innermost first."""
        missing = []
        folder = self._storage.parent(path)
        while folder is not None and self._storage.entry(folder) is None:
            missing.append(folder)
            folder = self._storage.parent(folder)
        return missing

    def _existing_folder(self, path: str, line: int) -> str:
        outermost_new = [path, *self._missing_folders(path)][-1]
        folder = self._storage.parent(outermost_new) or outermost_new
        entry = self._storage.entry(folder)
        if entry and not entry.is_folder:
            raise UsqlError(f"IOException: cannot write below {folder}, which is a file", line)
        return folder

    def _holds_only_parts(self, folder: str) -> bool:
        return all(
            not child.is_folder and _SPARK_PART.fullmatch(child.name) for child in self._storage.children(folder)
        )
