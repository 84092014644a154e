// A static member of the user's as one native expression, where its C# has a Spark form throughout.
import { type Type, isValueType, nullable, type } from '../../dotnet/types.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import { Obstacle, finding } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import type { CodeMember, CodeScope, TranslatedExpression, Translator } from '../../usercode/model.js';
import { type Bound, type BoundLambda, childrenOf, relocated } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { rootScope } from '../csharp/expressions.js';
import { applyLambda, bindTypedLambda } from '../csharp/lambdas.js';
import type { Scope, ScriptNames } from '../csharp/scope.js';
import type { Native } from './bound-code.js';
import { CodeView, attempt, fromPython } from './code-view.js';

/** Past these a method would read worse as one expression than as Python. */
const MOST = { syntaxNodes: 500, branches: 14, boundNodes: 500 };

export const sizeOf = (node: Bound): number => childrenOf(node).reduce((size, child) => size + sizeOf(child), 1);

export function isSmall(body: unknown): boolean {
  const nodes: readonly { kind?: string }[] = nodesIn(body);
  return nodes.length <= MOST.syntaxNodes && nodes.filter(({ kind }) => kind === 'if').length <= MOST.branches;
}

/** The names that the lambdas and queries in an expression declare. */
export function declaredNames(syntax: Expression): Set<string> {
  const declarations = nodesIn(syntax).filter(({ kind }) => kind === 'lambda' || kind === 'linq');
  const parts: readonly object[] = nodesIn(declarations);
  const variables = parts.flatMap((node) =>
    'declares' in node && node.declares && 'value' in node ? nodesIn(node.value) : [],
  );
  return new Set([
    ...parts.flatMap((node) => ('text' in node && !('kind' in node) ? String(node.text) : [])),
    ...variables.flatMap((node) => (node.kind === 'name' ? node.name : [])),
  ]);
}

/** A call or a name whose whole is one static member, with the argument for each of its parameters. */
export interface Use {
  readonly member: CodeMember;
  readonly args: readonly Bound[];
  readonly translated: TranslatedExpression;
}

export function useOf(syntax: Expression, scope: Scope, view: CodeView): Use | undefined {
  if (!['call', 'member', 'name'].includes(syntax.kind) || view.scope.assemblies.length === 0) return undefined;
  const receiver = syntax.kind === 'call' && syntax.callee.kind === 'member' ? [syntax.callee.target] : [];
  const written = syntax.kind === 'call' ? syntax.arguments.map(({ value }) => value) : [];
  const values = new Map([...receiver, ...written].map((part) => [part, attempt(() => scope.bind(part, scope))]));
  if (written.some((part) => !values.get(part))) return undefined;
  const translated = attempt(() =>
    view.translator.expression(syntax, view.scope, (part) => {
      const value = values.get(part);
      // The value of a literal decides what it converts to.
      return value && part.kind !== 'number' && part.kind !== 'null'
        ? { python: 'value', type: value.type }
        : undefined;
    }),
  );
  if (!translated?.use) return undefined;
  const { member, arguments: passed } = translated.use;
  const args = member.parameters.map(({ type: to, modifier, fallback }, at) => {
    const [part] = passed[at] ?? [];
    if (modifier !== undefined && modifier !== 'this') return undefined;
    const value = part ? values.get(part) : fallback && valueIn(member, fallback, view.translator, syntax.span);
    return value && attempt(() => convert(value, fromPython(to)));
  });
  return args.every((arg) => arg !== undefined) ? { member, args, translated } : undefined;
}

class InsideMember extends CodeView {
  constructor(
    translator: Translator,
    readonly scope: CodeScope,
  ) {
    super(translator);
  }

  aggregator(): never {
    throw new Obstacle('invalid-query', 'C# has no aggregates.');
  }

  protected substitute(syntax: Expression, scope: Scope): Bound | undefined {
    const use = useOf(syntax, scope, this);
    return use && inlined(use, syntax.span, scope, this.translator);
  }
}

/** The names inside a member. What is found there goes to `diagnostics`. */
export function namesInside(member: CodeMember, translator: Translator, diagnostics: Diagnostic[]): ScriptNames {
  const absent = (): never => {
    throw new Obstacle('unknown-name', "C# cannot see the script's names.");
  };
  return {
    code: new InsideMember(translator, { ...member.scope, within: member }),
    tableName: absent,
    variable: absent,
    isDeclared: () => false,
    alias: (name) => member.scope.aliases.get(name),
    text: (span) => member.file.source.slice(span).replace(/\s+/g, ' '),
    report: (code, span, ...subjects) => diagnostics.push(finding(code, span, ...subjects)),
    repeat: (diagnostic) => diagnostics.push(diagnostic),
  };
}

function valueIn(member: CodeMember, syntax: Expression, translator: Translator, span: Span): Bound | undefined {
  const scope = rootScope(namesInside(member, translator, []));
  return attempt(() => relocated(scope.bind(syntax, scope), span));
}

/** `readonly` does not stop a static constructor from assigning a field, nor any code from changing a collection. */
function keepsItsValue({ name, file, isFixed, kind, result }: CodeMember): boolean {
  if (kind !== 'field') return kind === 'method' || isFixed;
  const own = name.slice(name.lastIndexOf('.') + 1);
  const changes = String.raw`\b${own}\s*(=(?!=)|\[[^\]]*\]\s*([-+*/|&^]?=(?!=)|\+\+|--)|\.(Add|Insert|Remove|Clear|Sort|Reverse|\w+With\b))`;
  const isPassedOn = result.args.length > 0 && new RegExp(String.raw`\bArray\.\w+\(\s*${own}\b`).test(file.source.text);
  return isFixed && !isPassedOn && (file.source.text.match(new RegExp(changes, 'g'))?.length ?? 0) <= 1;
}

const forms = new WeakMap<CodeMember, Native<BoundLambda> | undefined>();

function bindMember(member: CodeMember, translator: Translator): Native<BoundLambda> | undefined {
  const { body, span, parameters } = member;
  if (!body || !member.isStatic || !keepsItsValue(member) || !isSmall(body)) return undefined;
  const diagnostics: Diagnostic[] = [];
  const typeOf = (of: Type): Type => (isValueType(of) ? of : nullable(of));
  const syntax = {
    kind: 'lambda',
    parameters: parameters.map(({ name }) => ({ name: { text: name, span } })),
    body,
    span,
  } as const;
  const expected = type('Func', ...parameters.map(({ type: of }) => fromPython(of)), typeOf(member.result));
  const form = attempt(() =>
    bindTypedLambda(syntax, expected, rootScope(namesInside(member, translator, diagnostics))),
  );
  return form && sizeOf(form) <= MOST.boundNodes ? { form, diagnostics } : undefined;
}

/** The member as a lambda, as if it were written at `span`. */
export function nativeForm(member: CodeMember, span: Span, translator: Translator): Native<BoundLambda> | undefined {
  if (!forms.has(member)) {
    // A member that reaches itself finds this, and so has no native form.
    forms.set(member, undefined);
    forms.set(member, bindMember(member, translator));
  }
  const native = forms.get(member);
  return (
    native && {
      form: { ...native.form, span, body: relocated(native.form.body, span) },
      diagnostics: native.diagnostics.map((diagnostic) => ({ ...diagnostic, span })),
    }
  );
}

export function inlined({ member, args }: Use, span: Span, scope: Scope, translator: Translator): Bound | undefined {
  const native = nativeForm(member, span, translator);
  for (const diagnostic of native?.diagnostics ?? []) scope.script.repeat(diagnostic);
  return native && applyLambda(native.form, args, span);
}
