// The characters that the scanning loops test for, by their codes.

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

/** White space within a line: space, tab, vertical tab and form feed. */
export function isBlank(code: number): boolean {
  return code === BLANK || code === 0x09 || code === 0x0b || code === 0x0c;
}

/** A character that looks like white space or like nothing, but which C does not count as such. */
export function isInvisible(code: number): boolean {
  return code === 0 || (code >= 0x80 && /[\s\u0085\u200b]/.test(String.fromCharCode(code)));
}
