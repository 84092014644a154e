"""Microsoft.Analytics.Samples.Formats.Json."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ... import net
from ...operators import IColumn, IExtractor, IOutputter, IRow, IUnstructuredReader, IUnstructuredWriter, IUpdatableRow
from ..newtonsoft import scalars
from ..newtonsoft.containers import JObject, load_token, parse_token
from ..newtonsoft.convert import token_to_object
from ..newtonsoft.reader import JsonTextReader
from ..newtonsoft.tokenizer import START_OBJECT
from ..newtonsoft.tokens import JToken, JValue
from ..newtonsoft.writer import JsonTextWriter

_STRING = net.type_of("string")


class PathNotFoundException(net.Exception):
    pass


class JsonFunctions:
    @staticmethod
    def json_tuple(json: str | None, *paths: str | None, of: net.Type = _STRING) -> net.SqlMap[str, Any]:
        """What the paths match, or else the root's children, each under its own full path."""
        root = parse_token(json) if json else JObject()
        children = root.property_values if isinstance(root, JObject) else root.children
        found: net.SqlMap[str, Any] = net.SqlMap()
        for path in paths or [None]:
            for token in root.select_tokens(path) if path else children():
                found.add(token.path, _converted(token, of))
        return found

    @staticmethod
    def get_token_string(token: JToken) -> str | None:
        if not isinstance(token, JValue):
            return str(token)
        if token.scalar is None or token.type == scalars.STRING:
            return token.scalar
        return scalars.spelled(token.scalar).strip('"')

    @staticmethod
    def convert_token(token: JToken, to: net.Type) -> Any:
        return net.box(_converted(token, to), to)


def _converted(token: JToken, to: net.Type) -> Any:
    if to is _STRING:
        return JsonFunctions.get_token_string(token)
    try:
        return token_to_object(token, to)
    except net.Exception as error:
        problem = f"The {scalars.TYPE_NAMES[token.type]} at '{token.path}' cannot be read as {to.spelling}."
        raise scalars.JsonSerializationException(problem, error) from None


def _cell(token: JToken | None, column: IColumn) -> Any:
    value = None if token is None else _converted(token, column.type)
    return column.default_value if value is None else value


class JsonExtractor(IExtractor):
    """A row for each outermost object, or for each object that `rowpath` matches in one."""

    atomic_file_processing = True

    def __init__(self, rowpath: str | None = None) -> None:
        self._row_path = rowpath

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        reader = JsonTextReader(net.StreamReader(input.base_stream))
        while reader.read():
            if reader.token_type == START_OBJECT:
                outermost = load_token(reader)
                for found in outermost.select_tokens(self._row_path) if self._row_path else [outermost]:
                    if isinstance(found, JObject):
                        self.j_object_to_row(found, output)
                        yield output.as_read_only()

    def j_object_to_row(self, source: JObject, row: IUpdatableRow, /) -> None:
        for column in row.schema:
            row.set(column.name, _cell(source.get_value(column.name), column))


class MultiLevelJsonExtractor(JsonExtractor):
    """Fills the columns by position. A path that the row's object lacks is tried on each of its ancestors."""

    def __init__(
        self, rowpath: str | None = None, bypass_warning: bool = False, json_paths: Sequence[str] = ()
    ) -> None:
        super().__init__(rowpath)
        self._allows_missing, self._paths = bypass_warning, json_paths

    def j_object_to_row(self, source: JObject, row: IUpdatableRow, /) -> None:
        if not self._paths:
            super().j_object_to_row(source, row)
        scopes = [source, *source.ancestors()]
        for at, path in enumerate(self._paths):
            token = next(filter(None, (scope.select_token(path) for scope in scopes)), None)
            if token is None and not self._allows_missing:
                raise PathNotFoundException(f"Neither the row's object nor one around it has the path {path}.")
            row.set(at, None if token is None else _cell(token, row.schema[at]))


class JsonOutputter(IOutputter):
    """One array with an object for each row, without its nulls. No rows give an empty file."""

    atomic_file_processing = True
    _writer: JsonTextWriter | None = None

    def output(self, input: IRow, output: IUnstructuredWriter, /) -> None:
        if self._writer is None:
            self._writer = JsonTextWriter(net.StreamWriter(output.base_stream))
            self._writer.write_start_array()
        self._writer.write_start_object()
        for column in input.schema:
            if (value := input.get(column.name)) is not None:
                self._writer.write_property_name(column.name)
                self._writer.write_value(value)
        self._writer.write_end()

    def close(self) -> None:
        if self._writer is not None:
            self._writer.close()
