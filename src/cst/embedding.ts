/**
 * Writes bytes as text that any bundler and page can carry. Each byte has its own one or two
 * characters, so the text compresses as well as the bytes do; base64 comes out a third larger.
 */

/** Nothing here ends a string, a template or a script element. The last three start a pair. */
const DIGITS =
  "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#%&()*+,-.:;=>?@[]^_{|}~";
const BASE = DIGITS.length - 3;

export function embeddedText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const high = Math.floor(byte / BASE);
    return (high > 0 ? DIGITS[BASE - 1 + high] : "") + DIGITS[byte % BASE];
  }).join("");
}

export function extract(text: string): Uint8Array<ArrayBuffer> {
  const values = new Uint8Array(128);
  for (let value = 0; value < DIGITS.length; value++) values[DIGITS.charCodeAt(value)] = value;
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const value = values[text.charCodeAt(index)];
    bytes[length++] = value < BASE
      ? value
      : (value - BASE + 1) * BASE + values[text.charCodeAt(++index)];
  }
  return bytes.subarray(0, length);
}
