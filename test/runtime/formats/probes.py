"""The methods of Probe.cs, on usql.formats."""

import json
from typing import ClassVar

from usql import formats, net
from usql.formats.xml.xpath import evaluate


class Size(net.Enum):
    Small = 0
    Large = 4


class Line:
    __members__: ClassVar = {"Sku": ("sku", "string"), "n": ("units", "int"), "Weight": ("weight", "float?")}
    sku, units, weight = None, 0, None


class Order:
    __members__: ClassVar = {
        "Id": ("id", "long"),
        "Size": ("size", Size),
        "Tags": ("tags", "List<string>"),
        "Lines": ("lines", lambda: ("Array", Line)),
        "Prices": ("prices", "Dictionary<string, decimal?>"),
        "Due": ("due", "DateTime?", {"null_value_handling": 1}),
        "Extra": ("extra", "object"),
        "Count": ("count", "int"),
    }
    id, size, lines, prices, due, extra = 0, 0, None, None, None, None
    count = property(lambda self: -1 if self.tags is None else len(self.tags))

    def __init__(self):
        self.tags = ["new"]


def words(*values):
    return " ".join(map(net.to_string, values))


def json_text(text):
    return str(formats.parse_token(text)) + formats.parse_token(text).to_string(0)


def json_tokens(text):
    reader = formats.JsonTextReader(net.StringReader(text))
    return "\n".join(
        words(reader.token_type, reader.depth, reader.path, reader.value) for _ in iter(reader.read, False)
    )


def json_select(text, path):
    return "\n".join(f"{token.path}={token.to_string(0)}" for token in formats.parse_token(text).select_tokens(path))


def json_cast(text, to):
    value = formats.from_json_token(formats.parse_token(text), to)
    return formats.JsonConvert.serialize_object(value, of=net.type_of(to))


SETTINGS = {
    "n": ("null_value_handling", 1),
    "d": ("default_value_handling", 1),
    "m": ("missing_member_handling", 1),
    "i": ("formatting", 1),
    "u": ("date_time_zone_handling", 1),
    "h": ("string_escape_handling", 2),
    "c": ("contract_resolver", formats.CamelCasePropertyNamesContractResolver()),
    "e": ("converters", [formats.StringEnumConverter()]),
}


def json_round_trip(text, to, options):
    settings = net.initialize(formats.JsonSerializerSettings(), **dict(map(SETTINGS.get, options)))
    to = net.type_of(Order if to == "Order" else to)
    value = formats.JsonConvert.deserialize_object(text, to, settings)
    return formats.JsonConvert.serialize_object(value, settings=settings, of=to)


def stream_of(text):
    return net.MemoryStream(net.Encoding.utf8.get_bytes(text))


def saved(document):
    stream = net.MemoryStream()
    document.save(stream)
    return net.Encoding.utf8.get_string(stream.to_array())


def subtree(reader):
    with reader.read_subtree() as inner:
        return formats.XElement.load(inner)


MOVES = {
    "r": lambda r: r.read(),
    "s": lambda r: r.skip(),
    "c": lambda r: r.move_to_content(),
    "a": lambda r: r.name != "xml" and r.move_to_next_attribute(),
    "g": lambda r: r.get_attribute("k"),
    "f": lambda r: r.read_to_following("b"),
    "d": lambda r: r.read_to_descendant("b"),
    "n": lambda r: r.read_to_next_sibling("a"),
    "i": lambda r: r.read_inner_xml(),
    "o": lambda r: r.read_outer_xml(),
    "t": lambda r: r.read_string(),
    "x": lambda r: formats.read_xml_node(r) if r.node_type == formats.XmlNodeType.Element else None,
    "u": lambda r: subtree(r) if r.node_type == formats.XmlNodeType.Element else None,
}


def xml_moves(xml, moves):
    r = formats.XmlReader.create(stream_of(xml))
    return "\n".join(
        f"{words(MOVES[move](r))}|{words(r.node_type, r.depth, r.name, r.namespace_uri, r.is_empty_element, r.value)}"
        for move in moves
    )


def xml_dom(xml):
    document, writer = formats.XmlDocument(), net.StringWriter()
    document.load(stream_of(xml))
    document.save(writer)
    return "\n".join([document.outer_xml, document.document_element.inner_text, saved(document), str(writer)])


def xml_linq(xml):
    document = formats.XDocument.parse(xml)
    parts = [words(each.name, each.value, each.to_string(1)) for each in document.descendants()]
    return "\n".join([str(document), saved(document), *parts])


def xml_query(xml, path):
    document = formats.XmlDocument()
    document.load_xml(xml)
    result = evaluate(path, document.document_element, {"q": "urn:p"})
    if not isinstance(result, list):
        return words(result)
    return "\n".join(f"{node.name}={node.inner_xml}={node.value or ''}" for node in result)


STEPS = {
    "start": "write_start_element",
    "attribute": "write_attribute_string",
    "element": "write_element_string",
    "text": "write_string",
    "cdata": "write_c_data",
    "comment": "write_comment",
    "end": "write_end_element",
    "full": "write_full_end_element",
}


def xml_write(kind, script):
    text, settings = net.StringWriter(), formats.XmlWriterSettings()
    settings.indent, settings.omit_xml_declaration = "i" in kind, "o" in kind
    settings.conformance_level, settings.new_line_handling = 1 if "f" in kind else 2, int("e" in kind)
    if "l" in kind:
        writer = net.initialize(formats.XmlTextWriter(text), formatting=int(settings.indent))
    else:
        writer = formats.XmlWriter.create(text, settings)
    for step, *arguments in json.loads(script):
        getattr(writer, STEPS[step])(*arguments)
    writer.close()
    return str(text)


def xml_cast(text, to):
    return formats.XElement("a", net.box(formats.from_xml_node(formats.XElement("a", text), to), to)).value


def answer(probe, *arguments):
    try:
        return probe(*arguments)
    except net.Exception as error:
        return "throws " + ("JsonException" if isinstance(error, formats.JsonException) else type(error).__name__)
