// Assembler text in the body of a macro, in the dialects that write it outside strings.

import type { SourceFile } from "../tokens/source_file.ts";
import {
  LINE_BREAK,
  makeToken,
  type PreprocessingToken,
  SPACE,
  withFlags,
} from "../tokens/token.ts";

const OPENING = /^__?asm$/;
const CLOSING = /^__?endasm$/;

/**
 * The body's tokens, changed within assembler text. There a `#` before anything but a parameter marks
 * an immediate operand, and is no operator. SDCC's instructions end only at a line break, so its
 * preprocessor keeps those that the definition spliced.
 */
export function withAssemblerText(
  tokens: PreprocessingToken[],
  file: SourceFile,
  isParameter: (token: PreprocessingToken | undefined) => boolean,
): PreprocessingToken[] {
  const { assemblerText } = file.syntax;
  if (assemblerText === "none") return tokens;
  let isInside = false;
  return tokens.map((token, index) => {
    const { text, flags, offset, expansion } = token;
    if (!isInside) {
      isInside = OPENING.test(text);
      return token;
    }
    isInside = !CLOSING.test(text);
    if (text === "#" && !isParameter(tokens[index + 1])) {
      return makeToken("other", text, flags, offset, expansion);
    }
    const startsLine = assemblerText === "to-endasm" && breaksLine(file, tokens[index - 1], token);
    return startsLine ? withFlags(token, SPACE | LINE_BREAK) : token;
  });
}

function breaksLine(
  file: SourceFile,
  left: PreprocessingToken,
  right: PreprocessingToken,
): boolean {
  const start = file.originalEnd(left.offset + left.text.length);
  return /[\r\n]/.test(file.original.slice(start, file.originalStart(right.offset)));
}
