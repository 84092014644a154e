"""The inputs of one EXTRACT, and the columns that come from a file's path and properties rather than its bytes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pyspark.sql import DataFrame, DataFrameReader

from ..datatypes import ScalarType, scalar_type
from ..errors import UsqlError, warn
from ..jobs import RunningJob
from ..macros import expand
from ..rehearsal.rows import made_up_rows
from ..session_options import session_options
from ..sql_text import quoted_name, string
from .file_sets import FileSet, InputFile

# The column that names each row's file, for messages.
FILE = "file"

# Up to this many files of a list are scanned one by one, which keeps their order.
_LONGEST_ORDERED_LIST = 32

# Spark looks at the listed files again, by default with a task for each.
_FEW_LISTING_TASKS = {"spark.sql.sources.parallelPartitionDiscovery.parallelism": "16"}

# url_decode reads a plus as a space, which it is not in a path.
_SCANNED_PATH = "regexp_replace(url_decode(replace(_metadata.file_path, '+', '%2B')), '^file:/+', '/')"
_SCANNED_TIME = "CAST(_metadata.file_modification_time AS TIMESTAMP_NTZ)"
_SCANNED_PROPERTIES = {
    "uri": _SCANNED_PATH,
    "length": "_metadata.file_size",
    "created": _SCANNED_TIME,
    "modified": _SCANNED_TIME,
}


class Source(NamedTuple):
    """Files that are named together: one file set, or a list of plain paths."""

    files: list[InputFile]
    file_set: FileSet | None

    def one_by_one(self) -> list[Source]:
        return [Source([file], self.file_set) for file in self.files]

    def partition(self, test: Callable[[InputFile], bool]) -> tuple[Source, Source]:
        """The files that pass `test`, and the others."""
        passing, others = [f for f in self.files if test(f)], [f for f in self.files if not test(f)]
        return Source(passing, self.file_set), Source(others, self.file_set)


@dataclass(frozen=True)
class Inputs:
    """`sources` can each be given to Spark in one scan. Their columns are named by `column_name`."""

    job: RunningJob
    line: int
    types: dict[str, ScalarType]
    properties: Mapping[str, str]
    sources: list[Source]
    # The virtual columns and file properties.
    computed: list[str]

    @property
    def stored(self) -> list[str]:
        """The columns that the files hold."""
        return [column for column in self.types if column not in self.computed]

    def column_name(self, column: str) -> str:
        """A plain name that stands for `column` until the end of the EXTRACT."""
        return f"c{list(self.types).index(column)}"

    @property
    def file_column_names(self) -> list[str]:
        return [FILE, *map(self.column_name, self.computed)]

    def scan(self, source: Source, reader: DataFrameReader) -> DataFrame:
        # These keep `[` in a name from being a glob, and a folder `k=5` from being a column.
        reader = reader.option("__globPaths__", "false").option("recursiveFileLookup", "true")
        paths = [file.entry.path for file in source.files]
        if _is_hidden(source.files[0]):
            alias, options = self.job.storage.alias(paths[0], "file.gz" if is_gzip(source.files[0]) else "file")
            return reader.options(**options).load(alias)
        with session_options(self.job.spark, _FEW_LISTING_TASKS):
            return reader.load(paths)

    def file_columns(self, source: Source) -> list[str]:
        """SQL over a scan of `source` for `file_column_names`.

        A filter on these keeps files from being opened: for one file they are constants, and Spark drops the whole
        scan; for several they come from `_metadata`, and Spark drops files from its listing.
        """
        known = source.files[0] if len(source.files) == 1 else None
        properties = _known_properties(known) if known else _SCANNED_PROPERTIES

        def expression(column: str) -> str:
            if column in self.properties:
                return f"CAST({properties[self.properties[column]]} AS {self.types[column].spark})"
            file_set = source.file_set
            assert file_set is not None
            if known:
                return file_set.value(column, lambda at: string(known.captures[at]))
            pattern = string(file_set.pattern)
            return file_set.value(column, lambda at: f"regexp_extract({_SCANNED_PATH}, {pattern}, {at + 1})")

        name = properties["uri"] if known else "_metadata.file_path"
        return [f"{name} AS {FILE}", *(f"{expand(expression(c))} AS {self.column_name(c)}" for c in self.computed)]

    def union(self, frames: Sequence[DataFrame]) -> DataFrame:
        # Halving keeps Spark from analysing a long chain of unions again at each link.
        middle = len(frames) // 2
        return self.union(frames[:middle]).union(self.union(frames[middle:])) if middle else frames[0]

    def finish(self, frame: DataFrame, values: Mapping[str, str]) -> DataFrame:
        """The EXTRACT's columns under their own names, given SQL over `frame` for each stored one."""
        return frame.selectExpr(*(f"{values.get(c) or self.column_name(c)} AS {quoted_name(c)}" for c in self.types))

    def no_rows(self) -> DataFrame:
        """The rowset where there are no files. That is always so in a job that makes up its inputs."""
        if self.job.makes_up_inputs:
            spellings = {
                column: kind.name + "?" * (kind.nullable and kind.name != "string")
                for column, kind in self.types.items()
            }
            return made_up_rows(self.job.spark, spellings)
        nulls = [f"CAST(NULL AS {kind.spark})" for kind in self.types.values()]
        return self.job.spark.range(0).selectExpr(*nulls).toDF(*self.types)


