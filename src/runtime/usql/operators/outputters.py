"""OUTPUT with a user's outputter.

Its bytes travel to Spark's text writer as rows of one size, so that the row ends can be dropped again without a look.
"""

from __future__ import annotations

import gzip
import io
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from .. import net
from ..jobs import running_job
from ..writing.destination import Destination, FileFormat, destination_of
from ..writing.values import ROUND_TRIP_DATE, value_text
from . import arrow
from .failures import blamed_on
from .groups import Span, grouped
from .interfaces import IOutputter, IUnstructuredWriter
from .resources import among, deployed
from .rows import Cells
from .schemas import Columns, ISchema
from .storage import OperatorStorage
from .tasks import cells_of, numbered, positions, run_task

CHUNK_BYTES = 4 << 20
# U-SQL gave a vertex about this much. Below it one outputter wrote the whole file, and many rely on that for a header.
PARALLEL_FROM_BYTES = 1 << 30
_UNKNOWN_SIZE = 2**62
_GZIP_WRAPPER = 16
_TEXT_OPTIONS = {"lineSep": "\n", "compression": "none"}


def output(
    df: DataFrame,
    path: str,
    make: Callable[[], IOutputter],
    *,
    types: Columns,
    names: Mapping[str, str] | None = None,
    single_file: bool = True,
    line: int = 0,
) -> None:
    """Gives an outputter the rows in their order. `path` and `single_file` are as for `output_text`."""
    with running_job(df.sparkSession) as job:
        destination = destination_of(job, path, list(types), single_file, line)
        fields, place = df.schema.fields, dict(zip(types, positions(df, types, names, line)))
        seen = {name: kind for name, kind in types.items() if name not in destination.split_columns}

        def text(name: str) -> str:
            return value_text(f"c{place[name]}", name, fields[place[name]].dataType, ROUND_TRIP_DATE, line)

        file = destination.file_column(text, lambda name: f"c{place[name]}")
        rows = numbered(df).select(*(f"c{place[name]}" for name in seen), *file)
        keys = rows.columns[len(seen) :]
        if keys or not _is_parallel(df, destination, make):
            ordered = rows.withColumn("position", F.monotonically_increasing_id())
            together = ordered.repartition(*keys) if keys else ordered.repartition(1)
            rows = together.sortWithinPartitions(*keys, "position").drop("position")
        is_gzip = destination.is_gzip

        def task(batches: Iterable[arrow.Batch]) -> Iterator[list[arrow.Array]]:
            schema = ISchema(seen)
            key_positions = range(len(seen), len(seen) + len(keys))
            for spans in grouped(batches, key_positions, lambda batch: cells_of(schema, batch.columns)):
                for chunk, (cells, start, _) in _chunks(make(), spans, is_gzip):
                    ending = [cells.arrays[at][start : start + 1] for at in key_positions]
                    yield [arrow.from_list([chunk], "BINARY"), *ending]

        def join(parts: list[str], target: str) -> None:
            if parts:
                OperatorStorage(job.spark).join_chunks(parts, CHUNK_BYTES, target)
            else:
                job.storage.join(gzip.compress(b"", mtime=0) if is_gzip else b"", [], target)

        chunks = run_task(rows, task, ["BINARY", *["STRING"] * len(keys)], line).toDF("value", *keys)
        as_text = chunks.withColumn("value", F.col("value").cast("string"))
        destination.write(as_text, FileFormat("text", _TEXT_OPTIONS, join, parts_are_whole=False))


def _is_parallel(df: DataFrame, destination: Destination, make: Callable[[], IOutputter]) -> bool:
    """Whether each partition gets an outputter of its own."""
    if destination.keeps_parts:
        return True
    leaves = df._jdf.queryExecution().optimizedPlan().collectLeaves()
    sizes = [int(str(leaves.apply(at).stats().sizeInBytes())) for at in range(leaves.size())]
    if sum(size for size in sizes if size < _UNKNOWN_SIZE) < PARALLEL_FROM_BYTES:
        return False
    with among(deployed()), blamed_on(destination.line):
        return not make().atomic_file_processing


class _Sink(io.RawIOBase):
    """Like U-SQL's stream it cannot seek, so each new StreamWriter starts with its byte order mark."""

    def __init__(self) -> None:
        self.data = bytearray()

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.data += data
        return len(data)


def _chunks(outputter: IOutputter, spans: Iterator[Span], is_gzip: bool) -> Iterator[tuple[bytes, Span]]:
    """The bytes of one file or part, each chunk with a span of its rows. Only the last is short."""
    sink = _Sink()
    packer = zlib.compressobj(wbits=zlib.MAX_WBITS | _GZIP_WRAPPER) if is_gzip else None
    writer = IUnstructuredWriter(net.FileStream(sink, keep_open=True))
    waiting = bytearray()

    def drain() -> Iterator[bytes]:
        waiting.extend(packer.compress(sink.data) if packer else sink.data)
        sink.data.clear()
        while len(waiting) > CHUNK_BYTES:
            yield bytes(waiting[:CHUNK_BYTES])
            del waiting[:CHUNK_BYTES]

    for span in spans:
        for row in Cells.rows(*span):
            outputter.output(row, writer)
            if len(sink.data) > CHUNK_BYTES:
                yield from ((chunk, span) for chunk in drain())
    outputter.close()
    yield from ((chunk, span) for chunk in drain())
    if packer:
        waiting.extend(packer.flush())
    for start in range(0, len(waiting) or 1, CHUNK_BYTES):
        yield bytes(waiting[start : start + CHUNK_BYTES]), span
