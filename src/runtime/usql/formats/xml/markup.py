"""How .NET's two writers escape text. XmlTextWriter, which is behind InnerXml, is the legacy one."""

from __future__ import annotations

import re
from functools import lru_cache

from ... import net
from .scanner import CDATA, COMMENT, INSTRUCTION, INVALID_CHARACTER, LOCAL_NAME, invalid_character

# NewLineHandling
REPLACE, ENTITIZE, KEEP = range(3)

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;"}
_LINE_END = re.compile(r"\r\n?|\n")
_NAME = re.compile(LOCAL_NAME)
# The brackets of a node, what may not stand between them, and what the newer writer puts in its place.
_BRACKETS = {
    COMMENT: ("<!--", "-->", "-(?=-|\\Z)", "- "),
    CDATA: ("<![CDATA[", "]]>", "]]>", "]]]]><![CDATA[>"),
    INSTRUCTION: ("<?", "?>", r"\?>", "? >"),
}


@lru_cache(maxsize=4096)
def is_local_name(name: str) -> bool:
    return _NAME.fullmatch(name) is not None


class Escaper:
    def __init__(self, is_legacy: bool, new_lines: int, new_line: str, checks_characters: bool) -> None:
        self._is_legacy, self._checks_characters = is_legacy, checks_characters
        self._new_line = new_line if new_lines == REPLACE else None
        in_attributes = "\r\n" if is_legacy else "" if new_lines == KEEP else "\t\r\n"
        always = f"{INVALID_CHARACTER.pattern[1:-1]}<>&"
        self._in_text = re.compile(f"[{always}\r]" if new_lines == ENTITIZE else f"[{always}]")
        self._in_attribute = re.compile(f'[{always}"{in_attributes}]')

    def text(self, text: str) -> str:
        return self.raw(self._in_text.sub(_reference, self._checked(text)))

    def attribute(self, text: str) -> str:
        return self._in_attribute.sub(_reference, self._checked(text))

    def raw(self, text: str) -> str:
        return text if self._new_line is None else self._new_line.join(_LINE_END.split(text))

    def bracketed(self, kind: int, text: str) -> str:
        start, end, forbidden, substitute = _BRACKETS[kind]
        if self._is_legacy and re.search(forbidden, text):
            raise net.ArgumentException(f"Cannot have '{end}' or its start inside '{start}'.")
        return start + self.raw(re.sub(forbidden, substitute, self._checked(text))) + end

    def _checked(self, text: str) -> str:
        if self._checks_characters and (invalid := INVALID_CHARACTER.search(text)):
            raise net.ArgumentException(invalid_character(invalid[0]))
        return text


def _reference(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f"&#x{ord(found[0]):X};"
