"""Dictionaries, which list their entries in .NET's order."""

from __future__ import annotations

import bisect
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, Generic, TypeVar

from .equality import StringComparer, equals, hashing, sorting
from .errors import ArgumentException, ArgumentNullException, InvalidOperationException, KeyNotFoundException, given
from .outs import Out
from .reflection import Type
from .tuples import KeyValuePair

T = TypeVar("T")
K = TypeVar("K")
V = TypeVar("V")


class Slots(Generic[T]):
    """Items by key. As in .NET's hash tables, a new item takes the place of the one that was removed last."""

    def __init__(self, comparer: Any) -> None:
        self.comparer = comparer
        self._key = hashing(comparer)
        self._places: dict[Hashable, int] = {}
        self._items: list[Any] = []
        self._free: list[int] = []
        self._version = 0

    def _place(self, key: Any) -> int | None:
        return self._places.get(self._key(key))

    def _insert(self, key: Any, item: T) -> None:
        if self._free:
            place = self._free.pop()
            self._items[place] = item
        else:
            place = len(self._items)
            self._items.append(item)
        self._places[self._key(key)] = place
        self._version += 1

    def _in_order(self) -> Iterable[T]:
        return self._items

    def remove(self, key: Any) -> bool:
        place = self._place(key)
        if place is not None:
            del self._places[self._key(key)]
            self._items[place] = FREE
            self._free.append(place)
            self._version += 1
        return place is not None

    def clear(self) -> None:
        self._places, self._items, self._free = {}, [], []
        self._version += 1

    def __len__(self) -> int:
        return len(self._places)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[T]:
        version = self._version
        for item in self._in_order():
            if item is not FREE:
                yield item
                if version != self._version:
                    raise InvalidOperationException("Collection was modified; enumeration operation may not execute.")


FREE: Any = Ellipsis


class Sorted(Slots[T]):
    """Slots in the order of an IComparer, which also says what is equal."""

    def __init__(self, comparer: Any) -> None:
        super().__init__(None)
        self.comparer = comparer
        self._rank = sorting(comparer)
        self._ranks: list[Any] = []

    def _search(self, key: Any) -> tuple[int, bool]:
        rank = self._rank(key)
        at = bisect.bisect_left(self._ranks, rank)
        return at, at < len(self._ranks) and not rank < self._ranks[at]

    def _place(self, key: Any) -> int | None:
        at, found = self._search(key)
        return at if found else None

    def _insert(self, key: Any, item: T) -> None:
        at, _ = self._search(key)
        self._ranks.insert(at, self._rank(key))
        self._items.insert(at, item)
        self._version += 1

    def remove(self, key: Any) -> bool:
        place = self._place(key)
        if place is not None:
            del self._ranks[place], self._items[place]
            self._version += 1
        return place is not None

    def clear(self) -> None:
        super().clear()
        self._ranks = []

    def __len__(self) -> int:
        return len(self._items)


class View(Generic[T]):
    """A dictionary's keys or values, as they are whenever it is read."""

    def __init__(self, owner: Dictionary[Any, Any], part: str) -> None:
        self._owner, self._part = owner, part

    def contains(self, item: T) -> bool:
        return self._owner.contains_key(item) if self._part == "key" else self._owner.contains_value(item)

    def __len__(self) -> int:
        return len(self._owner)

    def __iter__(self) -> Iterator[T]:
        return (getattr(pair, self._part) for pair in self._owner)


