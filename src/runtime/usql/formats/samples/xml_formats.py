"""Microsoft.Analytics.Samples.Formats.Xml. Every column is a string, and every value is inner XML."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Optional

from ... import net
from ...operators import (
    IApplier,
    IExtractor,
    IOutputter,
    IRow,
    ISchema,
    IUnstructuredReader,
    IUnstructuredWriter,
    IUpdatableRow,
)
from ..xml.document import XmlDocument
from ..xml.reader import XmlReader
from ..xml.scanner import ATTRIBUTE, ELEMENT, END_ELEMENT, TEXT, Event
from ..xml.writer import FRAGMENT, XmlWriter, XmlWriterSettings
from ..xml.xpath import select

Pairs = Optional[Iterable[net.KeyValuePair[str, str]]]

_FRAGMENTS = XmlWriterSettings()
_FRAGMENTS.conformance_level = FRAGMENT


def _dict_of(pairs: Pairs) -> dict[str, str]:
    return {pair.key: pair.value for pair in pairs or ()}


def _names_of(schema: ISchema) -> list[str]:
    for column in schema:
        if column.kind != "string":
            raise net.ArgumentException(f"The XML library takes only strings, and {column.name} is a {column.kind}.")
    return [column.name for column in schema]


def _parsed(xml: str) -> XmlDocument:
    document = XmlDocument()
    document.load_xml(xml)
    return document


class XmlExtractor(IExtractor):
    """Streams the file, and finds rows and columns by element name at any depth."""

    atomic_file_processing = True

    def __init__(self, row_path: str, column_paths: Pairs) -> None:
        self._row_name, self._column_paths = row_path, _dict_of(column_paths)

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        names = _names_of(output.schema)
        columns = {name: name for name in names} | {path: name or path for path, name in self._column_paths.items()}
        events, copier = XmlReader.create(input.base_stream).events(), _Copier()
        for event in events:
            if event.kind == ELEMENT and event.name == self._row_name:
                for name in names:
                    output.set(name, None)
                # An empty row element has no end, so it runs on to the end of the next.
                for inner in _up_to_end_of(self._row_name, events):
                    if inner.kind == ELEMENT and inner.name in columns:
                        content = () if inner.is_empty else _up_to_end_of(inner.name, events)
                        output.set(columns[inner.name], copier.text_of(content))
                yield output.as_read_only()


def _up_to_end_of(name: str, events: Iterator[Event]) -> Iterator[Event]:
    for event in events:
        if event.kind == END_ELEMENT and event.name == name:
            return
        yield event
    raise net.ArgumentException(f"The document ends before the element {name} does.")


class _Copier:
    """The library writes each element by its bare name, closes it in the shortest way, and keeps one writer a file."""

    def __init__(self) -> None:
        self._text = io.StringIO()
        self._writer = XmlWriter.create(self._text, _FRAGMENTS)

    def text_of(self, events: Iterable[Event]) -> str:
        self._text.seek(0)
        self._text.truncate()
        for event in events:
            if event.kind == ELEMENT:
                self._writer.write_start_element(event.name)
                self._writer.copy_attributes(event.attributes)
            if event.kind == END_ELEMENT or event.is_empty:
                self._writer.write_end_element()
            elif event.kind != ELEMENT:
                self._writer.write_events([event])
        return self._text.getvalue()


class _Query:
    """Rows by XPath from the root element, and columns by XPath from each row. A column's first match counts."""

    def __init__(self, row_path: str, column_paths: Pairs, prefixes: Pairs) -> None:
        self._row_path, self._prefixes = row_path, _dict_of(prefixes)
        self._paths = {name: path for path, name in reversed(_dict_of(column_paths).items())}

    def rows(self, document: XmlDocument, output: IUpdatableRow) -> Iterator[IRow]:
        names = _names_of(output.schema)
        for row in select(self._row_path, document.document_element, self._prefixes):
            for name in names:
                found = select(self._paths.get(name, name), row, self._prefixes)
                output.set(name, found[0].inner_xml if found else None)
            yield output.as_read_only()


class XmlDomExtractor(IExtractor):
    atomic_file_processing = True

    def __init__(self, row_path: str, column_paths: Pairs, namespace_decls: Pairs = None) -> None:
        self._query = _Query(row_path, column_paths, namespace_decls)

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        document = XmlDocument()
        document.load(input.base_stream)
        return self._query.rows(document, output)


class XmlApplier(IApplier):
    def __init__(self, xml_column_name: str, row_path: str, column_paths: Pairs, namespace_decls: Pairs = None) -> None:
        self._column, self._query = xml_column_name, _Query(row_path, column_paths, namespace_decls)

    def apply(self, input: IRow, output: IUpdatableRow, /) -> Iterator[IRow]:
        return self._query.rows(_parsed(input.get(self._column, "string")), output)


class XmlOutputter(IOutputter):
    """An element for each row, with no root around them. `column_paths` leads from a column to its element's name."""

    def __init__(self, row_path: str, column_paths: Pairs = None) -> None:
        self._row_name, self._element_names = row_path, _dict_of(column_paths)

    def output(self, input: IRow, output: IUnstructuredWriter, /) -> None:
        names = _names_of(input.schema)
        with XmlWriter.create(output.base_stream, _FRAGMENTS) as writer:
            writer.write_start_element(self._row_name)
            for name in names:
                if (value := input.get(name)) is not None:
                    writer.write_element_string(self._element_names.get(name) or name, value)


class XPath:
    """One path gives an array of strings, and a list of paths an array of those."""

    @staticmethod
    def find_nodes(xml: str | None, paths: str | Sequence[str]) -> net.SqlArray[Any]:
        return _queried(xml, paths, lambda nodes: [node.inner_xml for node in nodes])

    @staticmethod
    def evaluate(xml: str | None, paths: str | Sequence[str]) -> net.SqlArray[Any]:
        """Nothing unless every match is text or an attribute."""

        def texts(nodes: list[Any]) -> list[str]:
            return [node.text for node in nodes] if {node.node_type for node in nodes} <= {TEXT, ATTRIBUTE} else []

        return _queried(xml, paths, texts)


def _queried(xml: str | None, paths: str | Sequence[str], show: Callable[[list[Any]], list[str]]) -> net.SqlArray[Any]:
    if not xml or paths == []:
        return net.SqlArray()
    document = _parsed(xml)
    if isinstance(paths, str):
        return net.SqlArray(show(select(paths, document)))
    return net.SqlArray(net.SqlArray(show(select(path, document))) for path in paths)
