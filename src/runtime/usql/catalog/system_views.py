"""The catalog views, usql.tables and its kin. They describe a database as it was before the job."""

from __future__ import annotations

import json
import uuid
from collections.abc import Iterator, Mapping

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from ..datatypes import SPARK_TYPES, spark_type
from ..sql_text import quoted_name
from .conversions import is_nullable
from .definitions import DATABASE_MARKER, Database, Table
from .names import parse_name, shown
from .state import Catalog, open_catalog
from .tables import DISTRIBUTION_TYPES

Row = dict[str, object]
# A row, after the name of its view.
Fact = tuple[str, Row]

# For each kind of object: its type, its type_desc, and the view that lists that kind with columns of its own.
_KINDS: dict[str, tuple[str, str, str | None, Row]] = {
    "table": ("U", "USER_TABLE", "tables", {"is_external": False}),
    "external table": ("U", "USER_TABLE", "tables", {"is_external": True}),
    "view": ("V", "VIEW", "views", {"is_schema_inferred": True}),
    "function": ("TF", "TABLE_VALUED_FUNCTION", "functions", {"is_user_defined": True}),
    "type": ("TT", "TABLE_TYPE", None, {}),
}
# For each built-in type: its name in .NET, its size in bytes, and the digits of a number.
_BUILT_IN = {
    "bool": ("Boolean", 1, 0),
    "sbyte": ("SByte", 1, 3),
    "byte": ("Byte", 1, 3),
    "short": ("Int16", 2, 5),
    "ushort": ("UInt16", 2, 5),
    "int": ("Int32", 4, 10),
    "uint": ("UInt32", 4, 10),
    "long": ("Int64", 8, 19),
    "ulong": ("UInt64", 8, 20),
    "float": ("Single", 4, 7),
    "double": ("Double", 8, 15),
    "decimal": ("Decimal", 16, 29),
    "char": ("Char", 2, 0),
    "string": ("String", -1, 0),
    "Guid": ("Guid", 16, 0),
    "DateTime": ("DateTime", 8, 0),
    "byte[]": ("Byte[]", -1, 0),
}


def catalog_view(
    spark: SparkSession, database: str, view: str, columns: Mapping[str, str], *, line: int = 0
) -> DataFrame:
    """The view `usql.<view>` of a database. Of its `columns`, those that nothing here stands for are null."""
    with open_catalog(spark, line) as catalog:
        name = parse_name(database, 1)
        found = catalog.stored_database_at(name[0])
        if found is None or found.name != name[0]:
            if not catalog.has_changed(name[0]) and not catalog.store.is_provided(
                catalog.rule.namespace((*name, "dbo"))
            ):
                catalog.refuse(f"the database {shown(name)} does not exist")
            found = Database(name[0], id=_id("database", name[0]))
        facts = _databases(catalog) if view == "databases" else _contents(catalog, found)
        rows = json.dumps([row for each, row in facts if each == view])
        fields = ", ".join(f"{quoted_name(column)}: {spark_type(kind)}" for column, kind in columns.items())
        return spark.range(1).select(F.inline(F.from_json(F.lit(rows), f"ARRAY<STRUCT<{fields}>>")))


