"""JSON, XML and Avro: Json.NET, System.Xml and Microsoft's sample library for translated C#, and Spark's own forms."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .spark_json import extract_json, output_json

if TYPE_CHECKING:
    from .library import *

__all__ = ["extract_json", "output_json"]


def __getattr__(name: str) -> Any:
    """Loads the library on first use: most jobs and workers never need it, and its patterns are slow to compile."""
    if name.startswith("_"):
        raise AttributeError(name)
    globals()[name] = getattr(import_module(".library", __name__), name)
    return globals()[name]
