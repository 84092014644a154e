// What a name, or a name after a dot, means.
import { OBJECT } from '../../dotnet/python-types.js';
import { STRING, type Type, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { attribute } from '../code/python.js';
import { type Scope, emptyNotes, read, unsupported } from '../code/scope.js';
import { type Value, held, heldBy, literal, retyped } from '../code/value.js';
import { baseClassOf } from '../symbols/hierarchy.js';
import { DYNAMIC, findType, looseType, requireKnown, resolveType } from '../symbols/lookup.js';
import { className, spelled } from '../symbols/naming.js';
import { symbolOf, typeOfSymbol } from '../symbols/symbols.js';
import { candidatesOf, extensionsOf } from './candidates.js';
import { cast } from './conversions.js';
import { type Request, attempt, choose, unknownMember } from './invocation.js';
import { isDynamicToken } from './relations.js';

type Named = Expression & { kind: 'name' | 'member' };

/** What stands before a dot. */
type Meaning = { readonly value: Value } | { readonly type: Type } | { readonly namespace: string };

/** Where the members of a name are looked for. */
export interface Site extends Pick<Request, 'owner' | 'receiver' | 'callee'> {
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

export const candidatesAt = ({ owner, receiver, alsoStatic }: Site, name: string) => [
  ...(receiver ? candidatesOf(owner, name, false) : []),
  ...(!receiver || alsoStatic ? candidatesOf(owner, name, true) : []),
];

export function siteOfName(name: string, scope: Scope, span: Span): Site | undefined {
  const sites: Site[] = [];
  for (let symbol = scope.names.inside; symbol; symbol = symbol.outer) {
    const receiver = symbol === scope.names.inside && scope.hasThis ? self(scope, span) : undefined;
    sites.push({ owner: typeOfSymbol(symbol), receiver, alsoStatic: true });
  }
  sites.push(...scope.names.statics.map((syntax) => ({ owner: looseType(syntax, scope.names) })));
  const isExtension = ({ home }: { home: Type }): boolean => home.name === 'IEnumerable';
  return sites.find((site) => candidatesAt(site, name).some((candidate) => !isExtension(candidate)));
}

export function invoke(site: Site, name: string, rest: Omit<Request, 'owner'>, scope: Scope): Value | undefined {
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
export function structuralMember(value: Value, name: string): Value | undefined {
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
  return value ? { value } : typeNamed(name, syntax, scope);
}

/** In `Color Color`, and beside a method of the type's name, a name means the type where the member is static. */
function namesakeOf(target: Expression, member: string, scope: Scope): Type | undefined {
  if (target.kind !== 'name' || heldBy(target)) return undefined;
  const named = typeNamed(target.name, target, scope);
  if (!('type' in named) || candidatesOf(named.type, member, true).length === 0) return undefined;
  const other = meaningOfName(target, { ...scope, notes: emptyNotes() });
  if (!('value' in other) || other.value.group) return 'value' in other ? named.type : undefined;
  const isStatic = candidatesOf(named.type, member, false).length === 0;
  return isStatic && other.value.type.name === named.type.name ? named.type : undefined;
}

export function siteOf(target: Expression, name: string, scope: Scope): Site | { namespace: string } {
  if (target.kind === 'name' && target.name === 'base') {
    const receiver = self(scope, target.span);
    const owner = requireKnown(baseClassOf(receiver.type) ?? OBJECT, target.span);
    return {
      owner,
      receiver: { ...receiver, type: owner },
      callee: py.atom(scope.frame.outer && scope.member ? `super(${className(scope.member.owner)}, self)` : 'super()'),
    };
  }
  const namesake = namesakeOf(target, name, scope);
  if (namesake) return { owner: namesake };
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
    if (name === 'Value') {
      const leaf = cast(retyped(site.receiver, type('JToken')), type('JValue'), scope, span);
      return { value: retyped(scope.engine.bind({ ...syntax, target: held(leaf, span) }, scope), DYNAMIC) };
    }
    return {
      value: scope.engine.bind(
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

export function unknownName(dotted: string, span: Span): never {
  const message = `${dotted} is not in the C# that was found, nor in the table of .NET types.`;
  throw new Obstacle('unknown-name', message, span, dotted);
}

export function bindNamed(syntax: Named, scope: Scope): Value {
  const meaning = meaningOfNamed(syntax, scope);
  if ('value' in meaning) return meaning.value;
  return unknownName('type' in meaning ? meaning.type.name : meaning.namespace, syntax.span);
}
