"""The names that .NET gives its types."""

from __future__ import annotations

from .tables import NAMESPACES

KEYWORDS = {
    "bool": "Boolean",
    "char": "Char",
    "sbyte": "SByte",
    "byte": "Byte",
    "short": "Int16",
    "ushort": "UInt16",
    "int": "Int32",
    "uint": "UInt32",
    "long": "Int64",
    "ulong": "UInt64",
    "float": "Single",
    "double": "Double",
    "decimal": "Decimal",
    "string": "String",
    "object": "Object",
    "void": "Void",
    "SQL.ARRAY": "SqlArray",
    "SQL.MAP": "SqlMap",
}

INTEGERS = {
    "sbyte": range(-(2**7), 2**7),
    "byte": range(2**8),
    "short": range(-(2**15), 2**15),
    "ushort": range(2**16),
    "int": range(-(2**31), 2**31),
    "uint": range(2**32),
    "long": range(-(2**63), 2**63),
    "ulong": range(2**64),
}

BITS = {name: (values.stop - values.start).bit_length() - 1 for name, values in INTEGERS.items()}


def is_library_class(cls: type) -> bool:
    return cls.__module__.startswith(f"{__package__}.")


def library_name(key: str) -> str:
    name = KEYWORDS.get(key, key)
    return f"{NAMESPACES.get(name, 'System')}.{name}"


def full_name_of(cls: type) -> str:
    return library_name(cls.__name__) if is_library_class(cls) else str(vars(cls).get("_name_", cls.__name__))
