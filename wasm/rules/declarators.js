/** Declarators, abstract or not (C23 6.7.7, 6.7.8). */
import { bracketed, listOf, PREC, specified, star } from "./shared.js";

export const declarators = {
  _declarator: ($) =>
    choice(
      $.identifier,
      $.pointer_declarator,
      $.suffixed_declarator,
      $.parenthesized_declarator,
      $.parameter_list,
      $.brackets,
    ),
  pointer_declarator: ($) => prec.right(PREC.prefix, seq(star($), optional($._declarator))),
  suffixed_declarator: ($) =>
    prec(
      PREC.postfix,
      seq($._declarator, choice($.parameter_list, $.brackets, $._attribute, $.asm_label)),
    ),
  parenthesized_declarator: ($) => seq("(", $._declarator, ")"),
  parameter_list: ($) =>
    seq(
      "(",
      repeat($.forward_parameters),
      optional(choice($._parameters, "...", seq($._parameters, ",", "..."))),
      ")",
    ),
  forward_parameters: ($) => seq($._parameters, ";"),
  _parameters: ($) => listOf($._parameters, $.parameter, ","),
  parameter: ($) => specified($, $._parameter_specifiers, optional($._declarator)),
  _parameter_specifiers: ($) =>
    prec.right(
      choice(
        $._plain_specifiers,
        seq($._attributes, optional(choice($._plain_specifiers, $.identifier))),
      ),
    ),
  brackets: ($) =>
    bracketed(
      $,
      repeat(choice($._qualifier, $._attribute, $.storage_class)),
      optional(choice($._full_expression, "*")),
    ),
  asm_label: ($) => seq($._asm, "(", $._string, ")"),
};
