import { type Type, isValueType, nullable, showType, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { bindBlock } from './blocks.js';
import { type Bound, type BoundLambda, localValue, storedType } from './bound.js';
import { convert } from './conversions.js';
import type { FunctionArgument } from './overloads.js';
import { type Scope, freezing } from './scope.js';

type LambdaSyntax = Expression & { kind: 'lambda' };

function bindLambda(
  syntax: LambdaSyntax,
  inputs: readonly Type[],
  result: Type | undefined,
  scope: Scope,
): BoundLambda {
  const { span } = syntax;
  if (inputs.length !== syntax.parameters.length) {
    throw new Obstacle('type-mismatch', `This lambda must have ${inputs.length} parameters.`, span);
  }
  const { locals } = freezing(scope);
  const parameters = inputs.map((input, at) => {
    const symbol = { name: syntax.parameters[at]?.name.text ?? '_' };
    locals.set(symbol.name, {
      type: isValueType(input) ? input : nullable(input),
      value: localValue(symbol, input, span),
    });
    return symbol;
  });
  const inner = { ...scope, locals, skippable: false };
  const body =
    syntax.body.kind === 'block' ? bindBlock(syntax.body, result, inner) : scope.bind(syntax.body, inner, result);
  return { kind: 'lambda', parameters, body, type: type('Func', ...inputs, storedType(body)), maybeNull: false, span };
}

/** A lambda where a `Func<…>` is expected. */
export function bindTypedLambda(syntax: LambdaSyntax, expected: Type | undefined, scope: Scope): BoundLambda {
  const result = expected?.args.at(-1);
  if (expected?.name !== 'Func' || !result) {
    throw new Obstacle('type-mismatch', 'A lambda needs a Func type here.', syntax.span);
  }
  const lambda = bindLambda(syntax, expected.args.slice(0, -1), result, scope);
  return { ...lambda, body: convert(lambda.body, result), type: expected };
}

export function applyLambda(lambda: BoundLambda, args: readonly Bound[], span: Span): Bound {
  return lambda.parameters.reduceRight<Bound>((body, symbol, at) => {
    const value = args[at];
    return value ? { kind: 'let', symbol, value, body, type: body.type, maybeNull: body.maybeNull, span } : body;
  }, lambda.body);
}

/** A lambda as an argument, or the name of a method or a lambda variable, which is a lambda that calls it. */
export function functionArgument(syntax: Expression, scope: Scope): FunctionArgument {
  const { span } = syntax;
  const calling = (arity: number): LambdaSyntax => {
    const names = ['item', 'index'].slice(0, arity).map((name) => (scope.locals.has(name) ? name + span.start : name));
    const args = names.map((name) => ({
      span,
      value: { kind: 'name', name, typeArguments: [], span } satisfies Expression,
    }));
    const body: Expression = { kind: 'call', callee: syntax, arguments: args, distinct: false, span };
    return { kind: 'lambda', parameters: names.map((text) => ({ name: { text, span } })), body, span };
  };
  // Each row asks again, so nested lambdas would otherwise be bound an exponential number of times.
  const bound = new Map<string, BoundLambda>();
  return {
    arity: syntax.kind === 'lambda' ? syntax.parameters.length : undefined,
    bind(inputs, result) {
      const hasBlock = syntax.kind === 'lambda' && syntax.body.kind === 'block';
      const key = [...inputs, ...(hasBlock && result ? [result] : [])].map(showType).join();
      const lambda =
        bound.get(key) ??
        bindLambda(
          syntax.kind === 'lambda' ? syntax : calling(inputs.length),
          inputs,
          hasBlock ? result : undefined,
          scope,
        );
      bound.set(key, lambda);
      return lambda;
    },
  };
}
