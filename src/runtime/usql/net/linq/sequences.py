"""The operators that give a sequence, item by item."""

from __future__ import annotations

import builtins
import itertools
from collections.abc import Iterator
from typing import Any

from ..boxes import is_instance, unbox
from ..errors import ArgumentOutOfRangeException, given
from ..sets import HashSet
from .deferred import Function, Items, deferred


def range(start: int, count: int) -> Items:
    if count < 0 or start + count > 2**31:
        raise ArgumentOutOfRangeException("count")
    return skip(builtins.range(start, start + count), 0)


def repeat(element: Any, count: int) -> Items:
    return select(range(0, count), lambda _: element)


@deferred
def select(source: Items, selector: Function) -> Iterator[Any]:
    return map(selector, source)


@deferred
def select_indexed(source: Items, selector: Function) -> Iterator[Any]:
    return map(selector, source, itertools.count())


@deferred
def where(source: Items, predicate: Function) -> Iterator[Any]:
    return filter(predicate, source)


def _indexed(function: Function) -> Function:
    counter = itertools.count()
    return lambda item: function(item, next(counter))


@deferred
def where_indexed(source: Items, predicate: Function) -> Iterator[Any]:
    return filter(_indexed(predicate), source)


@deferred
def select_many(source: Items, selector: Function, result: Function | None = None) -> Iterator[Any]:
    return (result(item, inner) if result else inner for item in source for inner in selector(item))


@deferred
def select_many_indexed(source: Items, selector: Function, result: Function | None = None) -> Iterator[Any]:
    return iter(select_many(source, _indexed(selector), result))


@deferred
def zip(first: Items, second: Items, result: Function) -> Iterator[Any]:
    return map(result, first, given(second, "second"))


@deferred
def cast(source: Items, to: Any) -> Iterator[Any]:
    return (unbox(item, to) for item in source)


@deferred
def of_type(source: Items, to: Any) -> Iterator[Any]:
    return (unbox(item, to) for item in source if is_instance(item, to))


@deferred
def skip(source: Items, count: int) -> Iterator[Any]:
    return itertools.islice(source, max(count, 0), None)


@deferred
def take(source: Items, count: int) -> Iterator[Any]:
    return itertools.islice(source, count) if count > 0 else iter(())


@deferred
def skip_while(source: Items, predicate: Function) -> Iterator[Any]:
    return itertools.dropwhile(predicate, source)


@deferred
def take_while(source: Items, predicate: Function) -> Iterator[Any]:
    return itertools.takewhile(predicate, source)


@deferred
def skip_while_indexed(source: Items, predicate: Function) -> Iterator[Any]:
    return itertools.dropwhile(_indexed(predicate), source)


@deferred
def take_while_indexed(source: Items, predicate: Function) -> Iterator[Any]:
    return itertools.takewhile(_indexed(predicate), source)


@deferred
def reverse(source: Items) -> Iterator[Any]:
    yield from reversed(list(source))


@deferred
def concat(first: Items, second: Items) -> Iterator[Any]:
    return itertools.chain(first, given(second, "second"))


@deferred
def default_if_empty(source: Items, default: Any) -> Iterator[Any]:
    items = iter(source)
    yield next(items, default)
    yield from items


@deferred
def distinct(source: Items, comparer: Any = None) -> Iterator[Any]:
    return filter(HashSet[Any]((), comparer).add, source)


def union(first: Items, second: Items, comparer: Any = None) -> Items:
    return distinct(concat(first, second), comparer)


@deferred
def intersect(first: Items, second: Items, comparer: Any = None) -> Iterator[Any]:
    yield from filter(HashSet(second, comparer).remove, first)


@deferred
def except_(first: Items, second: Items, comparer: Any = None) -> Iterator[Any]:
    yield from filter(HashSet(second, comparer).add, first)
