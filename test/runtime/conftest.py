"""One Spark session for all tests, with the defaults of an unfriendly cluster."""

import os
import sys
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

sys.path.insert(0, str(Path(__file__).parents[2] / "src" / "runtime"))

import usql

SESSION = {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.session.timeZone": "America/New_York",
    "spark.sql.files.ignoreCorruptFiles": "true",
    "spark.sql.shuffle.partitions": "3",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}


@pytest.fixture(scope="session")
def spark():
    os.environ["PYSPARK_PYTHON"] = sys.executable
    session = SparkSession.builder.master("local[2]").config(map=SESSION).getOrCreate()
    session.sparkContext.setLogLevel("OFF")
    yield session
    session.stop()


class Lake:
    """A data root, and a way to run jobs on it."""

    def __init__(self, spark, root):
        self.spark = spark
        self.root = root

    def put(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def files(self, below=""):
        folder = self.root / below
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    def run(self, body):
        """What `body()` returns when it runs as a job."""
        results = []
        usql.run(usql.job(lambda _: results.append(body())), self.spark, {}, self.root)
        return results[0]

    def failure(self, body):
        """The line and the cause of the failure of `body`."""
        with pytest.raises(Exception) as caught:
            self.run(body)
        return usql.explain(caught.value)

    def rows(self, path, columns, where="TRUE", extract=usql.extract_csv, **options):
        """The rows of an EXTRACT, as a job of its own."""
        return self.run(lambda: self.extracted(path, columns, where, extract, **options))

    def extracted(self, path, columns, where="TRUE", extract=usql.extract_csv, **options):
        return [tuple(row) for row in extract(self.spark, path, columns, line=7, **options).where(where).collect()]


@pytest.fixture
def lake(spark, tmp_path):
    return Lake(spark, tmp_path / "lake")


@pytest.fixture
def tiny_splits(spark):
    spark.conf.set("spark.sql.files.maxPartitionBytes", "64")
    yield
    spark.conf.unset("spark.sql.files.maxPartitionBytes")
