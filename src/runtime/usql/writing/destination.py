"""Where an OUTPUT goes: Spark writes parts in parallel, and they become the files that the path names."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import unquote

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from ..errors import UsqlError
from ..jobs import RunningJob
from ..paths import Location, Piece, is_plain_name
from ..rehearsal.outputs import discard
from ..sql_text import failure, shown, string
from .layout import Layout

# The column that holds, for a split output, the end of each row's path.
_FILE = "usql file"
_POSITION = "usql position"
# Stands for `{*}` in that column. No value can hold it, since a value is one name.
_NUMBER = "\\"
_PART_NUMBER = re.compile(r"part-(\d+)")
_DATE_FORMAT = re.compile(r"(?:yyyy|yy|MM?|dd?|HH?|mm?|ss?|[-_. ])+")


class FileFormat(NamedTuple):
    """How Spark writes parts, and how `join(parts, target)` makes one file of them."""

    name: str
    options: Mapping[str, str]
    join: Callable[[list[str], str], None]
    # Whether a part is a finished file as it is.
    parts_are_whole: bool


@dataclass(frozen=True)
class Destination:
    job: RunningJob
    location: Location
    single_file: bool
    line: int

    @property
    def split_columns(self) -> list[str]:
        """The columns that go into the path, and not into the files."""
        return list(dict.fromkeys(each.column for each in self.location.placeholders if each.column is not None))

    @property
    def is_numbered(self) -> bool:
        return any(each.column is None for each in self.location.placeholders)

    @property
    def keeps_parts(self) -> bool:
        return self.is_numbered or not self.single_file

    @property
    def is_gzip(self) -> bool:
        ending = self.location.names[-1][-1]
        return isinstance(ending, str) and ending.lower().endswith(".gz")

    def file_column(self, text_of: Callable[[str], str], value_of: Callable[[str], str]) -> list[Column]:
        """The column that `write` needs for a split output, given SQL for each column's text and value."""
        if not self.split_columns:
            return []

        def spell(piece: Piece) -> str:
            if isinstance(piece, str) or piece.column is None:
                return string(piece if isinstance(piece, str) else _NUMBER)
            if piece.format is None:
                text = f"coalesce({text_of(piece.column)}, '')"
                refusal = failure(self.line, string("IOException: "), shown(text), "' cannot be part of a file name'")
                return rf"CASE WHEN regexp_like({text}, r'[/\\\x00-\x1F]') THEN {refusal} ELSE {text} END"
            if not _DATE_FORMAT.fullmatch(piece.format):
                raise UsqlError(f'NotSupportedException: "{piece.format}" is no date pattern of a path', self.line)
            return f"coalesce(date_format({value_of(piece.column)}, {string(piece.format)}), '')"

        pieces = [text for name in self.location.patterned for text in ["'/'", *map(spell, name)]]
        return [F.expr(f"concat({', '.join(pieces)})").alias(_FILE)]

    def record(self, rows: DataFrame, text_options: Mapping[str, Any] | None) -> None:
        """Notes the layout of the files that `rows` go to."""
        stored = [field for field in rows.schema.fields if field.name not in self.split_columns]
        self.job.layouts.append(Layout(self.location, self.line, rows, stored, text_options))

    def write(self, rows: DataFrame, file_format: FileFormat) -> None:
        """Writes `rows` in their order, and stages the files."""
        if self.job.keeps_nothing:
            discard(rows, self.line)
            return
        storage, staging = self.job.storage, self.job.staging
        near = self.location.fixed + "/file" if self.location.patterned else self.location.fixed
        folder = staging.scratch(near, self.line)
        if self.split_columns:
            # Spark sorts each task's rows by file. Their positions make that sort keep the order within a file.
            numbered = rows.withColumn(_POSITION, F.monotonically_increasing_id())
            writer = numbered.sortWithinPartitions(_FILE, _POSITION).drop(_POSITION).write.partitionBy(_FILE)
        else:
            writer = rows.write
        writer.format(file_format.name).options(maxRecordsPerFile="0", **file_format.options).save(folder)
        if self.split_columns:
            groups = {unquote(e.name.partition("=")[2]): e.path for e in storage.children(folder) if e.is_folder}
        else:
            groups = {self._ending_without_columns(): folder}
        for ending, parts_folder in groups.items():
            if not all(map(is_plain_name, ending.split("/")[1:])):
                raise UsqlError(f'IOException: the values of a row make the path end in "{ending}"', self.line)
            self._stage(parts_folder, ending, file_format)

    def _ending_without_columns(self) -> str:
        names = self.location.patterned
        return "".join("/" + "".join(p if isinstance(p, str) else _NUMBER for p in name) for name in names)

    def _stage(self, folder: str, ending: str, file_format: FileFormat) -> None:
        storage = self.job.storage
        written = [entry for entry in storage.children(folder) if _PART_NUMBER.match(entry.name) and entry.length]
        parts = [entry.path for entry in sorted(written, key=lambda entry: int(re.findall(r"\d+", entry.name)[0]))]

        def whole_file(pieces: list[str], name: str) -> str:
            if len(pieces) == 1 and file_format.parts_are_whole:
                return pieces[0]
            file_format.join(pieces, f"{folder}/{name}")
            return f"{folder}/{name}"

        if not self.keeps_parts:
            self.job.staging.add(whole_file(parts, "joined"), self.location.fixed + ending, self.line)
            return
        files = [whole_file(each, f"joined-{at}") for at, each in enumerate([[part] for part in parts] or [[]])]
        if self.is_numbered:
            for number, file in enumerate(files):
                self.job.staging.add(file, self.location.fixed + ending.replace(_NUMBER, f"{number:07}"), self.line)
            return
        extension = {"parquet": ".parquet"}.get(file_format.name, ".txt.gz" if self.is_gzip else ".txt")
        storage.make_folder(f"{folder}/parts")
        for number, file in enumerate(files):
            storage.move(file, f"{folder}/parts/part-{number:05}{extension}")
        storage.join(b"", [], f"{folder}/parts/_SUCCESS")
        self.job.staging.add(f"{folder}/parts", self.location.fixed + ending, self.line)


def destination_of(job: RunningJob, path: str, columns: list[str], single_file: bool, line: int) -> Destination:
    destination = Destination(job, job.paths.locate(path, line), single_file, line)
    if not destination.location.names:
        raise UsqlError(f'ArgumentException: "{path}" names no file', line)
    for column in destination.split_columns:
        if column not in columns:
            raise UsqlError(f"ArgumentException: the path has {{{column}}}, but the rowset has no such column", line)
    return destination
