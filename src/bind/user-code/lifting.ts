// An expression without a Spark form as a Python function of those parts of it that have one.
import { type Type, showType, type } from '../../dotnet/types.js';
import { render } from '../../printing/layout.js';
import { pythonName } from '../../printing/python-names.js';
import { invoke } from '../../printing/python.js';
import { uniqueName } from '../../printing/unique-name.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import type { Supplied, TranslatedExpression } from '../../usercode/model.js';
import { type Bound, type BoundLambda, childrenOf, contains, localValue } from '../csharp/bound.js';
import { shapeOf } from '../csharp/facts.js';
import type { Scope } from '../csharp/scope.js';
import type { UserFunction } from './bound-code.js';
import { type CodeView, attempt, fromPython } from './code-view.js';
import { declaredNames } from './inlining.js';

/** What translated code calls, and so no parameter may hide. */
const BUILT_IN =
  'abs all any bytearray chr dict filter iter len list map max min next ord range round set sorted sum tuple type';

/** Spark computes a Python function's arguments for every row, also where C# would have skipped the call. */
export function mayThrow(node: Bound): boolean {
  if (node.kind === 'aggregate') return false;
  const isRisky =
    ['required', 'user-call', 'invoke', 'throw', 'loop'].includes(node.kind) ||
    (node.kind === 'member' && !node.safe && /\bline\b/.test(node.spark)) ||
    (node.kind === 'arithmetic' && !node.safe && (node.operator === '/' || node.operator === '%')) ||
    ('checked' in node &&
      (node.checked || node.type.name === 'decimal' || ('value' in node && node.value.type.name === 'decimal')));
  return isRisky || childrenOf(node).some(mayThrow);
}

const skips = (node: ReturnType<typeof nodesIn>[number]): boolean =>
  ['conditional', 'case', 'lambda', 'linq', 'between'].includes(node.kind ?? '') ||
  (node.kind === 'binary' && ['&&', '||', 'AND', 'OR', '??'].includes(node.operator)) ||
  ('conditional' in node && node.conditional);

const varies = (value: Bound): boolean =>
  contains(value, ({ kind }) =>
    ['column', 'variable', 'aggregate', 'member', 'invoke', 'partition-exists'].includes(kind),
  );

/** Decides which parts of an expression Spark computes, and names them. */
export class Inputs {
  readonly values = new Map<string, Bound>();
  private readonly names = new Map<string, string>();
  private readonly own: ReadonlySet<string>;
  private readonly taken: Set<string>;
  private readonly isEager: boolean;

  constructor(
    private readonly whole: Expression,
    private readonly scope: Scope,
    private readonly view: CodeView,
    private readonly nameFor: (value: Bound) => string,
  ) {
    this.own = declaredNames(whole);
    this.taken = new Set([...BUILT_IN.split(' '), ...[...this.own].map(pythonName)]);
    this.isEager = !scope.skippable && !nodesIn(whole).some(skips);
  }

  spare(wanted: string): string {
    return uniqueName(pythonName(wanted), this.taken);
  }

  readonly supply = (part: Expression): Supplied | undefined => {
    const value = part === this.whole ? undefined : this.valueOf(part);
    if (!value) return undefined;
    const name = this.names.get(shapeOf(value)) ?? this.spare(this.nameFor(value));
    this.names.set(shapeOf(value), name);
    this.values.set(name, value);
    return { python: name, type: value.type };
  };

  private valueOf(part: Expression): Bound | undefined {
    const { scope, own } = this;
    const inside = nodesIn(part);
    if (part.kind !== 'name' && inside.some((node) => node.kind === 'name' && own.has(node.name))) return undefined;
    const value = attempt(() => scope.bind(part, scope));
    if (!value || !varies(value) || !this.view.crosses(value.type)) return undefined;
    // What has no input is the same in Python, and reads better there.
    const isConstant = !contains(value, ({ kind }) => ['column', 'variable', 'aggregate'].includes(kind));
    if (isConstant && !contains(value, (node) => node.kind === 'member' && node.spark.includes('host.')))
      return undefined;
    // One Python function is faster than two in a row. A GROUP BY key must stay whole.
    if (value.kind === 'user-call' && !value.function.native && !scope.grouped) return undefined;
    return this.isEager || !mayThrow(value) ? value : undefined;
  }
}

