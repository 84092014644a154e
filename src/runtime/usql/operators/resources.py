"""DEPLOY RESOURCE: files that user code finds in its working folder."""

from __future__ import annotations

import functools
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from pyspark import SparkFiles
from pyspark.sql import SparkSession

from ..errors import UsqlError
from ..jobs import running_job
from ..rehearsal.attempt import note_made_up_constant
from .shipping import scratch_folder
from .storage import OperatorStorage

# Each resource's own name, and its name among Spark's files.
Resources = tuple[tuple[str, str], ...]

_FOLDER_PREFIX = "usql-resources-"

_deployed: ContextVar[Resources] = ContextVar("usql_resources", default=())


def deploy_resource(spark: SparkSession, path: str, *, line: int = 0) -> None:
    """Gives the file to all user code that the job calls from here on."""
    with running_job(spark) as job:
        entry = job.storage.entry(job.paths.locate(path, line).fixed)
        if entry is None or entry.is_folder:
            if job.makes_up_inputs:
                note_made_up_constant()
                return
            raise UsqlError(f'FileNotFoundException: there is no file "{path}" to deploy', line)
        # Spark keeps a file's name for good, and another job in the same JVM may deploy another file under it.
        unique = f"usql-resource-{hashlib.sha256(repr(entry).encode()).hexdigest()[:16]}"
        if dict(deployed()).get(entry.name, unique) != unique:
            raise UsqlError(f"IOException: the job deploys two files named {entry.name}", line)
        copy = scratch_folder(spark.sparkContext) / unique
        if not copy.exists():
            OperatorStorage(spark).download(entry.path, copy)
            spark.sparkContext.addFile(str(copy))
        job.at_end.callback(_deployed.reset, _deployed.set((*deployed(), (entry.name, unique))))


def deployed() -> Resources:
    return _deployed.get()


@contextmanager
def among(resources: Resources) -> Iterator[None]:
    """Runs the block in a folder that holds the resources under their own names."""
    if not resources:
        yield
        return
    before = os.getcwd()
    os.chdir(_folder(resources))
    try:
        yield
    finally:
        os.chdir(before)


def resource_folder() -> Path | None:
    """The working folder, if the code runs `among` any resources. No other process has the same."""
    here = Path.cwd()
    return here if here.name.startswith(_FOLDER_PREFIX) else None


@functools.cache
def _folder(resources: Resources) -> Path:
    folder = Path(tempfile.mkdtemp(prefix=_FOLDER_PREFIX, dir=SparkFiles.getRootDirectory())).absolute()
    # An executor imports shipped modules by paths that are relative to its own working folder.
    archives = {Path(entry).name: entry for entry in sys.path if not os.path.isabs(entry) and os.path.isfile(entry)}
    for name, source in {**archives, **{name: SparkFiles.get(unique) for name, unique in resources}}.items():
        try:
            (folder / name).symlink_to(Path(source).absolute())
        except OSError:  # Windows allows links only to some users.
            shutil.copyfile(source, folder / name)
    return folder


def read_script(name: str) -> str:
    """The text of a deployed script, for code that runs `among` the resources."""
    try:
        data = Path(name).read_bytes()
    except FileNotFoundError:
        raise UsqlError(f'FileNotFoundException: no DEPLOY RESOURCE gives the script "{name}"') from None
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
