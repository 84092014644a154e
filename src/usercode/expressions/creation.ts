// `new`: objects, arrays, initialisers, anonymous objects and tuples.
import { OBJECT, isAnyEnum } from '../../dotnet/python-types.js';
import {
  LONG,
  type Type,
  argumentOf as typeArgument,
  isBytes,
  isInteger,
  isValueType,
  plain,
  type,
} from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { flat } from '../code/layout.js';
import { call, lambda, list, walrus } from '../code/python.js';
import { type Scope, mismatch, temporary } from '../code/scope.js';
import { typeValue, zeroOf } from '../code/types.js';
import { type Value, held, rangeOfValue } from '../code/value.js';
import { delegateSignature, isMutableStruct } from '../symbols/hierarchy.js';
import { gridRank, resolveType } from '../symbols/lookup.js';
import { spelled } from '../symbols/naming.js';
import { isParameter } from '../symbols/symbols.js';
import { stored } from './calls.js';
import { candidatesOf } from './candidates.js';
import { bindAs, boxed, convert, copied } from './conversions.js';
import { argumentOf, arrayOf, attempt, bindArgument, unknownMember } from './invocation.js';
import { operation } from './numbers.js';
import { commonType } from './operators.js';

type New = Expression & { kind: 'new' };

/** Also for the braces after `T[] x =`. */
export function arrayLiteral(items: readonly Expression[], of: Type, scope: Scope): Value {
  const [element, rank] = [typeArgument(of), gridRank(of)];
  if (!rank)
    return arrayOf(
      items.map((item) => bindAs(item, element, scope)),
      of,
    );
  const rows = (each: readonly Expression[], depth: number): Python =>
    list(
      each.map((item) =>
        depth > 1 && item.kind === 'initializer' ? rows(item.items, depth - 1) : bindAs(item, element, scope).py,
      ),
    );
  return { type: of, py: call('net.Grid.of', py.atom(String(rank)), rows(items, rank)), notNull: true };
}

function newArray({ arguments: sizes, initializer, span }: New, of: Type, scope: Scope): Value {
  if (initializer) return arrayLiteral(initializer, of, scope);
  const lengths = sizes.map(({ value: syntax }) => {
    const value = scope.engine.bind(syntax, scope);
    return isInteger(value.type) ? value : convert(value, LONG, scope, span);
  });
  const [first = mismatch('An array needs a size.', span)] = lengths;
  const zero = zeroOf(typeArgument(of), scope, span);
  const size = rangeOfValue(first)[0] >= 0n ? first.py : call('net.size', first.py);
  const make = (): Python => {
    if (gridRank(of)) return call('net.Grid', list(lengths.map((length) => length.py)), lambda([], zero.py));
    if (isBytes(of)) return call('bytearray', size);
    if (first.constant === 0n) return list([]);
    return isMutableStruct(zero.type) || isParameter(zero.type)
      ? call('net.array', first.py, lambda([], zero.py))
      : operation(list([zero.py]), '*', size);
  };
  return { type: of, py: make(), notNull: true };
}

/** One item of an initialiser: its effect on the object, and a shorter way to say that, if there is one. */
interface Step {
  readonly python: Python;
  readonly sets?: readonly [string, Python];
  readonly adds?: readonly Python[];
}

function stepsOf(items: readonly Expression[], target: Value, scope: Scope): Step[] {
  return items.flatMap((item): Step[] => {
    const { span } = item;
    const link = { target: held(target, span), conditional: false, span };
    if (item.kind !== 'assignment') {
      const args = (item.kind === 'initializer' ? item.items : [item]).map(argumentOf);
      const callee = { ...link, kind: 'member', name: 'Add', typeArguments: [] } as const;
      const value = scope.engine.bind({ kind: 'call', callee, arguments: args, distinct: false, span }, scope);
      return [{ python: value.py, adds: value.added }];
    }
    const named = item.target;
    const access: Expression =
      named.kind === 'index'
        ? { ...named, ...link }
        : { ...link, kind: 'member', name: named.kind === 'name' ? named.name : '', typeArguments: [] };
    const member = scope.engine.bind(access, scope);
    if (item.value.kind === 'initializer' && member.type.name !== 'Array')
      return stepsOf(item.value.items, member, scope).map(({ python }) => ({ python }));
    const place = member.place ?? mismatch('This member cannot be set.', span);
    const value = bindAs(item.value, member.type, scope).py;
    const isOwn = place.kind === 'attribute' && place.owner === target.py;
    return [{ python: stored(place, value), sets: isOwn ? [place.name, value] : undefined }];
  });
}

