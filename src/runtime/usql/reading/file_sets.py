"""Which files a path names, and what their names say about the virtual columns."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from ..datatypes import INTEGER_RANGES, ScalarType
from ..errors import UsqlError
from ..paths import Location, Piece, Placeholder
from ..sql_text import regex
from ..staging import OWN_PREFIX
from ..storage import Entry, Storage

_ANY_TEXT = "[^/]*"
_FRACTION = r"-?[0-9]{1,20}(?:\.[0-9]+)?"
_VALUE_PATTERNS = {
    "string": _ANY_TEXT,
    "char": "[^/]",
    "bool": "(?i:true|false)",
    "Guid": "[0-9a-fA-F]{8}(?:-?[0-9a-fA-F]{4}){3}-?[0-9a-fA-F]{12}",
    **dict.fromkeys(["float", "double", "decimal"], _FRACTION),
    **dict.fromkeys(INTEGER_RANGES, "-?[0-9]+"),
}
# The parts of a date in the order of make_timestamp_ntz, with the value of one that the path leaves out.
_DATE_DEFAULTS = {"y": 1, "M": 1, "d": 1, "H": 0, "m": 0, "s": 0}
_DATE_PATTERNS = {
    "yyyy": "[0-9]{4}",
    **{letter * 2: "[0-9]{2}" for letter in "MdHhms"},
    **dict.fromkeys("MdHhms", "[0-9]{1,2}"),
}


class InputFile(NamedTuple):
    """A file, with the text that each named placeholder matched in its path."""

    entry: Entry
    captures: tuple[str, ...] = ()


class FileSet:
    """A path with placeholders. Its regular expression serves Python, to list, and Spark, to fill the columns."""

    def __init__(self, location: Location, types: Mapping[str, ScalarType], line: int) -> None:
        self._location = location
        self._types = types
        self._line = line
        # A placeholder that stands twice is captured once, and must repeat its text.
        self._captured = list(dict.fromkeys(each for each in location.placeholders if each.column is not None))
        self.columns = list(dict.fromkeys(str(each.column) for each in self._captured))
        self.pattern = self._pattern(location.patterned)

    def files(self, storage: Storage) -> list[InputFile]:
        top = storage.entry(self._location.fixed)
        entries = [top] if top else []
        for depth in range(1, len(self._location.patterned) + 1):
            fits = re.compile(self._pattern(self._location.patterned[:depth])).search
            entries = [
                child
                for folder in entries
                if folder.is_folder
                for child in storage.children(folder.path)
                if fits(child.path) and not child.name.startswith(OWN_PREFIX)
            ]
        matches = [(entry, re.search(self.pattern, entry.path)) for entry in entries if not entry.is_folder]
        files = [InputFile(entry, match.groups()) for entry, match in matches if match]
        return [file for file in files if all(self._holds_a_value(column, file) for column in self.columns)]

    def value(self, column: str, capture: Callable[[int], str]) -> str:
        """SQL for a virtual column, given SQL for the text of each capture."""
        kind = self._types[column]
        captures = {each.format: capture(at) for at, each in enumerate(self._captured) if each.column == column}
        if kind.name == "DateTime":
            given = {_part(date_format): f"CAST({text} AS INT)" for date_format, text in captures.items()}
            return f"make_timestamp_ntz({', '.join(given.get(p, str(v)) for p, v in _DATE_DEFAULTS.items())})"
        if kind.name == "Guid":
            return f"usql.try_parse_guid(replace({captures[None]}, '-', ''))"
        return f"CAST({captures[None]} AS {kind.spark})"

    def _pattern(self, names: Sequence[Sequence[Piece]]) -> str:
        seen: set[Placeholder] = set()

        def spell(piece: Piece) -> str:
            if isinstance(piece, str):
                return regex(piece)
            if piece.column is None:
                return _ANY_TEXT
            if piece in seen:
                return f"(?:\\{self._captured.index(piece) + 1})"
            seen.add(piece)
            return f"({self._value_pattern(piece.column, piece.format)})"

        return "".join("/" + "".join(map(spell, name)) for name in names) + "$"

    def _value_pattern(self, column: str, date_format: str | None) -> str:
        if column not in self._types:
            raise UsqlError(f"ArgumentException: the path has {{{column}}}, but EXTRACT has no such column", self._line)
        kind = self._types[column].name
        patterns: Mapping[str, str] = _DATE_PATTERNS if kind == "DateTime" else {} if date_format else _VALUE_PATTERNS
        pattern = patterns.get(date_format or kind)
        if pattern is None:
            spelling = f"{{{column}:{date_format}}}" if date_format else f"{{{column}}}"
            raise UsqlError(f"NotSupportedException: {spelling} in a path cannot fill a {kind} column", self._line)
        return pattern

    def _holds_a_value(self, column: str, file: InputFile) -> bool:
        kind = self._types[column].name
        texts = {each.format: text for each, text in zip(self._captured, file.captures) if each.column == column}
        if kind in INTEGER_RANGES:
            return int(texts[None]) in INTEGER_RANGES[kind]
        return kind != "DateTime" or _is_a_date({(_part(key), int(text)) for key, text in texts.items()})


def _part(date_format: str | None) -> str:
    """`hh` is an early spelling of `HH`, and also counts 24 hours."""
    return str(date_format)[0].replace("h", "H")


def _is_a_date(parts: set[tuple[str, int]]) -> bool:
    year, month, day, hour, minute, second = {**_DATE_DEFAULTS, **dict(parts)}.values()
    try:
        datetime(year, month, day, hour, minute, second)
    except ValueError:
        return False
    return len(dict(parts)) == len(parts)
