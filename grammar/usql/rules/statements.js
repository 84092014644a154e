/* global seq, choice, optional, repeat, repeat1, field, reserved, prec */
import { list, maybe, parenthesized } from './helpers.js';

/**
 * Until 2018, the name of a user's variable could start with `@@` too.
 * @param {Symbols} $
 */
const definition = ($) =>
  seq(
    field('name', choice($.variable, $.system_variable)),
    optional(field('type', $.type)),
    '=',
    field('value', $._value),
  );

/**
 * The script, and the statements that leave the catalog as it is.
 * @type {Rules}
 */
export const statements = {
  script: ($) => repeat($.statement),

  statement: ($) =>
    choice(
      $.empty_statement,
      $.assign_statement,
      $.output_statement,
      $.declare_statement,
      $.set_statement,
      $.if_statement,
      $.raise_statement,
      $.using_directive,
      $.use_statement,
      $.reference_statement,
      $.deploy_statement,
      $.import_statement,
      $.export_statement,
      $.call_statement,
      $.return_statement,
      $.insert_statement,
      $.create_namespace_statement,
      $.create_table_statement,
      $.create_external_table_statement,
      $.create_index_statement,
      $.create_view_statement,
      $.create_type_statement,
      $.create_routine_statement,
      $.create_assembly_statement,
      $.create_data_source_statement,
      $.alter_data_source_statement,
      $.credential_statement,
      $.statistics_statement,
      $.alter_table_statement,
      $.truncate_statement,
      $.rename_statement,
      $.drop_statement,
    ),

  body: ($) => repeat1($.statement),

  // The semicolon after END may be left out.
  _end: () => prec.right(seq('END', optional(';'))),

  // Ctrl+Z ended files under DOS. Recovery also puts it in place of a broken statement.
  empty_statement: () => choice(';', '\x1a'),

  assign_statement: ($) =>
    seq(
      choice(field('target', $.variable), parenthesized(list(field('target', $.variable)))),
      '=',
      field('query', $.query),
      optional($.option_clause),
      ';',
    ),

  output_statement: ($) =>
    seq(
      'OUTPUT',
      field('query', $.query),
      'TO',
      field('path', $.expression),
      maybe('EXPIRATION', field('expiration', $.expression)),
      optional($.ordering),
      maybe('USING', field('using', $.expression)),
      optional($.option_clause),
      ';',
    ),

  // The reference never defines what hints look like, so anything balanced will do.
  option_clause: ($) => seq('OPTION', $.option_group),

  option_group: ($) =>
    parenthesized(
      repeat(
        choice(
          $.option_group,
          reserved('none', $.identifier),
          $.quoted_identifier,
          $.variable,
          $._literal,
          ...[',', '=', '.', ':', '+', '-', '*', '/', '%', '<', '>'],
        ),
      ),
    ),

  declare_statement: ($) => seq('DECLARE', optional(choice('CONST', 'EXTERNAL')), definition($), ';'),

  set_statement: ($) =>
    seq('SET', field('name', choice($.variable, $.system_variable)), '=', field('value', $.expression), ';'),

  if_statement: ($) =>
    seq('IF', $.branch, repeat(seq('ELSEIF', $.branch)), maybe('ELSE', optional(field('alternative', $.body))), $._end),

  branch: ($) => seq(field('condition', $.expression), 'THEN', optional(field('body', $.body))),

  raise_statement: ($) => seq('RAISE', choice('ERROR', 'WARNING'), field('message', $.expression), ';'),

  using_directive: ($) => seq('USING', maybe(field('alias', $._name), '='), field('target', $.type), ';'),

  use_statement: ($) => seq('USE', optional(choice('DATABASE', 'SCHEMA')), field('name', $.object_name), ';'),

  reference_statement: ($) => seq('REFERENCE', $._assembly, ';'),

  _assembly: ($) => seq(optional('SYSTEM'), 'ASSEMBLY', field('name', choice($.object_name, $.variable))),

  deploy_statement: ($) => seq('DEPLOY', 'RESOURCE', list(field('path', $.expression)), ';'),

  import_statement: ($) =>
    seq(
      'IMPORT',
      'PACKAGE',
      field('name', $.object_name),
      optional(field('arguments', $.argument_list)),
      maybe('AS', field('alias', $._name)),
      ';',
    ),

  export_statement: ($) => seq('EXPORT', choice($._assembly, seq(optional('CONST'), definition($))), ';'),

  call_statement: ($) => seq($.function_call, optional($.option_clause), ';'),

  return_statement: () => seq('RETURN', ';'),
};
