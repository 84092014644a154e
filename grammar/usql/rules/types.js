/* global seq, choice, optional, repeat, repeat1, field, prec */
import { list } from './helpers.js';

/**
 * C# types.
 * @type {Rules}
 */
export const types = {
  type: ($) => choice($.predefined_type, $.named_type, $.nullable_type, $.array_type),

  _element_type: ($) => choice($.predefined_type, $.named_type, $.nullable_type),

  // `Db..Type` is a table type in the default schema.
  named_type: ($) =>
    seq(
      choice($._name, $.global_name),
      repeat(seq(choice('.', '..'), $._member_name)),
      optional(field('type_arguments', $.type_argument_list)),
    ),

  nullable_type: ($) => seq(field('element', choice($.predefined_type, $.named_type)), '?'),

  array_type: ($) => prec.right(seq(field('element', $._element_type), repeat1($.rank))),

  rank: () => seq('[', repeat(','), ']'),

  type_argument_list: ($) => seq('<', $._types, '>'),

  _types: ($) => list($.type),
};
