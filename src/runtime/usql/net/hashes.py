"""The hashes of System.Security.Cryptography."""

from __future__ import annotations

import hashlib
import hmac
from typing import Any

from .encoding import part_of
from .errors import given
from .streams import Stream
from .tuples import IDisposable


class HashAlgorithm(IDisposable):
    hash: bytearray | None = None

    def _digest(self, data: bytes) -> bytes:
        return hashlib.new(type(self).__name__.lower(), data, usedforsecurity=False).digest()

    def compute_hash(self, source: Any, offset: int = 0, count: int | None = None) -> bytearray:
        data = source.take_all() if isinstance(source, Stream) else bytes(part_of(source, offset, count))
        self.hash = bytearray(self._digest(data))
        return bytearray(self.hash)


class MD5(HashAlgorithm): ...


class SHA1(HashAlgorithm): ...


class SHA256(HashAlgorithm): ...


class SHA384(HashAlgorithm): ...


class SHA512(HashAlgorithm): ...


class _Keyed(HashAlgorithm):
    def __init__(self, key: bytearray) -> None:
        self.key = bytearray(given(key, "key"))

    def _digest(self, data: bytes) -> bytes:
        return hmac.digest(bytes(self.key), data, type(self).__name__.removeprefix("HMAC").lower())


class HMACMD5(_Keyed): ...


class HMACSHA1(_Keyed): ...


class HMACSHA256(_Keyed): ...


class HMACSHA384(_Keyed): ...


class HMACSHA512(_Keyed): ...
