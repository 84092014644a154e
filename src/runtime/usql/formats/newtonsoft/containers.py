"""LINQ to JSON's containers. An object keeps the data that it was parsed from, and makes a token of what is asked for."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from ... import net
from . import scalars
from .reader import JsonTextReader
from .scalars import ARRAY, NO_DATES, NULL, OBJECT, PROPERTY, STRING, Fraction, JsonException
from .tokenizer import PROPERTY_NAME
from .tokens import JContainer, JToken, JValue, is_many
from .writer import JsonTextWriter


class JProperty(JContainer):
    type = PROPERTY

    def __init__(self, name: str, *content: Any) -> None:
        self.name = name
        self._value = self._own(content[0] if len(content) == 1 and not is_many(content[0]) else JArray(*content))

    @property
    def value(self) -> Any:
        return self._value

    @value.setter
    def value(self, value: JToken | None) -> None:
        if value is not self._value:
            self._value.parent, self._value = None, self._own(value)

    def nodes(self) -> list[JToken]:
        return [self._value]

    def to_data(self) -> Any:
        return {self.name: self._value.to_data()}

    def deep_clone(self) -> JProperty:
        return JProperty(self.name, self._value)

    def _is_like(self, other: Any) -> bool:
        return self.name == other.name and super()._is_like(other)

    def replace_child(self, old: JToken, new: JToken | None) -> None:
        if new is None:
            raise JsonException("Cannot add or remove items from Newtonsoft.Json.Linq.JProperty.")
        self.value = new

    def write_to(self, writer: JsonTextWriter) -> None:
        writer.write_property_name(self.name)
        self._value.write_to(writer)


class JObject(JContainer):
    type = OBJECT
    _dates = NO_DATES

    @staticmethod
    def parse(json: str) -> Any:
        return parse_token(json, JObject)

    def __init__(self, *content: Any) -> None:
        # Each is a JProperty, or still the plain data of its value.
        self._members: dict[str, Any] = {}
        self.add(content[0].children() if len(content) == 1 and isinstance(content[0], JObject) else content)

    def named(self, name: str, comparison: int = 4) -> JProperty | None:
        """`Property(name)`. The odd StringComparisons ignore case."""
        if name not in self._members:
            similar = [key for key in self._members if key.upper() == name.upper()] if comparison % 2 else []
            return self.named(similar[0]) if similar else None
        member = self._members[name]
        if not isinstance(member, JProperty):
            value, member = token_of(member, self._dates), JProperty.__new__(JProperty)
            member.name, member._value, member.parent, value.parent = name, value, self, member
            self._members[name] = member
        return member

    def get_value(self, name: str, comparison: int = 4) -> Any:
        member = self.named(name, comparison)
        return None if member is None else member.value

    def try_get_value(self, name: str, value: net.Ref[Any], comparison: int = 4) -> bool:
        value.value = self.get_value(name, comparison)
        return value.value is not None

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, str):
            problem = f"Accessed JObject values with invalid key value: {key}. Object property name expected."
            raise net.ArgumentException(problem)
        return self.get_value(key)

    def __setitem__(self, key: Any, value: JToken | None) -> None:
        if self[key] is None:
            self._append(JProperty(key, value))
        else:
            self._members[key].value = value

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def nodes(self) -> list[Any]:
        return [self.named(name) for name in self._members]

    properties = nodes

    def property_values(self) -> list[JToken]:
        return [member.value for member in self.nodes()]

    def pairs(self) -> list[Any]:
        """What `foreach` gives for a token whose static type is JObject."""
        return [net.KeyValuePair(member.name, member.value) for member in self.nodes()]

    def to_data(self) -> Any:
        return {member.name: member.value.to_data() for member in self.nodes()}

    def _append(self, content: Any) -> None:
        if isinstance(content, JProperty) and content.name in self._members:
            problem = f"Can not add property {content.name} to Newtonsoft.Json.Linq.JObject."
            raise net.ArgumentException(f"{problem} Property with the same name already exists on object.")
        member = self._own(content)
        self._members[member.name] = member

    def deep_clone(self) -> JObject:
        return JObject(self)

    def _is_like(self, other: Any) -> bool:
        return len(self) == len(other) and all(JToken.deep_equals(each, other.named(each.name)) for each in self)

    def merge(self, content: Any) -> None:
        """With the default settings: arrays are joined, and a null changes nothing."""
        for new in content.properties() if isinstance(content, JObject) else ():
            old = self[new.name]
            if isinstance(old, (JObject, JArray)) and old.type == new.value.type:
                old.merge(new.value)
            elif old is None or new.value.type != NULL:
                self[new.name] = new.value

    def remove_named(self, name: str) -> bool:
        member = self.named(name)
        if member is not None:
            member.parent = None
        return self._members.pop(name, None) is not None

    def replace_child(self, old: JProperty, new: JToken | None) -> None:
        later = self.nodes()[old._place() + 1 :] if new else []
        for member in [old, *later]:
            self.remove_named(member.name)
        self.add([new, *later] if new else [])


class JArray(JContainer):
    type = ARRAY

    @staticmethod
    def parse(json: str) -> Any:
        return parse_token(json, JArray)

    def __init__(self, *content: Any) -> None:
        self._items: list[JToken] = []
        self.add(content[0].children() if len(content) == 1 and isinstance(content[0], JArray) else content)

    def nodes(self) -> list[JToken]:
        return self._items

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, int):
            raise net.ArgumentException(
                f'Accessed JArray values with invalid key value: "{key}". Int32 array index expected.'
            )
        if not 0 <= key < len(self._items):
            raise net.ArgumentOutOfRangeException("index")
        return self._items[key]

    def __setitem__(self, key: Any, value: JToken | None) -> None:
        self[key].replace(value)

    def to_data(self) -> Any:
        return [item.to_data() for item in self._items]

    def _append(self, content: Any) -> None:
        self._items.append(self._own(content))

    def deep_clone(self) -> JArray:
        return JArray(self)

    def merge(self, content: Any) -> None:
        self.add(content.children() if isinstance(content, JArray) else [])

    def insert(self, index: int, item: JToken | None) -> None:
        if not 0 <= index <= len(self._items):
            raise net.ArgumentOutOfRangeException("index")
        self._items.insert(index, self._own(item))

    def index_of(self, item: JToken | None) -> int:
        return item._place() if item is not None and item.parent is self else -1

    def remove_item(self, item: JToken) -> bool:
        is_held = self.index_of(item) >= 0
        if is_held:
            item.remove()
        return is_held

    def replace_child(self, old: JToken, new: JToken | None) -> None:
        if new is not old:
            at = old._place()
            self._items[at : at + 1], old.parent = [self._own(new)] if new else [], None


def token_of(data: Any, dates: int) -> JToken:
    """`dates` says what becomes of a string that looks like a date."""
    if isinstance(data, dict):
        container = JObject.__new__(JObject)
        container._members, container._dates = data, dates
        return container
    if isinstance(data, list):
        array = JArray.__new__(JArray)
        array._items = [token_of(item, dates) for item in data]
        for item in array._items:
            item.parent = array
        return array
    if type(data) is str and (data := scalars.dated(data, dates)).__class__ is str:
        value = JValue.__new__(JValue)
        value.type, value.scalar = STRING, data
        return value
    return JValue(float(data) if isinstance(data, Fraction) else data)


def parse_token(json: str, kind: type[JToken] = JToken) -> Any:
    reader = JsonTextReader(json)
    token = load_token(reader, kind)
    reader.read_content()
    return token


def load_token(reader: JsonTextReader, kind: type[JToken] = JToken) -> Any:
    token: JToken
    if reader.token_type == PROPERTY_NAME:
        name, _ = reader.value, reader.read_content()
        token = JProperty(name, load_token(reader))
    else:
        data = reader.read_data(Decimal if reader.float_parse_handling else float)
        token = token_of(data, reader.date_parse_handling)
    if not isinstance(token, kind):
        found = scalars.TYPE_NAMES[token.type]
        raise reader.error(f"Error reading {kind.__name__} from JsonReader. Current JsonReader item is: {found}.")
    return token
