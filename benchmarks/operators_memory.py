"""A custom extractor over 1 GB in many files, and a reducer over 10 million rows, in a 2 GB heap.

PYTHONPATH=src/runtime python benchmarks/operators_memory.py
"""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import usql
from pyspark.sql import DataFrame, SparkSession
from usql import net, operators

FILES = 256
RECORDS_IN_A_FILE = 16_384
RECORD_BYTES = 256
REDUCED_ROWS = 10_000_000


class Records(operators.IExtractor):
    def extract(
        self, input: operators.IUnstructuredReader, output: operators.IUpdatableRow
    ) -> Iterator[operators.IRow]:
        with net.StreamReader(input.base_stream) as reader:
            while (line := reader.read_line()) is not None:
                number, _, text = line.partition("|")
                output.set("Number", int(number), "int")
                output.set("Text", text, "string")
                yield output.as_read_only()


class Rises(operators.IReducer):
    """Counts a group's rows, and those whose value is above the one before."""

    def reduce(self, input: operators.IRowset, output: operators.IUpdatableRow) -> Iterator[operators.IRow]:
        rows, rises, last = 0, 0, -1
        for row in input.rows:
            value = row.get("Value", "long")
            rows, rises, last = rows + 1, rises + (value > last), value
        output.set("Rows", rows, "long")
        output.set("Rises", rises, "long")
        yield output.as_read_only()


def write_files(folder: Path) -> None:
    lines = (f"{number}|".ljust(RECORD_BYTES - 1, "x") + "\n" for number in range(RECORDS_IN_A_FILE))
    content = "".join(lines).encode()
    for number in range(FILES):
        (folder / f"{number}.txt").write_bytes(content)


def extracted(spark: SparkSession) -> DataFrame:
    rows = usql.extract(spark, "/{*}.txt", Records, {"Number": "int", "Text": "string"})
    return rows.selectExpr("count(*)", "sum(length(Text) + length(Number) + 2)")


def reduced(spark: SparkSession) -> DataFrame:
    # One group holds half of the rows, and 50,000 share the rest.
    rows = spark.range(REDUCED_ROWS).selectExpr("IF(id % 2 = 0, -1, id % 100000) AS Key", "id AS Value")
    types, columns = {"Key": "long", "Value": "long"}, {"Rows": "long", "Rises": "long"}
    groups = usql.reduce(rows, Rises, columns, types=types, on=["Key"], presort=[("Value", "asc")])
    return groups.selectExpr("sum(`Rows`)", "sum(Rises)")


def measure(spark: SparkSession, query: Callable[[SparkSession], DataFrame], expected: tuple[int, int]) -> None:
    started = time.perf_counter()
    found = tuple(query(spark).collect()[0])
    if found != expected:
        sys.exit(f"{query.__name__}: expected {expected}, found {found}")
    print(f"{query.__name__}: {found[0]:,} rows in {time.perf_counter() - started:.1f} s")


@usql.job
def main(spark: SparkSession) -> None:
    records = FILES * RECORDS_IN_A_FILE
    measure(spark, extracted, (records, records * RECORD_BYTES))
    measure(spark, reduced, (REDUCED_ROWS, REDUCED_ROWS))
    jvm: Any = spark._jvm
    print(f"heap limit: {jvm.java.lang.Runtime.getRuntime().maxMemory() >> 20:,} MB")


if __name__ == "__main__":
    os.environ["PYSPARK_PYTHON"] = sys.executable
    # A result of over 1 MB on the driver would fail the run.
    limits = {"spark.driver.memory": "2g", "spark.driver.maxResultSize": "1m", "spark.ui.showConsoleProgress": "false"}
    with tempfile.TemporaryDirectory() as root, SparkSession.builder.config(map=dict(limits)).getOrCreate() as session:
        write_files(Path(root))
        usql.run(main, session, {}, root)
