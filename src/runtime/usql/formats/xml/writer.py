"""XmlWriter and XmlTextWriter."""

from __future__ import annotations

import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ... import net
from ..texts import NEW_LINE, Closeable, TextSink
from ..values import base64_text
from .convert import XmlConvert
from .markup import KEEP, REPLACE, Escaper, is_local_name
from .namespaces import Bindings
from .scanner import CDATA, COMMENT, DECLARATION, DOCTYPE, ELEMENT, END_ELEMENT, INSTRUCTION, SPACE, Event, XmlException

# ConformanceLevel
AUTO, FRAGMENT, DOCUMENT = range(3)


class XmlWriterSettings:
    check_characters = True
    close_output = False
    conformance_level = DOCUMENT
    encoding: Any = None
    indent = False
    indent_chars = "  "
    new_line_chars = NEW_LINE
    new_line_handling = REPLACE
    new_line_on_attributes = False
    omit_xml_declaration = False


@dataclass
class _Open:
    """An element that has not ended, or the document."""

    name: str
    # Once text has been written, nothing more in it is indented.
    is_mixed: bool = False
    is_empty: bool = True


class XmlWriter(Closeable):
    _is_legacy = False

    def __init__(self, sink: TextSink, settings: XmlWriterSettings) -> None:
        self._sink, self._settings = sink, settings
        self._escape = Escaper(
            self._is_legacy, settings.new_line_handling, settings.new_line_chars, settings.check_characters
        )
        self._bindings = Bindings(self._is_legacy)
        self._open = [_Open("")]
        # The attributes' names while a start tag is unfinished, and the name and text of an unfinished attribute.
        self._in_tag: set[str] | None = None
        self._attribute: tuple[str, list[str]] | None = None
        self._has_root = self._is_closed = False

    @staticmethod
    def create(output: Any, settings: XmlWriterSettings | None = None) -> XmlWriter:
        settings = settings or XmlWriterSettings()
        return XmlWriter(TextSink(output, settings.encoding or net.Encoding.utf8), settings)

    @property
    def is_at_start(self) -> bool:
        return self._open[0].is_empty

    def _indentation(self, depth: int) -> str:
        settings = self._settings
        is_indented = settings.indent and not self._open[-1].is_mixed and not self.is_at_start
        return settings.new_line_chars + settings.indent_chars * depth if is_indented else ""

    def _put(self, markup: str, is_text: bool = False) -> None:
        if self._is_closed:
            raise net.InvalidOperationException("The Writer is closed or in error state.")
        if self.is_at_start and self._settings.conformance_level == DOCUMENT:
            self.write_start_document()
        self._end_tag(">")
        self._sink.write(markup if is_text else self._indentation(len(self._open) - 1) + markup)
        self._open[-1].is_empty = False
        self._open[-1].is_mixed |= is_text and not (self._is_legacy and len(self._open) == 1)

    def _end_tag(self, bracket: str) -> None:
        if self._in_tag is not None:
            if self._attribute:
                self.write_end_attribute()
            for name, uri in self._bindings.undeclared():
                self._put_attribute(name, uri)
            self._sink.write(bracket)
            self._in_tag = None

    def write_start_document(self, standalone: bool | None = None) -> None:
        if self._settings.conformance_level == FRAGMENT:
            raise net.InvalidOperationException("WriteStartDocument cannot be called on a writer of fragments.")
        text = 'version="1.0"' + (f' encoding="{self._sink.encoding_name}"' if self._sink.encoding_name else "")
        self._declare(text if standalone is None else f'{text} standalone="{"yes" if standalone else "no"}"')

    def _declare(self, text: str) -> None:
        if not self.is_at_start:
            raise net.InvalidOperationException("The XML declaration must be the first node.")
        if not self._settings.omit_xml_declaration:
            self._sink.write(f"<?xml {text}?>")
            self._open[0].is_empty = False

    def write_end_document(self) -> None:
        while len(self._open) > 1:
            self.write_end_element()

    def write_start_element(self, local_name: str, ns: str | None = None, prefix: str | None = None) -> None:
        is_root = len(self._open) == 1
        if is_root and self._has_root and self._settings.conformance_level == DOCUMENT:
            raise net.InvalidOperationException("A second root element would result in an invalid XML document.")
        self._put("<")
        name = self._bindings.enter(self._checked(local_name), ns, prefix)
        self._sink.write(name)
        stays_mixed = self._open[-1].is_mixed and not (is_root and self._settings.conformance_level == DOCUMENT)
        self._open.append(_Open(name, stays_mixed))
        self._in_tag, self._has_root = set(), True

    def _checked(self, name: str) -> str:
        if not self._is_legacy and not is_local_name(name or ""):
            raise net.ArgumentException(f"Invalid name character in '{name}'.")
        return name

    def write_end_element(self, is_full: bool = False) -> None:
        if len(self._open) == 1:
            raise net.InvalidOperationException("There was no XML start tag open.")
        if self._in_tag is not None and not is_full:
            self._end_tag(" />")
        else:
            self._end_tag(">")
            lead = "" if self._open[-1].is_empty and not self._is_legacy else self._indentation(len(self._open) - 2)
            self._sink.write(f"{lead}</{self._open[-1].name}>")
        self._open.pop()
        self._bindings.leave()

    def write_full_end_element(self) -> None:
        self.write_end_element(is_full=True)

    def write_element_string(
        self, local_name: str, value: str | None, ns: str | None = None, prefix: str | None = None
    ) -> None:
        self.write_start_element(local_name, ns, prefix)
        self.write_string(value or None)
        self.write_end_element()

    def write_start_attribute(self, local_name: str, ns: str | None = None, prefix: str | None = None) -> None:
        if self._in_tag is None:
            raise net.InvalidOperationException("An attribute here would result in an invalid XML document.")
        if self._attribute:
            self.write_end_attribute()
        name = self._bindings.attribute(self._checked(local_name), ns, prefix)
        if name in self._in_tag and not self._is_legacy:
            raise XmlException(f"'{name}' is a duplicate attribute name.")
        self._in_tag.add(name)
        self._attribute = name, []

    def write_end_attribute(self) -> None:
        if self._attribute is None:
            raise net.InvalidOperationException("There is no attribute to end.")
        (name, pieces), self._attribute = self._attribute, None
        if name.partition(":")[0] == "xmlns":
            self._bindings.declare(name[6:], "".join(pieces))
        self._put_attribute(name, "".join(pieces))

    def _put_attribute(self, name: str, value: str) -> None:
        settings = self._settings
        lead = " "
        if settings.indent and settings.new_line_on_attributes:
            lead = settings.new_line_chars + settings.indent_chars * (len(self._open) - 1)
        self._sink.write(f'{lead}{name}="{self._escape.attribute(value)}"')

    def write_attribute_string(
        self, local_name: str, value: str | None, ns: str | None = None, prefix: str | None = None
    ) -> None:
        self.write_start_attribute(local_name, ns, prefix)
        self.write_string(value)
        self.write_end_attribute()

    def write_attributes(self, reader: Any) -> None:
        self.copy_attributes(reader.attributes_from_here())

    def copy_attributes(self, attributes: Iterable[Event]) -> None:
        for attribute in attributes:
            prefix, _, local = attribute.name.rpartition(":")
            self.write_attribute_string(local, attribute.value, attribute.uri, prefix)

    def write_string(self, text: str | None) -> None:
        if self._attribute:
            self._attribute[1].append(text or "")
        elif text or (text is not None and not self._is_legacy):
            if len(self._open) == 1 and self._settings.conformance_level == DOCUMENT and text.strip(SPACE):
                raise net.InvalidOperationException("Text outside the root would result in an invalid XML document.")
            self._put(self._escape.text(text), is_text=True)

    def write_value(self, value: Any) -> None:
        self.write_string(XmlConvert.to_string(value))

    def write_base64(self, buffer: bytearray, index: int, count: int) -> None:
        self.write_string(base64_text(buffer[index : index + count]))

    def write_raw(self, data: str | None) -> None:
        if self._attribute:
            raise net.Unsupported("WriteRaw inside an attribute is not supported.")
        self._put(self._escape.raw(data or ""), is_text=True)

    def write_c_data(self, text: str | None) -> None:
        self._put(self._escape.bracketed(CDATA, text or ""), is_text=True)

    def write_comment(self, text: str | None) -> None:
        self._put(self._escape.bracketed(COMMENT, text or ""))

    def write_processing_instruction(self, name: str, text: str | None) -> None:
        if name == "xml":
            self._declare(text or "")
        else:
            self._put(self._escape.bracketed(INSTRUCTION, f"{name} {text or ''}" if text or self._is_legacy else name))

    def write_node(self, reader: Any) -> None:
        self.write_events(reader.take_node())

    def write_events(self, events: Iterable[Event]) -> None:
        for event in events:
            if event.kind == ELEMENT:
                prefix, _, local = event.name.rpartition(":")
                self.write_start_element(local, event.uri, prefix)
                self.copy_attributes(event.attributes)
                if event.is_empty:
                    self.write_end_element()
            elif event.kind == END_ELEMENT:
                self.write_full_end_element()
            elif event.kind in (INSTRUCTION, DECLARATION):
                self.write_processing_instruction(event.name, event.value)
            elif event.kind == DOCTYPE:
                self._put(f"<!DOCTYPE {event.name}{event.value}>")
            else:
                {CDATA: self.write_c_data, COMMENT: self.write_comment}.get(event.kind, self.write_string)(event.value)

    def flush(self) -> None:
        self._sink.flush()

    def close(self) -> None:
        if not self._is_closed:
            self.write_end_document()
            self._is_closed = True
            self._sink.close(self._settings.close_output)


class XmlTextWriter(XmlWriter):
    _is_legacy = True
    # Formatting: None or Indented.
    formatting = 0
    indentation = 2
    indent_char = " "

    def __init__(self, output: Any, encoding: Any = None) -> None:
        settings = XmlWriterSettings()
        settings.check_characters, settings.close_output = False, True
        settings.conformance_level, settings.new_line_handling = AUTO, KEEP
        super().__init__(TextSink(output, encoding), settings)

    def _indentation(self, depth: int) -> str:
        self._settings.indent = bool(self.formatting)
        self._settings.indent_chars = self.indent_char * self.indentation
        return super()._indentation(depth)


def legacy_text(events: Iterable[Event]) -> str:
    """As InnerXml, OuterXml and ReadInnerXml give it."""
    text = io.StringIO()
    XmlTextWriter(text).write_events(events)
    return text.getvalue()


escaped_text = Escaper(is_legacy=True, new_lines=KEEP, new_line="", checks_characters=False).text
