/* global seq, choice, optional, repeat, repeat1, field, alias, reserved, token, prec */
import { maybe } from './helpers.js';

/**
 * U-SQL reserves every word in capitals. Only those that start or end an expression or a statement are reserved here,
 * which is enough to stop at the right place, and leaves `FILE.EXISTS` and `SQL.MAP` to be ordinary names.
 */
export const RESERVED_WORDS = `
  ALL AND ANTISEMIJOIN AS ASC BEGIN BETWEEN BY CASE COMBINE CREATE CROSS DECLARE DESC DISTINCT DROP ELSE ELSEIF END
  ESCAPE EXCEPT EXPIRATION EXTRACT FETCH FOR FROM FULL GROUP HAVING IF IN INNER INSERT INTERSECT INTO IS JOIN LEFT LIKE
  NOT OFFSET ON OPTION OR ORDER OUTER OUTPUT OVER PIVOT PRESORT PROCESS PRODUCE READONLY REDUCE REQUIRED RIGHT ROWS
  SAMPLE SELECT SEMIJOIN SORTED THEN TO UNION UNPIVOT USING VALUES WHEN WHERE WITH as is new`
  .trim()
  .split(/\s+/);

const PREDEFINED_TYPES = 'bool byte char decimal double float int long object sbyte short string uint ulong ushort';

const WORD = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}]*/u;
const DIGITS = /[0-9]+(_+[0-9]+)*/;
const EXPONENT = seq(/[eE][+-]?/, DIGITS);
const INTEGER_SUFFIX = /[uU][lL]?|[lL][uU]?/;
const REAL_SUFFIX = /[fFdDmM]/;

/**
 * Text inside an interpolated string, where `//` starts no comment.
 * @param {RegExp} pattern
 */
const stringText = (pattern) => token.immediate(prec(1, pattern));

/** @type {Rules} */
export const tokens = {
  _name: ($) => choice($.identifier, $.quoted_identifier),

  _member_name: ($) => choice(reserved('none', $.identifier), $.quoted_identifier),

  _literal: ($) =>
    choice(
      $.null_literal,
      $.boolean_literal,
      $.number_literal,
      $.character_literal,
      $.string_literal,
      $.verbatim_string_literal,
    ),

  interpolated_string: ($) =>
    choice(
      seq('$"', repeat(choice($.string_text, $.interpolation)), '"'),
      seq(choice('$@"', '@$"'), repeat(choice($.verbatim_text, $.interpolation)), '"'),
    ),

  // Doubled braces are tokens apart: in one token, the lexer would take the space of ` {` for a separator.
  string_text: () => prec.right(repeat1(choice(stringText(/([^"\\{}\n]|\\.)+/), '{{', '}}'))),

  verbatim_text: () => prec.right(repeat1(choice(stringText(/[^"{}]+/), '""', '{{', '}}'))),

  interpolation: ($) =>
    seq(
      '{',
      field('value', $.expression),
      maybe(',', field('alignment', $.expression)),
      maybe(':', field('format', alias(stringText(/[^}"\n]+/), $.format_text))),
      '}',
    ),

  null_literal: () => choice('null', 'NULL'),

  boolean_literal: () => choice('true', 'false'),

  predefined_type: () => choice(...PREDEFINED_TYPES.split(' ')),

  number_literal: () =>
    token(
      choice(
        seq(choice(DIGITS, /0[xX][0-9a-fA-F_]+/, /0[bB][01_]+/), optional(INTEGER_SUFFIX)),
        seq(choice(DIGITS, seq(optional(DIGITS), '.', DIGITS)), optional(EXPONENT), optional(REAL_SUFFIX)),
      ),
    ),

  character_literal: () => /'([^'\\\n]|\\[^\n][0-9a-fA-F]*)'/,

  string_literal: () => /"([^"\\\n]|\\[^\n])*"/,

  verbatim_string_literal: () => /@"([^"]|"")*"/,

  identifier: () => WORD,

  // No `[` after a `]]`, so that `map[[key]] AS [value]` is an index and two names.
  quoted_identifier: () => /\[([^\]\n]+|[^\]\n]*(\]\][^\]\x5B\n]*)+)\]/,

  variable: () => token(seq('@', WORD)),

  system_variable: () => token(seq('@@', WORD)),

  comment: () => token(choice(/\/\/[^\n]*/, seq('/*', /([^*]|\*+[^*/])*/, /\*+\//))),
};
