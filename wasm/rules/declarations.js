/** External declarations, declarations and initializers (C23 6.7, 6.9). */
import { braced, bracketed, listOf, specified } from "./shared.js";

export const declarations = {
  translation_unit: ($) => optional($._external_items),
  _external_items: ($) => listOf($._external_items, $._external_item),
  _external_item: ($) =>
    choice(
      $.external_declaration,
      $.external_definition,
      $.static_assertion,
      $.asm_statement,
      $.macro_block,
      $.macro_item,
      $.skipped_item,
    ),
  macro_block: ($) => seq($.macro, $.compound_statement),

  // At file scope all specifiers may be left out (C89 3.7.1). In a block, the attributes before
  // them belong to `prefixed_item`, since a statement may start with attributes too.
  external_declaration: ($) => specified($, optional($._specifiers), initDeclarators($), ";"),
  external_definition: ($) => seq($._external_head, functionBody($)),
  _external_head: ($) => specified($, optional($._specifiers), $._declarator),
  declaration: ($) => specified($, $._plain_specifiers, initDeclarators($), ";"),
  function_definition: ($) => seq($._nested_head, functionBody($)),
  _nested_head: ($) => specified($, $._plain_specifiers, $._declarator),
  init_declarator: ($) => seq(optional($._declarator), "=", $._initializer),
  next_declarator: ($) =>
    seq(
      ",",
      optional(choice($._attributes, $.memory_space, $.qualifier)),
      choice($._declarator, $.init_declarator),
    ),

  static_assertion: ($) =>
    seq(
      optional($.extension),
      choice("_Static_assert", "static_assert"),
      "(",
      $._expression,
      optional(seq(",", $._string)),
      ")",
      ";",
    ),

  _initializer: ($) => choice($._expression, $.initializer_list),
  initializer_list: ($) => braced($, optional($._elements), optional($._element)),
  _elements: ($) =>
    seq(optional($._elements), choice(seq($._element, ","), $.macro, seq($.macro, ","))),
  _element: ($) => choice($._expression, $.initializer_list, $.designated_initializer),
  designated_initializer: ($) =>
    seq(
      choice(
        seq(repeat1(choice($.member_designator, $.subscript_designator)), "="),
        $.subscript_designator,
        seq($.identifier, ":"),
      ),
      $._initializer,
    ),
  member_designator: ($) => seq(".", $.identifier),
  subscript_designator: ($) => bracketed($, $._expression, optional(seq("...", $._expression))),
};

function initDeclarators($) {
  return seq(optional(choice($._declarator, $.init_declarator)), repeat($.next_declarator));
}

function functionBody($) {
  return seq(repeat($.declaration), $.compound_statement);
}
