"""The classes that a user's operators derive from, and the streams that they are given."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from .. import net
from .rows import IRow, IRowset, IUpdatableRow


class IUnstructuredReader:
    """A file, or a piece of one that starts `start` bytes into it."""

    @cached_property
    def base_stream(self) -> net.Stream:
        raise NotImplementedError

    @cached_property
    def start(self) -> int:
        raise NotImplementedError

    @cached_property
    def length(self) -> int:
        raise NotImplementedError

    def split(self, delimiter: Iterable[int] | None = None) -> Iterator[net.Stream]:
        """A stream for each record. Without a delimiter, records end at CR, LF or CR LF."""
        raise NotImplementedError


class _HasStream:
    def __init__(self, base_stream: net.Stream) -> None:
        self.base_stream = base_stream


class IUnstructuredWriter(_HasStream):
    pass


class IColumnReader(_HasStream):
    pass


class IColumnWriter(_HasStream):
    pass


class ISerializationContext:
    pass


class IUserDefinedOperator:
    pass


class IExtractor(IUserDefinedOperator):
    atomic_file_processing = False

    def extract(self, input: IUnstructuredReader, output: IUpdatableRow, /) -> Iterable[IRow]:
        raise NotImplementedError


class IOutputter(IUserDefinedOperator):
    atomic_file_processing = False

    def output(self, input: IRow, output: IUnstructuredWriter, /) -> None:
        raise NotImplementedError

    def close(self) -> None:
        pass


class IProcessor(IUserDefinedOperator):
    def process(self, input: IRow, output: IUpdatableRow, /) -> IRow | None:
        raise NotImplementedError


class IReducer(IUserDefinedOperator):
    is_recursive = False

    def reduce(self, input: IRowset, output: IUpdatableRow, /) -> Iterable[IRow]:
        raise NotImplementedError


class ICombiner(IUserDefinedOperator):
    mode = "Full"

    def combine(self, left: IRowset, right: IRowset, output: IUpdatableRow, /) -> Iterable[IRow]:
        raise NotImplementedError


class IApplier(IUserDefinedOperator):
    def apply(self, input: IRow, output: IUpdatableRow, /) -> Iterable[IRow]:
        raise NotImplementedError


class _TakesTypeArguments:
    def __class_getitem__(cls, _arguments: object) -> type:
        return cls


class IAggregate(_TakesTypeArguments):
    def init(self) -> None:
        raise NotImplementedError

    def accumulate(self, *values: Any, **named: Any) -> None:
        raise NotImplementedError

    def terminate(self) -> Any:
        raise NotImplementedError


class IFormatter(_TakesTypeArguments):
    def serialize(self, instance: Any, writer: IColumnWriter, context: ISerializationContext, /) -> None:
        raise NotImplementedError

    def deserialize(self, reader: IColumnReader, context: ISerializationContext, /) -> Any:
        raise NotImplementedError
