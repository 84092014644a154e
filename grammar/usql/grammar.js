/* global grammar */
import { catalog } from './rules/catalog.js';
import { code } from './rules/code.js';
import { expressions } from './rules/expressions.js';
import { queries } from './rules/queries.js';
import { statements } from './rules/statements.js';
import { RESERVED_WORDS, tokens } from './rules/tokens.js';
import { types } from './rules/types.js';

export default grammar({
  name: 'usql',

  word: ($) => $.identifier,

  // Any Unicode space, and the stray byte order marks that joining files leaves behind.
  extras: ($) => [/[\s\p{Z}\u0085\u200B\uFEFF]/u, $.comment],

  reserved: { global: () => RESERVED_WORDS, none: () => [] },

  supertypes: ($) => [$.statement, $.query, $.from_item, $.expression, $.type, $.code_statement],

  inline: ($) => [$._name, $._member_name, $._literal],

  conflicts: ($) => [
    // `(a.b)` is a cast or a value, and `a b;` a declaration, by what comes after.
    [$._primary, $.named_type],
    [$._primary, $.named_type, $.generic_name],
    // `a < b` compares, unless `>` and then `(` or `.` follow.
    [$._primary, $.generic_name],
    [$.member_access_expression, $.generic_member],
    // `(a)` may be the parameters of a lambda.
    [$._primary, $.named_type, $.lambda_parameter],
    // `a ?[b]` indexes, unless a colon makes `[b]` a quoted name.
    [$._unsigned, $._receiver],
    // `a is int ? b : c` against `a as int? ?? b`, and `a is B < c` against `a is B<c>`.
    [$.type, $.nullable_type],
    [$.named_type],
    // OUTER starts a join, an APPLY or a UNION.
    [$.select_expression, $.join, $.apply],
    [$.query, $.source],
  ],

  // The first rule, `script`, is the root.
  rules: { ...statements, ...catalog, ...queries, ...expressions, ...types, ...code, ...tokens },
});
