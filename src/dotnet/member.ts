import type { FindingCode } from '../source/findings.js';
import { type Constant, type Type, nullable, rangeOf, sparkType, type } from './types.js';

/** What a row may ask about the call that it translates. The receiver is the argument `this`. */
export interface Call {
  /** Stops the conversion if the argument is not known while converting. */
  constant(name: string): Constant;
  /** Undefined if the argument is absent, or not known while converting. */
  tryConstant(name: string): Constant | undefined;
  has(name: string): boolean;
  typeOf(name: string): Type;
  /** The result type, with the row's type parameters filled in. */
  readonly result: Type;
}

export interface Translation {
  /**
   * A Spark SQL expression over `this` and the parameters. `usql.f(…)` is a helper of the runtime, and passing it
   * `line` asks for its checks. `host.f(…)` is computed by the driver, and `udf.f(…)` by a Python function.
   */
  readonly spark: string;
  /** Replaces the result type of the signature. */
  readonly type?: Type;
  readonly finding?: FindingCode;
}

export type Form = string | Translation | ((call: Call) => string | Translation);

export interface PythonTranslation {
  /** A Python expression over `this` and the parameters. See "Python forms" in docs/members-guide.md. */
  readonly python: string;
  readonly finding?: FindingCode;
}

/** The Python form "the member of the same name, in snake case". */
export const SAME = '=';

export type PythonForm = string | PythonTranslation | ((call: Call) => string | PythonTranslation);

/** A row gives a Spark form, the value for constant arguments, a Python form, or several of these. */
export interface Definition {
  readonly spark?: Form;
  readonly python?: PythonForm;
  /** A call that stores `value` in a property or indexer, where assigning to the Python form would not do. */
  readonly set?: string;
  readonly fold?: (call: Call) => Constant | undefined;
  /** The Spark form takes an integer for a `double` as it is, so the job need not cast it. */
  readonly widens?: boolean;
  /** About the Spark form only. */
  readonly finding?: FindingCode;
}

/**
 * Rows by signature, in C#'s notation: `Length: int`, `static Abs(int value): int`, `new(long ticks)`,
 * `this[int index]: char`, `operator -(DateTime a, DateTime b): TimeSpan`. Single capitals are type parameters.
 * A null for a reference parameter throws, unless it is marked `?`. Spark gets an `object` parameter as its text.
 */
export type Rows = Readonly<Record<string, string | ((call: Call) => string | Translation) | Definition>>;

/** Rows by the type that owns them, such as `string` or `IEnumerable<T>`. */
export type Tables = Readonly<Record<string, Rows>>;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly modifier?: 'params' | 'out' | 'ref';
  readonly optional: boolean;
}

export interface Member extends Definition {
  readonly owner: Type;
  readonly signature: string;
  /** A method's or property's name, `new`, `this`, `implicit`, `explicit`, or `operator +`. */
  readonly name: string;
  readonly isStatic: boolean;
  /** Marked `virtual` or `abstract`: a user's class can override it, as it can any member of an interface. */
  readonly isVirtual: boolean;
  /** A property or indexer that is marked `{ set }`, or has a `set` form. */
  readonly isSettable: boolean;
  readonly typeParameters: readonly string[];
  /** Undefined for a property. */
  readonly parameters?: readonly Parameter[];
  readonly result: Type;
}

export const isTypeParameter = (of: Type): boolean => of.name.length === 1;

