"""From the values of translated C# to dicts, lists and scalars."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ... import net
from ..values import INVARIANT, iso_text
from .contracts import (
    ALWAYS,
    DISALLOW_NULL,
    IGNORE,
    CamelCasePropertyNamesContractResolver,
    JsonSerializerSettings,
    members_of,
)
from .scalars import DATE, JsonSerializationException, type_of_scalar
from .tokens import JToken

_OBJECT = net.type_of("object")


class Flattener:
    def __init__(self, settings: JsonSerializerSettings) -> None:
        self._settings = settings
        self._rename = settings.contract_resolver.rename if settings.contract_resolver else str
        self._open: set[int] = set()

    def data_of(self, value: Any, declared: net.Type = _OBJECT) -> Any:
        """`declared` tells a `float` from a `double`, and an enum from a number."""
        if isinstance(value, JToken):
            return value.to_data()
        if type_of_scalar(value) is not None:
            return self._scalar(net.box(value, declared))
        self._open.add(id(value))
        arguments = getattr(getattr(value, "_type_", None), "args", declared.args)
        data: Any
        if isinstance(value, net.Dictionary):
            keys, values = arguments if len(arguments) == 2 else (_OBJECT, _OBJECT)
            data = self._object((self._key(net.box(pair.key, keys)), pair.value, values) for pair in value)
        elif isinstance(value, Iterable) and not isinstance(value, tuple):
            items = arguments[0] if len(arguments) == 1 else _OBJECT
            data = [self.data_of(item, items) for item in value if not self._loops(item)]
        else:
            data = self._object(self._members(value, arguments))
        self._open.discard(id(value))
        return data

    def _scalar(self, value: Any) -> Any:
        if not self._settings.converters or value is None or not net.get_type(value).is_enum:
            return value
        name = net.to_string(value)
        if name.lstrip("-").isdigit():
            return value
        rename = CamelCasePropertyNamesContractResolver.rename if self._settings.converters[0].camel_case_text else str
        return ", ".join(map(rename, name.split(", ")))

    @staticmethod
    def _key(key: Any) -> str:
        return iso_text(key) if type_of_scalar(key) == DATE else net.to_string(key, None, INVARIANT)

    def _object(self, members: Iterable[tuple[str, Any, net.Type]]) -> dict[str, Any]:
        return {self._rename(name): self.data_of(value, of) for name, value, of in members if not self._loops(value)}

    def _loops(self, value: Any) -> bool:
        if id(value) in self._open and self._settings.reference_loop_handling != IGNORE:
            raise JsonSerializationException(f"Self referencing loop detected with type '{net.get_type(value)}'.")
        return id(value) in self._open

    def _members(self, owner: Any, arguments: tuple[net.Type, ...]) -> Iterator[tuple[str, Any, net.Type]]:
        settings, loose = self._settings, _loose_members(owner)
        if loose is not None:
            types = arguments if len(arguments) == len(loose) else [_OBJECT] * len(loose)
            for (name, value), of in zip(loose.items(), types):
                is_default = value is None or (isinstance(value, (int, float)) and not value)
                if not (settings.default_value_handling & IGNORE and is_default):
                    yield from [] if value is None and settings.null_value_handling else [(name, value, of)]
            return
        for member in members_of(owner.__class__):
            value = getattr(owner, member.attribute)
            if value is None and member.handling("null_value_handling", settings):
                continue
            if member.handling("default_value_handling", settings) & IGNORE and value == member.type.default():
                continue
            if value is None and member.options.get("required") in (ALWAYS, DISALLOW_NULL):
                raise JsonSerializationException(f"Cannot write a null value for property '{member.name}'.")
            yield member.name, value, member.type


def _loose_members(value: Any) -> dict[str, Any] | None:
    """Of the values whose class does not list them."""
    if isinstance(value, net.KeyValuePair):
        return {"Key": value.key, "Value": value.value}
    if isinstance(value, (net.Tuple, tuple)):
        return {f"Item{at}": item for at, item in enumerate(value if isinstance(value, tuple) else value.items, 1)}
    return vars(value) if isinstance(value, net.Anonymous) else None
