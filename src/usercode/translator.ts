// Translates the user's C# to Python.
import { type Type, isValueType, nullable, plain } from '../dotnet/types.js';
import * as py from '../printing/python.js';
import { Obstacle } from '../source/findings.js';
import type { Expression, TypeSyntax } from '../syntax/ast/expression.js';
import { nodesIn } from '../syntax/ast/walk.js';
import { loadCSharpParser } from '../syntax/csharp/parse.js';
import { breaksBare, flat } from './code/layout.js';
import { type Scope, emptyNotes, newFrame } from './code/scope.js';
import { reach, reachOverrides } from './code/types.js';
import { usageIn } from './code/usage.js';
import type { Value } from './code/value.js';
import { withoutMarks } from './expressions/calls.js';
import { convert } from './expressions/conversions.js';
import type { CodeFile, CodeMember, CodeScope, Supplied, TranslatedExpression, Translator } from './model.js';
import { codeOf, formatterOf, hasCode, reachedFrom } from './output/classes.js';
import { ENGINE, translationOf } from './output/engine.js';
import { fileImport, namesFile, namesIn, runtimeImports, standardImports } from './output/imports.js';
import { importsOf, moduleCode } from './output/module.js';
import { fullName } from './output/stubs.js';
import { basesOf, signatureOf } from './symbols/hierarchy.js';
import { type Names, namesOf, resolveType } from './symbols/lookup.js';
import { accessorName, aliasOf, classReference, mainConstructorOf, memberName } from './symbols/naming.js';
import { Program } from './symbols/program.js';
import {
  type MemberSymbol,
  attributeNamed,
  cached,
  isAbstract,
  isFixed,
  isStatic,
  isStored,
  symbolOf,
  typeOfSymbol,
} from './symbols/symbols.js';

/** What every script can name without USING. */
const SCRIPT_NAMESPACES = [
  '',
  'System',
  'System.Linq',
  'System.Text',
  'System.Text.RegularExpressions',
  'Microsoft.Analytics.Types.Sql',
];

/** Outside the translator, a reference type says whether it can be null. */
const marked = (of: Type): Type => ({ ...nullable(of, of.nullable || !isValueType(of)), args: of.args.map(marked) });

const symbols = new WeakMap<CodeMember, MemberSymbol>();
const symbolFor = (member: CodeMember): MemberSymbol => symbols.get(member) as MemberSymbol;

const describe = cached((symbol: MemberSymbol): CodeMember => {
  const { syntax, part, owner } = symbol;
  const { parameters = [], result } = signatureOf(symbol);
  const written = syntax.kind === 'field' ? [] : (syntax.parameters ?? []);
  const holder = classReference(owner);
  const member: CodeMember = {
    name: fullName(symbol),
    kind: syntax.kind,
    file: part.parsed.file,
    span: syntax.span,
    get scope() {
      return {
        assemblies: [part.parsed.assembly.assembly],
        usings: namesOf(symbol).namespaces.filter(Boolean),
        aliases: new Map(),
        within: member,
      };
    },
    isStatic: isStatic(symbol),
    isFixed: isFixed(symbol),
    parameters: parameters.map(({ name, type, fallback }, at) => ({
      name,
      type: marked(type),
      modifier: written[at]?.modifier,
      fallback,
    })),
    result: marked(result),
    body:
      syntax.kind === 'method'
        ? syntax.body
        : syntax.kind === 'property'
          ? (syntax.getter?.body ?? syntax.value)
          : syntax.value,
    python: `${holder}.${syntax.kind === 'property' && !isStored(symbol) ? accessorName(memberName(symbol), 'get') : memberName(symbol)}`,
  };
  symbols.set(member, symbol);
  return member;
});

class CSharpTranslator implements Translator {
  constructor(private readonly program: Program) {}

  resolveType(syntax: TypeSyntax, scope: CodeScope): Type {
    return marked(resolveType(syntax, this.namesAt(scope)));
  }

  basesOf(type: Type): readonly Type[] {
    return basesOf(plain(withoutMarks(type))).map(marked);
  }

  attributeOf(type: Type, attribute: string): ReadonlyMap<string, string> | undefined {
    const symbol = symbolOf(type);
    const part = symbol?.parts.find(({ declaration }) => declaration.attributes.some(({ name }) => name === attribute));
    const written = symbol && attributeNamed(symbol, attribute)?.arguments;
    return (
      part &&
      written &&
      new Map(written.flatMap(({ name, value }) => (name ? [[name, part.parsed.file.source.slice(value.span)]] : [])))
    );
  }

