// What a stretch of code would do to the code around it, as far as its tokens show.

import type { Lexer } from "../tokens/lexer.ts";
import { unquote } from "../tokens/token.ts";
import { NEWLINE } from "../tokens/characters.ts";

export interface CodeShape {
  /** Whether it has a token outside directives, or an `#include`. */
  hasCode: boolean;
  /** Whether its last token ends a declaration, a statement or a label. True if it has none. */
  isFinished: boolean;
  isBalanced: boolean;
  /** Whether it has a `pack` pragma in any spelling, also in a macro's body. */
  setsPacking: boolean;
}

export const BRACKETS: ReadonlyMap<string, number> = new Map([
  ..."( [ { <: <%".split(" ").map((bracket) => [bracket, 1] as const),
  ...") ] } :> %>".split(" ").map((bracket) => [bracket, -1] as const),
]);
const LAST_TOKENS: ReadonlySet<string> = new Set([";", "}", "%>", ":", ","]);
const PRAGMA_WORDS: ReadonlySet<string> = new Set(["pragma", "_Pragma", "__pragma"]);

/** Reads from the lexer's position, which is outside any token, up to `end`. */
export function shapeOfCode(lexer: Lexer, end: number): CodeShape {
  const shape = { hasCode: false, isFinished: true, isBalanced: true, setsPacking: false };
  let depth = 0, afterPragma = false;
  while (lexer.skipBlankLines() && lexer.position < end) {
    const isDirective = lexer.isHashAt(lexer.position);
    for (
      let count = 0;
      lexer.skipBlanks(!isDirective) !== NEWLINE && lexer.position < end;
      count++
    ) {
      const { kind, text } = lexer.token(0, isDirective);
      shape.setsPacking ||= afterPragma &&
        /^\s*pack\b/.test(kind === "string" ? unquote(text) : text);
      afterPragma = PRAGMA_WORDS.has(text) || (afterPragma && text === "(");
      if (isDirective) {
        shape.hasCode ||= count === 1 && text === "include";
        continue;
      }
      depth += BRACKETS.get(text) ?? 0;
      shape.hasCode = true;
      shape.isFinished = LAST_TOKENS.has(text);
      shape.isBalanced &&= depth >= 0;
    }
  }
  shape.isBalanced &&= depth === 0;
  return shape;
}
