// What a name is (C23 6.4.2). The grammar has the same letters, in wasm/rules/tokens.js, and a test
// compares the two character by character.

/**
 * The letters beyond ASCII, as first and last code points. They are annex D of C11 with its small
 * gaps closed, which holds all that C23 allows.
 */
// deno-fmt-ignore
const LETTERS: readonly (readonly [first: number, last: number])[] = [
  [0xa8, 0xa8], [0xaa, 0xaa], [0xad, 0xad], [0xaf, 0xaf], [0xb2, 0xb5], [0xb7, 0xba], [0xbc, 0xbe],
  [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x167f], [0x1681, 0x1fff], [0x200b, 0x200d], [0x203f, 0x2040],
  [0x2054, 0x2054], [0x2060, 0x218f], [0x2460, 0x24ff], [0x2776, 0x2793], [0x2c00, 0x2dff],
  [0x2e80, 0x2fff], [0x3004, 0x3007], [0x3021, 0xd7ff], [0xf900, 0xfefe], [0xff00, 0xfffc],
  [0x10000, 0xefffd],
];

const ASCII_NAME_PARTS = Uint8Array.from(
  { length: 0x80 },
  (_, code) => /[\w$]/.test(String.fromCharCode(code)) ? 1 : 0,
);
const BACKSLASH = 0x5c;
/** A universal character name (6.4.3). */
const UNIVERSAL = String.raw`\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})`;
const UNIVERSAL_HERE = new RegExp(UNIVERSAL, "y");
const UNIVERSAL_ANYWHERE = new RegExp(UNIVERSAL, "g");

export const LAST_CODE_POINT = 0x10ffff;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isLetterBeyondAscii(codePoint: number): boolean {
  return LETTERS.some(([first, last]) => codePoint >= first && codePoint <= last);
}

/** Whether a UTF-16 unit may be part of a name. Of half a character, only `nameEnd` can be sure. */
export function mayBeInName(unit: number): boolean {
  if (unit < 0x80) return ASCII_NAME_PARTS[unit] === 1;
  return (unit >= 0xd800 && unit <= 0xdfff) || isLetterBeyondAscii(unit);
}

/** The end of the letters, digits and universal character names from `start` on. */
export function nameEnd(text: string, start: number): number {
  for (let index = start;;) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80 && ASCII_NAME_PARTS[unit] === 1) {
      index++;
    } else {
      const end = unit < 0x80 && unit !== BACKSLASH ? index : rareLetterEnd(text, index);
      if (end === index) return index;
      index = end;
    }
  }
}

function rareLetterEnd(text: string, index: number): number {
  const codePoint = text.codePointAt(index) ?? 0;
  if (isLetterBeyondAscii(codePoint)) return index + (codePoint > 0xffff ? 2 : 1);
  UNIVERSAL_HERE.lastIndex = index;
  return UNIVERSAL_HERE.test(text) ? UNIVERSAL_HERE.lastIndex : index;
}

/** Whether the whole text is one name. A keyword is one too. */
export function isName(text: string): boolean {
  return text !== "" && !isDigit(text.charCodeAt(0)) && nameEnd(text, 0) === text.length;
}

/** Each name in a text, whether or not it stands in a comment or a literal. */
export function* namesIn(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = nameEnd(text, start);
    if (end > start && !isDigit(text.charCodeAt(start))) yield text.slice(start, end);
    start = Math.max(end, start + 1);
  }
}

/** One spelling for all those of a name: `\u00e9` is `é`. */
export function canonicalName(spelling: string): string {
  if (!spelling.includes("\\")) return spelling;
  return spelling.replace(UNIVERSAL_ANYWHERE, (escape) => {
    const codePoint = parseInt(escape.slice(2), 16);
    return codePoint > LAST_CODE_POINT ? escape : String.fromCodePoint(codePoint);
  });
}
