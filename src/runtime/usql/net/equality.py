"""Equals, GetHashCode and CompareTo for any value, and the comparers."""

from __future__ import annotations

import decimal
import functools
import struct
from collections.abc import Callable, Hashable
from typing import Any, ClassVar, Generic, TypeVar

from .boxes import Box, get_type
from .collation import sort_key
from .errors import ArgumentException, NullReferenceException, given
from .language import int32
from .reflection import Type
from .unicode import to_upper

T = TypeVar("T")
_BY_REFERENCE = (list, bytearray)


def equals(a: Any, b: Any) -> bool:
    """object.Equals(a, b)."""
    if a is b:
        return True
    if a is None or b is None or isinstance(a, _BY_REFERENCE):
        return False
    if isinstance(a, (int, float, str, decimal.Decimal)):
        return type(a) is type(b) and (a == b or (a != a and b != b))  # noqa: PLR0124
    return bool(a.equals(b) if hasattr(a, "equals") else a == b)


def _string_hash(text: str) -> int:
    """That of 64-bit .NET Framework, which stops at a NUL."""
    lanes = [5381, 5381]
    for at, unit in enumerate(text.partition("\0")[0]):
        lanes[at % 2] = (lanes[at % 2] * 33 ^ ord(unit)) % 2**32
    return int32(lanes[0] + lanes[1] * 1566083941)


def _folded(number: int) -> int:
    return int32(number ^ number >> 32)


_HASHES: dict[str, Callable[[Any], int]] = {
    "string": _string_hash,
    "char": lambda value: int32(ord(value) * 0x10001),
    "sbyte": lambda value: int(value ^ value << 8),
    "short": lambda value: int(value & 0xFFFF | value << 16),
    "long": _folded,
    "ulong": _folded,
    "float": lambda value: struct.unpack("<i", struct.pack("<f", value or 0.0))[0],
    "double": lambda value: _folded(struct.unpack("<q", struct.pack("<d", value or 0.0))[0]),
    "DateTime": lambda value: _folded(value.ticks),
    "TimeSpan": lambda value: _folded(value.ticks),
    "DateTimeOffset": lambda value: _folded(value.utc_ticks),
}


def hash_code(value: Any) -> int:
    """.NET's own number for text, integers, reals, times and Guids. For the rest, only equal for equal values."""
    key = get_type(value).key
    if key in _HASHES:
        return _HASHES[key](value)
    if hasattr(value, "get_hash_code"):
        return int(value.get_hash_code())
    return int32(value if isinstance(value, int) else hash(key_of(value)))


class _Key:
    __slots__ = ("code", "equal", "value")

    def __init__(self, value: Any, code: int, equal: Callable[[Any, Any], bool]) -> None:
        self.value, self.code, self.equal = value, code, equal

    def __hash__(self) -> int:
        return self.code

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self.equal(self.value, other.value)


def key_of(value: Any) -> Hashable:
    """What stands for a value in a Python set, so that it is equal to just what Equals says."""
    kind: Any = type(value)
    if kind is str or kind is int or value is None:
        return value  # type: ignore[no-any-return]
    if isinstance(value, (float, bool, Box, decimal.Decimal)):
        return kind, value if value == value else None  # noqa: PLR0124
    if hasattr(value, "get_hash_code"):
        return _Key(value, value.get_hash_code(), equals)
    return value if isinstance(value, Hashable) else _Key(value, id(value), equals)


def hashing(comparer: Any) -> Callable[[Any], Hashable]:
    """`key_of` under an IEqualityComparer."""
    if comparer is None or type(comparer) is EqualityComparer:
        return key_of
    if isinstance(comparer, StringComparer):
        return comparer.key
    return lambda value: _Key(value, 0 if value is None else comparer.get_hash_code(value), comparer.equals)


