"""Compares two rowsets of text in Spark. Only counts and a few rows reach Python."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple

from pyspark.sql import DataFrame, Row
from pyspark.sql import functions as F

Comparison = dict[str, Any]

_SHOWN_DIFFERENCES = 5
# Among this many of the written rows that differ, the one most like an archived row is looked for.
_CANDIDATES = 1000
_LONGEST_SHOWN_TEXT = 200
# A float has seven digits.
_LEAST_FLOAT_TOLERANCE = 1e-6
# monotonically_increasing_id keeps the partition above these bits, and the row's number within it in them.
_PARTITION_SHIFT = 33


class Shape(NamedTuple):
    names: list[str]
    # Spark's type names.
    types: list[str]
    sort_keys: list[str]


def compare_rows(archived: DataFrame, written: DataFrame, shape: Shape, tolerance: float) -> Comparison:
    """Each side has one column, `cells`, which is an array of strings."""
    rules = _Rules(shape, tolerance)
    (archived, archived_rows), (written, written_rows) = _numbered(archived), _numbered(written)
    counts = {"archivedRows": archived_rows, "writtenRows": written_rows}

    left = _unmatched(*_unbalanced(archived, written), "cells", "row", "TRUE")
    not_identical = left[0].count()
    # Rows with the same rounded numbers go first, or one missing row would put all later pairs out of step.
    for key in rules.loose_keys if not_identical else []:
        left = _unmatched(*left, key, rules.order, rules.agree(range(len(shape.names))))
    only_archived = left[0].count() if not_identical else 0
    only_written = only_archived + written_rows - archived_rows
    counts |= {"closeRows": not_identical - only_archived, "onlyArchived": only_archived, "onlyWritten": only_written}
    if only_archived or only_written:
        theirs, ours = left[0].orderBy("row").take(_SHOWN_DIFFERENCES), left[1].orderBy("row").take(_CANDIDATES)
        return {"verdict": "other-rows", **counts, "differences": list(_differences(theirs, ours, rules))}

    if shape.sort_keys:
        keys = [shape.names.index(name) for name in shape.sort_keys]
        pairs = _packed(archived, "a", "row").join(_packed(written, "w", "row"), "row")
        for pair in pairs.where(f"NOT ({rules.agree(keys)})").orderBy("row").take(1):
            return {"verdict": "other-order", **counts, "differences": [_difference(pair.a, pair.w, rules)]}
    return {"verdict": "same-rows", **counts}


class _Rules:
    """When two cells are the same: as SQL over the rows `a` and `w`, and for the rows that are shown."""

    def __init__(self, shape: Shape, tolerance: float) -> None:
        self.shape = shape
        by_type = {"double": tolerance, "float": tolerance and max(tolerance, _LEAST_FLOAT_TOLERANCE)}
        self._tolerances = {at: by_type[kind] for at, kind in enumerate(shape.types) if kind in by_type}
        numbers = [f"TRY_CAST(cells[{at}] AS DOUBLE)" for at in self._tolerances]
        rounded = [f"format_string('%.3e', {number})" for number in numbers]
        exact = [self._exact("cells", at) for at in range(len(shape.types)) if at not in self._tolerances]
        self.order = ", ".join([*(f"float({number})" for number in numbers), *numbers, "row"])
        keys = [[*exact, *rounded], exact] if numbers else [exact] if "decimal" in shape.types else []
        self.loose_keys = [f"array({', '.join(key or ['0'])})" for key in keys]

    def agree(self, columns: Iterable[int]) -> str:
        return f"NOT array_contains(array({', '.join(map(self._agrees, columns))}), FALSE)"

    def differ(self, at: int, archived: str | None, written: str | None) -> bool:
        if archived == written or archived is None or written is None:
            return archived != written
        if self.shape.types[at] == "decimal":
            return _without_zeros(archived) != _without_zeros(written)
        try:
            x, y, tolerance = float(archived), float(written), self._tolerances[at]
            return not math.isclose(x, y, rel_tol=tolerance, abs_tol=0 if x and y else tolerance)
        except (KeyError, ValueError):
            return True

    def _exact(self, cells: str, at: int) -> str:
        is_decimal = self.shape.types[at] == "decimal"
        return rf"regexp_replace({cells}[{at}], r'(\.\d*[1-9])0+$|\.0+$', '$1')" if is_decimal else f"{cells}[{at}]"

    def _agrees(self, at: int) -> str:
        same = f"{self._exact('a.cells', at)} <=> {self._exact('w.cells', at)}"
        if at not in self._tolerances:
            return same
        x, y = (f"TRY_CAST({side}.cells[{at}] AS DOUBLE)" for side in "aw")
        size = f"CASE WHEN {x} = 0 OR {y} = 0 THEN 1 ELSE greatest(abs({x}), abs({y})) END"
        close = f"{size} < double('inf') AND abs({x} - {y}) <= {self._tolerances[at]!r}D * {size}"
        return f"({same} OR coalesce({close}, FALSE))"


def _without_zeros(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


def _numbered(rows: DataFrame) -> tuple[DataFrame, int]:
    """The rows with their numbers in `row`, and how many there are. No single task sees them all."""
    marked = rows.withColumn("mark", F.monotonically_increasing_id()).localCheckpoint()
    partition = F.shiftright("mark", _PARTITION_SHIFT)
    sizes = sorted(marked.groupBy(partition).count().collect())
    starts = [0, *accumulate(size for _, size in sizes)]
    shifts = [F.lit(value) for (at, _), start in zip(sizes, starts) for value in (at, (at << _PARTITION_SHIFT) - start)]
    shift = F.create_map(*shifts)[partition] if sizes else F.lit(0)
    return marked.select((F.col("mark") - shift + 1).alias("row"), "cells"), starts[-1]


def _packed(rows: DataFrame, side: str, *others: str) -> DataFrame:
    return rows.selectExpr(f"struct(row, cells) AS {side}", *others)


def _unbalanced(archived: DataFrame, written: DataFrame) -> tuple[DataFrame, DataFrame]:
    """The rows that one side has more often than the other. Counting hashes is far cheaper than pairing rows."""
    # Through JSON, since the hash of an array does not see where its nulls are.
    digest = F.xxhash64(F.to_json("cells")).alias("digest")
    signed = archived.select(digest, F.lit(1).alias("sign")).union(written.select(digest, F.lit(-1)))
    odd = signed.groupBy("digest").agg(F.sum("sign").alias("balance")).where("balance != 0").localCheckpoint()
    left, right = (rows.select("*", digest).join(odd, "digest", "semi").drop("digest") for rows in (archived, written))
    return left, right


def _unmatched(
    archived: DataFrame, written: DataFrame, key: str, order: str, agree: str
) -> tuple[DataFrame, DataFrame]:
    """Pairs the rows that have the same `key` in their `order`, and gives those of each side that found no equal."""
    # Spark sorts text much faster than arrays.
    place = [f"to_json({key}) AS key", f"row_number() OVER (PARTITION BY to_json({key}) ORDER BY {order}) AS place"]
    pairs = _packed(archived, "a", *place).join(_packed(written, "w", *place), ["key", "place"], "full")
    odd = pairs.where(f"a IS NULL OR w IS NULL OR NOT ({agree})").select("a", "w").localCheckpoint()
    return odd.where("a IS NOT NULL").select("a.*"), odd.where("w IS NOT NULL").select("w.*")


def _differences(archived: list[Row], written: list[Row], rules: _Rules) -> Iterator[Comparison]:
    """Each archived row beside the written one that is most like it, if that shares half of its columns."""
    width = len(rules.shape.names)
    for row in archived:
        scores = [
            (len(_difference(row, other, rules)["cells"]), abs(other.row - row.row), at)
            for at, other in enumerate(written)
        ]
        unlike, _, at = min(scores, default=(width + 1, 0, 0))
        yield _difference(row, written.pop(at) if unlike <= (width + 1) // 2 else None, rules)
    for row in written[: _SHOWN_DIFFERENCES - len(archived)]:
        yield _difference(None, row, rules)


def _difference(archived: Row | None, written: Row | None, rules: _Rules) -> Comparison:
    names = rules.shape.names
    theirs, ours = (row.cells if row else [None] * len(names) for row in (archived, written))
    cells = [
        {"column": name, "archived": _shown(theirs[at]), "written": _shown(ours[at])}
        for at, name in enumerate(names)
        if not (archived and written) or rules.differ(at, theirs[at], ours[at])
    ]
    return {"archivedRow": archived and archived.row, "writtenRow": written and written.row, "cells": cells}


def _shown(text: str | None) -> str | None:
    return text and text[:_LONGEST_SHOWN_TEXT]
