/* global seq, choice, optional, repeat, repeat1, field, alias, prec */
import { PREC, list, maybe, parenthesized } from './helpers.js';

/** @type {[number, string[]][]} */
const LEFT_ASSOCIATIVE = [
  [PREC.OR, ['||', 'OR']],
  [PREC.AND, ['&&', 'AND']],
  [PREC.BITWISE_OR, ['|']],
  [PREC.BITWISE_XOR, ['^']],
  [PREC.BITWISE_AND, ['&']],
  [PREC.EQUALITY, ['==', '!=']],
  [PREC.RELATIONAL, ['<', '<=', '>', '>=']],
  [PREC.SHIFT, ['<<', '>>']],
  [PREC.ADDITIVE, ['+', '-']],
  [PREC.MULTIPLICATIVE, ['*', '/', '%']],
];

const ASSIGNMENT_OPERATORS = ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>='];

/**
 * @param {Symbols} $
 * @param {string[]} operators
 */
function infix($, operators) {
  const operator = operators.length > 1 ? choice(...operators) : operators[0];
  return seq(field('left', $.expression), field('operator', operator), field('right', $.expression));
}

/**
 * A test of the expression on its left, as tight as a comparison.
 * @param {Symbols} $
 * @param {Rule[]} rest
 */
const predicate = ($, ...rest) => prec.left(PREC.RELATIONAL, seq(field('value', $.expression), ...rest));

/**
 * C# expressions with U-SQL's additions.
 *
 * What stands between brackets has a hidden rule of its own. The generator copies a rule's states for each set of
 * keywords that can follow it, and only the closing bracket can follow these; that keeps the parser small.
 * @type {Rules}
 */
