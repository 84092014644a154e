/* global seq, choice, optional, field */
import { list, maybe, parenthesized } from './helpers.js';

const DROPPED_KINDS = 'ASSEMBLY CREDENTIAL DATABASE FUNCTION PACKAGE PROCEDURE SCHEMA STATISTICS TABLE TYPE VIEW';

/** @param {Symbols} $ */
const name = ($) => field('name', $.object_name);

/**
 * @param {Symbols} $
 * @param {Rule[]} kind
 */
const create = ($, ...kind) => seq('CREATE', ...kind, optional($.if_not_exists), name($));

/**
 * `DECLARE kind @name` makes the same object for one script only.
 * @param {Symbols} $
 * @param {Rule} kind
 */
const createOrDeclare = ($, kind) => choice(create($, kind), seq('DECLARE', kind, field('name', $.variable)));

/**
 * Statements that change the catalog.
 * @type {Rules}
 */
export const catalog = {
  if_not_exists: () => seq('IF', 'NOT', 'EXISTS'),

  if_exists: () => seq('IF', 'EXISTS'),

  create_namespace_statement: ($) => seq(create($, choice('DATABASE', 'SCHEMA')), ';'),

  create_table_statement: ($) =>
    seq(
      create($, 'TABLE'),
      optional(parenthesized(list($._table_element), optional(','))),
      optional($._layout),
      maybe('AS', field('query', $.query), optional($.option_clause)),
      ';',
    ),

  _table_element: ($) =>
    choice($.typed_column, seq(optional($.typed_column), $.table_index, optional($._layout)), $._layout),

  table_index: ($) => seq('INDEX', field('name', $._name), 'CLUSTERED', $._index_keys),

  _index_keys: ($) => parenthesized(list($.sort_key)),

  // Until 2016, PARTITIONED BY also introduced the distribution, and BUCKETS the partitions.
  _layout: ($) =>
    choice(
      seq($.partitioning, optional(seq(optional($._distributed_by), $.distribution))),
      seq(choice($._distributed_by, seq('PARTITIONED', optional('BY'))), $.distribution),
    ),

  partitioning: ($) => seq('PARTITIONED', optional('BY'), optional(choice('BUCKETS', 'BUCKET')), $.name_list),

  _distributed_by: () => seq(choice('DISTRIBUTED', 'DISTRIBUTE', 'CLUSTERED', 'CLUSTER'), optional('BY')),

  distribution: ($) =>
    seq(
      choice(seq(choice('RANGE', seq(optional('DIRECT'), 'HASH')), $._index_keys), seq('ROUND', 'ROBIN')),
      maybe('INTO', field('buckets', $.expression)),
    ),

  create_external_table_statement: ($) =>
    seq(
      create($, 'EXTERNAL', 'TABLE'),
      parenthesized(list($.typed_column)),
      'FROM',
      field('source', $.object_name),
      'LOCATION',
      field('location', $.expression),
      ';',
    ),

  create_index_statement: ($) =>
    seq(
      'CREATE',
      optional('CLUSTERED'),
      'INDEX',
      field('name', $._name),
      'ON',
      field('table', $.object_name),
      $._index_keys,
      optional($._layout),
      ';',
    ),

  create_view_statement: ($) =>
    seq(createOrDeclare($, 'VIEW'), 'AS', field('query', $.query), optional($.option_clause), ';'),

  create_type_statement: ($) => seq(createOrDeclare($, 'TYPE'), 'AS', $.table_type, ';'),

  // A star or dots stand for the further columns of a flexible schema.
  table_type: ($) => seq('TABLE', parenthesized(list(choice($.typed_column, '*', '...')))),

  create_routine_statement: ($) =>
    seq(
      choice(
        seq(createOrDeclare($, 'FUNCTION'), $._parameters, 'RETURNS', choice($.result, parenthesized(list($.result)))),
        seq(createOrDeclare($, 'PROCEDURE'), $._parameters),
        seq(create($, 'PACKAGE'), optional($._parameters)),
      ),
      optional('AS'),
      'BEGIN',
      optional(field('body', $.body)),
      $._end,
    ),

  _parameters: ($) => parenthesized(optional(list($.parameter))),

  parameter: ($) =>
    seq(field('name', $.variable), field('type', $._parameter_type), maybe('=', field('default', $.expression))),

  result: ($) => seq(field('name', $.variable), optional(field('type', $._parameter_type))),

  _parameter_type: ($) => choice($.type, $.table_type, $.variable),

  create_assembly_statement: ($) =>
    seq(
      createOrDeclare($, 'ASSEMBLY'),
      'FROM',
      field('source', $.expression),
      maybe(
        'WITH',
        choice('ADDITIONAL_FILES', seq('ADDITIONAL', 'FILES')),
        '=',
        parenthesized(list($.additional_file)),
      ),
      ';',
    ),

  additional_file: ($) => seq(field('source', $.expression), maybe('AS', field('name', $.expression))),

  create_data_source_statement: ($) =>
    seq(
      create($, 'DATA', 'SOURCE'),
      'FROM',
      field('provider', $.identifier),
      'WITH',
      parenthesized(list($.setting)),
      ';',
    ),

  alter_data_source_statement: ($) => seq('ALTER', 'DATA', 'SOURCE', name($), 'SET', list($.setting), ';'),

  credential_statement: ($) =>
    seq(choice(create($, 'CREDENTIAL'), seq('ALTER', 'CREDENTIAL', name($))), 'WITH', list($.setting), ';'),

  setting: ($) =>
    choice(
      seq(field('name', 'CREDENTIAL'), '=', field('credential', $.object_name)),
      seq(field('name', 'REMOTABLE_TYPES'), '=', parenthesized(optional(list(field('type', $.type))))),
      seq(field('name', $.identifier), '=', field('value', $.expression)),
    ),

  statistics_statement: ($) =>
    seq(
      choice(create($, 'STATISTICS'), seq('UPDATE', 'STATISTICS', optional($.if_exists), name($))),
      'ON',
      field('table', $.object_name),
      optional($.name_list),
      maybe('WITH', list(choice('FULLSCAN', seq('INCREMENTAL', '=', choice('ON', 'OFF'))))),
      ';',
    ),

  alter_table_statement: ($) =>
    seq(
      'ALTER',
      'TABLE',
      name($),
      choice(
        'REBUILD',
        seq('ADD', 'COLUMN', list($.typed_column)),
        seq('DROP', 'COLUMN', list(field('column', $._name))),
        seq('ADD', optional($.if_not_exists), list($.partition_label)),
        seq('DROP', optional($.if_exists), list($.partition_label)),
      ),
      ';',
    ),

  partition_label: ($) => seq('PARTITION', $.row),

  truncate_statement: ($) => seq('TRUNCATE', 'TABLE', name($), optional(list($.partition_label)), ';'),

  rename_statement: ($) => seq('RENAME', 'TABLE', name($), 'TO', field('to', $.object_name), ';'),

  drop_statement: ($) =>
    seq(
      'DROP',
      choice(field('kind', choice(...DROPPED_KINDS.split(' '))), seq('DATA', field('kind', 'SOURCE'))),
      optional($.if_exists),
      name($),
      maybe('ON', field('table', $.object_name)),
      ';',
    ),

  insert_statement: ($) =>
    seq(
      'INSERT',
      optional('INTO'),
      name($),
      optional($.name_list),
      optional(choice($.partition_label, $.integrity_clause)),
      field('query', $.query),
      optional($.option_clause),
      ';',
    ),

  integrity_clause: ($) => seq('ON', 'INTEGRITY', 'VIOLATION', choice('IGNORE', seq('MOVE', 'TO', $.partition_label))),
};
