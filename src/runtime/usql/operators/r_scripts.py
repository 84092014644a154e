"""Extension.R.Reducer and Extension.R.Combiner. Each task starts one R process, and gives it a group at a time."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

from ..errors import UsqlError
from . import arrow
from .interfaces import ICombiner, IReducer
from .r_program import DONE, PROGRAM
from .r_tables import read_strings, read_table, write_table
from .resources import read_script, resource_folder
from .rows import IRow, IRowset, IUpdatableRow
from .tables import rows_of, table_of

_CAPTURES = "charactermatrix"


class _Script(NamedTuple):
    command: str | None
    file: str | None
    return_type: str
    strings_as_factors: bool


class _Process:
    def __init__(self, script: _Script) -> None:
        program = shutil.which(os.environ.get("USQL_RSCRIPT", "Rscript"))
        if program is None:
            raise UsqlError("NotSupportedException: R is not installed: put Rscript on the PATH of every Spark worker")
        text = read_script(script.file) if script.file else script.command or ""
        self.folder = Path(tempfile.mkdtemp(prefix="usql-r-"))
        (self.folder / "program.R").write_bytes(PROGRAM.encode())
        (self.folder / "script").write_bytes(text.replace("\r\n", "\n").encode())
        arguments = [
            str(self.folder / "program.R"),
            str(self.folder),
            script.return_type,
            str(script.strings_as_factors),
        ]
        self._process = subprocess.Popen(
            [program, "--no-save", "--no-restore", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=resource_folder() or self.folder,
            env={"LANG": "C.UTF-8", **os.environ},
        )
        weakref.finalize(self, _end, self._process, self.folder)

    def ask(self, names: Iterable[str]) -> None:
        """Has R run the script on the input file. What the script prints goes to the worker's log."""
        with suppress(BrokenPipeError):
            os.write(cast(IO[bytes], self._process.stdin).fileno(), " ".join(names).encode() + b"\n")
        for line in cast(IO[bytes], self._process.stdout):
            text = line.decode(errors="replace").rstrip()
            if text == DONE:
                return
            if text:
                print(text, file=sys.stderr)
        raise UsqlError(f"RException: R ended with status {self._process.wait()} before the script had")


def _end(process: subprocess.Popen[bytes], folder: Path) -> None:
    process.kill()
    process.communicate()
    shutil.rmtree(folder, ignore_errors=True)


class _ROperator(IReducer, ICombiner):
    def __init__(self, script: _Script) -> None:
        self._script = script

    @cached_property
    def _r(self) -> _Process:
        return _Process(self._script)

    def reduce(self, input: IRowset, output: IUpdatableRow, /) -> Iterable[IRow]:
        return self._run({"inputFromUSQL": input}, output)

    def combine(self, left: IRowset, right: IRowset, output: IUpdatableRow, /) -> Iterable[IRow]:
        return self._run({"leftFromUSQL": left, "rightFromUSQL": right}, output)

    def _run(self, rowsets: Mapping[str, IRowset], output: IUpdatableRow) -> Iterable[IRow]:
        hidden = {column.name for column in output.schema if column.is_read_only}
        tables = [table_of(rowset) for rowset in rowsets.values()]
        with (self._r.folder / "input").open("wb") as file:
            for rowset, table in zip(rowsets.values(), tables):
                shown = {name: array for name, array in table.items() if name not in hidden}
                write_table(file, rowset.schema, shown, max(map(len, table.values()), default=0))
        self._r.ask(rowsets)
        with (self._r.folder / "output").open("rb") as answer:
            [error] = read_strings(answer, 1)
            if error:
                raise UsqlError(error)
            result, count = read_table(answer)
        if self._script.return_type == _CAPTURES:
            result = dict(zip([column.name for column in output.schema][-2:], result.values()))
        absent = [column.name for column in output.schema if column.name not in result]
        return rows_of({**_keys(absent, tables, count), **result}, count, output, "outputToUSQL")


def _keys(names: list[str], tables: list[dict[str, arrow.Array]], count: int) -> dict[str, list[Any]]:
    """A script need not give back a key of its group. Of `names`, those that have one value throughout it."""
    inputs = {name: array for table in reversed(tables) for name, array in table.items() if len(array)}
    values = {name: arrow.to_list(inputs[name]) for name in names if name in inputs}
    return {name: each[:1] * count for name, each in values.items() if all(value == each[0] for value in each)}


def r_reducer(
    *,
    command: str | None = None,
    script_file: str | None = None,
    return_type: str = "dataframe",
    strings_as_factors: bool = False,
) -> Callable[[], _ROperator]:
    """What makes the reducer or the combiner for R code, or for the name of a deployed script."""
    if (command is None) == (script_file is None):
        raise UsqlError("ArgumentException: an R operator takes either a command or a script file")
    if return_type.lower() not in ("dataframe", _CAPTURES):
        raise UsqlError(f'NotSupportedException: R gives a "dataframe" or a "{_CAPTURES}", not a "{return_type}"')
    return partial(_ROperator, _Script(command, script_file, return_type.lower(), strings_as_factors))


r_combiner = r_reducer
