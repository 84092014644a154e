// What every value has, and types, enums, exceptions, Guids and hashes.
import { type Rows, type Tables, forEach, inPython } from '../member.js';
import { HASHES, SYSTEM_TYPES } from '../system-types.js';
import { PROVIDER, VALUE_ROWS, all, flagged } from './forms.js';
import { orderedRows } from './times.js';

const MESSAGE = 'string? message';

/** Constructors beyond the three that all exceptions have. The first parameter of some is not a message. */
const CONSTRUCTORS: Readonly<Record<string, string | undefined>> = {
  ArgumentException: `new(${MESSAGE}, string? paramName, Exception? innerException = default)`,
  ArgumentNullException: `new(string? paramName, ${MESSAGE} = default)`,
  ArgumentOutOfRangeException: `new(string? paramName, ${MESSAGE} = default)`,
  ObjectDisposedException: `new(string? objectName, ${MESSAGE})`,
  FileNotFoundException: `new(${MESSAGE}, string? fileName); FileName: string?`,
};

const EXCEPTIONS = Object.keys(SYSTEM_TYPES)
  .filter((name) => name.endsWith('Exception'))
  .map((name): [string, Rows] => [
    name,
    all(`${CONSTRUCTORS[name] ?? ''}; new(${MESSAGE} = default, Exception? innerException = default)`),
  ]);

const told = (python: string) => flagged('exception-text', python);

