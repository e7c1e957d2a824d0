// GNU C's raw string literals, `R"end(...)end"`. One may run over several lines, except in a
// directive, and the splices in it are part of its text.

import { BACKSLASH, isBlank, NEWLINE } from "./characters.ts";

/** The prefix must be a whole word, and not the end of a name or a number. */
const OPENING = /(?<=(?<![\p{ID_Continue}$]|\d\.)(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/uy;

/** What would close the raw string that opens at `quote`; undefined if none opens there. */
export function rawStringCloser(text: string, quote: number): string | undefined {
  if (text[quote - 1] !== "R") return undefined;
  OPENING.lastIndex = quote;
  const delimiter = OPENING.exec(text)?.[1];
  return delimiter === undefined ? undefined : `)${delimiter}"`;
}

/** The offset of the closer, or else of the line break that ends the directive or the text. */
export function rawStringStop(
  text: string,
  quote: number,
  closer: string,
  inDirective: boolean,
): number {
  let index = quote + closer.length;
  if (!inDirective) {
    const close = text.indexOf(closer, index);
    return close < 0 ? text.length - 1 : close;
  }
  for (let spliced = false; index < text.length - 1 && !text.startsWith(closer, index); index++) {
    const code = text.charCodeAt(index);
    if (code === NEWLINE && !spliced) break;
    spliced = code === BACKSLASH || (spliced && isBlank(code));
  }
  return index;
}

/** A quick test that spares most files a search token by token. */
export function mayHoldRawString(text: string): boolean {
  for (let index = -1; (index = text.indexOf('R"', index + 1)) >= 0;) {
    if (rawStringCloser(text, index + 1) !== undefined) return true;
  }
  return false;
}
