/** The tokens. Words that parse alike share a token, which keeps the tables small. */

const anyOf = (...words) => (_) => token(choice(...words));
const gnuSpellings = (word) => [`__${word}`, `__${word}__`];

/** Words that are keywords in every standard, or reserved for the implementation. */
const wordClasses = {
  storage_class: anyOf(
    "typedef",
    "extern",
    "static",
    "auto",
    "register",
    "_Thread_local",
    "__thread",
    "__private_extern__",
  ),
  qualifier: anyOf(
    "const",
    "volatile",
    ...["const", "volatile", "restrict"].flatMap(gnuSpellings),
    "_Nonnull",
    "_Nullable",
    "_Nullable_result",
    "_Null_unspecified",
    "__seg_fs",
    "__seg_gs",
    "__unaligned",
    "__ptr32",
    "__ptr64",
    "__sptr",
    "__uptr",
  ),
  function_specifier: anyOf("_Noreturn", ...gnuSpellings("inline"), "__forceinline"),
  basic_type: anyOf(
    "void",
    "char",
    "short",
    "int",
    "long",
    "float",
    "double",
    "signed",
    "unsigned",
    "_Bool",
    "_Complex",
    "_Imaginary",
    "_Decimal32",
    "_Decimal64",
    "_Decimal128",
    "_Fract",
    "_Accum",
    "_Sat",
    ...["signed", "complex"].flatMap(gnuSpellings),
    "__int128",
    "__int128__",
    "__auto_type",
  ),
  // Keep in step with OPTIONAL_TYPE_KEYWORDS in src/ast/keywords.ts.
  optional_type: anyOf(
    ...["16", "32", "64", "128", "32x", "64x", "128x"].map((size) => `_Float${size}`),
    ...["8", "16", "32", "64"].map((size) => `__int${size}`),
    "__float80",
    "__float128",
    "__ibm128",
    "__fp16",
    "__bf16",
  ),
  attribute_word: anyOf(
    "__cdecl",
    "__stdcall",
    "__fastcall",
    "__thiscall",
    "__vectorcall",
    "__regcall",
    "__pascal",
  ),
  _attribute_keyword: anyOf(...gnuSpellings("attribute")),
  gnu_asm: anyOf(...gnuSpellings("asm")),
  gnu_typeof: anyOf(...["typeof", "typeof_unqual"].flatMap(gnuSpellings)),
  reserved_alignof: anyOf("_Alignof", ...gnuSpellings("alignof")),
  real: anyOf(...gnuSpellings("real")),
  imaginary: anyOf(...gnuSpellings("imag")),
  extension: (_) => "__extension__",
  // Under earlier standards `src/cst/kinds.ts` turns these off, as it does `inline` and others.
  c23_storage_class: anyOf("constexpr", "thread_local"),
  predefined_constant: anyOf("true", "false", "nullptr"),
};

const SINGLE_WORDS = [
  "if",
  "else",
  "switch",
  "case",
  "default",
  "while",
  "do",
  "for",
  "goto",
  "continue",
  "break",
  "return",
  "struct",
  "union",
  "enum",
  "sizeof",
  "_Generic",
  "_Atomic",
  "_BitInt",
  "_ExtInt",
  "_Alignas",
  "_Static_assert",
  "__label__",
  "__declspec",
  "inline",
  "restrict",
  "asm",
  "typeof",
  "typeof_unqual",
  "bool",
  "alignas",
  "alignof",
  "static_assert",
];

/** Every token that is never an identifier. */
export const keywords = (
  $,
) => [...Object.keys(wordClasses).map((name) => $[name]), ...SINGLE_WORDS];

// Annex D of C11, with its small gaps closed: compilers differ on them, and none holds white space.
const LETTER = String
  .raw`[a-zA-Z_$\u00A8\u00AA\u00AD\u00AF\u00B2-\u00B5\u00B7-\u00BA\u00BC-\u00BE\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u167F\u1681-\u1FFF\u200B-\u200D\u203F\u2040\u2054\u2060-\u218F\u2460-\u24FF\u2776-\u2793\u2C00-\u2DFF\u2E80-\u2FFF\u3004-\u3007\u3021-\uD7FF\uF900-\uFEFE\uFF00-\uFFFC\u{10000}-\u{EFFFD}]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}`;

/** A token that `language.c` never scans. Error recovery puts it in place of others. */
const placeholder = (letter) => (_) => token(seq("\u{10FFFF}", letter));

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
  balanced_tokens: placeholder("b"),
};
