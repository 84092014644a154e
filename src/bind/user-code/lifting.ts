// An expression without a Spark form as a Python function of those parts of it that have one.
import { type Type, showType, type } from '../../dotnet/types.js';
import { atLeast, render } from '../../printing/layout.js';
import { BUILT_INS, pythonName } from '../../printing/python-names.js';
import { PRECEDENCE, argumentList, atom } from '../../printing/python.js';
import { uniqueName } from '../../printing/unique-name.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import type { Supplied, TranslatedExpression } from '../../usercode/model.js';
import { type Bound, childrenOf, contains, localValue } from '../csharp/bound.js';
import { shapeOf } from '../csharp/facts.js';
import type { Scope } from '../csharp/scope.js';
import type { UserFunction } from './bound-code.js';
import { type CodeView, attempt, fromPython } from './code-view.js';
import { declaredNames } from './inlining.js';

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
    this.taken = new Set([...BUILT_INS, ...[...this.own].map(pythonName)]);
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
  return named.inputs.values.size === 1 ? using(() => 'value') : named;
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

const unstorable = (of: Type, span: Span): Obstacle =>
  new Obstacle('not-supported', `This gives ${showType(of)}, which no column can hold.`, span, showType(of));

/** A lambda variable, as a lambda that calls Python. */
function liftedLambda(
  syntax: Expression & { kind: 'lambda' },
  expected: Type,
  scope: Scope,
  view: CodeView,
  intern: Intern,
): Bound | Obstacle {
  const { span, body: written } = syntax;
  const types = expected.args.map(fromPython);
  const [result = expected, odd] = [types.at(-1), types.find((of) => !view.crosses(of))];
  if (odd) return unstorable(odd, span);
  const inputs = new Inputs(syntax, scope, view, nameOfValue);
  const parameters = syntax.parameters.map(({ name }) => ({ name: name.text }));
  const own = parameters.map(
    (symbol, at) => [inputs.spare('value'), localValue(symbol, types[at] ?? result, span)] as const,
  );
  let code: TranslatedExpression;
  if (written.kind === 'block') {
    code = view.translator.expression(syntax, view.scope, inputs.supply, expected);
    const callee = atLeast(code.python, PRECEDENCE.atom);
    code = { ...code, python: atom([callee, argumentList(own.map(([name]) => name))]) };
  } else {
    const supply = (part: Expression): Supplied | undefined => {
      const [python, value] = own[parameters.findIndex(({ name }) => part.kind === 'name' && part.name === name)] ?? [];
      return python && value ? { python, type: value.type } : inputs.supply(part);
    };
    code = view.translator.expression(written, view.scope, supply, result);
  }
  const body = calling(syntax, code, result, new Map([...own, ...inputs.values]), scope, view, intern);
  return { kind: 'lambda', parameters, body, type: type('Func', ...types), maybeNull: false, span };
}

/** Gives an obstacle if its value cannot reach Spark, in which case the expression around it may still be lifted. */
export function lifted(
  syntax: Expression,
  scope: Scope,
  view: CodeView,
  intern: Intern,
  expected?: Type,
): Bound | Obstacle | undefined {
  scope.script.forget?.(syntax.span);
  if (syntax.kind === 'lambda')
    return expected?.name === 'Func' ? liftedLambda(syntax, expected, scope, view, intern) : undefined;
  const { inputs, code } = translate(syntax, scope, view, syntax.kind === 'initializer' ? expected : undefined);
  if (!view.crosses(code.type)) return unstorable(code.type, syntax.span);
  return calling(syntax, code, fromPython(code.type), inputs.values, scope, view, intern);
}
