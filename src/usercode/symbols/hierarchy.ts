// What a type inherits, and the signatures of the user's members.
import type { Parameter } from '../../dotnet/member.js';
import { pythonMembersOf } from '../../dotnet/python-library.js';
import { OBJECT, VOID, delegateOf, isAnyEnum, libraryBasesOf, libraryType } from '../../dotnet/python-types.js';
import { INT, type Type, argumentOf, plain, sameType, showType, type } from '../../dotnet/types.js';
import type { ParameterSyntax } from '../../syntax/ast/declaration.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { type Names, directBasesOf, gridRank, looseType, missingIn, namesOf } from './lookup.js';
import {
  type MemberSymbol,
  type TypeSymbol,
  cached,
  constraintsOf,
  has,
  isFixed,
  isStatic,
  isStored,
  nameOf,
  substitute,
  symbolOf,
  typeOfSymbol,
} from './symbols.js';

/** Base classes and interfaces at any depth, nearest first, without `object`. */
export function basesOf(of: Type): Type[] {
  if (gridRank(of)) return [type('IEnumerable', ...of.args)];
  if (!of.declared || of.declared === 'enum') return libraryBasesOf(of);
  const found = new Map<string, Type>();
  const waiting = [of];
  for (const next of waiting) {
    for (const base of next.declared ? (constraintsOf(next) ?? directBasesOf(next)) : libraryBasesOf(next)) {
      if (found.has(showType(base))) continue;
      found.set(showType(base), base);
      waiting.push(base);
    }
  }
  return [...found.values()];
}

export const viewAs = (of: Type, name: string): Type | undefined =>
  of.name === name ? of : basesOf(plain(of)).find((base) => base.name === name);

/** A type that was not found is judged by its name. */
export const isInterface = (of: Type): boolean =>
  (of.declared ?? libraryType(of)?.kind) === 'interface' ||
  /(^|\.)I[A-Z]\w*$/.test(of.args.length ? '' : (missingIn(of) ?? ''));

export const baseClassOf = (of: Type): Type | undefined =>
  of.declared === 'class' ? directBasesOf(of).find((base) => !isInterface(base) && base.name !== 'object') : undefined;

/** The user's classes that a type is, itself first. */
export function lineageOf(of: Type): TypeSymbol[] {
  const [symbol, base] = [symbolOf(of), baseClassOf(of)];
  return symbol ? [symbol, ...(base ? lineageOf(base) : [])] : [];
}

/** The integer type of an enum. Any other type is itself. */
export const underlying = (of: Type): Type =>
  isAnyEnum(of) ? { ...(directBasesOf(of)[0] ?? INT), nullable: of.nullable } : of;

export interface OwnParameter extends Parameter {
  readonly fallback?: Expression;
}

export interface Signature {
  /** Undefined for a field or a property. */
  readonly parameters?: readonly OwnParameter[];
  readonly result: Type;
}

export const parametersOf = (written: readonly ParameterSyntax[], names: Names): OwnParameter[] =>
  written.map(({ name, type: syntax, modifier, fallback }) => ({
    name: name.text,
    type: looseType(syntax, names),
    modifier: modifier === 'this' ? undefined : modifier,
    optional: fallback !== undefined,
    fallback,
  }));

export const signatureOf = cached((member: MemberSymbol): Signature => {
  const { syntax, owner } = member;
  const written = syntax.kind === 'field' ? undefined : syntax.parameters;
  const unwritten = has(member, 'static') ? VOID : typeOfSymbol(owner);
  return {
    parameters: written && parametersOf(written, namesOf(member)),
    result: syntax.type ? looseType(syntax.type, namesOf(member)) : unwritten,
  };
});

/** The signature as a member of `through`, which is its owner with type arguments. */
export function signatureIn(
  member: MemberSymbol,
  through: Type,
  typeArguments = member.typeParameters as readonly Type[],
): Signature {
  const { parameters, result } = signatureOf(member);
  const own = member.owner.typeParameters;
  const args = [...own.map((parameter, at) => through.args[at] ?? parameter), ...typeArguments];
  const close = (of: Type): Type => substitute(of, [...own, ...member.typeParameters], args);
  return { parameters: parameters?.map((each) => ({ ...each, type: close(each.type) })), result: close(result) };
}

export interface OwnMember {
  readonly member: MemberSymbol;
  readonly through: Type;
}

const membersByName = cached(({ members }: TypeSymbol) => {
  const byName = new Map<string, MemberSymbol[]>();
  for (const member of members) byName.set(nameOf(member), [...(byName.get(nameOf(member)) ?? []), member]);
  return byName;
});

