/** The precedences and rule builders that the other files share. */

export const PREC = {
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
export const listOf = (self, item, ...separator) => choice(item, seq(self, ...separator, item));
export const commaSeparated = (item) => seq(item, repeat(seq(",", item)));
export const braced = ($, ...content) => seq($._open_brace, ...content, $._close_brace);
export const bracketed = ($, ...content) => seq($._open_bracket, ...content, $._close_bracket);
/** `rest` after `specifiers` or after a lone name, which is shifted so that `rest` can decide. */
export const specified = ($, specifiers, ...rest) =>
  choice(seq(specifiers, ...rest), prec(PREC.nameAsType, seq($.identifier, ...rest)));
/** Where there are blocks, `^` is a `caret`, and like `*` an operator or part of a declarator. */
export const star = ($) => seq(choice("*", $.caret), optional($._qualifiers));