/** Splits at the commas that are outside angle brackets. */
const splitList = (text: string): string[] =>
  text.match(/(?:[^,<]|<(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>)+/g)?.map((item) => item.trim()) ?? [];

export function parseType(text: string): Type {
  if (text.endsWith('?')) return nullable(parseType(text.slice(0, -1)));
  if (text.endsWith('[]')) return type('Array', parseType(text.slice(0, -2)));
  const open = text.indexOf('<');
  return open < 0 ? type(text) : type(text.slice(0, open), ...splitList(text.slice(open + 1, -1)).map(parseType));
}

function parseParameter(text: string): Parameter {
  const [, modifier, typeText = '', name = '', optional] =
    /^(?:(params|out|ref) )?(.+?) (\w+)( = default)?$/.exec(text) ?? [];
  return {
    name,
    type: parseType(typeText),
    modifier: modifier as Parameter['modifier'],
    optional: optional !== undefined,
  };
}

const SIGNATURE =
  /^(?:(static|virtual|abstract) )?(operator \S+?(?=\()|\w+)(?:<([\w, ]+)>)?(?:[([](.*?)[)\]])?(?:: (.+?))?( \{ set \})?$/;

const definitionOf = (row: Rows[string]): Definition => (typeof row === 'object' ? row : { spark: row });

export function parseMember(owner: Type, signature: string, row: Rows[string]): Member {
  const [, mark, name, typeParameters = '', parameters, result, settable] = SIGNATURE.exec(signature) ?? [];
  if (name === undefined) throw new Error(`Malformed signature: ${signature}`);
  return {
    ...definitionOf(row),
    owner,
    signature,
    name,
    isStatic: mark === 'static' || /^(new$|implicit$|explicit$|operator )/.test(name),
    isVirtual: mark === 'virtual' || mark === 'abstract',
    isSettable: settable !== undefined || definitionOf(row).set !== undefined,
    typeParameters: splitList(typeParameters),
    parameters: parameters === undefined ? undefined : splitList(parameters).map(parseParameter),
    result: result === undefined ? owner : parseType(result),
  };
}

/** A string literal for a row's Spark form. */
export const quote = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

/** A row that is the same constant every time. */
export const constant = (value: Constant): Definition => ({ fold: () => value });

/** The same rows for each of several names. */
export const forEach = <T>(items: readonly T[], rows: (item: T) => Rows): Rows =>
  Object.fromEntries(items.flatMap((item) => Object.entries(rows(item))));

/** A row for Spark, and its Python form. */
export const both = (row: Rows[string], python: PythonForm): Definition => ({ ...definitionOf(row), python });

const mapRows = <T>(rows: Readonly<Record<string, T>>, change: (row: T) => Definition): Rows =>
  Object.fromEntries(Object.entries(rows).map(([signature, row]) => [signature, change(row)]));

/** Rows that have only a Python form. */
export const inPython = (forms: Readonly<Record<string, PythonForm>>): Rows => mapRows(forms, (python) => ({ python }));

/** Rows that have only a Python form, which is the member of the same name. */
export const same = (...signatures: string[]): Rows => forEach(signatures, (key) => ({ [key]: { python: SAME } }));

/** Rows for Spark, whose Python form is the member of the same name unless they give another. */
export const alsoSame = (rows: Rows): Rows => mapRows(rows, (row) => ({ python: SAME, ...definitionOf(row) }));

/** A type as translated C# sees it. */
export interface LibraryType {
  /** The full .NET name, without type parameters. */
  readonly clr: string;
  readonly kind: 'class' | 'struct' | 'interface' | 'enum' | 'delegate';
  /** The Python class that has its constructors and static members, and that a user's class derives from. */
  readonly python?: string;
  /** A module that has its members as functions, which take `this` first. */
  readonly functions?: string;
  /** Where it is not `python`: `list[T]`, over the type parameters. */
  readonly annotation?: string;
  /** Its direct base class and interfaces, over the type parameters. */
  readonly bases?: readonly string[];
  /** An enum's values. Its Python class derives from `net.Enum` and has the same names. */
  readonly values?: Readonly<Record<string, number>>;
  /** A delegate's parameters and result: `(T x, T y): int`. */
  readonly invoke?: string;
  /** For a class of extension methods, the types that own their rows. */
  readonly extends?: readonly string[];
}

/** Types by our name for them, with their type parameters: `Stack<T>`. The names are unique across namespaces. */
export type LibraryTypes = Readonly<Record<string, LibraryType>>;

/** A Spark form that narrows a whole number to an integer type, and throws if it does not fit. */
export function narrowed(value: string, to: Type): string {
  if (to.name === 'int' || to.name === 'long') return `usql.checked_${to.name}(${value}, line)`;
  const [low, high] = rangeOf(to);
  const suffix = to.name === 'ulong' ? 'BD' : '';
  return `CAST(usql.within(${value}, ${low}, ${high + 1n}${suffix}, line) AS ${sparkType(to)})`;
}
