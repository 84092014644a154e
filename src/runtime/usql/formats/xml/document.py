"""XmlDocument."""

from __future__ import annotations

from typing import Any

from ... import net
from .dom import (
    XmlAttribute,
    XmlCDataSection,
    XmlComment,
    XmlDeclaration,
    XmlElement,
    XmlNode,
    XmlProcessingInstruction,
    XmlText,
    made,
)
from .reader import XmlReader
from .scanner import DECLARATION, DOCUMENT, ELEMENT, Scanner, declaration_text, pseudo_attributes
from .sources import text_of
from .writer import XmlTextWriter, XmlWriter


class XmlDocument(XmlNode):
    node_type = DOCUMENT
    preserve_whitespace = False
    # Never consulted, since nothing outside the document is read.
    xml_resolver = None

    @property
    def document_element(self) -> Any:
        return next((node for node in self.below if node.node_type == ELEMENT), None)

    def load_xml(self, xml: str) -> None:
        if xml is None:
            raise net.ArgumentNullException("s")
        self.inner_xml = xml

    def load(self, source: Any) -> None:
        is_reader = isinstance(source, XmlReader)
        self._fill(source.take_rest() if is_reader else Scanner(text_of(source), normalizes=False), False)

    def save(self, output: Any) -> None:
        has_declaration = bool(self.below) and self.below[0].node_type == DECLARATION
        declared = pseudo_attributes(self.below[0].text) if has_declaration else {}
        writer = output
        if not isinstance(output, XmlWriter):
            encoding = net.Encoding.get_encoding(declared["encoding"]) if "encoding" in declared else None
            writer = XmlTextWriter(output, encoding)
            writer.formatting = int(not self.preserve_whitespace)
        # Only a stream gets the declaration as it stands.
        is_declared_anew = writer.is_at_start and not isinstance(output, net.Stream)
        if is_declared_anew:
            writer.write_start_document(declared["standalone"] == "yes" if "standalone" in declared else None)
        for node in self.below[is_declared_anew and has_declaration :]:
            node.write_to(writer)
        writer.flush()

    def create_element(self, name: str, uri: str | None = None, prefix: str | None = None) -> Any:
        return made(XmlElement, self, f"{prefix}:{name}" if prefix else name, uri)

    def create_attribute(self, name: str, uri: str | None = None, prefix: str | None = None) -> Any:
        return made(XmlAttribute, self, f"{prefix}:{name}" if prefix else name, uri)

    def create_text_node(self, text: str | None) -> Any:
        return made(XmlText, self, text=text)

    def create_c_data_section(self, data: str | None) -> Any:
        return made(XmlCDataSection, self, text=data)

    def create_comment(self, data: str | None) -> Any:
        return made(XmlComment, self, text=data)

    def create_processing_instruction(self, target: str, data: str | None) -> Any:
        return made(XmlProcessingInstruction, self, target, text=data)

    def create_xml_declaration(self, version: str, encoding: str | None, standalone: str | None) -> Any:
        return made(XmlDeclaration, self, "xml", text=declaration_text(version, encoding, standalone))

    def import_node(self, node: XmlNode, deep: bool) -> Any:
        copy = node.duplicate(deep)
        copy._maker = self
        return copy
