// Types as Python: annotations, run-time types and default values.
import { annotationOf, isAnyEnum, libraryType, runtimeType } from '../../dotnet/python-types.js';
import { type Type, defaultOf, isNumber, isValueType } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import { delegateSignature, inheritedFrom, lineageOf } from '../symbols/hierarchy.js';
import { gridRank, missingIn, requireKnown } from '../symbols/lookup.js';
import { classReference, mainConstructorOf, typeAttribute } from '../symbols/naming.js';
import {
  type MemberSymbol,
  type ParsedFile,
  has,
  isParameter,
  isStatic,
  nameOf,
  staticConstructorOf,
  symbolOf,
} from '../symbols/symbols.js';
import { NONE, call } from './python.js';
import { type Scope, unsupported } from './scope.js';
import { type Value, literal } from './value.js';

export function annotation(of: Type, home: ParsedFile | undefined, canBeNone = of.nullable, depth = 0): string {
  const inner = (arg: Type): string => annotation(arg, home, arg.nullable, depth + 1);
  const own = (each: Type): string | undefined => {
    const [symbol, delegate] = [symbolOf(each), delegateSignature(each)];
    // A delegate type may name itself.
    if (delegate)
      return depth > 3 ? 'Any' : `Callable[[${delegate.parameters.map(inner).join(', ')}], ${inner(delegate.result)}]`;
    if (gridRank(each)) return `net.Grid[${each.args.map(inner).join()}]`;
    if (each.name === 'ValueTuple') return `tuple[${each.args.map(inner).join(', ')}]`;
    return symbol ? classReference(symbol, home) : each.fields && 'net.Anonymous';
  };
  const text = annotationOf(of, own).replaceAll('typing.', '').replaceAll('Any | None', 'Any');
  return canBeNone && text !== 'Any' && text !== 'None' ? `${text} | None` : text;
}

export function reach(member: MemberSymbol, scope: Scope): void {
  scope.notes.reached.add(member);
  const prepares = isStatic(member) || nameOf(member) === 'new' ? staticConstructorOf(member.owner) : undefined;
  if (prepares && !has(member, 'const')) scope.notes.reached.add(prepares);
}

/** Whatever holds an object can call its overrides. */
export function reachOverrides(of: Type, scope: Scope): void {
  for (const { members } of lineageOf(of))
    for (const member of members) if (inheritedFrom(member) || nameOf(member) === 'GetEnumerator') reach(member, scope);
}

/** The variable of a member that holds a type parameter's `net.Type`. */
export const typeKey = (parameter: Type): string => `<type ${parameter.name}>`;

function typeVariable(parameter: Type, scope: Scope, span: Span): string {
  const local = scope.locals.get(typeKey(parameter));
  const owner = scope.member?.owner;
  if (local) scope.notes.usesTypes = true;
  if (local || (owner && scope.hasThis)) return local?.python ?? `self.${owner && typeAttribute(owner, parameter)}`;
  return unsupported(`The type parameter ${parameter.name} in a static initialiser or a local function`, span);
}

/** `typeof(T)`. */
export const typeValue = (of: Type, scope: Scope, span: Span): Python =>
  isParameter(of) && !of.nullable
    ? typeName(of, scope, span)
    : call('net.type_of', py.atom(typeArguments(of, scope, span)));

/** For `net.box` and its kin, which take a type's name or its class as well. */
export function typeName(of: Type, scope: Scope, span: Span): Python {
  const text = typeArguments(of, scope, span);
  return /^("[^"]*"|[\w.]+)$/.test(text) ? py.atom(text) : call('net.type_of', py.atom(text));
}

function typeArguments(of: Type, scope: Scope, span: Span): string {
  const own = (each: Type): string | undefined => {
    const symbol = symbolOf(each);
    if (isParameter(each)) return typeVariable(each, scope, span);
    if (each.name === 'dynamic' || (each.fields && !symbol)) return each.fields ? 'net.Anonymous' : '"object"';
    if (symbol?.kind === 'delegate' || gridRank(each)) unsupported('The run-time type of a delegate or a grid', span);
    return symbol && classReference(symbol, scope.home);
  };
  const text = runtimeType(requireKnown(of, span), own);
  return text.slice('net.type_of('.length, -1);
}

/** What is given a type can make an object of it, and read its properties. */
export function reachByReflection(of: Type, scope: Scope): void {
  for (const arg of of.args) reachByReflection(arg, scope);
  const symbol = symbolOf(of);
  const main = symbol && mainConstructorOf(symbol);
  if (main) reach(main, scope);
  reachOverrides(of, scope);
  for (const { members } of lineageOf(of))
    for (const member of members) if (member.syntax.kind === 'property' && has(member, 'public')) reach(member, scope);
}

/** The class for `isinstance` and `except`, if that alone decides whether a value has the type. */
export function pythonClass(of: Type, home: ParsedFile | undefined): string | undefined {
  const symbol = symbolOf(of);
  if (symbol) return symbol.kind === 'enum' || symbol.kind === 'delegate' ? undefined : classReference(symbol, home);
  return missingIn(of) || isAnyEnum(of) ? undefined : libraryType(of)?.python;
}

/** `default(T)`. */
export function zeroOf(of: Type, scope: Scope, span: Span): Value {
  if (isParameter(of) && !of.nullable)
    return { type: of, py: py.method(typeValue(of, scope, span), 'default', []), isFresh: true };
  if (of.name === 'ValueTuple') {
    const items = of.args.map((arg) => zeroOf(arg, scope, span).py.doc);
    return { type: of, py: call('net.ValueTuple', py.tuple(items)) };
  }
  if (of.nullable || !isValueType(of)) return { type: of, py: NONE, constant: null, isStable: true };
  if (isAnyEnum(of)) return literal(0n, of);
  if (isNumber(of) || of.name === 'bool' || of.name === 'char') return literal(defaultOf(of), of);
  if (!of.declared) {
    const parts = of.args.map((arg) => zeroOf(arg, scope, span).py);
    return {
      type: of,
      py:
        of.name === 'KeyValuePair'
          ? call('net.KeyValuePair', ...parts)
          : py.method(typeValue(of, scope, span), 'default', []),
    };
  }
  const symbol = symbolOf(of);
  const main = symbol && mainConstructorOf(symbol);
  if (main) reach(main, scope);
  reachOverrides(of, scope);
  const types = of.args.map((arg) => typeValue(arg, scope, span));
  return { type: of, py: call(pythonClass(of, scope.home) ?? '', ...types), isFresh: true };
}
