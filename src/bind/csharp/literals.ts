import { negatedNumber, numberLiteral } from '../../dotnet/rules/literals.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Bound, literal } from './bound.js';

/** The digits of a decimal literal, without an exponent. */
function plainDecimal(text: string, span: Span): string {
  const [, whole = '', fraction = '', exponent = '0'] = /^(\d*)\.?(\d*)(?:e(.+))?$/.exec(text) ?? [];
  const point = whole.length + Math.max(-40, Math.min(40, Number(exponent)));
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point)).replace(/(?<=.{18})0+$/, '');
  if (before.length > 20 || after.length > 18) {
    throw new Obstacle(
      'not-supported',
      `A decimal in Spark has 20 digits before the point and 18 after it, too few for ${text}.`,
      span,
    );
  }
  return after === '' ? before : `${before}.${after}`;
}

export function bindNumber(written: string, span: Span): Bound {
  const { value, type } = numberLiteral(written, span);
  return literal(typeof value === 'string' ? plainDecimal(value, span) : value, type, span);
}

export function negatedLiteral(operand: Bound, span: Span): Bound | undefined {
  const negated = operand.kind === 'literal' ? negatedNumber(operand.value, operand.type) : undefined;
  return negated && literal(negated.value, negated.type, span);
}
