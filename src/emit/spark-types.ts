import type { Expr } from '../plan/expression.js';

const NATURAL_TYPES = new Set([
  'string',
  'int',
  'double',
  'boolean',
  'decimal',
  'decimal(38,18)',
  'timestamp_ntz',
  'binary',
  'void',
]);

/** The cast that a Python value needs, because Spark would give it another type by itself. */
export function neededCast(expr: Expr): string | undefined {
  if (expr.kind === 'parameter')
    return (expr.nullable || !NATURAL_TYPES.has(expr.type)) && expr.type !== 'void' ? expr.type : undefined;
  if (expr.kind !== 'literal' || expr.type === 'void') return undefined;
  const isWide =
    typeof expr.value === 'bigint' && expr.type === 'bigint' && BigInt.asIntN(32, expr.value) !== expr.value;
  return expr.value === null || !(NATURAL_TYPES.has(expr.type) || isWide) ? expr.type : undefined;
}

export const backticked = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
