// Names, members, calls and indexers.
import { OBJECT, libraryType } from '../../dotnet/python-types.js';
import {
  INT,
  LONG,
  STRING,
  type Type,
  argumentOf as typeArgument,
  isInteger,
  plain,
  type,
} from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Argument, Expression } from '../../syntax/ast/expression.js';
import { type Scope, type Variable, read, unsupported } from '../code/scope.js';
import { type Value, attribute, call, held, heldBy, literal, rangeOfValue, retyped } from '../code/value.js';
import { baseClassOf, delegateSignature, ownMembersOf, parametersOf, signatureIn } from '../symbols/hierarchy.js';
import { findType, gridRank, looseType, requireKnown, resolveType } from '../symbols/lookup.js';
import { spelled } from '../symbols/naming.js';
import { symbolOf, typeOfSymbol } from '../symbols/symbols.js';
import { argumentDocs } from './calls.js';
import { candidatesOf, extensionsOf } from './candidates.js';
import { bindAs, convert } from './conversions.js';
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
import { isDynamicToken } from './relations.js';

type Named = Expression & { kind: 'name' | 'member' };

/** What stands before a dot. */
type Meaning = { readonly value: Value } | { readonly type: Type } | { readonly namespace: string };

/** Where the members of a name are looked for. */
interface Site extends Pick<Request, 'owner' | 'receiver' | 'callee'> {
  /** Static members count too, as for a bare name in a class. */
  readonly alsoStatic?: boolean;
}

export const DYNAMIC_TOKEN: Type = { ...type('JToken'), fields: [] };

const self = (scope: Scope, span: Span): Value => {
  if (!scope.member || !scope.hasThis) return unsupported('this in a static member', span);
  return {
    type: typeOfSymbol(scope.member.owner),
    py: py.atom('self'),
    isStable: true,
    notNull: true,
    isVariable: true,
  };
};

const candidatesAt = ({ owner, receiver, alsoStatic }: Site, name: string) => [
  ...(receiver ? candidatesOf(owner, name, false) : []),
  ...(!receiver || alsoStatic ? candidatesOf(owner, name, true) : []),
];

function siteOfName(name: string, scope: Scope, span: Span): Site | undefined {
  const sites: Site[] = [];
  for (let symbol = scope.names.inside; symbol; symbol = symbol.outer) {
    const receiver = symbol === scope.names.inside && scope.hasThis ? self(scope, span) : undefined;
    sites.push({ owner: typeOfSymbol(symbol), receiver, alsoStatic: true });
  }
  sites.push(...scope.names.statics.map((syntax) => ({ owner: looseType(syntax, scope.names) })));
  const isExtension = ({ home }: { home: Type }): boolean => home.name === 'IEnumerable';
  return sites.find((site) => candidatesAt(site, name).some((candidate) => !isExtension(candidate)));
}

function invoke(site: Site, name: string, rest: Omit<Request, 'owner'>, scope: Scope): Value | undefined {
  const request = { ...site, ...rest };
  const candidates = candidatesAt(site, name);
  const { source } = (site.alsoStatic && site.receiver && choose(candidates, request)?.member) || {};
  const isStatic =
    source &&
    ('syntax' in source
      ? source.syntax.modifiers.some((word) => word === 'static' || word === 'const')
      : source.isStatic);
  return attempt(candidates, isStatic ? { ...request, receiver: undefined } : request, scope);
}

/** Members of anonymous objects and tuples, which no class declares. */
function structuralMember(value: Value, name: string): Value | undefined {
  const { fields = [], name: kind, args } = value.type;
  const isTuple = kind === 'ValueTuple';
  const at = fields.includes(name) ? fields.indexOf(name) : isTuple ? Number(/^Item(\d)$/.exec(name)?.[1]) - 1 : -1;
  const of = args[at];
  return (
    of && {
      type: of,
      py: isTuple ? py.subscript(value.py, py.atom(String(at))) : attribute(value.py, spelled(name)),
      isStable: value.isStable,
    }
  );
}

function memberAt(site: Site, syntax: Named, scope: Scope): Value | undefined {
  const { name, span } = syntax;
  const found = (site.receiver && structuralMember(site.receiver, name)) ?? invoke(site, name, { span }, scope);
  if (found) return found;
  const isMethod = candidatesAt(site, name).length > 0 || (site.receiver && extensionsOf(name, scope.names).length > 0);
  return isMethod ? { type: type('method'), py: py.atom(name), group: syntax } : undefined;
}

function typeNamed(dotted: string, syntax: Named, scope: Scope): Meaning {
  const args = syntax.typeArguments.map((argument) => resolveType(argument, scope.names));
  const found = findType(dotted, args, scope.names);
  if (!found) return { namespace: dotted };
  // `Array.Sort` and `Tuple.Create` belong to no particular array or tuple.
  return {
    type: args.length === 0 && !found.declared && !scope.names.aliases.has(dotted) ? { ...found, args: [] } : found,
  };
}