  expression(
    syntax: Expression,
    at: CodeScope,
    supply: (part: Expression) => Supplied | undefined,
    expected?: Type,
  ): TranslatedExpression {
    const parts = new Set<unknown>(nodesIn(syntax));
    const reserved = new Set<string>();
    const translate = (): [Value, Scope] => {
      const scope: Scope = { ...this.scopeAt(at, reserved), usage: usageIn(syntax), supply: ask };
      const to = expected && withoutMarks(expected);
      const value = ENGINE.bind(syntax, scope, to);
      if (value.group) throw new Obstacle('type-mismatch', 'A method needs its arguments here.', syntax.span);
      return [to ? { ...convert(value, to, scope, syntax.span), use: value.use } : value, scope];
    };
    function ask(part: Expression, scope: Scope): Value | undefined {
      const isOwn = !parts.has(part) || [...usageIn(part).keys()].some((name) => scope.locals.has(name));
      const given = isOwn ? undefined : supply(part);
      if (!given) return undefined;
      for (const name of namesIn(given.python)) reserved.add(name.replace('.', ''));
      const notNull = !given.type.nullable && !isValueType(given.type);
      const python = /^[\p{L}_][\p{L}\d_.]*$/u.test(given.python)
        ? py.atom(given.python)
        : { doc: given.python, precedence: 0 };
      return { type: withoutMarks(given.type), py: python, isStable: true, notNull };
    }
    // The first pass finds the supplied names, which no variable of a lambda may hide.
    translate();
    const [value, scope] = translate();
    return this.result(value, scope);
  }

  classOf(type: Type, at: CodeScope): TranslatedExpression {
    const symbol = symbolOf(type);
    if (!symbol) throw new Obstacle('type-mismatch', `${type.name} is not a class of the project's C#.`);
    const scope = this.scopeAt(at, new Set());
    const formatter = formatterOf(symbol);
    const main = formatter && mainConstructorOf(formatter);
    reachOverrides(type, scope);
    if (formatter) reachOverrides(typeOfSymbol(formatter), scope);
    if (main) reach(main, scope);
    return this.result({ type, py: py.atom(classReference(symbol)) }, scope);
  }

  member(member: CodeMember) {
    return { code: codeOf(symbolFor(member)), diagnostics: translationOf(symbolFor(member)).diagnostics };
  }

  membersOf(assembly: CodeScope['assemblies'][number], file: CodeFile): CodeMember[] {
    const [own] = this.program.visibleFrom([assembly]);
    const all = [...(own?.types.values() ?? [])].flat().flatMap(({ members }) => members);
    return all
      .filter((member) => member.part.parsed.file.module === file.module && !isAbstract(member) && hasCode(member))
      .map(describe);
  }

  importsOf(file: CodeFile): readonly CodeFile[] {
    return importsOf(this.program.parsed(file)).map((other) => other.file);
  }

  module(file: CodeFile, written: (member: CodeMember) => string | undefined): string {
    return moduleCode(this.program.parsed(file), (member) => written(describe(member)));
  }

  private namesAt({ assemblies, usings, aliases, within }: CodeScope): Names {
    if (within) return namesOf(symbolFor(within));
    const span = { start: 0, end: 0 };
    return {
      assemblies: this.program.visibleFrom(assemblies),
      namespaces: [...SCRIPT_NAMESPACES, ...usings],
      aliases: new Map([...aliases].map(([alias, name]) => [alias, { kind: 'named', name, typeArguments: [], span }])),
      statics: [],
      typeParameters: [],
      isScript: true,
    };
  }

  private scopeAt(at: CodeScope, reserved: Set<string>): Scope {
    const names = this.namesAt(at);
    for (const { assembly } of names.assemblies) for (const file of assembly.files) reserved.add(aliasOf(file));
    return {
      engine: ENGINE,
      names,
      hasThis: false,
      notes: emptyNotes(),
      usage: new Map(),
      reserved,
      frame: newFrame(undefined),
      locals: new Map(),
      start: 0,
      end: Infinity,
      hoisted: [],
      loops: [],
      jumps: new Map(),
    };
  }

  private result(value: Value, { notes, hoisted, names }: Scope): TranslatedExpression {
    const definitions = hoisted.map(({ doc }) => doc);
    const used = namesIn([...definitions, value.py.doc].map(flat).join('\n'));
    const files = names.assemblies.flatMap(({ assembly }) => assembly.files).filter((file) => namesFile(used, file));
    const all = [...reachedFrom(notes.reached)].filter((member) => !isAbstract(member));
    // A constant has no code, but whatever names it still needs its module.
    const isNeeded = (member: MemberSymbol): boolean =>
      hasCode(member) ||
      (notes.reached.has(member) && !all.some((other) => other.part === member.part && hasCode(other)));
    const type = marked(value.type);
    return {
      type: value.notNull && !isValueType(type) ? plain(type) : type,
      python: { ...value.py, needsBrackets: breaksBare(value.py.doc) },
      definitions,
      imports: [...standardImports(used), ...new Set(files.map(fileImport)), ...runtimeImports(used)],
      reached: all.filter(isNeeded).map(describe),
      diagnostics: notes.diagnostics,
      use: value.use && { member: describe(value.use.member), arguments: value.use.arguments },
    };
  }
}

/** `membersOf` lists the members of one file of an assembly that have code. */
export type ProjectTranslator = Translator & Pick<CSharpTranslator, 'membersOf'>;

/** Without `parses` the C# grammar is not loaded, and only the class library can be used. */
export async function loadTranslator({ parses = true }: { parses?: boolean } = {}): Promise<ProjectTranslator> {
  return new CSharpTranslator(new Program(parses ? await loadCSharpParser() : undefined));
}
