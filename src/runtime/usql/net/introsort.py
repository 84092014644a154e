"""The sort of .NET 4.5. It is not stable, so only the same steps leave equal items in the same order."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

Comparison = Callable[[Any, Any], int]


def introsort(items: list[Any], compare: Comparison) -> None:
    _sort(items, 0, len(items) - 1, 2 * len(items).bit_length(), compare)


def _order(items: list[Any], a: int, b: int, compare: Comparison) -> None:
    if compare(items[a], items[b]) > 0:
        items[a], items[b] = items[b], items[a]


def _sort(items: list[Any], low: int, high: int, depth: int, compare: Comparison) -> None:
    while high - low >= 16:
        if depth == 0:
            items[low : high + 1] = _heap_sorted(items[low : high + 1], compare)
            return
        depth -= 1
        pivot = _partition(items, low, high, compare)
        _sort(items, pivot + 1, high, depth, compare)
        high = pivot - 1
    if high - low in (1, 2):
        for a, b in [(low, high)] if high - low == 1 else [(low, high - 1), (low, high), (high - 1, high)]:
            _order(items, a, b, compare)
        return
    for start in range(low + 1, high + 1):
        at, item = start, items[start]
        while at > low and compare(item, items[at - 1]) < 0:
            items[at] = items[at - 1]
            at -= 1
        items[at] = item


def _partition(items: list[Any], low: int, high: int, compare: Comparison) -> int:
    middle = (low + high) // 2
    for a, b in ((low, middle), (low, high), (middle, high)):
        _order(items, a, b, compare)
    pivot, left, right = items[middle], low, high - 1
    items[middle], items[right] = items[right], pivot
    while left < right:
        left, right = left + 1, right - 1
        while compare(items[left], pivot) < 0:
            left += 1
        while compare(pivot, items[right]) < 0:
            right -= 1
        if left < right:
            items[left], items[right] = items[right], items[left]
    items[left], items[high - 1] = items[high - 1], items[left]
    return left


def _heap_sorted(items: list[Any], compare: Comparison) -> list[Any]:
    def sink(at: int, size: int) -> None:
        item = items[at]
        while (child := 2 * at + 1) < size:
            child += child + 1 < size and compare(items[child], items[child + 1]) < 0
            if compare(item, items[child]) >= 0:
                break
            items[at], at = items[child], child
        items[at] = item

    for at in reversed(range(len(items) // 2)):
        sink(at, len(items))
    for size in range(len(items) - 1, 0, -1):
        items[0], items[size] = items[size], items[0]
        sink(0, size)
    return items
