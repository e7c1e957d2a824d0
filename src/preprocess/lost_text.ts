// A limit, or a comment or raw string with no end, takes text away. The parser then misses what
// stood there, which is not a second problem.

import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { BLANK } from "./characters.ts";
import type { PreprocessResult } from "./result.ts";

/** The parser's diagnostics, less the syntax errors that touch a place where text was lost. */
export function withoutErrorsAtLostText(
  parsed: Diagnostic[],
  { text, diagnostics }: PreprocessResult,
): Diagnostic[] {
  const gaps: Span[] = [];
  for (let { code, start, end } of diagnostics) {
    const mayBeUnclosed = code === "invalid-comment" || code === "invalid-literal";
    if (code !== "limit-exceeded" && !mayBeUnclosed) continue;
    if (start < (gaps.at(-1)?.end ?? 0)) continue;
    while (text.charCodeAt(start - 1) <= BLANK) start--;
    while (text.charCodeAt(end) <= BLANK) end++;
    if (!mayBeUnclosed || end === text.length) gaps.push({ start, end });
  }
  return parsed.filter(({ code, start, end }) =>
    code !== "syntax-error" || !gaps.some((gap) => start <= gap.end && end >= gap.start)
  );
}