export const OBJECTS: Tables = {
  object: inPython({
    'new()': 'object()',
    'virtual ToString(): string': 'net.to_string(net.not_null(this))',
    'virtual Equals(object? obj): bool': 'net.equals(net.not_null(this), obj)',
    'virtual GetHashCode(): int': flagged('hash-code', 'net.hash_code(this)'),
    'GetType(): Type': 'net.get_type(this)',
    'static Equals(object? objA, object? objB): bool': 'net.equals(objA, objB)',
    'static ReferenceEquals(object? objA, object? objB): bool': 'objA is objB',
  }),
  'Nullable<T>': inPython({
    'new(T value)': 'value',
    'new()': 'None',
    'HasValue: bool': 'this is not None',
    'Value: T': 'net.value_of(this)',
    'GetValueOrDefault(): T': 'net.value_or(this, default(T))',
    'GetValueOrDefault(T defaultValue): T': 'net.value_or(this, defaultValue)',
    'ToString(): string': 'net.to_string(net.box(this, {T}))',
    'Equals(object? other): bool': 'net.equals(net.box(this, {T}), other)',
    'GetHashCode(): int': 'net.EqualityComparer().get_hash_code(net.box(this, {T}))',
    'GetType(): Type': 'net.get_type(net.box(this, {T}))',
    'static GetUnderlyingType(Type nullableType): Type?': 'nullableType.nullable_of',
  }),
  Enum: {
    ...VALUE_ROWS,
    ...all(`static Parse(Type enumType, string value, bool ignoreCase = default): object
      static GetNames(Type enumType): string[]; static GetValues(Type enumType): object[]
      static GetName(Type enumType, object value): string?; static IsDefined(Type enumType, object value): bool`),
    ...inPython({
      'ToString(string? format = default): string': 'net.to_string(net.box(this, {this}), format)',
      'HasFlag(Enum flag): bool': 'this & flag == flag',
      'CompareTo(object target): int': 'net.compare(net.box(this, {this}), target)',
      'static ToObject(Type enumType, object value): object': 'net.box(value, enumType)',
      'static TryParse<E>(string? value, out E result): bool': 'net.Enums.try_parse({E}, value, result)',
      'static TryParse<E>(string? value, bool ignoreCase, out E result): bool':
        'net.Enums.try_parse({E}, value, result, ignoreCase)',
    }),
  },
  Type: {
    ...all(`Name: string; Namespace: string?; IsEnum: bool; IsArray: bool; IsGenericType: bool
      IsPrimitive: bool; IsValueType: bool; GetElementType(): Type?; GetGenericArguments(): Type[]
      GetGenericTypeDefinition(): Type`),
    ...inPython({
      'operator ==(Type? a, Type? b): bool': 'a is b',
      'operator !=(Type? a, Type? b): bool': 'a is not b',
      'FullName: string': flagged('assembly-version'),
      'GenericTypeArguments: Type[]': 'this.get_generic_arguments()',
      'IsInstanceOfType(object? o): bool': 'net.is_instance(o, this)',
      'static GetType(string typeName): Type?': 'net.type_named(typeName)',
      'static GetTypeCode(Type? of): TypeCode': 'of.type_code if of else 0',
    }),
  },
  Activator: inPython({
    'static CreateInstance(Type of): object?': 'net.box(of.create(), of)',
    'static CreateInstance<T>(): T': '{T}.create()',
  }),
  GC: all(
    'static Collect(): void; static SuppressFinalize(object obj): void; static KeepAlive(object? obj): void',
    'None',
  ),
  AppDomain: inPython({
    'static CurrentDomain: AppDomain': 'None',
    'BaseDirectory: string': 'net.File.current_directory() + "/"',
  }),
  // A worker runs one task at a time, so nothing needs a lock.
  Interlocked: forEach(Object.entries({ int: 'int32', long: 'int64' }), ([name, wrap]) =>
    forEach(Object.entries({ Increment: '+ 1', Decrement: '- 1', Add: '+ value' }), ([method, change]) =>
      all(
        `static ${method}(ref ${name} location${method === 'Add' ? `, ${name} value` : ''}): ${name}`,
        `net.assign(location, "value", net.${wrap}(location.value ${change}))`,
      ),
    ),
  ),
  Thread: inPython({
    'static Sleep(int millisecondsTimeout): void': 'net.sleep(millisecondsTimeout)',
    'static Sleep(TimeSpan timeout): void': 'net.sleep(timeout.total_milliseconds)',
    'static CurrentThread: Thread': 'None',
    'CurrentCulture: CultureInfo': 'net.CultureInfo.current_culture',
  }),
  DBNull: all('static Value: DBNull'),
  Environment: all('static CurrentDirectory: string', 'net.File.current_directory()'),
  'Lazy<T>': all('new(Func<T> valueFactory); Value: T; IsValueCreated: bool'),
  IDisposable: all('Dispose(): void'),
  ICloneable: all('Clone(): object'),
  IFormattable: all(`ToString(string? format, ${PROVIDER}): string`, 'net.to_string(this, format, provider)'),
  'IComparable<T>': all('CompareTo(T other): int', 'net.compare(net.not_null(this), other)'),
  'IEquatable<T>': all('Equals(T other): bool', 'net.equals(net.not_null(this), other)'),
  'IComparer<T>': all('Compare(T x, T y): int'),
  'IEqualityComparer<T>': all('Equals(T x, T y): bool; GetHashCode(T obj): int'),
  'Comparer<T>': {
    ...all('new(); abstract Compare(T x, T y): int; static Create(Comparison<T> comparison): Comparer<T>'),
    ...all('static Default: Comparer<T>', 'net.comparer_of({T}) or net.Comparer()'),
  },
  'EqualityComparer<T>': {
    ...all('new(); abstract Equals(T x, T y): bool; abstract GetHashCode(T obj): int'),
    ...all('static Default: EqualityComparer<T>', 'net.EqualityComparer()'),
  },

  ...Object.fromEntries(EXCEPTIONS),
  ArgumentException: { ...new Map(EXCEPTIONS).get('ArgumentException'), ...all('ParamName: string?') },
  Exception: {
    ...new Map(EXCEPTIONS).get('Exception'),
    ...all('InnerException: Exception?; GetBaseException(): Exception'),
    ...inPython({
      'virtual Message: string': told('this.message'),
      'StackTrace: string?': told('this.stack_trace'),
      'virtual ToString(): string': told('str(this)'),
    }),
  },

  Guid: {
    ...orderedRows('Guid'),
    ...all(`new(); new(string g); new(byte[] b); static Empty: Guid; ToByteArray(): byte[]; GetHashCode(): int
      static ParseExact(string input, string format): Guid; static TryParse(string? input, out Guid result): bool
      static TryParseExact(string? input, string format, out Guid result): bool`),
    ...all('static Parse(string input): Guid', 'net.Guid(input)'),
    ...all('static NewGuid(): Guid', flagged('unseeded')),
  },
  HashAlgorithm: {
    ...all(`ComputeHash(byte[] buffer): byte[]; ComputeHash(byte[] buffer, int offset, int count): byte[]
      ComputeHash(Stream inputStream): byte[]; Hash: byte[]?`),
    ...all('Clear(): void', 'this.dispose()'),
  },
  ...Object.fromEntries(
    HASHES.flatMap((hash): [string, Rows][] => [
      [hash, all(`static Create(): ${hash}`, `net.${hash}()`)],
      [`HMAC${hash}`, all('new(byte[] key)')],
      ...['Managed', 'CryptoServiceProvider', 'Cng'].map((kind): [string, Rows] => [hash + kind, all('new()')]),
    ]),
  ),
};
