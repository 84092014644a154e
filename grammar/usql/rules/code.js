/* global seq, choice, optional, repeat, repeat1, field, alias, prec */
import { list, maybe, parenthesized } from './helpers.js';

/** @param {Symbols} $ */
const condition = ($) => parenthesized(field('condition', $.expression));

/** @param {Symbols} $ */
const body = ($) => field('body', $.code_statement);

/** @param {Symbols} $ */
const rangeVariable = ($) =>
  seq(optional(field('type', $.type)), field('name', $.identifier), 'in', field('source', $.expression));

/**
 * Lambdas, LINQ queries and the C# statements that the body of a lambda may hold.
 * @type {Rules}
 */
export const code = {
  lambda_expression: ($) =>
    prec.right(
      seq(
        choice(alias($._bare_parameter, $.lambda_parameter), $._lambda_parameters),
        '=>',
        field('body', choice($.block, $.expression)),
      ),
    ),

  anonymous_method_expression: ($) => seq('delegate', optional($._lambda_parameters), field('body', $.block)),

  _lambda_parameters: ($) => parenthesized(optional(list($.lambda_parameter))),

  _bare_parameter: ($) => field('name', $.identifier),

  lambda_parameter: ($) => seq(optional(field('type', $.type)), field('name', $.identifier)),

  linq_expression: ($) => prec.right(seq($.from_clause, $._linq_body, repeat(seq($.into_clause, $._linq_body)))),

  _linq_body: ($) =>
    seq(
      repeat(choice($.from_clause, $.let_clause, $.where_clause, $.join_clause, $.orderby_clause)),
      choice($.select_clause, $.group_clause),
    ),

  from_clause: ($) => seq('from', rangeVariable($)),

  let_clause: ($) => seq('let', field('name', $.identifier), '=', field('value', $.expression)),

  where_clause: ($) => seq('where', field('condition', $.expression)),

  join_clause: ($) =>
    seq(
      'join',
      rangeVariable($),
      'on',
      field('left', $.expression),
      'equals',
      field('right', $.expression),
      maybe('into', field('into', $.identifier)),
    ),

  orderby_clause: ($) => seq('orderby', list(alias($._linq_key, $.sort_key))),

  _linq_key: ($) => seq(field('value', $.expression), optional(choice('ascending', 'descending'))),

  select_clause: ($) => prec.right(seq('select', field('value', $.expression))),

  group_clause: ($) => prec.right(seq('group', field('value', $.expression), 'by', field('key', $.expression))),

  into_clause: ($) => seq('into', field('name', $.identifier)),

  code_statement: ($) =>
    choice(
      $.block,
      $.empty_code_statement,
      $.local_declaration_statement,
      $.expression_statement,
      $.jump_statement,
      $.if_code_statement,
      $.switch_statement,
      $.while_statement,
      $.do_statement,
      $.for_statement,
      $.foreach_statement,
      $.using_statement,
      $.try_statement,
    ),

  block: ($) => seq('{', repeat($.code_statement), '}'),

  empty_code_statement: () => ';',

  local_declaration_statement: ($) => seq(optional('const'), $._declaration, ';'),

  _declaration: ($) => seq(field('type', $.type), list($.variable_declarator)),

  variable_declarator: ($) => seq(field('name', $.identifier), maybe('=', field('value', $._value))),

  expression_statement: ($) => seq(field('value', $.expression), ';'),

  jump_statement: ($) =>
    seq(
      choice(
        seq(field('keyword', choice('return', 'throw')), optional(field('value', $.expression))),
        field('keyword', choice('break', 'continue')),
      ),
      ';',
    ),

  if_code_statement: ($) =>
    prec.right(seq('if', condition($), body($), maybe('else', field('alternative', $.code_statement)))),

  switch_statement: ($) =>
    seq('switch', parenthesized(field('subject', $.expression)), '{', repeat($.switch_section), '}'),

  // One label each. Labels that share a body are sections without statements.
  switch_section: ($) =>
    prec.left(seq(choice(seq('case', field('label', $.expression)), 'default'), ':', repeat(body($)))),

  while_statement: ($) => seq('while', condition($), body($)),

  do_statement: ($) => seq('do', body($), 'while', condition($), ';'),

  for_statement: ($) =>
    seq(
      'for',
      parenthesized(
        optional(choice(field('setup', $.local_declaration), list(field('setup', $.expression)))),
        ';',
        optional(field('condition', $.expression)),
        ';',
        optional(list(field('step', $.expression))),
      ),
      body($),
    ),

  local_declaration: ($) => $._declaration,

  foreach_statement: ($) =>
    seq(
      'foreach',
      parenthesized(field('type', $.type), field('name', $.identifier), 'in', field('source', $.expression)),
      body($),
    ),

  using_statement: ($) =>
    seq('using', parenthesized(field('resource', choice($.local_declaration, $.expression))), body($)),

  try_statement: ($) =>
    seq('try', field('body', $.block), choice(seq(repeat1($.catch_clause), optional($._finally)), $._finally)),

  _finally: ($) => seq('finally', field('finally', $.block)),

  catch_clause: ($) =>
    seq(
      'catch',
      optional(parenthesized(field('type', $.type), optional(field('name', $.identifier)))),
      field('body', $.block),
    ),
};
