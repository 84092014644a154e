"""Which archived files stand for which outputs.

An archive may mirror the data root, or lack the leading folders: `/out/2019/a.csv` is looked for at `out/2019/a.csv`,
then `2019/a.csv`, then `a.csv`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from usql.jobs import RunningJob
from usql.paths import Piece
from usql.writing.layout import Layout


class Pairing(NamedTuple):
    """Files that should hold the same rows, by their paths from the data root and from the archive."""

    output: str
    written: list[str]
    archived: list[str]
    # None for a custom outputter.
    layout: Layout | None
    line: int


def pair_outputs(job: RunningJob, data_root: Path, archive: Path) -> list[Pairing]:
    start = len(job.storage.qualified(job.paths.locate("/").fixed).rstrip("/")) + 1
    outputs = {target[start:]: line for target, line in job.staging.targets.items()}
    plain = {"/".join(map(_spelling, each.location.names)): each for each in job.layouts}
    file_sets = [each for each in job.layouts if each.location.placeholders]
    members = [
        [name for name, line in outputs.items() if line == each.line and _pattern(each, 0).fullmatch(name)]
        for each in file_sets
    ]
    in_a_set = {name for names in members for name in names}
    pairings = [
        Pairing(name, _files(data_root, name), _archived(archive, name), plain.get(name), line)
        for name, line in outputs.items()
        if name not in in_a_set
    ]
    if file_sets:
        claimed = {file for each in pairings for file in each.archived}
        listing = [file for file in _files(archive, "") if file not in claimed]
        for layout, names in zip(file_sets, members):
            pairings += _pair_file_set(layout, names, data_root, listing)
    return pairings


def _archived(archive: Path, output: str) -> list[str]:
    names = output.split("/")
    endings = ["/".join(names[dropped:]) for dropped in range(len(names))]
    return next((_files(archive, ending) for ending in endings if (archive / ending).exists()), [])


def _files(root: Path, name: str) -> list[str]:
    """The file of that name, or the parts in a folder."""
    if (root / name).is_file():
        return [name]
    found = [path for path in (root / name).rglob("*") if path.is_file() and not path.name.startswith(("_", "."))]
    return sorted(path.relative_to(root).as_posix() for path in found)


def _pair_file_set(layout: Layout, outputs: list[str], data_root: Path, listing: list[str]) -> Iterator[Pairing]:
    """Files go together if the columns in their paths agree. How many files `{*}` gives is no part of the result."""
    names = layout.location.names
    fixed = len(names) - len(layout.location.patterned)
    dropped = next((at for at in range(fixed) if any(map(_pattern(layout, at).fullmatch, listing))), fixed)
    groups: dict[tuple[str, ...], Pairing] = {}
    for files, pattern, is_ours in [(outputs, _pattern(layout, 0), True), (listing, _pattern(layout, dropped), False)]:
        for found in filter(None, map(pattern.fullmatch, files)):
            output = found[0] if is_ours else "/".join([*map(_spelling, names[:dropped]), found[0]])
            group = groups.setdefault(found.groups(), Pairing(output, [], [], layout, layout.line))
            if is_ours:
                group.written.extend(_files(data_root, found[0]))
            else:
                group.archived.append(found[0])
    yield from groups.values()


def _pattern(layout: Layout, dropped: int) -> re.Pattern[str]:
    def spell(piece: Piece) -> str:
        return re.escape(piece) if isinstance(piece, str) else "([^/]*?)" if piece.column else "[^/]*?"

    return re.compile("/".join("".join(map(spell, name)) for name in layout.location.names[dropped:]))


def _spelling(name: tuple[Piece, ...]) -> str:
    return "".join(piece if isinstance(piece, str) else "{*}" for piece in name)
