"""U-SQL's catalog: databases, schemas, tables and data sources. Changes take effect when the job ends well."""

from .data import insert, read_table, truncate_table
from .databases import create_database, create_schema, drop_database, drop_object, drop_schema, record_object
from .external import read_external
from .partitions import add_partitions, drop_partitions, partition_exists
from .system_views import catalog_view
from .tables import (
    add_columns,
    analyze_table,
    create_index,
    create_table,
    create_table_as,
    drop_columns,
    drop_table,
    rebuild_table,
    rename_table,
)

__all__ = [
    "add_columns",
    "add_partitions",
    "analyze_table",
    "catalog_view",
    "create_database",
    "create_index",
    "create_schema",
    "create_table",
    "create_table_as",
    "drop_columns",
    "drop_database",
    "drop_object",
    "drop_partitions",
    "drop_schema",
    "drop_table",
    "insert",
    "partition_exists",
    "read_external",
    "read_table",
    "rebuild_table",
    "record_object",
    "rename_table",
    "truncate_table",
]
