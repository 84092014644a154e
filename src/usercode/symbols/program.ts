// Parses assemblies when they are first needed, and lists what they declare.
import type { Type } from '../../dotnet/types.js';
import type { MemberSyntax, TypeDeclaration, TypeParameterSyntax } from '../../syntax/ast/declaration.js';
import type { CSharpParser } from '../../syntax/csharp/parse.js';
import type { Assembly, CodeFile } from '../model.js';
import { type Names, looseType, namesIn, namesOf } from './lookup.js';
import {
  type AssemblySymbol,
  type MemberSymbol,
  type ParsedFile,
  type Part,
  type TypeSymbol,
  isConstructor,
  typeParameter,
} from './symbols.js';

export const typeParametersOf = (written: readonly TypeParameterSyntax[], names: () => Names): Type[] =>
  written.map(({ name, isStruct, constraints }) =>
    typeParameter(name, isStruct, () => constraints.map((constraint) => looseType(constraint, names()))),
  );

function addMember(owner: TypeSymbol, part: Part, syntax: MemberSyntax): void {
  const member: MemberSymbol = { owner, part, syntax, typeParameters: [] };
  if (syntax.kind === 'method')
    member.typeParameters.push(...typeParametersOf(syntax.typeParameters, () => namesOf(member)));
  owner.members.push(member);
}

function addType(declaration: TypeDeclaration, parsed: ParsedFile, outer?: TypeSymbol): void {
  const name = [outer?.name ?? declaration.namespace, declaration.name.text].filter(Boolean).join('.');
  const part = { declaration, parsed };
  const namesakes = parsed.assembly.types.get(name) ?? [];
  const arity = (outer?.typeParameters.length ?? 0) + declaration.typeParameters.length;
  const earlier = declaration.modifiers.includes('partial')
    ? namesakes.find(({ typeParameters }) => typeParameters.length === arity)
    : undefined;
  const symbol: TypeSymbol = earlier ?? {
    name,
    kind: declaration.kind,
    parts: [part],
    outer,
    typeParameters: [],
    members: [],
  };
  if (earlier) earlier.parts.push(part);
  else {
    const own = typeParametersOf(declaration.typeParameters, () => namesIn(symbol, part));
    symbol.typeParameters.push(...(outer?.typeParameters ?? []), ...own);
    parsed.assembly.types.set(name, [...namesakes, symbol]);
    parsed.types.push(symbol);
  }
  for (const member of declaration.members) addMember(symbol, part, member);
  for (const nested of declaration.types) addType(nested, parsed, symbol);
}

function addImplicitConstructor(owner: TypeSymbol): void {
  const [part] = owner.parts;
  const isStatic = owner.parts.some(({ declaration }) => declaration.modifiers.includes('static'));
  if (owner.kind !== 'struct' && (owner.kind !== 'class' || isStatic || owner.members.some(isConstructor))) return;
  const { span } = part.declaration.name;
  const syntax: MemberSyntax = {
    kind: 'method',
    span,
    name: { span, text: 'new' },
    modifiers: ['public'],
    attributes: [],
    typeParameters: [],
    parameters: [],
    body: { kind: 'block', span, statements: [] },
  };
  const firstMethod = owner.members.findIndex((member) => member.syntax.kind === 'method');
  const member = { owner, part, syntax, typeParameters: [], isImplicit: true };
  owner.members.splice(firstMethod < 0 ? owner.members.length : firstMethod, 0, member);
}

export class Program {
  /** By their modules, which are unique. */
  private readonly assemblies = new Map<string, AssemblySymbol>();
  private readonly files = new Map<string, ParsedFile>();

  constructor(private readonly parse: CSharpParser | undefined) {}

  visibleFrom(assemblies: readonly Assembly[]): AssemblySymbol[] {
    const all = new Set(assemblies);
    for (const { references } of all) for (const reference of references) all.add(reference);
    return [...all].map((assembly) => this.load(assembly));
  }

  /** A file that no assembly has listed stands alone. */
  parsed(file: CodeFile): ParsedFile {
    if (!this.files.has(file.module)) this.load({ name: file.module, files: [file], references: [] });
    return this.files.get(file.module) as ParsedFile;
  }

  private load(assembly: Assembly): AssemblySymbol {
    const key = assembly.files.map(({ module }) => module).join();
    const known = this.assemblies.get(key);
    if (known) return known;
    let visible: AssemblySymbol[] | undefined;
    const symbol: AssemblySymbol = {
      assembly,
      files: [],
      types: new Map(),
      visible: () => (visible ??= this.visibleFrom([assembly])),
    };
    this.assemblies.set(key, symbol);
    for (const file of assembly.files) {
      const linked = this.files.get(file.module);
      if (linked) {
        // A file that two projects compile is still one module.
        for (const each of linked.types) symbol.types.set(each.name, [...(symbol.types.get(each.name) ?? []), each]);
        continue;
      }
      if (!this.parse) throw new Error('The translator was loaded without its parser.');
      const parsed: ParsedFile = { file, unit: this.parse(file.source.text), assembly: symbol, types: [] };
      this.files.set(file.module, parsed);
      symbol.files.push(parsed);
      for (const declaration of parsed.unit.types) addType(declaration, parsed);
    }
    for (const { types } of symbol.files) types.forEach(addImplicitConstructor);
    return symbol;
  }
}
