"""Runs converted jobs in one JVM, for `run`, `verify` and the previews of the wizard.

Standard input carries JSON lines: Spark's options, then one request per job. Each gets one JSON line in reply.
The line `"cancel"` stops the job in hand, and leaves Spark running.
The end of standard input, which also comes when the parent is killed, cancels the job and ends every process.
"""

# Any error of a job is a result to report.
# ruff: noqa: BLE001

from __future__ import annotations

import json
import os
import queue
import signal
import sys
import threading
import traceback
from typing import Any, NoReturn, TextIO

import usql2spark_slim_java
from pyspark import SparkConf
from pyspark.sql import SparkSession
from usql2spark_jobs import Failure, first_line, run_job
from usql2spark_modules import JobLoader

CLEAN_UP_SECONDS = 4
# After this long the parent ends Spark, and starts another.
CANCEL_SECONDS = 15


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
        loader = JobLoader(spark.sparkContext)
        self.reply(None)
        while True:
            request = self.inbox.get()
            failure, result = run_job(spark, loader, request)
            self.idle.set()
            self.reply(failure, result)

    def listen(self) -> NoReturn:
        try:
            self.inbox.put(json.loads(self.requests.readline()))
            for message in map(json.loads, self.requests):
                if message == "cancel":
                    self.cancel(CANCEL_SECONDS)
                else:
                    self.idle.clear()
                    self.inbox.put(message)
            # A cancelled job removes its unfinished output, where a killed one could not.
            self.cancel(CLEAN_UP_SECONDS)
        finally:
            end_every_process()

    def cancel(self, seconds: int) -> None:
        """A job may be between two of Spark's jobs, so this goes on until it has ended."""
        for _ in range(seconds * 10):
            if self.spark is None or self.idle.wait(0.1):
                return
            self.spark.sparkContext.cancelAllJobs()

    def reply(self, failure: Failure | None, result: object = None) -> None:
        reply = {"failure": failure, "result": result, "alive": self.is_alive()}
        print(json.dumps(reply), file=self.replies, flush=True)

    def is_alive(self) -> bool:
        try:
            return self.spark is not None and not self.spark.sparkContext._jsc.sc().isStopped()
        except Exception:
            return False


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
