"""From dicts, lists and scalars to the values of translated C#."""

from __future__ import annotations

import inspect
from functools import cache
from typing import Any

from ... import net
from .containers import token_of
from .contracts import ALLOW_NULL, ALWAYS, DISALLOW_NULL, IGNORE, POPULATE, JsonSerializerSettings, Member, members_of
from .reader import JsonTextReader
from .scalars import SCALAR_TYPES, Fraction, JsonReaderException, JsonSerializationException, Undefined, path_step
from .tokens import JToken, JValue
from .writer import in_zone

# The reader itself converts to these, so the exception is its own.
_READ_DIRECTLY = {"int", "bool", "double", "decimal", "string", "DateTime", "DateTimeOffset", "byte[]"}
_LISTS = "Array List IList ICollection IEnumerable IReadOnlyList IReadOnlyCollection ReadOnlyCollection"
_SEQUENCES: dict[str, Any] = {
    **dict.fromkeys(_LISTS.split(), list),
    **{kind.__name__: kind for kind in (net.HashSet, net.SortedSet, net.Queue, net.Stack, net.LinkedList)},
    "ISet": net.HashSet,
    "SQL.ARRAY": net.SqlArray,
}


class Builder:
    """`reader` knows which strings are dates."""

    def __init__(self, settings: JsonSerializerSettings, reader: JsonTextReader) -> None:
        self._settings, self._reader = settings, reader

    def build(self, data: Any, to: net.Type, path: str = "", existing: Any = None) -> Any:
        """A collection or object that exists already is filled, not replaced."""
        plain, is_null = to.plain, data is None or isinstance(data, Undefined)
        if plain.key == "object" or (plain.cls is not None and issubclass(plain.cls, JToken)):
            return self._token(data, plain, path)
        if is_null or (data == "" and plain.spelling not in ("string", "byte[]")):
            if to.default() is not None:
                raise _failure(f"Error converting value {{null}} to type '{to}'.", path)
            return None
        if plain.spelling == "byte[]" and isinstance(data, list):
            return bytearray(self.build(item, plain.args[0], path) for item in data)
        if plain.is_primitive or plain.is_enum or plain.spelling in SCALAR_TYPES:
            return self._scalar(data, plain, path)
        if not isinstance(data, list if plain.key in _SEQUENCES else dict):
            raise _failure(f"Cannot deserialize the current JSON value into type '{to}'.", path)
        if isinstance(data, list):
            items = [self.build(item, plain.args[0], path_step(path, at)) for at, item in enumerate(data)]
            return _sequence(items, plain, None if plain.is_array else existing)
        if plain.key in ("IDictionary", "IReadOnlyDictionary") or issubclass(plain.cls or object, net.Dictionary):
            return self._dictionary(data, plain, path, existing)
        if plain.key in ("KeyValuePair", "Tuple"):
            names = ("key", "value") if plain.key != "Tuple" else [f"item{at + 1}" for at in range(len(plain.args))]
            given = {name.lower(): value for name, value in data.items()}
            parts = zip(names, plain.args)
            return plain.cls(
                *(self.build(given[name], of, path) if name in given else of.default() for name, of in parts)
            )
        return self._object(data, plain, path, existing)

    def _token(self, data: Any, to: net.Type, path: str) -> Any:
        token = token_of(self._reader.as_parsed(data), 0)
        if to.key == "object":
            return in_zone(token.value, self._settings.date_time_zone_handling) if isinstance(token, JValue) else token
        if not isinstance(token, to.cls) and data is not None:
            raise _failure(f"Cannot deserialize the current JSON value into type '{to}'.", path)
        return token if isinstance(token, to.cls) else None

    def _scalar(self, data: Any, to: net.Type, path: str) -> Any:
        failure = JsonReaderException if to.spelling in _READ_DIRECTLY else JsonSerializationException
        try:
            if isinstance(data, (dict, list)):
                raise net.InvalidCastException("An object or an array is not a single value.")
            if to.is_enum:
                return int(net.Enums.parse(to, data, True) if isinstance(data, str) else data)
            return in_zone(self._reader.converted(data, to.spelling), self._settings.date_time_zone_handling)
        except net.SystemException as error:
            shown = data.text if isinstance(data, Fraction) else data if isinstance(data, (str, int)) else "it"
            raise failure(f"Could not convert {shown} to type '{to}'. Path '{path}'.", error) from None

    def _dictionary(self, data: dict[str, Any], to: net.Type, path: str, existing: Any) -> Any:
        made = (to.cls or net.Dictionary)() if existing is None else existing
        keys, values = to.args or (net.type_of("string"), net.type_of("object"))
        for name, value in data.items():
            key = name if keys.key == "object" else self._scalar(name, keys, path)
            made[key] = self.build(value, values, path_step(path, name))
        return made

    def _object(self, data: dict[str, Any], to: net.Type, path: str, made: Any) -> Any:
        settings, members = self._settings, members_of(to.cls or object)
        given: dict[str, Any] = {}
        for name, value in data.items():
            member = _member_named(to.cls, name)
            if member is not None:
                given[member.name] = value
            elif settings.missing_member_handling:
                raise _failure(f"Could not find member '{name}' on object of type '{to.name}'.", path)
        for member in members:
            _check_required(member, given, path)
        if made is None:
            made = to.cls(*(self._argument(member, given, path) for member in _parameters_of(to.cls)))
            members = [member for member in members if member not in _parameters_of(to.cls)]
        for member in members:
            if member.name in given:
                self._set(made, member, given[member.name], path_step(path, member.name))
            elif member.handling("default_value_handling", settings) & POPULATE and _is_settable(made, member):
                setattr(made, member.attribute, member.type.default())
        return made

    def _argument(self, member: Member, given: dict[str, Any], path: str) -> Any:
        return self.build(given[member.name], member.type, path) if member.name in given else member.type.default()

    def _set(self, owner: Any, member: Member, data: Any, path: str) -> None:
        if data is None and member.handling("null_value_handling", self._settings):
            return
        is_filled = isinstance(data, (dict, list)) and not member.type.is_value_type
        existing = getattr(owner, member.attribute, None) if is_filled else None
        if existing is None and not _is_settable(owner, member):
            return
        value = self.build(data, member.type, path, existing)
        is_ignored = member.handling("default_value_handling", self._settings) == IGNORE
        if _is_settable(owner, member) and not (is_ignored and value == member.type.default()):
            setattr(owner, member.attribute, value)


