"""A job that runs the converted code of the random expressions, and reports what Spark gives."""

import contextvars
import functools
import json
import math
import struct
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path

import usql
from pyspark.sql import Window
from pyspark.sql import functions as F

# PySpark asks the JVM for a function each time that it is called, which is most of the time that a long run takes.
builtin = getattr(F, "builtin", F)
builtin._get_jvm_function = functools.cache(builtin._get_jvm_function)


def show(value):
    """As mono.ts prints it."""
    if value is None:
        return "null"
    if isinstance(value, float):
        return "NaN" if math.isnan(value) else f"r{struct.unpack('q', struct.pack('d', value or 0.0))[0]}"
    if isinstance(value, str):
        return "t" + value.encode().hex().upper()
    if isinstance(value, datetime):
        return str((value - datetime.min) // timedelta(microseconds=1) * 10)
    if isinstance(value, Decimal):
        digits = format(value, "f")
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
    return str(value)


def run(spark, code, rows):
    names = {"spark": spark, "usql": usql, "F": F, "Window": Window, "Decimal": Decimal, "datetime": datetime}
    names["rows"] = rows
    exec(code, names)  # noqa: S102
    return names.get("result", names["rows"])


def attempt(spark, code, rows):
    try:
        return [[show(value) for value in row] for row in run(spark, code, rows).collect()]
    except Exception as error:  # noqa: BLE001
        line, cause = usql.explain(error)
        return {"line": line, "cause": cause}


@usql.job
def main(spark, requests: str, answers: str):
    given = json.loads(Path(requests).read_text(encoding="utf-8"))
    listed = run(spark, given["rows"], None)
    # Spark evaluates a query over listed rows as it plans. Stored ones go through its optimiser and code generator.
    stored = listed.coalesce(1).localCheckpoint()
    single = [listed.where(F.col("Id") == number) for number in range(listed.count())]

    def answer(context, query):
        return context.run(attempt, spark, query["code"], single[query["row"]] if "row" in query else stored)

    contexts = [contextvars.copy_context() for _ in given["queries"]]
    with ThreadPoolExecutor(2) as threads:
        Path(answers).write_text(json.dumps(list(threads.map(answer, contexts, given["queries"]))))
