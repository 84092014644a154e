// The library's types, as translated C# sees them.
import { type LibraryType, isTypeParameter, parseMember, parseType } from './member.js';
import { LIBRARY_TYPES } from './tables.js';
import { type Type, VALUE_TYPES, argumentOf, isBytes, nullable, plain, showType, type } from './types.js';

export const OBJECT = type('object');
export const VOID = type('void');

interface Entry extends LibraryType {
  /** The type over its own type parameters. */
  readonly open: Type;
}

const ENTRIES = new Map<string, Entry>(
  Object.entries(LIBRARY_TYPES).map(([name, facts]) => [parseType(name).name, { ...facts, open: parseType(name) }]),
);
const BY_CLR_NAME = new Map([...ENTRIES.values()].map((entry) => [entry.clr, entry]));

for (const [name, { kind }] of ENTRIES) if (kind === 'struct' || kind === 'enum') VALUE_TYPES.add(name);

/** Undefined for a user's type, a type parameter and an anonymous type. */
export const libraryType = (of: Type): Entry | undefined => (of.declared ? undefined : ENTRIES.get(of.name));

export const isAnyEnum = (of: Type): boolean => (of.declared ?? libraryType(of)?.kind) === 'enum';

/** These take any number of type arguments. */
const VARIADIC = new Set(['Func', 'Action', 'Tuple', 'IAggregate']);

/** The interfaces and classes that came before generics are their successors, over `object`. */
const UNTYPED = new Map([
  ['System.Array', 'Array'],
  ['System.Collections.ArrayList', 'List'],
  ['System.Collections.DictionaryEntry', 'KeyValuePair'],
  ...['IEnumerable', 'IEnumerator', 'ICollection', 'IList', 'IDictionary', 'IComparer', 'Queue', 'Stack'].map(
    (name) => [`System.Collections.${name}`, name] as const,
  ),
]);

/** `usings` are whole namespaces, among them those that enclose the code. A keyword such as `int` is found too. */
export function findLibraryType(dotted: string, args: readonly Type[], usings: readonly string[]): Type | undefined {
  const names = [dotted, ...usings.map((using) => `${using}.${dotted}`)];
  const entry =
    (/^[a-z]+$|^SQL\./.test(dotted) ? ENTRIES.get(dotted) : undefined) ??
    names.map((name) => BY_CLR_NAME.get(name) ?? ENTRIES.get(UNTYPED.get(name) ?? '')).find(Boolean);
  if (!entry) return undefined;
  const { name, args: parameters } = entry.open;
  if (name === 'Nullable' && args.length === 1) return nullable(argumentOf(type(name, ...args)));
  if (VARIADIC.has(name) || args.length === parameters.length) return type(name, ...args);
  return args.length === 0 ? type(name, ...parameters.map(() => OBJECT)) : undefined;
}

/** Puts the arguments of `of` in place of its type's parameters. */
function closed(pattern: Type, of: Type): Type {
  const at = isTypeParameter(pattern) ? libraryType(of)?.open.args.findIndex(({ name }) => name === pattern.name) : -1;
  if (at !== undefined && at >= 0) return argumentOf(of, at);
  return { ...pattern, args: pattern.args.map((arg) => closed(arg, of)) };
}

/** A library type's base classes and interfaces at any depth, nearest first, without `object`. An enum has `Enum`. */
export function libraryBasesOf(of: Type): Type[] {
  if (isAnyEnum(of)) return [type('Enum'), type('IComparable', OBJECT)];
  const found = new Map<string, Type>();
  const waiting = [of];
  for (const next of waiting) {
    for (const base of (libraryType(next)?.bases ?? []).map((text) => closed(parseType(text), next))) {
      if (!found.has(showType(base))) waiting.push(base);
      found.set(showType(base), base);
    }
  }
  return [...found.values()];
}

/** The type of the variable of a `foreach` over a library type. */
export const libraryElementOf = (of: Type): Type | undefined =>
  [of, ...libraryBasesOf(of)].find(({ name }) => name === 'IEnumerable')?.args[0];

export function delegateOf(of: Type): { parameters: readonly Type[]; result: Type } | undefined {
  if (of.declared) return undefined;
  if (of.name === 'Action') return { parameters: of.args, result: VOID };
  if (of.name === 'Func') return { parameters: of.args.slice(0, -1), result: argumentOf(of, of.args.length - 1) };
  const invoke = libraryType(of)?.invoke;
  if (!invoke) return undefined;
  const { parameters = [], result } = parseMember(of, `Invoke${invoke}`, {});
  return { parameters: parameters.map((parameter) => closed(parameter.type, of)), result: closed(result, of) };
}

/** Gives the Python for a user's type or a type parameter, and undefined for any other. */
export type OwnType = (of: Type) => string | undefined;

/** The annotation of a value that is not null. It may name `net`, `formats`, `operators`, `typing` and `decimal`. */
export function annotationOf(of: Type, own: OwnType): string {
  const inner = (arg: Type): string => (arg.nullable ? `${annotationOf(arg, own)} | None` : annotationOf(arg, own));
  const [entry, delegate] = [libraryType(of), delegateOf(of)];
  if (isAnyEnum(of)) return 'int';
  if (isBytes(of)) return 'bytearray';
  if (delegate) return `typing.Callable[[${delegate.parameters.map(inner).join(', ')}], ${inner(delegate.result)}]`;
  if (!entry) return own(of) ?? 'typing.Any';
  return (entry.annotation ?? entry.python ?? 'typing.Any').replace(/\b[A-Z]\b/g, (name) =>
    inner(closed(type(name), of)),
  );
}

/** An argument for `net.type_of`: a name, a class, or a Type. */
function typeArgument(of: Type, own: OwnType): string {
  const python = libraryType(of)?.python;
  const named =
    own(plain(of)) ??
    (python && (isAnyEnum(of) || !python.startsWith('net.')) && /\./.test(python) ? python : undefined);
  const isNullable = of.nullable && (of.declared ? of.declared !== 'class' : VALUE_TYPES.has(of.name));
  if (named) return isNullable ? `net.type_of("Nullable", ${named})` : named;
  const args = of.args.map((arg) => typeArgument(arg, own));
  if (args.every((arg) => arg.startsWith('"'))) return JSON.stringify(showType(of));
  return `net.type_of(${[JSON.stringify(of.name), ...args].join(', ')})`;
}

/** Python for `typeof(T)`. `own` gives a user's class, or the variable that holds a type parameter's Type. */
export function runtimeType(of: Type, own: OwnType): string {
  const argument = typeArgument(of, own);
  return argument.startsWith('net.type_of(') ? argument : `net.type_of(${argument})`;
}

const MARKED = new Set(['sbyte', 'byte', 'short', 'ushort', 'uint', 'long', 'ulong', 'float', 'char']);

/** Whether Python cannot tell the type from the value, so that converting to `object` is `net.box(value, type)`. */
export const needsBox = (of: Type): boolean => isAnyEnum(of) || (!of.declared && MARKED.has(of.name));
