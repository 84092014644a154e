"""WebUtility and HttpUtility, and the escaping that Uri shares with them."""

from __future__ import annotations

import html.entities
import re

from .encoding import Encoding
from .errors import given
from .name_values import NameValueCollection
from .unicode import from_units, to_units

_MARKUP = {"<": "&lt;", ">": "&gt;", '"': "&quot;", "&": "&amp;"}
_ENTITIES = {**html.entities.name2codepoint, "apos": 39}


def escaped(text: str, unsafe: str, digits: str = "02X", encoding: Encoding = Encoding.utf8) -> str:
    """Percent-encodes what the pattern `unsafe` matches."""
    return re.sub(f"(?:{unsafe})+", lambda run: "".join(f"%{byte:{digits}}" for byte in encoding.encode(run[0])), text)


def escape_data_string(text: str) -> str:
    return escaped(given(text, "stringToEscape"), r"[^A-Za-z0-9._~-]")


def escape_uri_string(text: str) -> str:
    return escaped(given(text, "stringToEscape"), r"[^A-Za-z0-9._~!#$&'()*+,/:;=?@\[\]-]")


def unescape_data_string(text: str, kept: str = "") -> str:
    """Bytes that are not UTF-8 stay escaped, as do the characters of `kept`."""

    def unescaped(run: re.Match[str]) -> str:
        pieces, at = [], 0
        for unit in bytes.fromhex(run[0].replace("%", "")).decode("utf-8", "surrogateescape"):
            is_kept = unit in kept or "\udc80" <= unit <= "\udcff"
            pieces.append(run[0][at : at + 3].upper() if is_kept else to_units(unit))
            at += 3 * len(unit.encode("utf-8", "surrogateescape"))
        return "".join(pieces)

    return re.sub("(?:%[0-9a-fA-F]{2})+", unescaped, given(text, "stringToUnescape"))


def url_encode(text: str | None, encoding: Encoding = Encoding.utf8, digits: str = "02X") -> str | None:
    """HttpUtility writes its digits in lower case."""
    return text and escaped(text, r"[^A-Za-z0-9!()*._ -]", digits, encoding).replace(" ", "+")


def url_decode(text: str | None, encoding: Encoding = Encoding.utf8, reads_units: bool = False) -> str | None:
    """Only HttpUtility reads `%uXXXX`."""

    def decoded(run: re.Match[str]) -> str:
        if run[0].startswith("%u") and reads_units:
            return chr(int(run[0].removeprefix("%u"), 16))
        data = re.sub(rb"%([0-9a-fA-F]{2})", lambda byte: bytes([int(byte[1], 16)]), run[0].encode("ascii"))
        return encoding.get_string(data)

    runs = r"%u[0-9a-fA-F]{4}|(?:(?!%u[0-9a-fA-F]{4})[\x00-\x7f])+"
    return text and re.sub(runs, decoded, text.replace("+", " "))


def html_encode(text: str | None) -> str | None:
    def entity(found: re.Match[str]) -> str:
        point = from_units(found[0])
        return _MARKUP.get(point) or (point if point == "\ufffd" else f"&#{ord(point)};")

    return text and re.sub("[<>\"'&\xa0-\xff]|[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]", entity, text)


def html_decode(text: str | None) -> str | None:
    def character(found: re.Match[str]) -> str:
        point = _ENTITIES.get(found[3], -1) if found[3] else int(found[1] or found[2], 10 if found[1] else 16)
        return to_units(chr(point)) if 0 <= point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else found[0]

    return text and re.sub(r"&(?:#([0-9]{1,20})|#[xX]([0-9a-fA-F]+)|(\w+));", character, text)


class HttpValueCollection(NameValueCollection):
    def __str__(self) -> str:
        def pair(name: str | None, value: str | None) -> str:
            return "=".join(
                url_encode(part, digits="02x") or "" for part in ([value] if name is None else [name, value])
            )

        return "&".join(pair(name, value) for name in self for value in self.get_values(name) or [""])


def parse_query_string(query: str, encoding: Encoding = Encoding.utf8) -> NameValueCollection:
    text, values = given(query, "query").removeprefix("?"), HttpValueCollection()
    for pair in text.split("&") if text else []:
        name, value = pair.split("=", 1) if "=" in pair else (None, pair)
        values.add(url_decode(name, encoding, True), url_decode(value, encoding, True))
    return values
