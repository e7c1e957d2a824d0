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
  for (const { severity, code, start, end } of diagnostics) {
    if (severity !== "error" && code !== "limit-exceeded") continue;
    if (start < (gaps.at(-1)?.end ?? 0)) continue;
    if (code === "invalid-macro-call") gaps.push({ start, end: endOfStatement(text, start) });
    const mayBeUnclosed = code === "invalid-comment" || code === "invalid-literal";
    if (code !== "limit-exceeded" && !mayBeUnclosed) continue;
    const gap = withBlanks(text, { start, end });
    if (!mayBeUnclosed || gap.end === text.length) gaps.push(gap);
  }
  const touches = ({ code, start, end }: Diagnostic, spans: Span[]): boolean =>
    code === "syntax-error" && spans.some((gap) => start <= gap.end && end >= gap.start);
  const unread = parsed.length > 0 ? headersInDeclarations(text, diagnostics) : [];
  return parsed.filter((each) => !touches(each, gaps)).map((each) =>
    touches(each, unread)
      ? {
        ...each,
        severity: "warning",
        message: `${each.message}, which the missing header may hold`,
      }
      : each
  );
}

/** The blanks around each missing header that should have filled a list or an initializer. */
function headersInDeclarations(text: string, diagnostics: Diagnostic[]): Span[] {
  return diagnostics.filter(({ code }) => code === "missing-header").map((span) =>
    withBlanks(text, span)
  )
    .filter(({ start }) => /[={(,]/.test(text[start - 1] ?? ""));
}

function withBlanks(text: string, { start, end }: Span): Span {
  while (text.charCodeAt(start - 1) <= BLANK) start--;
  while (text.charCodeAt(end) <= BLANK) end++;
  return { start, end };
}

function endOfStatement(text: string, start: number): number {
  const end = /[;{}]|$/g;
  end.lastIndex = start;
  return end.exec(text)?.index ?? start;
}
