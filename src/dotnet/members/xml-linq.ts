// LINQ to XML. An XName and an XNamespace are held as their text.
import { type LibraryTypes, type Rows, type Tables, forEach, inPython, same } from '../member.js';
import { CAST_TYPES, enumOf, heldAs, inFormats } from './formats-types.js';

export const XML_LINQ_TYPES: LibraryTypes = inFormats('System.Xml.Linq', {
  XName: heldAs('str'),
  XNamespace: heldAs('str'),
  XObject: [],
  XAttribute: ['XObject'],
  XNode: ['XObject'],
  XText: ['XNode'],
  XCData: ['XText'],
  XComment: ['XNode'],
  XProcessingInstruction: ['XNode'],
  XContainer: ['XNode'],
  XElement: ['XContainer'],
  XDocument: ['XContainer'],
  XDeclaration: [],
  LoadOptions: enumOf('None PreserveWhitespace SetBaseUri SetLineInfo=4'),
  SaveOptions: enumOf('None DisableFormatting'),
});

const NAME = 'XName name = default';
const ELEMENTS = 'IEnumerable<XElement>';
const PREFIXES = 'XmlNamespaceManager? resolver = default';

const axes = (...names: string[]): Rows => forEach(names, (name) => same(`${name}(${NAME}): ${ELEMENTS}`));

/** Several pieces of content are passed as one list, which C# may also give as null. */
const takingContent = (methods: Readonly<Record<string, string>>): Rows =>
  forEach(Object.entries(methods), ([name, python]) => ({
    ...same(`${name}(object? content): void`),
    ...inPython({ [`${name}(params object[] content): void`]: `this.${python}(content)` }),
  }));

const text = (kind: string): Rows =>
  inPython({
    [`implicit(string text): ${kind}`]: 'text',
    [`operator ==(${kind}? a, ${kind}? b): bool`]: 'a == b',
    [`operator !=(${kind}? a, ${kind}? b): bool`]: 'a != b',
    'ToString(): string': 'this',
  });

const casts = (kind: string): Rows =>
  forEach(CAST_TYPES, (name) =>
    inPython({ [`explicit(${kind} node): ${name}`]: `formats.from_xml_node(node, "${name}")` }),
  );

const files = (kind: string): Rows => ({
  ...same(`static Parse(string text, LoadOptions options = default): ${kind}`, 'Save(XmlWriter output): void'),
  ...forEach(['Stream', 'TextReader', 'XmlReader', 'string'], (source) =>
    same(`static Load(${source} source, LoadOptions options = default): ${kind}`),
  ),
  ...forEach(['Stream', 'TextWriter'], (target) => same(`Save(${target} output, SaveOptions options = default): void`)),
  ...inPython({ [`new(${kind} other)`]: 'other.duplicate()' }),
});

const REMOVE = inPython({ 'Remove(): void': 'formats.remove_nodes(this)' });

