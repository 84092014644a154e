"""Creating, altering and dropping tables."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, Optional

from pyspark.sql import DataFrame, SparkSession

from ..errors import UsqlError
from ..sql_text import quoted_name
from .changes import Change
from .conversions import check_types, default_value
from .data import add_rows
from .databases import require_schema
from .definitions import Distribution, Index, Table
from .names import Name, parse_name, refusal, shown
from .state import Catalog, open_catalog

# ("ix_orders", ["Day DESC", "Id"])
IndexSpec = tuple[str, Sequence[str]]
# ("hash", ["Id"], 8). The other kinds are "direct hash", "range" and "round robin".
DistributionSpec = tuple[str, Sequence[str], Optional[int]]
Layout = Literal["sort", "bucket"]

DISTRIBUTION_TYPES = {"hash": 2, "range": 5, "round robin": 6, "direct hash": 17}


def create_table(
    spark: SparkSession,
    name: str,
    columns: Mapping[str, str],
    *,
    partitioned_by: Sequence[str] = (),
    if_not_exists: bool = False,
    index: IndexSpec | None = None,
    distribution: DistributionSpec | None = None,
    layout: Layout | None = None,
    line: int = 0,
) -> None:
    """CREATE TABLE. `columns` gives each name its U-SQL type. The index and the distribution act through `layout`."""
    with open_catalog(spark, line) as catalog:
        table = _indexed(_new_table(catalog, name, columns), partitioned_by, index, distribution, layout)
        change = _vacancy(catalog, table.name, if_not_exists)
        if change is not None:
            change.replace(table)


def create_table_as(
    df: DataFrame,
    name: str,
    columns: Mapping[str, str],
    *,
    partitioned_by: Sequence[str] = (),
    if_not_exists: bool = False,
    index: IndexSpec | None = None,
    distribution: DistributionSpec | None = None,
    layout: Layout | None = None,
    line: int = 0,
) -> None:
    """CREATE TABLE … AS. `columns` describes those of `df`, in their order."""
    with open_catalog(df.sparkSession, line) as catalog:
        table = _indexed(_new_table(catalog, name, columns), partitioned_by, index, distribution, layout)
        if partitioned_by:
            raise refusal(f"{shown(table.name)} is made from a query, and so cannot be partitioned")
        change = _vacancy(catalog, table.name, if_not_exists)
        if change is not None:
            change.replace(table)
            add_rows(catalog, change, df, list(columns))


def create_index(
    spark: SparkSession,
    name: str,
    *,
    index: IndexSpec,
    distribution: DistributionSpec | None = None,
    partitioned_by: Sequence[str] = (),
    layout: Layout | None = None,
    line: int = 0,
) -> None:
    """CREATE CLUSTERED INDEX."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is not None:
            table = change.table
            if table.index is not None:
                catalog.refuse(f"{shown(table.name)} has a clustered index already", is_certain=change.is_replaced)
            indexed = _indexed(table, partitioned_by or table.partitioned_by, index, distribution, layout)
            change.rewrite(replace(indexed, modified=catalog.now))


def drop_table(spark: SparkSession, name: str, *, if_exists: bool = False, line: int = 0) -> None:
    """DROP TABLE."""
    with open_catalog(spark, line) as catalog:
        change = catalog.find(parse_name(name, 3)) if if_exists else catalog.existing(name)
        if change is not None:
            change.line = line
            change.replace(None)


def rename_table(
    spark: SparkSession, name: str, new: str, *, if_exists: bool = False, if_not_exists: bool = False, line: int = 0
) -> None:
    """RENAME TABLE."""
    with open_catalog(spark, line) as catalog:
        new_name = parse_name(new, 3)
        if (if_exists and not catalog.find(parse_name(name, 3))) or (if_not_exists and catalog.find(new_name)):
            return
        source = catalog.to_change(name)
        if source is not None:
            table, rows = replace(source.table, name=new_name, modified=catalog.now), source.rows()
            source.replace(None)
            target = _vacancy(catalog, new_name, if_not_exists=False)
            assert target is not None
            target.replace(table, rows)


def add_columns(spark: SparkSession, name: str, columns: Mapping[str, str], *, line: int = 0) -> None:
    """ALTER TABLE … ADD COLUMN. The old rows hold default(T): null, or else zero or false."""
    with open_catalog(spark, line) as catalog:
        check_types(columns)
        change = catalog.to_change(name)
        if change is not None:
            table = change.table
            for column in columns.keys() & table.columns.keys():
                catalog.refuse(f"{shown(table.name)} has a column {column} already", is_certain=change.is_replaced)
            added = {column: kind for column, kind in columns.items() if column not in table.columns}
            values = [f"{default_value(kind)} AS {quoted_name(column)}" for column, kind in added.items()]
            widened = _checked(replace(table, columns={**table.columns, **added}, modified=catalog.now))
            change.rewrite(widened, lambda rows: rows.selectExpr("*", *values))


