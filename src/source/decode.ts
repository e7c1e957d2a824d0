// Turns a file as it was saved into text. A byte-order mark decides the encoding; without one,
// zeros in every other byte mean UTF-16. Anything else is UTF-8, except that a line which is not
// valid UTF-8 is read as Windows-1252, which gives each byte one character and so loses nothing.

/** A file's text, without a byte-order mark or a last Ctrl-Z. */
export interface Decoded {
  text: string;
  /** Whether some line was not UTF-8, so that its code page is a guess. */
  legacy: boolean;
}

const SAMPLE_SIZE = 4096;
const CONTROL_Z = 0x1a;

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Not every runtime knows them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Whether a value is a string or a Uint8Array, from this realm or another. */
export function isSource(value: unknown): value is string | Uint8Array {
  return typeof value === "string" ||
    Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** Decodes a file. Gives undefined for one that is not text. */
export function decode(source: string | Uint8Array): Decoded | undefined {
  const decoded = typeof source === "string" ? { text: source, legacy: false } : fromBytes(source);
  const text = withoutMarks(decoded.text);
  return isBinary(text) ? undefined : { text, legacy: decoded.legacy };
}

function fromBytes(bytes: Uint8Array): Decoded {
  const wide = fromWideBytes(bytes);
  if (wide !== undefined) return { text: wide, legacy: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), legacy: false };
  } catch {
    return { text: fromMixedLines(bytes), legacy: true };
  }
}

/** The text, if the bytes are UTF-16 or UTF-32. */
function fromWideBytes(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return fromUnits(bytes, 4, true);
  if (startsWith(0, 0, 0xfe, 0xff)) return fromUnits(bytes, 4, false);
  if (startsWith(0xff, 0xfe)) return fromUnits(bytes, 2, true);
  if (startsWith(0xfe, 0xff)) return fromUnits(bytes, 2, false);
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += byte === 0 ? 1 : 0);
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  const alternates = bytes.length % 2 === 0 && more * 8 > sample.length && fewer * 8 < more;
  return alternates ? fromUnits(bytes, 2, zeros[1] > zeros[0]) : undefined;
}

function fromUnits(bytes: Uint8Array, width: 2 | 4, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return fromCodes(Math.floor(bytes.length / width), (index) => {
    if (width === 2) return view.getUint16(index * 2, littleEndian);
    const code = view.getUint32(index * 4, littleEndian);
    return code > 0x10ffff ? 0xfffd : code;
  });
}

function fromMixedLines(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8");
  const pieces: string[] = [];
  let done = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] < 0x80) continue;
    let end = index;
    while (end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d) end++;
    const rest = bytes.subarray(index, end);
    if (decoder.decode(rest).includes("\ufffd")) {
      pieces.push(decoder.decode(bytes.subarray(done, index)), fromWindows1252(rest));
      done = end;
    }
    index = end;
  }
  return pieces.join("") + decoder.decode(bytes.subarray(done));
}

function fromWindows1252(bytes: Uint8Array): string {
  return fromCodes(bytes.length, (index) => {
    const byte = bytes[index];
    return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  });
}

function fromCodes(length: number, codeAt: (index: number) => number): string {
  let text = "";
  for (let start = 0; start < length; start += SAMPLE_SIZE) {
    const codes: number[] = [];
    const end = Math.min(length, start + SAMPLE_SIZE);
    for (let index = start; index < end; index++) codes.push(codeAt(index));
    text += String.fromCodePoint(...codes);
  }
  return text;
}

function withoutMarks(text: string): string {
  let start = 0;
  while (text[start] === "\ufeff") start++;
  let end = text.length;
  for (let index = end - 1; index >= start; index--) {
    if (text.charCodeAt(index) === CONTROL_Z) end = index;
    else if (text[index] !== "\n" && text[index] !== "\r") break;
  }
  return text.slice(start, end);
}

/** Compilers let a stray control character pass, so only a file rich in them is binary. */
function isBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_SIZE);
  let controls = 0;
  let zeros = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0) zeros++;
    if (code < 0x09 || (code > 0x0d && code < 0x20 && code !== 0x1b)) controls++;
  }
  return controls >= (zeros > 0 ? 2 : 8) && controls * 40 > length;
}
