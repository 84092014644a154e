"""EXTRACT with a user's extractor.

A worker streams a local or mounted file itself. Any other file comes whole through Spark's binaryFile reader, which
has the cluster's credentials.
"""

from __future__ import annotations

import gzip
import io
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from typing import IO, NamedTuple, TypeVar, cast

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from .. import net
from ..errors import UsqlError
from ..jobs import running_job
from ..reading.file_sets import InputFile
from ..reading.inputs import Inputs, Source, find_inputs, is_gzip
from ..rehearsal.rows import made_up_rows
from ..sql_text import failure, quoted_name
from . import arrow
from .failures import blamed_on, describe
from .interfaces import IExtractor
from .pieces import Piece
from .resources import among, deployed
from .schemas import Columns
from .tasks import Results, run_task
from .values import held_as, is_scalar

Item = TypeVar("Item")

# U-SQL gave a vertex about this much. Cutting sooner would change the rows of extractors that count on whole files.
PIECE_BYTES = 1 << 30
_LARGEST_SENT_FILE = 2**31 - 1
_TASK_BYTES = range(4 << 20, 128 << 20)
_OPENING_BYTES = 64 << 10
# A file set is planned as several branches, so that a filter on its virtual columns drops those that it rules out.
_MOST_BRANCHES = 64
_SMALLEST_BRANCH_BYTES = 16 << 20


class _Work(NamedTuple):
    """A file or a piece of one. `number` is the file's place in its branch."""

    number: int
    file: InputFile
    first: int = 0
    last: int | None = None

    @property
    def cost(self) -> int:
        return (self.last or self.file.entry.length) - self.first + _OPENING_BYTES


def extract(
    spark: SparkSession,
    path: str | Sequence[str],
    make: Callable[[], IExtractor],
    columns: Columns,
    *,
    file_properties: Mapping[str, str] | None = None,
    line: int = 0,
) -> DataFrame:
    """Runs a new extractor on each file. The paths, virtual columns and `file_properties` are as for `extract_text`."""
    scalars = {name: str(kind) for name, kind in columns.items() if is_scalar(kind)}
    with running_job(spark) as job:
        inputs = find_inputs(job, path, scalars, file_properties or {}, line)
        if job.makes_up_inputs:
            # The constructor can be tried, though the resources that it reads may be missing like the inputs.
            with among(deployed()), blamed_on(line), suppress(FileNotFoundError, net.FileNotFoundException):
                make()
            return made_up_rows(spark, {n: kind if isinstance(kind, str) else "object" for n, kind in columns.items()})
        if not inputs.sources:
            nulls = [f"CAST(NULL AS {held_as(kind)})" for kind in columns.values()]
            return spark.range(0).selectExpr(*nulls).toDF(*columns)
        stored = {name: kind for name, kind in columns.items() if name not in inputs.computed}
        frames = [_Branch(inputs, sources, make, stored).rows() for sources in _branches(inputs)]
        return inputs.union(frames).select(*map(quoted_name, columns))