function initialized(made: Value, items: readonly Expression[], scope: Scope): Value {
  const local = { ...scope, locals: new Map(scope.locals) };
  const name = temporary('made', local);
  const steps = stepsOf(
    items,
    { type: made.type, py: py.atom(name), isStable: true, isVariable: true, notNull: true },
    local,
  );
  // Functions and `out` variables that the items declare outlive the initialiser.
  for (const [key, variable] of local.locals) if (variable.python !== name) scope.locals.set(key, variable);
  const allAdd = (count: number): boolean => steps.every(({ adds }) => adds?.length === count);
  const added = steps.map(({ adds = [] }) => adds);
  const isList = steps.some(({ python }) => flat(python.doc).startsWith(`${name}.append(`));
  const form = (): Python => {
    if (steps.every(({ sets }) => sets))
      return py.invoke('net.initialize', [
        made.py.doc,
        ...steps.flatMap(({ sets }) => (sets ? [py.keyword(...sets)] : [])),
      ]);
    if (allAdd(1) && isList && !made.type.declared)
      return /^(\[\]|list\(\))$/.test(flat(made.py.doc))
        ? list(added.flat())
        : operation(made.py, '+', list(added.flat()));
    if (allAdd(1) && !isList) return call('net.with_items', made.py, list(added.flat()));
    if (allAdd(2)) return call('net.with_pairs', made.py, list(added.map((pair) => py.tuple(py.docs(pair)))));
    return call('net.last', walrus(name, made.py), ...steps.map(({ python }) => python), py.atom(name));
  };
  return steps.length === 0 ? made : { type: made.type, py: form(), notNull: true, isFresh: true };
}

function newObject({ arguments: written, span }: New, of: Type, scope: Scope): Value {
  const [first] = written;
  if (delegateSignature(of) && first) return bindAs(first.value, of, scope);
  if (isParameter(of)) return { type: of, py: py.method(typeValue(of, scope, span), 'create', []), isFresh: true };
  if (!first && isValueType(of)) return zeroOf(of, scope, span);
  if (first && of.nullable) return bindAs(first.value, of, scope);
  if (!first && of.name === 'object') return { type: of, py: call('object'), notNull: true };
  const request = { owner: of, args: written.map((each) => bindArgument(each, scope)), span };
  return attempt(candidatesOf(of, 'new', true), request, scope) ?? unknownMember('new', request);
}

export function bindNew(syntax: New, scope: Scope): Value {
  const { initializer, span } = syntax;
  if (!syntax.type) {
    const values = (initializer ?? []).map((item) => scope.engine.bind(item, scope));
    const element = commonType(values) ?? mismatch('The items of this array have no common type.', span);
    return arrayOf(
      values.map((value) => convert(value, element, scope, span)),
      type('Array', element),
    );
  }
  const of = resolveType(syntax.type, scope.names);
  if (syntax.type.kind === 'array') return newArray(syntax, of, scope);
  if (of.name === 'SQL.ARRAY' && initializer && syntax.arguments.length === 0)
    return arrayLiteral(initializer, of, scope);
  const made = newObject(syntax, of, scope);
  return initializer ? initialized(made, initializer, scope) : made;
}

/** These would print as another type does. */
function marked(value: Value, scope: Scope, span: Span): Python {
  const of = plain(value.type);
  return (isAnyEnum(of) || of.name === 'float' ? boxed(value, OBJECT, scope, span) : copied(value)).py;
}

const impliedName = (value: Expression): string | undefined =>
  value.kind === 'name' || value.kind === 'member' ? value.name : undefined;

export function bindAnonymous({ members, span }: Expression & { kind: 'anonymous-object' }, scope: Scope): Value {
  const fields = members.map(
    ({ name, value }) => name?.text ?? impliedName(value) ?? mismatch('This member needs a name.', value.span),
  );
  const values = members.map(({ value }) => scope.engine.bind(value, scope));
  const args = values.map((value, at) => {
    const [name, python] = [fields[at] ?? '', marked(value, scope, span)];
    return spelled(name) === `${name}_`
      ? ['**{', py.quoted(name), ': ', python.doc, '}']
      : py.keyword(spelled(name), python);
  });
  const of = { ...type(`{ ${fields.join(', ')} }`, ...values.map((value) => value.type)), fields };
  return { type: of, py: py.invoke('net.Anonymous', args), notNull: true };
}

export function bindTuple({ items, span }: Expression & { kind: 'tuple' }, scope: Scope, expected?: Type): Value {
  const wanted = expected?.name === 'ValueTuple' && expected.args.length === items.length ? expected.args : undefined;
  const values = items.map(({ value }, at) =>
    wanted?.[at] ? bindAs(value, wanted[at], scope) : scope.engine.bind(value, scope),
  );
  const fields = items.map(({ name, value }, at) => name ?? impliedName(value) ?? `Item${at + 1}`);
  const python = call('net.ValueTuple', py.tuple(values.map((value) => marked(value, scope, span).doc)));
  return { type: { ...type('ValueTuple', ...values.map((value) => value.type)), fields }, py: python, notNull: true };
}
