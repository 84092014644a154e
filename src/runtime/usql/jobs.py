"""The life of a job: its options, its paths, its start time, and outputs that appear only on success."""

from __future__ import annotations

import functools
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any, TypeVar, cast, overload

from pyspark.sql import SparkSession

from .paths import PathMap
from .session_options import SESSION_OPTIONS, session_options
from .staging import Staging
from .storage import Storage
from .writing.layout import Layout

Main = TypeVar("Main", bound=Callable[..., Any])


def _utc_now() -> datetime:
    return datetime.now(timezone.utc).replace(tzinfo=None)


@dataclass(frozen=True)
class Surroundings:
    """What the caller of a job decides, rather than the job."""

    data_root: str | None = None
    keeps_nothing: bool = False
    makes_up_inputs: bool = False
    # A folder in which no output may land, such as the archive that it is compared with.
    protected: str | None = None
    # Filled with the jobs that start in these surroundings.
    jobs: list[RunningJob] = field(default_factory=list)


@dataclass
class RunningJob:
    """What the library's calls share while `main` runs."""

    spark: SparkSession
    paths: PathMap
    at_end: ExitStack
    id: str = field(default_factory=lambda: str(uuid.uuid4()))
    started: datetime = field(default_factory=_utc_now)
    table_names: str = "{database}_{schema}.{table}"
    table_format: str | None = None
    # A preview or a dry run executes every output and table change, and keeps none.
    keeps_nothing: bool = False
    makes_up_inputs: bool = False
    protected: str | None = None
    # How each output of a built-in outputter is laid out, for whoever compares it with another file.
    layouts: list[Layout] = field(default_factory=list)

    @functools.cached_property
    def storage(self) -> Storage:
        return Storage(self.spark)

    @functools.cached_property
    def staging(self) -> Staging:
        staging = Staging(self.storage, self.protected, keeps_nothing=self.keeps_nothing)
        self.at_end.push(lambda kind, _error, _trace: _finish(staging, failed=kind is not None))
        return staging


_running: ContextVar[RunningJob | None] = ContextVar("usql_job", default=None)
_surroundings: ContextVar[Surroundings | None] = ContextVar("usql_surroundings", default=None)


@overload
def job(main: Main, /) -> Main: ...
@overload
def job(
    *, paths: Mapping[str, str] | None = None, table_names: str | None = None, table_format: str | None = None
) -> Callable[[Main], Main]: ...
def job(
    main: Main | None = None,
    /,
    *,
    paths: Mapping[str, str] | None = None,
    table_names: str | None = None,
    table_format: str | None = None,
) -> Main | Callable[[Main], Main]:
    """Makes `main(spark, ...)` a job.

    `paths` leads from U-SQL path prefixes to the places where the data is now. `table_names` spells a table's name in
    Spark from {database}, {schema} and {table}. `table_format` is that of new tables, such as "delta".
    """

    def decorate(function: Main) -> Main:
        @functools.wraps(function)
        def as_job(spark: SparkSession, *arguments: Any, **named: Any) -> Any:
            with running_job(spark, paths, table_names=table_names, table_format=table_format):
                return function(spark, *arguments, **named)

        vars(as_job)["table_names"] = table_names
        return cast(Main, as_job)

    return decorate if main is None else decorate(main)


@contextmanager
def running_job(
    spark: SparkSession,
    rules: Mapping[str, str] | None = None,
    *,
    table_names: str | None = None,
    table_format: str | None = None,
) -> Iterator[RunningJob]:
    """The job that is running. Outside one, as in a notebook, the block is a job of its own."""
    current = _running.get()
    if current is not None:
        outer = current.paths, current.table_names, current.table_format
        _configure(current, rules, table_names, table_format)
        try:
            yield current
        finally:
            current.paths, current.table_names, current.table_format = outer
        return
    around = _surroundings.get() or Surroundings()
    with session_options(spark, SESSION_OPTIONS), ExitStack() as at_end:
        started = RunningJob(
            spark,
            PathMap({}, around.data_root),
            at_end,
            keeps_nothing=around.keeps_nothing,
            makes_up_inputs=around.makes_up_inputs,
            protected=around.protected,
        )
        _configure(started, rules, table_names, table_format)
        around.jobs.append(started)
        at_end.callback(_running.reset, _running.set(started))
        yield started


def current_job() -> RunningJob | None:
    return _running.get()


def uses_tables(main: Callable[..., object]) -> bool:
    """Whether `main` was made a job with a rule for the names of tables."""
    return bool(getattr(main, "table_names", None))


def _configure(
    current: RunningJob, rules: Mapping[str, str] | None, table_names: str | None, table_format: str | None
) -> None:
    current.paths = PathMap({**current.paths.rules, **(rules or {})}, current.paths.data_root)
    current.table_names = table_names or current.table_names
    current.table_format = table_format or current.table_format


@contextmanager
def surrounded_by(surroundings: Surroundings) -> Iterator[Surroundings]:
    """Jobs that start in this block have these surroundings."""
    token = _surroundings.set(surroundings)
    try:
        yield surroundings
    finally:
        _surroundings.reset(token)


def below_data_root(data_root: str | None) -> AbstractContextManager[Surroundings]:
    """Jobs that start in this block find all their files below `data_root`."""
    return surrounded_by(Surroundings(data_root))


def now() -> datetime:
    """When the job started, in UTC and without a zone."""
    current = _running.get()
    return current.started if current else _utc_now()


def _finish(staging: Staging, *, failed: bool) -> None:
    try:
        if not failed:
            staging.commit()
    finally:
        staging.clean_up(failed=failed)
