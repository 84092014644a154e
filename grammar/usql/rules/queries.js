/* global seq, choice, optional, repeat, field, prec */
import { PREC, list, maybe, parenthesized } from './helpers.js';

const PARALLEL_HINTS = ['SERIAL', 'PAIR', 'FULLCROSS', 'BROADCASTLEFT', 'BROADCASTRIGHT'];
const ALGORITHM_HINTS = ['MERGE', 'HASH', 'LOOP', 'INDEXLOOKUP'];

/** @param {Symbols} $ */
const optionalAlias = ($) => maybe('AS', field('alias', $._name));

/** @param {Symbols} $ */
const using = ($) => seq('USING', field('using', $.expression));

/**
 * What PROCESS, REDUCE and COMBINE end with.
 * @param {Symbols} $
 */
const operatorClauses = ($) =>
  seq(
    'PRODUCE',
    list(choice($.column_definition, $.star)),
    repeat(choice($.sorted_clause, $.readonly_clause, $.required_clause)),
    using($),
  );

/**
 * @param {Symbols} $
 * @param {Rule} operator
 */
const setOperation = ($, operator) =>
  seq(
    field('left', $.query),
    operator,
    optional(choice('ALL', 'DISTINCT')),
    optional($.by_name_clause),
    optional($.disjoint_hint),
    field('right', $.query),
  );

/**
 * Rowset expressions.
 * @type {Rules}
 */