def drop_columns(spark: SparkSession, name: str, columns: Sequence[str], *, line: int = 0) -> None:
    """ALTER TABLE … DROP COLUMN."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is not None:
            table = change.table
            keys = [key for each in (table.index, table.distribution) if each for key in each.keys]
            for column in columns:
                if column not in table.columns:
                    catalog.refuse(f"{shown(table.name)} has no column {column}", is_certain=change.is_replaced)
                if column in (*keys, *table.partitioned_by):
                    raise refusal(f"{shown(table.name)} is indexed, distributed or partitioned by {column}")
            kept = {column: kind for column, kind in table.columns.items() if column not in columns}
            narrowed = replace(
                table,
                columns=kept,
                found_types={column: kind for column, kind in table.found_types.items() if column in kept},
                statistics={key: listed for key, listed in table.statistics.items() if set(listed) <= set(kept)},
                modified=catalog.now,
            )
            change.rewrite(narrowed, lambda rows: rows.select(*map(quoted_name, kept)))


def rebuild_table(spark: SparkSession, name: str, *, line: int = 0) -> None:
    """ALTER TABLE … REBUILD, which joins the small files that many inserts leave."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is not None and change.table.format == "delta":
            catalog.transaction.on_success(partial(spark.sql, f"OPTIMIZE {catalog.store.delta_name(change.place)}"))
        elif change is not None:
            change.rewrite(change.table)


def analyze_table(
    spark: SparkSession, name: str, columns: Sequence[str] = (), *, statistics: str | None = None, line: int = 0
) -> None:
    """CREATE STATISTICS and UPDATE STATISTICS. With a name in `statistics`, the catalog views list them."""
    with open_catalog(spark, line) as catalog:
        change = catalog.existing(name)
        if change is None:
            return
        table = change.table
        _keys(table, columns)
        if statistics is not None and columns and table.is_noted:
            change.definition = replace(table, statistics={**table.statistics, statistics: list(columns)})

        def analyze() -> None:
            kinds = change.definition.columns if change.definition else {}
            if kinds:
                catalog.store.analyze(change.place, [each for each in columns if "<" not in kinds.get(each, "<")])

        catalog.transaction.on_success(analyze)


def _new_table(catalog: Catalog, name: str, columns: Mapping[str, str]) -> Table:
    check_types(columns)
    table = Table(parse_name(name, 3), dict(columns), catalog.table_format, created=catalog.now, modified=catalog.now)
    return _checked(table)


def _checked(table: Table) -> Table:
    seen: dict[str, str] = {}
    for column in table.columns:
        if seen.setdefault(column.lower(), column) != column and table.format == "delta":
            raise refusal(
                f"Delta cannot tell the columns {seen[column.lower()]} and {column} of {shown(table.name)} apart"
            )
    return table


def _vacancy(catalog: Catalog, name: Name, if_not_exists: bool) -> Change | None:
    """The place for a new table, or None if the table exists and may stay."""
    change = catalog.change_at(name)
    if catalog.find(name):
        if if_not_exists:
            return None
        catalog.refuse(f"the table {shown(name)} exists already", is_certain=change.is_replaced)
    elif change.definition is not None:
        raise refusal(
            f"the tables {shown(name)} and {shown(change.table.name)} would both be {'.'.join(change.place)} in Spark; "
            "rename one, or change the rule in table_names"
        )
    require_schema(catalog, name[:2])
    change.line = catalog.line
    return change


def _indexed(
    table: Table,
    partitioned_by: Sequence[str],
    index: IndexSpec | None,
    distribution: DistributionSpec | None,
    layout: Layout | None,
) -> Table:
    if layout not in (None, "sort", "bucket"):
        raise UsqlError(f'ArgumentException: a layout is "sort" or "bucket", not "{layout}"')
    kind = distribution[0].lower().replace("_", " ") if distribution else "hash"
    if kind not in DISTRIBUTION_TYPES:
        raise UsqlError(f'ArgumentException: a distribution is one of {", ".join(DISTRIBUTION_TYPES)}, not "{kind}"')
    return replace(
        table,
        partitioned_by=list(_keys(table, partitioned_by)),
        index=Index(index[0], _keys(table, index[1])) if index else None,
        distribution=Distribution(kind, _keys(table, distribution[1]), distribution[2]) if distribution else None,
        layout=layout,
    )


def _keys(table: Table, items: Sequence[str]) -> dict[str, bool]:
    keys = {}
    for item in items:
        column = item if item in table.columns else re.sub(" (ASC|DESC)$", "", item)
        if column not in table.columns:
            raise refusal(f"{shown(table.name)} has no column {column}")
        keys[column] = item == f"{column} DESC"
    return keys
