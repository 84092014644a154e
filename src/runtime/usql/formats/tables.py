"""The enums, and each type's name in .NET. Made from src/dotnet by `npm run generate`."""

from ..net import Enum


class Formatting(Enum):
    None_ = 0
    Indented = 1


class JsonToken(Enum):
    None_ = 0
    StartObject = 1
    StartArray = 2
    StartConstructor = 3
    PropertyName = 4
    Comment = 5
    Raw = 6
    Integer = 7
    Float = 8
    String = 9
    Boolean = 10
    Null = 11
    Undefined = 12
    EndObject = 13
    EndArray = 14
    EndConstructor = 15
    Date = 16
    Bytes = 17


class DateParseHandling(Enum):
    None_ = 0
    DateTime = 1
    DateTimeOffset = 2


class DateTimeZoneHandling(Enum):
    Local = 0
    Utc = 1
    Unspecified = 2
    RoundtripKind = 3


class DefaultValueHandling(Enum):
    Include = 0
    Ignore = 1
    Populate = 2
    IgnoreAndPopulate = 3


class FloatParseHandling(Enum):
    Double = 0
    Decimal = 1


class MissingMemberHandling(Enum):
    Ignore = 0
    Error = 1


class NullValueHandling(Enum):
    Include = 0
    Ignore = 1


class ReferenceLoopHandling(Enum):
    Error = 0
    Ignore = 1


class Required(Enum):
    Default = 0
    AllowNull = 1
    Always = 2
    DisallowNull = 3


class StringEscapeHandling(Enum):
    Default = 0
    EscapeNonAscii = 1
    EscapeHtml = 2


class JTokenType(Enum):
    None_ = 0
    Object = 1
    Array = 2
    Constructor = 3
    Property = 4
    Comment = 5
    Integer = 6
    Float = 7
    String = 8
    Boolean = 9
    Null = 10
    Undefined = 11
    Date = 12
    Raw = 13
    Bytes = 14
    Guid = 15
    Uri = 16
    TimeSpan = 17


class XmlNodeType(Enum):
    None_ = 0
    Element = 1
    Attribute = 2
    Text = 3
    CDATA = 4
    EntityReference = 5
    Entity = 6
    ProcessingInstruction = 7
    Comment = 8
    Document = 9
    DocumentType = 10
    DocumentFragment = 11
    Notation = 12
    Whitespace = 13
    SignificantWhitespace = 14
    EndElement = 15
    EndEntity = 16
    XmlDeclaration = 17


class ConformanceLevel(Enum):
    Auto = 0
    Fragment = 1
    Document = 2


class DtdProcessing(Enum):
    Prohibit = 0
    Ignore = 1
    Parse = 2


class NewLineHandling(Enum):
    Replace = 0
    Entitize = 1
    None_ = 2


class ReadState(Enum):
    Initial = 0
    Interactive = 1
    Error = 2
    EndOfFile = 3
    Closed = 4


class WhitespaceHandling(Enum):
    All = 0
    Significant = 1
    None_ = 2


class XmlFormatting(Enum):
    None_ = 0
    Indented = 1


class LoadOptions(Enum):
    None_ = 0
    PreserveWhitespace = 1
    SetBaseUri = 2
    SetLineInfo = 4


class SaveOptions(Enum):
    None_ = 0
    DisableFormatting = 1


