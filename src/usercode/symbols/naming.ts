// The Python names of the user's types and members.
import { pythonMembersOf, snakeCase } from '../../dotnet/python-library.js';
import { libraryType } from '../../dotnet/python-types.js';
import { type Type, argumentOf } from '../../dotnet/types.js';
import { uniqueName } from '../../printing/unique-name.js';
import type { CodeFile } from '../model.js';
import {
  OBJECT_MEMBERS,
  basesOf,
  inheritedFrom,
  isExplicit,
  isInterface,
  isObjectMember,
  lineageOf,
  signatureOf,
} from './hierarchy.js';
import {
  type MemberSymbol,
  type ParsedFile,
  type TypeSymbol,
  cached,
  has,
  homeOf,
  isConst,
  isConstructor,
  isPrivate,
  isStatic,
  nameOf,
  symbolOf,
  typeOfSymbol,
} from './symbols.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const KEYWORDS = words(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`,
);

/** What a module may import or a form may call. */
const GLOBALS = words(
  `net formats operators math decimal annotations Any Callable ClassVar Collection Iterable Iterator Sequence self
  TYPE_CHECKING NotImplementedError abs all any bool bytearray bytes chr dict divmod enumerate filter float getattr hash
  int isinstance iter len list map max min next object ord pow property range repr reversed round set sorted
  staticmethod str sum super tuple type zip l`,
);

/** What a class's own body uses. */
const IN_CLASS = words('net decimal math property staticmethod float');

const identifier = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/[^\p{XID_Continue}]/gu, '_')
    .replace(/^_+(?=_)/, '');

/** A name that keeps C#'s spelling: an enum's constant, or a member of an anonymous object. */
export const spelled = (name: string): string => (KEYWORDS.has(name) ? `${name}_` : identifier(name));

const snake = (name: string): string => identifier(snakeCase(name)).replace(/(?<=[^_])__+/g, '_');

export function variableName(name: string): string {
  const wanted = snake(name.replace(/^<|>$/g, '')).replace(/^_+(?=\p{L})/u, '');
  return GLOBALS.has(wanted) || KEYWORDS.has(wanted) ? `${wanted}_` : wanted;
}

export const aliasOf = (file: CodeFile): string => file.module.slice(file.module.lastIndexOf('.') + 1);

/** Nested types stand beside their outer type, so that any class can name any other while it is defined. */
const classNames = cached(({ types }: ParsedFile): Map<TypeSymbol, string> => {
  const taken = new Set([...GLOBALS, ...KEYWORDS]);
  return new Map(
    types.map((symbol) => {
      const own = identifier(symbol.parts[0].declaration.name.text);
      const qualified = identifier(symbol.name.split('.').slice(-2).join(''));
      return [symbol, uniqueName(taken.has(own) ? qualified : own, taken)];
    }),
  );
});

export const className = (symbol: TypeSymbol): string => classNames(homeOf(symbol)).get(symbol) ?? symbol.name;

/** How the code of `from`, or of a job, names the class. */
export const classReference = (symbol: TypeSymbol, from?: ParsedFile): string =>
  homeOf(symbol) === from ? className(symbol) : `${aliasOf(homeOf(symbol).file)}.${className(symbol)}`;

/** The names that a module defines or may import, which no variable may hide. */
export const moduleNames = cached(
  (parsed: ParsedFile): Set<string> =>
    new Set([
      ...classNames(parsed).values(),
      ...parsed.assembly.visible().flatMap(({ assembly }) => assembly.files.map(aliasOf)),
    ]),
);

// prettier-ignore
const OPERATORS: Readonly<Record<string, string>> = {
  '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'modulo', '&': 'and', '|': 'or', '^': 'xor',
  '<<': 'shift_left', '>>': 'shift_right', '==': 'equal', '!=': 'not_equal', '<': 'less', '<=': 'less_or_equal',
  '>': 'greater', '>=': 'greater_or_equal', '!': 'not', '~': 'invert', '++': 'increment', '--': 'decrement',
};

const wordFor = (of: Type): string =>
  of.name === 'Array' ? `${wordFor(argumentOf(of))}s` : snake(of.name.replace(/^.*[.?]/, '')).replace(/_$/, '');

/** The parameterless constructor, or else the first that does the work itself, is `__init__`. */
export function mainConstructorOf(symbol: TypeSymbol): MemberSymbol | undefined {
  const all = symbol.members.filter(isConstructor);
  return (
    all.find((member) => signatureOf(member).parameters?.length === 0) ??
    all.find(({ syntax }) => syntax.kind === 'method' && syntax.chain?.to !== 'this') ??
    all[0]
  );
}

