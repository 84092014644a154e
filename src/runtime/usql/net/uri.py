"""System.Uri."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from .enums import UriKind
from .errors import InvalidOperationException, UriFormatException, given
from .outs import Out, attempt
from .unicode import to_lower
from .web import escaped, unescape_data_string

_PORTS = {
    "http": 80,
    "https": 443,
    "ftp": 21,
    "ws": 80,
    "wss": 443,
    "mailto": 25,
    "ldap": 389,
    "telnet": 23,
    "nntp": 119,
}
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:")
_TAIL = re.compile(r"([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)
_AUTHORITY = re.compile(r"(?:([^@]*)@)?(\[[0-9a-fA-F:.]+\]|(?:[\w-]+(?:\.[\w-]+)*\.?)?)(?::(.*))?", re.DOTALL)
_BAD_HOST = "Invalid URI: The hostname could not be parsed."


class _Parts(NamedTuple):
    scheme: str
    #: "//", or nothing where no authority follows the scheme, and in a mailto address.
    slashes: str
    user: str
    host: str
    port: int
    path: str
    query: str
    fragment: str


def _canonical(text: str | None) -> str:
    plain = re.sub(
        "%(?:3[0-9]|[46][1-9A-Fa-f]|[57][0-9Aa]|2[DEde]|5[Ff]|7[Ee])", lambda hex: chr(int(hex[0][1:], 16)), text or ""
    )
    return escaped(plain, r"[^!-~]|[\"<>\\^`{|}]|%(?![0-9a-fA-F]{2})")


def _without_dots(path: str) -> str:
    kept: list[str] = []
    segments = path.split("/")[1:]
    for segment in segments:
        kept = kept[:-1] if segment == ".." else kept if segment == "." else [*kept, segment]
    return "/" + "/".join([*kept, ""] if segments and segments[-1] in (".", "..") else kept)


def _parse(text: str) -> _Parts:
    if re.match(r"[A-Za-z]:[\\/]|\\\\", text):
        text = "file:" + ("" if text[0] == "\\" else "///") + text
    if not _SCHEME.match(text):
        raise UriFormatException(
            f"Invalid URI: The {'format of the URI could not be determined' if text else 'URI is empty'}."
        )
    scheme, rest = text.split(":", 1)
    scheme = scheme.lower()
    path, query, fragment = _TAIL.findall(rest)[0]
    path = path.replace("\\", "/")
    slashes = "//" if path.startswith("//") else ""
    authority, slash, tail = path.removeprefix("//").partition("/") if slashes or scheme == "mailto" else ("", "", path)
    found = _AUTHORITY.fullmatch(authority)
    if found is None or (scheme in _PORTS and not found[2]):
        raise UriFormatException(_BAD_HOST)
    if found[3] and not (re.fullmatch("[0-9]{1,9}", found[3]) and int(found[3]) < 65536):
        raise UriFormatException("Invalid URI: Invalid port specified.")
    port = int(found[3]) if found[3] else _PORTS.get(scheme, -1)
    path = _without_dots(_canonical(slash + tail)) if slashes else _canonical(tail)
    return _Parts(
        scheme, slashes, _canonical(found[1]), to_lower(found[2]), port, path, _canonical(query), _canonical(fragment)
    )


def _part(name: str) -> Any:
    return property(lambda self: getattr(self._absolute, name))


class Uri:
    def __init__(self, text: str | None, kind: int = UriKind.Absolute) -> None:
        self.original_string = given(text, "uriString")
        trimmed = self.original_string.strip(" \t\r\n")
        self.is_absolute_uri = kind == UriKind.Absolute or bool(
            re.match(rf"{_SCHEME.pattern}|[A-Za-z]:\\|\\\\", trimmed)
        )
        self._parts = _parse(trimmed) if self.is_absolute_uri else None
        if self.is_absolute_uri and kind == UriKind.Relative:
            raise UriFormatException(
                "A relative URI cannot be created because the 'uriString' parameter represents an absolute URI."
            )

    @staticmethod
    def resolve(base: Uri, relative: Uri | str | None) -> Uri:
        other = relative if isinstance(relative, Uri) else Uri(relative or "", UriKind.RelativeOrAbsolute)
        text = other.original_string.strip(" \t\r\n")
        if other.is_absolute_uri or text.startswith("//"):
            return other if other.is_absolute_uri else Uri(f"{base.scheme}:{text}")
        stem = base.get_left_part({"/": 1, "#": 3, "": 3}.get(text[:1], 2))
        return Uri((stem if text[:1] in "/?#" else stem[: stem.rindex("/") + 1]) + text)

    @staticmethod
    def try_create(text: str | None, kind: int, result: Out) -> bool:
        return attempt(lambda: Uri(text, kind), result, None)

    @staticmethod
    def is_well_formed_uri_string(text: str | None, kind: int) -> bool:
        try:
            Uri(text or ":", kind)
        except UriFormatException:
            return False
        return text is not None and not re.search(r"[\x00- \"<>\\^`{|}\x7f]|%(?![0-9a-fA-F]{2})", text.strip())

    @property
    def _absolute(self) -> _Parts:
        if self._parts is None:
            raise InvalidOperationException("This operation is not supported for a relative URI.")
        return self._parts

    scheme, user_info, host, port, query, fragment = map(_part, ("scheme", "user", "host", "port", "query", "fragment"))
    dns_safe_host = property(lambda self: self.host.strip("[]"))
    is_default_port = property(lambda self: self.port == _PORTS.get(self.scheme, -1))
    is_file = property(lambda self: self.scheme == "file")
    authority = property(lambda self: self.host if self.is_default_port else f"{self.host}:{self.port}")
    path_and_query = property(lambda self: self.absolute_path + self.query)
    segments = property(lambda self: re.findall("[^/]*/|[^/]+", self._absolute.path))
    absolute_uri = property(lambda self: self.get_left_part(3) + self.fragment)

    @property
    def absolute_path(self) -> str:
        return re.sub("^/(?=[A-Za-z]:)", "", self._absolute.path) if self.is_file else self._absolute.path

    @property
    def local_path(self) -> str:
        path = unescape_data_string(self.absolute_path)
        if not self.is_file or (path[0] == "/" and not self.host):
            return path
        return (f"//{self.host}{path}" if self.host else path).replace("/", "\\")

    def get_left_part(self, part: int) -> str:
        """`part` is a UriPartial."""
        parts = self._absolute
        authority = (f"{parts.user}@" if parts.user else "") + self.authority
        pieces = [f"{parts.scheme}:{parts.slashes}", authority, parts.path, parts.query]
        return "" if part == 1 and not parts.slashes else "".join(pieces[: part + 1])

    def __str__(self) -> str:
        return unescape_data_string(self.absolute_uri, "%#?/\\:@&=+$,;[]!*'()") if self._parts else self.original_string

    @property
    def _identity(self) -> Any:
        return self._parts._replace(user="", fragment="") if self._parts else self.original_string

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Uri) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)
