// Passes over the groups of `#if` sections directive by directive, without making tokens.

import type { Lexer } from "../tokens/lexer.ts";
import type { PreprocessingToken } from "../tokens/token.ts";

export const OPENING: ReadonlySet<string> = new Set(["if", "ifdef", "ifndef"]);
const CONTINUING = new Set(["elif", "elifdef", "elifndef", "else"]);

export interface Directive {
  /** The offset of its `#`. */
  start: number;
  name: PreprocessingToken;
}

export interface Group {
  /** The range of its lines. */
  start: number;
  end: number;
  /** The directive that ends it; undefined if the file does. */
  next: Directive | undefined;
}

export function isConditional(directive: string): boolean {
  return OPENING.has(directive) || CONTINUING.has(directive) || directive === "endif";
}

/** Passes the rest of the line and the group after it. `onMacro` hears of each that it would set. */
export function skipGroup(lexer: Lexer, onMacro?: (name: string) => void): Group {
  lexer.nextLine();
  const start = lexer.position;
  for (let depth = 0; lexer.findDirective(); lexer.nextLine()) {
    const hash = lexer.position;
    const name = lexer.directiveName();
    if (name === undefined) continue;
    if (OPENING.has(name.text)) {
      depth++;
    } else if (name.text === "endif" ? depth-- === 0 : depth === 0 && CONTINUING.has(name.text)) {
      return { start, end: lexer.lineStart, next: { start: hash, name } };
    } else if (onMacro !== undefined && (name.text === "define" || name.text === "undef")) {
      const macro = lexer.next();
      if (macro?.kind === "identifier") onMacro(macro.text);
    }
  }
  lexer.position = lexer.text.length - 1;
  return { start, end: lexer.text.length, next: undefined };
}
