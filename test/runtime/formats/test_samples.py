"""The sample library, called as the runtime calls an operator."""

from decimal import Decimal

import pytest
from usql import formats, net, operators


def source(data):
    data = data.encode() if isinstance(data, str) else data
    return net.initialize(operators.IUnstructuredReader(), base_stream=net.MemoryStream(data), length=len(data))


def buffer(columns, *values):
    row = operators.IUpdatableRow(operators.ISchema(columns))
    for at, value in enumerate(values):
        row.set(at, value)
    return row


def cells(rows):
    return [tuple(row.get(column.name) for column in row.schema) for row in rows]


def extracted(extractor, data, **columns):
    return cells(extractor.extract(source(data), buffer(columns)))


def written(outputter, columns, rows):
    stream = net.MemoryStream()
    target = operators.IUnstructuredWriter(stream)
    for row in rows:
        outputter.output(buffer(columns, *row).as_read_only(), target)
    outputter.close()
    return bytes(stream.to_array())


def as_dict(found):
    return {pair.key: pair.value for pair in found}


def test_json_extractor_takes_each_outermost_object():
    text = '\ufeff[{"n": "12", "s": 2.10}, 5, [{"s": true, "d": 1.50}], {"d": null, "s": {"a": []}, "N": 3}]'
    assert extracted(formats.JsonExtractor(), text, n="int", s="string", d="decimal?") == [
        (12, "2.1", None),
        (0, "true", Decimal("1.5")),
        (0, '{\r\n  "a": []\r\n}', None),
    ]


def test_json_extractor_reads_across_the_ends_of_its_buffer():
    text = "[" + ",".join(f'{{"n": {n}, "s": "{"é" * (n % 97)}\\n"}}' for n in range(5000)) + "]"
    assert extracted(formats.JsonExtractor(), text, n="long", s="string") == [
        (n, "é" * (n % 97) + "\n") for n in range(5000)
    ]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ('{"n": 1}\n{"n": 2}', "Additional text encountered .* line 2"),
        ('{"n": "x"}', "The String at 'n' cannot be read as int"),
        ('{"n": null}', "The Null at 'n' cannot be read as int"),
        ('{"n": [', "Unexpected end of content"),
    ],
)
def test_json_extractor_fails_where_the_library_does(text, problem):
    with pytest.raises(formats.JsonException, match=problem):
        extracted(formats.JsonExtractor(), text, n="int")


def test_multi_level_extractor_looks_in_ancestors():
    text = '{"site": "A", "lines": [{"no": 1, "parts": [{"id": "x"}, {"id": "y", "no": null}, 3]}]}'
    paths = ["site", "no", "id", "nowhere"]
    columns = {"a": "string", "b": "int?", "c": "string", "d": "string"}
    lenient = formats.MultiLevelJsonExtractor("lines[*].parts[*]", True, paths)
    assert extracted(lenient, text, **columns) == [("A", 1, "x", None), ("A", None, "y", None)]
    with pytest.raises(formats.PathNotFoundException, match="nowhere"):
        extracted(formats.MultiLevelJsonExtractor("lines[*]", False, ["nowhere"]), text, a="string")


def test_json_tuple_is_keyed_by_path():
    text = '{"a b": 1.0, "at": "2019-02-03T04:05:06.500Z", "items": [{"sku": "x"}, {"sku": null}]}'
    tuple_of = formats.JsonFunctions.json_tuple
    assert as_dict(tuple_of(text, "at", "['a b']", "..sku")) == {
        "['a b']": "1.0",
        "at": "2019-02-03T04:05:06.5Z",
        "items[0].sku": "x",
        "items[1].sku": None,
    }
    assert as_dict(tuple_of('["1", 2.0]', of=net.type_of("int?"))) == {"[0]": 1, "[1]": 2}
    assert as_dict(tuple_of(None)) == as_dict(tuple_of("")) == {}


