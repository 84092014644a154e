"""Partitions. In U-SQL one exists from its ADD PARTITION until it is dropped, whether or not it has rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from pyspark.sql import SparkSession

from ..columns import Operand
from ..rehearsal.attempt import made_up_file_exists
from .changes import Change
from .definitions import Label
from .labels import check_apart, described, label_of
from .state import Catalog, open_catalog

Values = Sequence[Operand]


def add_partitions(
    spark: SparkSession, name: str, partitions: Sequence[Values], *, if_not_exists: bool = False, line: int = 0
) -> None:
    """ALTER TABLE … ADD PARTITION."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is None:
            return
        for label in [label_of(spark, change.table, values) for values in partitions]:
            if label not in change.table.partitions:
                check_apart(change.table, label)
                change.definition = replace(change.table, partitions=[*change.table.partitions, label])
            elif not if_not_exists:
                catalog.refuse(f"{described(change.table, label)} exists already", is_certain=change.is_replaced)


def drop_partitions(
    spark: SparkSession, name: str, partitions: Sequence[Values], *, if_exists: bool = False, line: int = 0
) -> None:
    """ALTER TABLE … DROP PARTITION, with its rows."""
    with open_catalog(spark, line) as catalog:
        change = catalog.to_change(name)
        if change is not None:
            labels = [declared(catalog, change, values, may_be_missing=if_exists) for values in partitions]
            change.remove(labels)
            kept = [label for label in change.table.partitions if label not in labels]
            change.definition = replace(change.table, partitions=kept)


def partition_exists(spark: SparkSession, name: str, *values: Operand, line: int = 0) -> bool:
    """PARTITION.EXISTS."""
    with open_catalog(spark, line) as catalog:
        change = catalog.existing(name)
        if change is None:
            return made_up_file_exists()
        change.learn_partitions()
        return declared(catalog, change, values, may_be_missing=True) in change.table.partitions


def declared(catalog: Catalog, change: Change, values: Values, *, may_be_missing: bool = False) -> Label:
    label = label_of(catalog.job.spark, change.table, values)
    if label not in change.table.partitions and not may_be_missing:
        catalog.refuse(f"{described(change.table, label)} does not exist", is_certain=change.is_replaced)
    return label