def _failure(message: str, path: str) -> JsonSerializationException:
    return JsonSerializationException(f"{message} Path '{path}'.")


def _sequence(items: list[Any], to: net.Type, existing: Any) -> Any:
    if not isinstance(existing, (list, net.HashSet)):
        return _SEQUENCES[to.key](items)
    existing.extend(items) if isinstance(existing, list) else existing.union_with(items)
    return existing


def _check_required(member: Member, given: dict[str, Any], path: str) -> None:
    required = member.options.get("required")
    if member.name not in given and required in (ALLOW_NULL, ALWAYS):
        raise _failure(f"Required property '{member.name}' not found in JSON.", path)
    if given.get(member.name, True) is None and required in (ALWAYS, DISALLOW_NULL):
        raise _failure(f"Required property '{member.name}' expects a value but got null.", path)


def _is_settable(owner: Any, member: Member) -> bool:
    declared = getattr(type(owner), member.attribute, None)
    return not member.options.get("read_only") and (not isinstance(declared, property) or declared.fset is not None)


def _member_named(cls: Any, name: str) -> Member | None:
    members = _members_by_name(cls)
    return members.get(name) or members.get(name.lower())


@cache
def _members_by_name(cls: Any) -> dict[str, Member]:
    members = members_of(cls)
    return {member.name.lower(): member for member in reversed(members)} | {member.name: member for member in members}


@cache
def _parameters_of(cls: Any) -> list[Member]:
    """The members that a constructor's required parameters are named after."""
    by_name = {name.replace("_", "").lower(): member for member in members_of(cls) for name in member[:2]}
    parameters = [*inspect.signature(cls.__init__).parameters.values()][1:]
    names = [each.name for each in parameters if each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD]
    try:
        return [by_name[name.replace("_", "")] for name in names]
    except KeyError:
        raise net.Unsupported(f"A parameter of the constructor of {cls.__name__} is named after no member.") from None
