// What a number is. Any run that looks like one is a token (C23 6.4.8), and only some of those are
// constants (6.4.4.2 and 6.4.4.3). Which type a constant has depends on the target, so this file
// gives only its value and what its suffix asks for.

import { isDigit, mayBeInName, nameEnd } from "./names.ts";
import { BINARY64, type BinaryFormat, type Exact, nearestFloat } from "./rounding.ts";

const APOSTROPHE = 0x27;
const DOT = 0x2e;

/** Whether a number starts at `index`. */
export function startsNumber(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return isDigit(code) || (code === DOT && isDigit(text.charCodeAt(index + 1)));
}

/** Whether `next` continues a number as the sign of its exponent, as in `1e+3`. */
export function isSignedExponent(last: number, next: number): boolean {
  return (next === 0x2b || next === 0x2d) && ((last | 0x20) === 0x65 || (last | 0x20) === 0x70);
}

/** The end of the preprocessing number whose first character is at `start`. */
export function numberEnd(text: string, start: number, digitSeparators: boolean): number {
  for (let index = start;; index++) {
    index = nameEnd(text, index);
    const code = text.charCodeAt(index);
    // After a separator an `e` is a digit, so `0x1'e+1` is a sum.
    const isSign = isSignedExponent(text.charCodeAt(index - 1), code) &&
      text.charCodeAt(index - 2) !== APOSTROPHE;
    const continues = code === DOT || isSign ||
      (code === APOSTROPHE && digitSeparators && mayBeInName(text.charCodeAt(index + 1)));
    if (!continues) return index;
  }
}

const digits = (digit: string): string => `[${digit}]+(?:'[${digit}]+)*`;
const DECIMAL = digits("0-9");
const HEXADECIMAL = digits("0-9a-f");
const mantissa = (run: string): string => `${run}\\.(?:${run})?|\\.${run}`;
/** Each suffix may have GNU's `i` or `j`, for an imaginary constant, before or after it. */
const suffix = (choices: string): string => `((?:[ij](?:${choices})?|(?:${choices})[ij]?)?)`;
/** That letter, as opposed to the `i` of Microsoft's `i64`. */
const IMAGINARY = /i(?!\d)|j/;

const INTEGER = new RegExp(
  `^(0x${HEXADECIMAL}|0b${digits("01")}|0o${digits("0-7")}|(?=0)${digits("0-7")}|(?!0)${DECIMAL})` +
    `${suffix("u?[ij]?(?:ll?|(?:__)?wb|i(?:8|16|32|64))|(?:ll?|(?:__)?wb)[ij]?u|u")}$`,
  "i",
);
// With annex H, GNU's other floating types, and the fixed-point types of TR 18037.
const FLOATING = new RegExp(
  `^((?:${mantissa(DECIMAL)})(?:e[+-]?${DECIMAL})?|${DECIMAL}e[+-]?${DECIMAL}|` +
    `0x(?:${mantissa(HEXADECIMAL)}|${HEXADECIMAL})p[+-]?${DECIMAL})` +
    `${suffix("[fldwq]|d[fdl]|[fd](?:16|32|64|128)x?|bf16|u?(?:h|ll?)?[kr]")}$`,
  "i",
);

/** A longer constant has no value here, since the time to find it grows faster than its length. */
const LONGEST_WITH_VALUE = 100_000;

/** Which kind of constant a number is, if any. */
export function numberKind(spelling: string): "integer" | "floating" | undefined {
  if (INTEGER.test(spelling)) return /lL|Ll/.test(spelling) ? undefined : "integer";
  return FLOATING.test(spelling) ? "floating" : undefined;
}

/** The digits and the suffix of a constant, in lower case and without separators. */
function partsOf(spelling: string, pattern: RegExp): [digits: string, suffix: string] | undefined {
  if (spelling.length > LONGEST_WITH_VALUE) return undefined;
  const parts = pattern.exec(spelling.toLowerCase());
  return parts === null ? undefined : [parts[1].replaceAll("'", ""), parts[2]];
}

const SIZES = ["ll", "l", "wb", "i8", "i16", "i32", "i64"] as const;

export interface IntegerLiteral {
  /** The value as written, however large. */
  value: bigint;
  /** Without `u`, a decimal constant tries only the signed types. */
  decimal: boolean;
  unsigned: boolean;
  /** What the suffix asks for: `wb` is C23's `_BitInt`, and `i8` to `i64` are Microsoft's. */
  size: typeof SIZES[number] | undefined;
  imaginary: boolean;
}

/** Undefined if the spelling is no integer constant. */
export function integerLiteral(spelling: string): IntegerLiteral | undefined {
  const parts = /lL|Ll/.test(spelling) ? undefined : partsOf(spelling, INTEGER);
  if (parts === undefined) return undefined;
  const [written, letters] = parts;
  return {
    value: BigInt(written.replace(/^0(?=\d)/, "0o")),
    decimal: written[0] !== "0",
    unsigned: letters.includes("u"),
    size: SIZES.find((size) => letters.includes(size)),
    imaginary: IMAGINARY.test(letters),
  };
}

export interface FloatingLiteral {
  /** The nearest value of the format that was asked for. */
  value: number;
  /** In lower case and without the imaginary letter: `""`, `"f"`, `"l"`, `"f128"`, `"df"`... */
  suffix: string;
  imaginary: boolean;
}

/** Undefined if the spelling is no floating constant. The suffix does not choose the format. */
export function floatingLiteral(
  spelling: string,
  format: BinaryFormat = BINARY64,
): FloatingLiteral | undefined {
  const parts = partsOf(spelling, FLOATING);
  if (parts === undefined) return undefined;
  const [written, letters] = parts;
  return {
    value: floatingValue(written, format),
    suffix: letters.replace(IMAGINARY, ""),
    imaginary: IMAGINARY.test(letters),
  };
}

function floatingValue(written: string, format: BinaryFormat): number {
  // Rounding a double again could miss by one unit, so a narrower format rounds the digits afresh.
  if (format === BINARY64 && !written.startsWith("0x")) return Number(written);
  return nearestFloat(...exactValue(written), format);
}

/** The value of a floating constant before any rounding, for a format wider than a number. */
export function exactFloating(spelling: string): Exact | undefined {
  const parts = partsOf(spelling, FLOATING);
  return parts && exactValue(parts[0]);
}

/** Ten to this power overflows every format, and its inverse is zero in each. */
const BEYOND_EVERY_FORMAT = 5000;

function exactValue(written: string): Exact {
  const isHexadecimal = written.startsWith("0x");
  const [significand, exponent = "0"] = written.split(isHexadecimal ? "p" : "e");
  const [whole, fraction = ""] = significand.split(".");
  const integer = BigInt(whole + fraction);
  if (isHexadecimal) return [integer, 1n, Number(exponent) - 4 * fraction.length];
  const tens = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.min(Math.abs(tens), BEYOND_EVERY_FORMAT + significand.length));
  return tens < 0 ? [integer, scale, 0] : [integer * scale, 1n, 0];
}
