"""Federated queries: external tables, EXTERNAL … LOCATION and EXTERNAL … EXECUTE, as JDBC reads."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, cast

from pyspark.sql import DataFrame, SparkSession

from ..errors import UsqlError, explain
from ..jobs import running_job
from ..rehearsal.rows import made_up_rows
from ..sql_text import quoted_name, string
from .connections import Connection, find_connection, how_to_supply
from .conversions import inferred_type, picked, types_of
from .names import at_line, refusal, shown, split_name

_READER_OPTIONS = {
    # The server would compare by its own collation, to which "a" and "A " are commonly the same.
    "pushDownPredicate": "false",
    # With "true", Spark shifts a time by the JVM's zone, and a date before 1582 by some days.
    "preferTimestampNTZ": "false",
}
# T-SQL that cannot stand inside another query. A false alarm costs only time.
_NO_SUBQUERY = re.compile(r"\A(?!\s*SELECT\b)|;|\b(?:ORDER|OPTION|FOR|INTO)\b", re.IGNORECASE)
_DRIVER_ERROR = re.compile(r"^Caused by: (?:[a-z]\w*\.)+(\w*SQL\w*: .*)", re.MULTILINE)


def read_external(
    spark: SparkSession,
    source: str,
    columns: Mapping[str, str] | None,
    *,
    location: str | None = None,
    query: str | None = None,
    provider_string: str | None = None,
    line: int = 0,
) -> DataFrame:
    """The table at `location` of a data source, or the result of its `query`. Without `columns`, all that it has."""
    with running_job(spark) as job, at_line(line):
        name = split_name(source)
        if (location is None) == (query is None):
            raise UsqlError("ArgumentException: read_external takes either a location or a query")
        connection = None if job.makes_up_inputs else find_connection(spark, name, provider_string)
        if connection is None:
            if not job.keeps_nothing:
                raise refusal(f"the data source {shown(name)} has no connection; {how_to_supply(name)}")
            if columns is None:
                raise UsqlError(f"NotSupportedException: rows of {shown(name)} cannot be made up without its columns")
            return made_up_rows(spark, columns)
        what = f"{location or 'the query'} at {shown(name)}"
        rows = _as_on_the_server(_load(spark, connection, _selection(connection, location, query or ""), what))
        return picked(rows, columns or _server_columns(rows, what), what, line)


def _selection(connection: Connection, location: str | None, query: str) -> dict[str, str]:
    if location is not None:
        return {"dbtable": ".".join(_remote_name(connection, part) for part in split_name(location))}
    query = query.rstrip().removesuffix(";")
    if not _NO_SUBQUERY.search(query):
        return {"dbtable": f"({query}\n) usql_query"}
    # Spark sends its own SELECT after this text. As a comment, that leaves the text as it is.
    return {"prepareQuery": f"{query}\n--", "dbtable": "unused"}


def _remote_name(connection: Connection, part: str) -> str:
    if part and connection.is_sql_server:
        return f"[{part.replace(']', ']]')}]"
    return part if re.fullmatch(r"\w*", part) else '"' + part.replace('"', '""') + '"'


def _load(spark: SparkSession, connection: Connection, selection: dict[str, str], what: str) -> DataFrame:
    try:
        rows = spark.read.format("jdbc").options(**connection.options, **_READER_OPTIONS, **selection).load()
        # Spark must not ask for fewer columns in a SELECT that the server never sees.
        return rows.localCheckpoint() if "prepareQuery" in selection else rows
    except Exception as error:  # noqa: BLE001 - the cause is passed on, without the connection
        cause = connection.hidden(_cause(error))
    if "No suitable driver" in cause:
        cause += " (for SQL Server, add the package com.microsoft.sqlserver:mssql-jdbc to Spark)"
    # Raised out here, so that a traceback does not show the first error.
    raise UsqlError(f"SqlException: cannot read {what}: {cause}")


def _as_on_the_server(rows: DataFrame) -> DataFrame:
    """A JDBC driver takes the server's times, which have no zone, to be in the JVM's."""
    zone = string(cast(Any, rows.sparkSession._jvm).java.time.ZoneId.systemDefault().getId())
    local = "convert_timezone('UTC', {1}, CAST({0} AS TIMESTAMP_NTZ)) AS {0}"
    held = types_of(rows)
    return rows.selectExpr(
        *((local if held[each] == "timestamp" else "{0}").format(quoted_name(each), zone) for each in held)
    )


def _cause(error: Exception) -> str:
    """The driver's own words, which Spark 4 wraps in a message of its own."""
    wrapped = _DRIVER_ERROR.search(getattr(error, "_stackTrace", None) or "")
    return wrapped[1] if wrapped else explain(error)[1]


def _server_columns(rows: DataFrame, what: str) -> dict[str, str]:
    columns = {}
    for column, held in types_of(rows).items():
        kind = inferred_type(held)
        if kind is None:
            raise UsqlError(f"NotSupportedException: U-SQL has no type for {column} of {what}, which is {held}")
        columns[column] = kind
    return columns
