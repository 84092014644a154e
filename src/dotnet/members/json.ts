// Json.NET.
import { Obstacle } from '../../source/findings.js';
import { type Call, type LibraryTypes, type Rows, type Tables, forEach, inPython, same } from '../member.js';
import { type Type, showType } from '../types.js';
import { CAST_TYPES, enumOf, heldAs, inFormats } from './formats-types.js';

export const JSON_TYPES: LibraryTypes = {
  ...inFormats('Newtonsoft.Json', {
    JsonConvert: [],
    JsonSerializerSettings: [],
    JsonSerializer: [],
    JsonReader: { python: 'formats.JsonTextReader', bases: ['IDisposable'] },
    JsonTextReader: ['JsonReader'],
    JsonWriter: { python: 'formats.JsonTextWriter', bases: ['IDisposable'] },
    JsonTextWriter: ['JsonWriter'],
    JsonException: ['Exception'],
    JsonReaderException: ['JsonException'],
    JsonWriterException: ['JsonException'],
    JsonSerializationException: ['JsonException'],
    Formatting: enumOf('None Indented'),
    JsonToken: enumOf(`None StartObject StartArray StartConstructor PropertyName Comment Raw Integer Float String
      Boolean Null Undefined EndObject EndArray EndConstructor Date Bytes`),
    DateParseHandling: enumOf('None DateTime DateTimeOffset'),
    DateTimeZoneHandling: enumOf('Local Utc Unspecified RoundtripKind'),
    DefaultValueHandling: enumOf('Include Ignore Populate IgnoreAndPopulate'),
    FloatParseHandling: enumOf('Double Decimal'),
    MissingMemberHandling: enumOf('Ignore Error'),
    NullValueHandling: enumOf('Include Ignore'),
    ReferenceLoopHandling: enumOf('Error Ignore'),
    Required: enumOf('Default AllowNull Always DisallowNull'),
    StringEscapeHandling: enumOf('Default EscapeNonAscii EscapeHtml'),
  }),
  ...inFormats('Newtonsoft.Json.Converters', { StringEnumConverter: [] }),
  ...inFormats('Newtonsoft.Json.Serialization', { CamelCasePropertyNamesContractResolver: [] }),
  ...inFormats('Newtonsoft.Json.Linq', {
    JToken: ['IEnumerable<JToken>'],
    JValue: ['JToken'],
    JContainer: ['JToken'],
    JObject: ['JContainer', 'IEnumerable<KeyValuePair<string, JToken>>'],
    JArray: ['JContainer'],
    JProperty: ['JContainer'],
    'JEnumerable<T>': heldAs('list[T]', 'IEnumerable<T>'),
    'IJEnumerable<T>': { ...heldAs('list[T]', 'IEnumerable<T>'), kind: 'interface' },
    JTokenType: enumOf(`None Object Array Constructor Property Comment Integer Float String Boolean Null Undefined
      Date Raw Bytes Guid Uri TimeSpan`),
  }),
};

/** Python cannot tell a `float` from a `double`, or an enum from a number, inside a value that is written. */
const needsType = (of: Type): boolean => of.name === 'float' || of.declared === 'enum' || of.args.some(needsType);

/** Rows for a method that writes `T value`. The overload for `object` takes a null. */
const writing = (signature: string, form: string): Rows =>
  inPython({
    [signature.replace('T value', 'object value')]: `${form})`,
    [signature.replace('(', '<T>(')]: (call: Call) => `${form}${needsType(call.typeOf('T')) ? ', of={T}' : ''})`,
  });

const isGenericClass = (of: Type): boolean => (of.declared ? of.args.length > 0 : of.args.some(isGenericClass));

/** The form of a method that reads a `T`. At run time, a user's class does not know its type arguments. */
const reading =
  (form: string) =>
  (call: Call): string => {
    if (!isGenericClass(call.typeOf('T'))) return form;
    throw new Obstacle('not-supported', `JSON cannot be read into ${showType(call.typeOf('T'))}, which is generic.`);
  };

const SETTINGS = same(
  'new()',
  'Converters: IList<StringEnumConverter> { set }',
  'ContractResolver: CamelCasePropertyNamesContractResolver? { set }',
  'DateFormatString: string? { set }',
  ...`Formatting DateParseHandling DateTimeZoneHandling DefaultValueHandling FloatParseHandling MissingMemberHandling
    NullValueHandling ReferenceLoopHandling StringEscapeHandling`
    .split(/\s+/)
    .map((name) => `${name}: ${name} { set }`),
);

const SERIALIZE = 'formats.JsonConvert.serialize_object(value';
const DESERIALIZE = 'formats.JsonConvert.deserialize_object(value';
const OPTIONS = 'JsonSerializerSettings? settings = default';
const ERROR = 'new(string? message = default, Exception? innerException = default)';

