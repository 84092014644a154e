/* global seq, repeat, optional */

/** Higher binds tighter. The order is C#'s; U-SQL's own operators stand with their nearest C# relatives. */
export const PREC = {
  ASSIGNMENT: 1,
  CONDITIONAL: 2,
  COALESCING: 3,
  OR: 4,
  AND: 5,
  NOT: 6,
  BITWISE_OR: 7,
  BITWISE_XOR: 8,
  BITWISE_AND: 9,
  EQUALITY: 10,
  RELATIONAL: 11,
  SHIFT: 12,
  ADDITIVE: 13,
  MULTIPLICATIVE: 14,

  ORDER_BY: 1,
  UNION: 2,
  INTERSECT: 3,
};

/**
 * One or more, with commas between.
 * @param {Rule} rule
 */
export const list = (rule) => seq(rule, repeat(seq(',', rule)));

/** @param {Rule[]} rules */
export const parenthesized = (...rules) => seq('(', ...rules, ')');

/**
 * An optional sequence.
 * @param {Rule[]} rules
 */
export const maybe = (...rules) => optional(seq(...rules));
