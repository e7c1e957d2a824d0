/**
 * C89 to C23 with the extensions of every dialect, after preprocessing.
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
import { attributes } from "./rules/attributes.js";
import { declarations } from "./rules/declarations.js";
import { declarators } from "./rules/declarators.js";
import { expressions } from "./rules/expressions.js";
import { specifiers } from "./rules/specifiers.js";
import { statements } from "./rules/statements.js";
import { keywords, tokens } from "./rules/tokens.js";
import { vendors } from "./rules/vendors.js";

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
    ...vendors,
    ...tokens,
  },
});
