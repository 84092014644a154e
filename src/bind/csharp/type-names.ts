import { type Type, findTypeName, isValueType, nullable, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import type { ScriptNames } from './scope.js';

/** `a.b.c` as text, if the expression is nothing more. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member' || expression.conditional) return undefined;
  const target = dottedName(expression.target);
  return target === undefined ? undefined : `${target}.${expression.name}`;
}

export function typeNamed(dotted: string, script: ScriptNames): string | undefined {
  const [first = '', ...rest] = dotted.split('.');
  const name = findTypeName([script.alias(first) ?? first, ...rest].join('.'));
  return name !== undefined && script.code.hides(dotted) ? undefined : name;
}

/** A reference type comes back nullable: that a name was written says nothing about its values. */
export function resolveType(syntax: TypeSyntax, script: ScriptNames): Type {
  if (syntax.kind !== 'named') {
    if (syntax.rank) throw new Obstacle('not-supported', 'Spark has no arrays of several dimensions.', syntax.span);
    const element = resolveType(syntax.element, script);
    return nullable(syntax.kind === 'array' ? type('Array', element) : element);
  }
  const name = typeNamed(syntax.name, script);
  if (name === undefined) {
    const declared = script.code.storedType(syntax);
    if (declared) return nullable(declared, !isValueType(declared));
    throw new Obstacle('unknown-name', `The type ${syntax.name} has no Spark form.`, syntax.span, syntax.name);
  }
  const args = syntax.typeArguments.map((argument) => resolveType(argument, script));
  if (name === 'Nullable' && args[0]) return nullable(args[0]);
  const resolved = type(name, ...args);
  return nullable(resolved, !isValueType(resolved));
}

export const isVar = (syntax: TypeSyntax): boolean => syntax.kind === 'named' && syntax.name === 'var';
