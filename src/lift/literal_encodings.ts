// A plain literal's value is bytes, and the tree has characters. Where the bytes are not UTF-8, the
// node names their encoding, so that the tree alone gives the value.

import type { CharacterConstant, StringLiteral, TranslationUnit } from "../ast/types.ts";
import type { Unresolved } from "../ast/types.ts";
import { walk } from "../ast/walk.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { findEncoding, GUESSED_ENCODING, legacyBytes } from "../source/encodings.ts";

const HAS_PREFIX = /^[LuU]/;
const BEYOND_ASCII = /[^\0-\x7f]/gu;

/**
 * Sets `encoding` on the literals that need it. As in gcc, bytes of no known encoding stay as they
 * are, and known characters are converted to `executionEncoding`.
 */
export function markLiteralEncodings(
  ast: TranslationUnit<Unresolved>,
  isGuessed: ((span: Span) => boolean) | undefined,
  executionEncoding = "utf-8",
): Diagnostic[] {
  const execution = findEncoding(executionEncoding) ?? "utf-8";
  const diagnostics: Diagnostic[] = [];
  if (isGuessed === undefined && execution === "utf-8") return diagnostics;

  const mark = (node: StringLiteral | CharacterConstant): void => {
    const { spelling, start, end } = node;
    const characters = spelling.match(BEYOND_ASCII);
    if (characters === null || HAS_PREFIX.test(spelling)) return;
    const encoding = isGuessed?.(node) ? GUESSED_ENCODING : execution;
    if (encoding === "utf-8") return;
    node.encoding = encoding;
    const lacking = characters.find((character) => !legacyBytes(character, encoding));
    if (lacking === undefined) return;
    const message = `'${lacking}' cannot be written in ${encoding}`;
    diagnostics.push({ severity: "error", code: "invalid-literal", message, start, end });
  };
  walk(ast, {
    // One prefix governs all the parts (6.4.5).
    ConcatenatedString: ({ parts }) =>
      parts.some((part) => part.type === "StringLiteral" && HAS_PREFIX.test(part.spelling)) &&
      "skip",
    StringLiteral: mark,
    CharacterConstant: mark,
  });
  return diagnostics;
}
