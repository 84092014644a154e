"""From a path as a U-SQL script writes it to a location that Spark can open."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Union
from urllib.parse import unquote

from .errors import UsqlError

_ORIGIN = re.compile(r"(?P<scheme>[A-Za-z][\w+.-]+)://[^/]*|[A-Za-z]:(?=/|$)")
_SHARE = re.compile(r"\\\\[^\\/]+")
_RETIRED_SCHEMES = {"adl", "webhdfs", "swebhdfs"}
_PLACEHOLDER = re.compile(r"\{(?:\[(?P<quoted>(?:[^\]]|\]\])+)\]|(?P<name>[^{}:]+))(?::(?P<format>[^{}]*))?\}")
# These stay escaped until the placeholders are found, since an escaped brace is a plain one.
_LATE_ESCAPE = re.compile("%(?=25|7[BbDd])")


class Placeholder(NamedTuple):
    """`{Column}`, `{Column:yyyy}`, or `{*}`, which has no column."""

    column: str | None
    format: str | None


Piece = Union[str, Placeholder]


@dataclass(frozen=True)
class Location:
    """A folder as Hadoop spells it, and the pieces of each name below it."""

    base: str
    names: tuple[tuple[Piece, ...], ...]

    @property
    def placeholders(self) -> list[Placeholder]:
        return [piece for name in self.names for piece in name if isinstance(piece, Placeholder)]

    @property
    def fixed(self) -> str:
        """The location up to the first name that holds a placeholder: all of it for a plain path."""
        fixed_names = self.names[: len(self.names) - len(self.patterned)]
        return "/".join([self.base, *("".join(map(str, name)) for name in fixed_names)]) or "/"

    @property
    def patterned(self) -> tuple[tuple[Piece, ...], ...]:
        """The names below `fixed`."""
        for index, name in enumerate(self.names):
            if any(isinstance(piece, Placeholder) for piece in name):
                return self.names[index:]
        return ()


@dataclass(frozen=True)
class PathMap:
    """Where a job's paths lead: below one data root, or else by the longest rule that fits."""

    rules: Mapping[str, str] = field(default_factory=dict)
    data_root: str | None = None

    def locate(self, path: str, line: int = 0) -> Location:
        if not path:
            raise UsqlError("ArgumentException: a file path is empty", line)
        origin, names = _split(path)
        if self.data_root is not None:
            if not all(map(is_plain_name, names)):
                raise UsqlError(f'ArgumentException: "{path}" has a name of only dots and spaces', line)
            return _location(_root_folder(self.data_root), names)
        fitting = [
            (len(prefix_names), target)
            for prefix, target in self.rules.items()
            for prefix_origin, prefix_names in [_split(prefix)]
            if prefix_origin.lower() == origin.lower() and _starts_with(names, prefix_names, origin)
        ]
        if fitting:
            length, target = max(fitting, key=lambda rule: rule[0])
            return _location(target, names[length:])
        if _is_windows(origin) or origin.partition(":")[0].lower() in _RETIRED_SCHEMES:
            raise UsqlError(
                f'DirectoryNotFoundException: no path rule says where "{path}" is now; '
                f'add a rule for "{origin}/" or pass --data-root',
                line,
            )
        return _location(origin, names)


def is_plain_name(name: str) -> bool:
    """False for what could lead out of a folder. Windows drops dots and spaces from the end of a name."""
    return name.strip(". ") != ""


def _split(path: str) -> tuple[str, list[str]]:
    """The account or drive, and the names below it with every `..` worked out."""
    slashed = path.replace("\\", "/")
    start = _SHARE.match(path) or _ORIGIN.match(slashed)
    origin = start[0] if start else ""
    rest = unquote(_LATE_ESCAPE.sub("%25", slashed[len(origin) :])).replace("\\", "/")
    return origin, [name for name in posixpath.normpath("/" + rest).split("/") if name]


def _is_windows(origin: str) -> bool:
    return origin != "" and "://" not in origin


def _starts_with(names: list[str], prefix: list[str], origin: str) -> bool:
    if _is_windows(origin):
        names, prefix = [name.lower() for name in names], [name.lower() for name in prefix]
    return names[: len(prefix)] == prefix


def _root_folder(data_root: str) -> str:
    if "://" in data_root:
        return data_root
    return "file:/" + Path(data_root).resolve().as_posix().lstrip("/")


def _location(base: str, names: list[str]) -> Location:
    return Location(re.sub(r"(?<!:/)/$", "", base), tuple(_pieces(name) for name in names))


def _pieces(name: str) -> tuple[Piece, ...]:
    pieces: list[Piece] = []
    end = 0
    for found in _PLACEHOLDER.finditer(name):
        column = found["quoted"].replace("]]", "]") if found["quoted"] else found["name"].strip()
        # `{Column:*}` is an early spelling of `{Column}`.
        date_format = None if found["format"] in ("", "*") else found["format"]
        pieces += [unquote(name[end : found.start()]), Placeholder(None if column == "*" else column, date_format)]
        end = found.end()
    return tuple(piece for piece in [*pieces, unquote(name[end:])] if piece != "")
