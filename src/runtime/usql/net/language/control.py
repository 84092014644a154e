"""C#'s statements and operators that Python has no syntax for."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, NoReturn, TypeVar

from ._library import net

__all__ = [
    "Query",
    "combine",
    "enumerator",
    "items_of",
    "iterator",
    "last",
    "lift",
    "lifted_and",
    "lifted_or",
    "native_errors",
    "throw",
    "using",
]

T = TypeVar("T")


def throw(error: BaseException) -> NoReturn:
    raise error


def last(*values: Any) -> Any:
    """Steps inside an expression, of which the last gives its value."""
    return values[-1]


def lift(operation: Callable[..., Any], *operands: Any, otherwise: Any = None) -> Any:
    """An operator on nullable values."""
    return otherwise if any(operand is None for operand in operands) else operation(*operands)


def combine(first: Callable[..., Any] | None, second: Callable[..., Any] | None) -> Callable[..., Any] | None:
    """`+` on delegates."""
    if first is None or second is None:
        return first or second
    return lambda *args: last(first(*args), second(*args))


@contextlib.contextmanager
def using(resource: T) -> Iterator[T]:
    held: Any = resource
    try:
        yield resource
    finally:
        if held is not None:
            held.dispose()


@contextlib.contextmanager
def native_errors() -> Iterator[None]:
    """Turns Python's errors, such as that of a member of None, into the exceptions that .NET throws there."""
    try:
        yield
    except (net.Exception, NotImplementedError):
        raise
    except Exception as error:
        exception = net.as_exception(error)
        if exception is None or exception is error:
            raise
        raise exception from error


class Query:
    """A sequence that has LINQ's functions as methods, so that a query reads in the order in which it runs."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(net.linq, name):
            raise AttributeError(name)
        return functools.partial(getattr(net.linq, name), self)


class _Sequence(Query, Generic[T]):
    def __init__(self, start: Callable[[], Iterator[T]]) -> None:
        self._start = start

    def __iter__(self) -> Iterator[T]:
        return self._start()


def iterator(method: Callable[..., Iterator[T]]) -> Callable[..., Iterable[T]]:
    """A method with `yield`. Unlike a generator, its result starts again each time that it is enumerated."""

    @functools.wraps(method)
    def call(*args: Any, **named: Any) -> Iterable[T]:
        return _Sequence(lambda: method(*args, **named))

    return call


def enumerator(method: Callable[..., Iterator[T]]) -> Callable[..., Any]:
    """A method with `yield` that gives an IEnumerator."""

    @functools.wraps(method)
    def call(*args: Any, **named: Any) -> Any:
        return net.Enumerator(method(*args, **named))

    return call


def items_of(cursor: Any) -> Iterator[Any]:
    """What `foreach` does with an IEnumerator."""
    try:
        while cursor.move_next():
            yield cursor.current
    finally:
        if hasattr(cursor, "dispose"):
            cursor.dispose()


def lifted_and(a: bool | None, b: bool | None) -> bool | None:
    return False if a is False or b is False else a and b


def lifted_or(a: bool | None, b: bool | None) -> bool | None:
    return True if a or b else None if a is None else b
