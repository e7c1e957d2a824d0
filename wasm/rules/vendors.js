/** What only some dialects have. The host's keywords decide whether any of these tokens is scanned. */
import { PREC } from "./shared.js";

const OPERATORS = ["+", "-", "/", "%", "<<", ">>", "&", "|", "^"];

export const vendors = {
  // Microsoft's structured exception handling.
  try_statement: ($) =>
    seq(
      $.try_word,
      $.compound_statement,
      choice(seq($.except_word, $.parenthesized_expression), $.finally_word),
      $.compound_statement,
    ),
  leave_statement: ($) => seq($.leave_word, ";"),

  _asm_block: ($) =>
    choice($.asm_lines, $.asm_braces, $.asm_arm_braces, $.asm_endasm, $.asm_pragmas, $.asm_body),

  // Apple's `^int(int x) { ... }`.
  block_literal: ($) =>
    seq(
      $.block_caret,
      optional(choice($.parameter, seq($.parameter_list, optional($._attributes)))),
      $.compound_statement,
    ),

  // `interrupt 1`, `@ BASE + 4`, `__align(8)`. A declarator may come next, so the operand is no
  // whole expression: in `__at(8) x` and `__at(8) *p` it ends with the parentheses.
  operator_attribute: ($) =>
    prec.right(
      PREC.nameAmongSpecifiers + 1,
      seq(
        $.attribute_operator,
        optional(choice(
          $._bare_operand,
          seq($.group, optional(choice($.number, seq(choice(...OPERATORS), $._operand)))),
        )),
      ),
    ),
  _operand: ($) => operation($, choice($._bare_term, $.group)),
  _bare_operand: ($) => operation($, $._bare_term),
  _bare_term: ($) =>
    prec(
      PREC.nameAmongSpecifiers + 1,
      choice($.number, $.identifier, $.character, $.string, seq("sizeof", $.group)),
    ),
};

function operation($, first) {
  return prec.right(
    PREC.nameAmongSpecifiers + 1,
    seq(first, optional(seq(choice("*", ...OPERATORS), $._operand))),
  );
}
