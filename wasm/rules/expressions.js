/** Expressions (C23 6.5), widened so that they cover declarators too. */
import { PREC, star } from "./shared.js";

export const expressions = {
  expression: ($) => $._expression,
  _full_expression: ($) => choice($._expression, $.comma_expression),
  comma_expression: ($) => seq($._operands, ",", choice($._expression, $.attributes_first)),
  _operands: ($) =>
    choice($._expression, seq($._operands, ",", choice($._expression, $.attributes_first))),
  _expression: ($) =>
    choice(
      prec(PREC.nameAsExpression, $.identifier),
      $.number,
      $.character,
      $.predefined_constant,
      $._string,
      prec.left(PREC.prefix, $._groups),
      $.generic_selection,
      $.string_name,
      $.block_literal,
      $.macro_operand,
      $.compound_literal,
      $.postfix,
      $.member_access,
      $.prefix,
      $.cast,
      $.binary,
      $.conditional,
      $.assignment,
      $.attributed,
      $.prefixed_expression,
    ),
  prefixed_expression: ($) => prec.right(PREC.attribute, seq($.macro_prefix, $._expression)),
  _string: ($) => choice($.string, $.strings),
  strings: ($) => seq(choice($.string, $.string_name), repeat1(choice($.string, $.string_name))),
  generic_selection: ($) =>
    seq("_Generic", "(", $._group_item, repeat1(seq(",", $.generic_association)), ")"),
  generic_association: ($) => seq(choice("default", $.parameter), ":", $._expression),

  // Parentheses in a row, as in `(X)(Y)++(z)`: any of them may turn out to be a cast.
  _groups: ($) => choice($.group, $.groups),
  groups: ($) => prec(PREC.postfix, seq($._groups, choice($.group, "++", "--"))),
  cast: ($) => prec.left(PREC.prefix, seq($._groups, $._expression)),
  compound_literal: ($) => prec(PREC.postfix, seq($._groups, $.initializer_list)),
  postfix: ($) =>
    prec(
      PREC.postfix,
      seq($._expression, choice($.group, $.brackets, "++", "--", $.standard_attributes)),
    ),
  member_access: ($) =>
    prec(
      PREC.postfix,
      seq($._expression, choice(".", "->"), $.identifier),
    ),
  prefix: ($) =>
    prec.left(
      PREC.prefix,
      seq(choice(star($), $._prefix_operator, $.extension, "++", "--"), $._expression),
    ),
  _prefix_operator: ($) =>
    choice(
      "&",
      "&&",
      "+",
      "-",
      "~",
      "!",
      $.real,
      $.imaginary,
      "sizeof",
      $.reserved_alignof,
      "alignof",
    ),
  binary: ($) =>
    prec.left(PREC.binary, seq($._expression, choice(star($), $._binary_operator), $._expression)),
  _binary_operator: (_) =>
    choice(
      "/",
      "%",
      "+",
      "-",
      "<<",
      ">>",
      "<",
      ">",
      "<=",
      ">=",
      "==",
      "!=",
      "&",
      "^",
      "|",
      "&&",
      "||",
    ),
  conditional: ($) =>
    prec.right(
      PREC.conditional,
      seq($._expression, "?", optional($._full_expression), ":", $._expression),
    ),
  assignment: ($) =>
    prec.right(
      PREC.assignment,
      seq($._expression, $._assignment_operator, choice($._expression, $.initializer_list)),
    ),
  _assignment_operator: (_) =>
    choice("=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="),

  // What follows is in an expression only so that one can stand for a declarator.
  attributed: ($) =>
    prec(PREC.attribute, seq($._expression, choice($._gnu_attribute, $.asm_label))),
  attributes_first: ($) => prec.right(seq($._attributes, $._expression)),
  group: ($) =>
    seq(
      "(",
      optional(choice(seq(optional($._group_items), $._group_item), $.compound_statement)),
      ")",
    ),
  _group_items: ($) => seq(optional($._group_items), $._group_item, ","),
  _group_item: ($) => choice($._expression, $.parameter, $.pointer_type, $._abstract, "..."),
  pointer_type: ($) => prec.left(PREC.binary, seq($._expression, $.abstract_pointer)),
  _abstract: ($) => choice($.abstract_pointer, $._abstract_array),
  abstract_pointer: ($) => seq(star($), optional($._abstract)),
  _abstract_array: ($) => choice($.brackets, $.abstract_suffixed),
  abstract_suffixed: ($) => seq($._abstract_array, choice($.brackets, $.group)),
};
