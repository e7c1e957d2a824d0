/** Attributes in every syntax (C23 6.7.13). */
import { listOf } from "./shared.js";

export const attributes = {
  _attributes: ($) => listOf($._attributes, $._attribute),
  _attribute: ($) => choice($.standard_attributes, $._gnu_attribute),
  _gnu_attribute: ($) =>
    choice($.gnu_attributes, $.declspec, $.attribute_word, $.operator_attribute, $.macro),
  standard_attributes: ($) =>
    seq($._open_attribute, attributeList($), $._close_bracket, $._close_bracket),
  gnu_attributes: ($) => seq($._attribute_keyword, "(", "(", attributeList($), ")", ")"),
  declspec: ($) => seq("__declspec", "(", repeat(choice($.attribute, ",")), ")"),
  attribute: ($) =>
    seq(
      optional(seq($._attribute_name, ":", ":")),
      $._attribute_name,
      optional(choice($.group, $.balanced_tokens)),
    ),
  _attribute_name: ($) =>
    choice(
      $.identifier,
      $.qualifier,
      "restrict",
      $.basic_type,
      $.storage_class,
      $.function_specifier,
      "inline",
      $.attribute_word,
    ),
};

function attributeList($) {
  return seq(optional($.attribute), repeat(seq(",", optional($.attribute))));
}
