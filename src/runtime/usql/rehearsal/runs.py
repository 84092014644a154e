"""Dry runs and previews: the same job, tried on one kind of made-up values after another."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Mapping
from typing import NamedTuple

from pyspark.sql import SparkSession

from ..jobs import Surroundings, surrounded_by
from ..launcher import parse_arguments, required_types
from ..session_options import session_options
from .attempt import Attempt, Guess, attempting
from .blame import came_from_spark, depends_on_values, error_name
from .previews import Preview, collecting
from .samples import Flavour, sample

Main = Callable[..., object]

# For a few rows, generating code and adapting the plan take far longer than the work.
_FEW_ROWS = {
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.shuffle.partitions": "1",
}
_ROWS: tuple[Flavour | None, ...] = ("plausible", "digits", None)
_GUESSES = (Guess(), Guess("digits", files_exist=False), Guess("dates"), Guess(files_exist=False), Guess("digits"))
_USQL_TYPES = {"str": "string", "Decimal": "decimal", "datetime": "DateTime", "bytes": "int"}
_MISSING_FILE = {"FileNotFoundException", "DirectoryNotFoundException"}


class Excuse(NamedTuple):
    """An error that made-up values caused, and how far the job got in spite of it."""

    error: Exception
    # Whether every output was then executed, on inputs without rows.
    finished: bool


def dry_run(main: Main, spark: SparkSession, arguments: Mapping[str, str]) -> Excuse | None:
    """Executes every output on made-up inputs, and raises any error that other values would not have avoided."""
    finished: set[tuple[object, ...]] = set()
    first: Exception | None = None
    for guess in _GUESSES:
        for rows in _ROWS:
            attempt = Attempt(rows, guess, finished)
            stop = _try(main, spark, arguments, attempt, None)
            error = stop or next(iter(attempt.set_aside), None)
            if error is None:
                return Excuse(first, finished=True) if first and rows is None else None
            if stop and _cannot_be_excused(stop, attempt):
                raise stop
            first = error if rows == _ROWS[0] else first
            if stop and not attempt.made_up_rows:
                break
        # An output that fails without rows has still been analysed and planned.
        if stop is None or not attempt.made_up_constants:
            break
    assert error is not None
    return Excuse(error, finished=stop is None)


def preview_run(
    main: Main, spark: SparkSession, arguments: Mapping[str, str], data_root: str | None, limit: int
) -> tuple[Preview, bool]:
    """What the job gives to `usql.preview`, and whether anything was made up for it."""
    errors: list[Exception] = []
    for flavour in ("plausible", "digits", "dates"):
        attempt = Attempt(flavour, Guess(flavour))
        with collecting(limit) as preview:
            stop = _try(main, spark, arguments, attempt, data_root)
        if stop is None:
            return preview, attempt.made_up_anything
        errors.append(stop)
        if not attempt.made_up_anything:
            break
    raise errors[0]


def _try(
    main: Main, spark: SparkSession, arguments: Mapping[str, str], attempt: Attempt, data_root: str | None
) -> Exception | None:
    """The error that stopped the job, if values can have caused it."""
    made_up = {
        name: _argument(name, python_type, attempt.guess)
        for name, python_type in required_types(main).items()
        if name not in arguments
    }
    attempt.made_up_constants = bool(made_up)
    values = parse_arguments(main, {**made_up, **arguments})
    # Without data, an empty folder stands for every path, so that no store is reached.
    with tempfile.TemporaryDirectory(prefix="usql-") as nowhere:
        around = Surroundings(data_root or nowhere, keeps_nothing=True, makes_up_inputs=data_root is None)
        try:
            with session_options(spark, {} if data_root else _FEW_ROWS), surrounded_by(around), attempting(attempt):
                main(spark, **values)
        except Exception as error:
            if not depends_on_values(error):
                raise
            return error
    return None


def _argument(name: str, python_type: str, guess: Guess) -> str:
    if python_type == "bool":
        return str(guess.flavour == "plausible")
    text = sample(name, _USQL_TYPES.get(python_type, python_type), 0, guess.flavour) or ""
    return text.zfill(2) if python_type == "bytes" else text


def _cannot_be_excused(stop: Exception, attempt: Attempt) -> bool:
    """Whether the job would have stopped there on any data."""
    if attempt.made_up_constants or error_name(stop) in _MISSING_FILE:
        return False
    return not attempt.made_up_rows or (attempt.rows is None and not came_from_spark(stop))