FULL_NAMES = {
    "JsonConvert": "Newtonsoft.Json.JsonConvert",
    "JsonSerializerSettings": "Newtonsoft.Json.JsonSerializerSettings",
    "JsonSerializer": "Newtonsoft.Json.JsonSerializer",
    "JsonTextReader": "Newtonsoft.Json.JsonTextReader",
    "JsonTextWriter": "Newtonsoft.Json.JsonTextWriter",
    "JsonException": "Newtonsoft.Json.JsonException",
    "JsonReaderException": "Newtonsoft.Json.JsonReaderException",
    "JsonWriterException": "Newtonsoft.Json.JsonWriterException",
    "JsonSerializationException": "Newtonsoft.Json.JsonSerializationException",
    "Formatting": "Newtonsoft.Json.Formatting",
    "JsonToken": "Newtonsoft.Json.JsonToken",
    "DateParseHandling": "Newtonsoft.Json.DateParseHandling",
    "DateTimeZoneHandling": "Newtonsoft.Json.DateTimeZoneHandling",
    "DefaultValueHandling": "Newtonsoft.Json.DefaultValueHandling",
    "FloatParseHandling": "Newtonsoft.Json.FloatParseHandling",
    "MissingMemberHandling": "Newtonsoft.Json.MissingMemberHandling",
    "NullValueHandling": "Newtonsoft.Json.NullValueHandling",
    "ReferenceLoopHandling": "Newtonsoft.Json.ReferenceLoopHandling",
    "Required": "Newtonsoft.Json.Required",
    "StringEscapeHandling": "Newtonsoft.Json.StringEscapeHandling",
    "StringEnumConverter": "Newtonsoft.Json.Converters.StringEnumConverter",
    "CamelCasePropertyNamesContractResolver": "Newtonsoft.Json.Serialization.CamelCasePropertyNamesContractResolver",
    "JToken": "Newtonsoft.Json.Linq.JToken",
    "JValue": "Newtonsoft.Json.Linq.JValue",
    "JContainer": "Newtonsoft.Json.Linq.JContainer",
    "JObject": "Newtonsoft.Json.Linq.JObject",
    "JArray": "Newtonsoft.Json.Linq.JArray",
    "JProperty": "Newtonsoft.Json.Linq.JProperty",
    "JTokenType": "Newtonsoft.Json.Linq.JTokenType",
    "XmlReader": "System.Xml.XmlReader",
    "XmlTextReader": "System.Xml.XmlTextReader",
    "XmlReaderSettings": "System.Xml.XmlReaderSettings",
    "XmlWriter": "System.Xml.XmlWriter",
    "XmlTextWriter": "System.Xml.XmlTextWriter",
    "XmlWriterSettings": "System.Xml.XmlWriterSettings",
    "XmlConvert": "System.Xml.XmlConvert",
    "XmlException": "System.Xml.XmlException",
    "XmlNode": "System.Xml.XmlNode",
    "XmlDocument": "System.Xml.XmlDocument",
    "XmlElement": "System.Xml.XmlElement",
    "XmlAttribute": "System.Xml.XmlAttribute",
    "XmlText": "System.Xml.XmlText",
    "XmlCDataSection": "System.Xml.XmlCDataSection",
    "XmlComment": "System.Xml.XmlComment",
    "XmlWhitespace": "System.Xml.XmlWhitespace",
    "XmlSignificantWhitespace": "System.Xml.XmlSignificantWhitespace",
    "XmlDeclaration": "System.Xml.XmlDeclaration",
    "XmlProcessingInstruction": "System.Xml.XmlProcessingInstruction",
    "XmlNodeList": "System.Xml.XmlNodeList",
    "XmlAttributeCollection": "System.Xml.XmlAttributeCollection",
    "XmlNamespaceManager": "System.Xml.XmlNamespaceManager",
    "XmlNodeType": "System.Xml.XmlNodeType",
    "ConformanceLevel": "System.Xml.ConformanceLevel",
    "DtdProcessing": "System.Xml.DtdProcessing",
    "NewLineHandling": "System.Xml.NewLineHandling",
    "ReadState": "System.Xml.ReadState",
    "WhitespaceHandling": "System.Xml.WhitespaceHandling",
    "XmlFormatting": "System.Xml.Formatting",
    "XPathException": "System.Xml.XPath.XPathException",
    "XObject": "System.Xml.Linq.XObject",
    "XAttribute": "System.Xml.Linq.XAttribute",
    "XNode": "System.Xml.Linq.XNode",
    "XText": "System.Xml.Linq.XText",
    "XCData": "System.Xml.Linq.XCData",
    "XComment": "System.Xml.Linq.XComment",
    "XProcessingInstruction": "System.Xml.Linq.XProcessingInstruction",
    "XContainer": "System.Xml.Linq.XContainer",
    "XElement": "System.Xml.Linq.XElement",
    "XDocument": "System.Xml.Linq.XDocument",
    "XDeclaration": "System.Xml.Linq.XDeclaration",
    "LoadOptions": "System.Xml.Linq.LoadOptions",
    "SaveOptions": "System.Xml.Linq.SaveOptions",
    "JsonExtractor": "Microsoft.Analytics.Samples.Formats.Json.JsonExtractor",
    "MultiLevelJsonExtractor": "Microsoft.Analytics.Samples.Formats.Json.MultiLevelJsonExtractor",
    "JsonOutputter": "Microsoft.Analytics.Samples.Formats.Json.JsonOutputter",
    "JsonFunctions": "Microsoft.Analytics.Samples.Formats.Json.JsonFunctions",
    "PathNotFoundException": "Microsoft.Analytics.Samples.Formats.Json.Exceptions.PathNotFoundException",
    "XmlExtractor": "Microsoft.Analytics.Samples.Formats.Xml.XmlExtractor",
    "XmlDomExtractor": "Microsoft.Analytics.Samples.Formats.Xml.XmlDomExtractor",
    "XmlApplier": "Microsoft.Analytics.Samples.Formats.Xml.XmlApplier",
    "XmlOutputter": "Microsoft.Analytics.Samples.Formats.Xml.XmlOutputter",
    "XPath": "Microsoft.Analytics.Samples.Formats.Xml.XPath",
    "AvroExtractor": "Microsoft.Analytics.Samples.Formats.ApacheAvro.AvroExtractor",
    "HadoopAvroExtractor": "Microsoft.Analytics.Samples.Formats.Avro.AvroExtractor",
    "ImageExtractor": "Cognition.Vision.ImageExtractor",
    "ImageOutputter": "Cognition.Vision.ImageOutputter",
}
