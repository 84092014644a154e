"""One table as a job sees it: what is stored, and what the job has done to it so far.

The stored table does not change before the job ends, so a rowset keeps the rows that it was defined on.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import asdict, replace
from functools import reduce

from pyspark.sql import DataFrame

from ..datatypes import spark_type
from ..sql_text import quoted_name
from .amending import EVERY_ROW, amend
from .conversions import converted, types_of
from .definitions import Label, Table
from .labels import condition, label_of
from .names import Place, refusal, shown
from .store import no_rows
from .transaction import Transaction


class Change:
    def __init__(self, transaction: Transaction, place: Place, stored: Table | None) -> None:
        self._transaction = transaction
        self._store = transaction.store
        self.place = place
        self.stored = stored
        # None where there is no table.
        self.definition = stored
        # The last statement that changed the table.
        self.line = 0
        # Whether the stored table gives way to another, or to none.
        self.is_replaced = False
        self._is_emptied = False
        self._removed: set[Label] = set()
        # New rows are written at once. Rows that only pass from one stored table to the next can wait for the end.
        self._batches: list[Place] = []
        self._carried: list[DataFrame] = []

    @property
    def table(self) -> Table:
        assert self.definition is not None
        return self.definition

    @property
    def is_pending(self) -> bool:
        return self.is_replaced or self.loses_rows or self.gains_rows or self.definition != self.stored

    @property
    def gains_rows(self) -> bool:
        return bool(self._batches or self._carried)

    @property
    def loses_rows(self) -> bool:
        return self.stored is not None and (self.is_replaced or self._is_emptied or bool(self._removed))

    def value_type(self, column: str) -> str:
        """Spark's type for the values of a column in a job. The table may hold them in another."""
        try:
            return spark_type(self.table.columns[column])
        except KeyError:
            return self.table.found_types[column]

    def rows(self) -> DataFrame:
        parts = self._new_rows()
        if not (self.is_replaced or self._is_emptied):
            assert self.stored is not None
            parts.insert(0, self._without(self._values(self.place, self.stored), self._removed))
        types = {column: self.value_type(column) for column in self.table.columns}
        return reduce(DataFrame.union, parts or [no_rows(self._store.spark, types)])

    def learn_partitions(self) -> None:
        """A table of another maker has the partitions that have rows."""
        table = self.table
        if table is self.stored and table.partitioned_by and not table.is_noted and not table.partitions:
            keys = self.rows().select(*map(quoted_name, table.partitioned_by)).distinct().collect()
            labels = [label_of(self._store.spark, table, row) for row in keys if None not in row]
            self.definition = self.stored = replace(table, partitions=sorted(labels))

    def replace(self, table: Table | None, rows: DataFrame | None = None) -> None:
        self.definition, self.is_replaced = table, True
        self._batches, self._carried = [], [] if rows is None else [rows]

    def rewrite(self, table: Table, reshape: Callable[[DataFrame], DataFrame] = lambda rows: rows) -> None:
        self.replace(table, reshape(self.rows()))

    def write(self, rows: DataFrame) -> None:
        held = types_of(rows)
        values = [
            f"{self._converted(name, held[name], self.table.held_as(name))} AS {quoted_name(name)}" for name in held
        ]
        self._batches.append(self._transaction.stage(self.place, self.table, rows.selectExpr(*values)))

    def carry(self, rows: DataFrame) -> None:
        self._carried.append(rows)

    def empty(self) -> None:
        self._is_emptied, self._batches, self._carried = True, [], []

    def remove(self, labels: list[Label]) -> None:
        if not self.table.folder_columns:
            self.rewrite(self.table, lambda rows: self._without(rows, labels))
            return
        self._carried, self._batches = [self._without(rows, labels) for rows in self._new_rows()], []
        self._removed.update(labels)

    def prepare(self) -> None:
        """Does all that reads a stored table, which must come before any of them changes."""
        if self._carried:
            self.write(reduce(DataFrame.union, self._carried))
        if self.is_replaced and self.definition is not None:
            first, *others = self._batches or [self._transaction.stage(self.place, self.table, None)]
            # Its own transaction, since there is no use in undoing a change to a scratch table.
            amend(Transaction(self._store), first, self.table, others, None)
            self._store.set_note(first, asdict(replace(self.table, is_noted=True)))
            self._batches = [first]

    def apply(self) -> None:
        current = self._current()
        if self.is_replaced:
            if current is not None:
                self._transaction.drop(self.place, current)
            if self.definition is not None:
                self._transaction.rename(self._batches[0], self.place, self.table)
            return
        assert current is not None and self.stored is not None
        # A table of another maker needs a note as soon as it can have a partition without rows.
        if self.table != self.stored or (self.table.partitioned_by and not current.is_noted):
            before, after = set(self.stored.partitions), set(self.table.partitions)
            # Jobs that run side by side may each add or drop a partition.
            now = set(current.partitions) if current.is_noted else before
            partitions = sorted((now - (before - after)) | (after - before))
            self._transaction.set_note(self.place, replace(self.table, partitions=partitions, is_noted=True))
        removed = condition(self.table, self._removed, self.table.held_as, stored=True) if self._removed else None
        amend(self._transaction, self.place, self.table, self._batches, EVERY_ROW if self._is_emptied else removed)

    def _current(self) -> Table | None:
        """The stored table as it is now, which must still be the one that the job has worked on."""
        name = (self.stored or self.table).name
        note = self._store.note(self.place)
        current = Table.from_note(note) if note else self._store.inferred(self.place, name)
        if (current and (current.id, current.columns)) != (self.stored and (self.stored.id, self.stored.columns)):
            raise refusal(f"another job has created, altered or dropped {shown(name)} while this one ran")
        return current

    def _new_rows(self) -> list[DataFrame]:
        return [*self._carried, *(self._values(batch, self.table) for batch in self._batches)]

    def _values(self, place: Place, table: Table) -> DataFrame:
        """The rows at `place`, with U-SQL's column order and types."""
        rows = self._store.read(place, table)
        held = types_of(rows)
        values = []
        for column in table.columns:
            if column not in held:
                raise refusal(f"another program has removed the column {column} from {'.'.join(place)}")
            value = self._converted(column, held[column], self.value_type(column))
            # Spark reads the partition of the empty string as null.
            if column in table.folder_columns and any(
                not label[table.partitioned_by.index(column)] for label in table.partitions
            ):
                value = f"coalesce({value}, '')"
            values.append(f"{value} AS {quoted_name(column)}")
        return rows.selectExpr(*values)

    def _converted(self, column: str, source: str, target: str) -> str:
        return converted(quoted_name(column), source, target, f"{column} of {shown(self.table.name)}", self.line)

    def _without(self, rows: DataFrame, labels: Collection[Label]) -> DataFrame:
        return rows.where(f"{condition(self.table, labels, self.value_type)} IS NOT TRUE") if labels else rows
