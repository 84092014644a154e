// System.Xml: readers, writers and XmlDocument.
import { type LibraryTypes, type Rows, type Tables, forEach, inPython, same } from '../member.js';
import { enumOf, heldAs, inFormats } from './formats-types.js';
import { XML_LINQ_ROWS, XML_LINQ_TYPES } from './xml-linq.js';

const LEAVES = 'Text CDataSection Comment Whitespace SignificantWhitespace Declaration ProcessingInstruction';

export const XML_TYPES: LibraryTypes = {
  ...inFormats('System.Xml', {
    XmlReader: ['IDisposable'],
    XmlTextReader: ['XmlReader'],
    XmlReaderSettings: [],
    XmlWriter: ['IDisposable'],
    XmlTextWriter: ['XmlWriter'],
    XmlWriterSettings: [],
    XmlConvert: [],
    XmlException: ['SystemException'],
    XmlNode: ['IEnumerable<XmlNode>'],
    ...Object.fromEntries(`Document Element Attribute ${LEAVES}`.split(' ').map((name) => [`Xml${name}`, ['XmlNode']])),
    XmlNodeList: ['IEnumerable<XmlNode>'],
    XmlAttributeCollection: ['IEnumerable<XmlAttribute>'],
    XmlNamespaceManager: [],
    // Names are not interned, and nothing outside a document is read, so these two hold nothing.
    XmlNameTable: heldAs('None'),
    NameTable: heldAs('None', 'XmlNameTable'),
    XmlResolver: heldAs('None'),
    XmlNodeType: enumOf(`None Element Attribute Text CDATA EntityReference Entity ProcessingInstruction Comment Document
      DocumentType DocumentFragment Notation Whitespace SignificantWhitespace EndElement EndEntity XmlDeclaration`),
    ConformanceLevel: enumOf('Auto Fragment Document'),
    DtdProcessing: enumOf('Prohibit Ignore Parse'),
    NewLineHandling: enumOf('Replace Entitize None'),
    ReadState: enumOf('Initial Interactive Error EndOfFile Closed'),
    WhitespaceHandling: enumOf('All Significant None'),
    XmlFormatting: { ...enumOf('None Indented'), clr: 'System.Xml.Formatting' },
  }),
  ...inFormats('System.Xml.XPath', { XPathException: ['SystemException'] }),
  ...XML_LINQ_TYPES,
};

const typed = (type: string, names: string): Rows => forEach(names.split(' '), (name) => same(`${name}: ${type}`));
const settable = (type: string, names: string): Rows => typed(`${type} { set }`, names);

const NAME = 'string name, string? ns = default';
const ANY_NAME = 'string name = default, string ns = default';
const NAMES = 'Name LocalName Prefix NamespaceURI';
const RESOLVER = settable('XmlResolver?', 'XmlResolver');
const PREFIXES = 'XmlNamespaceManager? namespaces = default';

const CONTENTS = {
  String: 'string',
  Boolean: 'bool',
  Int: 'int',
  Long: 'long',
  Float: 'float',
  Double: 'double',
  Decimal: 'decimal',
  DateTime: 'DateTime',
};
const CONVERSIONS = {
  Boolean: 'bool',
  Char: 'char',
  Byte: 'byte',
  Int16: 'short',
  Int32: 'int',
  Int64: 'long',
  UInt32: 'uint',
  UInt64: 'ulong',
  Single: 'float',
  Double: 'double',
  Decimal: 'decimal',
  Guid: 'Guid',
  TimeSpan: 'TimeSpan',
  DateTimeOffset: 'DateTimeOffset',
};

/** The overloads of a method that takes a name: alone, with its namespace, and with a prefix too. */
const qualified = (method: string, python: string, result: string, value = ''): Rows => {
  const [parameter, argument] = value ? [`, string? ${value}`, `, ${value}`] : ['', ''];
  return inPython({
    [`${method}(string name${parameter}): ${result}`]: `this.${python}(name${argument})`,
    [`${method}(string name, string? ns${parameter}): ${result}`]: `this.${python}(name${argument}, ns)`,
    [`${method}(string? prefix, string name, string? ns${parameter}): ${result}`]: `this.${python}(name${argument}, ns, prefix)`,
  });
};

