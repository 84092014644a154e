"""Errors that name their U-SQL line, and the way back from a Spark stack trace to one sentence."""

from __future__ import annotations

import re
import sys
from typing import Any, NoReturn

from pyspark.errors import AnalysisException

# Only at the start of a message: a plan or a query that Spark quotes holds the same words.
_OUR_MESSAGE = re.compile(r"(?:^|(?:Exception|Error): |\] )U-SQL(?: line (\d+))?: (.*)", re.MULTILINE)
_JAVA_CAUSE = re.compile(r"^(?:Caused by)?: (?:[a-z]\w*\.)+(\w+(?::.*)?)", re.MULTILINE)
_UNREADABLE_FILE = re.compile(r"(?:reading|read) file:? (\S+?)\.?(?:\s|$)")
_PYTHON_CAUSE = re.compile(r"^[\w.]*(?:Error|Exception)\b.*", re.MULTILINE)
_TRACEBACK = "Traceback (most recent call last)"
_SQL_STATE = re.compile(r"\s*SQLSTATE: \w{5}.*")


def origin(line: int) -> str:
    """The start of every message. Line 0 stands for a call that names no line."""
    return f"U-SQL line {line}: " if line > 0 else "U-SQL: "


class UsqlError(Exception):
    """A failure that U-SQL would have had too. `message` starts with the name of the .NET exception."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message, line)
        self.message = message
        self.line = line

    def __str__(self) -> str:
        return origin(self.line) + self.message


def left_to_a_person(reason: str, line: int) -> Any:
    """Stands where a section could not be converted, and stops the job until someone writes it."""
    raise UsqlError(f"NotImplementedException: this section is left to a person: {reason}", line)


def raise_error(message: str, line: int) -> NoReturn:
    """RAISE ERROR."""
    raise UsqlError(f"RaisedError: {message}", line)


def warn(message: str, line: int) -> None:
    """RAISE WARNING."""
    print(f"{origin(line)}Warning: {message}", file=sys.stderr)


def explain(error: BaseException) -> tuple[int | None, str]:
    """The U-SQL line that `error` names, if any, and its cause on one line."""
    if isinstance(error, UsqlError):
        return error.line or None, " ".join(error.message.splitlines())
    text = _full_text(error)
    ours = _OUR_MESSAGE.search(text)
    if ours:
        return int(ours[1] or 0) or None, _tidy(ours[2])
    return None, _tidy(_root_cause(error, text))


def was_raised_by_the_job(error: BaseException) -> bool:
    """Whether an error that came through Spark is a guard's, or that of Python code in a worker."""
    text = _full_text(error)
    return _OUR_MESSAGE.search(text) is not None or _TRACEBACK in text


def _full_text(error: BaseException) -> str:
    if isinstance(error, AnalysisException):
        return str(error).strip().partition("\n")[0]
    # Spark 4 and 3.5 keep the Java trace, with its causes, under different names.
    trace = getattr(error, "_stackTrace", None) or getattr(error, "stackTrace", None) or ""
    return f"{error}\n{trace}"


def _root_cause(error: BaseException, text: str) -> str:
    if _TRACEBACK in text:
        raised_in_worker = _PYTHON_CAUSE.findall(text.partition("\n\tat ")[0])
        if raised_in_worker:
            return str(raised_in_worker[-1])
    causes = _JAVA_CAUSE.findall(text)
    if causes:
        file = _UNREADABLE_FILE.search(text)
        return f"{causes[-1]} (in {file[1]})" if file and file[1] not in causes[-1] else str(causes[-1])
    first_line = text.strip().partition("\n")[0]
    return f"{type(error).__name__}: {first_line}" if first_line else type(error).__name__


def _tidy(message: str) -> str:
    return " ".join(_SQL_STATE.sub("", message).splitlines()).strip()
