"""Whether other values could have spared a job its error, or the job itself is at fault."""

from __future__ import annotations

import re

from py4j.protocol import Py4JError  # type: ignore[import-untyped]
from pyspark.errors import AnalysisException, PySparkException

from ..errors import UsqlError, explain, was_raised_by_the_job

_NAME = re.compile(r"(?:\w+\.)*(\w*)")
_UNFINISHED = {"NotImplementedException", "NotSupportedException"}
# What Python raises where C# throws.
_PYTHON_ON_VALUES = re.compile(r"(?:IndexError|KeyError|ZeroDivisionError)\b|(?:Attribute|Type)Error: .*NoneType")
_SPARK_ON_VALUES = re.compile(
    r"\b(?:Spark)?(?:Arithmetic|DateTime|DateTimeParse|NumberFormat|PatternSyntax)Exception\b"
    r"|\[(?:NULL_MAP_KEY|DUPLICATED_MAP_KEY|INVALID_ARRAY_INDEX\w*|INVALID_INDEX_OF_ZERO|INVALID_PARAMETER_VALUE)"
)


def depends_on_values(error: BaseException) -> bool:
    """True of what C# or U-SQL throws at a value. False of Python's and Spark's complaints about the code."""
    if isinstance(error, AnalysisException):
        return False
    cause = explain(error)[1]
    name = error_name(error)
    # The library itself raises an ArgumentException about how it was called.
    if name in _UNFINISHED or (isinstance(error, UsqlError) and name == "ArgumentException" and not error.__cause__):
        return False
    if name.endswith("Error") and name != "RaisedError":
        return _PYTHON_ON_VALUES.match(cause) is not None
    return not came_from_spark(error) or was_raised_by_the_job(error) or _SPARK_ON_VALUES.search(cause) is not None


def came_from_spark(error: BaseException) -> bool:
    return isinstance(error, (PySparkException, Py4JError))


def error_name(error: BaseException) -> str:
    found = _NAME.match(explain(error)[1])
    return found[1] if found else ""
