// The types of .NET's own class library, and the Python that holds them.
import { ENUMS, PYTHON_ENUMS } from './enums.js';
import { type LibraryType, type LibraryTypes, parseType } from './member.js';

type Details = Partial<LibraryType>;

/** Classes of `net` with the same name, unless the details say otherwise. A list gives the bases. */
function within(namespace: string, types: Readonly<Record<string, Details | string[]>>): LibraryTypes {
  return Object.fromEntries(
    Object.entries(types).map(([key, details]) => {
      const { name, args } = parseType(key);
      const facts = Array.isArray(details) ? { bases: details } : details;
      const generic =
        args.length > 0 && !('python' in facts) ? `net.${key.replace('<', '[').replace('>', ']')}` : undefined;
      return [
        key,
        { clr: `${namespace}.${name}`, kind: 'class', python: `net.${name}`, annotation: generic, ...facts },
      ];
    }),
  );
}

const ordered = (name: string): string[] => [`IComparable<${name}>`, `IEquatable<${name}>`];
const struct = (name: string): Details => ({ kind: 'struct', bases: [...ordered(name), 'IFormattable'] });
/** A type that has no class of its own in Python. */
const heldAs = (annotation: string, ...bases: string[]): Details => ({ python: undefined, annotation, bases });
const protocol = (annotation: string, ...bases: string[]): Details => ({
  ...heldAs(annotation, ...bases),
  kind: 'interface',
});
const servedBy = (module: string, details: Details = { python: undefined }): Details => ({
  ...details,
  functions: `net.${module}`,
});
const CULTURE = 'net.CultureInfo';
const delegate = (invoke?: string): Details => ({ kind: 'delegate', python: undefined, invoke });
const named = (bases: string[], names: string): Record<string, string[]> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, bases]));
const withoutClass = (names: string): Record<string, Details> =>
  Object.fromEntries(names.split(' ').map((name) => [name, { python: undefined }]));
const exceptions = (base: string, names: string): Record<string, string[]> =>
  named([`${base}Exception`], names.replace(/\w+/g, '$&Exception'));

const PRIMITIVES = Object.entries({
  sbyte: ['SByte', 'int'],
  byte: ['Byte', 'int'],
  short: ['Int16', 'int'],
  ushort: ['UInt16', 'int'],
  int: ['Int32', 'int'],
  uint: ['UInt32', 'int'],
  long: ['Int64', 'int'],
  ulong: ['UInt64', 'int'],
  float: ['Single', 'float'],
  double: ['Double', 'float'],
  decimal: ['Decimal', 'decimal.Decimal'],
  bool: ['Boolean', 'bool'],
  char: ['Char', 'str'],
} as const).map(([name, [clr, annotation]]): [string, Details] => [
  name,
  {
    ...heldAs(annotation),
    ...struct(name),
    clr: `System.${clr}`,
    functions: /char|decimal/.test(name) ? `net.${clr}` : undefined,
  },
]);

export const HASHES = ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512'];
const PAIRS = 'KeyValuePair<K, V>';