export const queries = {
  query: ($) =>
    choice(
      $._rowset,
      $.select_expression,
      $.extract_expression,
      $.values_expression,
      $.process_expression,
      $.reduce_expression,
      $.combine_expression,
      $.sample_expression,
      $.set_expression,
      $.ordered_expression,
    ),

  _rowset: ($) => choice($.variable, $.object_name, $.function_call, $.external_rowset, $.parenthesized_query),

  object_name: ($) => seq($._name, repeat(seq(choice('.', '..'), $._member_name))),

  function_call: ($) => seq(field('name', choice($.object_name, $.variable)), field('arguments', $.argument_list)),

  external_rowset: ($) =>
    seq('EXTERNAL', field('source', $.object_name), choice('LOCATION', 'EXECUTE'), field('text', $.expression)),

  parenthesized_query: ($) => parenthesized(field('query', $.query)),

  select_expression: ($) =>
    seq(
      'SELECT',
      optional(choice('DISTINCT', 'ALL')),
      list(field('item', choice($.star, $.qualified_star, $.select_item))),
      'FROM',
      field('from', $.from_item),
      maybe('WHERE', field('where', $.expression)),
      maybe('GROUP', 'BY', list(field('group', $.expression))),
      maybe('HAVING', field('having', $.expression)),
    ),

  star: () => '*',

  qualified_star: ($) => seq($._member_prefix, '*'),

  select_item: ($) => seq(field('value', $.expression), optionalAlias($)),

  extract_expression: ($) =>
    seq(
      'EXTRACT',
      list(field('column', choice($.typed_column, $.computed_column, $.row_type))),
      optional(','),
      'FROM',
      list(field('path', $.expression)),
      optional($.sorted_clause),
      optional($.required_clause),
      using($),
    ),

  typed_column: ($) => seq(field('name', $._name), field('type', $.type)),

  column_definition: ($) => seq(field('name', $._name), optional(field('type', $.type))),

  computed_column: ($) => seq(field('name', $._name), '=', field('value', $.expression)),

  row_type: ($) => seq(choice($.variable, seq($._name, repeat(seq(choice('.', '..'), $._member_name)))), '.', '*'),

  values_expression: ($) => seq('VALUES', list($.row)),

  row: ($) => parenthesized($._expressions),

  _expressions: ($) => list($.expression),

  process_expression: ($) => seq('PROCESS', field('input', $.source), operatorClauses($)),

  reduce_expression: ($) =>
    seq(
      'REDUCE',
      field('input', $.source),
      choice(
        seq(optional($.presort_clause), $._reduce_keys),
        // The order in which SCOPE, U-SQL's parent, has them.
        seq($._reduce_keys, $.presort_clause),
      ),
      operatorClauses($),
    ),

  _reduce_keys: ($) => choice('ALL', seq('ON', list(field('key', $.column_reference)))),

  combine_expression: ($) =>
    seq(
      'COMBINE',
      field('left', $.source),
      optional($.presort_clause),
      'WITH',
      field('right', $.source),
      optional($.presort_clause),
      'ON',
      field('condition', $.expression),
      operatorClauses($),
    ),

  presort_clause: ($) => seq('PRESORT', list($.sort_key)),

  sorted_clause: ($) => seq('SORTED', 'BY', list($.sort_key)),

  readonly_clause: ($) => seq('READONLY', choice($.star, list($.column_dependency))),

  required_clause: ($) => seq('REQUIRED', choice('NONE', $.star, list($.column_dependency))),

  column_dependency: ($) => seq(field('column', $.column_reference), optional(field('outputs', $.name_list))),

  column_reference: ($) => seq(maybe(field('qualifier', choice($._name, $.variable)), '.'), field('name', $._name)),

  // In `INSERT t (a)`, `a` is a column and not a table to read.
  name_list: ($) => prec(1, parenthesized(list($._name))),

  sample_expression: ($) => seq('SAMPLE', field('left', $.source), $.sampler),

  sampler: ($) =>
    prec.right(
      seq(
        choice(
          seq(choice('ANY', 'UNIFORM'), parenthesized(field('size', $.expression))),
          seq(
            'ON',
            list(field('key', $._name)),
            choice(
              seq('UNIVERSE', parenthesized(field('size', $.expression))),
              seq('DISTINCT', parenthesized(field('size', $.expression), ',', field('minimum', $.expression))),
            ),
          ),
        ),
        maybe('WITH', 'WEIGHT', 'AS', field('weight', $._name)),
      ),
    ),

  set_expression: ($) =>
    choice(
      prec.left(PREC.UNION, setOperation($, choice(seq(optional('OUTER'), 'UNION'), 'EXCEPT'))),
      prec.left(PREC.INTERSECT, setOperation($, 'INTERSECT')),
    ),

  by_name_clause: ($) => seq('BY', 'NAME', maybe('ON', parenthesized(list(choice($._name, $.star))))),

  disjoint_hint: ($) => seq('WITH', 'DISJOINT', $.name_list),

  ordered_expression: ($) => prec(PREC.ORDER_BY, seq(field('query', $.query), $.ordering)),

  ordering: ($) =>
    seq(
      $._order_by,
      maybe('OFFSET', field('offset', $.expression), optional(choice('ROW', 'ROWS'))),
      maybe(
        'FETCH',
        optional(choice('FIRST', 'NEXT')),
        field('fetch', $.expression),
        optional(choice('ROW', 'ROWS')),
        optional('ONLY'),
      ),
    ),

  sort_key: ($) => seq(field('value', $.expression), optional(choice('ASC', 'DESC'))),

  from_item: ($) => choice($.source, $._compound_source),

  _compound_source: ($) => choice($.join, $.apply, $.pivot, $.unpivot, $.sampled_source, $.parenthesized_source),

  source: ($) =>
    seq(field('query', $._rowset), maybe('AS', field('alias', $._name), optional(field('columns', $.name_list)))),

  parenthesized_source: ($) => parenthesized(field('source', $._compound_source)),

  join: ($) =>
    choice(
      prec.left(1, seq(field('left', $.from_item), 'CROSS', repeat($.join_hint), 'JOIN', field('right', $.from_item))),
      seq(
        field('left', $.from_item),
        choice(
          seq(
            optional(choice('INNER', 'OUTER', seq(choice('LEFT', 'RIGHT', 'FULL'), optional('OUTER')))),
            repeat($.join_hint),
            'JOIN',
          ),
          seq(optional(choice('LEFT', 'RIGHT')), repeat($.join_hint), choice('SEMIJOIN', 'ANTISEMIJOIN')),
        ),
        field('right', $.from_item),
        'ON',
        field('condition', $.expression),
      ),
    ),

  join_hint: () => choice(...PARALLEL_HINTS, ...ALGORITHM_HINTS),

  apply: ($) =>
    seq(
      field('left', $.from_item),
      choice('CROSS', 'OUTER'),
      'APPLY',
      choice(
        seq(choice($.explode, $.values_expression, parenthesized($.values_expression)), $._applied_alias),
        seq(
          optional('USING'),
          field('using', $.expression),
          $._applied_alias,
          optional($.readonly_clause),
          optional($.required_clause),
        ),
      ),
    ),

  _applied_alias: ($) => seq('AS', field('alias', $._name), optional(parenthesized(list($.column_definition)))),

  explode: ($) => seq('EXPLODE', parenthesized(field('value', $.expression))),

  pivot: ($) =>
    seq(
      field('left', $.from_item),
      'PIVOT',
      parenthesized(
        field('aggregate', $.expression),
        'FOR',
        field('column', $._primary),
        'IN',
        parenthesized(list($.pivot_case)),
      ),
      optionalAlias($),
    ),

  pivot_case: ($) => seq(field('value', $.expression), 'AS', field('alias', $._name)),

  unpivot: ($) =>
    seq(
      field('left', $.from_item),
      'UNPIVOT',
      maybe(choice('INCLUDE', 'EXCLUDE'), 'NULLS'),
      parenthesized(field('value', $._name), 'FOR', field('name', $._name), 'IN', field('columns', $.row)),
      optionalAlias($),
    ),

  sampled_source: ($) => seq(field('left', $.from_item), 'SAMPLE', $.sampler),
};