export const nameOfValue = (value: Bound): string =>
  value.kind === 'column' ? value.column.name : value.kind === 'variable' ? value.variable.name : 'value';

/** The name of the outermost method or property in it. */
function nameOf(syntax: Expression): string {
  const names = nodesIn(syntax).flatMap((node) => (node.kind === 'member' ? node.name : []));
  return names.find((name) => name !== 'ToString') ?? names[0] ?? 'compute';
}

export type Intern = (key: string, made: UserFunction) => UserFunction;

function translate(syntax: Expression, scope: Scope, view: CodeView, expected: Type | undefined) {
  const whole: Expression = scope.checked ? { kind: 'checked', value: syntax, span: syntax.span } : syntax;
  const using = (nameFor: (value: Bound) => string) => {
    const inputs = new Inputs(syntax, scope, view, nameFor);
    return { inputs, code: view.translator.expression(whole, view.scope, inputs.supply, expected) };
  };
  const named = using(nameOfValue);
  // Without its column's name, one function serves every column that it is used on.
  return named.inputs.values.size === 1 && syntax.kind !== 'lambda' ? using(() => 'value') : named;
}

function calling(
  syntax: Expression,
  code: TranslatedExpression,
  result: Type,
  args: ReadonlyMap<string, Bound>,
  scope: Scope,
  view: CodeView,
  intern: Intern,
): Bound {
  const { span } = syntax;
  const parameters = [...args].map(([name, value]) => ({ name, type: fromPython(value.type) }));
  const types = [...parameters.map((parameter) => parameter.type), result];
  const key = [render([...(code.definitions ?? []), code.python.doc], Infinity), ...types.map(showType)].join();
  const text = scope.script.text(span);
  const title = text.length > 40 ? `${text.slice(0, 39)}…` : text;
  const made = {
    kind: 'expression',
    name: nameOf(syntax),
    title,
    span,
    code,
    parameters,
    result,
    classes: view.classesOf(types),
  } as const;
  return {
    kind: 'user-call',
    function: intern(key, made),
    args: [...args.values()],
    type: result,
    maybeNull: result.nullable,
    span,
  };
}

/** Undefined if its value cannot reach Spark, in which case the expression around it may still be lifted. */
export function lifted(
  syntax: Expression,
  scope: Scope,
  view: CodeView,
  intern: Intern,
  expected?: Type,
): Bound | undefined {
  scope.script.forget?.(syntax.span);
  const isTyped = syntax.kind === 'lambda' || syntax.kind === 'initializer';
  const { inputs, code } = translate(syntax, scope, view, isTyped ? expected : undefined);
  if (syntax.kind !== 'lambda')
    return view.crosses(code.type)
      ? calling(syntax, code, fromPython(code.type), inputs.values, scope, view, intern)
      : undefined;

  const types = expected?.args.map(fromPython) ?? [];
  const result = types.at(-1);
  if (!result || !types.every((of) => view.crosses(of))) return undefined;
  const parameters = syntax.parameters.map(({ name }) => ({ name: name.text }));
  const own = parameters.map(
    (symbol, at) => [inputs.spare('value'), localValue(symbol, types[at] ?? result, syntax.span)] as const,
  );
  const call = invoke(
    '',
    own.map(([name]) => name),
  );
  const isName = typeof code.python.doc === 'string';
  const python = { ...call, doc: [isName ? code.python.doc : ['(', code.python.doc, ')'], call.doc] };
  const body = calling(syntax, { ...code, python }, result, new Map([...own, ...inputs.values]), scope, view, intern);
  return {
    kind: 'lambda',
    parameters,
    body,
    type: type('Func', ...types),
    maybeNull: false,
    span: syntax.span,
  } satisfies BoundLambda;
}
