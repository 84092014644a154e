// The types and members that the user's C# declares.
import type { Type } from '../../dotnet/types.js';
import type { Span } from '../../source/source.js';
import type { CodeUnit, MemberSyntax, TypeDeclaration } from '../../syntax/ast/declaration.js';
import type { Assembly, CodeFile } from '../model.js';

export interface ParsedFile {
  readonly file: CodeFile;
  readonly unit: CodeUnit;
  readonly assembly: AssemblySymbol;
  /** The types that its module holds, nested ones too. A partial type belongs to the file of its first part. */
  readonly types: TypeSymbol[];
}

export interface AssemblySymbol {
  readonly assembly: Assembly;
  readonly files: ParsedFile[];
  /** By full name. Types of one name differ in their number of type parameters. */
  readonly types: Map<string, TypeSymbol[]>;
  /** Itself, and then what it references at any depth. */
  visible(): readonly AssemblySymbol[];
}

/** One declaration of a type. A partial type has several. */
export interface Part {
  readonly declaration: TypeDeclaration;
  readonly parsed: ParsedFile;
}

export interface TypeSymbol {
  readonly name: string;
  readonly kind: TypeDeclaration['kind'];
  readonly parts: [Part, ...Part[]];
  readonly outer?: TypeSymbol;
  /** Those of the types around it come first. */
  readonly typeParameters: Type[];
  readonly members: MemberSymbol[];
}

export interface MemberSymbol<S extends MemberSyntax = MemberSyntax> {
  readonly owner: TypeSymbol;
  readonly part: Part;
  readonly syntax: S;
  readonly typeParameters: Type[];
  /** The constructor that C# supplies. */
  readonly isImplicit?: boolean;
}

// Under symbols, these survive a copy of the type and stay out of its JSON.
const SYMBOL = Symbol('type');
const CONSTRAINTS = Symbol('constraints');
type Marked = Type & { [SYMBOL]?: TypeSymbol; [CONSTRAINTS]?: () => readonly Type[] };

export const symbolOf = (of: Marked): TypeSymbol | undefined => of[SYMBOL];

export const typeOfSymbol = (symbol: TypeSymbol, args: readonly Type[] = symbol.typeParameters): Marked => ({
  name: symbol.name,
  args,
  nullable: false,
  declared: symbol.kind,
  [SYMBOL]: symbol,
});

export const typeParameter = (name: string, isStruct: boolean, constraints: () => readonly Type[]): Marked => ({
  name,
  args: [],
  nullable: false,
  declared: isStruct ? 'struct' : 'class',
  [CONSTRAINTS]: constraints,
});

/** Undefined unless the type is a type parameter of the user's. */
export const constraintsOf = (of: Marked): readonly Type[] | undefined => of[CONSTRAINTS]?.();
export const isParameter = (of: Marked): boolean => CONSTRAINTS in of;

export function substitute(of: Type, parameters: readonly Type[], args: readonly Type[]): Type {
  const found = isParameter(of) ? args[parameters.findLastIndex(({ name }) => name === of.name)] : undefined;
  if (found) return of.nullable ? { ...found, nullable: true } : found;
  return of.args.length === 0 ? of : { ...of, args: of.args.map((arg) => substitute(arg, parameters, args)) };
}

export const homeOf = (symbol: TypeSymbol): ParsedFile => symbol.parts[0].parsed;
export const nameOf = (member: MemberSymbol): string => member.syntax.name.text;
export const has = (member: MemberSymbol, modifier: string): boolean => member.syntax.modifiers.includes(modifier);
export const isConst = (member: MemberSymbol): boolean => has(member, 'const') || member.owner.kind === 'enum';
export const isStatic = (member: MemberSymbol): boolean => has(member, 'static') || isConst(member);
export const isConstructor = (member: MemberSymbol): boolean => nameOf(member) === 'new' && !isStatic(member);
export const isAbstract = (member: MemberSymbol): boolean =>
  has(member, 'abstract') || member.owner.kind === 'interface';
export const isVirtual = (member: MemberSymbol): boolean =>
  isAbstract(member) || has(member, 'virtual') || has(member, 'override');

export const isPrivate = ({ syntax, owner }: MemberSymbol): boolean =>
  (owner.kind === 'class' || owner.kind === 'struct') &&
  !syntax.modifiers.some((word) => ['public', 'internal', 'protected'].includes(word));

/** A field, or a property that only holds a value. */
export const isStored = ({ syntax }: MemberSymbol): boolean =>
  syntax.kind === 'field' ||
  (syntax.kind === 'property' && !syntax.flaw && !syntax.parameters && !syntax.getter?.body && !syntax.setter?.body);

export const isFixed = (member: MemberSymbol): boolean =>
  isConst(member) || has(member, 'readonly') || (member.syntax.kind === 'property' && !member.syntax.setter);

export const staticConstructorOf = cached((symbol: TypeSymbol): MemberSymbol | undefined =>
  symbol.members.find((member) => nameOf(member) === 'new' && isStatic(member)),
);

export const attributeNamed = (symbol: TypeSymbol, name: string) =>
  symbol.parts.flatMap(({ declaration }) => declaration.attributes).find((attribute) => attribute.name === name);

export const contains = (outer: Span, offset: number): boolean => outer.start <= offset && offset < outer.end;

/** Computes once for each key. C# that is defined in terms of itself gets `meanwhile`. */
export function cached<K extends object, V>(compute: (key: K) => V, meanwhile?: () => V): (key: K) => V {
  const known = new WeakMap<K, { value: V }>();
  const running = new WeakSet<K>();
  return (key) => {
    const found = known.get(key);
    if (found) return found.value;
    if (meanwhile && running.has(key)) return meanwhile();
    running.add(key);
    try {
      const value = compute(key);
      known.set(key, { value });
      return value;
    } finally {
      running.delete(key);
    }
  };
}
