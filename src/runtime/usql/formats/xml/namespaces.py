"""The prefixes that a writer has in scope, and the declarations that it adds of its own accord."""

from __future__ import annotations

from dataclasses import dataclass

from ... import net
from .scanner import XML_URI, XMLNS_URI, XmlException


@dataclass
class _Binding:
    prefix: str
    uri: str
    is_due: bool = False


class Bindings:
    def __init__(self, is_legacy: bool) -> None:
        self._is_legacy = is_legacy
        self._all = [_Binding("xmlns", XMLNS_URI), _Binding("xml", XML_URI), _Binding("", "")]
        # Where each open element's own bindings start.
        self._starts: list[int] = []
        self._made_up = 0

    def _uri_of(self, prefix: str) -> str | None:
        return next((each.uri for each in reversed(self._all) if each.prefix == prefix), None)

    def _prefix_of(self, uri: str) -> str | None:
        candidates = (each for each in reversed(self._all) if each.prefix or not self._is_legacy)
        prefix = next((each.prefix for each in candidates if each.uri == uri), None)
        return prefix if prefix is not None and self._uri_of(prefix) == uri else None

    def _own(self, prefix: str) -> _Binding | None:
        return next((each for each in self._all[self._starts[-1] :] if each.prefix == prefix), None)

    def _bind(self, prefix: str, uri: str) -> None:
        if prefix != "xml" and not self._own(prefix):
            self._all.append(_Binding(prefix, uri, self._uri_of(prefix) != uri))

    def enter(self, local: str, uri: str | None, prefix: str | None) -> str:
        """The name to write for an element. Either of `uri` and `prefix` is found from the other."""
        self._starts.append(len(self._all))
        self._made_up = 0
        if prefix is None:
            prefix = "" if uri is None else self._prefix_of(uri) or ""
        if uri is None:
            uri = self._uri_of(prefix)
        if prefix and not uri:
            raise net.ArgumentException("Cannot use a prefix with an empty namespace.")
        self._bind(prefix, uri or "")
        return f"{prefix}:{local}" if prefix else local

    def leave(self) -> None:
        del self._all[self._starts.pop() :]

    def attribute(self, local: str, uri: str | None, prefix: str | None) -> str:
        """The name to write for an attribute."""
        if prefix == "xmlns" or uri == XMLNS_URI or (local == "xmlns" and not prefix):
            return "xmlns" if local == "xmlns" else f"xmlns:{local}"
        if uri is None and prefix:
            uri = self._uri_of(prefix)
        if not uri:
            return local
        own = self._own(prefix) if prefix else None
        if not prefix or (own and own.uri != uri):
            prefix = self._prefix_of(uri) or self._new_prefix()
        self._bind(prefix, uri)
        return f"{prefix}:{local}"

    def _new_prefix(self) -> str:
        self._made_up += 1
        if self._is_legacy:
            return f"d{len(self._starts)}p{self._made_up}"
        stem = f"p{len(self._all) - 3}"
        names = (stem, *(f"{stem}{number}" for number in range(len(self._all))))
        return next(name for name in names if self._uri_of(name) is None)

    def declare(self, prefix: str, uri: str) -> None:
        """Notes an xmlns attribute that the caller writes."""
        own = self._own(prefix)
        if own is None:
            self._all.append(_Binding(prefix, uri))
        elif own.uri == uri or self._is_legacy:
            own.uri, own.is_due = uri, False
        else:
            raise XmlException(f"The prefix '{prefix}' cannot be redefined from '{own.uri}' to '{uri}' in one tag.")

    def undeclared(self) -> list[tuple[str, str]]:
        """The attributes that the current start tag still needs."""
        due = [each for each in self._all[self._starts[-1] :] if each.is_due]
        return [(f"xmlns:{each.prefix}".rstrip(":"), each.uri) for each in reversed(due)]
