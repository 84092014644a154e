"""Values held as `object`, with the types that Python cannot tell apart."""

from __future__ import annotations

import decimal
import functools
from collections.abc import Iterable
from typing import Any

from .errors import InvalidCastException, NullReferenceException
from .names import INTEGERS, is_library_class
from .reflection import Type, type_of

_NATIVE = {
    bool: "bool",
    int: "int",
    float: "double",
    str: "string",
    decimal.Decimal: "decimal",
    bytearray: "byte[]",
    bytes: "byte[]",
    object: "object",
}


class Box:
    """Mixed into `int`, `float` or `str`."""

    __slots__ = ()
    _type_: Type
    _native_: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return box, (self._native_(self), self._type_)


@functools.cache
def _box_class(what: Any) -> Any:
    of = type_of(what).plain
    native = (
        int if of.is_enum or (of.key in INTEGERS and of.key != "int") else {"float": float, "char": str}.get(of.key)
    )
    return native and type(of.name, (Box, native), {"__slots__": (), "_type_": of, "_native_": native})


def box(value: Any, of: Any) -> Any:
    """`(object)value`. `of` is whatever `type_of` takes."""
    cls = _box_class(of)
    return value if value is None or cls is None else cls(value)


def get_type(value: Any) -> Type:
    """A plain list is taken for an array of what it holds."""
    kind: Any = type(value)
    if kind in _NATIVE:
        return type_of(_NATIVE[kind])
    if value is None:
        raise NullReferenceException
    if kind is list:
        held = {get_type(item) for item in value if item is not None}
        return type_of("Array", held.pop() if len(held) == 1 else "object")
    return getattr(value, "_type_", None) or type_of(kind)


_SEQUENCES = {"Array", "List", "IList", "IReadOnlyList", "ReadOnlyCollection"}
_COLLECTIONS = {"ICollection", "IReadOnlyCollection", "IEnumerable"}
#: The attribute that an interface's implementations have.
_MARKS = {
    "IDictionary": "contains_key",
    "IReadOnlyDictionary": "contains_key",
    "ISet": "union_with",
    "IComparable": "compare_to",
    "IEquatable": "equals",
    "IFormattable": "to_string",
    "ICloneable": "clone",
    "IEnumerator": "move_next",
    "IComparer": "compare",
    "IDisposable": "dispose",
}


def _could_be(item: Any, of: Type) -> bool:
    """An item of a collection is not boxed, so only its Python class can be checked."""
    if item is None:
        return of.default() is None
    return type(item) is type(of.plain.default()) or is_instance(item, of)


def is_instance(value: Any, what: Any) -> bool:
    """`value is T`."""
    of = type_of(what).plain
    if value is None or of.key == "object":
        return value is not None
    actual = get_type(value)
    if actual is of and type(value) is not list:
        return True
    if of.key in _SEQUENCES or of.key in _COLLECTIONS:
        return _is_sequence(value, actual, of)
    if of.key in _MARKS:
        is_simple = actual.is_primitive or actual.is_enum or actual.key in ("string", "decimal")
        if is_simple and of.key in ("IComparable", "IEquatable", "IFormattable"):
            return of.key != "IFormattable" or actual.key not in ("string", "bool", "char")
        return hasattr(value, _MARKS[of.key])
    if of.cls is None or not isinstance(value, of.cls):
        return of.key == "Enum" and actual.is_enum
    if actual.args or not of.args or not is_library_class(of.cls) or not isinstance(value, Iterable):
        return not actual.args or actual.args == of.args
    if len(of.args) == 2:
        return all(_could_be(pair.key, of.args[0]) and _could_be(pair.value, of.args[1]) for pair in value)
    return all(_could_be(item, of.args[0]) for item in value)


def _is_sequence(value: Any, actual: Type, of: Type) -> bool:
    item = of.args[0] if of.args else type_of("object")
    if isinstance(value, (bytes, bytearray)):
        return of.key != "List" and item.key in ("byte", "object") and (not of.is_array or item.key == "byte")
    if isinstance(value, str):
        return of.key == "IEnumerable" and actual.key == "string" and item.key in ("char", "object")
    if of.key in ("Array", "List") and (type(value) is not list or (of.is_array and item.key == "byte")):
        return False
    if not isinstance(value, list if of.key in _SEQUENCES else Iterable):
        return False
    return item.key == "object" or iter(value) is value or all(_could_be(each, item) for each in value)


def unbox(value: Any, what: Any) -> Any:
    """`(T)value`, from `object` or from a base type."""
    of = type_of(what)
    if value is None:
        if of.is_value_type and of.plain is of:
            raise NullReferenceException
        return None
    if _NATIVE.get(type(value)) == of.plain.key:
        return value
    actual = get_type(value)
    is_same_integer = (actual.is_enum or of.is_enum) and actual.type_code == of.type_code
    if not is_same_integer and not is_instance(value, of):
        problem = f"Unable to cast object of type '{actual}' to type '{of}'."
        raise InvalidCastException(None if of.is_value_type else problem)
    if of.is_array and of.args[0].is_enum and value and isinstance(value[0], Box):
        return list(map(int, value))
    return value._native_(value) if isinstance(value, Box) and of.is_value_type else value
