"""Sets, queues, stacks and linked lists."""

from __future__ import annotations

import collections
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, TypeVar

from .dictionaries import Slots, Sorted
from .equality import equals
from .errors import InvalidOperationException, given
from .outs import Out

T = TypeVar("T")


class HashSet(Slots[T]):
    def __init__(self, collection: Iterable[T] | None = (), comparer: Any = None) -> None:
        super().__init__(comparer)
        self.union_with(given(collection, "collection"))

    def add(self, item: T) -> bool:
        is_new = self._place(item) is None
        if is_new:
            self._insert(item, item)
        return is_new

    def contains(self, item: T) -> bool:
        return self._place(item) is not None

    def remove(self, item: T) -> bool:
        found = super().remove(item)
        if found and len(self) == 0:
            self.clear()
        return found

    def remove_where(self, match: Callable[[T], bool]) -> int:
        return sum(self.remove(item) for item in list(self) if match(item))

    def _like(self, other: Iterable[T]) -> HashSet[T]:
        return type(self)(given(other, "other"), self.comparer)

    def union_with(self, other: Iterable[T]) -> None:
        for item in given(other, "other"):
            self.add(item)

    def except_with(self, other: Iterable[T]) -> None:
        for item in self._like(other):
            self.remove(item)

    def intersect_with(self, other: Iterable[T]) -> None:
        kept = self._like(other)
        self.remove_where(lambda item: not kept.contains(item))

    def symmetric_except_with(self, other: Iterable[T]) -> None:
        self.except_with([item for item in self._like(other) if not self.add(item)])

    def is_subset_of(self, other: Iterable[T]) -> bool:
        return all(map(self._like(other).contains, self))

    def is_superset_of(self, other: Iterable[T]) -> bool:
        return self._like(other).is_subset_of(self)

    def is_proper_subset_of(self, other: Iterable[T]) -> bool:
        items = self._like(other)
        return len(self) < len(items) and self.is_subset_of(items)

    def is_proper_superset_of(self, other: Iterable[T]) -> bool:
        return len(self) > 0 and self._like(other).is_proper_subset_of(self)

    def overlaps(self, other: Iterable[T]) -> bool:
        return any(map(self.contains, given(other, "other")))

    def set_equals(self, other: Iterable[T]) -> bool:
        items = self._like(other)
        return len(self) == len(items) and self.is_subset_of(items)


class SortedSet(HashSet[T], Sorted[T]):
    def at_end(self, index: int, default: T) -> T:
        """Min and Max."""
        return self._items[index] if self._items else default


class _Line(Generic[T]):
    """Items in the order in which they leave."""

    _items: collections.deque[T]

    def peek(self) -> T:
        if not self._items:
            raise InvalidOperationException(f"{type(self).__name__} empty.")
        return self._items[0]

    def try_peek(self, result: Out, default: Any = None) -> bool:
        result.value = self._items[0] if self._items else default
        return bool(self._items)

    def try_take(self, result: Out, default: Any = None) -> bool:
        found = self.try_peek(result, default)
        if found:
            self._leave()
        return found

    def _leave(self) -> T:
        self.peek()
        return self._items.popleft()

    def clear(self) -> None:
        self._items.clear()

    def __len__(self) -> int:
        return len(self._items)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)


class Queue(_Line[T]):
    def __init__(self, collection: Iterable[T] | None = ()) -> None:
        self._items = collections.deque(given(collection, "collection"))

    def enqueue(self, item: T) -> None:
        self._items.append(item)

    def dequeue(self) -> T:
        return self._leave()


class Stack(_Line[T]):
    def __init__(self, collection: Iterable[T] | None = ()) -> None:
        self._items = collections.deque()
        self._items.extendleft(given(collection, "collection"))

    def push(self, item: T) -> None:
        self._items.appendleft(item)

    def pop(self) -> T:
        return self._leave()


class LinkedListNode(Generic[T]):
    def __init__(self, value: T) -> None:
        self.value = value
        self.list: LinkedList[T] | None = None
        self.next: LinkedListNode[T] | None = None
        self.previous: LinkedListNode[T] | None = None


class LinkedList(Generic[T]):
    """Members that add or remove take a value or a node."""

    def __init__(self, collection: Iterable[T] | None = ()) -> None:
        self.clear()
        for item in given(collection, "collection"):
            self.add_last(item)

    def clear(self) -> None:
        self.first: LinkedListNode[T] | None = None
        self.last: LinkedListNode[T] | None = None
        self._count = 0

    def _own(self, node: LinkedListNode[T]) -> LinkedListNode[T]:
        if given(node, "node").list is not self:
            raise InvalidOperationException("The LinkedList node does not belong to current LinkedList.")
        return node

    def _link(self, before: LinkedListNode[T] | None, after: LinkedListNode[T] | None) -> None:
        if before:
            before.next = after
        else:
            self.first = after
        if after:
            after.previous = before
        else:
            self.last = before

    def _between(self, before: Any, item: Any, after: Any) -> LinkedListNode[T]:
        node = item if isinstance(item, LinkedListNode) else LinkedListNode(item)
        if node.list is not None:
            raise InvalidOperationException("The LinkedList node already belongs to a LinkedList.")
        node.list = self
        self._link(before, node)
        self._link(node, after)
        self._count += 1
        return node

    def add_first(self, item: Any) -> LinkedListNode[T]:
        return self._between(None, item, self.first)

    def add_last(self, item: Any) -> LinkedListNode[T]:
        return self._between(self.last, item, None)

    add = add_last

    def add_before(self, node: LinkedListNode[T], item: Any) -> LinkedListNode[T]:
        return self._between(self._own(node).previous, item, node)

    def add_after(self, node: LinkedListNode[T], item: Any) -> LinkedListNode[T]:
        return self._between(node, item, self._own(node).next)

    def _nodes(self) -> Iterator[LinkedListNode[T]]:
        node = self.first
        while node:
            yield node
            node = node.next

    def find(self, value: T) -> LinkedListNode[T] | None:
        return next((node for node in self._nodes() if equals(node.value, value)), None)

    def remove(self, item: Any) -> bool:
        node = self._own(item) if isinstance(item, LinkedListNode) else self.find(item)
        if node:
            self._link(node.previous, node.next)
            node.previous = node.next = node.list = None
            self._count -= 1
        return node is not None

    def remove_node(self, node: LinkedListNode[T]) -> None:
        self.remove(self._own(node))

    def _remove_end(self, node: LinkedListNode[T] | None) -> None:
        if node is None:
            raise InvalidOperationException("The LinkedList is empty.")
        self.remove(node)

    def remove_first(self) -> None:
        self._remove_end(self.first)

    def remove_last(self) -> None:
        self._remove_end(self.last)

    def __len__(self) -> int:
        return self._count

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[T]:
        return (node.value for node in self._nodes())
