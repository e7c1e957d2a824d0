// What a character constant (C23 6.4.4.5) and a string literal (6.4.5) are, and their values. Plain
// text is UTF-8 in the program, and wide text is UTF-16 or UTF-32, as its width says.

import { LAST_CODE_POINT } from "./names.ts";
import { rawStringContent } from "./raw_strings.ts";

const NEWLINE = 0x0a;
const BACKSLASH = 0x5c;

/** The offset of the quote that closes the one at `start`, or else of the line's end. */
export function closingQuote(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let index = start + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === quote || code === NEWLINE) return index;
    if (code === BACKSLASH && text.charCodeAt(index + 1) !== NEWLINE) index++;
  }
  return text.length;
}

const PREFIXES = ["u8", "u", "U", "L"] as const;

export type EncodingPrefix = typeof PREFIXES[number] | "";

export function prefixOf(spelling: string): EncodingPrefix {
  return PREFIXES.find((prefix) => spelling.startsWith(prefix)) ?? "";
}

/** What the values of character constants depend on. Widths are in bits. */
export interface CharacterTypes {
  readonly charSigned: boolean;
  readonly intWidth: number;
  readonly wcharSigned: boolean;
  readonly wcharWidth: number;
}

function unitWidthOf(prefix: EncodingPrefix, wcharWidth: number): number {
  return prefix === "L" ? wcharWidth : prefix === "U" ? 32 : prefix === "u" ? 16 : 8;
}

export interface CharacterLiteral {
  prefix: EncodingPrefix;
  value: bigint;
  /** Whether it was read as an unsigned character, which makes it unsigned in `#if`. */
  unsigned: boolean;
}

/**
 * Undefined if the constant is empty or has an escape with no known value. As in gcc, several plain
 * characters fill an `int` from its low end, and of several wide ones the last counts.
 */
export function characterLiteral(
  spelling: string,
  { charSigned, intWidth, wcharSigned, wcharWidth }: CharacterTypes,
): CharacterLiteral | undefined {
  const prefix = prefixOf(spelling);
  const width = unitWidthOf(prefix, wcharWidth);
  const units: number[] = [];
  if (!addUnits(spelling.slice(prefix.length + 1, -1), width, units)) return undefined;
  if (units.length === 0) return undefined;
  if (prefix === "" && units.length > 1) {
    const packed = units.slice(-intWidth / 8).reduce((all, unit) => all << 8n | BigInt(unit), 0n);
    return { prefix, value: BigInt.asIntN(intWidth, packed), unsigned: false };
  }
  const signed = prefix === "" ? charSigned : prefix === "L" && wcharSigned;
  const last = BigInt(units[units.length - 1]);
  return { prefix, value: signed ? BigInt.asIntN(width, last) : last, unsigned: !signed };
}

export interface StringValue {
  prefix: EncodingPrefix;
  /** The bits of each unit. */
  unitWidth: number;
  /** The code units, unsigned, without the last zero. */
  units: number[];
}

/** The different prefixes of adjacent literals, of which there may be only one (6.4.5). */
export function prefixesOf(spellings: readonly string[]): EncodingPrefix[] {
  return [...new Set(spellings.map(prefixOf).filter((each) => each !== ""))];
}

/** The value of adjacent literals. Undefined if their prefixes clash, or an escape has no value. */
export function stringValue(
  spellings: readonly string[],
  wcharWidth: number,
): StringValue | undefined {
  const [prefix = "", other] = prefixesOf(spellings);
  if (other !== undefined) return undefined;
  const unitWidth = unitWidthOf(prefix, wcharWidth);
  const units: number[] = [];
  for (const spelling of spellings) {
    const raw = rawStringContent(spelling);
    if (raw !== undefined) addText(raw, unitWidth, units);
    else if (!addUnits(spelling.slice(spelling.indexOf('"') + 1, -1), unitWidth, units)) {
      return undefined;
    }
  }
  return { prefix, unitWidth, units };
}

/** The forms in braces are C2y's. A line splice is left only in text that was not preprocessed. */
const ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|o\{[0-7]+\}|[xu]\{[\da-fA-F]+\}|[xuoN]\{|[^])/gu;
const SPLICE = /\\(?:\r\n?|\n)/g;
const CONTROL_CHARACTERS: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }),
);

function lacksDigits(escape: string): boolean {
  return escape.length === 2 && "xuU".includes(escape[1]);
}

/**
 * What is wrong with the first bad escape of a literal. Before C23, a universal character name
 * cannot stand for a control character or a basic one (C17 6.4.3), which `allowsBasic` lifts.
 */
export function escapeProblem(spelling: string, allowsBasic: boolean): string | undefined {
  if (!spelling.includes("\\") || rawStringContent(spelling) !== undefined) return undefined;
  for (const [escape] of spelling.replace(SPLICE, "").matchAll(ESCAPE)) {
    if (lacksDigits(escape)) return `the escape '${escape}' lacks digits`;
    const code = escape[1] === "u" || escape[1] === "U" ? parseInt(escape.slice(2), 16) : NaN;
    // gcc only warns of a number between Unicode's last and 2 ** 31.
    if (isSurrogate(code) || code >= 2 ** 31) return `the escape '${escape}' names no character`;
    if (code < 0xa0 && !allowsBasic && !"$@`".includes(String.fromCharCode(code))) {
      return `the escape '${escape}' names a basic or control character, which needs C23`;
    }
  }
  return undefined;
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** Adds the units of the text between a literal's quotes. False if an escape has no known value. */
function addUnits(written: string, width: number, units: number[]): boolean {
  const content = written.replace(SPLICE, "");
  let done = 0;
  for (const { 0: escape, index } of content.matchAll(ESCAPE)) {
    addText(content.slice(done, index), width, units);
    if (!addEscape(escape, width, units)) return false;
    done = index + escape.length;
  }
  addText(content.slice(done), width, units);
  return true;
}

function addEscape(escape: string, width: number, units: number[]): boolean {
  if (lacksDigits(escape) || (escape.length > 2 && escape.endsWith("{"))) return false;
  const letter = escape[1];
  const digits = escape.replace(/^\\[xuUo]?\{?|\}$/g, "");
  const control = CONTROL_CHARACTERS.get(letter);
  if (control !== undefined) {
    units.push(control);
  } else if (letter === "u" || letter === "U") {
    const codePoint = parseInt(digits, 16);
    if (codePoint > LAST_CODE_POINT || isSurrogate(codePoint)) return false;
    addText(String.fromCodePoint(codePoint), width, units);
  } else if (/^\\(?:[0-7x]|o\{)/.test(escape)) {
    // A number is one unit, whatever the encoding. As in gcc, one that is too large is cut.
    units.push(parseInt(digits.slice(-11), letter === "x" ? 16 : 8) % 2 ** width);
  } else {
    addText(escape.slice(1), width, units);
  }
  return true;
}

const UTF_8 = new TextEncoder();

function addText(text: string, width: number, units: number[]): void {
  if (width === 8) {
    for (const byte of UTF_8.encode(text)) units.push(byte);
  } else if (width === 16) {
    for (let index = 0; index < text.length; index++) units.push(text.charCodeAt(index));
  } else {
    for (const character of text) units.push(character.codePointAt(0) ?? 0);
  }
}
