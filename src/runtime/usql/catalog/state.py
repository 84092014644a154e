"""The catalog as one job sees it, and the commit at the job's end."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

from pyspark.sql import SparkSession

from ..errors import UsqlError, explain, warn
from ..jobs import RunningJob, running_job
from .changes import Change
from .definitions import DATABASE_MARKER, Database, Table
from .folder_store import CATALOG_FOLDER, FolderStore
from .metastore import Metastore
from .names import Name, NamingRule, Place, at_line, parse_name, refusal, shown
from .store import Store
from .transaction import SCRATCH_PREFIX, Transaction, set_aside_from

_MASTER = Database("master", id="00000000-0000-0000-0000-000000000001")
_by_job: dict[str, Catalog] = {}


@contextmanager
def open_catalog(spark: SparkSession, line: int) -> Iterator[Catalog]:
    """The running job's catalog, for the statement at `line`."""
    with running_job(spark) as job, at_line(line):
        if job.id not in _by_job:
            _by_job[job.id] = Catalog(job)
        _by_job[job.id].line = line
        yield _by_job[job.id]


class Catalog:
    def __init__(self, job: RunningJob) -> None:
        self.job = job
        self.line = 0
        self.store: Store = (
            Metastore(job.spark, job.storage)
            if job.paths.data_root is None
            else FolderStore(job.spark, job.storage, job.paths.locate(CATALOG_FOLDER).fixed)
        )
        self.transaction = Transaction(self.store)
        self._changes: dict[Place, Change] = {}
        # The databases that the job has created, changed or dropped, by the places of their markers.
        self._databases: dict[Place, Database | None] = {}
        self._join_job()

    @property
    def rule(self) -> NamingRule:
        return NamingRule(self.job.table_names)

    @property
    def table_format(self) -> str:
        return (self.job.table_format or self.job.spark.conf.get("spark.sql.sources.default") or "parquet").lower()

    @property
    def now(self) -> str:
        return self.job.started.isoformat()

    def refuse(self, message: str, *, is_certain: bool = False) -> None:
        """Stops the job. A dry run or a preview goes on, unless the script itself is the cause: others may run first."""
        if is_certain or not self.job.keeps_nothing:
            raise refusal(message)

    def change_at(self, name: Name) -> Change:
        """What is at the place of `name`, which may be no table, or one of another name."""
        place = self.rule.place(name)
        if place[-1].startswith(SCRATCH_PREFIX) or place[-1] == self.rule.place((*name[:2], DATABASE_MARKER))[-1]:
            raise refusal(f"the name of {shown(name)} is one that the catalog keeps for itself")
        if place not in self._changes:
            stored = self._stored_table(place, name)
            # Or else CREATE TABLE IF NOT EXISTS would start afresh, and nobody would miss the old rows.
            aside = None if stored else set_aside_from(self.store, place)
            if aside is not None:
                raise refusal(
                    f"a job is replacing {shown(name)}, or was killed as it did; "
                    f"if it has ended, rename {'.'.join(aside)} to {place[-1]}, or drop it"
                )
            self._changes[place] = Change(self.transaction, place, stored)
        return self._changes[place]

    def find(self, name: Name) -> Change | None:
        change = self.change_at(name)
        table = change.definition
        return change if table is not None and (table.name == name or not table.is_noted) else None

    def existing(self, text: str) -> Change | None:
        """The table that a statement needs. None only in a dry run or a preview, which takes it to exist."""
        name = parse_name(text, 3)
        change = self.find(name)
        if change is None:
            there = self.change_at(name)
            hint = f"; there is {shown(there.table.name)}" if there.definition else ""
            self.refuse(f"the table {shown(name)} does not exist{hint}", is_certain=there.is_replaced and not hint)
        return change

    def to_change(self, text: str) -> Change | None:
        change = self.existing(text)
        if change is not None:
            change.line = self.line
            if not self.job.keeps_nothing:
                self.store.check_format(change.table)
            change.learn_partitions()
        return change

    def stored_tables(self, schema: Name) -> list[tuple[Place, Table]]:
        """The tables of a schema before the job."""
        marker = self.rule.place((*schema, DATABASE_MARKER))
        tables = []
        for place in self.rule.search(self.store.children, database=schema[0], schema=schema[1]):
            if place != marker and not place[-1].startswith(SCRATCH_PREFIX):
                table = self._stored_table(place, (*schema, self.rule.table_at(place, schema) or ""))
                if table is not None and table.name[:2] == schema and table.name[2]:
                    tables.append((place, table))
        return tables

    def tables(self, schema: Name) -> list[Change]:
        for place, table in self.stored_tables(schema):
            self._changes.setdefault(place, Change(self.transaction, place, table))
        return [each for each in self._changes.values() if each.definition and each.table.name[:2] == schema]

    def marker(self, database: str) -> Place:
        """The place of a database's note. Where the rule has no {database}, the marker's own name holds it."""
        table = DATABASE_MARKER if "{database}" in self.rule.pattern else f"{DATABASE_MARKER}_{database}"
        return self.rule.place((database, "dbo", table))

    def stored_database_at(self, database: str) -> Database | None:
        note = self.store.note(self.marker(database))
        return Database.from_note(note) if note else _MASTER if database == _MASTER.name else None

    def database_at(self, database: str) -> Database | None:
        """What is at the place of `database`, which may be one of another name."""
        marker = self.marker(database)
        return self._databases[marker] if marker in self._databases else self.stored_database_at(database)

    def has_changed(self, database: str) -> bool:
        return self.marker(database) in self._databases

    def set_database(self, name: str, database: Database | None) -> None:
        self._databases[self.marker(name)] = database

    def _stored_table(self, place: Place, name: Name) -> Table | None:
        note = self.store.note(place)
        if note is None:
            return self.store.inferred(place, name)
        return Table.from_note(note) if "columns" in note else None

    def _join_job(self) -> None:
        """Tables change just before the files take their places, and change back if those cannot."""
        job = self.job
        _ = job.staging
        inner = job.at_end.pop_all()
        job.at_end.push(lambda kind, _error, _trace: self._end(failed=kind is not None))
        job.at_end.enter_context(inner)
        job.at_end.push(lambda kind, _error, _trace: None if kind or job.keeps_nothing else self._commit())

    def _commit(self) -> None:
        # A table that gains rows comes before one that only loses them: the rows may be on their way between the two.
        changes = [each for each in self._changes.values() if each.is_pending]
        changes.sort(key=lambda each: (not each.gains_rows, each.loses_rows))
        for step in (Change.prepare, Change.apply):
            for change in changes:
                with _failing_as(f"cannot change the table {'.'.join(change.place)}", change.line):
                    step(change)
        for marker, database in self._databases.items():
            with _failing_as(f"cannot change the table {'.'.join(marker)}", 0):
                self._commit_database(marker, database)
        is_in_memory = self.job.spark.conf.get("spark.sql.catalogImplementation") == "in-memory"
        if is_in_memory and isinstance(self.store, Metastore) and any(len(each.place) == 2 for each in changes):
            warn("this session has no metastore, so its tables end with it; enable Hive, or pass --data-root", 0)

    def _commit_database(self, marker: Place, database: Database | None) -> None:
        is_stored = self.store.note(marker) is not None
        if database is None:
            if is_stored:
                self.transaction.drop(marker)
        elif is_stored:
            self.transaction.set_note(marker, database)
        else:
            scratch = self.transaction.scratch(marker)
            self.store.create_marker(scratch, self.table_format)
            self.store.set_note(scratch, asdict(database))
            self.transaction.rename(scratch, marker)

    def _end(self, *, failed: bool) -> None:
        del _by_job[self.job.id]
        if failed:
            self.transaction.roll_back()
        elif not self.job.keeps_nothing:
            self.transaction.finish()


@contextmanager
def _failing_as(what: str, line: int) -> Iterator[None]:
    with at_line(line):
        try:
            yield
        except UsqlError:
            raise
        except Exception as error:
            raise UsqlError(f"IOException: {what}: {explain(error)[1]}") from error
