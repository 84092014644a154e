"""Avro's container files, read a block at a time."""

from __future__ import annotations

import io
import json
import struct
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from .. import net

Read = Callable[[int], bytes]
Decoder = Callable[[Read], Any]

_MAGIC = b"Obj\x01"
_SYNC_SIZE = 16
_LONGEST_READ = 1 << 20


class AvroException(net.Exception):
    pass


def parse_schema(text: str | bytes) -> dict[str, Any]:
    try:
        schema = json.loads(text)
        if all("name" in field and "type" in field for field in schema["fields"]):
            return dict(schema)
    except (ValueError, KeyError, TypeError):
        pass
    raise AvroException("The schema is not the JSON of an Avro record.")


def records(read: Read) -> Iterator[dict[str, Any]]:
    """`read(count)` gives up to that many bytes, and none at the end. Values are held as translated C# holds them."""
    try:
        yield from _records(read)
    except (IndexError, KeyError, ValueError, TypeError, struct.error, zlib.error, RecursionError) as error:
        raise AvroException(f"The Avro file is damaged: {error}") from None


def resolved(record: dict[str, Any], schema: dict[str, Any]) -> dict[str, Any]:
    """The record as a reader with that schema sees it: by name or alias, with defaults, and with numbers widened."""
    fields = {}
    for field in schema["fields"]:
        name = next((name for name in [field["name"], *field.get("aliases", ())] if name in record), None)
        if name is None and "default" not in field:
            raise AvroException(f"The file has no field {field['name']}, and the schema gives it no default.")
        value = field["default"] if name is None else record[name]
        kinds = field["type"] if isinstance(field["type"], list) else [field["type"]]
        if (
            type(value) is int
            and "int" not in kinds
            and "long" not in kinds
            and ("float" in kinds or "double" in kinds)
        ):
            value = float(value)
        elif name is None and isinstance(value, str):
            value = bytearray(value, "latin-1") if kinds[0] == "bytes" else net.to_units(value)
        fields[field["name"]] = value
    return fields


def _records(source: Read) -> Iterator[dict[str, Any]]:
    def read(count: int) -> bytes:
        data = bytearray()
        while len(data) < count and (piece := source(min(count - len(data), _LONGEST_READ))):
            data += piece
        return bytes(data)

    if read(len(_MAGIC)) != _MAGIC:
        raise AvroException("Not an Avro data file.")
    metadata, sync = _decoder({"type": "map", "values": "bytes"}, {})(read), read(_SYNC_SIZE)
    decode, codec = _decoder(parse_schema(metadata["avro.schema"]), {}), metadata.get("avro.codec", b"null").decode()
    if codec not in _CODECS:
        raise AvroException(f"Unrecognized codec: {codec}")
    while first := read(1):
        count = _long(read, first[0])
        block = io.BytesIO(_CODECS[codec](_bytes(read)))
        if read(_SYNC_SIZE) != sync:
            raise AvroException("Invalid sync!")
        for _ in range(count):
            yield decode(block.read)


def _long(read: Read, first: int | None = None) -> int:
    byte = read(1)[0] if first is None else first
    number, shift = byte & 0x7F, 7
    while byte & 0x80:
        if shift > 63:
            raise ValueError("a number is too long")
        byte = read(1)[0]
        number, shift = number | (byte & 0x7F) << shift, shift + 7
    return number >> 1 ^ -(number & 1)


def _bytes(read: Read, size: int | None = None) -> bytes:
    size = _long(read) if size is None else size
    data = read(size)
    if len(data) != size:
        raise ValueError("it ends too early")
    return data


def _string(read: Read) -> str:
    return net.to_units(_bytes(read).decode(errors="replace"))


def _each_item(read: Read) -> Iterator[int]:
    while count := _long(read):
        if count < 0:
            _long(read)
        yield from range(abs(count))


def _unsnappy(block: bytes) -> bytes:
    try:
        import pyarrow
    except ImportError:
        raise net.Unsupported("Avro's snappy codec needs the Python package pyarrow.") from None
    # The block starts with its length, as a number without a sign, and ends with a checksum.
    signed = _long(io.BytesIO(block).read)
    try:
        data: bytes = pyarrow.decompress(block[:-4], signed << 1 ^ signed >> 63, codec="snappy", asbytes=True)
    except OSError as error:
        raise ValueError(str(error)) from None
    if zlib.crc32(data).to_bytes(4, "big") != block[-4:]:
        raise ValueError("a block's checksum is wrong")
    return data


_CODECS: dict[str, Callable[[bytes], bytes]] = {
    "null": bytes,
    "deflate": lambda block: zlib.decompress(block, -zlib.MAX_WBITS),
    "snappy": _unsnappy,
}
_PRIMITIVES: dict[str, Decoder] = {
    "null": lambda _: None,
    "boolean": lambda read: read(1)[0] != 0,
    "int": _long,
    "long": _long,
    "float": lambda read: struct.unpack("<f", read(4))[0],
    "double": lambda read: struct.unpack("<d", read(8))[0],
    "bytes": lambda read: bytearray(_bytes(read)),
    "string": _string,
}


def _decoder(schema: Any, named: dict[str, Decoder], namespace: str = "") -> Decoder:
    """`named` gathers the records, enums and fixed types, which may refer to themselves."""
    if isinstance(schema, str):
        return _PRIMITIVES.get(schema) or named.get(f"{namespace}.{schema}") or named[schema]
    if isinstance(schema, list):
        branches = dict(enumerate(_decoder(branch, named, namespace) for branch in schema))
        return lambda read: branches[_long(read)](read)
    kind = schema["type"]
    if kind == "array":
        item = _decoder(schema["items"], named, namespace)
        return lambda read: [item(read) for _ in _each_item(read)]
    if kind == "map":
        value = _decoder(schema["values"], named, namespace)
        return lambda read: {_string(read): value(read) for _ in _each_item(read)}
    if kind not in ("record", "error", "enum", "fixed"):
        return _decoder(kind, named, namespace)
    stated, _, name = schema["name"].rpartition(".")
    namespace = stated or schema.get("namespace", namespace) or ""
    fields: list[tuple[str, Decoder]] = []
    decoders: dict[str, Decoder] = {
        "enum": lambda read: schema["symbols"][_long(read)],
        "fixed": lambda read: bytearray(_bytes(read, schema["size"])),
    }
    decode = decoders.get(kind, lambda read: {field: each(read) for field, each in fields})
    named[f"{namespace}.{name}".lstrip(".")] = decode
    fields += [(field["name"], _decoder(field["type"], named, namespace)) for field in schema.get("fields", ())]
    return decode
