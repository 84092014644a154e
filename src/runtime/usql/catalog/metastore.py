"""The session's own catalog. Tables are managed tables, with their notes in their properties."""

from __future__ import annotations

import json
import re
import zlib
from urllib.parse import unquote

from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame

from ..sql_text import quoted_name, string
from .conversions import inferred_type, types_of
from .definitions import Note, Table
from .names import Name, Place
from .store import Store, arranged, buckets, column_list, properties

_OUR_NAMESPACE = "Holds the tables of converted U-SQL jobs"
_NOTE = "usql.definition"
# Hive's metastore takes 4000 characters in a property.
_NOTE_PIECE = re.compile(".{1,3900}")


def _sql_name(place: Place) -> str:
    return ".".join(map(quoted_name, place))


def _listed(columns: list[str]) -> str:
    return f"({', '.join(map(quoted_name, columns))})"


def _pairs(values: dict[str, str]) -> str:
    return f"({', '.join(f'{string(key)} = {string(text)}' for key, text in values.items())})"


class Metastore(Store):
    def children(self, above: Place, levels: int) -> list[str]:
        if len(above) == levels - 1:
            return self._tables(above) if self.spark.catalog.databaseExists(_sql_name(above)) else []
        listing = f"SCHEMAS IN {_sql_name(above)}" if above else {2: "SCHEMAS", 3: "CATALOGS"}[levels]
        return [row[0].strip("`") for row in self.spark.sql(f"SHOW {listing}").collect()]

    def make_namespace(self, namespace: Place) -> bool:
        # Asking first spares a user who may use the namespace, but not create one.
        if self.spark.catalog.databaseExists(_sql_name(namespace)):
            return False
        self.spark.sql(f"CREATE SCHEMA IF NOT EXISTS {_sql_name(namespace)} COMMENT {string(_OUR_NAMESPACE)}")
        return True

    def drop_namespace(self, namespace: Place) -> None:
        if self._comment(namespace) == _OUR_NAMESPACE and not self._tables(namespace):
            self.spark.sql(f"DROP SCHEMA IF EXISTS {_sql_name(namespace)} RESTRICT")

    def is_provided(self, namespace: Place) -> bool:
        return self._comment(namespace) not in (None, _OUR_NAMESPACE)

    def note(self, place: Place) -> Note | None:
        if not self._exists(place):
            return None
        found = {row[0]: row[1] for row in self.spark.sql(f"SHOW TBLPROPERTIES {_sql_name(place)}").collect()}
        text = "".join(found[f"{_NOTE}.{at}"] for at in range(int(found.get(f"{_NOTE}.pieces", 0))))
        return dict(json.loads(zlib.decompress(bytes.fromhex(text)))) if text else None

    def set_note(self, place: Place, note: Note | None) -> None:
        # In hexadecimal, since Spark blanks out a property that holds a word such as "url" or "token".
        pieces = _NOTE_PIECE.findall(zlib.compress(json.dumps(note).encode()).hex()) if note else []
        values = {f"{_NOTE}.pieces": str(len(pieces)), **{f"{_NOTE}.{at}": text for at, text in enumerate(pieces)}}
        self.spark.sql(f"ALTER TABLE {_sql_name(place)} SET TBLPROPERTIES {_pairs(values)}")

    def inferred(self, place: Place, name: Name) -> Table | None:
        if not self._exists(place):
            return None
        held = types_of(self.spark.table(_sql_name(place)))
        details = self._details(place)
        return Table(
            name,
            {column: inferred_type(kind) or kind for column, kind in held.items()},
            ("bucketed " if "Num Buckets" in details else "") + details.get("Provider", "view").lower(),
            id=".".join(place),
            partitioned_by=self._partition_columns(place),
            found_types=held,
            is_noted=False,
        )

    def create(self, place: Place, table: Table, rows: DataFrame | None) -> None:
        clauses = [f"CREATE TABLE {_sql_name(place)} ({column_list(table)}) USING {table.format}"]
        if table.folder_columns:
            clauses.append(f"PARTITIONED BY {_listed(table.folder_columns)}")
        spread = buckets(table)
        if spread and table.format == "parquet":
            # Spark knows only ascending buckets.
            keys = {} if table.index is None or any(table.index.keys.values()) else table.index.keys
            order = [key for key in keys if key not in table.folder_columns]
            sorting = f"SORTED BY {_listed(order)} " if order else ""
            clauses.append(f"CLUSTERED BY {_listed(spread[0])} {sorting}INTO {spread[1]} BUCKETS")
        if properties(table):
            clauses.append(f"TBLPROPERTIES {_pairs(properties(table))}")
        self.spark.sql(" ".join(clauses))
        if rows is not None:
            in_order = rows.select(*map(quoted_name, self.read(place, table).columns))
            arranged(table, in_order).write.insertInto(_sql_name(place))

    def create_marker(self, place: Place, table_format: str) -> None:
        comment = string("Stays empty. Its properties describe a U-SQL database")
        self.spark.sql(f"CREATE TABLE {_sql_name(place)} (unused INT) USING {table_format} COMMENT {comment}")

    def read(self, place: Place, table: Table) -> DataFrame:
        # The session may remember the files of a table that another job has changed since.
        self.spark.catalog.refreshTable(_sql_name(place))
        return self.spark.table(_sql_name(place))

    def rename(self, place: Place, new: Place) -> None:
        # Spark's own catalog takes no catalog's name in the new name.
        target = new[1:] if len(new) == 3 and new[0] == "spark_catalog" else new
        self.spark.sql(f"ALTER TABLE {_sql_name(place)} RENAME TO {_sql_name(target)}")

    def drop(self, place: Place) -> None:
        self.spark.sql(f"DROP TABLE IF EXISTS {_sql_name(place)}")

    def folder(self, place: Place) -> str:
        location = self._details(place)["Location"]
        # Some versions of Spark show it escaped.
        return location if self.storage.entry(location) else unquote(location)

    def delta_name(self, place: Place) -> str:
        return _sql_name(place)

    def refresh(self, place: Place, table: Table) -> None:
        if table.folder_columns:
            self.spark.sql(f"MSCK REPAIR TABLE {_sql_name(place)} SYNC PARTITIONS")
        self.spark.catalog.refreshTable(_sql_name(place))
        # Spark would go on planning for the old size.
        if "Statistics" in self._details(place):
            self.spark.sql(f"ANALYZE TABLE {_sql_name(place)} COMPUTE STATISTICS NOSCAN")

    def analyze(self, place: Place, columns: list[str]) -> None:
        wanted = f" FOR COLUMNS {', '.join(map(quoted_name, columns))}" if columns else ""
        try:
            self.spark.sql(f"ANALYZE TABLE {_sql_name(place)} COMPUTE STATISTICS{wanted}")
        except AnalysisException as error:
            # Open-source Delta has no ANALYZE, and gathers its statistics as it writes.
            if "v2 tables" not in str(error):
                raise

    def _exists(self, place: Place) -> bool:
        return self.spark.catalog.tableExists(_sql_name(place))

    def _comment(self, namespace: Place) -> str | None:
        if not self.spark.catalog.databaseExists(_sql_name(namespace)):
            return None
        return self.spark.catalog.getDatabase(_sql_name(namespace)).description or ""

    def _tables(self, namespace: Place) -> list[str]:
        rows = self.spark.sql(f"SHOW TABLES IN {_sql_name(namespace)}").collect()
        return [row.tableName for row in rows if not row.isTemporary]

    def _section(self, place: Place, heading: str) -> list[tuple[str, str]]:
        """The rows that DESCRIBE shows below a heading."""
        rows = [(row[0], row[1]) for row in self.spark.sql(f"DESCRIBE EXTENDED {_sql_name(place)}").collect()]
        keys = [*(key for key, _ in rows), ""]
        return rows[keys.index(heading) + 1 : keys.index("", keys.index(heading))] if heading in keys else []

    def _details(self, place: Place) -> dict[str, str]:
        return dict(self._section(place, "# Detailed Table Information"))

    def _partition_columns(self, place: Place) -> list[str]:
        return [key for key, _ in self._section(place, "# Partition Information") if key != "# col_name"]
