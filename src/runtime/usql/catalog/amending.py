"""Adding rows to a stored table and removing its partitions, at a cost that does not grow with the other rows."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce
from urllib.parse import unquote

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from ..session_options import session_options
from .definitions import Table
from .names import Place
from .transaction import Transaction

# The condition that removes every row.
EVERY_ROW = "true"

_DELTA_OVERWRITE = {
    "spark.sql.sources.partitionOverwriteMode": "static",
    # The new rows need not lie in the partitions that are removed.
    "spark.databricks.delta.replaceWhere.constraintCheck.enabled": "false",
}


def amend(transaction: Transaction, place: Place, table: Table, batches: Sequence[Place], removed: str | None) -> None:
    """Removes the rows for which the SQL `removed` holds, and adds those of the staged tables `batches`."""
    transaction.store.check_format(table)
    if batches or removed:
        (_amend_delta if table.format == "delta" else _amend_parquet)(transaction, place, table, batches, removed)


def _amend_delta(
    transaction: Transaction, place: Place, table: Table, batches: Sequence[Place], removed: str | None
) -> None:
    """One commit to Delta's log."""
    store = transaction.store
    spark, name = store.spark, store.delta_name(place)

    def version() -> int:
        return int(spark.sql(f"DESCRIBE HISTORY {name} LIMIT 1").collect()[0].version)

    def restore() -> None:
        latest = version()
        if latest > before + 1:
            raise OSError(f"another writer has changed {'.'.join(place)} since version {before}")
        if latest > before:
            spark.sql(f"RESTORE TABLE {name} TO VERSION AS OF {before}").collect()

    before = version()
    if batches:
        writer = reduce(DataFrame.unionByName, (store.read(batch, table) for batch in batches)).writeTo(name)
        with session_options(spark, _DELTA_OVERWRITE):
            if removed:
                writer.overwrite(F.expr(removed))
            else:
                writer.append()
    else:
        spark.sql(f"DELETE FROM {name} WHERE {removed}")
    transaction.on_failure(restore)


def _amend_parquet(
    transaction: Transaction, place: Place, table: Table, batches: Sequence[Place], removed: str | None
) -> None:
    """Moves files, since a failed INSERT OVERWRITE leaves a Parquet table empty.

    The new files come first. A job that is killed in between leaves rows too many, and none too few.
    """
    store, storage = transaction.store, transaction.store.storage
    folder = store.folder(place)
    depth = len(table.folder_columns) + 1

    def files(of: Place) -> list[str]:
        return [unquote(uri) for uri in store.read(of, table).inputFiles()]

    def ending(file: str) -> str:
        """A file's name, after the folders of its partition."""
        return "/".join(file.split("/")[-depth:])

    def move(source: str, target: str) -> None:
        storage.make_folder(target.rpartition("/")[0])
        storage.move(source, target)
        storage.drop_checksum(source)
        emptied = source.rpartition("/")[0]
        while emptied.startswith(f"{folder}/") and not storage.children(emptied):
            storage.delete(emptied)
            emptied = emptied.rpartition("/")[0]

    def move_all(moves: dict[str, str]) -> None:
        for source, target in moves.items():
            move(source, target)
            transaction.on_failure(partial(move, target, source))
        store.refresh(place, table)

    old = files(place) if removed == EVERY_ROW else _files_with(store.read(place, table), removed) if removed else []
    new = {file: f"{folder}/{ending(file)}" for batch in batches for file in files(batch)}
    transaction.on_failure(partial(store.refresh, place, table))
    if new:
        move_all(new)
        if table.found_types and not set(map(ending, new)) <= set(map(ending, files(place))):
            raise OSError(f"a partition of {'.'.join(place)} lies outside the table's folder")
    if old:
        # Spark passes over a folder whose name starts with an underscore.
        aside = f"{folder}/_{transaction.name}"
        transaction.on_success(partial(storage.delete, aside))
        move_all({file: f"{aside}/{ending(file)}" for file in old})


def _files_with(rows: DataFrame, condition: str) -> list[str]:
    return [unquote(row[0]) for row in rows.where(condition).select("_metadata.file_path").distinct().collect()]