def find_inputs(
    job: RunningJob, paths: str | Sequence[str], columns: Mapping[str, str], properties: Mapping[str, str], line: int
) -> Inputs:
    """Lists the files. One that is named in full must exist; a file set may be empty."""
    types = {column: scalar_type(spelling, column, line) for column, spelling in columns.items()}
    for column, name in properties.items():
        if column not in types or name not in _SCANNED_PROPERTIES:
            raise UsqlError(f'ArgumentException: {column} cannot hold the file property "{name}"', line)
    listed: list[InputFile] = []
    sources: list[Source] = []
    virtual: set[frozenset[str]] = set()
    for path in [paths] if isinstance(paths, str) else paths:
        location = job.paths.locate(path, line)
        file_set = FileSet(location, types, line) if location.placeholders else None
        virtual.add(frozenset(file_set.columns if file_set else ()))
        if job.makes_up_inputs:
            continue
        if file_set:
            sources.append(Source(file_set.files(job.storage), file_set))
            if not sources[-1].files:
                warn(f'no file matches "{path}"', line)
            continue
        entry = job.storage.entry(location.fixed)
        if entry is None or entry.is_folder:
            looked_at = "" if location.fixed == path else f" (looked for {_shown_path(location.fixed)})"
            raise UsqlError(f'FileNotFoundException: there is no file "{path}"{looked_at}', line)
        listed.append(InputFile(entry))
    if len(virtual) > 1:
        raise UsqlError("ArgumentException: the paths of one EXTRACT must have the same virtual columns", line)
    computed = [column for column in types if column in properties or any(column in each for each in virtual)]
    scans = [scan for source in [Source(listed, None), *sources] for scan in _scans(source) if scan.files]
    return Inputs(job, line, types, properties, scans, computed)


def is_gzip(file: InputFile) -> bool:
    return file.entry.name.lower().endswith(".gz")


def _scans(source: Source) -> list[Source]:
    # Spark reads a file that is listed twice in one scan only once.
    has_repeats = len(set(source.files)) < len(source.files)
    if source.file_set is None and (len(source.files) <= _LONGEST_ORDERED_LIST or has_repeats):
        return source.one_by_one()
    hidden, visible = source.partition(_is_hidden)
    return [visible, *hidden.one_by_one()]


def _is_hidden(file: InputFile) -> bool:
    """Whether Spark would pass over the file, or decompress it otherwise than U-SQL, under its own name."""
    name = file.entry.name
    other_codec = name.endswith((".bz2", ".deflate", ".lz4", ".snappy", ".zst", ".zstd", ".gzip"))
    upper_case_gzip = is_gzip(file) and not name.endswith(".gz")
    return name.startswith(("_", ".")) or name.endswith("._COPYING_") or other_codec or upper_case_gzip


def _shown_path(path: str) -> str:
    return "/" + path.removeprefix("file:").lstrip("/") if path.startswith("file:") else path


def _known_properties(file: InputFile) -> dict[str, str]:
    time = f"CAST('{file.entry.modified.isoformat()}' AS TIMESTAMP_NTZ)"
    uri = string(_shown_path(file.entry.path))
    return {"uri": uri, "length": f"{file.entry.length}L", "created": time, "modified": time}
