"""LINQ to JSON: what all tokens share, and single values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ... import net
from . import scalars
from .paths import select
from .scalars import ARRAY, OBJECT, PROPERTY, UNDEFINED, JsonException, Undefined
from .writer import JsonStringWriter, JsonTextWriter


class JToken:
    type = 0
    name: str
    parent: Any = None
    _index = 0

    def to_data(self) -> Any:
        """As dicts, lists and scalars."""
        raise NotImplementedError

    def nodes(self) -> list[JToken]:
        """The children. The list may be the token's own."""
        return []

    def children(self) -> Iterable[JToken]:
        return list(self.nodes())

    def __iter__(self) -> Iterator[Any]:
        return iter(self.children())

    def __getitem__(self, key: Any) -> Any:
        raise net.InvalidOperationException(f"Cannot access child value on Newtonsoft.Json.Linq.{type(self).__name__}.")

    def __setitem__(self, key: Any, value: JToken | None) -> None:
        raise net.InvalidOperationException(f"Cannot set child value on Newtonsoft.Json.Linq.{type(self).__name__}.")

    @property
    def has_values(self) -> bool:
        return bool(self.nodes())

    @property
    def first(self) -> JToken | None:
        return self._edge(0)

    @property
    def last(self) -> JToken | None:
        return self._edge(-1)

    def _edge(self, at: int) -> JToken | None:
        if not isinstance(self, JContainer):
            return JToken.__getitem__(self, at)  # type: ignore[no-any-return]
        nodes = self.nodes()
        return nodes[at] if nodes else None

    def _place(self) -> int:
        siblings = self.parent.nodes()
        if self._index >= len(siblings) or siblings[self._index] is not self:
            for at, sibling in enumerate(siblings):
                sibling._index = at
        return self._index

    def _sibling(self, step: int) -> JToken | None:
        siblings: list[JToken] = [] if self.parent is None else self.parent.nodes()
        return siblings[self._place() + step] if siblings and 0 <= self._place() + step < len(siblings) else None

    @property
    def next(self) -> JToken | None:
        return self._sibling(1)

    @property
    def previous(self) -> JToken | None:
        return self._sibling(-1)

    def ancestors(self) -> list[JToken]:
        return [] if self.parent is None else [self.parent, *self.parent.ancestors()]

    @property
    def root(self) -> JToken:
        return self if self.parent is None else self.ancestors()[-1]

    @property
    def path(self) -> str:
        if self.parent is None:
            return ""
        path: str = self.parent.path
        if self.type == PROPERTY:
            return scalars.path_step(path, self.name)
        return scalars.path_step(path, self._place()) if self.parent.type == ARRAY else path

    def select_tokens(self, path: str, error_when_no_match: bool = False) -> list[JToken]:
        return select(path, self, error_when_no_match)

    def select_token(self, path: str, error_when_no_match: bool = False) -> JToken | None:
        found = self.select_tokens(path, error_when_no_match)
        if len(found) > 1:
            raise JsonException("Path returned multiple tokens.")
        return found[0] if found else None

    def deep_clone(self) -> Any:
        raise NotImplementedError

    @staticmethod
    def deep_equals(t1: JToken | None, t2: JToken | None) -> bool:
        return t1 is t2 if t1 is None or t2 is None or t1.type != t2.type else t1._is_like(t2)

    def _is_like(self, other: Any) -> bool:
        return len(self.nodes()) == len(other.nodes()) and all(map(JToken.deep_equals, self.nodes(), other.nodes()))

    def remove(self) -> None:
        self._holder().replace_child(self, None)

    def replace(self, value: JToken | None) -> None:
        self._holder().replace_child(self, value or JValue(None))

    def _holder(self) -> Any:
        if self.parent is None:
            raise net.InvalidOperationException("The parent is missing.")
        return self.parent

    def __bool__(self) -> bool:
        return True

    def write_to(self, writer: JsonTextWriter) -> None:
        writer.write_data(self.to_data())

    def to_string(self, formatting: int = 1) -> str:
        writer = JsonStringWriter(formatting)
        self.write_to(writer)
        return str(writer)

    def __str__(self) -> str:
        return self.to_string()


class JValue(JToken):
    def __init__(self, value: Any) -> None:
        self.value = value.scalar if isinstance(value, JValue) else value

    @property
    def value(self) -> Any:
        return net.box(self.scalar, "long") if type(self.scalar) is int else self.scalar

    @value.setter
    def value(self, value: Any) -> None:
        kind = scalars.type_of_scalar(value)
        if kind is None:
            raise net.ArgumentException(f"Could not determine JSON object type for type {net.get_type(value)}.")
        self.type, self.scalar = kind, None if kind == UNDEFINED else value

    def to_data(self) -> Any:
        return Undefined() if self.type == UNDEFINED else self.scalar

    def deep_clone(self) -> JValue:
        return JValue(self.to_data())

    def _is_like(self, other: Any) -> bool:
        return bool(self == other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, JValue) and self.type == other.type and bool(self.scalar == other.scalar)

    def __hash__(self) -> int:
        return hash(str(self.scalar) if self.type == scalars.BYTES else self.scalar)

    def __str__(self) -> str:
        return "" if self.scalar is None else str(net.to_string(self.scalar))


class JContainer(JToken):
    def __len__(self) -> int:
        return len(self.nodes())

    def descendants(self) -> Iterator[JToken]:
        for child in self.children():
            yield child
            if isinstance(child, JContainer):
                yield from child.descendants()

    def descendants_and_self(self) -> list[JToken]:
        return [self, *self.descendants()]

    def _own(self, content: Any) -> Any:
        """A token that has a parent already is copied."""
        token = content if isinstance(content, JToken) else JValue(content)
        if token.parent is not None or token is self.root:
            token = token.deep_clone()
        if (token.type == PROPERTY) != (self.type == OBJECT):
            names = [f"Newtonsoft.Json.Linq.{type(each).__name__}" for each in (token, self)]
            raise net.ArgumentException("Can not add {} to {}.".format(*names))
        token.parent = self
        return token

    def add(self, content: Any) -> None:
        if is_many(content):
            for each in list(content):
                self.add(each)
        else:
            self._append(content)

    def _append(self, content: Any) -> None:
        raise JsonException("Newtonsoft.Json.Linq.JProperty cannot have multiple values.")

    def remove_all(self) -> None:
        for child in self.nodes()[::-1]:
            child.remove()


def is_many(content: Any) -> bool:
    return isinstance(content, Iterable) and not isinstance(content, (str, bytearray, JToken))
