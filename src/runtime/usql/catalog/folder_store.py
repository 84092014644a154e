"""The catalog below a data root: a folder for each table. It names no absolute path, and so can be moved.

The session's own catalog is not touched: a trial run must not meet the real tables of the same names.
"""

from __future__ import annotations

import json

from pyspark.sql import DataFrame, SparkSession

from ..sql_text import quoted_name
from ..storage import Storage
from .definitions import Note, Table
from .names import Name, Place, refusal
from .store import Store, arranged, column_list, no_rows, properties

CATALOG_FOLDER = "_usql-catalog"
_NOTE = "_usql.json"
# Not every file system can move one file over another. Until it has been moved, a new note is read from here.
_NEXT_NOTE = "_usql.next.json"


class FolderStore(Store):
    def __init__(self, spark: SparkSession, storage: Storage, root: str) -> None:
        super().__init__(spark, storage)
        self._root = storage.qualified(root)

    def children(self, above: Place, levels: int) -> list[str]:
        entries = self.storage.children(self.folder(above)) if self._exists(above) else []
        return [entry.name for entry in entries if entry.is_folder]

    def make_namespace(self, namespace: Place) -> bool:
        is_new = not self._exists(namespace)
        self.storage.make_folder(self.folder(namespace))
        return is_new

    def drop_namespace(self, namespace: Place) -> None:
        for depth in range(len(namespace), -1, -1):
            if self._exists(namespace[:depth]) and not self.storage.children(self.folder(namespace[:depth])):
                self.storage.delete(self.folder(namespace[:depth]))

    def is_provided(self, namespace: Place) -> bool:
        return False

    def note(self, place: Place) -> Note | None:
        path = next((self.folder((*place, name)) for name in (_NOTE, _NEXT_NOTE) if self._exists((*place, name))), None)
        try:
            return None if path is None else dict(json.loads(self.storage.read(path)))
        except ValueError as error:
            raise refusal(f"{path} is damaged: {error}") from None

    def set_note(self, place: Place, note: Note | None) -> None:
        current, following = self.folder((*place, _NOTE)), self.folder((*place, _NEXT_NOTE))
        self.storage.delete(following)
        self.storage.join(json.dumps(note, indent=2).encode(), [], following)
        self.storage.delete(current)
        self.storage.move(following, current)

    def inferred(self, place: Place, name: Name) -> Table | None:
        if self._exists(place):
            raise refusal(f"{self.folder(place)} is no table, since it has no {_NOTE}")
        return None

    def create(self, place: Place, table: Table, rows: DataFrame | None) -> None:
        if rows is None and table.format == "parquet":
            self.storage.make_folder(self.folder(place))
            return
        rows = rows or no_rows(self.spark, {column: table.held_as(column) for column in table.columns})
        writer = arranged(table, rows).write.format(table.format).options(**properties(table))
        if table.folder_columns:
            writer = writer.partitionBy(*table.folder_columns)
        writer.save(self.folder(place))

    def create_marker(self, place: Place, table_format: str) -> None:
        self.storage.make_folder(self.folder(place))

    def read(self, place: Place, table: Table) -> DataFrame:
        self.check_format(table)
        reader = self.spark.read.format(table.format)
        if table.format == "parquet":
            # The data root may have a `[` in its name.
            reader = reader.schema(column_list(table)).option("__globPaths__", "false")
        return reader.load(self.folder(place))

    def rename(self, place: Place, new: Place) -> None:
        # Hadoop would move the one folder into the other.
        if self._exists(new):
            raise FileExistsError(self.folder(new))
        self.storage.move(self.folder(place), self.folder(new))

    def drop(self, place: Place) -> None:
        self.storage.delete(self.folder(place))

    def folder(self, place: Place) -> str:
        return "/".join([self._root, *place])

    def delta_name(self, place: Place) -> str:
        return f"delta.{quoted_name(self.folder(place))}"

    def refresh(self, place: Place, table: Table) -> None:
        """Each read lists the folder afresh."""

    def analyze(self, place: Place, columns: list[str]) -> None:
        """Spark takes statistics only from a metastore."""

    def _exists(self, place: Place) -> bool:
        return self.storage.entry(self.folder(place)) is not None
