"""XML text to a stream of checked events.

Not expat, because .NET shows what expat hides: `<a/>` against `<a></a>`, and line ends that XmlDocument leaves alone.
Nothing outside the text is ever opened, and what entities expand to is bounded.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ... import net

# XmlNodeType
NONE, ELEMENT, ATTRIBUTE, TEXT, CDATA = range(5)
INSTRUCTION, COMMENT, DOCUMENT, DOCTYPE, FRAGMENT = range(7, 12)
WHITESPACE, SIGNIFICANT_WHITESPACE, END_ELEMENT, DECLARATION = 13, 14, 15, 17
TEXTS = (TEXT, CDATA, WHITESPACE, SIGNIFICANT_WHITESPACE)
# DtdProcessing
PROHIBIT, IGNORE, PARSE = range(3)

XML_URI = "http://www.w3.org/XML/1998/namespace"
XMLNS_URI = "http://www.w3.org/2000/xmlns/"
SPACE = " \t\r\n"

_LETTER = "A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u1fff\u2126-\u2182\u3007-\ud7a3"
LOCAL_NAME = f"[{_LETTER}][{_LETTER}0-9.\u00b7\u0300-\u036f\u3005-]*"
_NAME = f"{LOCAL_NAME}(?::{LOCAL_NAME})?"
_S = "[ \t\r\n]"
_QUOTED = "\"[^\"]*\"|'[^']*'"
_TOKEN = re.compile(
    "(?P<text>[^<]+)"
    f"|<(?P<start>{_NAME})(?P<attributes>(?:{_S}+{_NAME}{_S}*={_S}*(?:\"[^<\"]*\"|'[^<']*'))*){_S}*(?P<slash>/?)>"
    f"|</(?P<end>{_NAME}){_S}*>"
    r"|<!--(?P<comment>.*?)-->|<!\[CDATA\[(?P<cdata>.*?)\]\]>"
    rf"|<\?(?P<target>{_NAME})(?:{_S}+(?P<data>.*?))?\?>"
    rf"|<!DOCTYPE{_S}+(?P<root>{_NAME})(?P<dtd>(?:{_QUOTED}|[^\[>\"'])*(?:\[.*?\]{_S}*)?)>",
    re.DOTALL,
)
_PAIR = re.compile(f"({_NAME}){_S}*={_S}*({_QUOTED})")
_ENTITY = re.compile(f"<!ENTITY{_S}+({_NAME}){_S}+({_QUOTED})")
_REFERENCE = re.compile(f"&(?:(?:#x([0-9a-fA-F]{{1,8}})|#([0-9]{{1,10}})|({_NAME}));)?")
INVALID_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_PREDEFINED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_TO_SPACES = str.maketrans("\t\n", "  ")
_MOST_ENTITY_CHARACTERS = 10_000_000
_DEEPEST_ENTITY = 32


class XmlException(net.SystemException):
    line_number = 0
    line_position = 0


class Event(NamedTuple):
    kind: int
    name: str = ""
    value: str = ""
    uri: str = ""
    depth: int = 0
    attributes: tuple[Event, ...] = ()
    is_empty: bool = False


def pseudo_attributes(declaration: str) -> dict[str, str]:
    return {name: value[1:-1] for name, value in _PAIR.findall(declaration)}


def declaration_text(version: str | None, encoding: str | None, standalone: str | None) -> str:
    stated = {"version": version, "encoding": encoding, "standalone": standalone}
    return " ".join(f'{name}="{value}"' for name, value in stated.items() if value)


class Scanner:
    """`chunks` is the text. Without `normalizes`, line ends, attribute values and character references stay unchecked."""

    def __init__(
        self,
        chunks: Iterator[str],
        *,
        normalizes: bool,
        dtd: int = PARSE,
        is_fragment: bool = False,
        checks_characters: bool = True,
        scope: dict[str, str] | None = None,
    ) -> None:
        self._chunks, self._normalizes, self._dtd, self._is_fragment = chunks, normalizes, dtd, is_fragment
        self._checks_characters = checks_characters and normalizes
        self._text, self._at, self._lines_dropped, self._column_dropped = "", 0, 0, 0
        self._entities: dict[str, str] = {}
        self._expanded = 0
        # For each open element its name and URI, the prefixes in scope, and whether xml:space preserves.
        self._open = [("", "", {"": "", "xml": XML_URI, "xmlns": XMLNS_URI, **(scope or {})}, False)]

    def __iter__(self) -> Iterator[Event]:
        has_root, is_first = False, True
        for token in self._tokens():
            depth, group = len(self._open) - 1, token.lastgroup
            if group == "text":
                yield self._character_data(token["text"], depth)
            elif group == "slash":
                if has_root and not depth and not self._is_fragment:
                    raise self._error("There are multiple root elements.", 1)
                has_root = True
                yield self._start(token, depth)
            elif group == "end":
                if not depth:
                    raise self._error("Unexpected end tag.", 2)
                name, uri, _, _ = self._open.pop()
                if name != token["end"]:
                    raise self._error(f"The '{name}' start tag does not match the end tag of '{token['end']}'.", 2)
                yield Event(END_ELEMENT, name, "", uri, depth - 1)
            else:
                yield from self._markup(token, depth, is_first)
            is_first = False
        if len(self._open) > 1:
            names = ", ".join(each[0] for each in self._open[:0:-1])
            raise self._error(f"Unexpected end of file has occurred. The following elements are not closed: {names}.")
        if not has_root and not self._is_fragment:
            raise XmlException("Root element is missing.")

    def _tokens(self) -> Iterator[re.Match[str]]:
        has_more = True
        while has_more or self._at < len(self._text):
            token = _TOKEN.match(self._text, self._at)
            if has_more and (token is None or token.end() == len(self._text)):
                has_more = self._read_more()
            elif token is None:
                raise self._error(f"The markup that starts with {self._text[self._at : self._at + 20]!r} is invalid.")
            else:
                yield token
                self._at = token.end()

    def _read_more(self) -> bool:
        """At least doubles what is unread, so that a long token is not scanned again for each chunk."""
        self._lines_dropped, self._column_dropped = self._place(self._at)
        pieces, wanted = [self._text[self._at :]], len(self._text) - self._at
        for chunk in self._chunks:
            pieces.append(chunk)
            wanted -= len(chunk)
            if wanted < 0:
                break
        self._text, self._at = "".join(pieces), 0
        invalid = INVALID_CHARACTER.search(self._text)
        if invalid:
            raise self._error(invalid_character(invalid[0]), invalid.start())
        return wanted < 0

    def _place(self, at: int) -> tuple[int, int]:
        lines = self._text.count("\n", 0, at)
        return self._lines_dropped + lines, at - self._text.rfind("\n", 0, at) - 1 + (not lines) * self._column_dropped

    def _error(self, message: str, offset: int = 0) -> XmlException:
        line, column = self._place(self._at + offset)
        error = XmlException(f"{message} Line {line + 1}, position {column + 1}.")
        error.line_number, error.line_position = line + 1, column + 1
        return error

    def _lines(self, text: str) -> str:
        return text.replace("\r\n", "\n").replace("\r", "\n") if self._normalizes and "\r" in text else text

    def _character_data(self, raw: str, depth: int) -> Event:
        text = self._resolved(self._lines(raw))
        if not text.strip(SPACE):
            return Event(SIGNIFICANT_WHITESPACE if self._open[-1][3] else WHITESPACE, "", text, "", depth)
        if not depth and not self._is_fragment:
            raise self._error("Data at the root level is invalid.", len(raw) - len(raw.lstrip(SPACE)))
        if "]]>" in raw:
            raise self._error("']]>' is not allowed in character data.", raw.index("]]>"))
        return Event(TEXT, "", text, "", depth)

    def _start(self, token: re.Match[str], depth: int) -> Event:
        _, _, scope, preserves = self._open[-1]
        name, attributes = token["start"], []
        if token["attributes"]:
            pairs = [(key, self._attribute_value(raw[1:-1])) for key, raw in _PAIR.findall(token["attributes"])]
            declared = {key[6:]: value for key, value in pairs if key.partition(":")[0] == "xmlns"}
            scope = {**scope, **declared} if declared else scope
            seen = set()
            for key, value in pairs:
                uri = self._uri(key, scope) if ":" in key else XMLNS_URI if key == "xmlns" else ""
                if (uri, key.rpartition(":")[2]) in seen:
                    raise self._error(f"'{key}' is a duplicate attribute name.")
                seen.add((uri, key.rpartition(":")[2]))
                preserves = value == "preserve" if key == "xml:space" else preserves
                attributes.append(Event(ATTRIBUTE, key, value, uri, depth + 1))
        uri = self._uri(name, scope)
        if not token["slash"]:
            self._open.append((name, uri, scope, preserves))
        return Event(ELEMENT, name, "", uri, depth, tuple(attributes), bool(token["slash"]))

    def _uri(self, name: str, scope: dict[str, str]) -> str:
        prefix = name.rpartition(":")[0]
        if prefix not in scope:
            raise self._error(f"'{prefix}' is an undeclared prefix.", 1)
        return scope[prefix]

    def _attribute_value(self, raw: str) -> str:
        return self._resolved(self._lines(raw).translate(_TO_SPACES) if self._normalizes else raw)

    def _markup(self, token: re.Match[str], depth: int, is_first: bool) -> Iterator[Event]:
        if token["comment"] is not None:
            if "--" in token["comment"] + "-":
                raise self._error("An XML comment cannot contain '--', and '-' cannot be the last character.")
            yield Event(COMMENT, "", self._lines(token["comment"]), "", depth)
        elif token["cdata"] is not None:
            if not depth and not self._is_fragment:
                raise self._error("Data at the root level is invalid.")
            yield Event(CDATA, "", self._lines(token["cdata"]), "", depth)
        elif token["root"]:
            if self._dtd == PROHIBIT:
                raise XmlException("For security reasons DTD is prohibited in this XML document.")
            if self._dtd == PARSE:
                if re.search(f"<!ATTLIST[^>]*?(?:{_QUOTED})", token["dtd"]):
                    raise net.Unsupported("The default attribute values of a DTD are not supported.")
                self._entities = {name: value[1:-1] for name, value in reversed(_ENTITY.findall(token["dtd"]))}
                yield Event(DOCTYPE, token["root"], token["dtd"])
        elif token["target"].lower() != "xml":
            yield Event(INSTRUCTION, token["target"], self._lines(token["data"] or ""), "", depth)
        elif is_first:
            value = (token["data"] or "").rstrip(SPACE)
            pairs = tuple(Event(ATTRIBUTE, *pair, "", 1) for pair in pseudo_attributes(value).items())
            yield Event(DECLARATION, "xml", value, attributes=pairs)
        else:
            raise self._error("Unexpected XML declaration. The XML declaration must be the first node.", 2)

    def _resolved(self, text: str, nesting: int = 0) -> str:
        if "&" not in text:
            return text
        return _REFERENCE.sub(lambda reference: self._referent(reference, nesting), text)

    def _referent(self, reference: re.Match[str], nesting: int) -> str:
        hexadecimal, decimal, name = reference.groups()
        if name in _PREDEFINED:
            return _PREDEFINED[name]
        if name:
            if name not in self._entities:
                raise self._error(f"Reference to undeclared entity '{name}'. External entities are never read.")
            # Each reference is charged a line's worth, so that a bomb of empty entities stops early too.
            self._expanded += len(self._entities[name]) + 50
            if self._expanded > _MOST_ENTITY_CHARACTERS or nesting > _DEEPEST_ENTITY:
                raise self._error("The input document has exceeded a limit set by MaxCharactersFromEntities.")
            if "<" in self._entities[name]:
                raise net.Unsupported(f"The entity '{name}' holds markup, which is not supported.")
            return self._resolved(self._entities[name], nesting + 1)
        code = int(hexadecimal, 16) if hexadecimal else int(decimal or -1)
        if not 0 <= code <= 0x10FFFF:
            raise self._error("An error occurred while parsing EntityName.")
        if code > 0xFFFF:
            return chr(0xD7C0 + (code >> 10)) + chr(0xDC00 + code % 0x400)
        if self._checks_characters and (INVALID_CHARACTER.match(chr(code)) or 0xD800 <= code <= 0xDFFF):
            raise self._error(invalid_character(chr(code)))
        return chr(code)


def invalid_character(char: str) -> str:
    return f"'{char}', hexadecimal value 0x{ord(char):02X}, is an invalid character."