const READ_AS = {
  Int32: 'int?',
  Double: 'double?',
  Decimal: 'decimal?',
  Boolean: 'bool?',
  String: 'string?',
  Bytes: 'byte[]?',
  DateTime: 'DateTime?',
  DateTimeOffset: 'DateTimeOffset?',
};

/** How each kind of token is made from text, a reader or an object. */
const loading = (kind: string): Rows => {
  const argument = kind === 'JToken' ? '' : `, formats.${kind}`;
  return {
    ...inPython({
      [`static Parse(string json): ${kind}`]: `formats.${kind === 'JToken' ? 'parse_token' : `${kind}.parse`}(json)`,
      [`static Load(JsonReader reader): ${kind}`]: `formats.load_token(reader${argument})`,
    }),
    ...writing(
      `static FromObject(T value, JsonSerializer serializer = default): ${kind}`,
      `formats.token_from_object(value, serializer${kind === 'JToken' ? '' : `, kind=formats.${kind}`}`,
    ),
  };
};

const boxed = (name: string): string => (name.startsWith('float') ? 'net.box(value, "float")' : 'value');

export const JSON_ROWS: Tables = {
  JsonConvert: {
    ...writing('static SerializeObject(T value, Formatting formatting = default): string', `${SERIALIZE}, formatting`),
    ...writing(
      'static SerializeObject(T value, JsonSerializerSettings? settings): string',
      `${SERIALIZE}, settings=settings`,
    ),
    ...writing(
      'static SerializeObject(T value, Formatting formatting, JsonSerializerSettings? settings): string',
      `${SERIALIZE}, formatting, settings`,
    ),
    ...writing(
      'static SerializeObject(T value, StringEnumConverter converter): string',
      `${SERIALIZE}, settings=formats.JsonSerializerSettings(converter)`,
    ),
    ...inPython({
      [`static DeserializeObject<T>(string value, ${OPTIONS}): T`]: reading(`${DESERIALIZE}, {T}, settings)`),
      [`static DeserializeObject(string value, ${OPTIONS}): object`]: `${DESERIALIZE}, settings=settings)`,
      [`static DeserializeObject(string value, Type type, ${OPTIONS}): object`]: `net.box(${DESERIALIZE}, type, settings), type)`,
    }),
    ...same(
      `static PopulateObject(string value, object target, ${OPTIONS}): void`,
      'static ToString(object value): string',
    ),
  },
  JsonSerializerSettings: SETTINGS,
  JsonSerializer: {
    ...SETTINGS,
    ...forEach(['Create', 'CreateDefault'], (name) =>
      inPython({ [`static ${name}(${OPTIONS}): JsonSerializer`]: 'formats.JsonSerializer.create(settings)' }),
    ),
    ...forEach(['JsonWriter', 'TextWriter'], (to) =>
      writing(`Serialize(${to} writer, T value): void`, 'this.serialize(writer, value'),
    ),
    ...inPython({
      'Deserialize<T>(JsonReader reader): T': reading('this.deserialize(reader, {T})'),
      'Deserialize(JsonReader reader): object': 'this.deserialize(reader)',
      'Deserialize(JsonReader reader, Type type): object': 'net.box(this.deserialize(reader, type), type)',
      'Deserialize(TextReader reader, Type type): object': 'net.box(this.deserialize(reader, type), type)',
    }),
  },
  StringEnumConverter: same('new()', 'CamelCaseText: bool { set }'),
  CamelCasePropertyNamesContractResolver: same('new()'),
  JsonException: same(ERROR),
  JsonWriterException: same(ERROR),
  JsonSerializationException: same(ERROR),
  JsonReaderException: same(ERROR, 'LineNumber: int', 'LinePosition: int', 'Path: string'),
  JsonReader: {
    ...same('Read(): bool', 'Skip(): void', 'Close(): void', 'TokenType: JsonToken', 'Value: object?'),
    ...same('ValueType: Type?', 'Depth: int', 'Path: string', 'CloseInput: bool { set }'),
    ...same('SupportMultipleContent: bool { set }', 'DateFormatString: string? { set }'),
    ...same('DateParseHandling: DateParseHandling { set }', 'FloatParseHandling: FloatParseHandling { set }'),
    ...forEach(Object.entries(READ_AS), ([name, result]) =>
      inPython({ [`ReadAs${name}(): ${result}`]: `this.read_as("${result.slice(0, -1)}")` }),
    ),
  },
  JsonTextReader: same('new(TextReader reader)', 'LineNumber: int', 'LinePosition: int'),
  JsonWriter: {
    ...forEach(['StartObject', 'EndObject', 'StartArray', 'EndArray', 'End', 'Null'], (part) =>
      same(`Write${part}(): void`),
    ),
    ...same('WritePropertyName(string name, bool escape = default): void', 'WriteValue(object? value): void'),
    ...same('WriteRaw(string? json): void', 'WriteRawValue(string? json): void', 'Flush(): void', 'Close(): void'),
    ...same('WriteToken(JsonToken token, object? value = default): void', 'CloseOutput: bool { set }'),
    ...same('Formatting: Formatting { set }', 'StringEscapeHandling: StringEscapeHandling { set }'),
    ...same('DateFormatString: string? { set }', 'DateTimeZoneHandling: DateTimeZoneHandling { set }'),
    ...inPython({ 'WriteToken(JsonReader reader): void': 'this.copy_token(reader)' }),
  },
  JsonTextWriter: same(
    'new(TextWriter textWriter)',
    'Indentation: int { set }',
    'IndentChar: char { set }',
    'QuoteName: bool { set }',
  ),
  JToken: {
    ...loading('JToken'),
    ...same('this[object key]: JToken? { set }', 'Type: JTokenType', 'Path: string', 'HasValues: bool'),
    ...same('Parent: JContainer?', 'Root: JToken', 'First: JToken?', 'Last: JToken?', 'Next: JToken?'),
    ...same('Previous: JToken?', 'Children(): JEnumerable<JToken>', 'Ancestors(): IEnumerable<JToken>'),
    ...same('SelectToken(string path, bool errorWhenNoMatch = default): JToken?'),
    ...same('SelectTokens(string path, bool errorWhenNoMatch = default): IEnumerable<JToken>'),
    ...same('DeepClone(): JToken', 'static DeepEquals(JToken? t1, JToken? t2): bool', 'Remove(): void'),
    ...same('Replace(JToken? value): void', 'WriteTo(JsonWriter writer): void', 'ToString(): string'),
    ...same('ToString(Formatting formatting): string'),
    ...inPython({
      'static ReadFrom(JsonReader reader): JToken': 'formats.load_token(reader)',
      'Children<T>(): JEnumerable<T>': 'formats.json_children([this], {T})',
      'Value<T>(): T': 'formats.json_value(this, {T})',
      'Value<T>(object key): T': 'formats.json_member(this, key, {T})',
      'ToObject<T>(JsonSerializer serializer = default): T': reading('formats.token_to_object(this, {T}, serializer)'),
      'ToObject(Type type, JsonSerializer serializer = default): object':
        'net.box(formats.token_to_object(this, type, serializer), type)',
    }),
    ...forEach([...CAST_TYPES, 'byte[]', 'Uri'], (name) =>
      inPython({
        [`implicit(${name} value): JToken`]: `formats.JValue(${boxed(name)})`,
        [`explicit(JToken value): ${name}`]: `formats.from_json_token(value, "${name}")`,
      }),
    ),
  },
  'IEnumerable<JToken>': inPython({
    'Children(): IJEnumerable<JToken>': 'formats.json_children(this)',
    'Values(object key = default): IJEnumerable<JToken>': 'formats.json_values(this, key=key)',
    'Values<U>(object key = default): IEnumerable<U>': 'formats.json_values(this, {U}, key)',
  }),
  JValue: {
    ...same('new(object? value)', 'Value: object? { set }'),
    ...inPython({ 'static CreateNull(): JValue': 'formats.JValue(None)' }),
  },
  JContainer: {
    ...same('Add(object? content): void', 'RemoveAll(): void'),
    ...same('Descendants(): IEnumerable<JToken>', 'DescendantsAndSelf(): IEnumerable<JToken>'),
    ...inPython({ 'Count: int': 'len(this)' }),
  },
  JProperty: {
    ...same('new(string name, object? content)', 'Name: string', 'Value: JToken { set }'),
    ...inPython({ 'new(string name, params object[] content)': 'formats.JProperty(name, content)' }),
  },
  JObject: {
    ...loading('JObject'),
    ...same('new(params object[] content)', 'Properties(): IEnumerable<JProperty>'),
    ...same('PropertyValues(): JEnumerable<JToken>', 'Merge(object? content): void'),
    ...same('GetValue(string name, StringComparison comparison = default): JToken?'),
    ...same('TryGetValue(string name, out JToken value): bool'),
    ...inPython({
      'TryGetValue(string name, StringComparison comparison, out JToken value): bool':
        'this.try_get_value(name, value, comparison)',
      'Property(string name, StringComparison comparison = default): JProperty?': 'this.named(name, comparison)',
      'ContainsKey(string name): bool': 'name in this',
      'Add(string name, JToken? value): void': 'this.add(formats.JProperty(name, value))',
      'Remove(string name): bool': 'this.remove_named(name)',
      'GetEnumerator(): IEnumerator<KeyValuePair<string, JToken>>': 'net.Enumerator(this.pairs())',
    }),
  },
  JArray: {
    ...loading('JArray'),
    ...same('new(object? content)', 'new(params object[] content)', 'Insert(int index, JToken? item): void'),
    ...same('IndexOf(JToken? item): int', 'Merge(object? content): void'),
    ...inPython({
      'Contains(JToken? item): bool': 'this.index_of(item) >= 0',
      'Remove(JToken? item): bool': 'this.remove_item(item)',
      'RemoveAt(int index): void': 'this[index].remove()',
      'Clear(): void': 'this.remove_all()',
    }),
  },
};