def _id(*parts: object) -> str:
    """The same id in every job, for something that has none of its own."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, repr(parts)))


def _databases(catalog: Catalog) -> Iterator[Fact]:
    places = catalog.rule.search(catalog.store.children, schema="dbo")
    notes = [catalog.store.note(place) for place in places if DATABASE_MARKER in place[-1]]
    stored = [Database.from_note(note) for note in notes if note and "schemas" in note]
    for each in {each.name: each for each in [catalog.stored_database_at("master"), *stored] if each}.values():
        yield "databases", {"database_id_guid": each.id, "name": each.name, "create_date": each.created}


def _contents(catalog: Catalog, database: Database) -> Iterator[Fact]:
    types = {kind + mark for kind in SPARK_TYPES for mark in ("", "" if is_nullable(kind) else "?")}
    for schema in (*database.schemas, "usql"):
        schema_id = _id(database.id, schema)
        yield "schemas", {"schema_id_guid": schema_id, "name": schema, "database_id_guid": database.id}
        for _, table in catalog.stored_tables((database.name, schema)):
            table_id = _id(table.id)
            yield from _object("table", table_id, table.name[2], schema_id, table.created, table.modified)
            yield from _columns(table_id, table.columns)
            yield from ((view, {"object_id_guid": table_id, "index_id": 1, **row}) for view, row in _layout(table))
            types.update(table.columns.values())
    for each in database.objects:
        if each.kind in _KINDS:
            schema_id = _id(database.id, each.schema)
            yield from _object(each.kind, each.id, each.name, schema_id, each.created, each.created)
            yield from _columns(each.id, each.columns)
            types.update(each.columns.values())
    yield from (("types", _built_in_type(kind, _id(database.id, "usql"))) for kind in sorted(types))


def _object(
    kind: str, object_id: str, name: str, schema_id: str, created: str | None, modified: str | None
) -> Iterator[Fact]:
    code, description, view, more = _KINDS[kind]
    names: Row = {"name": name, "schema_id_guid": schema_id}
    row = {**names, "object_id_guid": object_id, "type": code, "type_desc": description}
    row.update(create_date=created, modify_date=modified)
    yield "objects", row
    if view is not None:
        yield view, {**row, **more}
    else:
        flags = {"is_user_defined": True, "is_table_type": True, "is_assembly_type": False, "is_complex": True}
        yield "types", {**names, **flags, "type_id_guid": object_id, "type_family": "U-SQL"}


def _columns(object_id: str, columns: Mapping[str, str]) -> Iterator[Fact]:
    for number, (name, kind) in enumerate(columns.items(), 1):
        size = _BUILT_IN.get(kind.removesuffix("?"), ("", -1, 0))[1]
        position = {"object_id_guid": object_id, "column_id": number}
        yield "columns", {**position, "name": name, "type_id_guid": _id(kind), "max_length": size}


def _built_in_type(kind: str, schema_id: str) -> Row:
    plain = kind.removesuffix("?")
    dotnet, _, digits = _BUILT_IN.get(plain, ("", -1, 0))
    return {
        "type_id_guid": _id(kind),
        "name": kind,
        "type_family": "C#",
        "qualified_name": f"System.{dotnet}{kind[len(plain) :]}" if dotnet else kind,
        "schema_id_guid": schema_id,
        "is_explicit_nullable": not is_nullable(plain),
        "is_user_defined": False,
        "is_assembly_type": True,
        "is_table_type": False,
        "is_complex": not dotnet,
        "precision": digits,
        "scale": 28 if plain == "decimal" else 0,
        "is_nullable": is_nullable(kind),
        "is_precise": int(plain not in ("float", "double")) if dotnet else 2,
        "is_foldable": bool(dotnet),
        "is_comparable": bool(dotnet) and plain != "byte[]",
        "is_real_number": plain in ("float", "double", "decimal"),
    }


def _layout(table: Table) -> Iterator[Fact]:
    number = {column: at for at, column in enumerate(table.columns, 1)}
    if table.index:
        yield "indexes", {"name": table.index.name, "type": 1, "type_desc": "CLUSTERED"}
        for at, (column, descends) in enumerate(table.index.keys.items(), 1):
            key = {"column_id": number[column], "is_descending_key": descends, "is_included_column": False}
            yield "index_columns", {**key, "index_column_id": at, "key_ordinal": at}
    if table.distribution:
        kind, keys, count = table.distribution
        described = {"distribution_type": DISTRIBUTION_TYPES[kind], "distribution_type_desc": kind.upper()}
        yield "distributions", {**described, "distribution_count": count or 0}
        for at, (column, descends) in enumerate(keys.items(), 1):
            key = {"column_id": number[column], "is_descending_key": descends}
            yield "distribution_columns", {**key, "distribution_column_id": at}
    for at, column in enumerate(table.partitioned_by, 1):
        yield "partition_parameters", {"parameter_id": at, "column_id": number[column]}
    for label in table.partitions:
        partition: Row = {"partition_id_guid": _id(table.id, label)}
        yield "partitions", partition
        for at, text in enumerate(label, 1):
            yield "partition_range_values", {**partition, "parameter_id": at, "value": text}
    for name, columns in table.statistics.items():
        statistics: Row = {"stats_id_guid": _id(table.id, name)}
        yield "stats", {**statistics, "name": name}
        for at, column in enumerate(columns, 1):
            yield "stats_columns", {**statistics, "stats_column_id": at, "column_id": number[column]}
