"""What a script can ask about its own job."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from pyspark.sql import SparkSession

from .jobs import running_job
from .rehearsal.attempt import note_made_up_constant


@dataclass(frozen=True)
class JobInfo:
    """@@JobInfo. What Spark has no counterpart for is None."""

    id: str
    name: str
    submitter: str
    submitted: datetime
    account: str | None = None
    priority: int | None = None
    allocation: int | None = None


def job_info(spark: SparkSession) -> JobInfo:
    """@@JobInfo."""
    note_made_up_constant()
    with running_job(spark) as current:
        context = spark.sparkContext
        return JobInfo(current.id, str(context.appName), context.sparkUser(), current.started)
