"""The sample library's two AvroExtractors, and Cognition.Vision's operators for whole files."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ... import net
from ...operators import IExtractor, IOutputter, IRow, IUnstructuredReader, IUnstructuredWriter, IUpdatableRow
from ..avro import AvroException, parse_schema, records, resolved

_HELD_AS = {"bool": bool, "int": int, "long": int, "float": float, "double": float, "string": str, "byte[]": bytearray}


class AvroExtractor(IExtractor):
    """On Apache Avro, which reads the file through the given schema unless it is told to use the file's own."""

    atomic_file_processing = True

    def __init__(self, avro_schema: str | None, map_to_internal_schema: bool = False) -> None:
        self._schema, self._uses_own_schema = avro_schema, map_to_internal_schema

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        wanted = parse_schema(self._schema) if self._schema and self._schema.strip() else None
        for record in records(input.base_stream.take):
            fields = record if wanted is None or self._uses_own_schema else resolved(record, wanted)
            for column in output.schema:
                if column.name not in fields:
                    raise AvroException(f"The Avro record has no field {column.name}.")
                output.set(column.name, _cell(fields[column.name], column.type, column.name))
            yield output.as_read_only()


class HadoopAvroExtractor(AvroExtractor):
    """On Microsoft.Hadoop.Avro, which always uses the file's own schema. An empty file has no rows."""

    def __init__(self, avro_schema: str) -> None:
        super().__init__(avro_schema, map_to_internal_schema=True)

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        return super().extract(input, output) if input.length else iter(())


def _cell(value: Any, of: net.Type, field: str) -> Any:
    """Nothing is converted, except that a map goes into a SQL.MAP."""
    if isinstance(value, dict) and of.key == "SQL.MAP":
        return net.SqlMap({key: _cell(item, of.args[1], field) for key, item in value.items()})
    if value is None or _HELD_AS.get(of.plain.spelling) is type(value):
        return value
    raise net.InvalidCastException(f"The Avro field {field} does not hold a {of.spelling}.")


class ImageExtractor(IExtractor):
    """One row for each file, with its bytes."""

    atomic_file_processing = True

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterator[IRow]:
        output.set(_bytes_column(output), bytearray(input.base_stream.take_all()))
        yield output.as_read_only()


class ImageOutputter(IOutputter):
    atomic_file_processing = True

    def output(self, input: IRow, output: IUnstructuredWriter, /) -> None:
        data = input.get(_bytes_column(input))
        output.base_stream.write(data, 0, len(data))


def _bytes_column(row: IRow | IUpdatableRow) -> str:
    names = [column.name for column in row.schema if column.kind == "byte[]"]
    if not names:
        raise net.ArgumentException("The row has no column of type byte[] for the image.")
    return "ImgData" if "ImgData" in names else names[0]
