"""User-defined functions, aggregators and operators: their interfaces, and the calls that run them on Spark."""

from .extractors import extract
from .functions import Aggregator, Function, aggregator, function
from .group_operators import combine, reduce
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
from .outputters import output
from .python_scripts import python_reducer
from .r_scripts import r_combiner, r_reducer
from .resources import deploy_resource
from .row_operators import apply, process
from .rows import IRow as IRow
from .rows import IRowset as IRowset
from .rows import IUpdatableRow as IUpdatableRow
from .schemas import IColumn as IColumn
from .schemas import ISchema as ISchema

# What a job calls. Translated C# finds the interfaces under `usql.operators`.
__all__ = [
    "Aggregator",
    "Function",
    "aggregator",
    "apply",
    "combine",
    "deploy_resource",
    "extract",
    "function",
    "output",
    "process",
    "python_reducer",
    "r_combiner",
    "r_reducer",
    "reduce",
]
