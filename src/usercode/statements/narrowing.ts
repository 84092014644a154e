// What a condition shows about null. It only spares tests, such as the `or ""` of a string that is joined.
import type { Expression } from '../../syntax/ast/expression.js';
import type { Scope } from '../code/scope.js';

function presentIn(condition: Expression, holds: boolean): Expression[] {
  if (condition.kind === 'unary' && condition.operator === '!') return presentIn(condition.operand, !holds);
  if (condition.kind === 'call' && condition.callee.kind === 'member' && !holds) {
    const { target, name } = condition.callee;
    const isTest = target.kind === 'name' && /^string$/i.test(target.name) && /^IsNullOr(Empty|WhiteSpace)$/.test(name);
    return isTest ? condition.arguments.map(({ value }) => value) : [];
  }
  if (condition.kind !== 'binary') return [];
  const { left, operator, right } = condition;
  if (operator === (holds ? '&&' : '||')) return [...presentIn(left, holds), ...presentIn(right, holds)];
  return operator === (holds ? '!=' : '==') && right.kind === 'null' ? [left] : [];
}

/** Marks the variables that never change, and are not null where the condition is as given. */
export function narrow(condition: Expression, holds: boolean, scope: Scope): Scope {
  for (const part of presentIn(condition, holds)) {
    const variable = part.kind === 'name' ? scope.locals.get(part.name) : undefined;
    if (part.kind === 'name' && variable?.value.isStable && !variable.isRef)
      scope.locals.set(part.name, { ...variable, value: { ...variable.value, notNull: true } });
  }
  return scope;
}
