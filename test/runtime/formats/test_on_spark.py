"""The sample library as operators of a job, Avro files from Apache's own writer, and Spark's forms for JSON."""

import json

import pytest
import usql
from usql import formats

FIELDS = [
    {"name": "id", "type": "int"},
    {"name": "name", "type": ["null", "string"]},
    {"name": "score", "type": "double"},
    {"name": "Body", "type": "bytes"},
    {"name": "tags", "type": {"type": "map", "values": "long"}},
    {"name": "rest", "type": {"type": "array", "items": {"type": "enum", "name": "E", "symbols": ["A", "B"]}}},
]
COLUMNS = {"id": "int", "name": "string", "score": "double", "Body": "byte[]", "tags": "SQL.MAP<string, long?>"}
ROWS = [(-n, f"é😀{n}" if n % 3 else None, n / 4, bytes([n % 256]), {"k": n << 40}) for n in range(40)]


def schema_of(fields):
    return json.dumps({"type": "record", "name": "Event", "namespace": "test", "fields": fields})


def avro_file(spark, codec):
    java = spark._jvm
    avro, stream = java.org.apache.avro, java.java.io.ByteArrayOutputStream()
    schema = avro.Schema.Parser().parse(schema_of(FIELDS))
    writer = avro.file.DataFileWriter(avro.generic.GenericDatumWriter(schema)).setSyncInterval(128)
    writer.setCodec(avro.file.CodecFactory.fromString(codec)).create(schema, stream)
    values = [(a, b and {"string": b}, c, d.decode("latin-1"), e, ["B", "A"]) for a, b, c, d, e in ROWS]
    text = "\n".join(json.dumps({field["name"]: each for field, each in zip(FIELDS, row)}) for row in values)
    decoder, reader = avro.io.DecoderFactory.get().jsonDecoder(schema, text), avro.generic.GenericDatumReader(schema)
    for _ in ROWS:
        writer.append(reader.read(None, decoder))
    writer.close()
    return bytes(stream.toByteArray())


def through(make):
    return lambda spark, path, columns, **options: usql.extract(spark, path, make, columns, **options)


def test_avro_extractors_read_each_codec(lake):
    for codec in ("null", "deflate", "snappy"):
        lake.put(f"in/{codec}.avro", avro_file(lake.spark, codec))
    lake.put("in/empty.avro", b"")
    schema = schema_of(FIELDS)
    rows = lake.rows("/in/{*}.avro", COLUMNS, extract=through(lambda: formats.HadoopAvroExtractor(schema)))
    assert sorted(rows, key=lambda row: -row[0]) == [row for row in ROWS for _ in range(3)]


def test_avro_is_read_through_the_given_schema(lake):
    lake.put("a.avro", avro_file(lake.spark, "deflate"))
    schema = schema_of(
        [{"name": "key", "aliases": ["id"], "type": "double"}, {"name": "new", "type": "string", "default": "x"}]
    )
    rows = lake.rows(
        "/a.avro", {"key": "double", "new": "string"}, extract=through(lambda: formats.AvroExtractor(schema))
    )
    assert rows == [(float(row[0]), "x") for row in ROWS]


def test_a_damaged_avro_file_is_named(lake):
    lake.put("a.avro", avro_file(lake.spark, "null")[:-30])
    extract = through(lambda: formats.AvroExtractor(None, True))
    line, cause = lake.failure(lambda: lake.extracted("/a.avro", {"id": "int"}, extract=extract))
    assert line == 7
    assert "AvroException" in cause
    assert "a.avro" in cause


ORDERS = """\ufeff[{"orders": [
    {"id": "12", "name": "é\\n😀", "price": 2.5, "paid": true, "at": "2019-02-03T04:05:06.25", "total": 14.70}, 7,
    {"id": 2.5, "name": null, "Price": 1, 'paid': "False"} /* last */
]}, {"orders": {"id": 9}}, {}]"""
ORDER = {"id": "int", "name": "string", "price": "double?", "paid": "bool", "at": "DateTime?", "total": "decimal"}


def test_sparks_json_forms_give_what_the_library_gives(lake):
    lake.put("orders.json", ORDERS)

    def job():
        ours = usql.extract(lake.spark, "/orders.json", lambda: formats.JsonExtractor("orders[*]"), ORDER)
        native = usql.extract_json(lake.spark, "/orders.json", ORDER, "orders[*]")
        usql.output(ours.orderBy("id"), "/out/ours.json", formats.JsonOutputter, types=ORDER)
        usql.output_json(native.orderBy("id"), "/out/native.json", types=ORDER)

    lake.run(job)
    expected = (
        '[{"id":2,"paid":false,"total":0.0},'
        '{"id":12,"name":"é\\n😀","price":2.5,"paid":true,"at":"2019-02-03T04:05:06.25","total":14.7}]'
    )
    assert lake.files("out") == {"ours.json": expected.encode(), "native.json": expected.encode()}


@pytest.mark.parametrize(
    ("text", "problem"), [('{"id": 1}\n{"id": 2}', "JsonReaderException"), ('{"id": "x"}', "is not a valid int")]
)
def test_sparks_json_reader_fails_where_the_library_does(lake, text, problem):
    lake.put("a.json", text)
    line, cause = lake.failure(lambda: lake.extracted("/a.json", {"id": "int"}, extract=usql.extract_json))
    assert line == 7
    assert problem in cause
