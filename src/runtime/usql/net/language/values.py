"""Variables, arrays and the types that C# writes without a name."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from ._library import net

__all__ = [
    "Anonymous",
    "AttributeRef",
    "Grid",
    "ItemRef",
    "Ref",
    "ValueTuple",
    "array",
    "assign",
    "boxed",
    "index",
    "initialize",
    "same",
    "size",
    "store",
    "text",
    "try_cast",
    "with_items",
    "with_pairs",
]

T = TypeVar("T")


class Ref(Generic[T]):
    """A variable that is passed as `out` or `ref`, or that a lambda in a loop shares."""

    def __init__(self, value: Any = None) -> None:
        self.value: T = value


class AttributeRef(Ref[T]):
    def __init__(self, owner: object, name: str) -> None:
        self._owner, self._name = owner, name

    @property
    def value(self) -> Any:
        return getattr(self._owner, self._name)

    @value.setter
    def value(self, value: Any) -> None:
        setattr(self._owner, self._name, value)


class ItemRef(Ref[T]):
    def __init__(self, items: Any, at: Any) -> None:
        items[at]  # C# checks the position when the reference is made.
        self._items, self._at = items, at

    @property
    def value(self) -> Any:
        return self._items[self._at]

    @value.setter
    def value(self, value: Any) -> None:
        self._items[self._at] = value


def assign(owner: object, name: str, value: T) -> T:
    """`owner.name = value`, as an expression."""
    setattr(owner, name, value)
    return value


def store(items: Any, at: Any, value: T) -> T:
    """`items[at] = value`, as an expression."""
    items[at] = value
    return value


def initialize(target: T, /, **members: Any) -> T:
    for name, value in members.items():
        setattr(target, name, value)
    return target


def with_items(target: Any, items: Iterable[Any]) -> Any:
    for item in items:
        target.add(item)
    return target


def with_pairs(target: Any, pairs: Iterable[tuple[Any, Any]]) -> Any:
    for key, value in pairs:
        target.add(key, value)
    return target


def index(at: int) -> int:
    """Python would count a negative position from the end."""
    if at < 0:
        raise net.IndexOutOfRangeException()
    return at


def size(length: int) -> int:
    if length < 0:
        raise net.OverflowException("Arithmetic operation resulted in an overflow.")
    return length


def array(length: int, make: Callable[[], T]) -> list[T]:
    """An array of structs, each of which is an object of its own."""
    return [make() for _ in range(size(length))]


def text(value: object) -> str:
    """What `+` makes of a value: null is empty."""
    return "" if value is None else net.to_string(value) or ""


def same(a: object, b: object) -> bool:
    """`==` on objects. Equal strings count as one object, as C#'s literals are."""
    return a is b or (type(a) is str and type(b) is str and a == b)


def try_cast(value: Any, to: Any) -> Any:
    """C#'s `as`."""
    return net.unbox(value, to) if net.is_instance(value, to) else None


def boxed(items: Iterable[Any] | None, of: Any) -> Iterable[Any] | None:
    """A sequence of values as a sequence of objects."""
    return None if items is None else [net.box(item, of) for item in items]


class Anonymous:
    """An object of an anonymous type. Its attributes have C#'s names."""

    def __init__(self, /, **members: Any) -> None:
        vars(self).update(members)

    def __getattr__(self, name: str) -> Any:
        if name == "_fields":
            return tuple(vars(self))
        # A member named as a keyword of Python is read with `_` after it.
        if name.endswith("_") and name[:-1] in vars(self):
            return vars(self)[name[:-1]]
        raise AttributeError(name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Anonymous) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash_of(vars(self).values())

    def __str__(self) -> str:
        return "{ " + ", ".join(f"{name} = {text(value)}" for name, value in vars(self).items()) + " }"


def hash_of(values: Iterable[Any]) -> int:
    return hash(tuple(id(value) if isinstance(value, (list, bytearray, dict, set)) else value for value in values))


class ValueTuple(tuple[Any, ...]):
    def __str__(self) -> str:
        return f"({', '.join(map(text, self))})"


class Grid(Generic[T]):
    """An array of several dimensions, such as `int[,]`."""

    def __init__(self, lengths: Sequence[int], make: Callable[[], T]) -> None:
        self.lengths = [size(length) for length in lengths]
        self._items = array(math.prod(lengths), make)

    @staticmethod
    def of(rank: int, rows: list[Any]) -> Grid[Any]:
        lengths = [len(rows)]
        for _ in range(rank - 1):
            lengths.append(len(rows[0]) if rows else 0)
            rows = [item for row in rows for item in row]
        return Grid(lengths, iter(rows).__next__)

    def _offset(self, position: tuple[int, ...]) -> int:
        offset = 0
        for at, length in zip(position, self.lengths):
            if not 0 <= at < length:
                raise net.IndexOutOfRangeException()
            offset = offset * length + at
        return offset

    def __getitem__(self, position: tuple[int, ...]) -> T:
        return self._items[self._offset(position)]

    def __setitem__(self, position: tuple[int, ...], value: T) -> None:
        self._items[self._offset(position)] = value

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)
