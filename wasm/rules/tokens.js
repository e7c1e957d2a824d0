/** The tokens. Words that parse alike share a token, which keeps the tables small. */
import process from "node:process";

const anyOf = (...words) => (_) => words.length > 1 ? token(choice(...words)) : words[0];

/** The words of each symbol that every dialect has. `build.ts` passes them on from their table. */
const WORDS = Object.entries(JSON.parse(process.env.CLEARC_KEYWORDS));
const isSingleWord = ([symbol, words]) => words.length === 1 && words[0] === symbol;
const wordClasses = Object.fromEntries(
  WORDS.filter((entry) => !isSingleWord(entry)).map(([symbol, words]) => [symbol, anyOf(...words)]),
);

/** Every token that is never an identifier. */
export const keywords = ($) => WORDS.map((entry) => isSingleWord(entry) ? entry[0] : $[entry[0]]);

// Annex D of C11, with its small gaps closed: compilers differ on them, and none holds white space.
const LETTER = String
  .raw`[a-zA-Z_$\u00A8\u00AA\u00AD\u00AF\u00B2-\u00B5\u00B7-\u00BA\u00BC-\u00BE\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u167F\u1681-\u1FFF\u200B-\u200D\u203F\u2040\u2054\u2060-\u218F\u2460-\u24FF\u2776-\u2793\u2C00-\u2DFF\u2E80-\u2FFF\u3004-\u3007\u3021-\uD7FF\uF900-\uFEFE\uFF00-\uFFFC\u{10000}-\u{EFFFD}]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}`;

/** A token that no text spells. `language.c` or error recovery puts it in place of others. */
const placeholder = (letter) => (_) => token(seq("\u{10FFFF}", letter));

/** The tokens of `vendors.js`. */
// deno-fmt-ignore
const VENDOR_TOKENS = [
  "memory_space", "attribute_operator", "string_name", "try_word", "except_word", "finally_word", "leave_word",
  "caret", "block_caret", "asm_lines", "asm_braces", "asm_arm_braces", "asm_endasm", "asm_pragmas", "asm_body",
];

export const tokens = {
  ...wordClasses,
  identifier: (_) => new RustRegex(`(${LETTER})(${LETTER}|[0-9])*`),
  // A preprocessing number (6.4.8); the adapter checks that it is a constant.
  number: (_) => /\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-]|'[0-9a-zA-Z_])*/,
  character: (_) => /(u8|[uUL])?'([^'\\\r\n]|\\(.|\r?\n))*'/,
  string: (_) => /(u8|[uUL])?"([^"\\\r\n]|\\(.|\r?\n))*"/,
  // A line splice cannot be white space: the lexer would skip the `\` of a name like `\u00e9` too.
  comment: (_) =>
    token(
      choice(
        /\/\/([^\\\r\n]|\\+([^\\\r]|\r\n?))*\\*/,
        /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
        /\\(\r\n?|\n)/,
      ),
    ),
  directive: (_) => /(#|%:)([^\\\r\n]|\\(.|\r?\n))*/,
  _open_brace: anyOf("{", "<%"),
  _close_brace: anyOf("}", "%>"),
  _open_bracket: anyOf("[", "<:"),
  _close_bracket: anyOf("]", ":>"),
  _open_attribute: (_) => /(\[|<:)\s*(\[|<:)/,
  skipped_item: placeholder("s"),
  macro: placeholder("m"),
  macro_item: placeholder("i"),
  macro_operand: placeholder("o"),
  macro_name: placeholder("n"),
  macro_if: placeholder("f"),
  macro_label: placeholder("l"),
  macro_prefix: placeholder("p"),
  ...Object.fromEntries(
    VENDOR_TOKENS.map((name, index) => [name, placeholder(String.fromCharCode(65 + index))]),
  ),
  balanced_tokens: placeholder("b"),
};
