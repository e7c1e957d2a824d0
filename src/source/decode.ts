// Turns a file as it was saved into text. A byte-order mark decides the encoding; without one,
// zeros in every other byte mean UTF-16, and valid UTF-8 is UTF-8. What is left is in the encoding
// that the caller names. If there is none, each line that is not UTF-8 is read as Windows-1252.

import type { Span } from "./diagnostic.ts";
import { decodeLegacy, fromCodes, GUESSED_ENCODING } from "./encodings.ts";

/** A file's text, without a byte-order mark or a last Ctrl-Z. */
export interface Decoded {
  text: string;
  /** Whether some bytes were neither Unicode nor in the named encoding, so the text is in doubt. */
  legacy: boolean;
  /** The stretches of the text that were read as Windows-1252 for want of knowing better. */
  guessed?: readonly Span[];
}

/** A stretch of a file's bytes that is in one encoding, with its text. */
export interface EncodedRun {
  start: number;
  end: number;
  encoding: string;
  text: string;
}

const SAMPLE_SIZE = 4096;
const CONTROL_Z = 0x1a;

/** UTF-32 comes first, since its mark starts as that of UTF-16 does. */
const MARKS: ReadonlyArray<[string, ...number[]]> = [
  ["utf-32le", 0xff, 0xfe, 0, 0],
  ["utf-32be", 0, 0, 0xfe, 0xff],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
  ["utf-8", 0xef, 0xbb, 0xbf],
];

/** Whether a value is a string or a Uint8Array, from this realm or another. */
export function isSource(value: unknown): value is string | Uint8Array {
  return typeof value === "string" ||
    Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** Decodes a file. Gives undefined for one that is not text. `encoding` is a usual name. */
export function decode(source: string | Uint8Array, encoding = "utf-8"): Decoded | undefined {
  const stretches = typeof source === "string"
    ? [{ text: source, encoding: "utf-8" }]
    : stretchesOf(source, encoding);
  const whole = stretches.map(({ text }) => text).join("");
  const { start, end } = withinMarks(whole);
  const text = whole.slice(start, end);
  if (isBinary(text)) return undefined;
  if (stretches.length === 1) {
    return { text, legacy: !stretches[0].encoding.startsWith("utf-") && text.includes("\ufffd") };
  }
  const guessed: Span[] = [];
  let offset = -start;
  for (const { text: { length }, encoding } of stretches) {
    if (encoding === GUESSED_ENCODING) guessed.push({ start: offset, end: offset + length });
    offset += length;
  }
  return { text, legacy: true, guessed };
}

/** The bytes after the byte-order mark. There are several stretches only if some are guessed. */
export function stretchesOf(bytes: Uint8Array, named: string): EncodedRun[] {
  const [marked, ...mark] =
    MARKS.find(([, ...mark]) => mark.every((byte, index) => bytes[index] === byte)) ?? [];
  const body = bytes.subarray(mark.length);
  const whole = (encoding: string, text: string): EncodedRun[] => [
    { start: mark.length, end: bytes.length, encoding, text },
  ];
  const unicode = marked ?? unmarkedWideEncoding(bytes);
  if (unicode !== undefined && unicode !== "utf-8") return whole(unicode, fromUnits(body, unicode));

  const legacy = marked !== undefined || named.startsWith("utf-") ? undefined : named;
  const text = fromUtf8(body);
  if (text !== undefined && !isUtf8ByChance(text, body, legacy)) {
    return whole(text.length === body.length ? legacy ?? "utf-8" : "utf-8", text);
  }
  if (legacy === undefined) return mixedStretches(bytes, mark.length);
  // Some runtimes' tables for Japanese move Ctrl-Z, so a last one is decoded apart.
  let end = body.length;
  while ([CONTROL_Z, 0x0a, 0x0d].includes(body[end - 1])) end--;
  return whole(legacy, decodeLegacy(body.subarray(0, end), legacy) + fromUtf8(body.subarray(end)));
}

/** ISO-2022-JP has only bytes of ASCII, and a few Han characters may look like accented letters. */
function isUtf8ByChance(text: string, bytes: Uint8Array, encoding = ""): boolean {
  if (encoding === "iso-2022-jp") return text.includes("\x1b$");
  return /^(?:euc|gb|big5)/.test(encoding) && text.length < bytes.length &&
    !/[\u0800-\uffff]/.test(text) && !decodeLegacy(bytes, encoding).includes("\ufffd");
}

function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function unmarkedWideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += byte === 0 ? 1 : 0);
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  const alternates = bytes.length % 2 === 0 && more * 8 > sample.length && fewer * 8 < more;
  return !alternates ? undefined : zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The size of a unit of UTF-16 or UTF-32, and its byte order. Undefined for other encodings. */
export function unitOf(encoding: string): { width: number; littleEndian: boolean } | undefined {
  const [, bits, order] = /^utf-(16|32)(le|be)$/.exec(encoding) ?? [];
  return bits === undefined ? undefined : { width: Number(bits) / 8, littleEndian: order === "le" };
}

function fromUnits(bytes: Uint8Array, encoding: string): string {
  const { width = 2, littleEndian } = unitOf(encoding) ?? {};
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return fromCodes(Math.floor(bytes.length / width), (index) => {
    if (width === 2) return view.getUint16(index * 2, littleEndian);
    const code = view.getUint32(index * 4, littleEndian);
    return code > 0x10ffff ? 0xfffd : code;
  });
}

/** UTF-8 and guesses by turns. A guess runs from a line's first byte outside ASCII to its end. */
function mixedStretches(bytes: Uint8Array, done: number): EncodedRun[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const stretches: EncodedRun[] = [];
  const addUpTo = (end: number, encoding: string): void => {
    const part = bytes.subarray(done, end);
    const text = encoding === "utf-8" ? decoder.decode(part) : decodeLegacy(part, encoding);
    stretches.push({ start: done, end, encoding, text });
    done = end;
  };
  for (let index = done; index < bytes.length; index++) {
    if (bytes[index] < 0x80) continue;
    let end = index;
    while (end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d) end++;
    // Each invalid byte comes back as the three of U+FFFD, which a valid line may hold as well.
    const rest = bytes.subarray(index, end);
    const again = new TextEncoder().encode(decoder.decode(rest));
    if (again.length !== rest.length || again.some((byte, at) => byte !== rest[at])) {
      addUpTo(index, "utf-8");
      addUpTo(end, GUESSED_ENCODING);
    }
    index = end;
  }
  addUpTo(bytes.length, "utf-8");
  return stretches;
}

/** The text less byte-order marks that an editor has doubled, and less a last Ctrl-Z. */
export function withinMarks(text: string): Span {
  let start = 0;
  while (text[start] === "\ufeff") start++;
  let end = text.length;
  for (let index = end - 1; index >= start; index--) {
    if (text.charCodeAt(index) === CONTROL_Z) end = index;
    else if (text[index] !== "\n" && text[index] !== "\r") break;
  }
  return { start, end };
}

/** Compilers let a stray control character pass, so only a file rich in them is binary. */
function isBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_SIZE);
  // deno-lint-ignore no-control-regex
  if (!/[\0-\x08\x0e-\x1f]/.test(text.slice(0, length))) return false;
  let controls = 0;
  let zeros = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0) zeros++;
    if (code < 0x09 || (code > 0x0d && code < 0x20 && code !== 0x1b)) controls++;
  }
  return controls >= (zeros > 0 ? 2 : 8) && controls * 40 > length;
}
