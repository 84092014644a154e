import { type Type, UNKNOWN, isValueType, showType, sparkType } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import type { Statement } from '../syntax/ast/statement.js';
import type { Action } from './bound-statement.js';
import { type BoundLambda, type Variable, storedType } from './csharp/bound.js';
import { convert, rejectUnknown } from './csharp/conversions.js';
import { rootScope } from './csharp/expressions.js';
import { constantOf, sketchOf } from './csharp/facts.js';
import { bindTypedLambda } from './csharp/lambdas.js';
import { resolveType } from './csharp/type-names.js';
import type { StatementContext } from './statement-context.js';
import { bindValue } from './rowsets/from.js';

export function bindDeclare(
  syntax: Statement & { kind: 'declare' | 'set' | 'export-variable' },
  context: StatementContext,
): Action {
  const { variables, exported, isShared } = context.environment;
  const name = syntax.name.text;
  const earlier = variables.get(name);
  const isDefault = syntax.kind === 'declare' && syntax.modifier === 'external';
  const external = isDefault && !isShared;
  if (syntax.kind === 'export-variable') exported.add(name);
  if (isDefault && earlier)
    return { kind: 'nothing', reason: `The earlier DECLARE of @${name} overrides its EXTERNAL default.` };
  if (syntax.kind === 'set') context.report('variable-set', syntax.span);

  // What follows can go on with the declared type even if the value is left to a person.
  const annotation = syntax.kind === 'set' ? undefined : syntax.type;
  const declared =
    syntax.kind === 'set'
      ? earlier?.type
      : annotation && context.tolerate(syntax.span, () => resolveType(annotation, context));
  const { value: lambda } = syntax;
  if (lambda.kind === 'lambda' && declared?.args.slice(0, -1).some((input) => input.name === 'object')) {
    const specialise = (inputs: readonly Type[]): BoundLambda =>
      bindTypedLambda(lambda, { ...declared, args: [...inputs, ...declared.args.slice(-1)] }, rootScope(context));
    variables.set(name, { name, type: declared, maybeNull: false, specialise });
    return { kind: 'nothing', reason: `@${name} takes values of any type, so it is written out where it is called.` };
  }
  const written = context.tolerate(syntax.span, () => {
    const bound = rejectUnknown(bindValue(syntax.value, context, undefined, declared));
    return declared ? convert(bound, declared) : bound;
  });
  if (!written) {
    variables.set(name, { name, type: declared ?? UNKNOWN, maybeNull: (declared ?? UNKNOWN).nullable });
    return { kind: 'nothing' };
  }
  const type = storedType(written);
  const isOpen = external && isValueType(type) && type.nullable;
  const variable: Variable = {
    name,
    type,
    maybeNull: written.maybeNull || isOpen,
    constant: external ? undefined : constantOf(written),
    sketch: type.name === 'string' ? sketchOf(written) : undefined,
    lambda: written.kind === 'lambda' ? written : written.kind === 'variable' ? written.variable.lambda : undefined,
  };
  variables.set(name, variable);
  if (external && (type.args.length > 0 || !(isValueType(type) || type.name === 'string'))) {
    throw new Obstacle('not-supported', `A job argument cannot be ${showType(type)}.`, syntax.span);
  }
  if (!variable.lambda && sparkType(type).includes('struct')) {
    throw new Obstacle('not-supported', `A variable of the job cannot hold ${showType(type)}.`, syntax.span);
  }
  return { kind: 'declare', variable, value: written, external };
}
