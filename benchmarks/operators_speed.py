"""A function, a processor and a reducer, each beside the same Python on Spark's pandas interface.

PYTHONPATH=src/runtime python benchmarks/operators_speed.py
"""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, cast

import pandas as pd
import usql
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.pandas.functions import pandas_udf
from usql import operators

ROWS = 1_000_000
GROUPS = 2_000
ROUNDS = 3
TYPES = {"Key": "long", "Time": "long", "Name": "string"}


def initials(name: str) -> str:
    return "".join(word[0] for word in name.split()).upper()


def count_sessions(times: Iterable[int]) -> int:
    sessions, last = 0, -100
    for moment in times:
        sessions, last = sessions + (moment - last > 30), moment
    return sessions


class Initials(operators.IProcessor):
    def process(self, input: operators.IRow, output: operators.IUpdatableRow) -> operators.IRow:
        output.set("Initials", initials(input.get("Name", "string")), "string")
        return output.as_read_only()


class Sessions(operators.IReducer):
    def reduce(self, input: operators.IRowset, output: operators.IUpdatableRow) -> Iterator[operators.IRow]:
        output.set("Sessions", count_sessions(row.get("Time", "long") for row in input.rows), "int")
        yield output.as_read_only()


def pairs(rows: DataFrame) -> dict[str, tuple[DataFrame, DataFrame]]:
    def process(frames: Iterable[Any]) -> Iterator[Any]:
        return (pd.DataFrame({"Key": frame.Key, "Initials": frame.Name.map(initials)}) for frame in frames)

    def reduce(group: Any) -> Any:
        return pd.DataFrame({"Key": group.Key[:1], "Sessions": count_sessions(group.Time.sort_values())})

    key, by_time = {"Key": "Key"}, [("Time", "asc")]
    sessions = {"Key": "long", "Sessions": "int"}
    return {
        "function": (
            rows.select(usql.function(initials, ["string"], "string")(rows.Name)),
            rows.select(cast(Any, pandas_udf)(lambda names: names.map(initials), "string")(rows.Name)),
        ),
        "processor": (
            usql.process(rows, Initials, {"Key": "long", "Initials": "string"}, types=TYPES, readonly=key),
            rows.mapInPandas(process, "Key long, Initials string"),
        ),
        "reducer": (
            usql.reduce(rows, Sessions, sessions, types=TYPES, on=["Key"], presort=by_time, readonly=key),
            rows.groupBy("Key").applyInPandas(reduce, "Key long, Sessions int"),
        ),
    }


def seconds(rows: DataFrame) -> float:
    started = time.perf_counter()
    rows.write.format("noop").mode("overwrite").save()
    return time.perf_counter() - started


@usql.job
def main(spark: SparkSession) -> None:
    columns = f"id % {GROUPS} AS Key", "pmod(hash(id), 20000L) AS Time", "concat('ada ', id, ' park') AS Name"
    for name, pair in pairs(spark.range(ROWS).selectExpr(*columns)).items():
        ours, pandas = map(min, zip(*([seconds(rows) for rows in pair] for _ in range(ROUNDS))))
        print(f"{name}: {ours:.2f} s, pandas {pandas:.2f} s, ratio {ours / pandas:.2f}")


if __name__ == "__main__":
    os.environ["PYSPARK_PYTHON"] = sys.executable
    with SparkSession.builder.config("spark.ui.showConsoleProgress", "false").getOrCreate() as session:
        main(session)
