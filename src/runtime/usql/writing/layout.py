"""What it takes to read an output again."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from pyspark.sql import DataFrame
from pyspark.sql.types import StructField

from ..paths import Location


class Layout(NamedTuple):
    location: Location
    line: int
    rows: DataFrame
    # The columns that the files hold.
    fields: list[StructField]
    # The arguments for `extract_text`, or None for Parquet.
    text_options: Mapping[str, Any] | None
