"""User-defined functions, aggregators and operators: their interfaces, and the calls that run them on Spark."""

from .interfaces import IAggregate as IAggregate
from .interfaces import IApplier as IApplier
from .interfaces import IColumnReader as IColumnReader
from .interfaces import IColumnWriter as IColumnWriter
from .interfaces import ICombiner as ICombiner
from .interfaces import IExtractor as IExtractor
from .interfaces import IFormatter as IFormatter
from .interfaces import IOutputter as IOutputter
from .interfaces import IProcessor as IProcessor
from .interfaces import IReducer as IReducer
from .interfaces import ISerializationContext as ISerializationContext
from .interfaces import IUnstructuredReader as IUnstructuredReader
from .interfaces import IUnstructuredWriter as IUnstructuredWriter
from .interfaces import IUserDefinedOperator as IUserDefinedOperator
from .rows import IRow as IRow
from .rows import IRowset as IRowset
from .rows import IUpdatableRow as IUpdatableRow
from .schemas import IColumn as IColumn
from .schemas import ISchema as ISchema

__all__: list[str] = []
