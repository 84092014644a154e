// Finds the type that a name means.
import { findLibraryType } from '../../dotnet/python-types.js';
import { type Type, findTypeName, isValueType, nullable, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { TypeSyntax } from '../../syntax/ast/expression.js';
import {
  type AssemblySymbol,
  type MemberSymbol,
  type Part,
  type TypeSymbol,
  cached,
  substitute,
  symbolOf,
  typeOfSymbol,
} from './symbols.js';

export interface Names {
  readonly assemblies: readonly AssemblySymbol[];
  /** Those around the code, innermost first, and then the imported ones. */
  readonly namespaces: readonly string[];
  readonly aliases: ReadonlyMap<string, TypeSyntax>;
  readonly statics: readonly TypeSyntax[];
  readonly inside?: TypeSymbol;
  readonly typeParameters: readonly Type[];
  /** A script needs no USING for the types that inline C# knows. */
  readonly isScript?: boolean;
}

export function namesIn(symbol: TypeSymbol, { declaration, parsed }: Part): Names {
  const words = declaration.namespace.split('.').filter(Boolean);
  const around = words.map((_, at) => words.slice(0, words.length - at).join('.'));
  const { namespaces, aliases, statics } = declaration.imports;
  // A `using` inside a namespace may be relative to it.
  const relative = around.flatMap((outer) => namespaces.map((name) => `${outer}.${name}`));
  return {
    assemblies: parsed.assembly.visible(),
    namespaces: [...around, '', ...namespaces, ...relative],
    aliases,
    statics,
    inside: symbol,
    typeParameters: symbol.typeParameters,
  };
}

export const namesOf = cached((member: MemberSymbol): Names => {
  const names = namesIn(member.owner, member.part);
  return { ...names, typeParameters: [...names.typeParameters, ...member.typeParameters] };
});

export const DYNAMIC = type('dynamic');

/** `int[,]` is `Grid2<int>`. */
export const gridRank = (of: Type): number => Number((!of.declared && /^Grid(\d+)$/.exec(of.name)?.[1]) || 0);

function declaredAs(name: string, args: readonly Type[], names: Names): Type | undefined {
  for (const { types } of names.assemblies) {
    for (const symbol of types.get(name) ?? []) {
      const missing = symbol.typeParameters.length - args.length;
      const isInside = missing > 0 && missing === symbol.outer?.typeParameters.length;
      if (missing === 0 || isInside) return typeOfSymbol(symbol, [...symbol.typeParameters.slice(0, missing), ...args]);
    }
  }
  return undefined;
}

/** The types whose nested types can be named without them. */
function enclosing(inside: TypeSymbol | undefined): string[] {
  const found = new Set<TypeSymbol | undefined>(inside ? [inside] : []);
  for (const symbol of found) {
    if (!symbol) continue;
    for (const base of directBasesOf(typeOfSymbol(symbol))) found.add(symbolOf(base));
    found.add(symbol.outer);
  }
  return [...found].flatMap((symbol) => symbol?.name ?? []);
}

export function findType(dotted: string, args: readonly Type[], names: Names): Type | undefined {
  const [first = '', ...rest] = dotted.split('.');
  const parameter = names.typeParameters.findLast(({ name }) => name === dotted);
  if (parameter) return parameter;
  const alias = names.aliases.get(first);
  if (alias?.kind === 'named') {
    const without = { ...names, aliases: new Map() };
    const aliased = alias.typeArguments.map((argument) => looseType(argument, without));
    return findType([alias.name, ...rest].join('.'), [...aliased, ...args], without);
  }
  for (const prefix of [...enclosing(names.inside), ...names.namespaces]) {
    const found = declaredAs(prefix ? `${prefix}.${dotted}` : dotted, args, names);
    if (found) return found;
  }
  if (dotted === 'dynamic') return DYNAMIC;
  if (/^(System\.)?ValueTuple$/.test(dotted)) return type('ValueTuple', ...args);
  const known = names.isScript ? findTypeName(dotted) : undefined;
  return findLibraryType(dotted, args, names.namespaces) ?? (known ? type(known, ...args) : undefined);
}

const MISSING = '?';

/** A type that is not found stays in the result, and stops only the code that uses it. */
export function looseType(syntax: TypeSyntax, names: Names): Type {
  if (syntax.kind !== 'named') {
    const element = looseType(syntax.element, names);
    if (syntax.kind === 'nullable') return nullable(element, isValueType(element));
    return type(syntax.rank ? `Grid${syntax.rank}` : 'Array', element);
  }
  const args = syntax.typeArguments.map((argument) => looseType(argument, names));
  const found = findType(syntax.name, args, names) ?? type(MISSING + syntax.name);
  return syntax.fields ? { ...found, fields: syntax.fields } : found;
}

/** The name of the first type in it that was not found. */
export const missingIn = (of: Type): string | undefined =>
  of.name.startsWith(MISSING) ? of.name.slice(1) : of.args.map(missingIn).find(Boolean);

export function requireKnown(of: Type, span: Span): Type {
  const name = missingIn(of);
  if (name === undefined) return of;
  const message = `The type ${name} is not in the C# that was found, nor in the table of .NET types.`;
  throw new Obstacle('unknown-name', message, span, name);
}

export const resolveType = (syntax: TypeSyntax, names: Names): Type =>
  requireKnown(looseType(syntax, names), syntax.span);

export const isVar = (syntax: TypeSyntax): boolean => syntax.kind === 'named' && syntax.name === 'var';

const writtenBases = cached(
  (symbol: TypeSymbol): Type[] =>
    symbol.parts.flatMap((part) =>
      part.declaration.bases
        .map((base) => looseType(base, namesIn(symbol, part)))
        .filter((base) => !leadsTo(base, symbol)),
    ),
  () => [],
);

/** C# rejects a class that derives from itself. */
function leadsTo(base: Type, symbol: TypeSymbol): boolean {
  const found = symbolOf(base);
  return found === symbol || (found !== undefined && writtenBases(found).some((next) => leadsTo(next, symbol)));
}

/** What follows the colon of a user's type. For an enum, that is its underlying type. */
export function directBasesOf(of: Type): Type[] {
  const symbol = symbolOf(of);
  return symbol ? writtenBases(symbol).map((base) => substitute(base, symbol.typeParameters, of.args)) : [];
}
