"""`out` parameters."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from .errors import ArgumentException, FormatException, OverflowException


class Out(Protocol):
    """What the library needs of a `Ref`."""

    value: Any


def attempt(parse: Callable[[], Any], result: Out, fallback: Any) -> bool:
    """TryParse, from Parse."""
    try:
        result.value = parse()
    except (FormatException, OverflowException, ArgumentException):
        result.value = fallback
        return False
    return True
