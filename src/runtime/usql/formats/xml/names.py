"""XName and XNamespace, which are held as their text: `{uri}local` and `uri`."""

from __future__ import annotations

from functools import lru_cache

from ... import net
from .markup import is_local_name
from .scanner import XmlException


class XName:
    @staticmethod
    def get(local_name: str, namespace_name: str = "") -> str:
        return f"{{{namespace_name}}}{local_name}" if namespace_name else local_name

    @staticmethod
    def local_name(name: str) -> str:
        return split_name(name)[1]

    @staticmethod
    def namespace(name: str) -> str:
        return split_name(name)[0]


@lru_cache(maxsize=4096)
def split_name(name: str) -> tuple[str, str]:
    if not name:
        raise net.ArgumentException("A name cannot be null or empty.")
    uri, _, local = name[1:].rpartition("}") if name[0] == "{" else ("", "", name)
    if not is_local_name(local):
        raise XmlException(f"'{local}' is not a valid name.")
    return uri, local
