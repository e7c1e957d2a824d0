/**
 * C89 to C23 with the GNU, clang and Microsoft extensions, after preprocessing.
 *
 * The grammar is LR(1): it declares no conflicts, so the parser never forks. Where C has two
 * readings it always produces the same one, and `src/lift/` derives the other:
 *
 * - Text that starts with a name and could be an expression is parsed as one. So that the type
 *   readings fit too, an expression may hold a declarator's syntax: `* const`, `[]`, `(int)`.
 * - A name among specifiers that hold no type yet is a typedef name, and any declarator may be
 *   abstract. That covers implicit `int` and the parameter `int (x)`.
 * - Binary operators have one precedence, because a cast can change how its neighbours group.
 *
 * Every reduction allocates, so lists are hidden left-recursive rules and choices are hidden rules
 * of one symbol, which the generator removes. Nothing is aliased: `src/cst/` reads raw symbols.
 */
import C from "tree-sitter-c/grammar.js";
import { keywords, tokens } from "./tokens.js";

const PREC = {
  // What a leading name is taken for where the next token allows both; a declarator has 0.
  nameAsType: 1,
  nameAsExpression: 2,
  attribute: 3,
  assignment: 4,
  conditional: 5,
  binary: 6,
  prefix: 7,
  postfix: 8,
  nameAmongSpecifiers: 9,
};

/** The body of a rule `self` that matches one or more of `item`, with `separator` between. */
const listOf = (self, item, ...separator) => choice(item, seq(self, ...separator, item));
const commaSeparated = (item) => seq(item, repeat(seq(",", item)));
const braced = ($, ...content) => seq($._open_brace, ...content, $._close_brace);
const bracketed = ($, ...content) => seq($._open_bracket, ...content, $._close_bracket);
/** `rest` after `specifiers` or after a lone name, which is shifted so that `rest` can decide. */
const specified = ($, specifiers, ...rest) =>
  choice(seq(specifiers, ...rest), prec(PREC.nameAsType, seq($.identifier, ...rest)));
const star = ($) => seq("*", optional($._qualifiers));

const declarations = {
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
    seq(",", optional($._attributes), choice($._declarator, $.init_declarator)),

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

const specifiers = {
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
  _qualifier: ($) => choice($.qualifier, "restrict", "_Atomic"),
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

const attributes = {
  _attributes: ($) => listOf($._attributes, $._attribute),
  _attribute: ($) => choice($.standard_attributes, $._gnu_attribute),
  _gnu_attribute: ($) => choice($.gnu_attributes, $.declspec, $.attribute_word, $.macro),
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

const declarators = {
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

// `while`, `do`, `return`, `break`, `continue`, `if` and `else` are tree-sitter-c's own rules.
const statements = {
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
      $.local_labels,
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
        "default",
        seq("case", $._expression, optional(seq("...", $._expression))),
      ),
      ":",
      optional($._item),
    )),
  parenthesized_expression: ($) => seq("(", $._full_expression, ")"),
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

const expressions = {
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
    ),
  _string: ($) => choice($.string, $.strings),
  strings: ($) => seq($.string, repeat1($.string)),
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

// Of two tokens that match the same text the earlier wins, and an override keeps the place of the
// rule that it overrides. `identifier` must come after the keywords, so it is dropped first.
const { identifier: _identifier, ...inherited } = C.grammar.rules;

export default grammar({ grammar: { ...C.grammar, rules: inherited } }, {
  name: "clearc",
  word: ($) => $.identifier,
  conflicts: () => [],
  supertypes: () => [],
  // Hidden choices that the generator cannot remove, since they complete in states that may go on.
  inline: (
    $,
  ) => [
    $.statement,
    $.expression,
    $._full_expression,
    $._group_item,
    $._element,
    $._plain_specifiers,
    $._initializer,
  ],
  extras: ($) => [/[\s\v\uFEFF]/, $.comment, $.directive],
  externals: ($) => [$._enum_colon],
  reserved: { global: keywords },
  rules: {
    ...declarations,
    ...specifiers,
    ...attributes,
    ...declarators,
    ...statements,
    ...expressions,
    ...tokens,
  },
});
