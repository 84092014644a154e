"""KeyValuePair, Tuple and the other small holders of values."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from .equality import compare, equals, key_of
from .errors import InvalidOperationException, NotSupportedException
from .formatting import to_string

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")
K = TypeVar("K")
V = TypeVar("V")


class IDisposable:
    """`using` is `with`."""

    def dispose(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.dispose()


class KeyValuePair(Generic[K, V]):
    __slots__ = ("key", "value")

    def __init__(self, key: K, value: V) -> None:
        self.key, self.value = key, value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, KeyValuePair) and equals(self.key, other.key) and equals(self.value, other.value)

    def __hash__(self) -> int:
        return hash((key_of(self.key), key_of(self.value)))

    def __str__(self) -> str:
        return f"[{to_string(self.key)}, {to_string(self.value)}]"


class Tuple:
    """`==` compares references, as in C#. Equals compares items."""

    __slots__ = ("items",)

    def __init__(self, *items: Any) -> None:
        self.items = items

    item1, item2, item3, item4, item5, item6, item7 = (
        property(lambda self, at=at: self.items[at])  # type: ignore[misc]
        for at in range(7)
    )

    def equals(self, other: object) -> bool:
        is_alike = isinstance(other, Tuple) and len(other.items) == len(self.items)
        return is_alike and all(map(equals, self.items, other.items))  # type: ignore[attr-defined]

    def get_hash_code(self) -> int:
        return hash(tuple(map(key_of, self.items))) % 2**31

    def compare_to(self, other: Tuple | None) -> int:
        return 1 if other is None else next(filter(None, map(compare, self.items, other.items)), 0)

    def __str__(self) -> str:
        return f"({', '.join(map(to_string, self.items))})"


class Lazy(Generic[T]):
    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make
        self._made: list[T] = []

    @property
    def is_value_created(self) -> bool:
        return bool(self._made)

    @property
    def value(self) -> T:
        if not self._made:
            self._made.append(self._make())
        return self._made[0]

    def __str__(self) -> str:
        return to_string(self.value) if self._made else "Value is not created."


class DBNull:
    value: ClassVar[DBNull]

    def __str__(self) -> str:
        return ""


DBNull.value = DBNull()


class Enumerator(IDisposable, Generic[T]):
    def __init__(self, items: Iterable[T], default: Any = None) -> None:
        self._items = iter(items)
        self.current: T = default

    def move_next(self) -> bool:
        for item in self._items:
            self.current = item
            return True
        return False

    def reset(self) -> None:
        raise NotSupportedException

    def dispose(self) -> None:
        getattr(self._items, "close", lambda: None)()

    def __iter__(self) -> Iterator[T]:
        return self._items


def value_of(nullable: T | None) -> T:
    """Nullable.Value."""
    if nullable is None:
        raise InvalidOperationException("Nullable object must have a value.")
    return nullable


def value_or(nullable: T | None, default: T) -> T:
    return default if nullable is None else nullable
