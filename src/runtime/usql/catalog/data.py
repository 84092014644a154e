"""Reading, filling and emptying tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from pyspark.sql import DataFrame, SparkSession

from ..errors import UsqlError, warn
from ..jobs import current_job
from ..rehearsal.outputs import discard
from ..rehearsal.rows import made_up_rows
from ..sql_text import failure, quoted_name, string
from .changes import Change
from .conversions import converted, is_nullable, picked
from .definitions import Label, Table
from .labels import condition, literal
from .names import refusal, shown
from .partitions import Values, declared
from .state import Catalog, open_catalog


def read_table(spark: SparkSession, name: str, columns: Mapping[str, str] | None = None, *, line: int = 0) -> DataFrame:
    """The rows that a table has now, whatever the job does to it later. `columns` are those that the job expects."""
    is_outside_job = current_job() is None
    with open_catalog(spark, line) as catalog:
        change = catalog.existing(name)
        if change is None:
            if columns is None:
                raise UsqlError(f"NotSupportedException: rows of {name} cannot be made up without its columns")
            return made_up_rows(spark, columns)
        rows = change.rows() if columns is None else _as_expected(change.table, change.rows(), columns, line)
        # With no job to wait for, the next call changes the table at once.
        return rows.localCheckpoint() if is_outside_job else rows


def _as_expected(table: Table, rows: DataFrame, columns: Mapping[str, str], line: int) -> DataFrame:
    if table.found_types:
        rows = picked(rows, columns, shown(table.name), line)
    else:
        rows = rows.selectExpr(*(_expected(table, *column, line) for column in columns.items()))
    if list(map(str.lower, columns)) != list(map(str.lower, table.columns)):
        had, has = ", ".join(columns), ", ".join(table.columns)
        warn(f"the job reads {shown(table.name)} as ({had}), but it is ({has}): a SELECT * would differ", line)
    return rows


def _expected(table: Table, column: str, spelling: str, line: int) -> str:
    actual = table.columns.get(column)
    if actual is None or _plain(actual) != _plain(spelling):
        has = f"has it as {actual}" if actual else "has no such column"
        raise refusal(f"the job reads {column} as {spelling}, but {shown(table.name)} {has}; convert it again")
    name = quoted_name(column)
    if is_nullable(spelling) or not is_nullable(actual):
        return name
    problem = f"InvalidOperationException: the job reads {column} of {shown(table.name)} as {spelling}, but it is null"
    return f"coalesce({name}, {failure(line, string(problem))}) AS {name}"


def _plain(spelling: str) -> str:
    return spelling.replace("?", "").replace(" ", "")


def insert(
    df: DataFrame,
    name: str,
    *,
    columns: Sequence[str] | None = None,
    partition: Values | None = None,
    ignore_violations: bool = False,
    move_to: Values | None = None,
    line: int = 0,
) -> None:
    """INSERT. The columns of `df` fill `columns` by position, and any others are null.

    A partitioned table takes rows in one `partition`, or else each in its own.
    A row that has none is then left out with `ignore_violations`, or goes to the partition `move_to`.
    """
    with open_catalog(df.sparkSession, line) as catalog:
        change = catalog.to_change(name)
        if change is None:
            discard(df, line)
            return
        table = change.table
        ways = (partition is not None) + ignore_violations + (move_to is not None)
        if ways and not table.partitioned_by:
            raise refusal(f"the table {shown(table.name)} is not partitioned")
        if ways != 1 and table.partitioned_by:
            raise refusal(f"an insert into {shown(table.name)} needs either PARTITION or ON INTEGRITY VIOLATION")
        fixed = {} if partition is None else _literals(change, declared(catalog, change, partition))
        listed = [each for each in table.columns if each not in fixed] if columns is None else columns
        rows = _shaped(change, df, listed, fixed)
        if ignore_violations or move_to is not None:
            fits = condition(table, change.table.partitions, change.value_type)
            if move_to is None:
                rows = rows.where(fits)
            else:
                rows = _moved(rows, fits, _literals(change, declared(catalog, change, move_to)))
        _add(catalog, change, rows)


def add_rows(catalog: Catalog, change: Change, df: DataFrame, columns: Sequence[str]) -> None:
    _add(catalog, change, _shaped(change, df, columns, {}))


def truncate_table(
    spark: SparkSession, name: str, *, partitions: Sequence[Values] | None = None, line: int = 0
) -> None:
    """TRUNCATE TABLE. Partitions go on existing."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is None:
            return
        if partitions is None:
            change.empty()
        else:
            change.remove([declared(catalog, change, values) for values in partitions])


def _add(catalog: Catalog, change: Change, rows: DataFrame) -> None:
    if catalog.job.keeps_nothing:
        discard(rows, catalog.line)
        change.carry(rows)
    else:
        change.write(rows)


def _literals(change: Change, label: Label) -> dict[str, str]:
    table = change.table
    return {key: literal(table, key, text, change.value_type(key)) for key, text in zip(table.partitioned_by, label)}


def _shaped(change: Change, df: DataFrame, listed: Sequence[str], fixed: Mapping[str, str]) -> DataFrame:
    """`df` with the table's columns. `fixed` has SQL for those that the partition supplies."""
    table, name = change.table, shown(change.table.name)
    fields = df.schema.fields
    if len(fields) != len(listed):
        raise refusal(f"the insert has {len(fields)} columns, but {name} takes {len(listed)}: {', '.join(listed)}")
    values = dict(fixed)
    for at, (column, given) in enumerate(zip(listed, fields)):
        if column not in table.columns:
            raise refusal(f"{name} has no column {column}")
        if column in values:
            raise refusal(f"the insert gives {column} of {name} twice")
        source, target = given.dataType.simpleString(), change.value_type(column)
        values[column] = converted(f"c{at}", source, target, f"{column} of {name}", change.line)
    for column, spelling in table.columns.items():
        if column not in values and not is_nullable(spelling):
            raise refusal(f"the insert leaves out {column} of {name}, which is {spelling} and cannot be null")
        values.setdefault(column, f"CAST(NULL AS {change.value_type(column)})")
    by_position = df.toDF(*(f"c{at}" for at in range(len(fields))))
    return by_position.selectExpr(*(f"{values[column]} AS {quoted_name(column)}" for column in table.columns))


def _moved(rows: DataFrame, fits: str, target: Mapping[str, str]) -> DataFrame:
    return rows.selectExpr(
        *(
            f"IF({fits}, {name}, {target[column]}) AS {name}" if column in target else name
            for column in rows.columns
            for name in [quoted_name(column)]
        )
    )
