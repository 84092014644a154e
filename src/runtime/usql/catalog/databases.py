"""Databases and schemas, and the objects in them that the catalog only lists."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from pyspark.sql import SparkSession

from .definitions import Database, Recorded, new_id
from .names import Name, parse_name, refusal, shown
from .state import Catalog, open_catalog


def create_database(spark: SparkSession, name: str, *, if_not_exists: bool = False, line: int = 0) -> None:
    """CREATE DATABASE."""
    with open_catalog(spark, line) as catalog:
        wanted = parse_name(name, 1)
        there = catalog.database_at(wanted[0])
        if there is None:
            catalog.set_database(wanted[0], Database(wanted[0], created=catalog.now))
        elif there.name != wanted[0]:
            raise refusal(f"the databases {shown(wanted)} and {shown((there.name,))} would have one name in Spark")
        elif not if_not_exists:
            catalog.refuse(f"the database {shown(wanted)} exists already")


def drop_database(spark: SparkSession, name: str, *, if_exists: bool = False, line: int = 0) -> None:
    """DROP DATABASE, with all that it holds."""
    with open_catalog(spark, line) as catalog:
        wanted = parse_name(name, 1)
        if wanted == ("master",):
            raise refusal("the database master cannot be dropped")
        database = _holder(catalog, (*wanted, "dbo"))
        if database is not None:
            for schema in database.schemas:
                _clear(catalog, (*wanted, schema))
            catalog.set_database(database.name, None)
        elif not if_exists:
            catalog.refuse(f"the database {shown(wanted)} does not exist")


def create_schema(spark: SparkSession, name: str, *, if_not_exists: bool = False, line: int = 0) -> None:
    """CREATE SCHEMA. `name` starts with that of the database."""
    with open_catalog(spark, line) as catalog:
        schema = parse_name(name, 2)
        database = require_schema(catalog, (schema[0], "dbo"))
        if schema[1] not in database.schemas:
            catalog.set_database(database.name, replace(database, schemas=[*database.schemas, schema[1]]))
            catalog.transaction.on_success(partial(catalog.store.make_namespace, catalog.rule.namespace(schema)))
        elif not if_not_exists:
            catalog.refuse(f"the schema {shown(schema)} exists already")


def drop_schema(spark: SparkSession, name: str, *, if_exists: bool = False, line: int = 0) -> None:
    """DROP SCHEMA, with all that it holds."""
    with open_catalog(spark, line) as catalog:
        schema = parse_name(name, 2)
        if schema[1] == "dbo":
            raise refusal(f"the schema {shown(schema)} cannot be dropped")
        database = _holder(catalog, schema)
        if database is not None:
            _clear(catalog, schema)
            schemas = [each for each in database.schemas if each != schema[1]]
            objects = [each for each in database.objects if each.schema != schema[1]]
            catalog.set_database(database.name, replace(database, schemas=schemas, objects=objects))
        elif not if_exists:
            catalog.refuse(f"the schema {shown(schema)} does not exist")


def record_object(
    spark: SparkSession, kind: str, name: str, columns: Mapping[str, str] | None = None, *, line: int = 0
) -> None:
    """Lists a "view", "function", "type" or "external table" in the catalog views, if its schema exists."""
    with open_catalog(spark, line) as catalog:
        parts = parse_name(name, 3)
        database = _holder(catalog, parts[:2])
        if database is not None and not any(each[:3] == (kind, *parts[1:]) for each in database.objects):
            added = Recorded(kind, parts[1], parts[2], dict(columns or {}), new_id(), catalog.now)
            catalog.set_database(database.name, replace(database, objects=[*database.objects, added]))


def drop_object(spark: SparkSession, kind: str, name: str, *, line: int = 0) -> None:
    """Undoes `record_object`."""
    with open_catalog(spark, line) as catalog:
        parts = parse_name(name, 3)
        database = _holder(catalog, parts[:2])
        if database is not None:
            objects = [each for each in database.objects if each[:3] != (kind, *parts[1:])]
            if objects != database.objects:
                catalog.set_database(database.name, replace(database, objects=objects))


def require_schema(catalog: Catalog, schema: Name) -> Database:
    """The database of a schema that is to hold something new."""
    database = _holder(catalog, schema)
    if database is None:
        has_database = schema[1] != "dbo" and _holder(catalog, (schema[0], "dbo"))
        missing = f"schema {shown(schema)}" if has_database else f"database {shown(schema[:1])}"
        catalog.refuse(f"the {missing} does not exist; first run the script that creates it")
        return Database(schema[0])
    if database != catalog.database_at(database.name):
        catalog.set_database(database.name, database)
    return database


def _holder(catalog: Catalog, schema: Name) -> Database | None:
    """The database of a schema that exists. One that an administrator has made in Spark counts too."""
    database = catalog.database_at(schema[0])
    if database is not None and database.name != schema[0]:
        return None
    if database is not None and schema[1] in database.schemas:
        return database
    was_dropped = database is None and catalog.has_changed(schema[0])
    if was_dropped or not catalog.store.is_provided(catalog.rule.namespace(schema)):
        return None
    database = database or Database(schema[0])
    return replace(database, schemas=list(dict.fromkeys([*database.schemas, schema[1]])))


def _clear(catalog: Catalog, schema: Name) -> None:
    for change in catalog.tables(schema):
        # A Spark database may have the name by chance, and be in use for something else.
        if change.table.found_types:
            place = ".".join(change.place)
            catalog.refuse(f"{shown(schema)} holds {place}, which no converted job made; first drop it by its name")
        change.line = catalog.line
        change.replace(None)
    catalog.transaction.on_success(partial(catalog.store.drop_namespace, catalog.rule.namespace(schema)))
