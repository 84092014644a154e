"""What U-SQL knows of a table or a database, and Spark does not. It is stored as JSON beside each of them."""

from __future__ import annotations

import uuid
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..datatypes import spark_type
from .names import Name

Note = dict[str, Any]
# The values of a partition, each in its one spelling as text.
Label = tuple[str, ...]

# A database's note is held by an empty table of this name, in its dbo schema.
DATABASE_MARKER = "usql_database"


def new_id() -> str:
    return str(uuid.uuid4())


class Index(NamedTuple):
    name: str
    # Each column, and whether it descends.
    keys: dict[str, bool]


class Distribution(NamedTuple):
    kind: str
    keys: dict[str, bool]
    buckets: int | None


@dataclass(frozen=True)
class Table:
    name: Name
    columns: dict[str, str]
    format: str
    id: str = field(default_factory=new_id)
    created: str | None = None
    modified: str | None = None
    partitioned_by: list[str] = field(default_factory=list)
    partitions: list[Label] = field(default_factory=list)
    index: Index | None = None
    distribution: Distribution | None = None
    layout: str | None = None
    statistics: dict[str, list[str]] = field(default_factory=dict)
    # Spark's types for the columns of a table of another maker. Its U-SQL types are only inferred from these.
    found_types: dict[str, str] = field(default_factory=dict)
    # Whether the table has a note. If not, its name and partitions are inferred too.
    is_noted: bool = True

    @property
    def folder_columns(self) -> list[str]:
        """The columns by which Spark partitions. It needs one other column, and garbles bytes in a folder's name."""
        types = [self.columns[column] for column in self.partitioned_by]
        return [] if "byte[]" in types or len(types) == len(self.columns) else self.partitioned_by

    def held_as(self, column: str) -> str:
        held = self.found_types.get(column) or spark_type(self.columns[column])
        # Hive's metastore has no partition column without a time zone.
        is_hive_key = self.format != "delta" and column in self.folder_columns
        return "TIMESTAMP" if is_hive_key and held == "TIMESTAMP_NTZ" else held

    @staticmethod
    def from_note(note: Note) -> Table:
        typed = {
            "name": tuple(note["name"]),
            "partitions": [tuple(label) for label in note["partitions"]],
            "index": note["index"] and Index(*note["index"]),
            "distribution": note["distribution"] and Distribution(*note["distribution"]),
        }
        return Table(**{**note, **typed})


class Recorded(NamedTuple):
    """An object that lives in the jobs' code, and that the catalog only lists."""

    kind: str
    schema: str
    name: str
    columns: dict[str, str]
    id: str
    created: str


@dataclass(frozen=True)
class Database:
    name: str
    id: str = field(default_factory=new_id)
    created: str | None = None
    schemas: list[str] = field(default_factory=lambda: ["dbo"])
    objects: list[Recorded] = field(default_factory=list)

    @staticmethod
    def from_note(note: Note) -> Database:
        objects = [Recorded(*each) for each in note["objects"]]
        return Database(note["name"], note["id"], note["created"], note["schemas"], objects)
