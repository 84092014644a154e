// Tells Json.NET the members of a class. The format is in docs/user-code-libraries.md.
import { snakeCase } from '../../dotnet/python-library.js';
import { libraryType } from '../../dotnet/python-types.js';
import { type Type, isValueType, plain, showType } from '../../dotnet/types.js';
import type { Doc } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { AttributeSyntax } from '../../syntax/ast/declaration.js';
import { type Line, assignment } from '../code/lines.js';
import type { Scope } from '../code/scope.js';
import { literal } from '../code/value.js';
import { lineageOf, signatureOf } from '../symbols/hierarchy.js';
import { missingIn } from '../symbols/lookup.js';
import { classReference, memberName } from '../symbols/naming.js';
import {
  type MemberSymbol,
  type TypeSymbol,
  has,
  homeOf,
  isFixed,
  isParameter,
  isStatic,
  nameOf,
  symbolOf,
  typeOfSymbol,
} from '../symbols/symbols.js';

const attributesOf = (symbol: TypeSymbol): AttributeSyntax[] => [
  ...symbol.parts.flatMap(({ declaration }) => declaration.attributes),
  ...symbol.members.flatMap(({ syntax }) => syntax.attributes),
];

const usesJson = (symbol: TypeSymbol): boolean =>
  homeOf(symbol).assembly.files.some(({ file }) => file.source.text.includes('Newtonsoft'));

const UNFOLLOWED =
  /^(Json(?!Property$|Ignore$)\w+|DataContract|DefaultValue|EnumMember|On(Des|S)erializ(ed|ing)|NonSerialized)$/;

/** What changes how Json.NET reads or writes the class, in a way that the runtime does not follow. */
export function unfollowedIn(symbol: TypeSymbol): string | undefined {
  if (!usesJson(symbol)) return undefined;
  const enums = symbol.members
    .flatMap((member) => symbolOf(signatureOf(member).result) ?? [])
    .filter(({ kind }) => kind === 'enum');
  const names = [symbol, ...enums].flatMap(attributesOf).map(({ name }) => name);
  return (
    names.find((name) => UNFOLLOWED.test(name)) ??
    symbol.members.map(nameOf).find((name) => /^ShouldSerialize\w/.test(name))
  );
}

const attribute = ({ syntax }: MemberSymbol, name: string) => syntax.attributes.find((each) => each.name === name);

function serialised(symbol: TypeSymbol): MemberSymbol[] {
  const all = lineageOf(typeOfSymbol(symbol))
    .flatMap(({ members }) => members)
    .filter((member) => member.syntax.kind !== 'method' && nameOf(member) !== 'this' && !isStatic(member))
    .filter((member, at, others) => others.findIndex((other) => nameOf(other) === nameOf(member)) === at)
    .filter(
      (member) => (has(member, 'public') || attribute(member, 'JsonProperty')) && !attribute(member, 'JsonIgnore'),
    );
  return all.toSorted((a, b) => Number(a.syntax.kind === 'property') - Number(b.syntax.kind === 'property'));
}

const namesClass = (of: Type): boolean =>
  symbolOf(of) !== undefined || /^formats\./.test(libraryType(of)?.python ?? '') || of.args.some(namesClass);

function typeDoc(of: Type, scope: Scope): Doc {
  const symbol = symbolOf(of);
  if (isParameter(of) || missingIn(of) || of.name === 'dynamic' || symbol?.kind === 'delegate') return '"object"';
  if (of.nullable && isValueType(of) && namesClass(of)) return py.tuple(['"Nullable"', typeDoc(plain(of), scope)]).doc;
  if (symbol) return classReference(symbol, scope.home);
  if (!namesClass(of)) return py.quoted(showType(of));
  return of.args.length === 0
    ? (libraryType(of)?.python ?? '')
    : py.tuple([py.quoted(of.name), ...of.args.map((arg) => typeDoc(arg, scope))]).doc;
}

function entryOf(member: MemberSymbol, scope: Scope): Doc {
  const { result } = signatureOf(member);
  const written = (attribute(member, 'JsonProperty')?.arguments ?? []).map(({ name = 'PropertyName', value }) => {
    const { constant = null, type } = scope.engine.bind(value, scope);
    return { key: snakeCase(name), constant, python: literal(constant, type).py };
  });
  const options = written
    .filter(({ key }) => key !== 'property_name')
    .map(({ key, python }) => [py.quoted(key), ': ', python.doc]);
  const { syntax } = member;
  const isSettable =
    syntax.kind === 'field'
      ? !isFixed(member)
      : syntax.kind === 'property' &&
        syntax.setter !== undefined &&
        !/^(private|protected|internal)/.test(member.part.parsed.file.source.slice(syntax.setter.span));
  if (!isSettable && !attribute(member, 'JsonProperty')) options.push(['"read_only": True']);
  const name = written.find(({ key }) => key === 'property_name')?.python.doc ?? py.quoted(nameOf(member));
  const type = [namesClass(result) ? 'lambda: ' : '', typeDoc(result, scope)];
  return [
    name,
    ': ',
    py.tuple([
      py.quoted(memberName(member)),
      type,
      ...(options.length > 0 ? [py.collection('{', options, '}').doc] : []),
    ]).doc,
  ];
}

/** A library's data class may be serialised by another assembly. */
export function membersTable(symbol: TypeSymbol, scopeOf: (member: MemberSymbol) => Scope): Line[] {
  const members = symbol.kind === 'class' || symbol.kind === 'struct' ? serialised(symbol) : [];
  const isData = symbol.members.every(
    (member) => member.syntax.kind !== 'method' || nameOf(member) === 'new' || has(member, 'override'),
  );
  const isShared =
    isData &&
    symbol.parts[0].declaration.modifiers.includes('public') &&
    !homeOf(symbol).file.source.path.endsWith('.usql.cs');
  if (members.length === 0 || !(usesJson(symbol) || isShared)) return [];
  const entries = members.map((member) => entryOf(member, { ...scopeOf(member), home: homeOf(symbol) }));
  return [assignment('__members__: ClassVar', py.collection('{', entries, '}'))];
}