function meaningOfName(syntax: Named, scope: Scope): Meaning {
  const { name, span } = syntax;
  const variable = scope.locals.get(name);
  if (variable)
    return {
      value: variable.method ? { type: type('method'), py: py.atom(name), group: syntax } : read(variable, scope),
    };
  if (name === 'this') return { value: self(scope, span) };
  const site = siteOfName(name, scope, span);
  const value = site && memberAt(site, syntax, scope);
  const meaning = !value || value.group ? typeNamed(name, syntax, scope) : undefined;
  return value && !(meaning && 'type' in meaning) ? { value } : (meaning as Meaning);
}

function siteOf(target: Expression, name: string, scope: Scope): Site | { namespace: string } {
  if (target.kind === 'name' && target.name === 'base') {
    const receiver = self(scope, target.span);
    const owner = requireKnown(baseClassOf(receiver.type) ?? OBJECT, target.span);
    return { owner, receiver: { ...receiver, type: owner }, callee: py.atom('super()') };
  }
  // In `Color Color`, the name means the type where the member is static.
  const namesake = target.kind === 'name' && !heldBy(target) ? typeNamed(target.name, target, scope) : undefined;
  if (
    namesake &&
    'type' in namesake &&
    candidatesOf(namesake.type, name, true).length > 0 &&
    candidatesOf(namesake.type, name, false).length === 0
  ) {
    const local = target.kind === 'name' ? scope.locals.get(target.name) : undefined;
    const other = meaningOfName(target as Named, { ...scope, notes: { ...scope.notes, reached: new Set() } });
    if (!local && (!('value' in other) || other.value.type.name === namesake.type.name))
      return { owner: namesake.type };
  }
  const meaning = meaningOf(target, scope);
  return 'value' in meaning
    ? { owner: meaning.value.type, receiver: meaning.value }
    : 'type' in meaning
      ? { owner: meaning.type }
      : meaning;
}

function meaningOf(syntax: Expression, scope: Scope): Meaning {
  const given = heldBy(syntax) ?? scope.supply?.(syntax, scope);
  if (given) return { value: given };
  if (syntax.kind !== 'name' && syntax.kind !== 'member') return { value: scope.engine.bind(syntax, scope) };
  const before = scope.notes.effects;
  const meaning = meaningOfNamed(syntax, scope);
  return 'value' in meaning && scope.notes.effects > before
    ? { value: { ...meaning.value, hasEffects: true } }
    : meaning;
}

function meaningOfNamed(syntax: Named, scope: Scope): Meaning {
  if (syntax.kind === 'name') return meaningOfName(syntax, scope);
  const { name, span } = syntax;
  const site = siteOf(syntax.target, name, scope);
  if ('namespace' in site) return typeNamed(`${site.namespace}.${name}`, syntax, scope);
  if (site.receiver && isDynamicToken(site.owner) && !/^(Count|Type|HasValues)$/.test(name)) {
    if (name === 'Value') return { value: site.receiver };
    return {
      value: bindIndex(
        {
          kind: 'index',
          target: held(site.receiver, span),
          indexes: [held(literal(name, STRING), span)],
          conditional: false,
          span,
        },
        scope,
      ),
    };
  }
  const value = memberAt(site, syntax, scope);
  if (value) return { value };
  const nested =
    site.receiver || !symbolOf(site.owner)
      ? undefined
      : findType(name, [...syntax.typeArguments.map((each) => resolveType(each, scope.names))], {
          ...scope.names,
          inside: symbolOf(site.owner),
        });
  if (!nested?.declared) return unknownMember(name, { ...site, span });
  return { type: { ...nested, args: nested.args.map((arg, at) => site.owner.args[at] ?? arg) } };
}

function unknownName(dotted: string, span: Span): never {
  const message = `${dotted} is not in the C# that was found, nor in the table of .NET types.`;
  throw new Obstacle('unknown-name', message, span, dotted);
}

export function bindNamed(syntax: Named, scope: Scope): Value {
  const meaning = meaningOfNamed(syntax, scope);
  if ('value' in meaning) return meaning.value;
  return unknownName('type' in meaning ? meaning.type.name : meaning.namespace, syntax.span);
}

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
  if (site.callee && site.owner.name === 'object')
    return {
      type: name === 'ToString' ? STRING : name === 'Equals' ? type('bool') : INT,
      py: call(
        `net.Object.${{ ToString: 'to_string', Equals: 'equals' }[name] ?? 'get_hash_code'}`,
        py.atom('self'),
        ...args.map(({ syntax: each }) => bindAs(each.value, OBJECT, scope).py),
      ),
    };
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