def compare(a: Any, b: Any) -> int:
    """Comparer.Default: null first, then NaN, and text in the order of en-US."""
    if a is None or b is None:
        return (a is not None) - (b is not None)
    if isinstance(a, (int, float, str, decimal.Decimal)):
        if type(a) is not type(b):
            raise ArgumentException(f"Object must be of type {get_type(a).name}.")
        if type(a) is str:
            a, b = sort_key(a), sort_key(b)
        elif a != a or b != b:  # noqa: PLR0124
            a, b = a == a, b == b  # noqa: PLR0124
        return int(a > b) - int(a < b)
    if not hasattr(a, "compare_to"):
        raise ArgumentException("At least one object must implement IComparable.")
    return int(a.compare_to(b))


def compare_ordinal(a: str | None, b: str | None) -> int:
    if a is None or b is None:
        return compare(a, b)
    return next((ord(x) - ord(y) for x, y in zip(a, b) if x != y), len(a) - len(b))


def comparing(comparer: Any) -> Callable[[Any, Any], int]:
    """From an IComparer, a Comparison or null."""
    return compare if comparer is None else getattr(comparer, "compare", comparer)


def sorting(comparer: Any) -> Callable[[Any], Any]:
    return comparer.key if isinstance(comparer, StringComparer) else functools.cmp_to_key(comparing(comparer))


class Comparer(Generic[T]):
    def compare(self, x: T, y: T) -> int:
        return compare(x, y)

    @staticmethod
    def create(comparison: Callable[[T, T], int]) -> Comparer[T]:
        comparer: Comparer[T] = Comparer()
        vars(comparer)["compare"] = given(comparison, "comparison")
        return comparer


class EqualityComparer(Generic[T]):
    def equals(self, x: T, y: T) -> bool:
        return equals(x, y)

    def get_hash_code(self, value: T) -> int:
        return 0 if value is None else hash_code(value)


class StringComparer:
    """`comparison` is a StringComparison: the cultures come before Ordinal, and odd values ignore case."""

    ordinal: ClassVar[StringComparer]

    def __init__(self, comparison: int) -> None:
        if not 0 <= comparison <= 5:
            raise ArgumentException(
                "The string comparison type passed in is currently not supported.", "comparisonType"
            )
        self._is_ordinal, self._ignores_case = comparison >= 4, comparison % 2 == 1

    def key(self, text: str | None) -> tuple[Any, ...]:
        if text is None:
            return ()
        if self._is_ordinal:
            return (to_upper(text, invariant=True) if self._ignores_case else text,)
        return sort_key(text, self._ignores_case)

    def compare(self, x: str | None, y: str | None) -> int:
        a, b = self.key(x), self.key(y)
        return compare_ordinal(a[0], b[0]) if self._is_ordinal and a and b else (a > b) - (a < b)

    def equals(self, x: str | None, y: str | None) -> bool:
        return self.key(x) == self.key(y)

    def get_hash_code(self, text: str) -> int:
        return _string_hash(str(self.key(given(text, "obj"))[0]))


StringComparer.ordinal = StringComparer(4)


def comparer_of(of: Type) -> StringComparer | None:
    """What must stand for Comparer.Default. A `char` is held as a string, but is ordered by its code."""
    return StringComparer.ordinal if of.plain.key == "char" else None


def not_null(value: T | None) -> T:
    """The receiver of a member whose Python form would take None."""
    if value is None:
        raise NullReferenceException
    return value


class Ordinal:
    """A struct that is equal to others of its class, and ordered among them, by one number."""

    __slots__ = ()

    @property
    def _rank(self) -> int:
        raise NotImplementedError

    def compare_to(self, other: Any) -> int:
        if other is not None and type(other) is not type(self):
            raise ArgumentException(f"Object must be of type {type(self).__name__}.")
        return 1 if other is None else int(self._rank > other._rank) - int(self._rank < other._rank)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._rank == other._rank

    def __hash__(self) -> int:
        return hash(self._rank)

    def __lt__(self, other: Ordinal) -> bool:
        return self._rank < other._rank

    def __le__(self, other: Ordinal) -> bool:
        return self._rank <= other._rank

    def __gt__(self, other: Ordinal) -> bool:
        return self._rank > other._rank

    def __ge__(self, other: Ordinal) -> bool:
        return self._rank >= other._rank

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self})"
