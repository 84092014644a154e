// The members that a name can mean: the user's, and the rows of the class library.
import { type Member, parseMember } from '../../dotnet/member.js';
import { pythonMembersOf } from '../../dotnet/python-library.js';
import { OBJECT } from '../../dotnet/python-types.js';
import type { Signature } from '../../dotnet/rules/overloads.js';
import { type Type, isValueType, type } from '../../dotnet/types.js';
import { basesOf, ownMembersOf, signatureIn } from '../symbols/hierarchy.js';
import { type Names, findType, gridRank, looseType } from '../symbols/lookup.js';
import {
  type AssemblySymbol,
  type MemberSymbol,
  cached,
  isStatic,
  nameOf,
  symbolOf,
  typeOfSymbol,
} from '../symbols/symbols.js';

export interface Candidate extends Signature {
  readonly source: MemberSymbol | Member;
  /** The member's owner, with its type arguments. */
  readonly home: Type;
}

/** Overload resolution infers the type parameters that have a single capital for a name. */
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

function ownCandidate(member: MemberSymbol, home: Type, depth = 0): Candidate {
  const typeParameters = LETTERS.slice(0, member.typeParameters.length);
  const { parameters, result } = signatureIn(
    member,
    home,
    typeParameters.map((letter) => type(letter)),
  );
  // C# looks no further than the nearest class that has a method that fits, and prefers one without generics or defaults.
  const handicap =
    depth * 1000 + typeParameters.length / 10 + (parameters?.filter(({ optional }) => optional).length ?? 0) / 100;
  return { source: member, home, owner: OBJECT, through: OBJECT, typeParameters, parameters, result, handicap };
}

const GRID = Object.entries({
  'Length: int': 'len(this)',
  'Rank: int': 'len(this.lengths)',
  'GetLength(int dimension): int': 'this.lengths[net.index(dimension)]',
  'GetUpperBound(int dimension): int': 'this.lengths[net.index(dimension)] - 1',
}).map(([signature, python]) => parseMember(OBJECT, signature, { python }));

function rowsOf(of: Type, name: string, wantsStatic: boolean): Candidate[] {
  const isOwn = (of.declared && of.declared !== 'enum' && !of.nullable) || gridRank(of) > 0;
  const owners = isOwn && name !== 'new' ? [...basesOf(of).filter((base) => !base.declared), OBJECT] : [of];
  const found = owners.flatMap((owner) => pythonMembersOf(owner, name, wantsStatic));
  const grid = gridRank(of) ? GRID.filter((row) => row.name === name).map((member) => ({ member, owner: OBJECT })) : [];
  const distinct = [...grid, ...found].filter(
    ({ member }, at, all) => all.findIndex((other) => other.member === member) === at,
  );
  return distinct
    .sort((a, b) => Number(a.owner.name === 'object') - Number(b.owner.name === 'object'))
    .map(({ member, owner }) => ({
      ...member,
      source: member,
      home: owner,
      through: owner,
      handicap: isOwn ? 1e5 : 0,
    }));
}

export function candidatesOf(of: Type, name: string, wantsStatic: boolean): Candidate[] {
  const own = of.nullable && isValueType(of) ? [] : ownMembersOf(of, name);
  const levels = [
    ...new Set(
      own.filter(({ member }) => !member.syntax.modifiers.includes('override')).map(({ member }) => member.owner),
    ),
  ];
  const fitting = own.filter(({ member }) => (name === 'new' ? !isStatic(member) : isStatic(member) === wantsStatic));
  return [
    ...fitting.map(({ member, through }) => ownCandidate(member, through, Math.max(0, levels.indexOf(member.owner)))),
    ...rowsOf(of, name, wantsStatic),
  ];
}

const extensionsIn = cached(({ types }: AssemblySymbol): MemberSymbol[] =>
  [...types.values()]
    .flat()
    .flatMap(({ members }) =>
      members.filter(({ syntax }) => syntax.kind === 'method' && syntax.parameters[0]?.modifier === 'this'),
    ),
);

/** Their first argument is the receiver. */
export function extensionsOf(name: string, names: Names): Candidate[] {
  const imported = names.statics.map((syntax) => symbolOf(looseType(syntax, names)));
  const aliased = [...names.aliases.keys()].map((alias) => symbolOf(findType(alias, [], names) ?? OBJECT));
  const isVisible = ({ owner, part }: MemberSymbol): boolean =>
    names.namespaces.includes(part.declaration.namespace) ||
    imported.includes(owner) ||
    (names.isScript === true && aliased.includes(owner));
  return names.assemblies
    .flatMap(extensionsIn)
    .filter((member) => nameOf(member) === name && isVisible(member))
    .map((member) => ownCandidate(member, typeOfSymbol(member.owner)));
}
