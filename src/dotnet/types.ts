import { ENUMS } from './enums.js';

/** A C# type. Arrays are `Array<T>`. */
export interface Type {
  readonly name: string;
  readonly args: readonly Type[];
  /** `Nullable<T>` for a value type. For a reference type, that a value of it can be null. */
  readonly nullable: boolean;
  /** The names of an anonymous object's members, whose types are `args`. */
  readonly fields?: readonly string[];
  readonly known?: Known;
  /** Set for a type of the user's, whose `name` is its full name. */
  readonly declared?: 'class' | 'struct' | 'enum' | 'interface' | 'delegate';
}

/** What is known of a value while converting, though Spark does not hold it. */
export interface Known {
  /** A DateTime's Kind is Utc or Local. */
  readonly zoned?: boolean;
  /** The .NET pattern behind a Match or a Group. */
  readonly pattern?: string;
  /** The Match is one of many, and is held as its groups' texts. A lone Match is held as the text to search. */
  readonly captured?: boolean;
  /** Java's number for a Group. */
  readonly group?: number;
}

/** Integers are bigints, `float` and `double` numbers, and `decimal`, `char`, Guid and DateTime (ISO) strings. */
export type Constant = null | boolean | bigint | number | string | readonly Constant[];

interface TypeFacts {
  /** The full .NET name. */
  readonly clr: string;
  readonly spark?: string;
  /** `default(T)`. Only value types have one here. */
  readonly zero?: Constant;
  readonly range?: readonly [bigint, bigint];
}

const signed = (bits: bigint): [bigint, bigint] => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
const unsigned = (bits: bigint): [bigint, bigint] => [0n, (1n << bits) - 1n];

export const SPARK_DECIMAL = 'decimal(38,18)';

const FACTS = new Map<string, TypeFacts>(
  Object.entries({
    sbyte: { clr: 'System.SByte', spark: 'tinyint', zero: 0n, range: signed(8n) },
    byte: { clr: 'System.Byte', spark: 'smallint', zero: 0n, range: unsigned(8n) },
    short: { clr: 'System.Int16', spark: 'smallint', zero: 0n, range: signed(16n) },
    ushort: { clr: 'System.UInt16', spark: 'int', zero: 0n, range: unsigned(16n) },
    int: { clr: 'System.Int32', spark: 'int', zero: 0n, range: signed(32n) },
    uint: { clr: 'System.UInt32', spark: 'bigint', zero: 0n, range: unsigned(32n) },
    long: { clr: 'System.Int64', spark: 'bigint', zero: 0n, range: signed(64n) },
    ulong: { clr: 'System.UInt64', spark: 'decimal(20,0)', zero: 0n, range: unsigned(64n) },
    float: { clr: 'System.Single', spark: 'float', zero: 0 },
    double: { clr: 'System.Double', spark: 'double', zero: 0 },
    decimal: { clr: 'System.Decimal', spark: SPARK_DECIMAL, zero: '0' },
    bool: { clr: 'System.Boolean', spark: 'boolean', zero: false },
    char: { clr: 'System.Char', spark: 'string', zero: '\0' },
    string: { clr: 'System.String', spark: 'string' },
    object: { clr: 'System.Object' },
    Guid: { clr: 'System.Guid', spark: 'string', zero: '00000000-0000-0000-0000-000000000000' },
    DateTime: { clr: 'System.DateTime', spark: 'timestamp_ntz', zero: '0001-01-01 00:00:00' },
    DateTimeOffset: { clr: 'System.DateTimeOffset', spark: 'struct<utc:timestamp_ntz,offset:bigint>', zero: null },
    TimeSpan: { clr: 'System.TimeSpan', spark: 'bigint', zero: 0n },
    TimeZoneInfo: { clr: 'System.TimeZoneInfo', spark: 'string' },
    Uri: { clr: 'System.Uri', spark: 'string' },
    Math: { clr: 'System.Math' },
    Convert: { clr: 'System.Convert' },
    BitConverter: { clr: 'System.BitConverter' },
    Environment: { clr: 'System.Environment' },
    Func: { clr: 'System.Func' },
    Nullable: { clr: 'System.Nullable' },
    Path: { clr: 'System.IO.Path' },
    WebUtility: { clr: 'System.Net.WebUtility' },
    Encoding: { clr: 'System.Text.Encoding', spark: 'string' },
    Regex: { clr: 'System.Text.RegularExpressions.Regex', spark: 'string' },
    Match: { clr: 'System.Text.RegularExpressions.Match', spark: 'array<string>' },
    Group: { clr: 'System.Text.RegularExpressions.Group', spark: 'string' },
    CultureInfo: { clr: 'System.Globalization.CultureInfo', spark: 'string' },
    StringComparer: { clr: 'System.StringComparer', spark: 'string' },
    HashAlgorithm: { clr: 'System.Security.Cryptography.HashAlgorithm', spark: 'string' },
    ...Object.fromEntries(
      ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']
        .flatMap((hash) => [hash, `${hash}Managed`, `${hash}CryptoServiceProvider`])
        .map((name) => [name, { clr: `System.Security.Cryptography.${name}` }]),
    ),
    Enumerable: { clr: 'System.Linq.Enumerable' },
    IEnumerable: { clr: 'System.Collections.Generic.IEnumerable' },
    List: { clr: 'System.Collections.Generic.List' },
    HashSet: { clr: 'System.Collections.Generic.HashSet' },
    Dictionary: { clr: 'System.Collections.Generic.Dictionary' },
    KeyValuePair: { clr: 'System.Collections.Generic.KeyValuePair', zero: null },
    'SQL.ARRAY': { clr: 'Microsoft.Analytics.Types.Sql.SqlArray' },
    'SQL.MAP': { clr: 'Microsoft.Analytics.Types.Sql.SqlMap' },
    FILE: { clr: 'FILE' },
    RandomNumberGenerator: { clr: 'Extension.R.RandomNumberGenerator' },
    ...Object.fromEntries(
      Object.entries(ENUMS).map(([name, { namespace }]) => [
        name,
        { clr: `${namespace}.${name}`, spark: 'int', zero: 0n },
      ]),
    ),
  } satisfies Record<string, TypeFacts>),
);