function wantedName(member: MemberSymbol): string {
  const name = nameOf(member);
  const { parameters = [], result } = signatureOf(member);
  if (member.owner.kind === 'enum') return spelled(name);
  if (name === 'this') return 'item';
  if (name === 'new')
    return isStatic(member)
      ? '_static_constructor_'
      : ['from', ...parameters.slice(0, 3).map((each) => snake(each.name))].join('_');
  if (name.startsWith('operator ')) {
    const sign = name.slice('operator '.length);
    if (sign === '-' && parameters.length === 1) return 'op_negate';
    if (!sign.endsWith('plicit')) return `op_${OPERATORS[sign] ?? sign}`;
    return symbolOf(result) === member.owner
      ? `from_${parameters.map((each) => wordFor(each.type)).join()}`
      : `to_${wordFor(result)}`;
  }
  const bare = snake(name).replace(/^_+(?=\p{L})/u, '');
  const spelt = isConst(member) ? bare.toUpperCase() : bare;
  if (isPrivate(member) && !isExplicit(member)) return `_${spelt.replace(/^_+|_$/g, '') || 'value'}`;
  return IN_CLASS.has(spelt) || KEYWORDS.has(spelt) ? `${spelt}_` : spelt;
}

/** A class of the runtime has attributes of its own, which a member of a derived class must not replace. */
function avoiding(base: Type | undefined, member: MemberSymbol, wanted: string): string {
  if (!base || nameOf(member) === 'new') return wanted;
  const pascal = nameOf(member).replace(/^(?!this$)./, (first) => first.toUpperCase());
  if (wanted.startsWith('_')) return `_own${wanted}`;
  return pythonMembersOf(base, pascal, false).length > 0 || wanted === 'args' ? `own_${wanted}` : wanted;
}

/** An override has its base's name. No other member has a name that the class inherits, since Python would override. */
const memberNames = cached(
  (symbol: TypeSymbol): Map<MemberSymbol, string> => {
    const bases = symbol.kind === 'enum' ? [] : basesOf(typeOfSymbol(symbol)).flatMap((base) => symbolOf(base) ?? []);
    const names = new Map<MemberSymbol, string>();
    const main = mainConstructorOf(symbol);
    if (main) names.set(main, '__init__');
    // What an interface calls comes first, and Equals(object) before Equals(T).
    const rank = (member: MemberSymbol): number =>
      isExplicit(member)
        ? /^(GetEnumerator|Current)$/.test(nameOf(member))
          ? 3
          : 0
        : member.syntax.modifiers.includes('override')
          ? 1
          : 2;
    const own = new Set<string>();
    for (const member of symbol.members.toSorted((a, b) => rank(a) - rank(b))) {
      const from = inheritedFrom(member);
      const name =
        from && (from === 'library' ? (nameOf(member) === 'this' ? 'item' : snake(nameOf(member))) : memberName(from));
      if (!name || own.has(name)) continue;
      names.set(member, name);
      own.add(name);
    }
    const library = basesOf(typeOfSymbol(symbol)).find(
      (base) =>
        /^(net|formats)\.|^list$/.test(libraryType(base)?.python ?? '') &&
        !isInterface(base) &&
        symbol.kind === 'class',
    );
    const taken = new Set([...own, ...bases.flatMap((base) => [...memberNames(base).values()])]);
    if (symbol.kind === 'struct' || symbol.members.some(isObjectMember))
      for (const name of OBJECT_MEMBERS) taken.add(snake(name));
    for (const member of symbol.members.filter((each) => !names.has(each))) {
      const wanted = avoiding(library, member, wantedName(member));
      const types = signatureOf(member).parameters?.map((parameter) => wordFor(parameter.type)) ?? [];
      const isOverload = taken.has(wanted) && types.length > 0 && types.length <= 3;
      if (wanted === '_static_constructor_') names.set(member, wanted);
      else names.set(member, uniqueName(isOverload ? [wanted.replace(/_$/, ''), ...types].join('_') : wanted, taken));
      if (member.syntax.kind === 'property' && (isStatic(member) || nameOf(member) === 'this'))
        for (const accessor of ['get', 'set'] as const) taken.add(accessorName(names.get(member) ?? '', accessor));
    }
    return names;
  },
  () => new Map(),
);

export const memberName = (member: MemberSymbol): string => memberNames(member.owner).get(member) ?? nameOf(member);

/** A member that a caller of its base or interface would miss, or that takes another's calls: Python has one of each name. */
export function misnamedIn(symbol: TypeSymbol): MemberSymbol | undefined {
  const inherited = lineageOf(typeOfSymbol(symbol))
    .slice(1)
    .flatMap(({ members }) => members);
  return symbol.members.find((member) => {
    const from = inheritedFrom(member);
    if (from === 'library')
      return has(member, 'override') && nameOf(member) !== 'this' && memberName(member) !== snake(nameOf(member));
    if (!from || has(member, 'override')) return from && memberName(from) !== memberName(member);
    return (
      memberName(from) !== memberName(member) || inherited.some((other) => memberName(other) === memberName(member))
    );
  });
}

/** Static properties and indexers are pairs of functions. A class's first indexer is Python's own. */
export function accessorName(name: string, accessor: 'get' | 'set'): string {
  if (name === 'item') return `__${accessor}item__`;
  return name.startsWith('_') ? `_${accessor}${name}` : `${accessor}_${name}`;
}

/** The attribute in which an object of a generic class keeps a type argument. */
export const typeAttribute = (symbol: TypeSymbol, parameter: Type): string =>
  `_${snake(className(symbol))}_${snake(parameter.name)}`;
