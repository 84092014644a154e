"""U-SQL's type names, and how Spark holds their values."""

from __future__ import annotations

import re
from typing import NamedTuple

from .errors import UsqlError

SPARK_TYPES = {
    "bool": "BOOLEAN",
    "sbyte": "TINYINT",
    "byte": "SMALLINT",
    "short": "SMALLINT",
    "ushort": "INT",
    "int": "INT",
    "uint": "BIGINT",
    "long": "BIGINT",
    "ulong": "DECIMAL(20,0)",
    "float": "FLOAT",
    "double": "DOUBLE",
    "decimal": "DECIMAL(38,18)",
    "char": "STRING",
    "string": "STRING",
    "Guid": "STRING",
    "DateTime": "TIMESTAMP_NTZ",
    "byte[]": "BINARY",
}

INTEGER_RANGES = {
    "sbyte": range(-(2**7), 2**7),
    "byte": range(2**8),
    "short": range(-(2**15), 2**15),
    "ushort": range(2**16),
    "int": range(-(2**31), 2**31),
    "uint": range(2**32),
    "long": range(-(2**63), 2**63),
    "ulong": range(2**64),
}

_COLLECTION = re.compile(r"SQL\.(ARRAY|MAP)<(.*)>")


class ScalarType(NamedTuple):
    """A type that a file can hold. `name` has no question mark."""

    name: str
    nullable: bool

    @property
    def spark(self) -> str:
        return SPARK_TYPES[self.name]


def scalar_type(spelling: str, column: str, line: int) -> ScalarType:
    name = spelling.strip().removesuffix("?")
    if name not in SPARK_TYPES:
        raise UsqlError(f"NotSupportedException: the built-in extractors cannot read {column} as {spelling}", line)
    return ScalarType(name, "?" in spelling or name in ("string", "byte[]"))


def spark_type(spelling: str) -> str:
    """Spark's name for any U-SQL type, such as `MAP<STRING, INT>` for `SQL.MAP<string, int?>`."""
    collection = _COLLECTION.fullmatch(spelling.strip())
    if collection is None:
        return SPARK_TYPES[spelling.strip().removesuffix("?")]
    # A map's key is a scalar, so the first comma ends it.
    arguments = collection[2].split(",", 1) if collection[1] == "MAP" else [collection[2]]
    return f"{collection[1]}<{', '.join(map(spark_type, arguments))}>"
