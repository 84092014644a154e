// Prints the use of a member that is chosen, and whose arguments are converted already.
import type { Call, Member } from '../../dotnet/member.js';
import { pythonFormOf, snakeCase } from '../../dotnet/python-library.js';
import { type Filling, argumentsUsedBy, fillTemplate } from '../../dotnet/template.js';
import { type Type, UNKNOWN, isValueType, nullable, plain } from '../../dotnet/types.js';
import type { Doc } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import { Obstacle, finding } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Scope, once, temporary, unsupported } from '../code/scope.js';
import { reach, reachByReflection, reachOverrides, typeValue, zeroOf } from '../code/types.js';
import { MAX_LENGTH, type Place, type Range, type Value, attribute, call, isSimple, walrus } from '../code/value.js';
import { signatureOf } from '../symbols/hierarchy.js';
import { requireKnown } from '../symbols/lookup.js';
import { accessorName, classReference, memberName, variableName } from '../symbols/naming.js';
import {
  type MemberSymbol,
  isConst,
  isFixed,
  isStatic,
  isStored,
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

/** No member of these changes anything. */
const PURE =
  /^(string|object|Math|Convert|BitConverter|Path|Encoding|Regex|Match|Group|GroupCollection|CultureInfo|Uri|Type|Enum|IRow|ISchema|IColumn|SQL\.\w+)$/;
const READS = /^(this|new|Contains\w*|IndexOf|ToString|Equals|ToArray|Get|Any|Count|operator .*|(im|ex)plicit)$/;

function rangeOfMember({ name, owner, parameters }: Member): Range | undefined {
  if (name === 'Length' || name === 'Count') return [0n, MAX_LENGTH];
  if (/^(Last)?IndexOf(Any)?$|^FindIndex$/.test(name)) return [-1n, MAX_LENGTH];
  return !parameters && /^DateTime/.test(owner.name) && name !== 'Ticks' ? [0n, 9999n] : undefined;
}

/** Whether the form would evaluate the arguments otherwise than C#: once each, in order. */
function isDisordered(used: readonly string[], args: readonly Passed[]): boolean {
  const isMovable = ({ value }: Passed): boolean => value.isStable === true;
  return args.some((arg, at) => {
    const count = used.filter((name) => name === arg.name).length;
    if (count === 0) return arg.value.hasEffects;
    if (count > 1 && !isSimple(arg.value)) return true;
    const overtakes = (later: Passed): boolean =>
      used.includes(later.name) &&
      used.indexOf(later.name) < used.lastIndexOf(arg.name) &&
      !isMovable(later) &&
      !isMovable(arg) &&
      Boolean(later.value.hasEffects || arg.value.hasEffects);
    return args.slice(at + 1).some(overtakes);
  });
}

function placeOf(template: string, member: Member, filling: Filling): Place | undefined {
  const fill = (part: string): Python => fillTemplate(part, member, filling);
  const { set } = member;
  if (set) {
    const store = (value: Python): Python =>
      fillTemplate(set, member, { ...filling, value: (name) => (name === 'value' ? value : filling.value(name)) });
    return { kind: 'call', store };
  }
  if (!member.isSettable) return undefined;
  const [, owner, name] = /^(.*)\.(\w+)$/.exec(template) ?? [];
  if (owner && name) return { kind: 'attribute', owner: fill(owner), name };
  const [, items, index] = /^([^[]*)\[(.*)\]$/.exec(template) ?? [];
  return items && index ? { kind: 'item', owner: fill(items), index: fill(index) } : undefined;
}

export function libraryCall(member: Member, invocation: Invocation, scope: Scope, callee?: string): Value {
  const { receiver, span, owner } = invocation;
  const args: Passed[] = [...(receiver ? [{ name: 'this', value: receiver }] : []), ...invocation.args];
  const named = (name: string): Passed | undefined => args.find((arg) => arg.name === name);
  const typeOf = (name: string): Type =>
    name === 'result'
      ? invocation.result
      : (invocation.typeArguments.get(name) ?? named(name)?.value.type ?? (name === 'this' ? owner : UNKNOWN));
  const asked: Call = {
    constant(name) {
      const constant = named(name)?.value.constant;
      if (constant === undefined)
        throw new Obstacle('needs-constant', `The ${name} of ${member.name} must be a constant.`, span);
      return constant;
    },
    tryConstant: (name) => named(name)?.value.constant ?? named(name)?.value.constants,
    has: (name) => named(name) !== undefined,
    typeOf,
    result: invocation.result,
  };
  const form = pythonFormOf(member, asked);
  if (form.finding) scope.notes.diagnostics.push(finding(form.finding, span, `${member.owner.name}.${member.name}`));
  if (callee && !/^(net|formats|operators)\.\w+\(.*\)$/.test(form.python))
    unsupported(`Deriving from ${owner.name}`, span);
  const template = callee ? form.python.replace(/^[\w.]+/, callee) : form.python;

  const saved = new Map<string, Python>();
  const steps = isDisordered(argumentsUsedBy(template, member), args)
    ? args
        .filter(({ value }) => !(value.isStable && isSimple(value)))
        .map(({ name, value }) => {
          const variable = temporary(name === 'this' ? 'target' : snakeCase(name), scope);
          saved.set(name, py.atom(variable));
          return walrus(variable, value.py);
        })
    : [];
  const filling: Filling = {
    value: (name) => saved.get(name) ?? named(name)?.value.py,
    items: (name) => (saved.has(name) ? undefined : named(name)?.items?.map((item) => item.py)),
    type(name) {
      if (member.typeParameters.includes(name)) reachByReflection(typeOf(name), scope);
      return typeValue(typeOf(name), scope, span);
    },
    zero: (name) => zeroOf(typeOf(name), scope, span).py,
  };
  const after = (python: Python): Python => (steps.length > 0 ? call('net.last', ...steps, python) : python);
  const isPure =
    PURE.test(member.owner.name) || isValueType(member.owner) || READS.test(member.name) || !member.parameters;
  if (!isPure || member.parameters?.some(({ modifier }) => modifier === 'out' || modifier === 'ref'))
    scope.notes.effects++;
  const result = withoutMarks(invocation.result);
  const givesText =
    member.result.name === 'string' &&
    !member.result.nullable &&
    (isValueType(member.owner) || /^(string|StringBuilder|Encoding|Group|Capture)$/.test(member.owner.name));
  const isAdd =
    steps.length === 0 &&
    template ===
      `this.${/\.(append)/.exec(template)?.[1] ?? 'add'}(${invocation.args.map(({ name }) => name).join(', ')})`;
  const place = placeOf(template, member, filling);
  return {
    type: result,
    py: after(fillTemplate(template, member, filling)),
    constant: member.isStatic && !member.parameters ? constantOfRow(member, asked) : undefined,
    range: result.name === 'int' ? rangeOfMember(member) : undefined,
    notNull: givesText || member.name === 'new',
    place: place && steps.length > 0 ? { kind: 'call', store: (value) => after(stored(place, value)) } : place,
    added: isAdd ? invocation.args.map(({ value }) => value.py) : undefined,
  };
}

function constantOfRow(member: Member, asked: Call): Value['constant'] {
  const constant = member.fold?.(asked);
  const isPrimitive = /^(s?byte|u?(short|int|long)|float|double|char|string)$/.test(member.result.name);
  return isPrimitive ? constant : undefined;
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
    return byKeyword ? py.keyword(nameFor(name), value.py) : value.py.doc;
  });
}

/** `callee` replaces the class or the receiver, as in `super()`. */
export function ownCall(member: MemberSymbol, invocation: Invocation, scope: Scope, callee?: Python): Value {
  const { receiver, owner, span } = invocation;
  const type = requireKnown(invocation.result, span);
  const name = memberName(member);
  const holder = py.atom(classReference(member.owner, scope.home));
  const target = callee ?? receiver?.py ?? holder;
  reach(member, scope);
  if (isStored(member)) {
    const known =
      isConst(member) || (isFixed(member) && isStatic(member) && !staticConstructorOf(member.owner))
        ? scope.engine.constantOf(member)
        : undefined;
    const isOutside = isStatic(member) && scope.member?.owner !== member.owner;
    return {
      type,
      py: attribute(target, name),
      constant: isConst(member) ? known?.constant : undefined,
      range: typeof known?.constant === 'bigint' ? [known.constant, known.constant] : undefined,
      notNull: known?.notNull,
      isStable:
        isConst(member) ||
        (isFixed(member) && (!receiver || receiver.isStable) && scope.member && nameOf(scope.member) !== 'new'),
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
