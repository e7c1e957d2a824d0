// The values of constants in a condition, for a target whose `char` is signed and whose `int` and
// `wchar_t` have 32 bits.

import { PreprocessingError } from "../tokens/error.ts";
import { excerpt, type PreprocessingToken } from "../tokens/token.ts";

export interface Integer {
  readonly value: bigint;
  readonly unsigned: boolean;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|wb)?|(?:ll?|wb)u)$/;
const LARGEST_SIGNED = (1n << 63n) - 1n;
/** No constant of 64 bits needs more characters, even in binary with separators. */
const LONGEST = 200;

export function integerValue({ text, offset }: PreprocessingToken): Integer {
  const plain = text.toLowerCase().replaceAll("'", "");
  const [, digits, suffix] = (text.length <= LONGEST && INTEGER.exec(plain)) || [];
  if (digits === undefined) {
    throw new PreprocessingError(
      `'${excerpt(text)}' is not an integer, as a condition needs`,
      offset,
    );
  }
  const value = BigInt.asUintN(64, BigInt(digits.replace(/^0(?=\d)/, "0o")));
  return { value, unsigned: suffix.includes("u") || value > LARGEST_SIGNED };
}

const ELEMENT = /\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\u([\da-fA-F]{4})|\\U([\da-fA-F]{8})|\\?[^]/gu;
const ESCAPES: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }),
);

export function characterValue({ text, offset }: PreprocessingToken): Integer {
  const prefix = text.slice(0, text.indexOf("'"));
  const narrow = prefix === "" || prefix === "u8";
  const units = codeUnits(text.slice(prefix.length + 1, -1), narrow);
  if (units.length === 0) throw new PreprocessingError("a character constant is empty", offset);
  const last = BigInt(units[units.length - 1]);
  if (prefix === "L") return { value: BigInt.asIntN(32, last), unsigned: false };
  if (prefix !== "") return { value: last, unsigned: true };
  if (units.length === 1) return { value: BigInt.asIntN(8, last), unsigned: false };
  const packed = units.reduce((value, unit) => value << 8 | unit & 0xff, 0);
  return { value: BigInt(packed), unsigned: false };
}

function codeUnits(content: string, narrow: boolean): number[] {
  const units: number[] = [];
  for (const [element, hexadecimal, octal, short, long] of content.matchAll(ELEMENT)) {
    const escape = element[0] === "\\" ? ESCAPES.get(element[1]) : undefined;
    if (hexadecimal !== undefined) units.push(parseInt(hexadecimal.slice(-8), 16));
    else if (octal !== undefined) units.push(parseInt(octal, 8));
    else if (escape !== undefined) units.push(escape);
    else {
      const named = short ?? long;
      const code = named === undefined
        ? element.codePointAt(element[0] === "\\" ? 1 : 0) ?? 0
        : Math.min(parseInt(named, 16), 0x10ffff);
      units.push(...narrow ? new TextEncoder().encode(String.fromCodePoint(code)) : [code]);
    }
  }
  return units;
}
