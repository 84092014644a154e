"""Runs converted jobs in one JVM, for `usql2spark run`.

Standard input carries JSON lines: Spark's options, then one request per job. Each gets one JSON line in reply.
The end of standard input, which also comes when the parent is killed, cancels the job and ends every process.
"""

# Any error of a job is a result to report.
# ruff: noqa: BLE001

from __future__ import annotations

import importlib
import json
import os
import queue
import signal
import sys
import threading
import traceback
from pathlib import Path
from typing import Any, NoReturn, TextIO, TypedDict

import usql2spark_slim_java
from pyspark import SparkConf
from pyspark.sql import SparkSession

CLEAN_UP_SECONDS = 4


class Request(TypedDict):
    path: str
    arguments: dict[str, str]
    dataRoot: str


class Failure(TypedDict):
    cause: str
    usqlLine: int | None
    jobLines: list[int]


class Driver:
    def __init__(self) -> None:
        self.replies = claim_stream(1, "w", replacement=2)
        self.requests = claim_stream(0, "r", replacement=os.open(os.devnull, os.O_RDONLY))
        self.inbox: queue.Queue[Any] = queue.Queue()
        self.spark: SparkSession | None = None
        self.idle = threading.Event()
        self.idle.set()

    def serve(self) -> NoReturn:
        threading.Thread(target=self.listen, daemon=True).start()
        try:
            usql2spark_slim_java.adapt_launcher()
            conf = SparkConf(loadDefaults=False).setAll(list(self.inbox.get().items()))
            self.spark = spark = SparkSession.builder.config(conf=conf).getOrCreate()
        except Exception as error:
            traceback.print_exc()
            self.reply(Failure(cause=first_line(error), usqlLine=None, jobLines=[]))
            end_every_process()
        self.reply(None)
        while True:
            request = self.inbox.get()
            self.idle.clear()
            failure = run_job(spark, request)
            self.idle.set()
            self.reply(failure)

    def listen(self) -> NoReturn:
        try:
            for line in self.requests:
                self.inbox.put(json.loads(line))
            # A cancelled job removes its unfinished output, where a killed one could not.
            for _ in range(CLEAN_UP_SECONDS * 10):
                if self.spark is None or self.idle.wait(0.1):
                    break
                self.spark.sparkContext.cancelAllJobs()
        finally:
            end_every_process()

    def reply(self, failure: Failure | None) -> None:
        print(json.dumps({"failure": failure, "alive": self.is_alive()}), file=self.replies, flush=True)

    def is_alive(self) -> bool:
        try:
            return self.spark is not None and not self.spark.sparkContext._jsc.sc().isStopped()
        except Exception:
            return False


def run_job(spark: SparkSession, request: Request) -> Failure | None:
    path = Path(request["path"])
    print(f"==== {path}", file=sys.stderr, flush=True)
    try:
        job = importlib.import_module(path.stem)
        # A session each, so that no job depends on the options or views that an earlier one left.
        session = spark.newSession()
        importlib.import_module("usql").run(job.main, session, request["arguments"], data_root=request["dataRoot"])
        session.catalog.clearCache()
    except (Exception, SystemExit) as error:
        traceback.print_exc()
        return describe(error, path)
    return None


def describe(error: BaseException, job: Path) -> Failure:
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    job_lines = [line for file, line in reversed(places) if line and Path(file).name == job.name]
    try:
        usql_line, cause = importlib.import_module("usql").explain(error)
    except Exception:  # The runtime is the user's to edit, and the JVM that holds the error may be gone.
        usql_line, cause = None, first_line(error)
    return Failure(cause=cause, usqlLine=usql_line, jobLines=job_lines)


def first_line(error: BaseException) -> str:
    return traceback.format_exception_only(type(error), error)[0].strip().splitlines()[0]


def claim_stream(descriptor: int, mode: str, replacement: int) -> TextIO:
    """Takes a standard stream for the protocol, where neither the JVM nor a job's `print` can reach it."""
    own = os.dup(descriptor)
    os.dup2(replacement, descriptor)
    return open(own, "w", encoding="utf-8") if mode == "w" else open(own, encoding="utf-8")


def end_every_process() -> NoReturn:
    sys.stdout.flush()
    sys.stderr.flush()
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)  # The JVM exits when its pipe from this process closes.


if __name__ == "__main__":
    Driver().serve()
