// Calls and indexers.
import { snakeCase } from '../../dotnet/python-library.js';
import { OBJECT, libraryType } from '../../dotnet/python-types.js';
import { BOOL, INT, LONG, STRING, argumentOf as typeArgument, isInteger, plain, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Argument, Expression } from '../../syntax/ast/expression.js';
import { call } from '../code/python.js';
import { type Scope, type Variable, read, unsupported } from '../code/scope.js';
import { type Value, heldBy, literal, rangeOfValue, retyped } from '../code/value.js';
import { OBJECT_MEMBERS, delegateSignature, ownMembersOf, parametersOf, signatureIn } from '../symbols/hierarchy.js';
import { gridRank, resolveType } from '../symbols/lookup.js';
import { argumentDocs } from './calls.js';
import { extensionsOf } from './candidates.js';
import { convert } from './conversions.js';
import {
  type BoundArgument,
  type Request,
  argumentOf,
  attempt,
  bindArgument,
  choose,
  passArguments,
  unknownMember,
} from './invocation.js';
import {
  DYNAMIC_TOKEN,
  type Site,
  candidatesAt,
  invoke,
  siteOf,
  siteOfName,
  structuralMember,
  unknownName,
} from './names.js';
import { isDynamicToken } from './relations.js';

function callLocal(variable: Variable, args: readonly BoundArgument[], scope: Scope, span: Span): Value {
  const { method, value } = variable;
  const parameters = parametersOf(method?.parameters ?? [], scope.names);
  return callValue(read(variable, scope), { parameters, result: value.type }, args, scope, span);
}

function callValue(
  callee: Value,
  signature: Pick<ReturnType<typeof signatureIn>, 'parameters' | 'result'>,
  args: readonly BoundArgument[],
  scope: Scope,
  span: Span,
): Value {
  const request = { owner: OBJECT, args, span };
  const match =
    choose([{ ...signature, owner: OBJECT, typeParameters: [] }], request) ??
    unknownMember('Invoke', { ...request, owner: callee.type });
  const passed = argumentDocs(signature.parameters ?? [], passArguments(match, args, scope));
  scope.notes.effects++;
  const target = callee.py.precedence < py.PRECEDENCE.atom ? ['(', callee.py.doc, ')'] : callee.py.doc;
  return { type: signature.result, py: py.atom([target, py.argumentList(passed)]), isFresh: true };
}

function callDelegate(callee: Value, args: readonly BoundArgument[], scope: Scope, span: Span): Value {
  const delegate = delegateSignature(callee.type) ?? unknownMember('Invoke', { owner: callee.type, args, span });
  const [own] = ownMembersOf(callee.type, 'Invoke');
  const parameters = delegate.parameters.map((of, at) => ({ name: `arg${at + 1}`, type: of, optional: false }));
  return callValue(callee, own ? signatureIn(own.member, own.through) : { ...delegate, parameters }, args, scope, span);
}

/** `base.ToString()` and its kin, where no class of the user's above this one has them. */
function callObject(name: string, args: readonly BoundArgument[], scope: Scope, span: Span): Value {
  const values = args.map(({ value }) => convert(value ?? unsupported('This argument', span), OBJECT, scope, span).py);
  const result = name === 'ToString' ? STRING : name === 'Equals' ? BOOL : INT;
  return { type: result, py: call(`net.Object.${snakeCase(name)}`, py.atom('self'), ...values) };
}

/** `Enumerable.Select(items, f)` is `items.Select(f)`. */
function asExtension(site: Site, name: string, rest: Omit<Request, 'owner'>, scope: Scope): Value | undefined {
  const [first, ...args] = rest.args ?? [];
  if (!libraryType(site.owner)?.extends || !first?.value) return undefined;
  return invoke({ owner: first.value.type, receiver: first.value }, name, { ...rest, args }, scope);
}

