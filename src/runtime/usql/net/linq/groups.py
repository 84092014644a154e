"""The operators that order, group and join by keys."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any, Generic, TypeVar

from ..dictionaries import Dictionary
from ..equality import hashing, sorting
from ..errors import given
from ..language import Query
from .deferred import Function, Items, deferred

K = TypeVar("K")
T = TypeVar("T")


class Ordered(Query, Generic[T]):
    def __init__(self, source: Items, steps: tuple[tuple[Function, Any, bool], ...] = ()) -> None:
        self._source, self._steps = given(source, "source"), steps

    def then_by(self, key: Function, comparer: Any = None, descending: bool = False) -> Ordered[T]:
        return Ordered(self._source, (*self._steps, (key, comparer, descending)))

    def __iter__(self) -> Iterator[T]:
        items = list(self._source)
        columns = [list(map(key, items)) for key, _, _ in self._steps]
        order = list(range(len(items)))
        # Each pass is stable, so the last key goes first.
        for keys, (_, comparer, descending) in zip(reversed(columns), reversed(self._steps)):
            is_plain = comparer is None and all(type(key) is int for key in keys)
            ranks = keys if is_plain else list(map(sorting(comparer), keys))
            order.sort(key=ranks.__getitem__, reverse=descending)
        yield from map(items.__getitem__, order)


def order_by(source: Items, key: Function, comparer: Any = None, descending: bool = False) -> Ordered[Any]:
    return Ordered[Any](source).then_by(key, comparer, descending)


class Grouping(list[T], Generic[K, T]):
    def __init__(self, key: K) -> None:
        self.key = key


class Lookup(Generic[K, T]):
    def __init__(self, source: Items, key: Function, element: Function | None = None, comparer: Any = None) -> None:
        self._hashed = hashing(comparer)
        self._groups: dict[Hashable, Grouping[K, T]] = {}
        for item in given(source, "source"):
            own = key(item)
            hashed = self._hashed(own)
            if hashed not in self._groups:
                self._groups[hashed] = Grouping(own)
            self._groups[hashed].append(element(item) if element else item)

    def contains(self, key: K) -> bool:
        return self._hashed(key) in self._groups

    def __getitem__(self, key: K) -> list[T]:
        return self._groups.get(self._hashed(key)) or []

    def __len__(self) -> int:
        return len(self._groups)

    def __iter__(self) -> Iterator[Grouping[K, T]]:
        return iter(self._groups.values())


def to_dictionary(source: Items, key: Function, element: Function | None = None, comparer: Any = None) -> Any:
    dictionary: Dictionary[Any, Any] = Dictionary((), comparer)
    for item in given(source, "source"):
        dictionary.add(key(item), element(item) if element else item)
    return dictionary


@deferred
def group_by(
    source: Items, key: Function, element: Function | None = None, result: Function | None = None, comparer: Any = None
) -> Iterator[Any]:
    for group in Lookup[Any, Any](source, key, element, comparer):
        yield result(group.key, group) if result else group


@deferred
def group_join(
    outer: Items, inner: Items, outer_key: Function, inner_key: Function, result: Function, comparer: Any = None
) -> Iterator[Any]:
    """A null key matches nothing."""
    lookup: Lookup[Any, Any] | None = None
    for item in outer:
        lookup = Lookup(inner, inner_key, None, comparer) if lookup is None else lookup
        key = outer_key(item)
        yield result(item, [] if key is None else lookup[key])


@deferred
def join(
    outer: Items, inner: Items, outer_key: Function, inner_key: Function, result: Function, comparer: Any = None
) -> Iterator[Any]:
    for item, matches in group_join(outer, inner, outer_key, inner_key, lambda *pair: pair, comparer):
        yield from (result(item, match) for match in matches)
