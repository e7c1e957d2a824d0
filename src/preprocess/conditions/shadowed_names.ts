// A skipped group in a block may declare a name, and so hide another of that name until the block
// ends (C23 6.2.1). Skipped text need not be C, so this goes by the shape of its tokens alone.

import type { Span } from "../../source/diagnostic.ts";
import { type Doubt, joinDoubts } from "../../source/doubt.ts";
import type { Lexer } from "../tokens/lexer.ts";
import type { PreprocessingToken } from "../tokens/token.ts";
import { BRACKETS } from "./code_shape.ts";

/** The names that a skipped group would declare at an offset of the output. */
export interface SkippedDeclarations {
  at: number;
  names: readonly string[];
  doubt: Doubt;
}

/** The words that a name may follow in a statement which declares nothing. */
const STATEMENT_WORDS: ReadonlySet<string> = new Set(
  "return else do goto case sizeof if for while switch".split(" "),
);
const AFTER_A_DECLARATOR: ReadonlySet<string> = new Set([";", ",", "=", "[", "(", "{"]);

/** The tokens outside directives, from the lexer's position up to `end`. */
function* codeTokens(lexer: Lexer, end: number): Generator<PreprocessingToken> {
  while (lexer.skipBlankLines() && lexer.position < end) {
    if (lexer.isHashAt(lexer.position)) lexer.nextLine();
    else for (let token; (token = lexer.next()) !== undefined;) yield token;
  }
}

/** The names outside brackets that follow a type, as `p` and `q` do in `T *p = f(x), q;`. */
export function declaredNames(lexer: Lexer, end: number): string[] {
  const names: string[] = [];
  let state: "start" | "declarators" | "initializer" | "statement" = "start";
  let depth = 0, candidate: string | undefined;
  for (const { kind, text } of codeTokens(lexer, end)) {
    if (candidate !== undefined && AFTER_A_DECLARATOR.has(text)) names.push(candidate);
    candidate = undefined;
    depth = Math.max(0, depth + (BRACKETS.get(text) ?? 0));
    if (depth > 0) continue;
    if (text === ";" || (state === "statement" && text === "}")) state = "start";
    else if (state === "statement") continue;
    else if (state === "initializer") state = text === "," ? "declarators" : state;
    else if (kind === "identifier" && !STATEMENT_WORDS.has(text)) {
      if (state === "declarators") candidate = text;
      state = "declarators";
    } else if (state === "start") state = text === "}" ? "start" : "statement";
    else if (text === "=") state = "initializer";
    else if (text !== "*" && text !== "," && !BRACKETS.has(text)) state = "statement";
  }
  return names;
}

const BRACE_OR_LITERAL = /[{}"']|<%|%>/g;

/** How many more braces open than close in a part of the output. */
export function bracesOpened(output: Lexer, start: number, end: number): number {
  const text = output.text.slice(start, end);
  let depth = BRACE_OR_LITERAL.lastIndex = 0;
  for (let found; (found = BRACE_OR_LITERAL.exec(text)) !== null;) {
    const step = BRACKETS.get(found[0]);
    if (step !== undefined) depth += step;
    else BRACE_OR_LITERAL.lastIndex = output.literalEnd(start + found.index) - start;
  }
  return depth;
}

/** Each use of such a name in the rest of its block. `groups` lie in blocks, and are in order. */
export function shadowedUses(
  output: Lexer,
  groups: readonly SkippedDeclarations[],
): (Span & Doubt)[] {
  const uses: (Span & Doubt)[] = [];
  for (let next = 0; next < groups.length;) {
    const doubts = new Map<string, Doubt | undefined>(), first = next;
    // For each open block, what its groups' names rested on before it.
    const blocks = [new Map<string, Doubt | undefined>()];
    let previous = "";
    output.position = groups[next].at;
    for (const { kind, text, offset } of codeTokens(output, output.text.length)) {
      const block = blocks[blocks.length - 1];
      for (; next < groups.length && groups[next].at <= offset; next++) {
        for (const name of groups[next].names) {
          if (!block.has(name)) block.set(name, doubts.get(name));
          doubts.set(name, joinDoubts(doubts.get(name), groups[next].doubt));
        }
      }
      if (text === "{" || text === "<%") blocks.push(new Map());
      else if (text === "}" || text === "%>") {
        for (const [name, outer] of blocks.pop() ?? []) doubts.set(name, outer);
        if (blocks.length === 0) break;
      } else if (kind === "identifier" && previous !== "." && previous !== "->") {
        const doubt = doubts.get(text);
        if (doubt !== undefined) uses.push({ ...doubt, start: offset, end: offset + text.length });
      }
      previous = text;
    }
    if (next === first) break;
  }
  return uses;
}
