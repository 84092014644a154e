"""Where tables are kept. A store knows places and notes, and nothing of U-SQL's statements."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from ..errors import UsqlError
from ..sql_text import quoted_name
from ..storage import Storage
from .definitions import Note, Table
from .names import Name, Place, shown

_DEFAULT_BUCKETS = 16
_DELTA_NEEDS_MAPPING = re.compile(r"[ ,;{}()\n\t=]")


class Store(ABC):
    def __init__(self, spark: SparkSession, storage: Storage) -> None:
        self.spark = spark
        self.storage = storage

    @abstractmethod
    def children(self, above: Place, levels: int) -> list[str]:
        """The names just below `above`, where a table's place has this many levels."""

    @abstractmethod
    def make_namespace(self, namespace: Place) -> bool:
        """False if it was there already."""

    @abstractmethod
    def drop_namespace(self, namespace: Place) -> None:
        """Does nothing unless it is empty, and `make_namespace` made it."""

    @abstractmethod
    def is_provided(self, namespace: Place) -> bool:
        """Whether the namespace exists, and someone else made it."""

    @abstractmethod
    def note(self, place: Place) -> Note | None: ...

    @abstractmethod
    def set_note(self, place: Place, note: Note | None) -> None: ...

    @abstractmethod
    def inferred(self, place: Place, name: Name) -> Table | None:
        """The definition of a table without a note, if there is one."""

    @abstractmethod
    def create(self, place: Place, table: Table, rows: DataFrame | None) -> None:
        """`rows` have the types that the table holds."""

    @abstractmethod
    def create_marker(self, place: Place, table_format: str) -> None:
        """Makes a place that holds only a note."""

    @abstractmethod
    def read(self, place: Place, table: Table) -> DataFrame: ...

    @abstractmethod
    def rename(self, place: Place, new: Place) -> None: ...

    @abstractmethod
    def drop(self, place: Place) -> None:
        """Does nothing if there is no such table."""

    @abstractmethod
    def folder(self, place: Place) -> str:
        """Where the files of a Parquet table are."""

    @abstractmethod
    def delta_name(self, place: Place) -> str:
        """How SQL names a Delta table."""

    @abstractmethod
    def refresh(self, place: Place, table: Table) -> None:
        """Follows a change to the files of a Parquet table."""

    @abstractmethod
    def analyze(self, place: Place, columns: list[str]) -> None: ...

    def check_format(self, table: Table) -> None:
        if table.format not in ("parquet", "delta"):
            problem = f"{shown(table.name)} is in the format {table.format}, and only parquet and delta can be changed"
            raise UsqlError(f"NotSupportedException: {problem}")
        settings = (self.spark.conf.get(f"spark.sql.{name}", "") or "" for name in ("extensions", "sources.default"))
        if table.format == "delta" and "delta" not in " ".join(settings).lower():
            raise UsqlError(f"NotSupportedException: {shown(table.name)} is a Delta table, but this Spark has no Delta")


def buckets(table: Table) -> tuple[list[str], int] | None:
    """The columns and the count of the table's buckets, if it has any."""
    if table.layout != "bucket" or table.distribution is None or "hash" not in table.distribution.kind:
        return None
    keys = [column for column in table.distribution.keys if column not in table.folder_columns]
    return (keys, table.distribution.buckets or _DEFAULT_BUCKETS) if keys else None


def arranged(table: Table, rows: DataFrame) -> DataFrame:
    """`rows`, spread and sorted as the table's layout asks."""
    spread = buckets(table)
    if spread:
        rows = rows.repartition(spread[1], *map(quoted_name, spread[0]))
    if table.layout is None or table.index is None:
        return rows
    # With the folders' columns first, Spark has no need to sort again as it writes.
    keys = {**dict.fromkeys(table.folder_columns, False), **table.index.keys}
    return rows.sortWithinPartitions(*((F.desc if down else F.asc)(quoted_name(key)) for key, down in keys.items()))


def properties(table: Table) -> dict[str, str]:
    needs_mapping = table.format == "delta" and any(map(_DELTA_NEEDS_MAPPING.search, table.columns))
    return {"delta.columnMapping.mode": "name"} if needs_mapping else {}


def column_list(table: Table) -> str:
    return ", ".join(f"{quoted_name(column)} {table.held_as(column)}" for column in table.columns)


def no_rows(spark: SparkSession, types: dict[str, str]) -> DataFrame:
    return spark.range(0).selectExpr(*(f"CAST(NULL AS {kind}) AS {quoted_name(name)}" for name, kind in types.items()))