const membersNamed = (symbol: TypeSymbol | undefined, name: string): MemberSymbol[] =>
  (symbol && membersByName(symbol).get(name)) ?? [];

const declaredIn = (through: Type, name: string): OwnMember[] =>
  membersNamed(symbolOf(through), name).map((member) => ({ member, through }));

function sameParameters(member: MemberSymbol, of: Type, other: OwnMember): boolean {
  const ours = signatureIn(member, of).parameters ?? [];
  const theirs = signatureIn(other.member, other.through, member.typeParameters).parameters ?? [];
  return (
    member.typeParameters.length === other.member.typeParameters.length &&
    ours.length === theirs.length &&
    ours.every(
      ({ type: mine, modifier }, at) => sameType(mine, theirs[at]?.type ?? VOID) && !modifier === !theirs[at]?.modifier,
    )
  );
}

export const isExplicit = ({ syntax }: MemberSymbol): boolean =>
  syntax.kind !== 'field' && syntax.explicit !== undefined;

/** The user's members of that name, nearest first, without those that a nearer one overrides or hides. */
export function ownMembersOf(of: Type, name: string): OwnMember[] {
  const found: OwnMember[] = [];
  for (const through of name === 'new' ? [of] : [of, ...basesOf(of)]) {
    const isConversion = /^operator (im|ex)plicit/.test(name);
    const hides = (next: OwnMember): boolean => found.some((near) => sameParameters(near.member, near.through, next));
    found.push(
      ...declaredIn(through, name).filter((next) => !isExplicit(next.member) && (isConversion || !hides(next))),
    );
  }
  return found;
}

export const OBJECT_MEMBERS = ['ToString', 'Equals', 'GetHashCode'];

/** The member of the user's that this one overrides or implements, or `library` if that is the library's. */
export const inheritedFrom = cached((member: MemberSymbol): MemberSymbol | 'library' | undefined => {
  const [name, self] = [nameOf(member), typeOfSymbol(member.owner)];
  const overrides = has(member, 'override');
  if (isStatic(member) || member.syntax.kind === 'field' || name === 'new') return undefined;
  if (!overrides && !has(member, 'public') && !isExplicit(member)) return undefined;
  const { explicit } = member.syntax;
  const bases = explicit ? [looseType(explicit, namesOf(member))] : basesOf(self);
  const candidates = bases.filter((base) => isInterface(base) !== overrides);
  const own = candidates.flatMap((base) => declaredIn(base, name)).find((next) => sameParameters(member, self, next));
  if (own) return own.member;
  const count = signatureOf(member).parameters?.length;
  const fits = (base: Type): boolean =>
    pythonMembersOf(base, name, false).some(
      ({ member: row, owner }) =>
        row.parameters?.length === count &&
        owner.name !== OBJECT.name &&
        (owner.name !== 'IEnumerable' || name === 'GetEnumerator'),
    );
  return overrides || explicit || candidates.some((base) => !base.declared && fits(base)) ? 'library' : undefined;
});

/** Whether it stands for ToString, Equals or GetHashCode of the object itself. */
export const isObjectMember = (member: MemberSymbol): boolean =>
  OBJECT_MEMBERS.includes(nameOf(member)) &&
  inheritedFrom(member) === 'library' &&
  signatureOf(member).parameters?.length === Number(nameOf(member) === 'Equals');

export function delegateSignature(of: Type): { parameters: readonly Type[]; result: Type } | undefined {
  const invoke = of.declared === 'delegate' ? symbolOf(of)?.members[0] : undefined;
  if (!invoke) return delegateOf(of);
  const { parameters = [], result } = signatureIn(invoke, of);
  return { parameters: parameters.map((parameter) => parameter.type), result };
}

export function elementOf(of: Type): Type | undefined {
  const views = [of, ...basesOf(of)].filter(({ name }) => name === 'IEnumerable');
  const own = ownMembersOf(of, 'GetEnumerator').map(({ member, through }) => signatureIn(member, through).result);
  const elements = [...own.filter(({ name }) => name === 'IEnumerator'), ...views].map((view) => argumentOf(view));
  return elements.find(({ name }) => name !== 'object') ?? elements[0];
}

const canChange = cached((symbol: TypeSymbol): boolean =>
  symbol.members.some((member) => isStored(member) && !isStatic(member) && !isFixed(member)),
);

/** Only a struct that can change needs to be copied. */
export function isMutableStruct(of: Type): boolean {
  const symbol = symbolOf(of);
  return symbol?.kind === 'struct' && canChange(symbol);
}
