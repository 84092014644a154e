"""What translated C# finds in `usql.formats`."""

# ruff: noqa: F401
from .newtonsoft.containers import JArray, JObject, JProperty, load_token, parse_token
from .newtonsoft.contracts import CamelCasePropertyNamesContractResolver, JsonSerializerSettings, StringEnumConverter
from .newtonsoft.convert import JsonConvert, JsonSerializer, token_from_object, token_to_object
from .newtonsoft.extensions import from_json_token, json_children, json_member, json_value, json_values
from .newtonsoft.reader import JsonTextReader
from .newtonsoft.scalars import JsonException, JsonReaderException, JsonSerializationException, JsonWriterException
from .newtonsoft.tokens import JContainer, JToken, JValue
from .newtonsoft.writer import JsonTextWriter
from .samples.binary_formats import AvroExtractor, HadoopAvroExtractor, ImageExtractor, ImageOutputter
from .samples.json_formats import (
    JsonExtractor,
    JsonFunctions,
    JsonOutputter,
    MultiLevelJsonExtractor,
    PathNotFoundException,
)
from .samples.xml_formats import XmlApplier, XmlDomExtractor, XmlExtractor, XmlOutputter, XPath
from .tables import *
from .tables import FULL_NAMES
from .xml.convert import XmlConvert
from .xml.document import XmlDocument
from .xml.dom import (
    XmlAttribute,
    XmlCDataSection,
    XmlComment,
    XmlDeclaration,
    XmlElement,
    XmlNode,
    XmlProcessingInstruction,
    XmlSignificantWhitespace,
    XmlText,
    XmlWhitespace,
)
from .xml.dom_lists import XmlAttributeCollection, XmlNamespaceManager, XmlNodeList
from .xml.linq import XContainer, XDocument, XElement, read_xml_node
from .xml.linq_extensions import along, from_xml_node, remove_nodes, xpath_elements, xpath_evaluate
from .xml.linq_nodes import XAttribute, XCData, XComment, XDeclaration, XNode, XObject, XProcessingInstruction, XText
from .xml.names import XName
from .xml.reader import XmlReader, XmlReaderSettings, XmlTextReader
from .xml.scanner import XmlException
from .xml.writer import XmlTextWriter, XmlWriter, XmlWriterSettings
from .xml.xpath_values import XPathException

for _name, _full_name in FULL_NAMES.items():
    globals()[_name]._name_ = _full_name
