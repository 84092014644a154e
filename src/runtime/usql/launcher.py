"""A job's command line, read from the signature of its `main`."""

from __future__ import annotations

import argparse
import inspect
import logging
import os
import re
import sys
from collections.abc import Callable, Mapping
from datetime import datetime, timezone
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from pyspark import SparkConf, SparkContext
from pyspark.sql import SparkSession

from .errors import UsqlError, explain, origin
from .jobs import below_data_root, uses_tables

_US_DATE_FORMATS = ("%m/%d/%Y", "%m/%d/%Y %H:%M", "%m/%d/%Y %H:%M:%S", "%m/%d/%Y %I:%M:%S %p", "%Y/%m/%d")


def _parse_bool(text: str) -> bool:
    return {"true": True, "false": False}[text.strip().lower()]


def _parse_decimal(text: str) -> Decimal:
    number = Decimal(text)
    if not number.is_finite():
        raise ValueError(text)
    return number


def _parse_datetime(text: str) -> datetime:
    for date_format in _US_DATE_FORMATS:
        try:
            return datetime.strptime(text.strip(), date_format)
        except ValueError:
            continue
    # Before Python 3.11, fromisoformat takes no Z, and only fractions of three or six digits.
    iso = re.sub(r"\.(\d+)", lambda fraction: "." + fraction[1].ljust(6, "0")[:6], text.strip())
    moment = datetime.fromisoformat(re.sub("Z$", "+00:00", iso))
    return moment.astimezone(timezone.utc).replace(tzinfo=None) if moment.tzinfo else moment


class _ArgumentType(NamedTuple):
    parse: Callable[[str], object]
    description: str


_ARGUMENT_TYPES = {
    "str": _ArgumentType(str, "text"),
    "int": _ArgumentType(int, "a whole number"),
    "float": _ArgumentType(float, "a number"),
    "Decimal": _ArgumentType(_parse_decimal, "a decimal number"),
    "bool": _ArgumentType(_parse_bool, "true or false"),
    "datetime": _ArgumentType(_parse_datetime, "a date such as 2019-03-04 or 2019-03-04T05:06:07"),
    "bytes": _ArgumentType(bytes.fromhex, "hexadecimal bytes"),
}


class _Parameter(NamedTuple):
    name: str
    type: _ArgumentType
    nullable: bool
    default: object

    @property
    def option(self) -> str:
        # A trailing underscore only keeps a name apart from a Python keyword.
        return "--" + self.name.strip("_").replace("_", "-")

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty

    def parse(self, text: str) -> object:
        if self.nullable and text == "null":
            return None
        try:
            return self.type.parse(text)
        except (ValueError, KeyError, ArithmeticError):
            raise UsqlError(f'FormatException: {self.option} takes {self.type.description}, not "{text}"') from None


def run(
    main: Callable[..., object],
    spark: SparkSession,
    arguments: Mapping[str, str],
    data_root: str | os.PathLike[str] | None = None,
) -> None:
    """Runs a job with arguments given as text, by the names of its parameters."""
    values = parse_arguments(main, arguments)
    root = None if data_root is None else os.fspath(data_root)
    if root is not None and "://" not in root:
        Path(root).mkdir(parents=True, exist_ok=True)
    with below_data_root(root):
        main(spark, **values)


def launch(main: Callable[..., object]) -> None:
    """Runs a job from the command line, in a session of its own."""
    parameters = _parameters(main)
    parser = _command_line(main, parameters)
    options = vars(parser.parse_args())
    arguments = {each.name: options[each.name] for each in parameters if options[each.name] is not None}
    try:
        parse_arguments(main, arguments)
    except UsqlError as error:
        parser.error(error.message.partition(": ")[2])
    data_root = options["data root"]
    try:
        spark = _new_session(Path(sys.argv[0]).stem, needs_metastore=uses_tables(main) and data_root is None)
        run(main, spark, arguments, data_root)
    except Exception as error:  # noqa: BLE001 - any failure becomes one line
        line, cause = explain(error)
        print(origin(line) + cause if line else cause, file=sys.stderr)
        sys.exit(1)


def _parameters(main: Callable[..., object]) -> list[_Parameter]:
    return [_parameter(each) for each in list(inspect.signature(main).parameters.values())[1:]]


def _parameter(declared: inspect.Parameter) -> _Parameter:
    # The annotation is read as text, since Python 3.9 cannot evaluate `int | None`.
    annotation: Any = type(declared.default) if declared.annotation is declared.empty else declared.annotation
    words = re.findall(r"\w+", annotation.__name__ if isinstance(annotation, type) else str(annotation))
    kind = next((_ARGUMENT_TYPES[word] for word in words if word in _ARGUMENT_TYPES), _ARGUMENT_TYPES["str"])
    if {"list", "dict"} & set(words):
        kind = _ArgumentType(_refuse, "no value from the command line")
    return _Parameter(declared.name, kind, bool({"None", "Optional"} & set(words)), declared.default)


def _refuse(text: str) -> object:
    raise ValueError(text)


def required_types(main: Callable[..., object]) -> dict[str, str]:
    """The parameters without a default, each with the name of its Python type."""
    names = {kind: name for name, kind in _ARGUMENT_TYPES.items()}
    return {each.name: names.get(each.type, "str") for each in _parameters(main) if each.required}


def parse_arguments(main: Callable[..., object], arguments: Mapping[str, str]) -> dict[str, object]:
    """The keyword arguments for `main`, from their texts."""
    parameters = _parameters(main)
    unknown = sorted(set(arguments) - {each.name for each in parameters})
    if unknown:
        known = ", ".join(each.name for each in parameters) or "none"
        raise UsqlError(f"ArgumentException: the job has no parameter {unknown[0]} (it has: {known})")
    missing = [each.option for each in parameters if each.required and each.name not in arguments]
    if missing:
        raise UsqlError(f"ArgumentException: the job needs a value for {', '.join(missing)}")
    return {each.name: each.parse(arguments[each.name]) for each in parameters if each.name in arguments}


def _command_line(main: Callable[..., object], parameters: list[_Parameter]) -> argparse.ArgumentParser:
    # A job's own --help or --data-root wins over ours.
    parser = argparse.ArgumentParser(description=main.__doc__, allow_abbrev=False, conflict_handler="resolve")
    parser.set_defaults(**{"data root": None})
    parser.add_argument("--data-root", dest="data root", metavar="DIR", help="read and write every path below DIR")
    for each in parameters:
        default = "" if each.required else f" (default: {each.default})"
        description = (each.type.description + default).replace("%", "%%")
        parser.add_argument(each.option, dest=each.name, required=each.required, help=description)
    return parser


def _new_session(name: str, *, needs_metastore: bool) -> SparkSession:
    # Recording the Python call site of every Column costs more than building it.
    builder = SparkSession.builder.appName(name).config("spark.python.sql.dataFrameDebugging.enabled", "false")
    if needs_metastore:
        # Only the JVM knows what spark-submit was told. Spark's default catalog would forget its tables at the end.
        SparkContext._ensure_initialized()
        if not SparkConf().contains("spark.sql.catalogImplementation"):
            builder = builder.enableHiveSupport()
    spark = builder.getOrCreate()
    # A cluster's logs are wanted. On a terminal they would bury the one line that says what went wrong.
    if str(spark.sparkContext.master).startswith("local"):
        spark.sparkContext.setLogLevel("OFF")
        for logger in ("DataFrameQueryContextLogger", "SQLQueryContextLogger"):
            logging.getLogger(logger).disabled = True
    return spark