export function bindCall(syntax: Expression & { kind: 'call' }, scope: Scope): Value {
  const { callee, span } = syntax;
  const bindArguments = (written: readonly Argument[] = syntax.arguments): BoundArgument[] =>
    written.map((each) => bindArgument(each, scope));
  if (heldBy(callee) || (callee.kind !== 'name' && callee.kind !== 'member'))
    return callDelegate(scope.engine.bind(callee, scope), bindArguments(), scope, span);
  const { name } = callee;
  const variable = callee.kind === 'name' ? scope.locals.get(name) : undefined;
  if (variable)
    return variable.method
      ? callLocal(variable, bindArguments(), scope, span)
      : callDelegate(read(variable, scope), bindArguments(), scope, span);
  const site = callee.kind === 'name' ? siteOfName(name, scope, span) : siteOf(callee.target, name, scope);
  const named = syntax.arguments[0]?.value;
  if (!site && name === 'nameof' && (named?.kind === 'name' || named?.kind === 'member'))
    return literal(named.name, STRING);
  if (!site || 'namespace' in site) return unknownName(site ? site.namespace : name, callee.span);
  const { receiver } = site;
  const args = bindArguments();
  if (receiver && name === 'Invoke' && delegateSignature(receiver.type))
    return callDelegate(receiver, args, scope, span);
  if (site.callee && OBJECT_MEMBERS.includes(name) && ownMembersOf(site.owner, name).length === 0)
    return callObject(name, args, scope, span);
  const rest = { typeArguments: callee.typeArguments.map((each) => resolveType(each, scope.names)), args, span };
  const extensions = receiver && callee.kind === 'member' ? extensionsOf(name, scope.names) : [];
  const asFirst = (value: Value): BoundArgument => ({
    value,
    syntax: argumentOf(callee.kind === 'member' ? callee.target : callee),
  });
  const extended = (): Value | undefined =>
    receiver && attempt(extensions, { ...rest, owner: OBJECT, args: [asFirst(receiver), ...args] }, scope);
  // The project's own extension is nearer than LINQ's.
  const isLinq = extensions.length > 0 && candidatesAt(site, name).every(({ home }) => home.name === 'IEnumerable');
  const found =
    (isLinq ? extended() : undefined) ??
    invoke(site, name, rest, scope) ??
    extended() ??
    asExtension(site, name, rest, scope);
  if (found) return isDynamicToken(site.owner) && found.type.name === 'JToken' ? retyped(found, DYNAMIC_TOKEN) : found;
  const holder = (receiver && structuralMember(receiver, name)) ?? invoke(site, name, { span }, scope);
  return holder && delegateSignature(holder.type)
    ? callDelegate(holder, args, scope, span)
    : unknownMember(name, { ...site, ...rest });
}

function position(syntax: Expression, scope: Scope, isChecked: boolean): Value {
  const value = scope.engine.bind(syntax, scope);
  const index =
    isInteger(value.type) && !value.type.nullable
      ? value
      : convert(value, value.type.name === 'char' ? INT : LONG, scope, syntax.span);
  return !isChecked || rangeOfValue(index)[0] >= 0n ? index : retyped(index, index.type, call('net.index', index.py));
}

export function bindIndex(syntax: Expression & { kind: 'index' }, scope: Scope): Value {
  const { span, indexes } = syntax;
  const site = siteOf(syntax.target, 'this', scope);
  if ('namespace' in site || !site.receiver)
    return unknownName('namespace' in site ? site.namespace : site.owner.name, span);
  const { owner, receiver } = site;
  const isArray = !owner.declared && (owner.name === 'Array' || gridRank(owner) > 0);
  if (isArray || owner.name === 'string') {
    const places = indexes.map((each) => position(each, scope, indexes.length === 1).py);
    const index = places.length === 1 && places[0] ? places[0] : py.tuple(py.docs(places));
    const python = py.subscript(
      receiver.py,
      places.length === 1 ? index : py.atom(places.flatMap(({ doc }, at) => (at ? [', ', doc] : [doc]))),
    );
    return isArray
      ? { type: typeArgument(owner), py: python, place: { kind: 'item', owner: receiver.py, index }, isVariable: true }
      : { type: type('char'), py: python };
  }
  const request = { args: indexes.map((each) => bindArgument(argumentOf(each), scope)), span };
  const value = invoke(site, 'this', request, scope) ?? unknownMember('this', { ...request, owner: plain(owner) });
  return isDynamicToken(owner) ? { ...value, type: DYNAMIC_TOKEN } : value;
}
