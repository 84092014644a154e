"""Runs a job, and compares each of its outputs with the archived one."""

from __future__ import annotations

import filecmp
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F
from usql import extract_text
from usql.jobs import Surroundings, running_job, surrounded_by
from usql.launcher import parse_arguments
from usql.paths import PathMap
from usql.rehearsal.blame import depends_on_values
from usql.sql_text import quoted_name
from usql.writing.layout import Layout
from usql2spark_archive import Pairing, pair_outputs
from usql2spark_rows import Comparison, Shape, compare_rows

# The steps of a plan that keep the order of a sort below them.
_KEEPS_ORDER = {"Project", "SubqueryAlias", "View", "GlobalLimit", "LocalLimit", "Offset", "ResolvedHint", "WithCTE"}
# Any of these ends a row when it is read, since git and editors change them in an archive.
_PLAIN_ROW_ENDS = ("\r\n", "\n")


def verify(main: Callable[..., object], spark: SparkSession, request: dict[str, Any]) -> list[Comparison]:
    data_root, archive = Path(request["dataRoot"]), Path(request["archive"])
    places = {"/written/": _spelled(data_root), "/archived/": _spelled(archive)}
    with surrounded_by(Surroundings(str(data_root), protected=places["/archived/"])) as around:
        main(spark, **parse_arguments(main, request["arguments"]))
    comparer = _Comparer(spark, data_root, archive, request["tolerance"], request["sorted"])
    pairings = [each for job in around.jobs for each in pair_outputs(job, data_root, archive)]
    with running_job(spark, places):
        return [{"output": each.output, "archived": each.archived, **comparer.compare(each)} for each in pairings]


def _spelled(folder: Path) -> str:
    return PathMap({}, str(folder)).locate("/").fixed


@dataclass(frozen=True)
class _Comparer:
    spark: SparkSession
    data_root: Path
    archive: Path
    tolerance: float
    sorted_by_line: dict[str, bool]

    def compare(self, pairing: Pairing) -> Comparison:
        written, archived = pairing.written, pairing.archived
        if not archived or not written:
            return {"verdict": "not-written" if archived else "not-archived"}
        if len(written) == len(archived) and all(
            filecmp.cmp(self.data_root / ours, self.archive / theirs, shallow=False)
            for ours, theirs in zip(written, archived)
        ):
            return {"verdict": "same-bytes"}
        for read in self._readings(pairing):
            try:
                return read()
            except Exception as error:
                if not depends_on_values(error):
                    raise
        return {"verdict": "other-bytes"}

    def _readings(self, pairing: Pairing) -> Iterator[Callable[[], Comparison]]:
        """By column where the outputter is known. A value that holds a delimiter leaves only whole lines."""
        layout = pairing.layout
        is_one_file = len(pairing.written) == len(pairing.archived) == 1
        keys = self._order(pairing) if is_one_file else []
        if layout and layout.text_options is None:
            yield lambda: self._parquet(pairing, _shape(layout, keys))
            return
        options = dict(layout.text_options or {}) if layout else {}
        # The header of a single file is compared as its first row.
        options["skip_rows"] = 0 if is_one_file else options.get("skip_rows", 0)
        if options.get("row_delimiter") in _PLAIN_ROW_ENDS:
            del options["row_delimiter"]
        if layout:
            yield lambda: self._text(pairing, _shape(layout, keys), {**options, "empty_as_null": True})
        as_lines = {**options, "delimiter": "\0", "quoting": False, "escape": None}
        yield lambda: self._text(pairing, Shape(["line"], ["string"], ["line"] if keys else []), as_lines)

    def _order(self, pairing: Pairing) -> list[str]:
        """The columns whose order must agree: all of them for a sorted output whose keys are not known."""
        # An OUTPUT in a procedure of another script is not listed. Its plan then decides.
        is_sorted = self.sorted_by_line.get(str(pairing.line))
        if pairing.layout is None:
            return ["line"] if is_sorted else []
        keys = [] if is_sorted is False else _sort_keys(pairing.layout)
        return [each.name for each in pairing.layout.fields] if is_sorted and not keys else keys

    def _text(self, pairing: Pairing, shape: Shape, options: dict[str, Any]) -> Comparison:
        columns = {f"c{at}": "string" for at in range(len(shape.names))}

        def read(side: str, files: list[str]) -> DataFrame:
            rows = extract_text(self.spark, [f"/{side}/{quote(file)}" for file in files], columns, **options)
            return rows.select(F.array(*columns).alias("cells"))

        archived, written = read("archived", pairing.archived), read("written", pairing.written)
        return compare_rows(archived, written, shape, self.tolerance)

    def _parquet(self, pairing: Pairing, shape: Shape) -> Comparison:
        def read(folder: Path, files: list[str]) -> DataFrame:
            reader = self.spark.read.option("__globPaths__", "false")
            return reader.parquet(*(f"{_spelled(folder)}/{file}" for file in files))

        def cells(rows: DataFrame) -> DataFrame:
            binary = {name for name, kind in rows.dtypes if kind == "binary"}
            texts = [("hex({})" if name in binary else "string({})").format(quoted_name(name)) for name in shape.names]
            return rows.selectExpr(f"array({', '.join(texts)}) AS cells")

        if not all(_is_parquet(self.archive / file) for file in pairing.archived):
            return {"verdict": "other-bytes"}
        archived, written = read(self.archive, pairing.archived), read(self.data_root, pairing.written)
        if archived.columns != written.columns:
            cell = {"column": "columns", "archived": ", ".join(archived.columns), "written": ", ".join(written.columns)}
            return {"verdict": "other-bytes", "differences": [{"archivedRow": 0, "writtenRow": 0, "cells": [cell]}]}
        return compare_rows(cells(archived), cells(written), shape, self.tolerance)


def _is_parquet(file: Path) -> bool:
    with file.open("rb") as stream:
        return stream.read(4) == b"PAR1"


def _shape(layout: Layout, keys: list[str]) -> Shape:
    return Shape([each.name for each in layout.fields], [each.dataType.typeName() for each in layout.fields], keys)


def _sort_keys(layout: Layout) -> list[str]:
    """The columns that the output is sorted by, as far as it holds them. Rows that tie in these may be in any order."""
    plan = layout.rows._jdf.queryExecution().analyzed()
    while plan.nodeName() in _KEEPS_ORDER:
        plan = plan.children().last()
    keys: list[str] = []
    if plan.nodeName() == "Sort":
        for order in _items(plan.order()):
            names = [attribute.name() for attribute in _items(order.references())]
            if not set(names) <= {each.name for each in layout.fields}:
                break
            keys += names
    return keys


def _items(collection: Any) -> Iterator[Any]:
    """What a Scala collection holds."""
    iterator = collection.iterator()
    while iterator.hasNext():
        yield iterator.next()
