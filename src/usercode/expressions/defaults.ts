// The default values of parameters. One that is a plain constant stands in the `def`, and callers pass any other.
import { type Type, isValueType } from '../../dotnet/types.js';
import { type Scope, emptyNotes } from '../code/scope.js';
import { zeroOf } from '../code/types.js';
import type { Value } from '../code/value.js';
import { type OwnParameter, signatureOf } from '../symbols/hierarchy.js';
import { namesOf } from '../symbols/lookup.js';
import { type MemberSymbol, isParameter } from '../symbols/symbols.js';
import type { Passed } from './calls.js';
import { bindAs } from './conversions.js';
import { isPrimitive } from './relations.js';

/** The only default that C# allows these is `default(T)`. */
const isZero = (of: Type): boolean => !of.nullable && (isParameter(of) || (isValueType(of) && !isPrimitive(of)));

export function constantDefault({ fallback, type }: OwnParameter, scope: Scope): Value | undefined {
  const value = fallback && !isZero(type) ? bindAs(fallback, type, { ...scope, notes: emptyNotes() }) : undefined;
  return value?.constant === undefined ? undefined : value;
}

/** `closed` are the member's parameters with this call's type arguments. */
export function defaultsToPass(
  member: MemberSymbol,
  closed: readonly OwnParameter[],
  given: readonly Passed[],
  caller: Scope,
): Passed[] {
  const scope = { ...caller, names: namesOf(member), locals: new Map(), hasThis: false, supply: undefined };
  return (signatureOf(member).parameters ?? []).flatMap((parameter, at) => {
    const { name, fallback } = parameter;
    if (!fallback || given.some((each) => each.name === name) || constantDefault(parameter, scope)) return [];
    const type = closed[at]?.type ?? parameter.type;
    const value = isZero(parameter.type) ? zeroOf(type, caller, fallback.span) : bindAs(fallback, type, scope);
    return [{ name, value, isNamed: true }];
  });
}
