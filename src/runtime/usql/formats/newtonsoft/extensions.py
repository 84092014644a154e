"""The casts and extension methods of LINQ to JSON."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ... import net
from ..values import change_type
from . import scalars
from .containers import JProperty
from .tokens import JToken, JValue


def from_json_token(token: JToken | None, to: str) -> Any:
    """A cast, such as `(int?)token`."""
    if token is None and to in ("string", "byte[]", "Uri", f"{to[:-1]}?"):
        return None
    if token is None:
        raise net.ArgumentNullException("value")
    value = token.value if isinstance(token, JProperty) else token
    return scalars.cast(getattr(value, "scalar", None), value.type, to)


def json_value(token: JToken | None, to: net.Type) -> Any:
    """`token.Value<T>()`."""
    if token is None:
        raise net.ArgumentNullException("value")
    return _converted(token, to)


def json_member(token: JToken, key: Any, to: net.Type) -> Any:
    """`token.Value<T>(key)`."""
    return _converted(token[key], to)


def _converted(token: JToken | None, to: net.Type) -> Any:
    if token is None:
        return to.default()
    if to.key == "object" or (to.cls is not None and isinstance(token, to.cls)):
        return token
    if not isinstance(token, JValue) or (to.cls is not None and issubclass(to.cls, JToken)) or to.plain.is_enum:
        raise net.InvalidCastException(f"Cannot cast {net.get_type(token)} to {to}.")
    if token.scalar is None and to.default() is not None:
        raise net.InvalidCastException("Null object cannot be converted to a value type.")
    return None if token.scalar is None else change_type(token.scalar, to.plain.spelling)


def json_values(tokens: Iterable[JToken], to: net.Type | None = None, key: Any = None) -> list[Any]:
    """`Values<T>()`: each value itself, and the children of each container. With a key, that child of each."""

    def parts(token: JToken) -> Iterable[JToken]:
        return [token[key]] if key is not None else [token] if isinstance(token, JValue) else token.children()

    found = [each for token in tokens for each in parts(token) if each is not None]
    return found if to is None else [_converted(each, to) for each in found]


def json_children(tokens: Iterable[JToken], of: net.Type | None = None) -> list[JToken]:
    return [child for token in tokens for child in token.children() if of is None or isinstance(child, of.cls)]