export const XML_LINQ_ROWS: Tables = {
  XName: {
    ...text('XName'),
    ...inPython({
      'static Get(string name, string ns = default): XName': 'formats.XName.get(name, ns)',
      'LocalName: string': 'formats.XName.local_name(this)',
      'Namespace: XNamespace': 'formats.XName.namespace(this)',
      'NamespaceName: string': 'formats.XName.namespace(this)',
    }),
  },
  XNamespace: {
    ...text('XNamespace'),
    ...inPython({
      'static Get(string name): XNamespace': 'name',
      'static None: XNamespace': '""',
      'static Xml: XNamespace': '"http://www.w3.org/XML/1998/namespace"',
      'static Xmlns: XNamespace': '"http://www.w3.org/2000/xmlns/"',
      'NamespaceName: string': 'this',
      'GetName(string name): XName': 'formats.XName.get(name, this)',
      'operator +(XNamespace ns, string name): XName': 'formats.XName.get(name, ns)',
    }),
  },
  XObject: same(
    'Parent: XElement?',
    'Document: XDocument?',
    'NodeType: XmlNodeType',
    'Remove(): void',
    'ToString(): string',
  ),
  XAttribute: {
    ...same('new(XName name, object value)', 'Name: XName', 'Value: string { set }', 'SetValue(object value): void'),
    ...same('IsNamespaceDeclaration: bool'),
    ...casts('XAttribute'),
  },
  XNode: {
    ...same('NextNode: XNode?', 'PreviousNode: XNode?', 'WriteTo(XmlWriter writer): void'),
    ...same('NodesAfterSelf(): IEnumerable<XNode>', 'NodesBeforeSelf(): IEnumerable<XNode>'),
    ...same('ToString(SaveOptions options): string'),
    ...axes('Ancestors', 'ElementsAfterSelf', 'ElementsBeforeSelf'),
    ...takingContent({ AddAfterSelf: 'add_after_self', AddBeforeSelf: 'add_before_self', ReplaceWith: 'replace_with' }),
    ...inPython({
      'static ReadFrom(XmlReader reader): XNode': 'formats.read_xml_node(reader)',
      [`XPathSelectElements(string path, ${PREFIXES}): ${ELEMENTS}`]: 'formats.xpath_elements(this, path, resolver)',
      [`XPathSelectElement(string path, ${PREFIXES}): XElement?`]:
        'next(iter(formats.xpath_elements(this, path, resolver)), None)',
      [`XPathEvaluate(string path, ${PREFIXES}): object`]: 'formats.xpath_evaluate(this, path, resolver)',
    }),
  },
  XText: same('new(string value)', 'Value: string { set }'),
  XCData: same('new(string value)'),
  XComment: same('new(string value)', 'Value: string { set }'),
  XProcessingInstruction: same('new(string target, string data)'),
  XDeclaration: {
    ...same('new(string? version, string? encoding, string? standalone)', 'ToString(): string'),
    ...forEach(['Version', 'Encoding', 'Standalone'], (name) => same(`${name}: string? { set }`)),
  },
  XContainer: {
    ...same('FirstNode: XNode?', 'LastNode: XNode?', 'Element(XName name): XElement?', 'RemoveNodes(): void'),
    ...same('Nodes(): IEnumerable<XNode>', 'DescendantNodes(): IEnumerable<XNode>'),
    ...axes('Elements', 'Descendants'),
    ...takingContent({ Add: 'add', AddFirst: 'add_first', ReplaceNodes: 'replace_nodes' }),
  },
  XElement: {
    ...same('new(XName name)', 'new(XName name, object? content)'),
    ...inPython({ 'new(XName name, params object[] content)': 'formats.XElement(name, content)' }),
    ...same(
      'Name: XName { set }',
      'Value: string { set }',
      'HasAttributes: bool',
      'HasElements: bool',
      'IsEmpty: bool',
    ),
    ...same('Attribute(XName name): XAttribute?', `Attributes(${NAME}): IEnumerable<XAttribute>`),
    ...same('FirstAttribute: XAttribute?', 'LastAttribute: XAttribute?', 'SetValue(object value): void'),
    ...same('SetAttributeValue(XName name, object? value): void', 'SetElementValue(XName name, object? value): void'),
    ...same('RemoveAttributes(): void', 'RemoveAll(): void', 'GetNamespaceOfPrefix(string prefix): XNamespace?'),
    ...inPython({ 'GetDefaultNamespace(): XNamespace': 'this.get_namespace_of_prefix("")' }),
    ...axes('AncestorsAndSelf', 'DescendantsAndSelf'),
    ...casts('XElement'),
    ...files('XElement'),
  },
  XDocument: {
    ...same('new(params object[] content)', 'Root: XElement?', 'Declaration: XDeclaration? { set }'),
    ...files('XDocument'),
  },
  [ELEMENTS]: {
    ...forEach(['Elements', 'Descendants', 'Ancestors'], (axis) =>
      inPython({ [`${axis}(${NAME}): ${ELEMENTS}`]: `formats.along(this, "${axis.toLowerCase()}", name)` }),
    ),
    ...inPython({
      [`Attributes(${NAME}): IEnumerable<XAttribute>`]: 'formats.along(this, "attributes", name)',
      'Nodes(): IEnumerable<XNode>': 'formats.along(this, "nodes")',
      'DescendantNodes(): IEnumerable<XNode>': 'formats.along(this, "descendant_nodes")',
    }),
    ...REMOVE,
  },
  'IEnumerable<XAttribute>': REMOVE,
  'IEnumerable<XNode>': REMOVE,
};
