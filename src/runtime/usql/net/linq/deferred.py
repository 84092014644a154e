"""Sequences that can be read more than once."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ..errors import given
from ..language import iterator

Items = Iterable[Any]
Function = Callable[..., Any]


def deferred(operator: Function) -> Callable[..., Items]:
    """The operator runs whenever its result is read, but its source is checked at once."""
    start = iterator(operator)
    return lambda source, *args, **named: start(given(source, "source"), *args, **named)