def test_json_outputter_leaves_out_nulls():
    columns = {"n": "long?", "f": "float", "at": "DateTime?", "b": "byte[]", 'say "hi"': "string"}
    rows = [(1, 1.100000023841858, net.DateTime(2019, 2, 3), bytearray(b"hi"), "é\n"), (None, 9.0, None, None, None)]
    assert written(formats.JsonOutputter(), columns, rows).decode() == (
        '[{"n":1,"f":1.1,"at":"2019-02-03T00:00:00","b":"aGk=","say \\"hi\\"":"é\\n"},{"f":9.0}]'
    )
    assert written(formats.JsonOutputter(), columns, []) == b""


PLANTS = """<all xmlns:g="urn:g">
  <bed label="A &amp; B"><plant><name>Fern</name><name>Moss &amp; <b>more</b><i></i></name><note/></plant></bed>
  <bed><plant><g:size>2</g:size><name>a
b</name></plant></bed>
</all>"""


def test_xml_extractor_goes_by_element_name():
    extractor = formats.XmlExtractor("plant", net.SqlMap({"name": "Name", "g:size": "Size"}))
    assert extracted(extractor, PLANTS, Name="string", note="string", Size="string") == [
        ("Moss &amp; <b>more</b><i />", "", None),
        ("a\r\nb", None, "2"),
    ]
    with pytest.raises(net.ArgumentException, match="only strings"):
        extracted(extractor, PLANTS, Name="int")


def test_xml_dom_extractor_and_applier_go_by_xpath():
    paths = net.SqlMap({"../@label": "Bed", "x:size": "Size"})
    extractor = formats.XmlDomExtractor("bed/plant", paths, net.SqlMap({"x": "urn:g"}))
    assert extracted(extractor, PLANTS.encode("utf-16"), name="string", Bed="string", Size="string") == [
        ("Fern", "A &amp; B", None),
        ("a\nb", None, "2"),
    ]
    applier = formats.XmlApplier("xml", "//plant", net.SqlMap({"name[2]": "Second"}))
    rows = applier.apply(buffer({"xml": "string"}, PLANTS).as_read_only(), buffer({"Second": "string"}))
    assert cells(rows) == [("Moss &amp; <b>more</b><i></i>",), (None,)]


def test_xpath_functions():
    assert formats.XPath.evaluate(PLANTS, "//@label") == ["A & B"]
    assert formats.XPath.evaluate(PLANTS, ["//name", "all/bed[2]//name/text()"]) == [[], ["a\nb"]]
    assert formats.XPath.find_nodes(PLANTS, "//note | //@label") == ["A &amp; B", ""]
    assert formats.XPath.find_nodes(None, "a") == []


def test_xml_outputter_writes_fragments():
    outputter = formats.XmlOutputter("row", net.SqlMap({"a": "first"}))
    text = written(outputter, {"a": "string", "b": "string"}, [("<1>", ""), (None, None)])
    assert text.decode() == "\ufeff<row><first>&lt;1&gt;</first><b /></row><row />"


def test_entities_are_bounded_and_never_fetched(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("secret")
    with pytest.raises(formats.XmlException, match="External entities are never read"):
        formats.XPath.find_nodes(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{secret.as_uri()}">]><a>&e;</a>', "a")
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    assert formats.XPath.find_nodes(f'<!DOCTYPE a [<!ENTITY e0 "x">{entities}]><a>&e1;</a>', "a") == ["x" * 10]
    with pytest.raises(formats.XmlException, match="MaxCharactersFromEntities"):
        formats.XPath.find_nodes(f'<!DOCTYPE a [<!ENTITY e0 "x">{entities}]><a>&e9;</a>', "a")


def test_images_are_whole_files():
    data = bytes(range(256))
    assert extracted(formats.ImageExtractor(), data, ImgData="byte[]") == [(data,)]
    assert written(formats.ImageOutputter(), {"ImgData": "byte[]"}, [(bytearray(data),)]) == data
