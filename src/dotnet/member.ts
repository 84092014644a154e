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

/** A row gives a Spark form, the value for constant arguments, or both. */
export interface Definition {
  readonly spark?: Form;
  readonly fold?: (call: Call) => Constant | undefined;
  /** The Spark form takes an integer for a `double` as it is, so the job need not cast it. */
  readonly widens?: boolean;
  readonly finding?: FindingCode;
}

/**
 * Rows by signature, in C#'s notation: `Length: int`, `static Abs(int value): int`, `new(long ticks)`,
 * `this[int index]: char`, `operator -(DateTime a, DateTime b): TimeSpan`. Single capitals are type parameters.
 * A null for a reference parameter throws, unless it is marked `?`. An `object` parameter is passed as its text.
 */
export type Rows = Readonly<Record<string, string | ((call: Call) => string | Translation) | Definition>>;

/** Rows by the type that owns them, such as `string` or `IEnumerable<T>`. */
export type Tables = Readonly<Record<string, Rows>>;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly modifier?: 'params' | 'out';
  readonly optional: boolean;
}

export interface Member extends Definition {
  readonly owner: Type;
  readonly signature: string;
  /** A method's or property's name, `new`, `this`, or `operator +`. */
  readonly name: string;
  readonly isStatic: boolean;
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
    /^(?:(params|out) )?(.+?) (\w+)( = default)?$/.exec(text) ?? [];
  return {
    name,
    type: parseType(typeText),
    modifier: modifier as Parameter['modifier'],
    optional: optional !== undefined,
  };
}

const SIGNATURE = /^(static )?(operator \S+?(?=\()|\w+)(?:<([\w, ]+)>)?(?:[([](.*?)[)\]])?(?:: (.+))?$/;

export function parseMember(owner: Type, signature: string, row: Rows[string]): Member {
  const [, isStatic, name, typeParameters = '', parameters, result] = SIGNATURE.exec(signature) ?? [];
  if (name === undefined) throw new Error(`Malformed signature: ${signature}`);
  return {
    ...(typeof row === 'object' ? row : { spark: row }),
    owner,
    signature,
    name,
    isStatic: isStatic !== undefined || name === 'new' || name.startsWith('operator '),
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

/** A Spark form that narrows a whole number to an integer type, and throws if it does not fit. */
export function narrowed(value: string, to: Type): string {
  if (to.name === 'int' || to.name === 'long') return `usql.checked_${to.name}(${value}, line)`;
  const [low, high] = rangeOf(to);
  const suffix = to.name === 'ulong' ? 'BD' : '';
  return `CAST(usql.within(${value}, ${low}, ${high + 1n}${suffix}, line) AS ${sparkType(to)})`;
}
