"""The steps of a commit, each with its way back. Old rows are set aside, and deleted only once all has gone well."""

from __future__ import annotations

import itertools
import re
import uuid
from collections.abc import Callable
from dataclasses import asdict
from functools import partial

from pyspark.sql import DataFrame

from ..errors import UsqlError, explain, warn
from .definitions import Database, Table
from .names import Place
from .store import Store

SCRATCH_PREFIX = "usql_scratch_"
# A metastore takes 128 characters in a name.
_KEPT_OF_NAME = 90

Step = Callable[[], object]


def set_aside_from(store: Store, place: Place) -> Place | None:
    """Where an unfinished commit has put the table that was at `place`, if one has."""
    aside = re.compile(rf"{SCRATCH_PREFIX}[0-9a-f]+_\d+_old_{re.escape(place[-1][:_KEPT_OF_NAME])}")
    return next(((*place[:-1], each) for each in store.children(place[:-1], len(place)) if aside.fullmatch(each)), None)


class Transaction:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.name = SCRATCH_PREFIX + uuid.uuid4().hex[:12]
        self._numbers = itertools.count()
        self._scratch: list[Place] = []
        self._set_aside: list[Place] = []
        self._new_namespaces: list[Place] = []
        self._undo: list[Step] = []
        self._afterwards: list[Step] = []

    def on_failure(self, step: Step) -> None:
        self._undo.append(step)

    def on_success(self, step: Step) -> None:
        self._afterwards.append(step)

    def scratch(self, near: Place) -> Place:
        """An unused place beside `near`. What it holds at the end is dropped."""
        if self.store.make_namespace(near[:-1]):
            self._new_namespaces.append(near[:-1])
        place = self._beside(near, "new")
        self._scratch.append(place)
        return place

    def stage(self, near: Place, table: Table, rows: DataFrame | None) -> Place:
        self.store.check_format(table)
        place = self.scratch(near)
        self.store.create(place, table, rows)
        return place

    def rename(self, place: Place, new: Place, table: Table | None = None) -> None:
        # A metastore may go on looking for the partitions in the old folder, and delete them there with the table.
        def follow(at: Place) -> None:
            if table is not None and table.format != "delta" and table.folder_columns:
                self.store.refresh(at, table)

        def undo() -> None:
            self.store.rename(new, place)
            follow(place)

        self.store.rename(place, new)
        self.on_failure(undo)
        follow(new)

    def drop(self, place: Place, table: Table | None = None) -> None:
        aside = self._beside(place, "old")
        self.rename(place, aside, table)
        self._set_aside.append(aside)

    def set_note(self, place: Place, definition: Table | Database) -> None:
        earlier = self.store.note(place)
        self.store.set_note(place, asdict(definition))
        self.on_failure(lambda: self.store.set_note(place, earlier))

    def finish(self) -> None:
        """The job has succeeded, so what fails now is only worth a warning."""
        _attempt([*self._drops(self._scratch + self._set_aside), *self._afterwards])

    def roll_back(self) -> None:
        errors = _errors(self._undo[::-1])
        if errors:
            raise UsqlError(
                f"IOException: the job failed, and its changes to tables could not all be undone ({errors[0]}); "
                f"no old row is deleted: see the tables and folders named {self.name}, or a Delta table's history"
            )
        if self._scratch:
            self.store.storage.wait_for_writers()
        _attempt(self._drops(self._scratch))
        _attempt([partial(self.store.drop_namespace, namespace) for namespace in self._new_namespaces])

    def _drops(self, places: list[Place]) -> list[Step]:
        return [partial(self.store.drop, place) for place in places]

    def _beside(self, near: Place, kind: str) -> Place:
        return (*near[:-1], f"{self.name}_{next(self._numbers)}_{kind}_{near[-1][:_KEPT_OF_NAME]}")


def _errors(steps: list[Step]) -> list[str]:
    errors = []
    for step in steps:
        try:
            step()
        except Exception as error:  # noqa: BLE001 - the other steps are still worth taking
            errors.append(explain(error)[1])
    return errors


def _attempt(steps: list[Step]) -> None:
    for error in _errors(steps):
        warn(f"while tidying up the catalog: {error}", 0)
