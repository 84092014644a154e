"""The tasks that the driver does with a job. src/spark/protocol.ts describes their requests and results.

The runtime is imported only inside a task: it lies beside the jobs, is the user's to edit, and may be broken.
"""

# Any error of a job is a result to report.
# ruff: noqa: BLE001

from __future__ import annotations

import importlib
import importlib.util
import re
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypedDict

from pyspark.sql import SparkSession
from usql2spark_modules import JobLoader

Request = dict[str, Any]
Main = Callable[..., object]

_FOR_USER_CODE = {"pandas": '"pandas<3"', "pyarrow": "pyarrow"}


class Failure(TypedDict):
    cause: str
    usqlLine: int | None
    jobLines: list[int]


def run_job(spark: SparkSession, loader: JobLoader, request: Request) -> tuple[Failure | None, object]:
    path = Path(request["path"])
    print(f"==== {path}", file=sys.stderr, flush=True)
    try:
        main = loader.load(path).main
        # A session each, so that no job depends on the options or views that an earlier one left.
        session = spark.newSession()
        try:
            return None, _TASKS[request["task"]](main, session, request)
        finally:
            session.catalog.clearCache()
    except (Exception, SystemExit) as error:
        traceback.print_exc()
        return _describe(error, path), None


def _run(main: Main, spark: SparkSession, request: Request) -> None:
    import usql

    usql.run(main, spark, request["arguments"], data_root=request["dataRoot"])


def _dry_run(main: Main, spark: SparkSession, request: Request) -> object:
    from usql.rehearsal.runs import dry_run

    excuse = dry_run(main, spark, request["arguments"])
    return excuse and {"error": _describe(excuse.error, Path(request["path"])), "finished": excuse.finished}


def _preview(main: Main, spark: SparkSession, request: Request) -> object:
    from usql.rehearsal.runs import preview_run

    shown, made_up = preview_run(main, spark, request["arguments"], request.get("dataRoot"), request["limit"])
    return {"columns": shown.columns, "rows": shown.rows, "more": shown.more, "madeUp": made_up}


def _verify(main: Main, spark: SparkSession, request: Request) -> object:
    from usql2spark_verify import verify

    return verify(main, spark, request)


_TASKS: dict[str, Callable[[Main, SparkSession, Request], object]] = {
    "run": _run,
    "dryRun": _dry_run,
    "preview": _preview,
    "verify": _verify,
}


def _describe(error: BaseException, job: Path) -> Failure:
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    job_lines = [line for file, line in reversed(places) if line and Path(file).name == job.name]
    try:
        usql_line, cause = importlib.import_module("usql").explain(error)
    except Exception:  # The runtime may be broken, and the JVM that holds the error may be gone.
        usql_line, cause = None, first_line(error)
    return Failure(cause=_missing_packages(cause) or cause, usqlLine=usql_line, jobLines=job_lines)


def _missing_packages(cause: str) -> str | None:
    missing = [name for name in _FOR_USER_CODE if importlib.util.find_spec(name) is None]
    if not missing or not re.search(r"(?i)(?:Import|ModuleNotFound)Error.*(?:pandas|pyarrow|numpy)", cause):
        return None
    command = f"{sys.executable} -m pip install {' '.join(_FOR_USER_CODE[name] for name in missing)}"
    return f"The user code of this job needs {' and '.join(missing)} beside your Spark. Install with: {command}"


def first_line(error: BaseException) -> str:
    return traceback.format_exception_only(type(error), error)[0].strip().splitlines()[0]
