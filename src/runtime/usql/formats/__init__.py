"""JSON, XML and Avro: Json.NET, System.Xml and Microsoft's sample library for translated C#, and Spark's own forms."""

from .spark_json import extract_json, output_json

__all__ = ["extract_json", "output_json"]
