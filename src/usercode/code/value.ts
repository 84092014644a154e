// An expression of C#, typed and printed.
import { isAnyEnum } from '../../dotnet/python-types.js';
import { BOOL, type Constant, type Type, isValueType, rangeOf } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { underlying } from '../symbols/hierarchy.js';
import type { MemberSymbol } from '../symbols/symbols.js';
import { flat } from './layout.js';
import type { Line } from './lines.js';
import { NONE, call, choice, either, stringLiteral } from './python.js';

export type Range = readonly [bigint, bigint];

/** Where an assignment stores. */
export type Place =
  | { readonly kind: 'local'; readonly name: string; mark(): void }
  | { readonly kind: 'attribute'; readonly owner: Python; readonly name: string }
  | { readonly kind: 'item'; readonly owner: Python; readonly index: Python }
  | { readonly kind: 'call'; store(value: Python): Python };

/** What holds for a value through any conversion that leaves its Python as it is. */
interface Facts {
  readonly constant?: Constant;
  /** Of an integer, where that is narrower than its type's. */
  readonly range?: Range;
  readonly notNull?: boolean;
  /** Its value is the same whenever it is evaluated. */
  readonly isStable?: boolean;
  /** Evaluating it can change something. */
  readonly hasEffects?: boolean;
  /** A struct that nothing else refers to, so it needs no copy. */
  readonly isFresh?: boolean;
  /** A sequence of LINQ's, which has the operators as methods. */
  readonly isQuery?: boolean;
}

export interface Value extends Facts {
  readonly type: Type;
  readonly py: Python;
  /** A shorter form for a condition. */
  readonly test?: Python;
  /** A better form for a statement of its own. */
  readonly lines?: readonly Line[];
  /** Before it was wrapped to its type. More arithmetic can wrap once, at the end. */
  readonly unwrapped?: { readonly py: Python; readonly range: Range };
  /** The items of a new array, if all are constant. */
  readonly constants?: readonly Constant[];
  /** The pieces of a concatenation. */
  readonly pieces?: readonly Piece[];
  /** It is null if `test` holds, and otherwise `present`. An operator on it can share that test. */
  readonly unless?: { readonly test: Python; readonly present: Value };
  readonly place?: Place;
  /** It names storage, so a struct's method changes it rather than a copy. */
  readonly isVariable?: boolean;
  /** The `net.Ref` that holds it. */
  readonly reference?: Python;
  /** The name of a method, which has no type until it is converted to a delegate. */
  readonly group?: Expression;
  /** Set for a call of `this.add(…)` or `this.append(…)`. */
  readonly added?: readonly Python[];
  readonly use?: { readonly member: MemberSymbol; readonly arguments: readonly (readonly Expression[])[] };
}

/** Literal text, or a value as text: `alone` is always a `str`, and `inside` may stand in an f-string. */
export type Piece = string | { readonly alone: Python; readonly inside: Python };

export function retyped(value: Value, type: Type, python: Python = value.py): Value {
  const { constant, range, notNull, isStable, hasEffects, isFresh, isQuery } = value;
  return { type, py: python, constant, range, notNull, isStable, hasEffects, isFresh, isQuery };
}

/** `None if test else value`, joined with the test that the value has itself. */
export function nullWhen(test: Python, value: Value): Pick<Value, 'py' | 'unless'> {
  const unless = value.unless ? { ...value.unless, test: either(test, value.unless.test) } : { test, present: value };
  return { py: choice(unless.test, NONE, unless.present.py), unless };
}

export const testOf = (value: Value): Python => value.test ?? value.py;
export const truth = (python: Python): Value => ({ type: BOOL, py: python });

/** A name, an attribute or a literal: cheap and harmless to evaluate twice. */
export const isSimple = (value: Value): boolean =>
  value.constant !== undefined || (!value.hasEffects && /^[\p{L}\d_.]+$/u.test(flat(value.py.doc)));

export const canBeNull = (value: Value): boolean => !value.notNull && (value.type.nullable || !isValueType(value.type));

export function rangeOfValue({ constant, range, type }: Value): Range {
  return typeof constant === 'bigint' ? [constant, constant] : (range ?? rangeOf(underlying(type)));
}

export const isWithin = ([low, high]: Range, [least, most]: Range): boolean => low >= least && high <= most;

/** No string or collection that fits in a worker's memory is longer. */
export const MAX_LENGTH = (1n << 30n) - 1n;

const signed = (text: string): Python =>
  text.startsWith('-') ? py.prefix('-', py.atom(text.slice(1))) : py.atom(text);

function realLiteral(value: number): Python {
  if (!Number.isFinite(value)) return signed(Number.isNaN(value) ? 'math.nan' : value > 0 ? 'math.inf' : '-math.inf');
  const text = Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
  return signed(/[.e]/.test(text) ? text : `${text}.0`);
}

function pythonOf(constant: Constant, type: Type): Python {
  if (constant === null) return NONE;
  if (typeof constant === 'boolean') return py.atom(constant ? 'True' : 'False');
  if (typeof constant === 'number') return realLiteral(constant);
  if (typeof constant !== 'string') return signed(String(constant));
  if (type.name !== 'decimal') return stringLiteral(constant);
  return call('decimal.Decimal', /^-?\d+$/.test(constant) ? signed(String(BigInt(constant))) : py.string(constant));
}

export const literal = (constant: Constant, type: Type): Value => ({
  type,
  py: pythonOf(constant, type),
  constant,
  notNull: constant !== null,
  isStable: true,
});

/** Held as an `int` or, for a char, a `str` whose code is one. */
export const isWhole = (of: Type): boolean =>
  isAnyEnum(of) || (!of.declared && /^(s?byte|u?(short|int|long)|char)$/.test(of.name));

const HELD = new WeakMap<Expression, Value>();

/** Makes a piece of syntax stand for a value that is translated already. */
export function hold(syntax: Expression, value: Value): Expression {
  HELD.set(syntax, value);
  return syntax;
}

export const held = (value: Value, span: Span): Expression => hold({ kind: 'default-argument', span }, value);
export const heldBy = (syntax: Expression): Value | undefined => HELD.get(syntax);
