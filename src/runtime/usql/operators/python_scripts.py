"""Extension.Python.Reducer: a script whose `usqlml_main` takes each group as a pandas DataFrame, and gives one."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any

from ..errors import UsqlError
from . import arrow
from .interfaces import IReducer
from .resources import read_script
from .rows import IRow, IRowset, IUpdatableRow
from .tables import rows_of, table_of

_FILE_NAME = "<Python script>"
_MAIN = "usqlml_main"
_EXACT_IN_A_DOUBLE = 2**53


class _PythonReducer(IReducer):
    def __init__(self, script: str) -> None:
        self._script = script

    @cached_property
    def _main(self) -> Any:
        is_file = self._script.strip().endswith(".py") and "\n" not in self._script.strip()
        text = read_script(self._script.strip()) if is_file else self._script
        _restore_old_names()
        names: dict[str, Any] = {"__name__": "usql_script"}
        with _script_errors():
            exec(compile(text, _FILE_NAME, "exec", dont_inherit=True), names)  # noqa: S102 - the job's own script
        if _MAIN not in names:
            raise UsqlError(f"MissingMethodException: the Python script defines no {_MAIN}")
        return names[_MAIN]

    def reduce(self, input: IRowset, output: IUpdatableRow, /) -> Iterable[IRow]:
        import pandas as pd

        main, frame = self._main, pd.DataFrame({name: _series(array) for name, array in table_of(input).items()})
        with _script_errors():
            result = main(frame)
        if not isinstance(result, pd.DataFrame):
            raise UsqlError(f"InvalidCastException: {_MAIN} gave a {type(result).__name__}, not a DataFrame")
        wanted = {column.name: column for column in output.schema}
        names = list(map(str, result.columns))
        if len(names) == len(wanted):
            # A column that the script calls otherwise is known by its place.
            names = [own if own in wanted or other in names else other for own, other in zip(names, wanted)]
        table = {
            name: _values(series, keeps_nan=wanted[name].kind in ("float", "double")) if name in wanted else []
            for name, (_, series) in zip(names, result.items())
        }
        return rows_of(table, len(result), output, f"the result of {_MAIN}")


def python_reducer(script: str) -> Callable[[], IReducer]:
    """What makes the reducer for a script's text, or for the name of a deployed .py file."""
    return partial(_PythonReducer, script)


def _series(array: arrow.Array) -> Any:
    import pandas as pd
    import pyarrow as pa

    if array.null_count and pa.types.is_int64(array.type):
        values = arrow.to_list(array)
        if any(value and abs(value) > _EXACT_IN_A_DOUBLE for value in values):
            return pd.Series(values, dtype=object)
    return array.to_numpy(zero_copy_only=False, writable=True)


def _values(series: Any, *, keeps_nan: bool) -> list[Any]:
    import numpy as np
    import pandas as pd

    values: list[Any] = series.tolist()
    if series.dtype.kind not in "iufb":
        values = [
            each.to_pydatetime()
            if isinstance(each, pd.Timestamp)
            else each.item()
            if isinstance(each, np.generic)
            else each
            for each in values
        ]
    for at in series.isna().to_numpy().nonzero()[0]:
        values[at] = float("nan") if keeps_nan else None
    return values


@contextmanager
def _script_errors() -> Iterator[None]:
    try:
        yield
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == _FILE_NAME]
        place = f" (line {lines[-1]} of the script)" if lines else ""
        raise UsqlError(f"PythonException: {type(error).__name__}: {error}{place}") from error


def _restore_old_names() -> None:
    """Scripts were written for the pandas and NumPy of Python 3.5. These names have gone since, and had one meaning."""
    import numpy as np
    import pandas as pd

    def append(self: Any, other: Any, ignore_index: bool = False) -> Any:
        items = other if isinstance(other, list) else [other]
        is_row = [isinstance(self, pd.DataFrame) and isinstance(each, (dict, pd.Series)) for each in items]
        parts = [pd.DataFrame([each]) if row else each for each, row in zip(items, is_row)]
        return pd.concat([self, *parts], ignore_index=ignore_index)

    def as_matrix(self: Any, columns: Any = None) -> Any:
        return (self if columns is None else self[list(columns)]).to_numpy()

    old_names: list[tuple[Any, dict[str, Any]]] = [
        (np, {"int": int, "float": float, "object": object, "str": str, "bool": bool}),
        (np, {"NaN": np.nan, "Inf": np.inf, "float_": np.float64}),
        *(
            (each, {"append": append, "as_matrix": as_matrix, "iteritems": each.items})
            for each in (pd.DataFrame, pd.Series)
        ),
    ]
    for owner, names in old_names:
        for name in names.keys() - set(dir(owner)):
            setattr(owner, name, names[name])