class Dictionary(Slots[KeyValuePair[K, V]]):
    """Iterating gives KeyValuePairs. `source` is such pairs, or a Python dict."""

    def __init__(self, source: Any = (), comparer: Any = None) -> None:
        super().__init__(comparer)
        pairs = (
            source.items() if isinstance(source, dict) else ((pair.key, pair.value) for pair in given(source, "source"))
        )
        for key, value in pairs:
            Dictionary.add(self, key, value)

    def _find(self, key: K) -> int | None:
        if key is None:
            raise ArgumentNullException("key")
        return self._place(key)

    def __getitem__(self, key: K) -> V:
        place = self._find(key)
        return self._missing() if place is None else self._items[place].value  # type: ignore[no-any-return]

    def _missing(self) -> Any:
        raise KeyNotFoundException

    def __setitem__(self, key: K, value: V) -> None:
        place = self._find(key)
        if place is None:
            self._insert(key, KeyValuePair(key, value))
        else:
            self._items[place] = KeyValuePair(self._items[place].key, value)
            self._version += 1

    def try_add(self, key: K, value: V) -> bool:
        is_new = self._find(key) is None
        if is_new:
            self._insert(key, KeyValuePair(key, value))
        return is_new

    def add(self, key: K, value: V) -> None:
        if not self.try_add(key, value):
            raise ArgumentException("An item with the same key has already been added.")

    def remove(self, key: K) -> bool:
        return super().remove(given(key, "key"))

    def contains_key(self, key: K) -> bool:
        return self._find(key) is not None

    def contains_value(self, value: V) -> bool:
        return any(equals(pair.value, value) for pair in self)

    def try_get_value(self, key: K, value: Out, default: Any = None) -> bool:
        place = self._find(key)
        value.value = default if place is None else self._items[place].value
        return place is not None

    @property
    def keys(self) -> Any:
        return View(self, "key")

    @property
    def values(self) -> Any:
        return View(self, "value")


class SortedDictionary(Dictionary[K, V], Sorted[KeyValuePair[K, V]]): ...


class SortedList(SortedDictionary[K, V]):
    keys = property(lambda self: [pair.key for pair in self])
    values = property(lambda self: [pair.value for pair in self])

    def index_of_key(self, key: K) -> int:
        place = self._find(key)
        return -1 if place is None else place


class ConcurrentDictionary(Dictionary[K, V]):
    """May change while it is read. A value to add or to update may be given as a function."""

    def __iter__(self) -> Iterator[KeyValuePair[K, V]]:
        return iter(list(super().__iter__()))

    def get_or_add(self, key: K, value: V | Callable[[K], V]) -> V:
        if not self.contains_key(key):
            self[key] = value(key) if callable(value) else value
        return self[key]

    def add_or_update(self, key: K, value: V | Callable[[K], V], update: Callable[[K, V], V]) -> V:
        if self.contains_key(key):
            self[key] = update(key, self[key])
        return self.get_or_add(key, value)

    def try_remove(self, key: K, value: Out, default: Any = None) -> bool:
        return self.try_get_value(key, value, default) and self.remove(key)


class Hashtable(Dictionary[Any, Any]):
    def _missing(self) -> Any:
        return None


class SqlArray(list[T]):
    """`_type_` is set for the value of a column."""

    _type_: Type | None = None

    def __init__(self, source: Iterable[T] | None = ()) -> None:
        super().__init__(given(source, "source"))


class SqlMap(Dictionary[K, V]):
    """Lists its entries in the order of their keys, and gives null for a key that it lacks."""

    _type_: Type | None = None

    def _missing(self) -> Any:
        return None

    def add(self, key: K, value: V) -> None:
        """An initialiser replaces an entry: `new SQL.MAP<K, V>(map) { { key, value } }` is how a script updates one."""
        self[key] = value

    def updated(self, changes: Iterable[KeyValuePair[K, V]]) -> SqlMap[K, V]:
        copy: SqlMap[K, V] = SqlMap(self)
        for pair in changes:
            copy.add(pair.key, pair.value)
        return copy

    def _in_order(self) -> Iterable[KeyValuePair[K, V]]:
        pairs = [pair for pair in self._items if pair is not FREE]
        rank = sorting(StringComparer.ordinal if pairs and isinstance(pairs[0].key, str) else None)
        return sorted(pairs, key=lambda pair: rank(pair.key))

    keys = property(lambda self: SqlArray(pair.key for pair in self))
    values = property(lambda self: SqlArray(pair.value for pair in self))
