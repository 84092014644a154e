"""The members of List<T> and of System.Array, as functions of a Python list or bytearray."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from .encoding import part_of
from .equality import comparing, equals, not_null
from .errors import ArgumentOutOfRangeException, IndexOutOfRangeException, bad_index, check_range, given
from .introsort import introsort
from .outs import Out

T = TypeVar("T")
Predicate = Callable[[Any], bool]


def get(items: list[T], index: int) -> T:
    if not 0 <= index < len(items):
        raise bad_index()
    return items[index]


def set(items: list[T], index: int, value: T) -> None:
    get(items, index)
    items[index] = value


def add(items: Any, item: Any) -> None:
    """For any ICollection."""
    if isinstance(items, list):
        items.append(item)
    elif hasattr(items, "contains_key"):
        items.add(item.key, item.value)
    else:
        items.add(item)


def remove(items: Any, item: Any) -> bool:
    """For any ICollection."""
    if hasattr(items, "contains_key"):
        return index_of(list(items), item) >= 0 and bool(items.remove(item.key))
    if not isinstance(items, list):
        return bool(items.remove(item))
    at = index_of(items, item)
    if at >= 0:
        del items[at]
    return at >= 0


def insert(items: list[T], index: int, item: T) -> None:
    insert_range(items, index, [item])


def insert_range(items: list[T], index: int, collection: Iterable[T]) -> None:
    if not 0 <= index <= len(items):
        raise ArgumentOutOfRangeException("index", "Index must be within the bounds of the List.")
    items[index:index] = list(given(collection, "collection"))


def add_range(items: list[T], collection: Iterable[T]) -> None:
    insert_range(items, len(items), collection)


def remove_at(items: list[T], index: int) -> None:
    get(items, index)
    del items[index]


def remove_range(items: list[T], index: int, count: int) -> None:
    check_range(len(items), index, count)
    del items[index : index + count]


def remove_all(items: list[T], match: Predicate) -> int:
    before = len(items)
    items[:] = [item for item in items if not match(item)]
    return before - len(items)


def get_range(items: list[T], index: int, count: int) -> list[T]:
    return list(part_of(not_null(items), index, count))


def find_index(items: list[T], match: Predicate, start_index: int = 0, count: int | None = None) -> int:
    end = len(items) if count is None else start_index + count
    if not 0 <= start_index <= end <= len(items):
        raise bad_index("startIndex")
    return next((at for at in range(start_index, end) if match(items[at])), -1)


def find_last_index(items: list[T], match: Predicate) -> int:
    return next((at for at in reversed(range(len(items))) if match(items[at])), -1)


def index_of(items: list[T], item: T, start_index: int = 0, count: int | None = None) -> int:
    return find_index(items, lambda other: equals(other, item), start_index, count)


def last_index_of(items: list[T], item: T) -> int:
    return find_last_index(items, lambda other: equals(other, item))


def find_last(items: list[T], match: Predicate, default: Any = None) -> Any:
    return next(filter(match, reversed(items)), default)


def for_each(items: Iterable[T], action: Callable[[T], object]) -> None:
    for item in items:
        action(item)


def reverse(items: list[T], index: int = 0, count: int | None = None) -> None:
    part = part_of(items, index, count)
    items[index : index + len(part)] = part[::-1]


def sort(items: list[T], comparer: Any = None, index: int = 0, count: int | None = None) -> None:
    """`comparer` is an IComparer or a Comparison."""
    part = list(part_of(items, index, count))
    if comparer is None and all(type(item) is int for item in part):
        part.sort()
    else:
        introsort(part, comparing(comparer))
    items[index : index + len(part)] = part


def sort_pairs(keys: list[Any], items: list[T], comparer: Any = None) -> None:
    check_range(len(items), 0, len(keys))
    pairs, compare = list(zip(keys, items)), comparing(comparer)
    introsort(pairs, lambda a, b: compare(a[0], b[0]))
    keys[:], items[: len(keys)] = [key for key, _ in pairs], [item for _, item in pairs]


def binary_search(items: list[T], item: T, comparer: Any = None) -> int:
    low, high, compare = 0, len(items) - 1, comparing(comparer)
    while low <= high:
        middle = (low + high) // 2
        order = compare(items[middle], item)
        if order == 0:
            return middle
        low, high = (middle + 1, high) if order < 0 else (low, middle - 1)
    return ~low


def copy(source: Any, source_index: int, target: Any, target_index: int, length: int) -> None:
    part = part_of(source, source_index, length, "sourceArray")
    check_range(len(given(target, "destinationArray")), target_index, length)
    target[target_index : target_index + length] = part


def copy_to(items: Iterable[T], target: Any, index: int = 0) -> None:
    source = list(items)
    copy(source, 0, target, index, len(source))


def fill(items: list[T], index: int, length: int, value: T) -> None:
    if index < 0 or length < 0 or index + length > len(given(items, "array")):
        raise IndexOutOfRangeException
    items[index : index + length] = [value] * length


def resize(array: Out, size: int, empty: Any, default: Any) -> None:
    """`empty` is an empty array of the same kind."""
    if size < 0:
        raise ArgumentOutOfRangeException("newSize", "Non-negative number required.")
    kept = (array.value or empty)[:size]
    kept.extend([default] * (size - len(kept)))
    array.value = kept


def length_of(items: Any, dimension: int) -> int:
    if dimension != 0:
        raise IndexOutOfRangeException
    return len(items)
