// Prints the use of a member that is chosen, and whose arguments are converted already.
import { type Type, isValueType, nullable, plain } from '../../dotnet/types.js';
import type { Doc } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import { asArgument, attribute, call, walrus } from '../code/python.js';
import { type Scope, once, unsupported } from '../code/scope.js';
import { reach, reachByReflection, reachOverrides, typeValue } from '../code/types.js';
import type { Place, Value } from '../code/value.js';
import { signatureOf } from '../symbols/hierarchy.js';
import { requireKnown } from '../symbols/lookup.js';
import { accessorName, classReference, memberName, variableName } from '../symbols/naming.js';
import {
  type MemberSymbol,
  isConst,
  isFixed,
  isStatic,
  isStored,
  isVirtual,
  nameOf,
  staticConstructorOf,
} from '../symbols/symbols.js';

export interface Passed {
  readonly name: string;
  readonly value: Value;
  /** What was written for `params`. */
  readonly items?: readonly Value[];
  readonly isNamed?: boolean;
}

export interface Invocation {
  readonly receiver?: Value;
  /** The member's owner, with its type arguments. */
  readonly owner: Type;
  /** In the order in which they are written. */
  readonly args: readonly Passed[];
  readonly typeArguments: ReadonlyMap<string, Type>;
  readonly result: Type;
  readonly span: Span;
}

/** Here only a value type is marked as nullable. */
export const withoutMarks = (of: Type): Type => ({
  ...nullable(of, of.nullable && isValueType(of)),
  args: of.args.map(withoutMarks),
});

/** An assignment as an expression, whose value is the one stored unless the place is a call. */
export function stored(place: Place, value: Python): Python {
  if (place.kind === 'local') return walrus(place.name, value);
  if (place.kind === 'call') return place.store(value);
  return place.kind === 'item'
    ? call('net.store', place.owner, place.index, value)
    : call('net.assign', place.owner, py.string(place.name), value);
}

/** The type parameters whose `net.Type` a member takes before its own parameters. */
export function passedTypeParameters(member: MemberSymbol, takesTypes: (member: MemberSymbol) => boolean): Type[] {
  const { owner } = member;
  if (nameOf(member) === 'new') return isStatic(member) ? [] : owner.typeParameters;
  const all = [...(isStatic(member) && !isStored(member) ? owner.typeParameters : []), ...member.typeParameters];
  return all.length > 0 && (member.syntax.kind === 'property' || takesTypes(member)) ? all : [];
}

/** An argument goes by keyword if it was named, or follows one that was named or left out. */
export function argumentDocs(
  parameters: readonly { name: string }[],
  args: readonly Passed[],
  nameFor = variableName,
): Doc[] {
  let byKeyword = false;
  return args.map(({ name, value, isNamed }, at) => {
    byKeyword ||= isNamed === true || parameters[at]?.name !== name;
    return byKeyword ? py.keyword(nameFor(name), value.py) : asArgument(value.py);
  });
}

/** `callee` replaces the class or the receiver, as in `super()`. */
export function ownCall(member: MemberSymbol, invocation: Invocation, scope: Scope, callee?: Python): Value {
  const { receiver, owner, span } = invocation;
  const type = requireKnown(invocation.result, span);
  const name = memberName(member);
  const holder = py.atom(classReference(member.owner, scope.home));
  if (callee && isStored(member) && isVirtual(member)) unsupported('An automatic property of the base class', span);
  // `super()` does not see the attributes of an object.
  const target = (isStored(member) ? undefined : callee) ?? receiver?.py ?? holder;
  reach(member, scope);
  if (isStored(member)) {
    const known =
      isConst(member) || (isFixed(member) && isStatic(member) && !staticConstructorOf(member.owner))
        ? scope.engine.constantOf(member)
        : undefined;
    if (isVirtual(member)) scope.notes.effects++;
    const isOutside = isStatic(member) && scope.member?.owner !== member.owner;
    return {
      type,
      py: attribute(target, name),
      constant: isConst(member) ? known?.constant : undefined,
      range: typeof known?.constant === 'bigint' ? [known.constant, known.constant] : undefined,
      notNull: known?.notNull,
      isStable:
        isConst(member) ||
        (isFixed(member) &&
          !isVirtual(member) &&
          (!receiver || receiver.isStable) &&
          scope.member &&
          nameOf(scope.member) !== 'new'),
      isVariable:
        member.syntax.kind === 'field' && (!isFixed(member) || (scope.member && nameOf(scope.member) === 'new')),
      place: { kind: 'attribute', owner: isOutside && !isConst(member) ? call('net.ready', target) : target, name },
    };
  }
  scope.notes.effects++;
  const types = passedTypeParameters(member, scope.engine.takesTypes).map((parameter) => {
    const argument =
      invocation.typeArguments.get(parameter.name) ??
      owner.args[member.owner.typeParameters.indexOf(parameter)] ??
      parameter;
    reachByReflection(argument, scope);
    return typeValue(argument, scope, span).doc;
  });
  const args = [...types, ...argumentDocs(signatureOf(member).parameters ?? [], invocation.args)];
  if (member.syntax.kind === 'method') {
    if (nameOf(member) !== 'new' || callee) return { type, py: py.method(target, name, args), isFresh: true };
    reachOverrides(plain(owner), scope);
    const made =
      name === '__init__' ? py.invoke(classReference(member.owner, scope.home), args) : py.method(holder, name, args);
    return { type, py: made, isFresh: true, notNull: true };
  }
  const [only] = invocation.args;
  if (receiver && !callee && nameOf(member) !== 'this')
    return { type, py: attribute(target, name), isFresh: true, place: { kind: 'attribute', owner: target, name } };
  if (receiver && nameOf(member) !== 'this') return { type, py: attribute(target, name), isFresh: true };
  if (name === 'item' && only && args.length === 1 && !callee)
    return {
      type,
      py: py.subscript(target, only.value.py),
      isFresh: true,
      place: { kind: 'item', owner: target, index: only.value.py },
    };
  const store = (value: Python): Python => py.method(target, accessorName(name, 'set'), [...args, value.doc]);
  return {
    type,
    py: py.method(target, accessorName(name, 'get'), args),
    isFresh: true,
    place: { kind: 'call', store },
  };
}

/** The value of an assignment to any place. */
export function storedValue(place: Place, value: Value, scope: Scope): Python {
  if (place.kind !== 'call') return stored(place, value.py);
  const { first, again } = once(value, scope);
  return call('net.last', place.store(first), again.py);
}
