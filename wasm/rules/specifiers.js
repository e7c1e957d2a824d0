/** Declaration specifiers, with struct and enum bodies (C23 6.7.2 to 6.7.6). */
import { braced, listOf, PREC, specified } from "./shared.js";

export const specifiers = {
  _specifiers: ($) =>
    prec.right(
      choice(
        $._plain_specifiers,
        seq($._prefixes, optional(choice($._plain_specifiers, $.identifier))),
      ),
    ),
  _prefixes: ($) => listOf($._prefixes, choice($._attribute, $.extension)),
  _plain_specifiers: ($) => choice($._untyped, $._typed, $._typedef_named),
  _untyped: ($) => choice($._modifier, seq($._untyped, choice($._modifier, $._attribute))),
  _typed: ($) =>
    choice(
      $._type,
      seq($._untyped, $._type),
      seq($._typed, choice($._type, $._modifier, $._attribute)),
    ),
  _typedef_named: ($) =>
    choice(
      prec(PREC.nameAmongSpecifiers, seq($._untyped, $.identifier)),
      prec(
        PREC.nameAmongSpecifiers,
        seq(
          choice($.identifier, $._typedef_named),
          choice($._modifier, $._attribute, $.optional_type),
        ),
      ),
    ),
  _modifier: ($) =>
    choice(
      $.storage_class,
      $.c23_storage_class,
      $._qualifier,
      $.function_specifier,
      "inline",
      $.alignment_specifier,
    ),
  _qualifier: ($) => choice($.qualifier, $.memory_space, "restrict", "_Atomic"),
  _qualifiers: ($) => prec(PREC.postfix, listOf($._qualifiers, choice($._qualifier, $._attribute))),
  _type: ($) =>
    choice(
      $.basic_type,
      $.optional_type,
      "bool",
      $.struct_specifier,
      $.enum_specifier,
      $.atomic_specifier,
      $.typeof_specifier,
      $.bit_int_specifier,
    ),

  // 6.7.3.5: `_Atomic` directly before a parenthesis is the specifier, not the qualifier.
  atomic_specifier: ($) => prec(PREC.postfix, seq("_Atomic", $.group)),
  typeof_specifier: ($) => seq(choice($.gnu_typeof, "typeof", "typeof_unqual"), $.group),
  bit_int_specifier: ($) => seq(choice("_BitInt", "_ExtInt"), $.group),
  alignment_specifier: ($) => seq(choice("_Alignas", "alignas"), $.group),

  struct_specifier: ($) =>
    prec.right(seq(
      choice("struct", "union"),
      optional($._attributes),
      choice($.identifier, seq(optional($.identifier), $.member_list)),
    )),
  // Compilers accept a last member with no `;`.
  member_list: ($) => braced($, optional($._members), optional($.last_member)),
  _members: ($) =>
    listOf(
      $._members,
      choice(
        $.member_declaration,
        $.static_assertion,
        $.null_statement,
        $.macro_item,
        $.skipped_item,
      ),
    ),
  member_declaration: ($) => memberDeclaration($, ";"),
  last_member: ($) => memberDeclaration($),
  bit_field: ($) => seq(optional($._declarator), ":", $._expression),
  next_member: ($) => seq(",", optional($._attributes), choice($._declarator, $.bit_field)),

  enum_specifier: ($) =>
    prec.right(seq(
      "enum",
      optional($._attributes),
      choice(
        seq($.identifier, optional($.underlying_type)),
        seq(optional($.identifier), optional($.underlying_type), $.enumerator_list),
      ),
    )),
  underlying_type: ($) =>
    prec.right(seq(
      $._enum_colon,
      repeat($._qualifier),
      choice($.identifier, $._integer_type),
      repeat(choice($._integer_type, $._qualifier, $._gnu_attribute)),
    )),
  _integer_type: ($) =>
    choice($.basic_type, $.optional_type, "bool", $.typeof_specifier, $.bit_int_specifier),
  enumerator_list: ($) => braced($, optional($._enumerators), optional($.enumerator)),
  _enumerators: ($) =>
    seq(optional($._enumerators), choice(seq($.enumerator, ","), $.macro, seq($.macro, ","))),
  enumerator: ($) => seq($.identifier, optional($._attributes), optional(seq("=", $._expression))),
};

function memberDeclaration($, ...end) {
  return specified(
    $,
    $._specifiers,
    optional(choice($._declarator, $.bit_field)),
    repeat($.next_member),
    ...end,
  );
}
