"""FILE.EXISTS and its kin. They see files as they were when the job started, as its outputs are staged."""

from __future__ import annotations

from datetime import datetime

from pyspark.sql import SparkSession

from .errors import UsqlError
from .jobs import running_job
from .rehearsal.attempt import made_up_file_exists
from .storage import Entry

_MADE_UP_LENGTH = 1024


def file_exists(spark: SparkSession, path: str) -> bool:
    """FILE.EXISTS: false for a folder."""
    return _file(spark, path) is not None


def file_length(spark: SparkSession, path: str) -> int | None:
    """FILE.LENGTH in bytes, or None where there is no such file."""
    file = _file(spark, path)
    return None if file is None else file.length


def file_modified(spark: SparkSession, path: str) -> datetime | None:
    """FILE.MODIFIED in UTC, or None where there is no such file."""
    file = _file(spark, path)
    return None if file is None else file.modified


def file_created(spark: SparkSession, path: str) -> datetime | None:
    """FILE.CREATED. Hadoop knows no creation time, so this is the time of the last change."""
    return file_modified(spark, path)


def _file(spark: SparkSession, path: str) -> Entry | None:
    with running_job(spark) as job:
        location = job.paths.locate(path)
        if location.placeholders:
            raise UsqlError(f'ArgumentException: "{path}" is a file set, where one file is needed')
        if job.makes_up_inputs:
            return Entry(location.fixed, False, _MADE_UP_LENGTH, job.started) if made_up_file_exists() else None
        entry = job.storage.entry(location.fixed)
    return None if entry is None or entry.is_folder else entry
