// Lambdas, the calls of named ones, and the locals and loops inside them.
import { type Bound, type BoundLambda, contains } from '../bind/csharp/bound.js';
import { sparkType } from '../dotnet/types.js';
import { type ValueLowering, lineOf } from './context.js';
import {
  type Expr,
  type JobFunction,
  type Lambda,
  type Local,
  UNTYPED_NULL,
  call,
  cast,
  local,
  substitute,
} from './expression.js';
import { lowerValue } from './lower-values.js';

export const lowerLambda = (node: BoundLambda, lowering: ValueLowering): Lambda => ({
  kind: 'lambda',
  parameters: node.parameters,
  body: lowerValue(node.body, { ...lowering, inLambda: true }),
});

export function lowerFunction(name: string, lambda: BoundLambda, lowering: ValueLowering): JobFunction {
  const { parameters, body } = lowerLambda(lambda, lowering);
  return { name, parameters, body };
}

/** The function's findings belong to the section that defines it. */
export function lowerInvocation(
  name: string,
  lambda: BoundLambda,
  args: readonly Bound[],
  lowering: ValueLowering,
): Expr {
  const called = lowerFunction(name, lambda, { ...lowering, report: () => undefined });
  const values = new Map(args.map((arg) => [{ name: 'value' }, lowerValue(arg, lowering)]));
  return substitute({ kind: 'invoke', function: called, args: [...values.keys()].map(local) }, values);
}

/** The arguments of an inlined call do not depend on each other, and are given values together. */
export function lowerLet(node: Bound & { kind: 'let' }, lowering: ValueLowering): Expr {
  const values = new Map<Local, Expr>();
  let rest: Bound = node;
  for (
    ;
    rest.kind === 'let' && !contains(rest.value, (inner) => inner.kind === 'local' && values.has(inner.symbol));
    rest = rest.body
  )
    values.set(rest.symbol, lowerValue(rest.value, lowering));
  return substitute(lowerValue(rest, { ...lowering, inLambda: true }), values);
}

export function lowerLoop(node: Bound & { kind: 'loop' }, lowering: ValueLowering): Expr {
  const lower = (inner: Bound): Expr => lowerValue(inner, lowering);
  const typed = (value: Expr): Expr => cast(value, sparkType(node.type));
  const round = lowerLambda(node.step, lowering);
  const step = { ...round, body: typed(round.body) };
  if (node.source) return call('aggregate', lower(node.source), typed(lower(node.state)), step);
  const test = node.proceed && lowerLambda(node.proceed, lowering);
  const going = test
    ? substitute(test.body, new Map(test.parameters.map((name) => [name, local(step.parameters[0] ?? name)])))
    : UNTYPED_NULL;
  const next: Lambda = { ...step, body: { kind: 'case', branches: [[going, step.body]] } };
  // The limit on rounds is ours and not C#'s, so it stays when guards are off.
  return {
    kind: 'helper',
    name: 'loop',
    args: [typed(lower(node.state)), next],
    line: lineOf(node.span, lowering),
  };
}