export const XML_ROWS: Tables = {
  XmlException: same(
    'new(string? message = default, Exception? innerException = default)',
    'LineNumber: int',
    'LinePosition: int',
  ),
  XmlReaderSettings: {
    ...same('new()', 'ConformanceLevel: ConformanceLevel { set }', 'DtdProcessing: DtdProcessing { set }'),
    ...settable('bool', 'CheckCharacters CloseInput IgnoreComments IgnoreProcessingInstructions IgnoreWhitespace'),
    ...RESOLVER,
  },
  XmlReader: {
    ...forEach(['Stream', 'TextReader', 'string'], (source) =>
      same(`static Create(${source} input, XmlReaderSettings? settings = default): XmlReader`),
    ),
    ...typed('string', `${NAMES} Value`),
    ...typed('bool', 'IsEmptyElement HasValue HasAttributes EOF'),
    ...typed('int', 'Depth AttributeCount'),
    ...same('NodeType: XmlNodeType', 'ReadState: ReadState', 'Read(): bool', 'Skip(): void', 'Close(): void'),
    ...same(`GetAttribute(${NAME}): string?`, 'GetAttribute(int i): string', `MoveToAttribute(${NAME}): bool`),
    ...same('MoveToAttribute(int i): void', 'MoveToFirstAttribute(): bool', 'MoveToNextAttribute(): bool'),
    ...same('MoveToElement(): bool', 'MoveToContent(): XmlNodeType', `IsStartElement(${ANY_NAME}): bool`),
    ...same(`ReadStartElement(${ANY_NAME}): void`, 'ReadEndElement(): void', `ReadElementString(${ANY_NAME}): string`),
    ...forEach(['Following', 'Descendant', 'NextSibling'], (axis) => same(`ReadTo${axis}(${NAME}): bool`)),
    ...same('ReadString(): string', 'ReadInnerXml(): string', 'ReadOuterXml(): string', 'ReadSubtree(): XmlReader'),
    ...forEach(Object.entries(CONTENTS), ([name, type]) =>
      inPython({
        [`ReadContentAs${name}(): ${type}`]: `this.read_content_as("${type}")`,
        [`ReadElementContentAs${name}(): ${type}`]: `this.read_element_content_as("${type}")`,
      }),
    ),
    ...inPython({
      'this[string name]: string?': 'this.get_attribute(name)',
      'this[string name, string ns]: string?': 'this.get_attribute(name, ns)',
      'this[int i]: string': 'this.get_attribute(i)',
      'NameTable: XmlNameTable': 'None',
    }),
  },
  XmlTextReader: {
    ...forEach(['Stream', 'TextReader', 'string'], (source) => same(`new(${source} input)`)),
    ...same('WhitespaceHandling: WhitespaceHandling { set }', 'DtdProcessing: DtdProcessing { set }'),
    ...settable('bool', 'Normalization'),
    ...RESOLVER,
  },
  XmlWriterSettings: {
    ...same('new()', 'ConformanceLevel: ConformanceLevel { set }', 'NewLineHandling: NewLineHandling { set }'),
    ...settable('bool', 'CheckCharacters CloseOutput Indent NewLineOnAttributes OmitXmlDeclaration'),
    ...settable('string', 'IndentChars NewLineChars'),
    ...settable('Encoding', 'Encoding'),
  },
  XmlWriter: {
    ...forEach(['Stream', 'TextWriter', 'StringBuilder'], (target) =>
      same(`static Create(${target} output, XmlWriterSettings? settings = default): XmlWriter`),
    ),
    ...qualified('WriteStartElement', 'write_start_element', 'void'),
    ...qualified('WriteStartAttribute', 'write_start_attribute', 'void'),
    ...qualified('WriteElementString', 'write_element_string', 'void', 'value'),
    ...qualified('WriteAttributeString', 'write_attribute_string', 'void', 'value'),
    ...forEach(['EndDocument', 'EndElement', 'FullEndElement', 'EndAttribute'], (part) => same(`Write${part}(): void`)),
    ...forEach(['String', 'CData', 'Comment', 'Raw'], (part) => same(`Write${part}(string? text): void`)),
    ...same('WriteStartDocument(bool standalone = default): void', 'WriteValue(object value): void'),
    ...same('WriteProcessingInstruction(string name, string? text): void', 'Flush(): void', 'Close(): void'),
    ...same('WriteBase64(byte[] buffer, int index, int count): void'),
    ...inPython({
      'WriteWhitespace(string? ws): void': 'this.write_string(ws)',
      'WriteAttributes(XmlReader reader, bool defattr): void': 'this.write_attributes(reader)',
      'WriteNode(XmlReader reader, bool defattr): void': 'this.write_node(reader)',
    }),
  },
  XmlTextWriter: {
    ...same('new(TextWriter w)', 'new(Stream w, Encoding? encoding)', 'Formatting: XmlFormatting { set }'),
    ...same('Indentation: int { set }', 'IndentChar: char { set }'),
  },
  XmlConvert: {
    ...same('static ToString(object value): string', 'static IsXmlChar(char ch): bool'),
    ...same('static EncodeLocalName(string? name): string?', 'static DecodeName(string? name): string?'),
    ...forEach(Object.entries(CONVERSIONS), ([name, type]) =>
      inPython({ [`static To${name}(string s): ${type}`]: `formats.XmlConvert.parse(s, "${type}")` }),
    ),
  },
  NameTable: inPython({ 'new()': 'None' }),
  XmlNamespaceManager: {
    ...same('AddNamespace(string prefix, string uri): void'),
    ...inPython({
      'new(XmlNameTable nameTable)': 'formats.XmlNamespaceManager()',
      'HasNamespace(string prefix): bool': 'prefix in this',
    }),
  },
  XmlNodeList: {
    ...same('this[int i]: XmlNode?'),
    ...inPython({ 'Count: int': 'len(this)', 'Item(int index): XmlNode?': 'this[index]' }),
  },
  XmlAttributeCollection: {
    ...same('this[int i]: XmlAttribute', `GetNamedItem(${NAME}): XmlNode?`),
    ...same('Append(XmlAttribute node): XmlAttribute', 'Remove(XmlAttribute? node): XmlAttribute?'),
    ...inPython({
      'Count: int': 'len(this)',
      'this[string name]: XmlAttribute?': 'this.get_named_item(name)',
      'this[string name, string ns]: XmlAttribute?': 'this.get_named_item(name, ns)',
    }),
  },
  XmlNode: {
    ...typed('string', `${NAMES} OuterXml`),
    ...settable('string', 'InnerText InnerXml'),
    ...typed('XmlNode?', 'ParentNode FirstChild LastChild NextSibling PreviousSibling'),
    ...same('Value: string? { set }', 'NodeType: XmlNodeType', 'ChildNodes: XmlNodeList', 'HasChildNodes: bool'),
    ...same('Attributes: XmlAttributeCollection?', 'OwnerDocument: XmlDocument?', 'CloneNode(bool deep): XmlNode'),
    ...same(
      `SelectNodes(string xpath, ${PREFIXES}): XmlNodeList`,
      `SelectSingleNode(string xpath, ${PREFIXES}): XmlNode?`,
    ),
    ...forEach(['AppendChild', 'PrependChild', 'RemoveChild'], (name) => same(`${name}(XmlNode child): XmlNode`)),
    ...forEach(['InsertBefore', 'InsertAfter', 'ReplaceChild'], (name) =>
      same(`${name}(XmlNode newChild, XmlNode? refChild): XmlNode`),
    ),
    ...same('RemoveAll(): void', 'WriteTo(XmlWriter w): void', 'WriteContentTo(XmlWriter w): void'),
    ...inPython({
      'this[string name]: XmlElement?': 'this.child(name)',
      'this[string name, string ns]: XmlElement?': 'this.child(name, ns)',
      'Clone(): XmlNode': 'this.clone_node(True)',
    }),
  },
  XmlElement: {
    ...same(`GetAttribute(${NAME}): string`, `GetAttributeNode(${NAME}): XmlAttribute?`, `HasAttribute(${NAME}): bool`),
    ...same('SetAttribute(string name, string? value): void', `RemoveAttribute(${NAME}): void`),
    ...same(`GetElementsByTagName(${NAME}): XmlNodeList`, 'HasAttributes: bool', 'IsEmpty: bool'),
    ...inPython({
      'SetAttribute(string name, string? ns, string? value): void': 'this.set_attribute(name, value, ns)',
      'SetAttributeNode(XmlAttribute node): XmlAttribute': 'this.attributes.append(node)',
    }),
  },
  XmlAttribute: same('OwnerElement: XmlElement?'),
  XmlDocument: {
    ...same('new()', 'DocumentElement: XmlElement?', 'PreserveWhitespace: bool { set }', 'LoadXml(string xml): void'),
    ...forEach(['Stream', 'TextReader', 'XmlReader', 'string'], (source) => same(`Load(${source} source): void`)),
    ...forEach(['Stream', 'TextWriter', 'XmlWriter'], (target) => same(`Save(${target} output): void`)),
    ...qualified('CreateElement', 'create_element', 'XmlElement'),
    ...qualified('CreateAttribute', 'create_attribute', 'XmlAttribute'),
    ...same('CreateTextNode(string? text): XmlText', 'CreateCDataSection(string? data): XmlCDataSection'),
    ...same('CreateComment(string? data): XmlComment', 'ImportNode(XmlNode node, bool deep): XmlNode'),
    ...same('CreateProcessingInstruction(string target, string? data): XmlProcessingInstruction'),
    ...same('CreateXmlDeclaration(string version, string? encoding, string? standalone): XmlDeclaration'),
    ...same(`GetElementsByTagName(${NAME}): XmlNodeList`),
    ...inPython({ 'NameTable: XmlNameTable': 'None' }),
    ...RESOLVER,
  },
  ...XML_LINQ_ROWS,
};
