// `#pragma`, `_Pragma` and Microsoft's `__pragma`. Those that speak to the preprocessor are carried out; every other one is
// written on a line of its own, with its macros expanded if a compiler would expand them.

import { BYTES } from "../budget.ts";
import type { FileReader } from "./file_reader.ts";
import { markOnce } from "../includes/include.ts";
import { Lexer } from "../tokens/lexer.ts";
import { Expander } from "../macros/expander.ts";
import { specialMacro } from "../macros/macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import {
  excerpt,
  makeToken,
  PAINTED,
  type PreprocessingToken,
  SPACE,
  spell,
  unquote,
  withFlags,
  WRITTEN,
} from "../tokens/token.ts";

/**
 * The first words of the pragmas in whose other tokens compilers expand macros. The definitions are
 * gone from the output, so a name that was left would mean nothing to the compiler that reads it.
 */
const EXPANDED: ReadonlySet<string> = new Set([
  // gcc and clang
  "message, redefine_extname, omp, acc, pack, weak, align, options, unroll, unroll_and_jam",
  "GCC unroll, clang loop, clang attribute, clang section, clang fp",
  // Microsoft
  "comment, detect_mismatch, warning, section, alloc_text, code_seg, data_seg, bss_seg, const_seg",
  // IAR
  "vector, location, data_alignment",
].flatMap((row) => row.split(", ")));

/** `start` is the offset of the `#`. */
export function pragmaDirective(reader: FileReader, start: number): void {
  const { lexer } = reader;
  const name = makeToken("identifier", "pragma", 0, lexer.position - "pragma".length, WRITTEN);
  pragma(reader, makeToken("punctuator", "#", 0, start, WRITTEN), name, reader.restOfLine());
}

export function pragmaOperator(
  reader: FileReader,
  { text: operator, offset }: PreprocessingToken,
  operand: readonly PreprocessingToken[],
  expansion: number,
): void {
  const isQuoted = operator === "_Pragma";
  if (isQuoted && (operand.length !== 1 || operand[0].kind !== "string")) {
    throw new PreprocessingError("_Pragma needs one string literal", offset);
  }
  const { budget } = reader.translation;
  const line = isQuoted ? unquote(operand[0].text) : spell(operand);
  budget.expand(line.length);
  const lexer = new Lexer(`# pragma ${line}\n`, reader.lexer.syntax);
  // The operand of `__pragma` has been expanded already.
  const painted = isQuoted ? 0 : PAINTED;
  const [hash, name, ...tokens] = lexer.restOfLine(budget.hold)
    .map(({ kind, text, flags }) => makeToken(kind, text, flags | painted, offset, expansion));
  pragma(reader, hash, withFlags(name, 0), tokens);
}

function pragma(
  reader: FileReader,
  hash: PreprocessingToken,
  name: PreprocessingToken,
  tokens: readonly PreprocessingToken[],
): void {
  if (carryOut(reader, tokens, hash.offset)) return;
  const { output } = reader;
  output.endLine();
  const [first, second] = tokens.slice(0, 2).map(({ text }) => text);
  const plain = EXPANDED.has(first) ? 1 : EXPANDED.has(`${first} ${second}`) ? 2 : tokens.length;
  [hash, name, ...tokens.slice(0, plain)].forEach((token, index) => {
    output.token(index === 2 ? withFlags(token, SPACE) : token, WRITTEN);
  });
  try {
    // The file's own expander may be in the middle of the macro that holds a `_Pragma`.
    if (plain < tokens.length) {
      new Expander(reader, reader.lexer).expandPragma(tokens.slice(plain), hash.expansion);
    }
  } finally {
    output.endLine();
  }
}

/** False if the pragma is for the compiler. */
function carryOut(
  reader: FileReader,
  tokens: readonly PreprocessingToken[],
  offset: number,
): boolean {
  const { translation } = reader;
  const { macros } = translation;
  const prefixed = tokens[0]?.text === "GCC" || tokens[0]?.text === "clang";
  const command = prefixed ? `GCC ${tokens[1]?.text}` : tokens[0]?.text;
  const string = (): string => {
    const literal = tokens.find(({ kind }) => kind === "string");
    if (literal === undefined) {
      throw new PreprocessingError(`#pragma ${command} needs a string`, offset);
    }
    return unquote(literal.text);
  };
  switch (command) {
    case "once":
      markOnce(translation, reader.fragment.file);
      return true;
    case "push_macro":
    case "pop_macro": {
      const name = string();
      const { pushedMacros } = translation.untraced();
      const stack = pushedMacros.get(name) ?? [];
      pushedMacros.set(name, stack);
      if (command === "push_macro") stack.push(macros.get(name));
      else if (stack.length > 0) macros.set(name, stack.pop());
      return true;
    }
    case "GCC poison":
      translation.budget.allocate(BYTES.definition * tokens.length);
      for (const { text } of tokens.slice(2)) macros.set(text, specialMacro("poisoned", text));
      return true;
    case "GCC system_header":
      reader.quiet ||= reader.fragment.kind !== "main";
      return true;
    // These ask for warnings about file dates and the use of macros.
    case "GCC dependency":
    case "GCC deprecated":
    case "GCC final":
    case "GCC restrict_expansion":
      return true;
    case "GCC warning":
      reader.reportAsAsked("warning", excerpt(string(), 1000), offset);
      return true;
    case "GCC error":
      reader.reportAsAsked("error", excerpt(string(), 1000), offset);
      return true;
    default:
      return false;
  }
}
