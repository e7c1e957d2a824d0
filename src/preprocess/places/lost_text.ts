// A limit, or a comment or raw string with no end, takes text away, and a wrong macro call loses
// its expansion. The parser then misses what stood there, which is not a second problem.

import type { Diagnostic, Span } from "../../source/diagnostic.ts";
import { BLANK } from "../tokens/characters.ts";
import type { PreprocessResult } from "../result.ts";

/** The parser's diagnostics, less the syntax errors that touch a place where text was lost. */
export function withoutErrorsAtLostText(
  parsed: Diagnostic[],
  { text, diagnostics }: PreprocessResult,
): Diagnostic[] {
  const gaps: Span[] = [];
  for (let { severity, code, start, end } of diagnostics) {
    if (severity !== "error" && code !== "limit-exceeded") continue;
    if (start < (gaps.at(-1)?.end ?? 0)) continue;
    if (code === "invalid-macro-call") gaps.push({ start, end: endOfStatement(text, start) });
    const mayBeUnclosed = code === "invalid-comment" || code === "invalid-literal";
    if (code !== "limit-exceeded" && !mayBeUnclosed) continue;
    while (text.charCodeAt(start - 1) <= BLANK) start--;
    while (text.charCodeAt(end) <= BLANK) end++;
    if (!mayBeUnclosed || end === text.length) gaps.push({ start, end });
  }
  return parsed.filter(({ code, start, end }) =>
    code !== "syntax-error" || !gaps.some((gap) => start <= gap.end && end >= gap.start)
  );
}

function endOfStatement(text: string, start: number): number {
  const end = /[;{}]|$/g;
  end.lastIndex = start;
  return end.exec(text)?.index ?? start;
}
