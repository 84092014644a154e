"""What an exception in user code says when it fails the job."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .. import net
from ..errors import UsqlError


def describe(error: Exception) -> str:
    """The .NET exception's name and message, on one line."""
    if isinstance(error, UsqlError):
        text = error.message
    elif thrown := net.as_exception(error):
        text = f"{type(thrown).__name__}: {thrown.message}"
    else:
        text = f"{'NotSupportedException' if isinstance(error, net.Unsupported) else type(error).__name__}: {error}"
    # Half a surrogate pair cannot be sent to Spark.
    return " ".join(text.splitlines()).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


@contextmanager
def blamed_on(line: int) -> Iterator[None]:
    try:
        yield
    except UsqlError as error:
        raise UsqlError(describe(error), error.line or line).with_traceback(error.__traceback__) from None
    except Exception as error:
        raise UsqlError(describe(error), line) from error
