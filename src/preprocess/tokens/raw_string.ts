// Where a raw string ends. One may run over several lines, except in a directive, and the splices
// in it are part of its text.

import { rawStringCloser } from "../../lexical/raw_strings.ts";
import { BACKSLASH, isBlank, NEWLINE } from "./characters.ts";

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
