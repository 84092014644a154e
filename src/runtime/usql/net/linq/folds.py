"""The operators that read a sequence at once, and give one value. `kind` is the C# type of the items."""

from __future__ import annotations

import builtins
import functools
import itertools
import operator
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from .. import equality, language
from ..dictionaries import View
from ..errors import InvalidOperationException, bad_index, given
from ..sets import HashSet
from .deferred import Function, Items

_NOTHING: Any = object()


def _matching(source: Items, predicate: Function | None) -> Iterator[Any]:
    return filter(predicate, given(source, "source")) if predicate else iter(given(source, "source"))


def _found(item: Any, predicate: Function | None = None) -> Any:
    if item is _NOTHING:
        raise InvalidOperationException(f"Sequence contains no {'matching element' if predicate else 'elements'}")
    return item


def to_list(source: Items) -> list[Any]:
    return list(given(source, "source"))


def any(source: Items, predicate: Function | None = None) -> bool:
    return next(_matching(source, predicate), _NOTHING) is not _NOTHING


def all(source: Items, predicate: Function) -> bool:
    return builtins.all(map(predicate, given(source, "source")))


def contains(source: Items, value: Any, comparer: Any = None) -> bool:
    if comparer is None and isinstance(source, (HashSet, View)):
        return source.contains(value)
    if comparer is None and type(value) is str and isinstance(source, list) and value not in source:
        return False
    equal = equality.equals if comparer is None else comparer.equals
    return any(source, lambda item: equal(item, value))


def sequence_equal(first: Items, second: Items, comparer: Any = None) -> bool:
    equal = equality.equals if comparer is None else comparer.equals
    pairs = itertools.zip_longest(given(first, "first"), given(second, "second"), fillvalue=_NOTHING)
    return builtins.all(a is not _NOTHING and b is not _NOTHING and equal(a, b) for a, b in pairs)


def count(source: Items, predicate: Function | None = None) -> int:
    if predicate is None and isinstance(source, (list, str, bytearray)):
        return len(source)
    return builtins.sum(1 for _ in _matching(source, predicate))


def first_or_default(source: Items, predicate: Function | None = None, default: Any = None) -> Any:
    return next(_matching(source, predicate), default)


def last_or_default(source: Items, predicate: Function | None = None, default: Any = None) -> Any:
    return functools.reduce(lambda _, item: item, _matching(source, predicate), default)


def single_or_default(source: Items, predicate: Function | None = None, default: Any = None) -> Any:
    found = list(itertools.islice(_matching(source, predicate), None if predicate else 2))
    if len(found) > 1:
        raise InvalidOperationException(f"Sequence contains more than one {'matching ' if predicate else ''}element")
    return found[0] if found else default


def element_at_or_default(source: Items, index: int, default: Any = None) -> Any:
    if isinstance(given(source, "source"), list) or index < 0:
        return source[index] if isinstance(source, list) and 0 <= index < len(source) else default
    return next(itertools.islice(source, index, None), default)


def first(source: Items, predicate: Function | None = None) -> Any:
    return _found(first_or_default(source, predicate, _NOTHING), predicate)


def last(source: Items, predicate: Function | None = None) -> Any:
    if predicate is None and isinstance(source, list) and source:
        return source[-1]
    return _found(last_or_default(source, predicate, _NOTHING), predicate)


def single(source: Items, predicate: Function | None = None) -> Any:
    return _found(single_or_default(source, predicate, _NOTHING), predicate)


def element_at(source: Items, index: int) -> Any:
    item = element_at_or_default(source, index, _NOTHING)
    if item is _NOTHING:
        raise bad_index()
    return item


def aggregate(source: Items, func: Function, seed: Any = _NOTHING, result: Function | None = None) -> Any:
    items = iter(given(source, "source"))
    total = functools.reduce(func, items, _found(next(items, seed)) if seed is _NOTHING else seed)
    return result(total) if result else total


def _values(source: Items, selector: Function | None) -> Iterator[Any]:
    items = given(source, "source")
    return (value for value in (map(selector, items) if selector else items) if value is not None)


def _total(values: Items, kind: str) -> Any:
    """Python's own `sum` compensates for rounding, and so gives other digits."""
    if kind == "decimal":
        return functools.reduce(language.decimal_add, values, Decimal(0))
    if kind in ("int", "long"):
        return functools.reduce(lambda total, value: language.checked(total + value, kind), values, 0)
    return functools.reduce(operator.add, values, 0.0)


def sum(source: Items, kind: str, selector: Function | None = None) -> Any:
    total = _total(_values(source, selector), kind.rstrip("?"))
    return language.single(total) if kind.startswith("float") else total


def average(source: Items, kind: str, selector: Function | None = None) -> Any:
    values, plain = list(_values(source, selector)), kind.rstrip("?")
    if not values:
        return _found(_NOTHING if plain == kind else None)
    total = _total(values, "long" if plain == "int" else plain)
    if plain == "decimal":
        return language.decimal_divide(total, Decimal(len(values)))
    return (language.single if plain == "float" else float)(float(total) / len(values))


def _extreme(sign: int) -> Function:
    def find(source: Items, selector: Function | None = None, comparer: Any = None, default: Any = _NOTHING) -> Any:
        """`default` is None for a type that can be null."""
        values, compare = _values(source, selector), equality.comparing(comparer)
        start = next(values, default)
        return _found(
            functools.reduce(lambda best, each: each if compare(each, best) * sign > 0 else best, values, start)
        )

    return find


min, max = _extreme(-1), _extreme(1)