const BY_CLR_NAME = new Map([...FACTS].map(([name, { clr }]) => [clr.slice(clr.lastIndexOf('.') + 1), name]));

/** Our name for the type that a script calls `dotted`, with all of its namespace, the end of it, or none. */
export function findTypeName(dotted: string): string | undefined {
  if (FACTS.has(dotted)) return dotted;
  const name = BY_CLR_NAME.get(dotted.slice(dotted.lastIndexOf('.') + 1));
  return name !== undefined && `.${FACTS.get(name)?.clr}`.endsWith(`.${dotted}`) ? name : undefined;
}

export const type = (name: string, ...args: Type[]): Type => ({ name, args, nullable: false });
export const nullable = (of: Type, is = true): Type => (of.nullable === is ? of : { ...of, nullable: is });
export const plain = (of: Type): Type => nullable(of, false);

export const BOOL = type('bool');
export const INT = type('int');
export const LONG = type('long');
export const DOUBLE = type('double');
export const STRING = type('string');
export const DATE_TIME = type('DateTime');
/** The type of the literal `null`. */
export const NULL = nullable(type('null'));
/** The type of what a section left to a person defines. */
export const UNKNOWN = nullable(type('unknown'));

/** Narrowest first, which is also the order in which overloads are preferred. */
export const INTEGERS = ['sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong'];
export const NUMBERS = [...INTEGERS, 'float', 'double', 'decimal'];

/** The names of the library's structs and enums. python-types.ts adds those that only Python holds. */
export const VALUE_TYPES = new Set([...FACTS].filter(([, { zero }]) => zero !== undefined).map(([name]) => name));

export const isValueType = (of: Type): boolean =>
  of.declared ? of.declared === 'struct' || of.declared === 'enum' : VALUE_TYPES.has(of.name);
export const isInteger = (of: Type): boolean => INTEGERS.includes(of.name);
export const isReal = (of: Type): boolean => of.name === 'float' || of.name === 'double';
export const isNumber = (of: Type): boolean => NUMBERS.includes(of.name);
export const isEnum = (of: Type): boolean => Object.hasOwn(ENUMS, of.name);
export const isBytes = (of: Type): boolean =>
  of.name === 'Array' && of.args[0]?.name === 'byte' && !of.args[0].nullable;
export const isMap = (of: Type): boolean => of.name === 'SQL.MAP' || of.name === 'Dictionary';
export const rangeOf = (of: Type): readonly [bigint, bigint] =>
  of.name === 'char' ? unsigned(16n) : (FACTS.get(of.name)?.range ?? signed(32n));
export const defaultOf = (of: Type): Constant => (of.nullable ? null : (FACTS.get(of.name)?.zero ?? null));
export const argumentOf = (of: Type, index = 0): Type => of.args[index] ?? UNKNOWN;

const SEQUENCES = new Set(['Array', 'SQL.ARRAY', 'IEnumerable', 'List', 'HashSet']);

/** The `T` of the `IEnumerable<T>` that a type implements. */
export function elementOf(of: Type): Type | undefined {
  if (SEQUENCES.has(of.name)) return of.args[0];
  if (isMap(of)) return type('KeyValuePair', ...of.args);
  if (of.name === 'IGrouping') return of.args[1];
  return of.name === 'string' ? type('char') : undefined;
}

/** Whether C# sees one type: what we know about null references does not count. */
export function sameType(a: Type, b: Type): boolean {
  return (
    a.name === b.name &&
    (a.nullable === b.nullable || !isValueType(a)) &&
    a.args.length === b.args.length &&
    a.args.every((arg, index) => sameType(arg, argumentOf(b, index)))
  );
}

/** Of two views of one type, the one that allows all that either allows. */
export function mergeTypes(a: Type, b: Type): Type {
  const args = a.args.map((arg, index) => mergeTypes(arg, argumentOf(b, index)));
  return { ...a, args, nullable: a.nullable || b.nullable, known: a.known ?? b.known };
}

/** As a script would write it. */
export function showType(of: Type): string {
  const mark = of.nullable && isValueType(of) ? '?' : '';
  if (of.name === 'Array') return `${showType(argumentOf(of))}[]`;
  return of.args.length === 0 ? of.name + mark : `${of.name}<${of.args.map(showType).join(', ')}>${mark}`;
}

/** The Spark type that holds a value, in DDL. */
export function sparkType(of: Type): string {
  const [first = 'void', second = 'void'] = of.args.map(sparkType);
  if (of.declared === 'enum') return 'int';
  if (of.declared || isBytes(of)) return 'binary';
  if (SEQUENCES.has(of.name)) return `array<${first}>`;
  if (isMap(of)) return `map<${first},${second}>`;
  if (of.name === 'KeyValuePair') return `struct<key:${first},value:${second}>`;
  if (of.name === 'Tuple') return `struct<${of.args.map((arg, at) => `item${at + 1}:${sparkType(arg)}`).join(',')}>`;
  if (of.name === 'IGrouping') return `struct<key:${first},items:array<${second}>>`;
  if (of.fields) {
    const fields = of.fields.map((field, at) => `\`${field.replaceAll('`', '``')}\`:${sparkType(argumentOf(of, at))}`);
    return `struct<${fields.join(',')}>`;
  }
  return FACTS.get(of.name)?.spark ?? 'void';
}
