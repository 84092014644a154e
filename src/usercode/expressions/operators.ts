// Unary operators, and those that may leave an operand unevaluated.
import { isAnyEnum } from '../../dotnet/python-types.js';
import { negatedType, promotedType } from '../../dotnet/rules/conversions.js';
import { negatedNumber } from '../../dotnet/rules/literals.js';
import { BOOL, type Type, nullable, plain } from '../../dotnet/types.js';
import type { Python } from '../../printing/python.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { flat } from '../code/layout.js';
import { NONE, both, call, choice, compare, either } from '../code/python.js';
import { type Scope, once } from '../code/scope.js';
import { type Value, canBeNull, literal, retyped, testOf, truth } from '../code/value.js';
import { underlying } from '../symbols/hierarchy.js';
import { binary, declaredOperator, isLifted, lifted, noOperator, not } from './binary.js';
import { bindAs, cast, convert } from './conversions.js';
import { convertNumber, unaryArithmetic } from './numbers.js';
import { costOf, isPrimitive } from './relations.js';

function coalesce(syntax: Expression & { kind: 'binary' }, scope: Scope): Value {
  const { span } = syntax;
  const left = scope.engine.bind(syntax.left, scope);
  const right = scope.engine.bind(syntax.right, scope, left.type);
  const type =
    [plain(left.type), left.type, right.type].find(
      (to) =>
        to.name !== 'null' &&
        costOf(right, to) !== undefined &&
        costOf(retyped(left, plain(left.type)), to) !== undefined,
    ) ?? noOperator('??', [left, right], span);
  const otherwise = convert(right, type, scope, span);
  const notNull = !canBeNull(otherwise) || right.type.name === 'throw';
  const isEmpty = otherwise.constant === '' || otherwise.constant === 0n || otherwise.constant === false;
  if (isEmpty && isPrimitive(type) && type.name === left.type.name)
    return { type, py: either(left.py, otherwise.py), notNull };
  if (left.unless && !canBeNull(left.unless.present))
    return {
      type,
      py: choice(left.unless.test, otherwise.py, convert(left.unless.present, type, scope, span).py),
      notNull,
    };
  const { first, again } = once(left, scope);
  const present = convert(retyped(again, plain(left.type)), type, scope, span);
  return { type, py: choice(compare(first, 'is not', NONE), present.py, otherwise.py), notNull };
}

export const condition = (syntax: Expression, scope: Scope): Python => testOf(bindAs(syntax, BOOL, scope));

export function bindBinary(syntax: Expression & { kind: 'binary' }, scope: Scope): Value {
  const { operator, span } = syntax;
  if (operator === '??') return coalesce(syntax, scope);
  const join =
    operator === '&&' || operator === 'AND' ? both : operator === '||' || operator === 'OR' ? either : undefined;
  const bind = (side: Expression): Value => (join ? bindAs(side, BOOL, scope) : scope.engine.bind(side, scope));
  const [left, right] = [bind(syntax.left), bind(syntax.right)];
  return join
    ? { ...truth(join(left.py, right.py)), test: join(testOf(left), testOf(right)) }
    : binary(left, operator, right, scope, span);
}

export function bindUnary({ operator, operand, span }: Expression & { kind: 'unary' }, scope: Scope): Value {
  const sign = operator === 'NOT' ? '!' : operator;
  const value = scope.engine.bind(operand, scope);
  const declared = declaredOperator(sign, [value], scope, span);
  if (declared) return declared;
  if (sign === '!')
    return lifted([convert(value, nullable(BOOL, isLifted(value)), scope, span)], scope, ([each = value]) => not(each));
  const negated = sign === '-' && operand.kind === 'number' ? negatedNumber(value.constant, value.type) : undefined;
  if (negated) return literal(negated.value, negated.type);
  const number = retyped(value, underlying(value.type));
  const promoted = promotedType([number], costOf);
  const to = plain((promoted && (sign === '-' ? negatedType(promoted) : promoted)) ?? noOperator(sign, [value], span));
  const result = lifted([value.unwrapped ? value : number], scope, ([each = number]) => {
    const wide = each.type.name === to.name ? each : convertNumber(each, to);
    return sign === '+' ? wide : unaryArithmetic(sign, wide, scope.isChecked);
  });
  return isAnyEnum(value.type) ? cast(result, value.type, { ...scope, isChecked: false }, span) : result;
}

/** The type among those of the values to which all convert. */
export function commonType(values: readonly Value[]): Type | undefined {
  const types = values.map(({ type }) => type).filter(({ name }) => name !== 'null' && name !== 'throw');
  const takesAll = (asTypes: boolean) => (to: Type) =>
    values.every((value) => costOf(asTypes ? { type: value.type, py: value.py } : value, to) !== undefined);
  return types.find(takesAll(true)) ?? types.find(takesAll(false));
}

export function bindConditional(syntax: Expression & { kind: 'conditional' }, scope: Scope, expected?: Type): Value {
  const { span } = syntax;
  const test = condition(syntax.condition, scope);
  const branches = [syntax.whenTrue, syntax.whenFalse].map((branch) => scope.engine.bind(branch, scope, expected));
  const type =
    commonType(branches) ??
    expected ??
    commonType(branches.map((each) => retyped(each, nullable(each.type)))) ??
    noOperator('?:', branches, span);
  const [yes, no] = branches.map((branch) => convert(branch, type, scope, span)) as [Value, Value];
  if (flat(yes.py.doc) === 'True' && flat(no.py.doc) === 'False') return { type, py: call('bool', test), test };
  return { type, py: choice(test, yes.py, no.py), notNull: !canBeNull(yes) && !canBeNull(no), isFresh: true };
}