export const SYSTEM_TYPES: LibraryTypes = {
  ...within('System', {
    ...Object.fromEntries(PRIMITIVES),
    object: { ...heldAs('typing.Any'), clr: 'System.Object' },
    void: { ...heldAs('None'), clr: 'System.Void' },
    string: {
      ...heldAs('str', 'IEnumerable<char>', ...ordered('string')),
      clr: 'System.String',
      functions: 'net.String',
    },
    'Array<T>': heldAs('list[T]', 'IList<T>', 'IReadOnlyList<T>'),
    'Nullable<T>': heldAs('T | None'),
    Enum: servedBy('Enums', heldAs('int')),
    Tuple: { bases: ['IComparable<object>'] },
    'Lazy<T>': {},
    ...Object.fromEntries(['DateTime', 'DateTimeOffset', 'TimeSpan', 'Guid'].map((name) => [name, struct(name)])),
    ...named([], 'Type TimeZoneInfo Uri Random Math Convert BitConverter Console DBNull'),
    ...withoutClass('Buffer Environment Activator GC AppDomain'),
    Version: ordered('Version'),
    StringComparer: ['IComparer<string>', 'IEqualityComparer<string>'],
    IDisposable: { kind: 'interface' },
    'IComparable<T>': protocol('typing.Any'),
    'IEquatable<T>': protocol('typing.Any'),
    ICloneable: protocol('typing.Any'),
    IFormattable: protocol('typing.Any'),
    IFormatProvider: protocol('typing.Any'),
    Func: delegate(),
    Action: delegate(),
    'Predicate<T>': delegate('(T item): bool'),
    'Comparison<T>': delegate('(T x, T y): int'),
    'Converter<T, R>': delegate('(T input): R'),
    Exception: [],
    ...exceptions('', 'System Application Aggregate TimeZoneNotFound'),
    ...exceptions(
      'System',
      `Argument Arithmetic Format IndexOutOfRange InvalidCast InvalidOperation NotImplemented NotSupported NullReference
      OutOfMemory Timeout UnauthorizedAccess`,
    ),
    ...exceptions('Argument', 'ArgumentNull ArgumentOutOfRange'),
    ...exceptions('Arithmetic', 'DivideByZero Overflow'),
    ...exceptions('Format', 'UriFormat'),
    ...exceptions('InvalidOperation', 'ObjectDisposed'),
  }),
  ...within('System.Collections', {
    Hashtable: { bases: ['IDictionary<object, object>'] },
    BitArray: heldAs('list[bool]', 'IEnumerable<bool>'),
  }),
  ...within('System.Collections.Generic', {
    'IEnumerable<T>': servedBy('linq', protocol('typing.Iterable[T]')),
    'IEnumerator<T>': protocol('net.Enumerator[T]', 'IDisposable'),
    'IReadOnlyCollection<T>': protocol('typing.Collection[T]', 'IEnumerable<T>'),
    'IReadOnlyList<T>': protocol('typing.Sequence[T]', 'IReadOnlyCollection<T>'),
    'ICollection<T>': servedBy('List', protocol('typing.Collection[T]', 'IReadOnlyCollection<T>')),
    'IList<T>': servedBy('List', protocol('list[T]', 'ICollection<T>')),
    'ISet<T>': protocol('net.HashSet[T]', 'ICollection<T>'),
    'IReadOnlyDictionary<K, V>': protocol('net.Dictionary[K, V]', `IReadOnlyCollection<${PAIRS}>`),
    'IDictionary<K, V>': protocol('net.Dictionary[K, V]', `ICollection<${PAIRS}>`, 'IReadOnlyDictionary<K, V>'),
    'IComparer<T>': protocol('typing.Any'),
    'IEqualityComparer<T>': protocol('typing.Any'),
    'Comparer<T>': ['IComparer<T>'],
    'EqualityComparer<T>': ['IEqualityComparer<T>'],
    [PAIRS]: { kind: 'struct' },
    'List<T>': { ...heldAs('list[T]', 'IList<T>', 'IReadOnlyList<T>'), python: 'list', functions: 'net.List' },
    ...Object.fromEntries(
      ['Dictionary', 'SortedDictionary', 'SortedList'].map((name) => [`${name}<K, V>`, ['IDictionary<K, V>']]),
    ),
    ...named(['ISet<T>'], 'HashSet<T> SortedSet<T>'),
    ...named(['IReadOnlyCollection<T>'], 'Queue<T> Stack<T>'),
    'LinkedList<T>': ['ICollection<T>'],
    'LinkedListNode<T>': [],
    ...exceptions('System', 'KeyNotFound'),
  }),
  ...within('System.Collections.Concurrent', {
    'ConcurrentDictionary<K, V>': ['IDictionary<K, V>'],
    'ConcurrentQueue<T>': heldAs('net.Queue[T]', 'IReadOnlyCollection<T>'),
    'ConcurrentBag<T>': heldAs('net.Stack[T]', 'IReadOnlyCollection<T>'),
  }),
  ...within('System.Collections.ObjectModel', {
    'ReadOnlyDictionary<K, V>': heldAs('net.Dictionary[K, V]', 'IDictionary<K, V>'),
    'ReadOnlyCollection<T>': heldAs('list[T]', 'IList<T>', 'IReadOnlyList<T>'),
  }),
  ...within('System.Collections.Specialized', { NameValueCollection: ['IEnumerable<string>'] }),
  ...within('System.Linq', {
    Enumerable: { ...servedBy('linq'), extends: ['IEnumerable'] },
    'IOrderedEnumerable<T>': protocol('net.Ordered[T]', 'IEnumerable<T>'),
    'IGrouping<K, T>': protocol('net.Grouping[K, T]', 'IEnumerable<T>'),
    'ILookup<K, T>': protocol('net.Lookup[K, T]', 'IEnumerable<IGrouping<K, T>>'),
  }),
  ...within('System.Globalization', {
    CultureInfo: ['IFormatProvider'],
    NumberFormatInfo: heldAs(CULTURE, 'IFormatProvider'),
    DateTimeFormatInfo: heldAs(CULTURE, 'IFormatProvider'),
    TextInfo: heldAs(CULTURE),
    Calendar: heldAs(CULTURE),
    GregorianCalendar: heldAs(CULTURE, 'Calendar'),
    ...withoutClass('CharUnicodeInfo'),
  }),
  ...within('System.Text', {
    ...named([], 'StringBuilder Encoding'),
    ...named(['Encoding'], 'UTF8Encoding UnicodeEncoding UTF32Encoding ASCIIEncoding'),
    ...exceptions('Argument', 'DecoderFallback EncoderFallback'),
  }),
  ...within('System.Text.RegularExpressions', {
    ...named([], 'Regex Capture'),
    Group: ['Capture'],
    Match: ['Group'],
    GroupCollection: ['IReadOnlyCollection<Group>'],
    MatchCollection: heldAs('list[net.Match]', 'IReadOnlyList<Match>'),
    CaptureCollection: heldAs('list[net.Capture]', 'IReadOnlyList<Capture>'),
    MatchEvaluator: delegate('(Match match): string'),
  }),
  ...within('System.IO', {
    ...named(['IDisposable'], 'Stream TextReader TextWriter BinaryReader BinaryWriter'),
    ...named(['Stream'], 'MemoryStream FileStream'),
    BufferedStream: heldAs('net.Stream', 'Stream'),
    ...named(['TextReader'], 'StreamReader StringReader'),
    ...named(['TextWriter'], 'StreamWriter StringWriter'),
    ...named([], 'File Path'),
    ...withoutClass('Directory'),
    ...exceptions('System', 'IO InvalidData'),
    ...exceptions('IO', 'EndOfStream FileNotFound DirectoryNotFound'),
  }),
  ...within('System.IO.Compression', {
    ...named(['Stream'], 'GZipStream DeflateStream'),
    ZipArchive: ['IDisposable'],
    ZipArchiveEntry: [],
  }),
  ...within('System.Security.Cryptography', {
    HashAlgorithm: ['IDisposable'],
    ...named(['HashAlgorithm'], HASHES.flatMap((hash) => [hash, `HMAC${hash}`]).join(' ')),
    ...Object.fromEntries(
      HASHES.flatMap((hash) =>
        ['Managed', 'CryptoServiceProvider', 'Cng'].map((kind) => [
          hash + kind,
          { python: `net.${hash}`, bases: [hash] },
        ]),
      ),
    ),
  }),
  ...within('System.Threading', withoutClass('Interlocked Thread')),
  ...within('System.Net', { WebUtility: servedBy('Web'), IPAddress: [] }),
  ...within('System.Web', { HttpUtility: servedBy('Web') }),
  ...within('System.Diagnostics', { ...withoutClass('Debug Trace'), Stopwatch: [] }),
  ...within('Extension.R', withoutClass('RandomNumberGenerator')),
  ...within('Microsoft.Analytics.Diagnostics', withoutClass('DiagnosticStream')),
  ...within('Microsoft.Analytics.Types.Sql', {
    'SQL.ARRAY<T>': {
      ...heldAs('list[T]', 'IReadOnlyList<T>', 'IList<T>'),
      clr: 'Microsoft.Analytics.Types.Sql.SqlArray',
    },
    'SQL.MAP<K, V>': {
      ...heldAs('net.SqlMap[K, V]', 'IReadOnlyDictionary<K, V>', 'IDictionary<K, V>'),
      python: 'net.SqlMap',
      clr: 'Microsoft.Analytics.Types.Sql.SqlMap',
    },
  }),
  ...Object.fromEntries(
    Object.entries({ ...ENUMS, ...PYTHON_ENUMS }).map(([name, { namespace, values }]) => [
      name,
      { clr: `${namespace}.${name}`, kind: 'enum', python: `net.${name}`, values },
    ]),
  ),
};
