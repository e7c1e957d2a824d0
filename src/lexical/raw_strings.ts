// GNU C's raw string literals, `R"end(...)end"`, in which a backslash is plain text.

import { mayBeInName } from "./names.ts";

const PREFIX = /(?:u8|[uUL])?R$/;
const OPENING = /"([^\s()\\]{0,16})\(/y;

/** What would close the raw string that opens at `quote`; undefined if none opens there. */
export function rawStringCloser(text: string, quote: number): string | undefined {
  if (text[quote - 1] !== "R") return undefined;
  const start = quote - (PREFIX.exec(text.slice(Math.max(0, quote - 3), quote))?.[0].length ?? 0);
  // The prefix must be a whole word, and not the end of a name or a number.
  if (mayBeInName(text.charCodeAt(start - 1))) return undefined;
  if (/^\d\.$/.test(text.slice(Math.max(0, start - 2), start))) return undefined;
  OPENING.lastIndex = quote;
  const delimiter = OPENING.exec(text)?.[1];
  return delimiter === undefined ? undefined : `)${delimiter}"`;
}

/** The text that a raw string stands for; undefined for any other literal. */
export function rawStringContent(spelling: string): string | undefined {
  const quote = spelling.search(/["']/);
  const closer = rawStringCloser(spelling, quote);
  if (closer === undefined) return undefined;
  return spelling.slice(quote + closer.length, -closer.length).replace(/\r\n?/g, "\n");
}
