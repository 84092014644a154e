"""The session options that converted jobs rest on, whatever the cluster's defaults are."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, cast

from pyspark.sql import SparkSession

# docs/files.md shows this table. An option that a Spark version lacks has no effect there.
SESSION_OPTIONS = {
    # C# wraps on overflow; the job has its own guards where C# throws.
    "spark.sql.ansi.enabled": "false",
    "spark.sql.decimalOperations.allowPrecisionLoss": "false",
    # A guard behind && or || must not run early.
    "spark.sql.subexpressionElimination.skipForShortcutExpr": "true",
    # Names and SQL text mean one thing.
    "spark.sql.caseSensitive": "true",
    "spark.sql.variable.substitute": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
    "spark.sql.parser.quotedRegexColumnNames": "false",
    "spark.sql.ansi.doubleQuotedIdentifiers": "false",
    "spark.sql.legacy.exponentLiteralAsDecimal.enabled": "false",
    "spark.sql.legacy.setopsPrecedence.enabled": "false",
    "spark.sql.legacy.parameterSubstitution.constantsOnly": "true",
    # A DateTime has no zone, and .NET's calendar is Gregorian back to year 1.
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.timestampType": "TIMESTAMP_LTZ",
    "spark.sql.legacy.timeParserPolicy": "CORRECTED",
    "spark.sql.parquet.datetimeRebaseModeInRead": "CORRECTED",
    "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
    "spark.sql.parquet.int96RebaseModeInRead": "CORRECTED",
    "spark.sql.parquet.int96RebaseModeInWrite": "CORRECTED",
    # Code pages are known, and bad bytes are reported with their file.
    "spark.sql.legacy.javaCharsets": "true",
    "spark.sql.legacy.codingErrorAction": "true",
    # Collections, groups and joins.
    "spark.sql.legacy.sizeOfNull": "false",
    "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
    "spark.sql.legacy.statisticalAggregate": "false",
    "spark.sql.retainGroupColumns": "true",
    "spark.sql.crossJoin.enabled": "true",
    # No file is passed over.
    "spark.sql.files.ignoreMissingFiles": "false",
    "spark.sql.files.ignoreCorruptFiles": "false",
    "spark.sql.parquet.binaryAsString": "false",
    # The JVM compiles no longer method, and a wide EXTRACT in one would run four times slower.
    "spark.sql.codegen.hugeMethodLimit": "8000",
    # Spark resolves nested lambdas one level a pass.
    "spark.sql.analyzer.maxIterations": "1000",
}


@contextmanager
def session_options(spark: SparkSession, options: Mapping[str, str]) -> Iterator[None]:
    """Sets `options`, and afterwards puts back what the session had."""
    before = {name: spark.conf.get(name, None) for name in options}
    try:
        for name, setting in options.items():
            spark.conf.set(name, setting)
        with _active(spark):
            yield
    finally:
        for name, earlier in before.items():
            if earlier is None:
                spark.conf.unset(name)
            else:
                spark.conf.set(name, earlier)


@contextmanager
def _active(spark: SparkSession) -> Iterator[None]:
    """Spark 3.5 takes a Column's ANSI mode from the thread's active session, whichever session then runs it."""
    sessions = cast(Any, spark._jvm).org.apache.spark.sql.SparkSession
    earlier = sessions.getActiveSession()
    sessions.setActiveSession(spark._jsparkSession)
    try:
        yield
    finally:
        if earlier.isDefined():
            sessions.setActiveSession(earlier.get())
        else:
            sessions.clearActiveSession()
