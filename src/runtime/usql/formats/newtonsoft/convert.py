"""JsonConvert and JsonSerializer."""

from __future__ import annotations

from typing import Any

from ... import net
from .containers import token_of
from .contracts import JsonSerializerSettings
from .deserializing import Builder
from .extensions import from_json_token
from .reader import JsonTextReader
from .scalars import NO_DATES, SCALAR_TYPES, TYPE_NAMES, Fraction, JsonSerializationException, spelled
from .serializing import Flattener
from .tokenizer import COMMENT, NONE
from .tokens import JToken
from .writer import JsonStringWriter, JsonTextWriter

_OBJECT = net.type_of("object")
_FOR_READERS = ("date_format_string", "date_parse_handling", "float_parse_handling")
_FOR_WRITERS = ("date_format_string", "date_time_zone_handling", "formatting", "string_escape_handling")


class JsonSerializer(JsonSerializerSettings):
    @staticmethod
    def create(settings: JsonSerializerSettings | None = None) -> JsonSerializer:
        serializer = JsonSerializer()
        vars(serializer).update(vars(settings or serializer))
        return serializer

    def _lend(self, names: tuple[str, ...], target: Any) -> dict[str, Any]:
        """Gives a reader or writer the settings that were chosen. Returns those that they replace."""
        chosen = {name: getattr(self, name) for name in names if name in vars(self)}
        replaced = {name: getattr(target, name) for name in chosen}
        vars(target).update(chosen)
        return replaced

    def serialize(self, writer: Any, value: Any, of: net.Type = _OBJECT) -> None:
        writer = writer if isinstance(writer, JsonTextWriter) else JsonTextWriter(writer)
        replaced = self._lend(_FOR_WRITERS, writer)
        writer.write_data(Flattener(self).data_of(value, of))
        vars(writer).update(replaced)

    def deserialize(self, reader: Any, to: net.Type = _OBJECT, existing: Any = None) -> Any:
        reader = reader if isinstance(reader, JsonTextReader) else JsonTextReader(reader)
        if reader.token_type in (NONE, COMMENT) and not reader.read_content():
            if to.default() is not None:
                raise JsonSerializationException(f"No JSON content found and type '{to}' is not nullable.")
            return None
        replaced = self._lend(_FOR_READERS, reader)
        value = Builder(self, reader).build(reader.read_data(Fraction), to, existing=existing)
        vars(reader).update(replaced)
        return value


class JsonConvert:
    @staticmethod
    def serialize_object(
        value: Any, formatting: int | None = None, settings: JsonSerializerSettings | None = None, of: Any = _OBJECT
    ) -> str:
        serializer, writer = JsonSerializer.create(settings), JsonStringWriter(0)
        if formatting is not None:
            serializer.formatting = formatting
        serializer.serialize(writer, value, of)
        return str(writer)

    @staticmethod
    def deserialize_object(
        value: str, to: net.Type = _OBJECT, settings: JsonSerializerSettings | None = None, existing: Any = None
    ) -> Any:
        reader = JsonTextReader(value)
        result = JsonSerializer.create(settings).deserialize(reader, to, existing)
        reader.read_content()
        return result

    @staticmethod
    def populate_object(value: str, target: Any, settings: JsonSerializerSettings | None = None) -> None:
        JsonConvert.deserialize_object(value, net.get_type(target), settings, target)

    to_string = staticmethod(spelled)


def token_from_object(
    value: Any, serializer: JsonSerializer | None = None, kind: type[JToken] = JToken, of: net.Type = _OBJECT
) -> Any:
    if value is None:
        raise net.ArgumentNullException("o")
    token = token_of(Flattener(serializer or JsonSerializer()).data_of(value, of), NO_DATES)
    if not isinstance(token, kind):
        raise net.ArgumentException(
            f"Object serialized to {TYPE_NAMES[token.type]}. {kind.__name__} instance expected."
        )
    return token


def token_to_object(token: JToken, to: net.Type, serializer: JsonSerializer | None = None) -> Any:
    if serializer is None and (to.plain.is_primitive or to.plain.spelling in SCALAR_TYPES):
        return from_json_token(token, to.spelling)
    reader = JsonTextReader("")
    reader.date_parse_handling = NO_DATES
    return Builder(serializer or JsonSerializer(), reader).build(token.to_data(), to)
