// What is known at a point in a member, and its variables.
import type { Type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { MethodSyntax } from '../../syntax/ast/declaration.js';
import type { CodeStatement, Expression, Name } from '../../syntax/ast/expression.js';
import type { Names } from '../symbols/lookup.js';
import { variableName } from '../symbols/naming.js';
import type { MemberSymbol, ParsedFile } from '../symbols/symbols.js';
import type { Line } from './lines.js';
import { attribute, walrus } from './python.js';
import type { Usage, Use } from './usage.js';
import { type Value, isSimple, retyped } from './value.js';

/** What the parts of the translator call that would otherwise import each other. */
export interface Engine {
  /** `expected` only types what has no type of its own. The result is not converted to it. */
  bind(syntax: Expression, scope: Scope, expected?: Type): Value;
  run(statement: CodeStatement, scope: Scope): Line[];
  /** The value of a field's or property's initialiser, if that is constant. */
  constantOf(member: MemberSymbol): Value | undefined;
  /** Whether a generic member takes its type arguments at run time. */
  takesTypes(member: MemberSymbol): boolean;
}

/** What translating a member finds out. A trial of a lambda keeps notes of its own. */
export interface Notes {
  readonly reached: Set<MemberSymbol>;
  readonly diagnostics: Diagnostic[];
  readonly comments: Set<Span>;
  /** The names of variables that a closure keeps, which no later variable may have. */
  readonly kept: Set<string>;
  effects: number;
  usesTypes: boolean;
}

export const emptyNotes = (): Notes => ({
  reached: new Set(),
  diagnostics: [],
  comments: new Set(),
  kept: new Set(),
  effects: 0,
  usesTypes: false,
});

/** One Python function. */
export interface Frame {
  readonly outer?: Frame;
  /** Undefined while a lambda's result is being inferred. */
  readonly result?: Type;
  readonly isIterator?: boolean;
  readonly returned: Value[];
  readonly nonlocals: Set<string>;
  /** Variables of one round of a loop around it, which it must bind when it is made. */
  readonly pinned: Set<string>;
}

export const newFrame = (result: Type | undefined, outer?: Frame, isIterator = false): Frame => ({
  outer,
  result,
  isIterator,
  returned: [],
  nonlocals: new Set(),
  pinned: new Set(),
});

export interface Variable {
  readonly python: string;
  readonly frame: Frame;
  /** Its type, and what is known of it throughout. */
  readonly value: Value;
  readonly isRef?: boolean;
  readonly isPerRound?: boolean;
  /** A query's range variable that travels in the object `python`. */
  readonly field?: string;
  readonly method?: MethodSyntax;
}

/** A loop of Python's. A jump past it sets a flag, and is continued after it. */
export interface Loop {
  readonly escapes: Map<string, { readonly then: readonly Line[]; readonly isOutermost: boolean }>;
}

export interface Jump {
  readonly loop: Loop;
  readonly flag: string;
  readonly lines: readonly Line[];
}

export interface Scope {
  readonly engine: Engine;
  readonly names: Names;
  /** The file whose module holds the code, and the file that it is written in. Neither is set for a script. */
  readonly home?: ParsedFile;
  readonly parsed?: ParsedFile;
  readonly member?: MemberSymbol;
  readonly hasThis: boolean;
  readonly notes: Notes;
  readonly usage: Usage;
  readonly reserved: ReadonlySet<string>;
  readonly frame: Frame;
  readonly locals: Map<string, Variable>;
  /** Where the variables that are declared here end. */
  readonly end: number;
  /** Comments before this belong to an outer function. */
  readonly start: number;
  /** Takes the functions that must be defined before the current statement. */
  readonly hoisted: Line[];
  readonly isChecked?: boolean;
  readonly isInTry?: boolean;
  readonly loops: readonly Loop[];
  /** `break`, `continue`, labels and cases. */
  readonly jumps: ReadonlyMap<string, Jump>;
  readonly supply?: (part: Expression, scope: Scope) => Value | undefined;
}

export const inner = (scope: Scope, span: Span, more: Partial<Scope> = {}): Scope => ({
  ...scope,
  locals: new Map(scope.locals),
  end: span.end,
  ...more,
});

export function unsupported(what: string, span: Span): never {
  throw new Obstacle('not-supported', `${what} has no Python form.`, span, what);
}

export function mismatch(message: string, span: Span): never {
  throw new Obstacle('type-mismatch', message, span);
}

function freeName(wanted: string, scope: Scope, isTaken: (name: string) => boolean = () => false): string {
  const visible = new Set([...scope.locals.values()].map(({ python }) => python));
  let name = wanted;
  for (
    let attempt = 2;
    visible.has(name) || scope.reserved.has(name) || scope.notes.kept.has(name) || isTaken(name);
    attempt++
  )
    name = `${wanted.replace(/(?<=.)_$/, '')}_${attempt}`;
  return name;
}

/** A name for something that C# does not name. */
export function temporary(wanted: string, scope: Scope): string {
  const written = new Set([...scope.usage.keys()].map(variableName));
  const python = freeName(variableName(wanted), scope, (name) => written.has(name));
  scope.locals.set(`<${python}>`, { python, frame: scope.frame, value: undefined as never });
  return python;
}

export const usesOf = (name: Name, scope: Scope): Use[] =>
  (scope.usage.get(name.text) ?? []).filter(({ at }) => at >= name.span.start && at < scope.end);

export interface Declared {
  /** What it starts as. */
  readonly initial?: Value;
  readonly isRef?: boolean;
  /** `parameter` and `shared`, which an expression declares, cannot be bound anew by a lambda in each round of a loop. */
  readonly role?: 'parameter' | 'shared' | 'const';
  readonly python?: string;
}

/** A local that only counts up or down by one would need minutes of Python to reach these. */
const COUNTED = { int: 3n << 29n, long: 1n << 62n } as Readonly<Record<string, bigint | undefined>>;

function factsOf(type: Type, changes: readonly Use[], { initial, role }: Declared): Omit<Value, 'type' | 'py'> {
  const only = (...kinds: Use['kind'][]): boolean => changes.every(({ kind }) => kinds.includes(kind));
  const { constant, notNull } = initial ?? {};
  const range = typeof constant === 'bigint' ? ([constant, constant] as const) : initial?.range;
  if (changes.length === 0)
    return { range, notNull, isStable: true, constant: role === 'const' ? constant : undefined };
  const limit = type.nullable ? undefined : COUNTED[type.name];
  if (limit && range && only('up', 'down') && range[0] >= -(1n << 30n) && range[1] <= 1n << 30n)
    return { range: [only('up') ? range[0] : -limit, only('down') ? range[1] : limit] };
  return { notNull: notNull && type.name === 'string' && only('append') };
}

export function declare(name: Name, type: Type, scope: Scope, declared: Declared = {}): Variable {
  const uses = usesOf(name, scope);
  const changes = uses.filter(({ kind }) => kind !== 'read');
  const isFresh = scope.loops.length > 0 && declared.role !== 'parameter' && declared.role !== 'shared';
  const isCaptured = uses.some(({ closure }) => closure > name.span.start);
  const isRef =
    declared.isRef || uses.some(({ kind }) => kind === 'ref') || (isFresh && isCaptured && changes.length > 0);
  const isUnread = declared.role !== 'parameter' && !isRef && !uses.some(({ kind }) => kind === 'read');
  const python =
    declared.python ??
    freeName(isUnread ? `_${variableName(name.text).replace(/_$/, '')}` : variableName(name.text), scope);
  const facts = declared.isRef ? {} : factsOf(type, changes, declared);
  const variable = {
    python,
    frame: scope.frame,
    value: { type, py: py.atom(python), ...facts },
    isRef,
    isPerRound: isFresh,
  };
  scope.locals.set(name.text, variable);
  return variable;
}

export function read(variable: Variable, scope: Scope): Value {
  const { python, value, isRef, field } = variable;
  const isCaptured = variable.frame !== scope.frame;
  if (isCaptured && variable.isPerRound) {
    let frame = scope.frame;
    while (frame.outer && frame.outer !== variable.frame) frame = frame.outer;
    frame.pinned.add(python);
  } else if (isCaptured) scope.notes.kept.add(python);
  const name = py.atom(python);
  if (field) return { ...value, py: attribute(name, field) };
  if (isRef) {
    const place = { kind: 'attribute', owner: name, name: 'value' } as const;
    return { type: value.type, py: attribute(name, 'value'), place, reference: name, isVariable: true };
  }
  const mark = (): void => void (isCaptured && scope.frame.nonlocals.add(python));
  return { ...value, place: { kind: 'local', name: python, mark }, isVariable: true };
}

/** A value that is used twice: `first` evaluates it, and `again` reads it. */
export function once(value: Value, scope: Scope, name = 'value'): { first: Python; again: Value } {
  if (isSimple(value)) return { first: value.py, again: retyped(value, value.type) };
  const python = temporary(name, scope);
  return {
    first: walrus(python, value.py),
    again: { ...retyped(value, value.type, py.atom(python)), hasEffects: false, isStable: true },
  };
}