def _branches(inputs: Inputs) -> list[list[Source]]:
    """Runs of files, each as its own Source."""
    files = [each for source in inputs.sources for each in source.one_by_one()]
    if not inputs.computed:
        return [files]
    costs = [_Work(0, each.files[0]).cost for each in files]
    return _packed(files, costs, max(_SMALLEST_BRANCH_BYTES, sum(costs) // _MOST_BRANCHES))


def _packed(items: Sequence[Item], costs: Sequence[int], target: int) -> list[list[Item]]:
    """The items in their order, in runs that cost about `target`."""
    runs: list[list[Item]] = []
    room = 0
    for item, cost in zip(items, costs):
        if room <= 0:
            runs.append([])
            room = target
        runs[-1].append(item)
        room -= cost
    return runs


class _Branch:
    def __init__(self, inputs: Inputs, files: list[Source], make: Callable[[], IExtractor], stored: Columns) -> None:
        self._inputs = inputs
        self._spark = inputs.job.spark
        self._files = files
        self._extraction = _Extraction(make, stored)

    def rows(self) -> DataFrame:
        inputs, stored = self._inputs, self._extraction.columns
        work = [_Work(number, source.files[0]) for number, source in enumerate(self._files)]
        # Spark's reader passes over an empty file, in which an extractor may yet find a row.
        opened = [each for each in work if _is_local(each.file) or not each.file.entry.length]
        frames = [self._opened(opened)] if opened else []
        frames += self._sent(sorted(set(work) - set(opened)))
        rows = inputs.union(frames)
        if inputs.computed:
            files = (f"({', '.join([str(at), *inputs.file_columns(each)])})" for at, each in enumerate(self._files))
            table = self._spark.sql(f"VALUES {', '.join(files)}").toDF("number", *inputs.file_column_names)
            renamed = [F.col(inputs.column_name(name)).alias(f"v{at}") for at, name in enumerate(inputs.computed)]
            rows = rows.join(F.broadcast(table.select(F.col("number").alias("c0"), *renamed)), "c0")
        # Only a filter on the virtual columns can pass `inline`. So a file that it rules out cannot fail the job.
        values = ", ".join(["0 AS none", *(f"c{at + 2}" for at in range(len(stored)))])
        checked = f"inline(array(CASE WHEN c1 IS NULL THEN struct({values}) ELSE {failure(inputs.line, 'c1')} END))"
        virtual = [f"v{at}" for at in range(len(inputs.computed))]
        return rows.selectExpr(checked, *virtual).drop("none").toDF(*stored, *inputs.computed)

    def _opened(self, work: list[_Work]) -> DataFrame:
        pieces = [piece for each in work for piece in _pieces(each)]
        costs = [piece.cost for piece in pieces]
        share = sum(costs) // (2 * self._spark.sparkContext.defaultParallelism)
        tasks = _packed(pieces, costs, min(max(share, _TASK_BYTES.start), _TASK_BYTES.stop))
        extraction = self._extraction

        def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
            for number in (number for batch in batches for number in arrow.to_list(batch.column(0))):
                for piece in tasks[number]:
                    yield from extraction.run(piece, None if piece.file.entry.length else b"")

        return run_task(self._spark.range(0, len(tasks), 1, len(tasks)), task, extraction.types, self._inputs.line)

    def _sent(self, work: list[_Work]) -> list[DataFrame]:
        for each in work:
            if each.file.entry.length > _LARGEST_SENT_FILE:
                problem = (
                    f"an extractor can read {each.file.entry.path}, which is over 2 GB, only from a mounted folder"
                )
                raise UsqlError(f"NotSupportedException: {problem}", self._inputs.line)
        waiting: dict[InputFile, list[_Work]] = {}
        for each in work:
            waiting.setdefault(each.file, []).append(each)
        scans = [[waiting[f].pop(0) for f in source.files if waiting.get(f)] for source in self._inputs.sources]
        return [self._scanned(scan) for scan in scans if scan]

    def _scanned(self, work: list[_Work]) -> DataFrame:
        by_path, extraction = {each.file.entry.path: each for each in work}, self._extraction

        def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
            for batch in batches:
                for path, content in zip(*batch.columns):
                    # A file that is scanned alone may have an alias for its path.
                    yield from extraction.run(by_path[path.as_py()] if work[1:] else work[0], content.as_py())

        scan = self._inputs.scan(Source([each.file for each in work], None), self._spark.read.format("binaryFile"))
        return run_task(scan.select("path", "content"), task, extraction.types, self._inputs.line)


class _Extraction(NamedTuple):
    """The worker's half. A row has its file's number, an error or null, and the stored columns."""

    make: Callable[[], IExtractor]
    columns: Columns

    @property
    def types(self) -> list[str]:
        return ["INT", "STRING", *map(held_as, self.columns.values())]

    def run(self, work: _Work, content: bytes | None) -> Iterator[list[arrow.Array]]:
        def open_file() -> IO[bytes]:
            file = open(_local_path(work.file), "rb") if content is None else io.BytesIO(content)  # noqa: SIM115
            return cast(IO[bytes], gzip.open(files.enter_context(file))) if is_gzip(work.file) else file

        with ExitStack() as files:
            try:
                extractor, results = self.make(), Results(self.columns)
                if extractor.atomic_file_processing and work.first:
                    return
                piece = Piece(open_file, work.first, None if extractor.atomic_file_processing else work.last, files)
                for count, arrays in results.counted_arrays(extractor.extract(piece, results.output)):
                    yield [arrow.repeated(work.number, count, "INT"), arrow.repeated(None, count, "STRING"), *arrays]
            except Exception as error:  # noqa: BLE001 - Spark raises it if the file's rows are used
                row = [work.number, f"{describe(error)} (in {work.file.entry.path})", *[None] * len(self.columns)]
                yield [arrow.repeated(value, 1, spark_type) for value, spark_type in zip(row, self.types)]


def _pieces(work: _Work) -> list[_Work]:
    cuts = [] if is_gzip(work.file) else range(PIECE_BYTES, work.file.entry.length, PIECE_BYTES)
    return [work._replace(first=first, last=last) for first, last in zip([0, *cuts], [*cuts, None])]


def _is_local(file: InputFile) -> bool:
    return file.entry.path.startswith("file:")


def _local_path(file: InputFile) -> str:
    """Hadoop writes a slash before a drive letter."""
    return re.sub(r"^file:(?:/(?=[A-Za-z]:/))?", "", file.entry.path)
