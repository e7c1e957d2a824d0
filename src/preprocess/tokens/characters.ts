// Scanning by character code. Every function here relies on the text ending in a line break, which
// stops each loop without a test of the length.

export const NEWLINE = 0x0a;
export const BLANK = 0x20;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const PERCENT = 0x25;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;

const ASCII_WORD = Uint8Array.from(
  { length: 0x80 },
  (_, code) => /[\w$]/.test(String.fromCharCode(code)) ? 1 : 0,
);
const UNICODE_WORD = /[\p{ID_Continue}\p{Surrogate}]/u;
const UNIVERSAL_CHARACTER_NAME = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;

/** Whether a character can be part of an identifier. */
export function isWordPart(code: number): boolean {
  return code < 0x80 ? ASCII_WORD[code] === 1 : UNICODE_WORD.test(String.fromCharCode(code));
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** White space within a line: space, tab, vertical tab and form feed. */
export function isBlank(code: number): boolean {
  return code === BLANK || code === 0x09 || code === 0x0b || code === 0x0c;
}

/** A character that looks like white space or like nothing, but which C does not count as such. */
export function isInvisible(code: number): boolean {
  return code === 0 || (code >= 0x80 && /[\s\u0085\u200b]/.test(String.fromCharCode(code)));
}

/** Whether a sign after this character continues a number, as in `1e+3` (6.4.8). */
export function isExponent(code: number): boolean {
  return (code | 0x20) === 0x65 || (code | 0x20) === 0x70;
}

/** The end of the identifier characters from `start` on. */
export function wordEnd(text: string, start: number): number {
  for (let index = start;;) {
    const code = text.charCodeAt(index);
    if (isWordPart(code)) {
      index++;
    } else {
      if (code !== BACKSLASH) return index;
      UNIVERSAL_CHARACTER_NAME.lastIndex = index;
      if (!UNIVERSAL_CHARACTER_NAME.test(text)) return index;
      index = UNIVERSAL_CHARACTER_NAME.lastIndex;
    }
  }
}

/** The end of the preprocessing number whose first character is at `start`. */
export function numberEnd(text: string, start: number, digitSeparators: boolean): number {
  for (let index = start;; index++) {
    index = wordEnd(text, index);
    const code = text.charCodeAt(index);
    const continues = code === DOT ||
      ((code === 0x2b || code === 0x2d) && isExponent(text.charCodeAt(index - 1))) ||
      (code === APOSTROPHE && digitSeparators && isWordPart(text.charCodeAt(index + 1)));
    if (!continues) return index;
  }
}

/** The offset of the quote that closes the one at `start`, or else of the line's end. */
export function closingQuote(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let index = start + 1;; index++) {
    const code = text.charCodeAt(index);
    if (code === quote || code === NEWLINE) return index;
    if (code === BACKSLASH && text.charCodeAt(index + 1) !== NEWLINE) index++;
  }
}

/** The end of the literal that opens at `start`. As in gcc, an open one takes the whole line. */
export function literalEnd(text: string, start: number): number {
  const close = closingQuote(text, start);
  return text.charCodeAt(close) === NEWLINE ? close : close + 1;
}