export const expressions = {
  expression: ($) =>
    choice(
      $._unary,
      $.binary_expression,
      $.conditional_expression,
      $.assignment_expression,
      $.lambda_expression,
      $.linq_expression,
      $.type_test_expression,
      $.not_expression,
      $.in_expression,
      $.between_expression,
      $.like_expression,
      $.is_null_expression,
    ),

  _unary: ($) => choice($._unsigned, alias($._signed, $.prefix_unary_expression)),

  _signed: ($) => seq(field('operator', choice('+', '-', '++', '--')), field('operand', $._unary)),

  _unsigned: ($) => choice($._primary, $.prefix_unary_expression, $.cast_expression),

  _primary: ($) =>
    choice(
      $._name,
      alias('from', $.identifier),
      $.global_name,
      $.variable,
      $.system_variable,
      $._literal,
      $.interpolated_string,
      $.parenthesized_expression,
      $.member_access_expression,
      $.element_access_expression,
      $.invocation_expression,
      $.postfix_unary_expression,
      $.object_creation_expression,
      $.array_creation_expression,
      $.anonymous_object_creation_expression,
      $.anonymous_method_expression,
      $.type_operator_expression,
      $.checked_expression,
      $.case_expression,
    ),

  binary_expression: ($) =>
    choice(
      ...LEFT_ASSOCIATIVE.map(([level, operators]) => prec.left(level, infix($, operators))),
      prec.right(PREC.COALESCING, infix($, ['??'])),
    ),

  conditional_expression: ($) =>
    prec.right(
      PREC.CONDITIONAL,
      seq(
        field('condition', $.expression),
        '?',
        field('consequence', $.expression),
        ':',
        field('alternative', $.expression),
      ),
    ),

  assignment_expression: ($) =>
    prec.right(
      PREC.ASSIGNMENT,
      seq(field('left', $._primary), field('operator', choice(...ASSIGNMENT_OPERATORS)), field('right', $._value)),
    ),

  _value: ($) => prec.right(choice($.expression, $.initializer_expression)),

  prefix_unary_expression: ($) => seq(field('operator', choice('!', '~')), field('operand', $._unary)),

  postfix_unary_expression: ($) => seq(field('operand', $._primary), field('operator', choice('++', '--'))),

  // As in C#, `(a) - b` subtracts, while `(int) - b` and `(a)(b)` cast.
  cast_expression: ($) =>
    prec.dynamic(
      1,
      choice(
        seq(parenthesized(field('type', $.named_type)), field('value', $._unsigned)),
        seq(
          parenthesized(field('type', choice($.predefined_type, $.nullable_type, $.array_type))),
          field('value', $._unary),
        ),
      ),
    ),

  type_test_expression: ($) => predicate($, field('operator', choice('is', 'as')), field('type', $.type)),

  not_expression: ($) => prec(PREC.NOT, seq(field('operator', 'NOT'), field('operand', $.expression))),

  in_expression: ($) => predicate($, optional('NOT'), 'IN', field('list', choice($.row, $.variable))),

  between_expression: ($) =>
    predicate($, optional('NOT'), 'BETWEEN', field('low', $.expression), 'AND', field('high', $.expression)),

  like_expression: ($) => predicate($, optional('NOT'), 'LIKE', field('pattern', $.expression), optional($._escape)),

  _escape: ($) => prec(PREC.SHIFT, seq('ESCAPE', field('escape', $._unary))),

  is_null_expression: ($) => predicate($, 'IS', optional('NOT'), $.null_literal),

  case_expression: ($) => seq('CASE', $._cases, 'END'),

  _cases: ($) =>
    seq(
      optional(field('subject', $.expression)),
      repeat1($.when_clause),
      maybe('ELSE', field('alternative', $.expression)),
    ),

  when_clause: ($) => seq('WHEN', field('condition', $.expression), 'THEN', field('consequence', $.expression)),

  // CSHARP(…) only lifts the reservation of words in capitals.
  parenthesized_expression: ($) => seq(optional('CSHARP'), parenthesized($._inner_value)),

  _inner_value: ($) => field('value', $.expression),

  global_name: ($) => seq('global::', field('name', $._name)),

  generic_name: ($) => prec.dynamic(1, seq(field('name', $._name), field('type_arguments', $.type_argument_list))),

  generic_member: ($) =>
    prec.dynamic(
      1,
      seq($._member_prefix, field('name', $._member_name), field('type_arguments', $.type_argument_list)),
    ),

  // Type arguments can only stand before a call or a member, which keeps `f(a < b, c > -1)` two comparisons.
  _generic: ($) => choice($.generic_name, $.generic_member),

  _member_prefix: ($) =>
    choice(
      seq(field('target', choice($._primary, $._generic, $.predefined_type)), '.'),
      seq(field('target', $._receiver), '?', '.'),
    ),

  _receiver: ($) => $._primary,

  member_access_expression: ($) => seq($._member_prefix, field('name', choice($._member_name, $.variable))),

  element_access_expression: ($) =>
    seq(choice(field('target', $._primary), seq(field('target', $._receiver), '?')), '[', $._indexes, ']'),

  _indexes: ($) => list(field('index', $.expression)),

  invocation_expression: ($) =>
    seq(
      field('function', choice($._primary, $._generic)),
      field('arguments', $.argument_list),
      optional($.within_group_clause),
      optional($.over_clause),
    ),

  argument_list: ($) => parenthesized(optional($._arguments)),

  _arguments: ($) => seq(optional('DISTINCT'), choice('*', list($.argument))),

  argument: ($) =>
    seq(
      maybe(field('name', choice($._name, alias('from', $.identifier))), ':'),
      choice(
        seq(optional(field('modifier', choice('out', 'ref'))), field('value', $.expression)),
        seq(field('modifier', 'out'), field('type', $.type), field('value', $.identifier)),
        field('value', $.default_argument),
      ),
    ),

  default_argument: () => choice('DEFAULT', 'default'),

  within_group_clause: ($) => seq('WITHIN', 'GROUP', parenthesized($._order_by)),

  over_clause: ($) => seq('OVER', parenthesized(optional($._window))),

  _window: ($) =>
    choice(
      seq($._partition_by, optional($._order_by), optional($._frame)),
      seq($._order_by, optional($._frame)),
      $._frame,
    ),

  _partition_by: ($) => seq('PARTITION', 'BY', list(field('partition', $.expression))),

  _order_by: ($) => seq('ORDER', 'BY', list($.sort_key)),

  _frame: ($) => seq('ROWS', choice($.frame_bound, seq('BETWEEN', $.frame_bound, 'AND', $.frame_bound))),

  frame_bound: ($) =>
    choice(seq('CURRENT', 'ROW'), seq(choice('UNBOUNDED', $.number_literal), choice('PRECEDING', 'FOLLOWING'))),

  object_creation_expression: ($) =>
    prec.right(
      seq(
        'new',
        field('type', $.type),
        choice(
          seq(field('arguments', $.argument_list), optional(field('initializer', $.initializer_expression))),
          field('initializer', $.initializer_expression),
        ),
      ),
    ),

  array_creation_expression: ($) =>
    prec.right(
      choice(
        seq(
          'new',
          field('type', $._element_type),
          '[',
          $._indexes,
          ']',
          repeat($.rank),
          optional(field('initializer', $.initializer_expression)),
        ),
        seq('new', $.rank, field('initializer', $.initializer_expression)),
      ),
    ),

  anonymous_object_creation_expression: ($) => seq('new', field('initializer', $.initializer_expression)),

  initializer_expression: ($) => seq('{', optional($._items), '}'),

  _items: ($) => seq(list(field('item', $._value)), optional(',')),

  type_operator_expression: ($) =>
    seq(field('operator', choice('typeof', 'default', 'sizeof')), parenthesized(field('type', $.type))),

  checked_expression: ($) => seq(field('operator', choice('checked', 'unchecked')), parenthesized($._inner_value)),
};
