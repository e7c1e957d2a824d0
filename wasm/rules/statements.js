/** Statements and the other items of a block (C23 6.8). */
import { braced, bracketed, commaSeparated } from "./shared.js";

// `while`, `do`, `return`, `break`, `continue`, `if` and `else` are tree-sitter-c's own rules.
export const statements = {
  compound_statement: ($) =>
    braced(
      $,
      optional($._block_items),
      optional(seq($._item, optional(seq($._item, optional($._item))))),
    ),
  // Four at a time, so that most blocks need no list at all.
  _block_items: ($) => seq(optional($._block_items), $._item, $._item, $._item, $._item),
  statement: ($) => $._item,
  _item: ($) =>
    choice(
      $._clause,
      $.function_definition,
      $.headed_block,
      $.compound_statement,
      $.labeled_statement,
      $.if_statement,
      $.switch_statement,
      $.while_statement,
      $.do_statement,
      $.for_statement,
      $.goto_statement,
      $.continue_statement,
      $.break_statement,
      $.return_statement,
      $.asm_statement,
      $._asm_block,
      $.try_statement,
      $.leave_statement,
      $.local_labels,
      $.macro_if_statement,
      $.macro_item,
      $.skipped_item,
    ),
  _clause: ($) =>
    choice(
      $.declaration,
      $.expression_statement,
      $.null_statement,
      $.static_assertion,
      $.prefixed_item,
      $.extended_item,
    ),
  prefixed_item: ($) => seq($._attribute, $._item),
  extended_item: ($) =>
    seq(
      $.extension,
      choice($.declaration, $.function_definition, $.prefixed_item, $.extended_item),
    ),
  expression_statement: ($) => seq($._full_expression, ";"),
  null_statement: (_) => ";",
  // A nested function that starts with a typedef name, or a loop macro with its body.
  headed_block: ($) => seq($._expression, $.compound_statement),
  labeled_statement: ($) =>
    prec.right(seq(
      choice(
        $.identifier,
        $.macro_label,
        "default",
        seq("case", $._expression, optional(seq("...", $._expression))),
      ),
      ":",
      optional($._item),
    )),
  parenthesized_expression: ($) =>
    choice(seq("(", $._full_expression, ")"), seq($.macro_name, $.group)),
  macro_if_statement: ($) => seq($.macro_if, $._item, $.else_clause),
  switch_statement: ($) => seq("switch", $.parenthesized_expression, $._item),
  for_statement: ($) =>
    seq(
      "for",
      "(",
      $._clause,
      optional($._full_expression),
      ";",
      optional($._full_expression),
      ")",
      $._item,
    ),
  goto_statement: ($) => seq("goto", choice($.identifier, seq("*", $._full_expression)), ";"),
  local_labels: ($) => seq("__label__", commaSeparated($.identifier), ";"),

  _asm: ($) => choice($.gnu_asm, "asm"),
  asm_statement: ($) =>
    seq(
      optional($.extension),
      $._asm,
      repeat(choice($.qualifier, $.function_specifier, "inline", "goto")),
      "(",
      $._string,
      repeat($.asm_section),
      ")",
      ";",
    ),
  asm_section: ($) =>
    seq(":", optional(commaSeparated(choice($.asm_operand, $._string, $.identifier)))),
  asm_operand: ($) =>
    seq(optional(bracketed($, $.identifier)), $._string, $.parenthesized_expression),
};
